"""Write a comparison into a folder: the overlay, the reduced table and a one-page report."""

import warnings
from collections.abc import Sequence
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.csv
from matplotlib.figure import Figure

from cylheat.correlations import unified
from cylheat.files import saving_into
from cylheat.plots.drawing import save
from cylheat.spreadsheets.export import as_text
from cylheat.userdata.compare.profiles import with_shapes
from cylheat.userdata.compare.ranking import leading
from cylheat.userdata.compare.result import Comparison
from cylheat.userdata.report import figures, page

FILES = ("report.html", "overlay.png", "overlay.svg", "reduced.csv", "left_out.csv")


def _figure(result: Comparison) -> tuple[Figure, str]:
    own, archived = figures.own_series(result.points), figures.archive_series(result.archived)
    most = figures.MOST_DRAWN
    more = f" At most {most:,} points of a table are drawn." * any(len(s.rows) > most for s in own)
    if any(name.endswith("_uncertainty_pct") for name in result.details):
        more += " The bars are your stated uncertainties, carried through the reduction"
        many = any(len(series.rows) > figures.MOST_BARS for series in own)
        more += f"; a table of over {figures.MOST_BARS:,} points has none." if many else "."
    if result.points["nu"].isna().any():
        shapes = figures.archive_series(with_shapes(result.archived))
        caption = "The shape of your profiles over the archive's, with both sides folded onto one."
        return figures.shape_figure(own, shapes), caption + more
    if result.reference_points is None:
        kinds = {table.archive_values for table in result.tables} - {None}
        caption = (
            "Your local Nusselt numbers over the archive's, with both sides of the cylinder folded "
            "onto one. The archive's tubes are "
            f"{'un' * (kinds == {'uncorrected'})}corrected for wall conduction."
        )
        return figures.local_figure(own, archived, result.laws), caption + more
    unsure = [unified.NAME] if result.plausible is False else []
    laws = [result.laws[name] for name in (leading(result.ranking) if result.plausible else unsure)]
    fitted = result.power_law_without_outliers or result.power_law
    lines = "the closest correlations, each" if result.plausible else "what their conditions give,"
    caption = "Your points over the archive's nearby measurements (pale)" + (
        f" and {lines} within its range and at your median conditions. Below, + means that the "
        "law lies above your Nu."
        if laws
        else ". No law applies to them."
    )
    if fitted:
        without = ", without the outliers" * bool(result.power_law_without_outliers)
        caption += f" The dotted line is your power law{without}."
    return figures.mean_figure(own, archived, result.reference_points, laws, fitted), caption + more


def _write_csv(rows: pd.DataFrame, path: Path) -> None:
    """Arrow writes a million rows in a tenth of the time that pandas takes."""
    texts = rows.select_dtypes("str").astype("category")
    safe = {name: texts[name].map(as_text, na_action="ignore").astype("str") for name in texts}
    pyarrow.csv.write_csv(pa.Table.from_pandas(rows.assign(**safe), preserve_index=False), path)


def _write_files(result: Comparison, folder: Path) -> None:
    figure, caption = _figure(result)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # a file's name, in another script
        save(figure, folder / "overlay")
    html = page.as_html(result, (folder / "overlay.png").read_bytes(), caption)
    (folder / "report.html").write_text(html, encoding="utf-8")
    _write_csv(result.points, folder / "reduced.csv")
    _write_csv(result.skipped.drop(columns="code"), folder / "left_out.csv")


def write(result: Comparison, folder: Path, keep: Sequence[Path] = ()) -> list[Path]:
    """Write `FILES`, each of them whole. The files in `keep` are never overwritten."""
    with saving_into(folder, FILES, inputs=keep) as scratch:
        _write_files(result, scratch)
    return [folder / name for name in FILES]
