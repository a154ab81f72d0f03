"""Write a comparison into a folder: the overlay, the reduced table and a one-page report."""

import base64
import tempfile
import warnings
from collections.abc import Sequence
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.csv
from jinja2 import Environment, FileSystemLoader
from matplotlib.figure import Figure

from cylheat.errors import InputError
from cylheat.plots.drawing import save
from cylheat.tabular.export import as_text
from cylheat.userdata.compare.ranking import leading
from cylheat.userdata.compare.result import Comparison
from cylheat.userdata.report import figures, summary

FILES = ("report.html", "overlay.png", "overlay.svg", "reduced.csv", "left_out.csv")
_LEFT_OUT_SHOWN = 20


def _figure(result: Comparison) -> tuple[Figure, str]:
    own, archived = figures.own_series(result.points), figures.archive_series(result.archived)
    most = figures.MOST_DRAWN
    thin = f" At most {most:,} points of a table are drawn." * any(len(s.rows) > most for s in own)
    if result.footing is None:
        caption = (
            "Your local Nusselt numbers over the archive's, with both sides of the cylinder folded "
            "onto one. The archive's are free of wall conduction where that could be removed."
        )
        return figures.local_figure(own, archived, result.laws), caption + thin
    laws = [result.laws[name] for name in leading(result.ranking)]
    fitted = result.power_law_without_outliers or result.power_law
    caption = (
        "Your points over the archive's nearby measurements (pale) and the closest correlations, "
        "each within its range and at your median conditions. The dotted line is your power law"
        f"{', without the outliers' * bool(result.power_law_without_outliers)}."
    )
    return figures.mean_figure(own, archived, result.footing, laws, fitted), caption + thin


def _page(result: Comparison, picture: bytes, caption: str) -> str:
    sections = list(summary.sections(result))
    left = [
        line
        for table in result.tables
        for rows in [result.skipped[result.skipped["table"] == table.name]]
        for line in summary.left_out(table.name, table.row_word, rows, _LEFT_OUT_SHOWN)
    ]
    if left:
        sections.append(summary.Section("Rows left out", left))
    pages = Environment(loader=FileSystemLoader(Path(__file__).parent), autoescape=True)
    pages.filters["text"] = summary.one_line
    return pages.get_template("report.html").render(
        title=", ".join(table.name for table in result.tables),
        verdict=summary.verdict(result),
        picture=base64.b64encode(picture).decode(),
        caption=caption,
        sections=sections,
    )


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
    page = _page(result, (folder / "overlay.png").read_bytes(), caption)
    (folder / "report.html").write_text(page, encoding="utf-8")
    _write_csv(result.points, folder / "reduced.csv")
    _write_csv(result.skipped, folder / "left_out.csv")


def write(result: Comparison, folder: Path, keep: Sequence[Path] = ()) -> list[Path]:
    """Write `FILES`, each of them whole. The files in `keep` are never overwritten."""
    paths = [folder / name for name in FILES]
    for path in paths:
        if path.exists() and any(path.samefile(kept) for kept in keep):
            raise InputError(f"--out {folder} would overwrite {path}. Name another folder.")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".", dir=folder) as scratch:
            _write_files(result, Path(scratch))
            for path in paths:
                Path(scratch, path.name).replace(path)
    except OSError as error:
        cause = "it is a file" if folder.is_file() else error.strerror
        raise InputError(f"The folder {folder} cannot be written: {cause}.") from None
    return paths
