"""Run one job of the build: read its command line, do its work, and write its receipt."""

import argparse
import json
import pickle
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from cylheat.build.fingerprints import SETTINGS, Fingerprints
from cylheat.build.locks import lock_job
from cylheat.build.receipts import Receipt, contents
from cylheat.errors import InputError
from cylheat.files import replacing

_MOVED = "Code or data changed while the build ran. Build again."


@dataclass(frozen=True)
class Job:
    """What a rule hands to its job. The last output is the receipt."""

    root: Path
    rule: str
    inputs: list[Path]
    outputs: list[Path]
    digest: str
    settings: dict[str, Any]

    @classmethod
    def parse(cls, root: Path, arguments: Sequence[str]) -> "Job":
        parser = argparse.ArgumentParser(prog="python -m cylheat.pipeline")
        parser.add_argument("rule")
        parser.add_argument("inputs", nargs="*", type=Path)
        parser.add_argument("--output", dest="outputs", nargs="+", type=Path, required=True)
        parser.add_argument("--digest", required=True)
        parser.add_argument("--settings", type=json.loads, default={})
        job = cls(root, **vars(parser.parse_args(arguments)))
        if (key := SETTINGS.get(job.rule)) and key not in job.settings:
            # The user has kept a rule file of a release in which this job read no setting.
            config = yaml.safe_load((root / "config/config.yaml").read_bytes())
            job.settings[key] = config.get(key, "")
        return job

    @property
    def source(self) -> str:
        return self.outputs[-1].parent.name

    def load(self, name: str = "*") -> dict[str, Any]:
        """The results that earlier jobs stored under this name, by source."""
        paths = [path for path in self.inputs if path.match(f"{name}.pickle")]
        return {path.parent.name: pickle.loads((self.root / path).read_bytes()) for path in paths}

    def save(self, result: object) -> None:
        """Store the job's result in its first output."""
        with replacing(self.root / self.outputs[0]) as scratch, scratch.open("wb") as file:
            pickle.dump(result, file, protocol=pickle.HIGHEST_PROTOCOL)

    def check_digest(self) -> None:
        if Fingerprints(self.root, self.settings).digest(self.rule, self.source) != self.digest:
            raise InputError(_MOVED)


def run_job(job: Job, work: Callable[[Job], list[Path] | None], arguments: list[str]) -> None:
    """Do `work`, which returns what it wrote beside the job's outputs, and write the receipt."""
    lock_job(job.root, job.rule, job.source)
    started, inputs = time.time(), contents(job.root, map(str, job.inputs))
    job.check_digest()
    places = [place.as_posix() for place in [*job.outputs[:-1], *(work(job) or [])]]
    job.check_digest()
    outputs = contents(job.root, places)
    receipt = Receipt(arguments, job.digest, inputs, places, outputs, started, time.time())
    receipt.write(job.root / job.outputs[-1])
    sys.stderr.write(receipt.log_line(job.source))
