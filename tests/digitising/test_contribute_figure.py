"""`cylheat contribute figure`, as a reader types it."""

import json

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

from cylheat.errors import InputError
from tests.digitising import made_up
from tests.digitising.made_up import AHMED_AXES, TUBE_AXES

FIRST, SECOND = (f"ahmed1967-legends-18A-{row}" for row in (1, 2))
RE = np.array([8.0, 12, 18, 25, 31, 38])
#: On Ahmed's law, at the viscosity ratio of the first row of Figure 18A's legend.
POINTS = np.column_stack([RE, made_up.ahmed(RE, 2.184)])


def give(desk, points=POINTS, *flags, figure="18A", series=FIRST, by="Ann Lee", **scan):
    file = desk.scan({"set 1": points}, *AHMED_AXES, **scan)
    return desk.give(file, "ahmed1967", figure, "--series", f"set 1={series}", *flags, by=by)


def measured(desk, source="ahmed1967"):
    return desk.study(source).published("measurements")


def outcomes(result):
    assert result.code in (0, 1), result.err
    return json.loads(result.out)["outcomes"]


def refused(desk, run, *words):
    before, result = desk.files(), run()
    assert (result.code, desk.files()) == (2, before)
    assert all(word in result.err for word in words), result.err


def test_points_are_stored_as_pixels_drawn_and_published(desk):
    result = give(desk)
    assert result.code == 0, result.err
    (stored,) = desk.root.glob("raw/ahmed1967/digitised/*")
    assert stored.name == "figure18a-0001-ann-lee.csv"
    assert "measurements" in result.out
    assert next(desk.root.glob("derived/checks/*.png")).read_bytes().startswith(b"\x89PNG")
    rows = measured(desk)
    assert rows[["re_published", "nu_published"]].to_numpy() == pytest.approx(POINTS, rel=2e-3)
    first = rows.iloc[0][["fluid", "t_fluid_k", "t_surface_k", "read_from", "page"]]
    assert list(first) == ["N2", 1643.5, 428, "figure", 57]


def test_a_dry_run_writes_nothing_and_the_same_clicks_twice_add_nothing(desk):
    before = desk.files()
    assert outcomes(give(desk, POINTS, "--dry-run", "--json")) == {"adds": 6}
    assert desk.files() == before
    give(desk)
    for reader in ("Ann Lee", "ANN  lee", "Bo"):
        assert outcomes(give(desk, POINTS, "--json", by=reader)) == {}
    assert len(list(desk.root.glob("raw/*/digitised/*"))) == 1


def test_a_reader_replaces_a_slip_of_their_own(desk):
    give(desk, series=SECOND)
    assert "6 earlier" in give(desk).out  # the same clicks, tied to another series
    assert set(measured(desk)["t_fluid_k"]) == {1643.5}
    give(desk, POINTS[:4], degrees=0.4)
    assert len(measured(desk)) == 4
    assert len(list(desk.root.glob("raw/*/digitised/*"))) == 3


def test_a_second_reader_checks_disputes_and_adds_and_a_third_decides(desk):
    slip = POINTS[:5].copy()
    slip[2, 1] *= 1.04
    give(desk, slip)
    second = give(desk, POINTS, "--json", by="Bo", degrees=-1)
    assert outcomes(second) == {"confirms": 4, "disputed": 1, "adds": 1}
    assert list(measured(desk)["quality"]) == ["ok", "ok", "suspect", "ok", "ok", "ok"]
    give(desk, POINTS, by="Cy", degrees=0)
    rows = measured(desk).sort_values("re_published")
    assert set(rows["quality"]) == {"ok"}
    assert rows["nu_published"].to_numpy() == pytest.approx(POINTS[:, 1], rel=2e-3)


@pytest.mark.parametrize(
    ("first", "second", "told"),
    [
        ([0, 1, 2], [3, 4, 5], {"adds": 3}),
        ([0, 2, 4], [1, 3, 5], {"adds": 3}),
        ([0, 1, 2, 3], [2, 3, 4, 5], {"confirms": 2, "adds": 2}),
    ],
)
def test_readers_of_different_parts_complement_each_other(desk, first, second, told):
    give(desk, POINTS[first])
    assert outcomes(give(desk, POINTS[second], "--json", by="Bo", degrees=-1)) == told
    rows = measured(desk).sort_values("re_published")
    assert set(rows["quality"]) == {"ok"}
    assert rows[["re_published", "nu_published"]].to_numpy() == pytest.approx(POINTS, rel=2e-3)


def test_another_readers_symbols_do_not_count_again_under_another_series(desk):
    give(desk)
    refused(desk, lambda: give(desk, series=SECOND, by="Bo", degrees=-1), FIRST, "count twice")


def test_the_same_clicks_under_other_marks_dispute_the_first(desk):
    give(desk)
    file = desk.scan({FIRST: POINTS * [1, 1.05]}, AHMED_AXES[0], np.multiply(AHMED_AXES[1], 1.05))
    assert outcomes(desk.give(file, "ahmed1967", "18A", "--json", by="Bo")) == {"disputed": 6}


def test_a_scale_must_be_that_of_an_earlier_reader(desk):
    give(desk, POINTS[:3], "--linear", log=(False, False))
    as_log = {"by": "Bo", "log": (False, False), "told": (True, False)}
    refused(desk, lambda: give(desk, POINTS[3:], **as_log), "by Ann Lee has it linear")


def test_a_replot_of_a_part_that_nobody_traced_is_no_disagreement(desk):
    give(desk, POINTS[:3])
    again = give(desk, POINTS[2:] * [1, 2.184**0.15], "--json", figure="18B")
    assert outcomes(again) == {"confirms": 1, "unchecked": 3}


@pytest.mark.parametrize(("figure", "power"), [("18B", 1), ("25", 1), ("26", 0.45)])
def test_a_replot_checks_the_first_figure_and_adds_nothing(desk, figure, power):
    loaded = np.column_stack([RE**power, POINTS[:, 1] * 2.184**0.15])
    loaded[0, 1] *= 1.05
    assert outcomes(give(desk, loaded, "--json", figure=figure)) == {"unchecked": 6}
    assert measured(desk).empty
    give(desk)
    again = desk.study("ahmed1967")[f"figure{figure.lower()}_points"]
    assert list(again["outcome"]) == ["differs", *["confirms"] * 5]
    assert len(measured(desk)) == 6


def test_a_condition_that_stands_in_two_figures_counts_once(desk):
    give(desk, series=SECOND)
    again = give(desk, POINTS, "--json", figure="20A", series="ahmed1967-legends-20A-2", degrees=0)
    assert outcomes(again) == {"confirms": 6}
    assert len(measured(desk)) == 6


def test_a_panel_that_combines_the_others_adds_nothing(desk):
    sets = {"daryabeigi1986-shroud_tests-1": made_up.tube_points(np.random.default_rng(1), 5.68, 5)}
    for panel, tilt, outcome in (("13a", 1, "adds"), ("13(d)", -1, "confirms")):
        file = desk.scan(sets, *TUBE_AXES, degrees=tilt)
        assert outcomes(desk.give(file, "daryabeigi1986", panel, "--json")) == {outcome: 6}
    study = desk.study("daryabeigi1986")
    assert (len(study.published("shroud_measurements")), len(study.published("measurements"))) == (
        6,
        0,
    )


def test_a_figure_is_wanted_until_all_its_series_have_points(desk):
    def wanted():
        return desk.cli("contribute", "wanted", "--source", "ahmed1967", "--project", desk.root).out

    sets = made_up.ahmed_points("18A", np.random.default_rng(1))
    give(desk)
    assert "18A" in wanted()
    assert desk.give(desk.scan(sets, *AHMED_AXES), "ahmed1967", "18A").code == 0
    assert "18A" not in wanted()


def test_the_picture_keeps_a_file_that_stood_in_its_place(desk):
    (desk.folder / "mine.svg").write_text("mine")
    assert give(desk, POINTS, "--dry-run", "--plot", desk.folder / "mine.svg").code == 0
    assert (desk.folder / "mine.svg.old").read_text() == "mine"
    refused(desk, lambda: give(desk, POINTS, "--plot", desk.folder / "check.txt"), ".png")


def test_without_a_series_the_choices_are_listed(desk):
    file = desk.scan({"set 1": POINTS}, *AHMED_AXES)
    refused(desk, lambda: desk.give(file, "ahmed1967", "18A"), FIRST, "gas at 1644 K", "18A-5")


def test_a_data_set_can_be_left_out(desk):
    file = desk.scan({"a=1": POINTS, "grid": [[10, 2]]}, *AHMED_AXES)
    flags = ["--series", f"a=1={FIRST}", "--series", "grid=skip", "--json"]
    assert outcomes(desk.give(file, "ahmed1967", "18A", *flags)) == {"adds": 6}


@pytest.mark.parametrize(
    ("points", "options", "words"),
    [
        (POINTS * [10, 1], {}, "outside the range of 4 to 40"),
        (POINTS[:, ::-1], {}, "swapped"),
        (POINTS, {"told": (False, True)}, "x axis is calibrated as linear"),
        (POINTS, {"told": (True, False)}, "y axis is calibrated as linear"),
        (POINTS, {"told": (False, False)}, "seems logarithmic"),
        (POINTS, {"log": (False, False), "told": (True, True)}, "seems linear"),
        (POINTS * [1, 10], {}, "from Ahmed's correlation"),
        (POINTS, {"figure": "16"}, "redrawn from the tables"),
        (POINTS, {"figure": "2"}, "shows no data"),
        (POINTS, {"figure": "18"}, "18A, 18B"),
        (POINTS, {"series": "ahmed1967-legends-19A-1"}, "no series"),
        (POINTS, {"by": " "}, "--by"),
    ],
)
def test_a_wrong_reading_is_caught_before_anything_is_written(desk, points, options, words):
    refused(desk, lambda: give(desk, points, **options), words)


def test_points_that_merely_disagree_with_the_author_are_taken_with_a_remark(desk):
    result = give(desk, POINTS * [1, 0.88])
    assert result.code == 0
    assert "from Ahmed's correlation" in result.err


def test_force_takes_what_a_check_objects_to_but_no_impossible_value(desk):
    refused(desk, lambda: give(desk, POINTS * [1, -1], "--force", log=(False, False)), "below 0")
    assert give(desk, POINTS * [2, 2**0.45], "--force").code == 0


def table(desk, text, *flags, source="ahmed1967", figure="18A"):
    (desk.folder / "points.csv").write_text(text)
    return desk.give(desk.folder / "points.csv", source, figure, *flags)


@pytest.mark.parametrize(
    "text",
    [
        f"x,{FIRST}\n10,1.43\n30,2.23\n",
        f"{FIRST},x\n1.43,10\n2.23,30\n",
        f"x;{FIRST}\n10;1,43\n30;2,23\n",
        f"x,{FIRST},{SECOND}\n10,1.43,\n30,,2.23\n",
        f"x,{FIRST}\n10,1.43\n\nx,{SECOND}\n30,2.23\n",
        f"{FIRST},,{SECOND},\nX,Y,X,Y\n10,1.43,30,2.23\n",
    ],
)
def test_a_plain_table_keeps_its_stated_uncertainty(desk, text):
    result = table(desk, text, "--uncertainty", "2%")
    assert result.code == 0, result.err
    rows = measured(desk)
    assert rows[["re_published", "nu_published"]].to_numpy().tolist() == [[10, 1.43], [30, 2.23]]
    assert list(rows["u_rel_digitising"]) == list(rows["re_u_rel_digitising_re"]) == [0.02] * 2


@pytest.mark.parametrize(
    ("text", "flags", "words"),
    [
        ("10,1.43\n", [], "--uncertainty"),
        ("10,1.43\n", ["--uncertainty", "2"], "over a quarter of y"),
        ("10,1.43\n", ["--uncertainty", "-1%"], "not understood"),
        ("10,1.43\n", ["--uncertainty", "1,5%"], "Write 1.5% for one"),
        ("x,y\n10,1.43\n20,1.9O\n", ["--uncertainty", "1%"], "line 3"),
        ("x,y\n10,1.43\n20,\n", ["--uncertainty", "1%"], "line 3"),
        ("x,y\n10,1.43\nlO,l.9\n", ["--uncertainty", "1%"], "line 3"),
        ("x,y\n", ["--uncertainty", "1%"], "line 1"),
    ],
)
def test_a_faulty_table_names_its_line(desk, text, flags, words):
    refused(desk, lambda: table(desk, text, "--series", FIRST, *flags), words)


def test_a_second_data_set_is_not_taken_for_the_only_series_unasked(desk):
    text = "x,points,curve\n2000,21.5,\n3000,,25.3\n9000,46,\n"

    def run(*flags):
        where = {"source": "daryabeigi1986", "figure": "12"}
        return table(desk, text, "--uncertainty", "1%", *flags, **where)

    refused(desk, run, "skip")
    refused(desk, lambda: run("--series", "points=bare"), '"curve=SERIES"')
    assert run("--series", "curve=skip").code == 0
    assert list(measured(desk, "daryabeigi1986")["nu_published"]) == [21.5, 46]


def test_a_unit_that_the_text_leaves_open_must_be_given_and_tests_a_claim(desk):
    text, where = "x,y\n10,0.02\n30,0.004\n60,0.003\n", {"source": "daryabeigi1986", "figure": "2"}
    refused(desk, lambda: table(desk, text, "--uncertainty", "1%", **where), "--x-unit")
    units = ["--x-unit", "ft/s", "--y-unit", "1"]
    assert table(desk, text, "--uncertainty", "1%", *units, **where).code == 0
    claim = (
        desk.study("daryabeigi1986", "fit")
        .claims.set_index("id")
        .loc["daryabeigi1986-low-turbulence"]
    )
    assert (claim["recomputed"], claim["verdict"]) == (0.4, "reproduced")  # 10 ft/s was never run


def test_kakades_stagnation_points_of_tube_1_test_his_statements(desk):
    re = np.array([2000, 6000, 30_000.0])
    points = np.column_stack([re, 1.01 * np.sqrt(re) / [1.83, 1.47, 1.42]])  # as line 422 has it
    file = desk.scan({"Tube 1": points}, (1000, 100_000), (10, 1000))
    assert outcomes(desk.give(file, "kakade1972", "4.24", "--json")) == {"adds": 3}
    study = desk.study("kakade1972", "fit")
    verdicts = study.claims.set_index("id")["verdict"].filter(like="squire-excess")
    assert list(verdicts) == ["reproduced"] * 4
    assert set(study.published("local_nusselt").query("tube == 1")["angle_deg"]) == {0}


def test_kakades_plotted_means_get_the_modern_numbers_of_the_runs_that_they_copy(desk):
    """Tube 2's printed means, standing in for tube 1. Its tables tell what they should become."""
    tabulated = desk.study("kakade1972")["runs"].rows.query("tube == 2")
    means = tabulated[["re_published", "nu_published"]].to_numpy()
    text = "".join(f"{re},{nu}\n" for re, nu in [*means, (1500, 20)])
    where = {"source": "kakade1972", "figure": "4.25"}
    assert table(desk, text, "--uncertainty", "0.1%", "--series", "tube1", **where).code == 0
    study = desk.study("kakade1972", "fit")
    rows = study.published("measurements").query("tube == 1")
    for column in ("re_film", "nu_film"):
        assert rows[column][:3].to_numpy() == pytest.approx(tabulated[column], rel=0.001)
    slow = rows.iloc[3]
    # At a film of 91.7 F, equation 3.2 gives 0.02675 W/(m K). Radiation takes 0.48 W/(m2 K).
    h, k = 20 * 0.02675 / 0.025806 - 0.48, PropsSI("L", "T", 306.3, "P", 101_325, "Air")
    assert slow["nu_film"] == pytest.approx(h * 0.025806 / k, rel=0.004)
    assert 0 < slow["u_rel_assumed_state"] < 0.003
    assert slow["u_nu_film"] / slow["nu_film"] > 0.041 / 3**0.5  # his voltmeter alone
    assert set(rows["id"]) < {i for use in study.fits["mean_film"].uses for i in use.ids}


def test_another_studys_points_on_kakades_figure_are_not_his_measurements(desk):
    file = desk.scan({"hughes": [[3000, 29], [9000, 52]]}, (1000, 100_000), (10, 1000))
    assert desk.give(file, "kakade1972", "4.25").code == 0
    study = desk.study("kakade1972")
    assert "figure" not in set(study.published("measurements")["read_from"])
    assert study["figure4_25_points"]["t_fluid_k"].isna().all()


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (",log,", ",lg,", "scale"),
        (",y2,", ",y3,", "mark"),
        ("18A,,57", "99,,57", "figure"),
        (FIRST, "x", "series"),
    ],
)
def test_a_damaged_file_of_points_stops_the_build_at_its_line(desk, old, new, words):
    give(desk)
    (stored,) = desk.root.glob("raw/*/digitised/*")
    stored.write_text(stored.read_text().replace(old, new))
    with pytest.raises(InputError, match=rf'ann-lee.csv, line \d+, column "{words}"'):
        desk.study("ahmed1967")


def test_a_description_from_before_figures_could_be_digitised_takes_ours(desk):
    import yaml

    path = desk.root / "raw/ahmed1967/source.yaml"
    old = yaml.safe_load(path.read_text(encoding="utf-8"))
    old["figures"] = [{k: v for k, v in entry.items() if k != "plot"} for entry in old["figures"]]
    old["gaps"] = [{k: v for k, v in gap.items() if k != "figures"} for gap in old["gaps"]]
    del old["axes"]
    path.write_text(yaml.safe_dump(old), encoding="utf-8")
    assert give(desk).code == 0
    assert len(measured(desk)) == 6
