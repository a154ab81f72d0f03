"""Correlations for heat transfer from a cylinder in cross flow, each with its range and source.

>>> round(get("churchill_bernstein")(re=6071, pr=0.7), 2)
40.64
"""

import os
from collections.abc import Callable, Mapping
from typing import Any

from cylheat.correlations import (
    cooled,
    large,
    local,
    rarefied,
    shroud,
    slip,
    standards,
    unified,
    wires,
)
from cylheat.correlations.correlation import Correlation, Kind, Reference
from cylheat.correlations.custom import from_function
from cylheat.correlations.ranges import RangeError, RangeWarning
from cylheat.errors import InputError
from cylheat.notes import Note
from cylheat.project import find_archive

__all__ = [
    "Correlation",
    "Kind",
    "RangeError",
    "RangeWarning",
    "archived_mean_laws",
    "as_correlation",
    "from_function",
    "get",
    "mean_laws",
    "names",
    "published",
    "select",
]

_REGISTRY = {
    correlation.name: correlation
    for module in (standards, wires, cooled, large, local, shroud, rarefied)
    for correlation in module.CORRELATIONS
}


def get(name: str, archive: str | os.PathLike[str] | None = None) -> Correlation:
    """Look up one correlation.

    Parameters
    ----------
    name
        One of `names`.
    archive
        The archive that holds the constants of `cylheat_unified` and `cylheat_slip`. By default,
        the one that `cylheat.load` reads.

    Returns
    -------
    The correlation. Call it with keywords such as `re` and `pr`.

    Examples
    --------
    >>> round(get("cylheat_unified")(re=6071, pr=0.7), 1)
    40.6
    """
    if name == slip.NAME:
        return slip.with_constants(slip.read_fit(find_archive(archive)))
    if name == unified.NAME:
        return unified.with_constants(unified.read_fit(archive))
    if name in _REGISTRY:
        return _REGISTRY[name]
    from difflib import get_close_matches

    near = get_close_matches(str(name).lower(), names())
    hint = f"Did you mean {' or '.join(near)}?" if near else f"Known: {', '.join(names())}."
    raise InputError(Note("laws.no_such_law", name=name, hint=hint))


def as_correlation(
    law: str | Correlation | Callable[..., Any],
    archive: str | os.PathLike[str] | None = None,
    reference: Reference | None = None,
) -> Correlation:
    """Take a law in any of the forms that `predict` and `score` accept.

    Parameters
    ----------
    law
        A name for `get`, a correlation, or a function for `from_function`.
    archive
        As for `get`.
    reference
        The temperature of a function's properties: "film", the default, or "fluid". A correlation
        has its own, and another is refused.

    Returns
    -------
    The correlation.

    Examples
    --------
    >>> as_correlation(lambda re: re**0.5)(re=4), as_correlation("zukauskas").reference
    (2.0, 'fluid')
    """
    found = get(law, archive) if isinstance(law, str) else law
    if not isinstance(found, Correlation):
        return from_function(found, reference=reference or "film")
    if reference not in (None, found.reference):
        raise InputError(
            Note("laws.fixed_reference", law=found.name, own=found.reference, given=reference)
        )
    return found


def published(kind: Kind | None = None) -> list[Correlation]:
    """List the correlations of other authors. Unlike `select`, this reads no file.

    Parameters
    ----------
    kind
        "mean", "local", "factor", "shroud" or "free_molecule". By default, all kinds.

    Returns
    -------
    The correlations, in the order of their names.

    Examples
    --------
    >>> [law.name for law in published("free_molecule")]
    ['free_molecule']
    """
    return [each for _, each in sorted(_REGISTRY.items()) if kind in (None, each.kind)]


def mean_laws(
    slip_fit: Mapping[str, Any] | None, unified_fit: Mapping[str, Any] | None = None
) -> list[Correlation]:
    """List the correlations of a mean Nu, with our own two built from the fits that are given.

    Parameters
    ----------
    slip_fit, unified_fit
        The content of `cylheat_slip.json` and of `cylheat_unified.json`. None leaves that law out.

    Returns
    -------
    The correlations, in the order of their names.

    Examples
    --------
    >>> mean_laws(None) == published("mean")
    True
    """
    own = [slip.with_constants(slip_fit)] if slip_fit else []
    own += [unified.with_constants(unified_fit)] if unified_fit else []
    return sorted([*published("mean"), *own], key=lambda each: each.name)


def archived_mean_laws(archive: str | os.PathLike[str] | None = None) -> list[Correlation]:
    """List the correlations of a mean Nu, with our own two as one archive holds them.

    Parameters
    ----------
    archive
        The archive's folder. By default, the one that `cylheat.load` reads.

    Returns
    -------
    The correlations, in the order of their names.

    Examples
    --------
    >>> "cylheat_unified" in [law.name for law in archived_mean_laws()]
    True
    """
    return mean_laws(slip.fit_if_archived(find_archive(archive)), unified.read_fit(archive))


def names(kind: Kind | None = None) -> list[str]:
    """List the names that `get` knows.

    Parameters
    ----------
    kind
        As for `published`. By default, all kinds.

    Returns
    -------
    The names, in alphabetical order.

    Examples
    --------
    >>> "zukauskas" in names("mean")
    True
    """
    own = [slip.NAME, unified.NAME] if slip.is_archived() else [unified.NAME]
    return sorted((own if kind in (None, "mean") else []) + [law.name for law in published(kind)])


def select(kind: Kind | None = None) -> list[Correlation]:
    """List the correlations, our own included.

    Parameters
    ----------
    kind
        As for `published`. By default, all kinds.

    Returns
    -------
    The correlations, in the order of their names.

    Examples
    --------
    >>> {law.kind for law in select("local")}
    {'local'}
    """
    return [get(name) for name in names(kind)]
