"""`cylheat add --bibtex`. Every table, figure and citation here is made up."""

import csv
import json

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

from cylheat.archive.citing import bibtex
from cylheat.archive.contents import shared_parts
from cylheat.archive.schemas import archive_schema, to_arrow, violations
from cylheat.build.project_folder import lay_out
from cylheat.pipeline import chain
from cylheat.project import BUNDLED
from cylheat.sources.user.figures import figures
from tests.digitising import scans

TABLE, BIB = (BUNDLED / f"examples/made_up_report.{ending}" for ending in ("csv", "bib"))
LINES = TABLE.read_text(encoding="utf-8").splitlines()[1:]  # without the comment
CITED = ["--source", "old", "--bibtex", BIB, "--page", 12, "--by", "Ada Reader"]
K, NU = "k (Btu/(hr ft F))", "nu (ft2/s)"
H = "h (Btu/(hr ft2 F))"


@pytest.fixture
def typed(tmp_path):
    """typed(*columns to leave out, {(run, column): cell}): the example, changed."""

    def write(*without, cells=None, renamed=None):
        rows = list(csv.DictReader(LINES))
        for (run, column), cell in (cells or {}).items():
            rows[run - 1][column] = cell
        names = [name for name in rows[0] if name not in without]
        lines = [[(renamed or {}).get(name, name) for name in names]]
        lines += [[row[name] for name in names] for row in rows]
        path = tmp_path / "typed.csv"
        path.write_text("".join(",".join(line) + "\n" for line in lines), encoding="utf-8")
        return path

    return write


@pytest.fixture
def added(cli, root):
    """added(*arguments): the study of the new report, checked against the archive's schemas."""

    def run(*arguments):
        done = cli("add", *arguments, *CITED)
        assert done.code == 0, done.err
        study = chain.run_source("old", root=root)
        for name, rows in shared_parts(study):
            schema = archive_schema(root, name)
            assert not list(violations(to_arrow(rows.assign(source="old"), schema), schema))
        study.said = done.out + done.err
        return study

    return run


def suspect(study):
    return study.published("measurements").query("quality != 'ok'")["record"].tolist()


def test_a_typed_table_keeps_its_printed_numbers_beside_ours_and_rests_on_the_page(added, root):
    study = added(TABLE, "--table", 3)
    rows = study.published("measurements")
    printed = list(csv.DictReader(LINES))
    assert rows["id"].tolist() == [f"old-table3-{row['Run']}" for row in printed]
    for ours, row in zip(rows.itertuples(), printed, strict=True):
        film = ((float(row["T_air (F)"]) + float(row["T_wall (F)"])) / 2 + 459.67) / 1.8
        k, mu, rho = (PropsSI(name, "T", film, "P", 101325, "Air") for name in "LVD")
        assert (ours.re_published, ours.nu_published) == (float(row["Re"]), float(row["Nu"]))
        assert ours.nu_film == pytest.approx(float(row[H]) * 5.678263 * 0.0127 / k, rel=1e-3)
        assert ours.re_film == pytest.approx(
            float(row["U (ft/s)"]) * 0.3048 * 0.0127 * rho / mu, rel=1e-3
        )
        assert ours.nu_recomputed == pytest.approx(float(row[H]) / 24 / float(row[K]), rel=1e-4)
    assert set(rows["read_from"]) == {"page"} and set(rows["page"]) == {12}
    assert rows["checked_against_page"].all() and rows["ocr_line"].isna().all()
    assert not (root / "raw/old/ocr").exists()
    assert study.checks[["check", "n_tested", "n_failed"]].values.tolist() == [
        ["nusselt", 8, 0],
        ["reynolds", 8, 0],
    ]
    about = dict(shared_parts(study))["sources"].iloc[0]
    assert (about["added"], about["readers"]) == (False, "Ada Reader")
    assert about["label"] == "Müller and Example 1950"
    assert "author = {Müller, Nobody and Example, Ann}" in bibtex([study.source])
    assert "not fitted" in study.said
    assert [path.name for path in (root / "raw").iterdir()] == ["old"]


@pytest.mark.parametrize(
    ("without", "flags", "slip"),
    [
        ((), (), 1.015),
        (("D (in)",), ("--diameter", "0.5in"), 1.015),
        (("T_air (F)", "T_wall (F)"), (), 1.015),
        ((K, NU), (), 1.07),
    ],
)
def test_a_slip_is_caught_as_finely_as_the_columns_allow(added, typed, without, flags, slip):
    rows = list(csv.DictReader(LINES))
    cells = {(4, "Nu"): f"{float(rows[3]['Nu']) * slip:.1f}"}
    cells[6, "Re"] = f"{float(rows[5]['Re']) * slip:.0f}"
    study = added(typed(*without, cells=cells), *flags)
    assert suspect(study) == ["4", "6"]
    assert "line 5, old-readings-4 fails nusselt" in study.said
    assert "line 7, old-readings-6 fails reynolds" in study.said


@pytest.mark.parametrize(("h", "quality"), [("70", "ok"), ("70.0", "suspect")])
def test_the_tolerance_follows_the_printed_digits(added, tmp_path, h, quality):
    # 70 W/m2K gives Nu 50.00, and 70.4 gives 50.29.
    (tmp_path / "t.csv").write_text(
        f"Re,Nu,h (W/m2K),k (W/mK),D (mm)\n9000,50.29,{h},0.02800,20.00\n"
    )
    rows = added(tmp_path / "t.csv").published("measurements")
    assert rows["quality"].tolist() == [quality]
    assert rows[["h_w_m2k", "diameter_m", "nu_recomputed"]].values.tolist() == [[70, 0.02, 50]]


@pytest.mark.parametrize(
    ("renamed", "flags"),
    [
        ({K: "k_f Btu/hr-ft-F", NU: "ν [ft²/s]"}, ()),
        ({K: "k", NU: "visc"}, ("--unit=k_fluid=Btu/hrftF", "--column=kinematic_viscosity=visc")),
    ],
)
def test_the_properties_go_by_other_headers(added, typed, renamed, flags):
    unit = ["--unit=kinematic_viscosity=ft2/s"] * bool(flags)
    checks = added(typed(renamed=renamed), *flags, *unit).checks
    assert checks["statement"].str.contains("to the printed digits").tolist() == [True, True]
    assert not checks["n_failed"].any()


def test_a_row_with_no_property_is_kept_and_not_tested(added, typed):
    study = added(typed(cells={(3, K): "", (5, NU): ""}))
    assert study.checks[["n_tested", "n_failed"]].values.tolist() == [[7, 0], [7, 0]]
    assert study.published("measurements")["nu_film"].notna().sum() == 8


def test_rounding_alone_never_makes_a_row_suspect(added, tmp_path):
    rng = np.random.default_rng(1)
    u, h = np.exp(rng.uniform(0.5, 4, 200)), np.exp(rng.uniform(1.5, 3.5, 200))
    d, k = rng.choice([0.2473, 0.5, 1.0312], 200), rng.uniform(0.014, 0.02, 200)
    rho, mu = rng.uniform(0.05, 0.08, 200), rng.uniform(0.04, 0.06, 200)
    columns = (u, d, h, k, rho, mu, rho * u * 3600 * d / 12 / mu, h * d / 12 / k)
    lines = [f"U (ft/s),D (in),{H},{K},rho (lb/ft3),mu (lb/(ft hr)),Re,Nu"]
    lines += [",".join(f"{float(f'{x:.3g}'):g}" for x in row) for row in zip(*columns, strict=True)]
    (tmp_path / "t.csv").write_text("\n".join(lines))
    checks = added(tmp_path / "t.csv").checks
    assert checks[["n_tested", "n_failed"]].values.tolist() == [[200, 0], [200, 0]]
    assert (checks["tolerance"] < 2).all()


def test_readings_for_one_number_alone_leave_the_printed_pair_to_the_scores(added, typed):
    rows = added(typed("U (ft/s)")).published("measurements")
    assert not {"re_film", "nu_film"} & set(rows)
    assert rows["nu_recomputed"].tolist() == pytest.approx(rows["nu_published"].tolist(), rel=0.01)


def test_rows_sheet_and_wanted_work_afterwards(added, cli, root, typed, tmp_path):
    assert suspect(added(typed(cells={(2, "Nu"): "81.4"}))) == ["2"]
    which = ["--source", "old", "--table", "readings"]
    mended = cli("contribute", "rows", TABLE, *which, "--page", 12, "--by", "Ada Reader")
    assert mended.code == 0, mended.err
    more = tmp_path / "more.csv"
    header = LINES[0]
    more.write_text(f"{header}\n9,80.0,0.500,70,140,27.0,0.01600,0.000180,18500,70.3\n")
    done = cli("contribute", "rows", more, *which, "--page", 13, "--by", "Bo Reader")
    assert done.code == 0, done.err
    rows = chain.run_source("old", root=root).published("measurements")
    assert rows["page"].tolist() == [12] * 8 + [13] and set(rows["quality"]) == {"ok"}
    sheet = tmp_path / "sheet.csv"
    assert cli("contribute", "sheet", *which, "--filled", "--out", sheet).code == 0
    assert "0.01600" in sheet.read_text(encoding="utf-8")
    wanted = cli("contribute", "wanted")
    assert wanted.code == 0 and "old" in wanted.out


def test_a_digitised_figure_rests_on_its_pixels(added, tmp_path):
    re = np.geomspace(100, 3000, 9)
    sets = {"tube": np.column_stack([re, 0.615 * re**0.466]), "curve": [[200, 7], [900, 15]]}
    path = scans.saved(tmp_path / "f.json", scans.project(sets, (10, 1e4), (1, 100)))
    study = added(path, "--figure", 4, "--series", "curve=skip")
    rows = study.published("measurements")
    assert rows["re_published"].tolist() == pytest.approx(re, rel=0.01)
    assert rows["nu_published"].tolist() == pytest.approx(0.615 * re**0.466, rel=0.01)
    assert set(rows["read_from"]) == {"figure"} and set(rows["page"]) == {12}
    assert rows["u_rel_digitising"].between(0.001, 0.02).all()
    assert study["digitised"].rows["pixel_x"].notna().all()


def test_a_figure_may_plot_h_against_the_speed_in_old_units(added, tmp_path):
    points = [[10, 9.0], [20, 13.0], [40, 19.0]]
    scan = scans.project({"tube": points}, (0, 50), (0, 25), log=(False, False))
    axes = ["--column=velocity=x", "--column=h=y", "--unit=velocity=ft/s", "--unit=h=Btu/hrft2F"]
    state = ["--diameter=0.5in", "--t-fluid=280K", "--t-surface=320K"]
    rows = added(scans.saved(tmp_path / "f.tar", scan), *axes, *state).published("measurements")
    k = PropsSI("L", "T", 300, "P", 101325, "Air")
    assert rows["velocity_m_s"].tolist() == pytest.approx([3.048, 6.096, 12.192], rel=0.01)
    assert rows["nu_film"].tolist() == pytest.approx(
        [h * 5.678263 * 0.0127 / k for _, h in points], rel=0.01
    )


def test_local_numbers_go_to_their_own_table(added, tmp_path):
    (tmp_path / "t.csv").write_text("angle (deg),Nu\n0,190\n30,176\n60,135\n90,60\n180,150\n")
    rows = added(tmp_path / "t.csv", "--re", 40000).published("local_nusselt")
    assert rows["nu_published"].tolist() == [190, 176, 135, 60, 150]


@pytest.mark.parametrize(
    ("changes", "flags", "words"),
    [
        ({"cells": {(3, H): "l0.4"}}, (), "line 4"),
        ({"cells": {(3, "Nu"): "-4"}}, (), "line 4"),
        ({"renamed": {H: "h (W/m2K)"}}, (), "most rows miss the check nusselt"),
        ({"renamed": {"Re": "Nu", "Nu": "Re"}}, (), "most rows miss"),
        ({}, ("--table", "../"), "--table"),
        ({}, ("--series", "a=b"), "--figure"),
        ({}, ("--samples", "mean"), "--samples"),
    ],
)
def test_bad_input_is_named_and_leaves_nothing(cli, root, typed, changes, flags, words):
    done = cli("add", typed(**changes), *flags, *CITED)
    assert done.code == 2 and words in done.err
    assert not list((root / "raw").iterdir())


def test_swapped_axes_are_refused(cli, root, tmp_path):
    scan = scans.project({"a": [[5, 100], [15, 1000], [26, 3000]]}, (1, 100), (10, 1e4))
    done = cli("add", scans.saved(tmp_path / "f.json", scan), *CITED)
    assert done.code == 2 and "Churchill" in done.err
    assert not list((root / "raw").iterdir())


@pytest.mark.parametrize(("told", "code"), [((False, False), 2), ((False, True), 2), (None, 0)])
def test_a_wrong_scale_is_refused_and_a_right_one_is_named(cli, root, tmp_path, told, code):
    re = np.array([30, 300, 1000, 3000, 9000])
    points = {"a": np.column_stack([re, 0.35 + 0.5 * re**0.5])}
    file = scans.saved(tmp_path / "a.json", scans.project(points, (10, 1e4), (1, 100), told=told))
    done = cli("add", file, *CITED, "--dry-run")
    assert done.code == code
    assert ("seems logarithmic" if code else "x is calibrated as logarithmic") in done.err


def test_a_citation_alone_is_not_enough(cli, root):
    done = cli("add", TABLE, "--source", "old", "--bibtex", BIB)
    assert done.code == 2 and "Give --page and --by" in done.err


def test_a_dry_run_audits_and_writes_nothing(cli, root, typed):
    done = cli("add", typed(cells={(2, "Nu"): "81.4"}), *CITED, "--dry-run", "--json")
    assert [(each["line"], each["check"]) for each in json.loads(done.out)["failing"]] == [
        (3, "nusselt")
    ]
    assert not list((root / "raw").iterdir())


def test_it_outlives_the_upgrade_of_a_build_folder_and_is_never_overwritten(cli, tmp_path):
    folder = tmp_path / "built"
    lay_out(folder)
    assert cli("add", TABLE, *CITED, "--project", folder).code == 0
    own = {path: path.read_bytes() for path in (folder / "raw/old").rglob("*") if path.is_file()}
    newer = tmp_path / "newer"
    lay_out(newer)
    (newer / "Snakefile").write_text("# another release\n")
    assert lay_out(folder, newer) == []
    assert cli("add", TABLE, *CITED, "--project", folder).code == 2
    assert {path: path.read_bytes() for path in own} == own
    assert len(chain.run_source("old", "correct", folder).published("measurements")) == 8


def test_the_figure_draws_the_points_on_the_footing_of_its_laws(added, typed):
    """A report that takes its properties at the stream's temperature prints a higher Re."""
    printed = list(csv.DictReader(LINES))
    cells = {
        (run, "Re"): f"{float(row['U (ft/s)']) / 24 / 0.000164:.0f}"
        for run, row in enumerate(printed, 1)
    }
    study = added(typed(NU, cells=cells))
    rows = study.published("measurements")
    assert (rows["re_published"] > 1.1 * rows["re_film"]).all()
    (drawing,) = figures(study)
    top, bottom = drawing.figure.axes
    expected = rows[["re_film", "nu_film"]].to_numpy(float)
    assert top.lines[0].get_xydata() == pytest.approx(expected, rel=1e-4)
    assert "ours, at the film temperature" in drawing.caption
    assert "your" not in bottom.get_ylabel()


def test_a_report_that_was_typed_whole_wants_nothing(added, cli):
    added(TABLE)
    assert "Nothing is wanted." in cli("contribute", "wanted").out
