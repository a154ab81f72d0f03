"""Make a cited report from a table that was typed from its page, or a figure that was digitised.

The new folder is put together in a hidden project of its own and carried through the stages there,
so that what reaches raw/ is known to build.
"""

import json
import re
import shutil
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from cylheat import correlations, project
from cylheat.contribute.figure import SKIP, preview_figure
from cylheat.contribute.figure_checks import objections as figure_objections
from cylheat.contribute.figure_file import read_figure_file
from cylheat.contribute.rows import Failure, audited
from cylheat.contribute.storing import check_reader, store
from cylheat.digitised.series import Curve, axes_of
from cylheat.errors import InputError
from cylheat.fitting.reference_temperature import prepare
from cylheat.inputs.bibtex import read_citation
from cylheat.inputs.headers import meanings, name_and_unit
from cylheat.inputs.options import Options, Settings
from cylheat.inputs.readings import Readings, read_tables
from cylheat.inputs.registry import QUANTITIES, quantity_of
from cylheat.notes import Note
from cylheat.pipeline import chain
from cylheat.scratch import scratch_folder
from cylheat.spreadsheets.names import LONGEST_NAME, squashed
from cylheat.spreadsheets.sheets import Sheet
from cylheat.study import Study
from cylheat.tables.description import PLAIN_NAME
from cylheat.tables.digitiser import is_project
from cylheat.tables.readings import Reading, page_number
from cylheat.tables.schema import key_text
from cylheat.userdata import adding
from cylheat.userdata.reduce.reduced import Reduced, reduce
from cylheat.userdata.reduce.route import PRINTED, choose_for_report, set_aside
from cylheat.userdata.report.summary import left_out

#: A check that misses most rows by so many percent points at a unit, and not at slips.
_WRONG_UNIT_PCT = 5
#: No cylinder's Nu lies so many times above or below Churchill and Bernstein's law.
_IMPLAUSIBLE = 3
#: The report's own properties of the fluid, with the headers that mean each beside a fitting unit.
_PROPERTIES = {
    "k_fluid": ("k", "λ", "lambda", "conductivity", "thermalconductivity"),
    "kinematic_viscosity": ("nu", "ν", "v", "viscosity", "kinematicviscosity"),
    "viscosity": ("mu", "μ", "eta", "η", "viscosity", "dynamicviscosity"),
    "density": ("rho", "ρ", "density"),
}
_SUBSCRIPTS = ("", "f", "film", "fluid", "air", "gas", "m", "inf", "0")
#: More than another reference temperature and old properties explain, in percent.
_FAR_FROM_PRINTED_PCT = {"re": 25, "nu": 12}
#: How far a report's points usually lie from that law.
_USUAL_SCATTER = 0.12
_MOST_ROWS = 5_000


@dataclass(frozen=True)
class Origin:
    """Where the numbers stand in the report, and who read them."""

    bibtex: Path
    page: int
    by: str
    #: The table's or the figure's number in the report.
    table: str | None = None
    figure: str | None = None
    #: For each data set of a figure, a name for its series, or "skip".
    series: Mapping[str, str] = field(default_factory=dict)


@dataclass
class Report:
    """A new report, carried through its stages."""

    study: Study
    folder: Path
    #: The reduction of each table as it was read, with its notes.
    reduced: list[Reduced]
    failing: list[Failure] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def rows(self) -> pd.DataFrame:
        """Its rows of the shared tables."""
        return pd.concat(map(self.study.published, ("measurements", "local_nusselt")))

    @property
    def ours_over_printed_pct(self) -> dict[str, float]:
        """For Re and Nu, where we have both: the median by which ours exceeds the printed one."""
        rows = self.rows
        return {
            name: float(100 * (rows[f"{name}_film"] / rows[f"{name}_published"] - 1).median())
            for name in PRINTED
            if f"{name}_film" in rows and f"{name}_given" in rows
        }


def _holds(header: str, name: str, settings: Settings) -> bool:
    stem, unit = name_and_unit(header[:LONGEST_NAME].strip(), QUANTITIES[name].dimension)
    known = {each + subscript for each in _PROPERTIES[name] for subscript in _SUBSCRIPTS}
    # Without a unit, "nu" is the Nusselt number.
    return squashed(stem) in known and bool(
        unit or (name in settings.units and not meanings(header))
    )


def _with_properties(sheet: Sheet, settings: Settings) -> Settings:
    """The settings, pointing also at the columns that hold properties of the fluid.

    `compare` passes these over, since it takes properties from CoolProp.
    """
    columns = dict(settings.columns)
    for name in _PROPERTIES:
        places = [
            str(n) for n, header in enumerate(sheet.names, 1) if _holds(header, name, settings)
        ]
        if len(places) == 1 and name not in settings.constants:
            columns.setdefault(name, places[0])
    return replace(settings, columns=columns)


def _reduced(readings: Readings) -> Reduced:
    """The table's reduction, without the printed Re and Nu where its readings give them anew."""
    aside = set_aside({*readings.columns, *readings.constants})
    hidden = {f"{name}_given": f"{name}_printed" for name in aside}
    ours = replace(
        readings,
        rows=readings.rows.rename(columns=hidden),
        columns={key: column for key, column in readings.columns.items() if key not in aside},
        constants={name: c for name, c in readings.constants.items() if name not in aside},
    )
    reduced = reduce(ours)
    rows = ours.rows.rename(columns={new: old for old, new in hidden.items()})
    whole = replace(ours, rows=rows, columns=readings.columns, constants=readings.constants)
    return replace(reduced, readings=whole)


def _read(
    data: Sequence[Any], options: Options, force: bool, frame_name: str = ""
) -> list[Reduced]:
    if options.samples:
        raise InputError(Note("contribute.samples_of_report"))
    tables = read_tables(data, options, choose_for_report, True, _with_properties, frame_name)
    for each in tables:
        if len(each.rows) > _MOST_ROWS:
            raise InputError(
                Note("contribute.too_long_for_page", where=each.where, count=len(each.rows))
            )
    reduced = [_reduced(each) for each in tables]
    adding.refuse_shapes(reduced)
    for each in (each.readings for each in reduced if not force):
        if len(each.skipped):
            faults = left_out(each.where, each.row_word, each.skipped)
            raise InputError(Note("contribute.rows_left_out", faults=faults))
    return reduced


def _table_name(given: str) -> tuple[str, str]:
    """A table's name in source.yaml, and in the report.

    >>> _table_name("3"), _table_name("Table II-a"), _table_name("runs")
    (('table3', 'Table 3'), ('table_ii_a', 'Table II-a'), ('runs', 'runs'))
    """
    number = re.sub(r"(?i)^table[\s_]*", "", adding.clean(given).strip())
    words = "_".join(re.findall(r"[a-z0-9]+", number.lower()))
    if not 0 < len(words) <= 30 or words == "errata" or words.startswith(("figure", "digitised")):
        raise InputError(Note("contribute.table_number", text=given))
    if number == given and PLAIN_NAME.fullmatch(given):
        return given, given
    return f"table{'' if words[0].isdigit() else '_'}{words}", f"Table {number}"


def _typed(name: str, readings: Readings, origin: Origin) -> tuple[dict[str, Any], list[Reading]]:
    """A table's schema, and a reading for each cell. A run's name is its key, if each has one."""
    schema, cells = adding.table_schema(readings), adding.table_cells(readings)
    schema["fields"] = [entry for entry in schema["fields"] if entry["name"] != "cell_lines"]
    fields = {entry["name"]: entry for entry in schema["fields"]}
    fields["ocr_line"] |= {"description": "Empty: the table was read from the page."}
    del fields["ocr_line"]["constraints"]
    for key, column in readings.columns.items():
        about = {"description": f"The {quantity_of(key).meaning}, as printed."}
        fields[f"{key}_given"] |= about | {"header": adding.clean(column.header)}
    keys = [f"p{origin.page}.{number}" for number in range(1, len(cells) + 1)]
    if "record" in cells:
        fields["record"] |= {"description": "The run's name.", "printed": True}
        fields["record"]["header"] = adding.clean(readings.record_header)
        schema["fields"].sort(key=lambda entry: entry["name"] != "record")
        names = [key_text((record,)) for record in cells["record"].fillna("")]
        if all(names) and len(set(names)) == len(names):
            keys, schema["primaryKey"] = names, ["record"]
    typed = cells.drop(columns=["ocr_line", "cell_lines"], errors="ignore").to_dict("records")
    return schema, [
        Reading(name, key, str(column), str(cell), origin.page, origin.by, line=line)
        for key, line, row in zip(keys, cells["ocr_line"], typed, strict=True)
        for column, cell in row.items()
        if pd.notna(cell) and cell != ""
    ]


def _from_tables(
    folder: Path, about: dict[str, Any], reduced: list[Reduced], origin: Origin
) -> Report:
    names = adding.table_names([each.readings for each in reduced])
    titles = [f"The table on page {origin.page}"] * len(names)
    if origin.table is not None:
        name, title = _table_name(origin.table)
        names = [f"{name}_{own}" for own in names] if len(names) > 1 else [name]
        titles = [title] * len(names)
    tables = dict(zip(names, reduced, strict=True))
    description = adding.describe(folder.name, tables, about.pop("earlier")) | about
    lines: dict[str, int] = {}
    for (name, each), title in zip(tables.items(), titles, strict=True):
        entry = description["tables"][name]
        del entry["decimal"]
        entry |= {"printed_as": title, "read_from": "page", "measured": True}
        entry |= {"record": "record"} if "record" in each.readings.rows else {}
        schema, readings = _typed(name, each.readings, origin)
        text = json.dumps(schema, indent=2, ensure_ascii=False)
        (folder / f"{name}.schema.json").write_text(text + "\n", encoding="utf-8")
        store(folder, readings)
        lines |= {f"{folder.name}-{name}-{cell.row}": cell.line for cell in readings}
    adding.write_description(folder, description)
    study = chain.run_source(folder.name, "correct", folder.parents[1])
    failures = audited(study.source, study.tables).failures.values()
    return Report(study, folder, reduced, [replace(f, line=lines[f.id]) for f in failures])


def _axes(path: Path, options: Options, values: np.ndarray) -> Reduced:
    """What the axes show, as the columns x and y of a table: Re and Nu, unless --column says."""
    named = {text.partition("=")[2].strip().lower() for text in options.columns}
    if named - {"x", "y"} or options.where or options.sheets:
        raise InputError(Note("contribute.flags_of_figure", path=path))
    usual = [text for text in ("re=x", "nu=y") if text[-1] not in named]
    options = replace(options, columns=[*usual, *options.columns])
    (reduced,) = _read([pd.DataFrame(values, columns=["x", "y"])], options, False, str(path))
    if len(reduced.readings.columns) != 2:
        raise InputError(Note("contribute.axes_lead_nowhere", path=path))
    reduced.readings.name = path.name
    return reduced


def _from_figure(
    folder: Path, about: dict[str, Any], path: Path, options: Options, origin: Origin, force: bool
) -> Report:
    number = re.sub(r"(?i)^fig(ure|\.)?", "", "".join((origin.figure or f"p{origin.page}").split()))
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9.-]{0,19}", number):
        raise InputError(Note("contribute.figure_number", text=origin.figure))
    of_reading = next((text for text in options.uncertainty if "=" not in text), None)
    stated = [text for text in options.uncertainty if text != of_reading]
    sets, _ = read_figure_file(path, of_reading)
    kept = [s.values for s in sets if origin.series.get(s.data_set, origin.series.get("")) != SKIP]
    if not kept:
        raise InputError(Note("contribute.all_skipped", path=path))
    reduced = _axes(path, replace(options, uncertainty=stated), np.vstack(kept))
    axes = {c.header: (key, c.unit) for key, c in reduced.readings.columns.items()}
    labels = {
        key: re.sub("^.", lambda m: m[0].upper(), quantity_of(key).meaning)
        for key, _ in axes.values()
    }
    (x, _), (y, _) = axes["x"], axes["y"]
    description = adding.describe(folder.name, {"points": reduced}, about.pop("earlier")) | about
    description["tables"] = {}
    description["axes"] = {
        key: {"column": f"{key}_given", "label": labels[key], "unit": unit}
        for key, unit in axes.values()
    }
    description["figures"] = [
        {"figure": number, "title": f"{labels[y]} against {quantity_of(x).meaning}"}
        | {"status": "impossible", "reason": "Only plotted.", "plot": {"x": x, "y": y}}
    ]
    adding.write_description(folder, description)
    given: dict[str, Any] = {"series": origin.series, "uncertainty": of_reading, "force": force}
    points = preview_figure(
        path,
        folder.name,
        number,
        page=origin.page,
        by=origin.by,
        project=folder.parents[1],
        **given,
    )
    points.write()
    notes = list(points.notes)
    if len(kept) > 1:
        names = [each.data_set for each in points.tracings]
        notes.append(Note("contribute.all_count", names=names))
    return Report(points.study, folder, [reduced], notes=notes)


def _wrong_scales(study: Study, law: correlations.Correlation, pr: float) -> Iterator[Note]:
    """For a figure of Nu against Re: a scale of an axis that the law speaks against."""
    axes = axes_of(study, study.source.figures[0]) if study.tracings else ()
    if [axis.column for axis in axes] == ["re_given", "nu_given"]:
        # The axes may be in thousands.
        (points,) = study.publications
        x, y = (study[points.frame].conversions[axis.column].scale for axis in axes)
        curve = Curve(
            "Churchill and Bernstein's law",
            lambda re: law(re=x * re, pr=pr, out_of_range="ignore") / y,
            _USUAL_SCATTER,
        )
        found = figure_objections(study.tracings, axes, [curve] * len(study.tracings), linear=True)
        yield from (each for each in found if each.code == "contribute.fig_other_scale")


def _objections(report: Report, where: str) -> Iterator[str]:
    """What points at a wrong unit, column or axis, and so would make every row wrong."""
    for check in report.study.checks.itertuples():
        misses = [abs(f.miss) for f in report.failing if f.check == check.check]
        if 2 * sum(miss > _WRONG_UNIT_PCT for miss in misses) > max(len(report.rows), 1):
            about = {"check": check.check, "statement": check.statement}
            yield Note(
                "contribute.most_rows_miss", where=where, miss_pct=np.median(misses), **about
            )
    points = prepare(report.study.published("measurements")).film
    # In a rarefied gas, Nu does fall far below the continuum's.
    points = points[~(points["kn"] > 0.1)].dropna(subset=["re", "pr", "nu"])
    if len(points):
        law = correlations.get("churchill_bernstein")
        yield from _wrong_scales(report.study, law, points["pr"].median())
        ratio = float(
            np.median(points["nu"] / law(re=points["re"], pr=points["pr"], out_of_range="ignore"))
        )
        if not 1 / _IMPLAUSIBLE < ratio < _IMPLAUSIBLE:
            yield Note("contribute.implausible_nu", where=where, ratio=ratio)


def _remarks(report: Report) -> Iterator[str]:
    for name, excess in report.ours_over_printed_pct.items():
        if abs(excess) > _FAR_FROM_PRINTED_PCT[name]:
            yield Note("contribute.far_from_printed", number=name.title(), excess_pct=excess)


@contextmanager
def _staged(root: Path, source_id: str) -> Iterator[Path]:
    """The empty folder of a source in a project that holds nothing else."""
    try:
        with scratch_folder(root / "raw") as scratch:
            shutil.copytree(root / "schemas/archive", scratch / "schemas/archive")
            (scratch / "Snakefile").touch()
            (folder := scratch / "raw" / source_id).mkdir(parents=True)
            yield folder
    except OSError as error:
        raise InputError(
            Note("files.unwritable", path=root / "raw", cause=error.strerror)
        ) from None


def add_report(
    root: Path,
    source_id: str,
    files: Sequence[Path],
    options: Options,
    origin: Origin,
    *,
    force: bool = False,
    dry_run: bool = False,
) -> Report:
    """Write raw/<source_id>/ as a cited report, whole or not at all.

    `force` takes what looks like a wrong unit or axis, and leaves out rows that cannot be read.
    """
    adding.check_id(root, source_id)
    origin = replace(origin, by=check_reader(origin.by))
    if page_number(str(origin.page)) is None:
        raise InputError(Note("contribute.page_number", page=origin.page))
    citation, label = read_citation(origin.bibtex, source_id)
    about: dict[str, Any] = {
        "cited": True,
        "label": label,
        "earlier": len(project.source_ids(root)),
    }
    about["citation"] = {name: value for name, value in asdict(citation).items() if value}
    is_figure = origin.figure is not None or any(map(is_project, files))
    if is_figure and (len(files) > 1 or origin.table is not None):
        raise InputError(Note("contribute.figure_is_one_file"))
    if origin.series and not is_figure:
        raise InputError(Note("contribute.series_needs_figure"))
    with _staged(root, source_id) as folder:
        if is_figure:
            report = _from_figure(folder, about, files[0], options, origin, force)
        else:
            report = _from_tables(folder, about, _read(files, options, force), origin)
        objections = list(_objections(report, ", ".join(map(str, files))))
        if objections and not force:
            raise InputError(Note("contribute.doubtful_report", faults=objections))
        report.notes += [*objections, *_remarks(report)]
        report.folder = root / "raw" / source_id
        if not dry_run:
            adding.check_id(root, source_id)
            folder.rename(report.folder)
    return report
