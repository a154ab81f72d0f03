"""Take the points that a reader has digitised from a report's figure."""

import os
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from cylheat.contribute.figure_checks import counted_twice, objections, refuses
from cylheat.contribute.figure_file import read_figure_file
from cylheat.contribute.storing import add_file, check_reader, check_source
from cylheat.digitised.counting import REDRAWN
from cylheat.digitised.frames import EVERY_CLICK, frame_name
from cylheat.digitised.series import Choice, axes_of, choices, named, series_of
from cylheat.errors import InputError, suggestion
from cylheat.files import saving
from cylheat.notes import Note
from cylheat.pipeline import chain
from cylheat.project import find_project
from cylheat.study import SHARED_TABLES, Study
from cylheat.tables.readings import page_number
from cylheat.tables.source import FigureEntry, Source
from cylheat.tables.tracings import Tracing, as_csv, next_path, plain_name
from cylheat.units.quantities import to_si

__all__ = ["FigureContribution", "preview_figure"]

#: As a series, it leaves a data set out.
SKIP = "skip"
_CHECKS = "derived/checks"
_PICTURES = (".png", ".svg", ".pdf")


@dataclass(frozen=True)
class FigureContribution:
    """What a digitised figure would change. `preview_figure` makes it, and nothing is written yet.

    Attributes
    ----------
    study, entry
        The source with the new points in it, and the figure.
    tracings
        The data sets that are new.
    points
        Their points: `id`, `data_set`, `series`, `x`, `y`, `u_x`, `u_y` and `outcome`.
    rows
        How many rows each table would gain, or lose.
    replaced, suspect
        How many earlier points of the reader's own give way, and the ids of rows turning suspect.
    notes
        What the reader should know.
    """

    root: Path
    study: Study
    entry: FigureEntry
    tracings: list[Tracing]
    points: pd.DataFrame
    rows: dict[str, int]
    replaced: int
    suspect: list[str]
    notes: list[str]

    @property
    def has_findings(self) -> bool:
        """Whether a point disagrees with another reading, or a row would turn suspect."""
        return bool(self.suspect) or self.points["outcome"].isin(["differs", "outvoted"]).any()

    def write(self) -> Path | None:
        """Store the new points as a file of their own, whole or not at all, and return its path."""
        if not self.tracings:
            return None
        folder, reader = self.root / "raw" / self.study.source.id, self.tracings[0].reader
        text = as_csv(self.tracings)
        return add_file(folder, text, lambda: next_path(folder, self.entry.figure, reader))

    def plot(self, path: str | os.PathLike[str] | None = None) -> Path:
        """Draw the new points over the report's own curve, and return the picture's path.

        It is a .png, .svg or .pdf; by default a PNG in the project's derived/checks/.
        """
        from cylheat.digitised.drawing import plotted
        from cylheat.plots.drawing import save

        if path is None:
            path = (
                self.root / _CHECKS / f"{self.study.source.id}-{plain_name(self.entry.figure)}.png"
            )
            path.parent.mkdir(parents=True, exist_ok=True)
        path = Path(path)
        if (ending := path.suffix.lower()) not in _PICTURES:
            raise InputError(Note("contribute.picture_suffix", path=path, suffixes=list(_PICTURES)))
        curve = chain.hook(self.study.source, "points", "curve", None)
        clicks = self.study[EVERY_CLICK].rows
        own = clicks[clicks["id"].isin(self.points["id"])] if self.tracings else None
        figure = plotted(self.study, self.entry, curve, own)
        with saving(path) as scratch:
            save(figure, scratch.with_name("check"), [ending[1:]], dpi=150)
            scratch.with_name(f"check{ending}").replace(scratch)
        return path

    def to_dict(self) -> dict[str, Any]:
        """The same, for JSON."""
        from cylheat.strict_json import records

        return {
            "source": self.study.source.id,
            "figure": self.entry.figure,
            "outcomes": dict(Counter(self.points["outcome"])),
            "points": records(self.points),
            **{name: getattr(self, name) for name in ("rows", "replaced", "suspect", "notes")},
        }


def _figure(source: Source, name: str) -> tuple[FigureEntry, str]:
    """The figure that a name means, and the letter of the panel if it gives one."""
    wanted = "".join(name.split()).replace("(", "").replace(")", "").casefold()
    for entry in source.figures:
        panels = ["", *(entry.plot.panels if entry.plot else "")]
        for panel in (panel for panel in panels if wanted == entry.figure.casefold() + panel):
            if entry.plot is None:
                raise InputError(
                    Note(
                        "contribute.not_digitisable",
                        figure=entry.figure,
                        source=source.id,
                        status=entry.status,
                    )
                )
            return entry, panel
    known = [entry.figure for entry in source.figures if entry.plot]
    raise InputError(Note("contribute.no_such_figure", source=source.id, name=name, known=known))


def _listed(among: list[Choice]) -> str:
    width = max(len(choice.name) for choice in among)
    return "".join(f"\n  {choice.name:<{width}}  {choice.label}" for choice in among)


def _ties(series: Mapping[str, str], sets: list[str], path: Path) -> dict[str, str]:
    """Each data set's series as the reader named it. The key "" stands for the only data set."""
    ties = {" ".join(name.split()): " ".join(to.split()) for name, to in series.items()}
    if "" in ties and len(sets) == 1:
        ties[sets[0]] = ties.pop("")
    for name in ties:
        if name not in sets:
            raise InputError(Note("contribute.no_such_data_set", path=path, name=name, sets=sets))
    return ties


def _series(data_set: str, tie: str | None, among: list[Choice], figure: str, alone: bool) -> str:
    """A figure's only series is taken for a data set that stands `alone` in its file."""
    if not among:
        return tie or data_set or "points"
    if found := named(tie or data_set, among):
        return found[1]
    if tie:
        hint = suggestion(tie, [choice.name for choice in among])
        raise InputError(
            Note(
                "contribute.no_such_series",
                figure=figure,
                name=tie,
                hint=hint,
                choices=_listed(among),
            )
        )
    if len(among) > 1 or not alone:  # or a traced curve would pass for measurements
        raise InputError(
            Note("contribute.which_series", figure=figure, name=data_set, choices=_listed(among))
        )
    return among[0].name


def _units(
    study: Study, entry: FigureEntry, given: tuple[str | None, str | None]
) -> tuple[str, str]:
    """The unit of each axis that source.yaml leaves open: as given, or as first read."""
    earlier = next((t.units for t in study.tracings if t.figure == entry.figure), ("", ""))
    units = []
    for name, axis, unit, before in zip("xy", axes_of(study, entry), given, earlier, strict=True):
        known, unit = axis.unit or before, (unit or "").strip()
        if not (known or unit):
            raise InputError(Note("contribute.axis_needs_unit", axis=name, label=axis.label))
        if unit and to_si(unit) != to_si(known or unit):
            raise InputError(Note("contribute.axis_has_unit", axis=name, unit=unit, known=known))
        units.append("" if axis.unit else known or unit)
    return units[0], units[1]


def _standing(study: Study) -> list[Tracing]:
    """The tracings that their readers have not replaced."""
    if not study.tracings:
        return []
    lines = set(study[EVERY_CLICK].rows.query("outcome != 'replaced'")["file"])
    return [each for each in study.tracings if f"{each.path.name}:{each.lines[0]}" in lines]


def _is_stored(new: Tracing, study: Study, among: list[Choice]) -> bool:
    """Whether the very same clicks stand already. From another reader they prove nothing."""
    for old in (old for old in _standing(study) if old.has_points_of(new)):
        same_series = series_of(old, among).name == series_of(new, among).name
        if old.person == new.person:
            same = (old.axes, old.page, old.panel) == (new.axes, new.page, new.panel)
            if same and same_series and old.uncertainty.tobytes() == new.uncertainty.tobytes():
                return True
        elif same_series:
            # Under other marks they do say something: that the first marks are wrong.
            theirs, mine = (np.sort(each.values, axis=0) for each in (old, new))
            if np.allclose(theirs, mine, rtol=REDRAWN, atol=0):
                return True
        else:
            raise InputError(
                Note(
                    "contribute.tied_by_another",
                    reader=old.reader,
                    name=new.data_set,
                    series=old.series,
                    file=old.path.name,
                )
            )
    return False


def _placed(given: list[Tracing], study: Study, among: list[Choice], path: Path) -> list[Tracing]:
    """The data sets of each series that has something new, as they will stand in `path`."""
    changed = {each.series for each in given if not _is_stored(each, study, among)}
    placed, line = [], 2
    for each in (each for each in given if each.series in changed):
        line += len(each.axes.pixels) if each.axes else 0
        placed.append(replace(each, path=path, lines=tuple(range(line, line + len(each.given)))))
        line += len(each.given)
    return placed


def _refuse_twins(tracings: list[Tracing], path: Path) -> None:
    for place, one in enumerate(tracings):
        for other in (other for other in tracings[:place] if other.has_points_of(one)):
            raise InputError(
                Note("contribute.same_points", path=path, first=other.data_set, second=one.data_set)
            )


def _miscalibrated(
    study: Study, entry: FigureEntry, new: list[Tracing], linear: bool
) -> list[Note]:
    curve, among = chain.hook(study.source, "points", "curve", None), choices(study, entry)
    curves = [curve(study, entry, series_of(each, among)) for each in new]
    earlier = [
        each
        for each in _standing(study)
        if (each.figure, each.panel) == (entry.figure, new[0].panel)
        and each.person != new[0].person
    ]
    return objections(new, axes_of(study, entry), curves, linear, earlier)


def _remarks(found: list[Note], path: Path, force: bool) -> list[Note]:
    """The objections as remarks. Raises InputError if one refuses the points."""
    if not force and (grave := list(filter(refuses, found))):
        faults = [Note("contribute.at_line", place=str(path), cause=each) for each in grave]
        raise InputError(Note("contribute.fig_refused", faults=faults))
    return found


def _corrected(root: Path, source: str, *new: Tracing) -> Study:
    study = chain.validate(root, source)
    study.tracings += new
    chain.properties(study)
    chain.correct(study)
    return study


def _refuse_impossible_values(root: Path, study: Study, path: Path) -> None:
    """A value that breaks a table's schema, such as a negative Nu, would stop every later build."""
    from cylheat.archive.schemas import archive_schema, to_arrow, violations

    for table in SHARED_TABLES:
        if len(rows := study.published(table)) and (rows["read_from"] == "figure").any():
            schema = archive_schema(root, table)
            for fault in violations(to_arrow(rows, schema), schema):
                raise InputError(
                    Note("contribute.impossible_value", path=path, table=table, fault=fault)
                )


def _sizes(study: Study, entry: FigureEntry) -> Counter[str]:
    own = frame_name(entry.figure)
    sizes = Counter({table: len(study.published(table)) for table in SHARED_TABLES})
    sizes[f"recomputed/{study.source.id}/{own}"] = (
        len(study[own].rows) if own in study.frames else 0
    )
    return sizes


def _where(study: Study, frame: str, condition: str) -> list[str]:
    return study[frame].rows.query(condition)["id"].tolist() if frame in study.frames else []


def preview_figure(
    file: str | os.PathLike[str],
    source: str,
    figure: str,
    *,
    page: int,
    by: str,
    series: Mapping[str, str] | None = None,
    uncertainty: str | None = None,
    x_unit: str | None = None,
    y_unit: str | None = None,
    linear: bool = False,
    force: bool = False,
    project: str | os.PathLike[str] | None = None,
) -> FigureContribution:
    """Check the points of a digitised figure, and find what they would change.

    Parameters
    ----------
    file
        A WebPlotDigitizer project (.json or .tar), or a plain table of x and y.
    source, figure
        Such as "ahmed1967" and "18A". A panel's letter may follow, as in "13d".
    page, by
        The page on which the figure stands, and the reader's name.
    series
        For each data set, its series in the figure, or "skip". A data set that bears its series'
        name needs no entry, and neither does the only one of a figure with a single series.
    uncertainty
        For a plain table: the standard uncertainty, such as "0.5%", or "1%,0.02" for x and y.
    x_unit, y_unit
        The unit of an axis, where the report's text does not give it.
    linear
        Says that the linear axes are so, where logarithmic ones would meet the curve as well.
    force
        Whether to take points that lie outside the report's ranges, or far from its curve.
    project
        A checkout, or a folder of `cylheat build DIR`. By default the current folder's.

    Returns
    -------
    The changes. Its `write()` stores the points, and its `plot(path)` draws them.

    Raises
    ------
    InputError
        If the file cannot be read, a data set has no series, or the calibration seems wrong.
    """
    root, path = find_project(Path(project) if project else None).resolve(), Path(file)
    check_source(root, source)
    reader = check_reader(by)
    if page_number(str(page)) is None:
        raise InputError(Note("contribute.page_number", page=page))
    sets, notes = read_figure_file(path, uncertainty)
    before = _corrected(root, source)
    entry, panel = _figure(before.source, figure)
    among, ties = choices(before, entry), _ties(series or {}, [s.data_set for s in sets], path)
    units, target = (
        _units(before, entry, (x_unit, y_unit)),
        next_path(root / "raw" / source, entry.figure, reader),
    )
    common: dict[str, Any] = {
        "figure": entry.figure,
        "panel": panel,
        "page": page,
        "reader": reader,
    }
    kept = [each for each in sets if ties.get(each.data_set) != SKIP]
    given = []
    for each in kept:
        name = _series(each.data_set, ties.get(each.data_set), among, entry.figure, len(kept) == 1)
        given.append(replace(each, **common, units=units, series=name))
    if not given:
        raise InputError(Note("contribute.all_skipped", path=path))
    _refuse_twins(given, path)
    new = _placed(given, before, among, target)
    notes += _remarks(_miscalibrated(before, entry, new, linear), path, force) if new else []
    after = _corrected(root, source, *new) if new else before
    _refuse_impossible_values(root, after, path)
    clicks, own, sizes = after[EVERY_CLICK].rows, frame_name(entry.figure), _sizes(after, entry)
    sizes.subtract(_sizes(before, entry))
    replaced = [
        len(_where(study, EVERY_CLICK, "outcome == 'replaced'")) for study in (after, before)
    ]
    suspect = [set(_where(study, own, "quality != 'ok'")) for study in (after, before)]
    given_now = clicks[clicks["file"].str.startswith(f"{target.name}:")]
    adding = clicks[(clicks["figure"] == entry.figure + panel) & (clicks["outcome"] == "adds")]
    notes += _remarks(list(counted_twice(adding, set(given_now["id"]))), path, force)
    columns = ["id", "data_set", "series", "x", "y", "u_x", "u_y", "outcome"]
    return FigureContribution(
        root,
        after,
        entry,
        new,
        given_now[columns],
        {table: change for table, change in sizes.items() if change},
        replaced[0] - replaced[1],
        sorted(suspect[0] - suspect[1]),
        notes,
    )
