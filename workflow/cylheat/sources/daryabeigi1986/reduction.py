"""The source's stages. They publish its conditions; `points` takes what was only plotted."""

from cylheat.sources.daryabeigi1986 import conduction, corrections, local, shrouds
from cylheat.study import Study


def properties(study: Study) -> None:
    sizes = study["table1"].to_si(outer_diameter_m="outer_diameter_mm")
    study["table6"].to_si(effective_diameter_m="effective_diameter_mm").lookup(
        sizes, "radius_ratio_nominal", outer_diameter_m="outer_diameter_m"
    )
    corrections.with_nominal_state(study["table5"], study.source)


def correct(study: Study) -> None:
    source, points = study.source, study["table5"]
    corrections.with_radiation(points, source)
    corrections.with_buoyancy(points, source)
    corrections.with_uncertainty(points, source)
    corrections.with_blockage(study["table1"], source)
    shrouds.publish_bare(study)
    shrouds.publish_shrouded(study)
    shrouds.predict(study)
    conduction.model_along(study)
    conduction.model_around(study)
    local.add_figure10(study)
