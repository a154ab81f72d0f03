"""Values as strict JSON can hold them: a missing number, or one that is not finite, is null."""

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas as pd


def plain(value: Any) -> Any:
    """The value in Python's own types, through every list and dictionary.

    >>> plain({"nu": (1.5, float("nan"))})
    {'nu': [1.5, None]}
    """
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    if value is None or isinstance(value, int):
        return value
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if hasattr(value, "tolist"):
        return plain(value.tolist())
    return None if type(value).__name__ in ("NAType", "NaTType") else str(value)


def records(rows: "pd.DataFrame") -> list[dict[str, Any]]:
    """A table as a dictionary for each row. Much faster than `plain` on a long one."""
    rows = rows.replace([math.inf, -math.inf], math.nan)
    columns = [rows[name].to_numpy(object, na_value=None).tolist() for name in rows]
    names = list(rows)
    return [dict(zip(names, values, strict=True)) for values in zip(*columns, strict=True)]
