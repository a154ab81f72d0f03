"""The error that a user can mend."""

from collections.abc import Iterable
from typing import Any


class Coded(Exception):
    """An error or a warning. A message that is a `Note` gives it a `code` and `values`."""

    @property
    def note(self) -> str:
        """The message as it was given. `str(error)` is its text alone."""
        return self.args[0] if self.args else ""

    @property
    def code(self) -> str | None:
        return getattr(self.note, "code", None)

    @property
    def values(self) -> dict[str, Any]:
        return getattr(self.note, "values", {})


class InputError(Coded, ValueError):
    """Bad input. The message says where, what, and what to do; commands print it and exit 2.

    Attributes
    ----------
    code, values
        What a program can branch on, since the wording may change. A fault at some place has the
        code ``"reading.at"``, and `values["fault"]` has a `code` of its own. A fault of the build,
        or of an archive, has the code None.

    Examples
    --------
    >>> import cylheat
    >>> try:
    ...     cylheat.compare("lost.csv")
    ... except cylheat.InputError as error:
    ...     print(error.code, error.values["path"])
    files.unreadable lost.csv
    """


def suggestion(wrong: str, names: Iterable[str]) -> str:
    """A question that offers the names nearest to a wrong one, or nothing if none is near.

    >>> suggestion("Measurments", ["measurements", "errata"])
    'Did you mean measurements?'
    """
    from difflib import get_close_matches

    known, wanted = list(names), wrong.lower()
    holding = [name for name in known if len(wanted) > 2 and wanted in name.lower()]
    near = list(dict.fromkeys(get_close_matches(wanted, known, cutoff=0.7) + holding))
    return f"Did you mean {' or '.join(near[:4])}?" if near else ""
