import json

import numpy as np
import pytest

from cylheat import hotwire


@pytest.fixture
def king():
    """The voltage of a made-up wire at a velocity."""
    return lambda velocity: np.sqrt(0.8 + 0.89 * np.asarray(velocity, float) ** 0.45)


@pytest.fixture
def speeds():
    return np.array([2.0, 4.0, 7.0, 11.0, 16.0, 22.0, 30.0])


@pytest.fixture
def probe(king, speeds, tmp_path, monkeypatch):
    """That wire, calibrated at 20 C and saved as probe.json in the working folder."""
    monkeypatch.chdir(tmp_path)
    wire = {"t_fluid": 293.15, "pressure": 1e5, "t_surface": 503.15, "diameter": 5e-6}
    made = hotwire.calibrate(speeds, king(speeds), curve="king", **wire)
    made.save("probe.json")
    return made


@pytest.fixture
def answer(cli):
    """answer("convert", ...): the JSON of a hotwire command that must succeed."""

    def run(*arguments):
        result = cli("hotwire", *arguments, "--json")
        assert result.code == 0, result.err
        return json.loads(result.out)

    return run
