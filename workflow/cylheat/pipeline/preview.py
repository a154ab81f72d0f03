"""Run one source in memory and show what came of it: a quick look while working on a source."""

from pathlib import Path

import pandas as pd

from cylheat import project
from cylheat.archive.schemas import archive_schema, violations
from cylheat.archive.to_parquet import source_tables
from cylheat.pipeline import chain
from cylheat.study import Study

_SHOWN = {
    "checks": ["table", "check", "tolerance", "n_tested", "n_failed", "median_residual"],
    "claims": ["id", "published", "recomputed", "tolerance", "verdict"],
    "fits": ["fit", "parameter", "value", "standard_error", "n", "rms_pct", "cv_rms_pct"],
    "audit_power": ["table", "column", "status", "large_caught_pct", "untouched_flagged_pct"],
}


def _show(title: str, rows: pd.DataFrame) -> None:
    if len(rows):
        print(f"\n{title}\n{rows.to_string(index=False, max_colwidth=150)}")


def _show_study(study: Study, root: Path) -> None:
    for name, parts in source_tables(root, study).shared.items():
        schema = archive_schema(root, name)
        for part in parts:
            for violation in violations(part, schema):
                print(f"Schema fault in {name}: {violation}")
            if name in _SHOWN:
                _show(name, part.select(_SHOWN[name]).to_pandas())
    for name, table in study.tables.items():
        suspect = table.published.query("quality == 'suspect'")[["id", "quality_reason"]]
        _show(f"{name}: {len(suspect)} of {len(table.kept)} rows are suspect", suspect)


def preview(root: Path, source_id: str, figures: bool) -> None:
    """Show one source, or with `all` the comparison of them."""
    if source_id != project.ALL_SOURCES:
        study = chain.run_source(source_id, root=root)
        _show_study(study, root)
        if figures:
            chain.figures(study, root)
        return
    from cylheat.cross_source.analysis import compare

    studies = {}
    for name in project.source_ids(root):
        try:
            studies[name] = chain.run_source(name, until="correct", root=root)
        except Exception as error:
            print(f"Left out {name}: {error!r:.200}")
    comparison = compare(studies)
    for name, rows in comparison.tables.items():
        _show(name, rows)
    if figures:
        chain.comparison_figures(studies, comparison, root)
