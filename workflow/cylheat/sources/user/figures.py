"""One figure for each table of an added source."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from cylheat import correlations
from cylheat.correlations.forms import PR_AIR
from cylheat.fitting.reference_temperature import first_of, prepare
from cylheat.lineage.records import use
from cylheat.plots.drawing import Drawing
from cylheat.sources.user.analysis import own_power_law
from cylheat.sources.user.reduction import points_of
from cylheat.study import Study
from cylheat.userdata.compare import ranking
from cylheat.userdata.report import figures as drawn


def _drawing(study: Study, name: str) -> Drawing:
    source, ledger = study.source, points_of(study, name)
    rows = ledger.rows.assign(fluid=source.fluid)
    nu = "nu_corrected" if "nu_corrected" in rows else "nu_published"
    points = rows.filter(
        ["angle_deg", "quality", "re_uncertainty_pct", "nu_uncertainty_pct"]
    ).assign(
        re=first_of(rows, "re_published"),
        pr=first_of(rows, "pr_film", "pr").fillna(PR_AIR),
        nu=rows[nu],
        outlier=False,
    )
    columns = rows.filter(["angle_deg", "re_published", nu]).columns
    own = [drawn.Series(source.label, points, source.style.colour, source.style.marker)]
    if "angle_deg" in rows:
        laws = {law.name: law for law in correlations.published("local")}
        figure, title = drawn.local_figure(own, [], laws), "Local heat transfer"
        caption = "Local Nusselt numbers, with both sides of the cylinder folded onto one."
        caption += " Conduction round the wall is removed." * (nu == "nu_corrected")
    else:
        restated = prepare(rows)
        ranked = ranking.rank_mean(correlations.published("mean"), restated)
        closest = [correlations.get(each) for each in ranking.leading(ranked)]
        # The laws are drawn at the film temperature, so the points must stand there too.
        re_film, nu_film = restated.film["re"], restated.film["nu"]
        own = [replace(own[0], rows=points.assign(re=re_film, nu=nu_film))]
        scored = rows.assign(re_published=re_film, nu_published=nu_film)
        fitted = own_power_law(scored.loc[ledger.ok.index])
        whose = "your" if source.added else "measured"
        figure = drawn.mean_figure(own, [], restated, closest, fitted, whose)
        title = "Mean heat transfer"
        laws_too = ", and the closest published correlations" * bool(closest)
        caption = f"The points, their own power law{laws_too}."
        if not np.allclose(points[["re", "nu"]], restated.film[["re", "nu"]], equal_nan=True):
            columns = rows.filter([*columns, "re_film", "nu_film"]).columns
            caption += " Re and Nu are ours, at the film temperature, and not those given."
    if len(rows) > drawn.MOST_DRAWN:
        caption += f" At most {drawn.MOST_DRAWN:,} of the {len(rows):,} points are drawn."
    origin = study.tables[name].entry.printed_as
    uses = [use(ledger.name, rows, *columns)]
    return Drawing(name, figure, f"{caption} From {origin}.", uses=uses, title=title)


def figures(study: Study) -> Iterator[Drawing]:
    return (_drawing(study, name) for name in study.tables if len(study[name].rows))
