"""The tested conditions, and what Table 6 implies at the nominal Reynolds numbers."""

import numpy as np
import pandas as pd

from cylheat.lineage.ledger import Ledger
from cylheat.sources.daryabeigi1986 import method
from cylheat.study import Study

SHROUD = ("radius_ratio_nominal", "ventilation_nominal")


def _describe_cylinder(study: Study, ledger: Ledger) -> None:
    ledger.label("fluid", study.source.fluid, "The fluid of the stream.")
    ledger.constant(diameter_m=study.source["diameter"])


def publish_bare(study: Study) -> None:
    """The bare cylinder at each nominal Reynolds number."""
    points = study["table5"].copy(re_nominal="re")
    points.label("record", pd.Series(dtype="str"), "Empty: the bare tests have no numbers.")
    _describe_cylinder(study, points)
    study.publish("conditions", points)


def publish_shrouded(study: Study) -> None:
    """Each shroud in each orientation in which it was tested."""
    source, tubes, angles = study.source, study["table2"], study["table4"]
    narrow, middle = source["three_angle_radius_ratio"], source["middle_angle"]
    pairs = tubes.rows.merge(angles.rows[["designation", "angle_deg"]], how="cross")
    tested = np.isclose(pairs["radius_ratio_nominal"], narrow.number) | ~np.isclose(
        pairs["angle_deg"], middle.number
    )
    tests = study.model(
        "shroud_tests",
        "Each shroud in each tested orientation",
        pairs[tested].rename(columns={"id": "shroud"}),
        columns={
            "shroud": (None, "The shroud's row of Table 2."),
            "designation": (None, "The orientation's letter in Table 4."),
        },
        equation="Table 2 by Table 4; only the narrowest shrouds were tested at the middle angle",
        constants=[narrow, middle],
    )
    copied = {name: name for name in ("ocr_line", "tube", *SHROUD, "ventilation")}
    tests.lookup(tubes, {"shroud": "id"}, **copied)
    tests.lookup(study["table1"], SHROUD[0], radius_ratio="radius_ratio")
    tests.lookup(angles, "designation", shroud_angle_deg="angle_deg")
    tests.label("record", tests["tube"].astype("str"), "The report's tube number, as text.")
    _describe_cylinder(study, tests)
    tests.inherit_doubt(tubes, "shroud").inherit_doubt(angles, ["designation"])
    tests.inherit_doubt(study["table1"], [SHROUD[0]])
    study.publish("conditions", tests)


def predict(study: Study) -> None:
    """The effective-diameter model for each shroud at each nominal Re. It is never published."""
    diameters, points = study["table6"], study["table5"]
    pairs = pd.merge(
        diameters["id"].rename("shroud"), points["id"].rename("point")[::-1], how="cross"
    )
    model = study.model(
        "shroud_model",
        "The effective-diameter model at the nominal Reynolds numbers; no measurements",
        pairs,
        columns={
            "shroud": (None, "The shroud's row of Table 6."),
            "point": (None, "The Reynolds number's row of Table 5."),
        },
        equation="Table 6 by Table 5",
    )
    copied = {name: name for name in (*SHROUD, "effective_diameter_ratio")}
    model.lookup(diameters, {"shroud": "id"}, **copied).lookup(points, {"point": "id"}, re="re")
    model.derive(
        "nu_model",
        method.morgan_nusselt,
        meaning="Nusselt number by the effective-diameter model; not measured",
        equation="Nu = C (Re D_eff / D)^n, with Morgan's constants",
        digits=4,
        re="re",
        diameter_ratio="effective_diameter_ratio",
    ).derive(
        "gain_pct",
        method.gain_pct,
        meaning="Gain in Nu over the bare cylinder, by the same model",
        equation="100 [Nu(Re D_eff / D) / Nu(Re) - 1]",
        unit="percent",
        digits=3,
        re="re",
        diameter_ratio="effective_diameter_ratio",
    )
    model.inherit_doubt(diameters, "shroud")
