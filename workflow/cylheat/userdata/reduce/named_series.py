"""Series that the user names, by pointing one quantity at several columns."""

from collections.abc import Sequence
from dataclasses import replace

from cylheat.errors import InputError
from cylheat.inputs.registry import AVERAGED, HEAT
from cylheat.spreadsheets.series import as_series
from cylheat.spreadsheets.sheets import Sheet
from cylheat.userdata.reduce.mapping import place_of
from cylheat.userdata.reduce.options import Options, is_scoped, quantity_named
from cylheat.userdata.reduce.titles import stated_in

#: A series needs its own column of one of these.
_MEASURED = HEAT | {"t_surface", "delta_t"}


def _repeated(columns: Sequence[str]) -> dict[str, list[str]]:
    """For each quantity that has several, the texts of its --column flags."""
    flags: dict[str, list[str]] = {}
    for text in dict.fromkeys(columns):
        name, _, wanted = (part.strip() for part in text.partition("="))
        if wanted and wanted.lower() != "none" and name != "record" and not is_scoped(text):
            flags.setdefault(quantity_named(name, f"--column {text}").name, []).append(text)
    return {name: texts for name, texts in flags.items() if len(texts) > 1}


def _places(sheet: Sheet, texts: Sequence[str]) -> list[int]:
    return [place_of(sheet, f"--column {t}", t.partition("=")[2].strip()) for t in texts]


def _are_thermocouples(sheet: Sheet, texts: Sequence[str]) -> bool:
    """Temperatures are averaged, unless each header states a speed or a heating of its own."""
    try:
        stated = [stated_in(sheet.names[place]) for place in _places(sheet, texts)]
    except InputError:  # this table may have a --column of its own
        return True
    conditions = {tuple((name, given.si) for name, given in each.items()) for each in stated}
    return not all(stated) or len(conditions) < len(texts)


def split(sheet: Sheet, options: Options) -> list[tuple[Sheet, Options]]:
    """Each series with the options that are its own, or else the sheet and the options."""
    found = {
        name: texts
        for name, texts in _repeated(options.columns).items()
        if name not in AVERAGED or not _are_thermocouples(sheet, texts)
    }
    repeated = list(found.values())
    if not _MEASURED & found.keys() or len({*map(len, repeated)}) > 1 or not sheet.names:
        return [(sheet, options)]
    groups = [sorted(group) for group in zip(*(_places(sheet, t) for t in repeated), strict=True)]
    common = [text for text in options.columns if not any(text in texts for texts in repeated)]
    return [
        (series, replace(options, columns=[*common, *own]))
        for series, own in zip(as_series(sheet, groups), zip(*repeated, strict=True), strict=True)
    ]
