"""Find and read the JSON file in which the archive stores the fit of one of our own laws."""

import json
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from cylheat.errors import InputError
from cylheat.project import find_archive


def find(name: str, archive: str | os.PathLike[str] | None) -> Path | None:
    """The file of this name in the archive, or None if the archive lacks it.

    Parameters
    ----------
    name
        The file's name.
    archive
        The archive's folder, or None for the one that `cylheat.load` reads.

    Returns
    -------
    Its path, or None.

    Examples
    --------
    >>> find("cylheat_slip.json", None).name
    'cylheat_slip.json'
    """
    path = find_archive(archive) / name
    return path if path.is_file() else None


def read(path: Path, check: Callable[[dict[str, Any]], object]) -> dict[str, Any]:
    """The file's content, once `check` has found in it all that the law needs.

    Parameters
    ----------
    path
        The file.
    check
        A function of the content, which raises if something is missing.

    Returns
    -------
    The content. A damaged file raises InputError.

    Examples
    --------
    >>> read(find("cylheat_slip.json", None), len)["name"]
    'cylheat_slip'
    """
    try:
        fit: dict[str, Any] = json.loads(path.read_text(encoding="utf-8"))
        check(fit)
    except (OSError, ValueError, KeyError, TypeError, AttributeError) as error:
        raise InputError(
            f"{path} cannot be read: {error!r}. `cylheat build` makes it from Baldwin's data."
        ) from None
    return fit
