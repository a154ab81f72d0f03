"""A fluid by its name."""

from dataclasses import dataclass

from cylheat.physics import fluids
from cylheat.physics.fluids import Properties


@dataclass(frozen=True)
class Fluid:
    name: str

    @property
    def is_air(self) -> bool:
        return self.name == "air"

    def at(self, t_k: float, p_pa: float) -> Properties:
        return fluids.properties(self.name, t_k, p_pa)


def parse_fluid(text: str) -> Fluid:
    return Fluid(fluids.canonical_name(text))
