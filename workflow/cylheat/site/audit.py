"""The tables `audit_power` and `checks`, gathered by printed table."""

from collections import Counter, defaultdict

from cylheat.archive.reader import Archive
from cylheat.site.sources import Row

_SHARES = {
    "caught_pct": ("n_caught", "n_planted"),
    "large_caught_pct": ("n_large_caught", "n_large"),
    "untouched_flagged_pct": ("n_untouched_flagged", "n_untouched"),
}


def pooled(columns: list[Row]) -> Row:
    """The counts of several columns added up, and the shares that follow from them."""
    total: Row = {}
    for share, (part, whole) in _SHARES.items():
        total |= {name: sum(column[name] or 0 for column in columns) for name in (part, whole)}
        total[share] = 100 * total[part] / total[whole] if total[whole] else None
    return total


def audited_tables(archive: Archive, lists: dict[str, list[Row]]) -> list[Row]:
    """Each table that has checks or planted misreads, with its checked columns pooled."""
    found: dict[tuple[str, str], Row] = defaultdict(lambda: {"audit_power": [], "checks": []})
    for name in ("audit_power", "checks"):
        for row in lists[name]:
            found[row["source"], row["table"]][name].append(row)
    return [
        {
            "source": source,
            "table": table,
            "title": archive.resources[f"tables/{source}/{table}"]["title"],
            "fields": archive.resources[f"tables/{source}/{table}"]["fields"],
            "columns": rows["audit_power"],
            "checks": rows["checks"],
            "statuses": Counter(column["status"] for column in rows["audit_power"]),
            "pooled": pooled([c for c in rows["audit_power"] if c["status"] == "checked"]),
        }
        for (source, table), rows in found.items()
    ]
