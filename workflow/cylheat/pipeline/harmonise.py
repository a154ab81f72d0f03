"""Put every source's mean Nusselt numbers on one convention, so that they can be compared.

The convention: CoolProp properties at the film temperature and the stream's static pressure,
end loss removed, no temperature-jump correction. A source supplies h on those terms.
"""

import numpy as np

from cylheat.film_columns import with_modern_columns
from cylheat.lineage.ledger import Ledger
from cylheat.physics.arrays import Array
from cylheat.study import Study


def combined_uncertainty(nu: Array, **components: Array) -> Array:
    return nu * np.sqrt(sum(np.square(relative) for relative in components.values()))


def combined_re_uncertainty(re: Array, **components: Array) -> Array:
    return combined_uncertainty(re, **components)


def _with_uncertainty(study: Study, ledger: Ledger) -> None:
    own = [component for component in study.components if component.frame == ledger.name]
    for suffix, scope in (("", None), ("_random", "random"), ("_common", "common")):
        parts = {c.name: c.column for c in own if c.of == "nu" and scope in (None, c.scope)}
        if parts:
            ledger.derive(
                f"u_nu_film{suffix}",
                combined_uncertainty,
                meaning=f"Standard uncertainty of nu_film: its {scope or 'combined'} part",
                equation="u = Nu sqrt(sum of the squared relative components)",
                unit="1",
                digits=3,
                nu="nu_film",
                **parts,
            )
    if (parts := {c.name: c.column for c in own if c.of == "re"}) and "re_film" in ledger:
        ledger.derive(
            "u_re_film",
            combined_re_uncertainty,
            meaning="Standard uncertainty of re_film",
            equation="u = Re sqrt(sum of the squared relative components)",
            unit="1",
            digits=3,
            re="re_film",
            **parts,
        )


def harmonise(study: Study) -> None:
    """Add the modern columns to each frame of measurements, as far as its inputs allow."""
    means = ("measurements", "shroud_measurements")
    for name in dict.fromkeys(p.frame for p in study.publications if p.table in means):
        ledger = study[name]
        fluid = None if "fluid" in ledger else study.source.fluid
        if fluid:
            ledger.label("fluid", fluid, "The fluid of the stream.")
        with_modern_columns(ledger, fluid)
        if "nu_film" in ledger:
            _with_uncertainty(study, ledger)
