"""A log is cut into the settings from which it was made."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import stats

import cylheat
from benchmarks.segmenter import KINDS, is_right
from cylheat.userdata.reduce.segmenter import Segmenter
from tests.userdata.test_lab_readings import CASES, column, notes

ROD = ("--diameter", "16mm", "--length", "100mm")
LOG = "Step,Re,Nu\n{}"


@pytest.mark.parametrize("kind", KINDS)
def test_a_made_up_log_gives_its_settings(kind):
    assert is_right(KINDS[kind], seed=1)


@pytest.mark.parametrize("seed", [8, 23, 37, 170, 179])
def test_a_wandering_speed_neither_adds_a_setting_nor_loses_one(seed):
    assert is_right(KINDS["wandering speed"], seed)


def test_warm_up_samples_without_a_clock_count_as_their_settings(compared):
    arguments = CASES / "warmup_no_clock.csv", "--diameter", "20mm"
    result = compared(*arguments)
    assert column(result, "setting") == np.repeat(range(1, 7), 10).tolist()
    law = result["power_law"]
    assert [law["n"], law["m"], *law["m_interval"]] == approx([6, 0.46, 0.24, 0.68], abs=0.005)
    assert "--samples" in notes(result)
    last = pd.read_csv(arguments[0])["h (W/m2K)"][9::10]
    assert column(compared(*arguments, "--samples", "last"), "h_w_m2k") == last.tolist()


def test_rows_that_share_their_speeds_and_are_not_steady_get_a_note():
    frame = pd.DataFrame({"Re": np.repeat([1000, 2000], 10), "Nu": np.tile(range(25, 15, -1), 2)})
    (note,) = cylheat.compare(frame).tables[0].warnings
    assert (note.code, note.values) == ("compare.shared_speeds", {"rows": 10, "speeds": 2})


@pytest.mark.parametrize(
    ("name", "last_rows"),
    [("power_step.csv", [57, 117, 177, 239]), ("last_sample.csv", range(59, 420, 60))],
)
def test_the_last_sample_is_not_one_of_the_next_setting(compared, name, last_rows):
    """Each speed has 60 samples, made with h = 33 U^0.55 and up to 0.9 % of noise in h.

    In the first log, the power changes two samples before the speed.
    """
    log = pd.read_csv(CASES / name)
    h = log["P (W)"] / (np.pi * 0.0016 * (log["T_wall (C)"] - log["T_air (C)"]))
    found = column(compared(CASES / name, *ROD, "--samples", "last"), "h_w_m2k")
    assert found == approx(h[list(last_rows)].tolist())
    speeds = log["U (m/s)"].to_numpy().reshape(-1, 60).mean(axis=1)
    assert found == approx((33 * speeds**0.55).tolist(), rel=0.02)


@pytest.mark.parametrize(
    "speeds",
    [[5, 6, 7, 8, 9, 10, 11, 12, 11, 10, 9, 8, 7, 6, 5], [10, 11, 10.5, 11.5, 10, 11, 10.5, 11.5]],
)
def test_a_sweep_up_and_down_or_in_no_order_is_not_noise(speeds):
    found = Segmenter().levels(np.log(speeds)).number
    assert pd.factorize(found)[0].tolist() == pd.factorize(np.array(speeds))[0].tolist()


def test_a_column_of_settings_overrules_the_speeds(table, compared):
    """Settings 1 and 2 share a speed, and the speed of setting 3 wanders by a tenth."""
    rows = "1,1000,16\n1,1000,18\n2,1000,20\n2,1000,22\n3,4000,30\n3,4400,34\n"
    arguments = table(LOG.format(rows)), "--column", "setting=Step"
    averaged = compared(*arguments, "--samples", "mean")
    assert (column(averaged, "re"), column(averaged, "nu")) == ([1000, 1000, 4200], [17, 21, 32])
    kept = compared(*arguments)
    assert column(kept, "setting") == [1, 1, 2, 2, 3, 3]
    means = np.log(pd.DataFrame(kept["points"])[["re", "nu"]]).groupby(np.arange(6) // 2).mean()
    assert kept["power_law"]["m"] == approx(stats.linregress(means["re"], means["nu"]).slope, 1e-4)


def test_a_setting_is_carried_down_its_block_and_a_row_without_one_is_left_out(table, compared):
    flags = "--column", "setting=Step", "--samples", "mean"
    blocks = table(LOG.format("a,1000,16\n,1000,18\nb,1000,20\n,1000,22\n"))
    assert column(compared(blocks, *flags), "nu") == [17, 21]
    gap = table(LOG.format("a,1000,16\na,1000,18\n,2000,5\nb,3000,28\nb,3000,30\n"))
    result = compared(gap, *flags)
    assert column(result, "nu") == [17, 29]
    assert [(row["line"], row["code"]) for row in result["skipped"]] == [(4, "compare.no_setting")]


def test_a_column_of_settings_parts_profiles():
    angles = np.arange(0, 181, 45)
    frame = pd.DataFrame({"Angle (deg)": [*angles] * 2, "Nu": [90] * 5 + [110] * 5})
    frame["Grid"] = [1] * 5 + [2] * 5
    result = cylheat.compare(frame, re=20_000, columns={"setting": "Grid"})
    assert result.profiles["mean_nu"].tolist() == [90, 110]
