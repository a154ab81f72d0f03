"""The texts that travel with an archive: its README, and the caveat."""

from cylheat.archive.metadata import own_schema
from cylheat.archive.schemas import Descriptor
from cylheat.markdown import escape, table

CAVEAT = (
    "The reports' tables are model-transcribed from OCR text and are not checked against page "
    "images, except where a row says so. The measurements are the work of the reports' authors: "
    "cite them."
)
_README = """# {title}

Version {version} of {released}, in archive format {format_version}.
This compilation is licensed CC BY 4.0; the reports themselves are not.

{caveat} `references.bib` has the entries.

{readers}If you have the pages, you can confirm, correct and complete the tables.
`wanted` tells where a look helps most. CONTRIBUTING.md, in this archive's repository, tells how.

## Open it

```python
import pandas; rows = pandas.read_parquet("measurements.parquet")
import polars; rows = polars.read_parquet("measurements.parquet")
import duckdb; rows = duckdb.sql("select * from 'measurements.parquet' where quality = 'ok'").df()
```

Keep the rows with `quality = 'ok'` for fits. Use `re_film` and `nu_film` to compare sources:
each report's published numbers follow its own convention.
Each file holds `units`, `citation` and `format_version` in its Parquet metadata.
`sha256sum -c SHA256SUMS` checks the files.

## Three layers

| folder | holds | an empty cell is |
|---|---|---|
| `as_read/<source>/` | each cell as the OCR or a lost row's reader has it | blank or lost |
| `tables/<source>/` | with errata and readings, in printed units | the same, or unreadable |
| `recomputed/<source>/` | each step of the reduction; see `lineage` | a value that lacks an input |

`datapackage.json` describes every column of those files, with its unit. The tables below span the
sources. A unit of 1 marks a dimensionless number.
"""


def _columns(resource: Descriptor) -> str:
    lines = [
        f"| `{f['name']}` | {f['type']} | {escape(f.get('unit', ''))} | {nulls} | {meaning} |"
        for f in own_schema(resource["schema"])["fields"]
        for nulls in ["no" if f.get("constraints", {}).get("required") else "yes"]
        for meaning in [f.get("description", "").replace("|", "\\|")]
    ]
    head = table(["column", "type", "unit", "can be empty", "meaning"], [])
    title = f"## {resource['path']}\n\n{resource['rows']:,} rows. Each is: {resource['title']}"
    return "\n".join([title, "", head, *lines, ""])


def readme(package: Descriptor) -> str:
    names = "; ".join(escape(person["title"]) for person in package.get("contributors", []))
    readers = f"Read from the pages by: {names}.\n\n" if names else ""
    start = _README.format(caveat=CAVEAT, readers=readers, **package)
    shared = [resource for resource in package["resources"] if "/" not in resource["name"]]
    return "\n".join([start, *map(_columns, shared)])
