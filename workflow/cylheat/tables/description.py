"""Read source.yaml and claims.yaml, and point at the line of each fault."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import yaml
from pydantic import TypeAdapter, ValidationError

from cylheat import project
from cylheat.errors import InputError
from cylheat.tables.faults import Faults
from cylheat.tables.source import SOURCE_FORMAT, Claim, Constant, Source
from cylheat.tables.upgrade import completed
from cylheat.units.quantities import to_si

PLAIN_NAME = re.compile(r"[a-z][a-z0-9_]*")
_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


@dataclass
class _Document:
    path: Path
    faults: Faults
    root: yaml.Node | None = None

    def load(self) -> Any:
        text = self.faults.read(self.path)
        if text is None:
            return None
        try:
            self.root = yaml.compose(text, Loader=_Loader)
            self._refuse_repeated_keys(self.root)
            return yaml.load(text, Loader=_Loader)
        except yaml.YAMLError as error:
            mark = getattr(error, "problem_mark", None)
            cause = f"this is not valid YAML: {getattr(error, 'problem', error)}."
            self.faults.add(self.path, mark.line + 1 if mark else 0, "", cause)
            return None

    def _refuse_repeated_keys(self, node: yaml.Node | None) -> None:
        """YAML readers let the last of two equal keys win in silence."""
        if isinstance(node, yaml.SequenceNode):
            for item in node.value:
                self._refuse_repeated_keys(item)
        elif isinstance(node, yaml.MappingNode):
            seen = set()
            for key, value in node.value:
                if str(key.value) in seen:
                    cause = f"{key.value} is given twice."
                    self.faults.add(self.path, key.start_mark.line + 1, "", cause)
                seen.add(str(key.value))
                self._refuse_repeated_keys(value)

    def fault(self, place: Sequence[int | str], cause: str) -> None:
        node = self.root
        for step in place:
            if isinstance(node, yaml.MappingNode):
                node = next((value for key, value in node.value if key.value == step), node)
            elif isinstance(node, yaml.SequenceNode) and isinstance(step, int):
                node = node.value[step]
        where = ".".join(map(str, place))
        line = node.start_mark.line + 1 if node else 0
        self.faults.add(self.path, line, "", f"{where}: {cause}" if where else cause)

    def validate(self, data: Any, model: Any) -> Any:
        try:
            return TypeAdapter(model).validate_python(data)
        except ValidationError as invalid:
            for error in invalid.errors():
                unknown = error["type"] == "unexpected_keyword_argument"
                self.fault(error["loc"], "unknown key." if unknown else f"{error['msg']}.")
            return None

    def refuse_repeats(self, place: Sequence[str], names: Sequence[str]) -> None:
        for name, count in Counter(names).items():
            if count > 1:
                self.fault([*place, names.index(name)], f"{name} is listed {count} times.")


def _in_si(name: str, constant: Constant, document: _Document) -> Constant:
    if constant.origin == "printed" and constant.line is None:
        document.fault(["constants", name], "a printed constant needs its line.")
    try:
        si = to_si(constant.unit)
    except InputError as error:
        document.fault(["constants", name, "unit"], str(error))
        return constant
    return replace(constant, name=name, scale=si.scale, offset=si.offset, si_unit=si.unit)


def _check_plots(source: Source, document: _Document) -> None:
    for name, axis in source.axes.items():
        if not PLAIN_NAME.fullmatch(axis.column):
            document.fault(["axes", name], "a column's name is lower-case letters, digits and _.")
        try:
            to_si(axis.unit or "1")
        except InputError as error:
            document.fault(["axes", name, "unit"], str(error))
    plotted = [entry.figure for entry in source.figures if entry.plot]
    for number, gap in enumerate(source.gaps):
        for name in set(gap.figures) - set(plotted):
            document.fault(["gaps", number, "figures"], f"no figure {name} has a `plot`.")
    for number, plot in enumerate(entry.plot for entry in source.figures):
        if plot is None:
            continue
        for names, known, where in (
            ([plot.x, plot.y], source.axes, "`axes`"),
            (plot.repeats, plotted, "the figures that have a `plot`"),
            (plot.lost or [], plot.series, "its `series`"),
        ):
            for name in set(names) - set(known):
                document.fault(["figures", number, "plot"], f"{name} is not among {where}.")


def _read_claims(path: Path, faults: Faults) -> list[Claim]:
    if not path.exists():
        return []
    document = _Document(path, faults)
    claims = document.validate(document.load() or [], list[Claim]) or []
    document.refuse_repeats([], [claim.id for claim in claims])
    return claims


def _read_as_written(folder: Path, faults: Faults) -> Source | None:
    claims = _read_claims(folder / "claims.yaml", faults)
    document = _Document(folder / "source.yaml", faults)
    data = document.load()
    if not isinstance(data, dict):
        document.fault([], "this must describe the source, as keys and values.")
        return None
    version = data.get("format_version")
    if isinstance(version, int) and version > SOURCE_FORMAT:
        cause = f"this cylheat reads formats up to {SOURCE_FORMAT}. Upgrade cylheat."
        document.fault(["format_version"], cause)
        return None
    source = document.validate(data, Source)
    if source is None:
        return None
    document.refuse_repeats(["figures"], [entry.figure for entry in source.figures])
    _check_plots(source, document)
    if (pages := [page for _, page in sorted(source.pages.items())]) != sorted(pages):
        document.fault(["pages"], "a later line is on an earlier page. Give each as line: page.")
    odd = [name for name in source.tables if not PLAIN_NAME.fullmatch(name)]
    for name in odd:
        document.fault(["tables", name], "a table's name is lower-case letters, digits and _.")
    known = {*source.tables, *(gap.name for gap in source.gaps)}
    for place, entry in enumerate(source.figures):
        for name in sorted(set(entry.lacks) - known):
            document.fault(["figures", place, "lacks"], f"no table or gap is named {name}.")
    if not re.fullmatch(r"#[0-9a-fA-F]{6}", source.style.colour):
        document.fault(["style", "colour"], 'give a colour like "#0072B2".')
    if source.style.marker not in set("osD^v<>pPhX*d"):
        document.fault(["style", "marker"], "give one of o s D ^ v < > p P h X * d.")
    return replace(
        source,
        id=folder.name,
        chain=source.chain or folder.name,
        tables={name: entry for name, entry in source.tables.items() if name not in odd},
        claims=claims,
        constants={name: _in_si(name, c, document) for name, c in source.constants.items()},
    )


def read_description(folder: Path, faults: Faults) -> Source | None:
    """The source that `folder` describes, or None if its faults leave nothing to go on."""
    source, ours = _read_as_written(folder, faults), project.BUNDLED / "raw" / folder.name
    if source is None or not ours.is_dir() or ours.samefile(folder):
        return source
    bundled = _read_as_written(ours, Faults(project.BUNDLED))
    return completed(source, bundled) if bundled and bundled.chain == source.chain else source
