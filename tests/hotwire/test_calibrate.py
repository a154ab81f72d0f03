import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import least_squares

from cylheat import InputError, hotwire
from cylheat.project import BUNDLED

CASES = BUNDLED / "tests/userdata/cases"
U = np.array([2.0, 4.0, 7.0, 11.0, 16.0, 22.0, 30.0])
E = np.array([1.420, 1.569, 1.714, 1.849, 1.975, 2.092, 2.217])


def rows(pattern, u=U, e=E):
    return "".join(pattern.format(u=a, e=b, mv=1000 * b) + "\n" for a, b in zip(u, e, strict=True))


@given(st.floats(0.3, 8), st.floats(0.2, 3), st.floats(0.3, 0.6))
def test_the_constants_of_kings_law_are_recovered(a, b, n):
    king = hotwire.calibrate(U, np.sqrt(a + b * U**n)).king
    assert (king.a, king.b, king.n) == pytest.approx((a, b, n), rel=1e-4)


def test_the_leave_one_out_errors_are_those_of_independent_fits():
    def by_king(u, e, at):
        def law(c, e):
            return ((e**2 - c[0]) / c[1]) ** (1 / c[2])

        found = least_squares(lambda c: law(c, e) / u - 1, [0.8, 0.9, 0.45], xtol=1e-14, gtol=1e-14)
        return law(found.x, at)

    def by_polynomial(u, e, at):
        return np.polyval(np.polyfit(e, u, 4, w=1 / u), at)

    probe = hotwire.calibrate(U, E)
    for name, fit in (("king", by_king), ("polynomial", by_polynomial)):
        missed = [fit(np.delete(U, i), np.delete(E, i), E[i]) / U[i] - 1 for i in range(len(U))]
        assert probe.errors[name].rms_pct == pytest.approx(
            100 * np.sqrt(np.mean(np.square(missed))), rel=0.01
        )
    assert probe.polynomial.in_volts[::-1] == pytest.approx(np.polyfit(E, U, 4, w=1 / U))


def test_a_repeated_point_does_not_vouch_for_itself():
    once, twice = hotwire.calibrate(U, E), hotwire.calibrate([*U, *U], [*E, *E])
    assert twice.errors["polynomial"].rms_pct == pytest.approx(once.errors["polynomial"].rms_pct)


@pytest.mark.parametrize("seed", range(5))
def test_repeats_whose_velocities_scatter_count_as_one(seed, king):
    noise = np.random.default_rng(seed).normal(size=(2, 12))
    true = np.repeat([1.0, 12.0, 25.0], 4)
    probe = hotwire.calibrate(true * (1 + 0.002 * noise[0]), king(true) + 0.0005 * noise[1])
    assert probe.polynomial is None and probe.errors == {}
    assert probe.velocity(king([2, 5, 18])) == pytest.approx([2, 5, 18], rel=0.01)
    with pytest.raises(InputError, match="Found: 2, since near repeats"):
        hotwire.calibrate([5, 5.01, 20, 20.03], king([5, 5.01, 20, 20.03]))


def test_a_slow_ramp_is_not_one_repeated_point(king):
    u = np.linspace(2, 30, 2000)
    assert set(hotwire.calibrate(u, king(u)).errors) == {"king", "polynomial"}


def test_the_advice_on_drift_does_not_overrule_the_temperature_column():
    (warning,) = hotwire.calibrate(U, E, t_fluid=np.linspace(293, 296, 7)).warnings
    assert "--t-surface and --diameter" in warning and "--t-fluid" not in warning


@pytest.mark.parametrize("lost", ["--out", "--plot"])
def test_the_probe_and_its_plot_are_written_together_or_not_at_all(lost, cli, tmp_path):
    names = {"--out": "probe.json", "--plot": "probe.png"}
    paths = {flag: tmp_path / ("absent" * (flag == lost)) / name for flag, name in names.items()}
    flags = [part for pair in paths.items() for part in pair]
    result = cli("hotwire", "calibrate", CASES / "cta_bridge.txt", *flags)
    assert result.code == 2 and f"{paths[lost]} cannot be written" in result.err
    assert not list(tmp_path.iterdir())


def test_the_polynomial_is_chosen_where_it_predicts_better():
    e = np.linspace(1, 2, 12)
    probe = hotwire.calibrate(np.polyval([3, -12, 20, -5, -4], e), e)
    assert probe.curve == "polynomial"
    assert probe.velocity(1.5) == pytest.approx(np.polyval([3, -12, 20, -5, -4], 1.5))


def test_the_point_at_rest_is_kept_out_of_the_fits(answer, tmp_path):
    found = answer("calibrate", CASES / "cta_bridge.txt", "--out", tmp_path / "probe.json")
    assert found["voltage_at_rest_v"] == 1.021
    assert found["points"]["velocity_m_s"] == U.tolist()
    assert found["king"]["n"] == pytest.approx(hotwire.calibrate(U, E).king.n)
    assert (tmp_path / "probe.png").read_bytes().startswith(b"\x89PNG")
    assert json.loads((tmp_path / "probe.json").read_text())["format_version"] == 1
    with pytest.warns(match="1 of 1 samples"):
        assert hotwire.load(tmp_path / "probe.json").velocity(1.021) == 0


def test_three_points_give_kings_law_and_no_error(answer):
    found = answer("calibrate", CASES / "headerless_cta.txt")
    assert found["points"] == {"velocity_m_s": [2, 4, 7], "voltage_v": [1.42, 1.569, 1.714]}
    assert found["polynomial"] is None and found["king"]["leave_one_out"] is None
    assert "error is unknown" in found["warnings"][0]


@pytest.mark.parametrize(
    "text",
    [
        rows("{u} {e}"),
        rows("{e},{u}"),
        "U,V\n" + rows("{u},{e}"),
        "V (m/s),U (V)\n" + rows("{u},{e}"),
        "Reference velocity in m/s;Mean CTA output [mV]\n" + rows("{u:g};{mv:.0f}"),
        "Probe 55P11\n\nU\tE\nm/s\tV\n" + rows("{u}\t{e:.3f}").replace(".", ","),
        "speed_m_s,E_rms (V),E_mean (V),Pitot (V),dp (Pa)\n" + rows("{u},0.01,{e},4,9"),
        "U (m/s),E (V),E^2 (V^2),P (Pa)\n" + rows("{u},{e},9,{u}"),
        "U (km/h),E (V)\n" + rows("{u},{e}", u=3.6 * U),
    ],
)
def test_a_table_is_read_however_it_is_headed(text, tmp_path):
    (tmp_path / "table.txt").write_text(text)
    probe = hotwire.calibrate_file(tmp_path / "table.txt")
    assert probe.velocities == pytest.approx(U) and probe.voltages == pytest.approx(E)
    assert probe.pressure is None


def test_a_workbook_with_the_airs_state_is_read(tmp_path):
    frame = pd.DataFrame({"U [m/s]": U, "E [V]": E, "Air temp (°C)": 21.0, "Baro (kPa)": 97.8})
    frame.to_excel(tmp_path / "book.xlsx", index=False)
    probe = hotwire.calibrate_file(tmp_path / "book.xlsx")
    assert (probe.t_fluid, probe.pressure) == pytest.approx((294.15, 97800))
    assert probe.voltages == pytest.approx(E)


def test_the_air_is_carried_down_from_the_first_row_and_an_empty_column_is_passed_over(tmp_path):
    first, *rest = rows("{u},{e},,").splitlines()
    lines = ["U (m/s),E (V),T (C),p (kPa)", first.replace(",,", ",21,"), *rest]
    (tmp_path / "table.csv").write_text("\n".join(lines))
    probe = hotwire.calibrate_file(tmp_path / "table.csv")
    assert probe.velocities == tuple(U)
    assert (probe.t_fluid, probe.pressure) == (pytest.approx(294.15), None)


def test_a_pitot_tubes_negative_reading_is_the_point_at_rest():
    probe = hotwire.calibrate_file(CASES / "constants_first_row.csv")
    assert (probe.voltage_at_rest, probe.velocities) == (1.02, (2, 7, 16, 30))
    assert (probe.t_fluid, probe.pressure) == pytest.approx((294.15, 97800))


def test_an_amplifier_is_undone(king):
    probe = hotwire.calibrate(U, -4 * (king(U) - 1.2), gain=-4, offset=1.2)
    assert probe.king.n == pytest.approx(0.45)
    assert probe.velocity(-4 * (king(9.0) - 1.2)) == pytest.approx(9)


def test_the_wires_temperature_follows_from_its_resistances(answer):
    flags = ["--r-wire", "6.3ohm", "--r-cold", "3.5ohm", "--alpha", "0.4%/K"]
    assert answer("calibrate", CASES / "cta_bridge.txt", *flags)["t_surface_k"] == pytest.approx(
        493.15
    )


def test_a_mistyped_point_is_named():
    u = np.linspace(2, 30, 15)
    e = np.sqrt(0.8 + 0.89 * u**0.45) + 0.1 * (u == 16)
    assert "worst is at 16 m/s" in hotwire.calibrate(u, e).warnings[0]


@pytest.mark.parametrize(
    ("text", "flags", "words"),
    [
        ("U (m/s),E (V)\n0,1\n2,1.4\n4,1.6\n", [], "at least 3 velocities"),
        ("U (m/s),E (V)\n" + rows("{u},{e}", e=E[[3, 0, 6, 1, 5, 2, 4]]), [], "does not rise"),
        ("Fan (Hz),E (V)\n" + rows("{u},{e}"), [], "which column holds the velocity"),
        ("U (m/s),E (V)\n" + rows("{u},{e}", e=-E), ["--gain", "2"], "the gain's sign"),
        ("dp,E (V)\n" + rows("{u},{e}"), [], "--unit pitot_dp="),
        ("U (m/s),E1 (V),E2 (V)\n" + rows("{u},{e},{e}"), [], "--column voltage="),
        ("U (mmH2O),E (V)\n" + rows("{u},{e}"), ["--column", "velocity=1"], "--column pitot_dp="),
        (rows("{u},{e}"), ["--t-fluid", "20"], "with its unit"),
        (rows("{u},{e}"), ["--t-fluid", "500C", "--t-surface", "200C"], "must be hotter"),
        (rows("{u},{e}"), ["--diameter", "5m"], "--diameter"),
        (rows("{u},{e}"), ["--plot", "plot.doc"], "must end in"),
    ],
)
def test_bad_input_is_refused_and_nothing_is_written(
    text, flags, words, cli, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    Path("table.csv").write_text(text)
    result = cli("hotwire", "calibrate", "table.csv", "--out", "probe.json", *flags)
    assert result.code == 2 and words in result.err
    assert [path.name for path in tmp_path.iterdir()] == ["table.csv"]


def test_a_probe_file_keeps_its_warnings_with_their_codes(tmp_path):
    (tmp_path / "table.csv").write_text("U (m/s),E (V)\n3,overload\n" + rows("{u},{e}"))
    probe = hotwire.calibrate_file(tmp_path / "table.csv")
    probe.save(tmp_path / "probe.json")
    (warning,) = hotwire.load(tmp_path / "probe.json").warnings
    assert (warning, warning.code) == (probe.warnings[0], "reading.left_out")


def test_a_probe_file_of_version_1_keeps_opening(tmp_path):
    (tmp_path / "probe.json").write_text(
        '{"format": "cylheat-hotwire-probe", "format_version": 1, "curve": "king", "gain": 1,'
        '"offset_v": 0, "king": {"a": 1, "b": 1, "n": 0.5},'
        '"points": {"velocity_m_s": [1, 64], "voltage_v": [1.414, 3]}}'
    )
    assert hotwire.load(tmp_path / "probe.json").velocity(2.0) == pytest.approx(9)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"format_version": 3}, "format version 3"),
        ({"format": None}, "no probe file"),
        ({"king": {"a": 1, "b": 1}}, 'lacks "n"'),
        ({"king": {"a": 1, "b": 0, "n": 0.5}}, "does not rise"),
        ({"gain": "1"}, "not a number"),
        ({"diameter_m": -1}, "damaged"),
        ({"format_version": "1"}, "not a number"),
        ({"king": {"a": 0.8, "b": 8.9, "n": 0.45}}, "misses its own points"),
        ({"king": [1]}, '"king" is not an object'),
        ({"points": None}, '"points" is not an object'),
        ({"voltage_at_rest_v": 10.2}, "not the lowest"),
        ({"warnings": "none"}, "not a list"),
    ],
)
def test_a_newer_or_damaged_probe_file_is_refused(change, words, probe):
    path = Path("probe.json")
    assert hotwire.load(path) == probe
    path.write_text(json.dumps(json.loads(path.read_text()) | change))
    with pytest.raises(InputError, match=words):
        hotwire.load(path)
