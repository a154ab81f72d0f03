"""The blocks that list what cylheat knows: its laws, quantities and units."""

from collections.abc import Iterable

from cylheat import correlations
from cylheat.inputs.registry import QUANTITIES
from cylheat.units.spellings import usual_spellings
from scripts.manual import table

_GIVES: dict[correlations.Kind, str] = {
    "mean": "",
    "free_molecule": "",
    "local": "local Nu",
    "factor": "a factor for turbulence",
    "shroud": "in a shroud",
}


def _registry() -> str:
    """One row for the laws that share a kind, a medium and a range."""
    alike: dict[tuple[str, str, str], list[str]] = {}
    for kind, gives in _GIVES.items():
        for law in correlations.select(kind):
            name = f"`{law.name}`" if law.quoted_in else f"**`{law.name}`**"
            alike.setdefault((gives, law.medium, law.range_text), []).append(name)
    rows = [
        (", ".join(names) + (f" ({gives})" if gives else ""), medium, span)
        for (gives, medium, span), names in alike.items()
    ]
    return table(("law of the mean Nu, unless stated", "fluid", "range"), rows)


def _as_code(words: Iterable[str]) -> str:
    return ", ".join(f"`{word.strip()}`" for word in words if word)


def _quantities() -> str:
    """Those that a header can name. `--help` describes the flags."""
    rows = [
        (f"`{name}`", _as_code(quantity.typical_headers.split(";")))
        for name, quantity in QUANTITIES.items()
        if quantity.typical_headers
    ]
    return table(("Quantity", "Headers like"), rows)


def _units() -> str:
    kinds = {"head": "pressure difference", "difference": "temperature difference"}
    rows = [
        (kinds.get(dimension, dimension.replace("_", " ")), _as_code(usual_spellings(dimension)))
        for dimension in dict.fromkeys(quantity.dimension for quantity in QUANTITIES.values())
        if dimension != "number"
    ]
    return table(("Kind", "Units"), rows)


BLOCKS = {
    "quantities": _quantities,
    "registry": _registry,
    "units": _units,
}
