"""The one curve of Figure 10 that survives, as the input of Appendix B's program.

The authors read its values from Schmidt and Wenner's plot. They are no measurements of theirs.
"""

import numpy as np
import pandas as pd

from cylheat.physics.dimensionless import nusselt_number
from cylheat.sources.daryabeigi1986 import method
from cylheat.study import Study
from cylheat.tables.source import in_si

ANGLES_DEG = range(0, 181, 30)


def add_figure10(study: Study) -> None:
    """Add the frame `figure10`."""
    source = study.source
    cells = [source[f"h_at_{angle}"] for angle in ANGLES_DEG]
    air, room = method.property_fit(source, "conductivity"), source["stream_temperature"]
    h, k = (
        np.array([cell.si for cell in cells]),
        method.air_property(room.si, room.si, **in_si(air)),
    )
    study.model(
        "figure10",
        "Schmidt and Wenner's local Nu at Re 39,800, from the listing of Appendix B",
        pd.DataFrame(
            {
                "re": source["figure10_re"].si,
                "angle_deg": ANGLES_DEG,
                "h_w_m2k": h,
                "nu": nusselt_number(h, source["diameter"].si, k),
                "reading": ["legible" if c.origin == "printed" else "damaged" for c in cells],
            }
        ),
        columns={
            "re": ("1", "Reynolds number of the curve"),
            "angle_deg": ("degree", "Angle from the front stagnation line"),
            "h_w_m2k": ("W/(m**2*K)", "Local coefficient in the listing"),
            "nu": ("1", "Local Nusselt number, for the test cylinder in room air"),
            "reading": (None, "legible, or damaged where the value is our reading of the OCR"),
        },
        equation="Nu = h D / k, with k by equation 22",
        constants=[*cells, source["figure10_re"], source["diameter"], room, *air.values()],
        digits=3,
    )
