"""The three kinds of property model: reference equations, fits to liquids, and kinetic theory."""

import math
import os
import sys
from abc import ABC, abstractmethod
from functools import cache, lru_cache
from types import ModuleType

import numpy as np

from cylheat.errors import InputError, suggestion
from cylheat.notes import Note
from cylheat.physics import kinetic_theory
from cylheat.physics._fluid_names import (
    LIQUID_PREFIX,
    MIXTURE_HINT,
    liquid_and_fraction,
    mole_fractions,
    plain_name,
)
from cylheat.physics.arrays import Array
from cylheat.physics.compressible import AIR_GAS_CONSTANT

_ROOM_K = 300.0
#: CoolProp's water ends at its triple point. At 0 °C it takes the properties that it has there.
_WATER_TRIPLE_K, _ICE_POINT_K = 273.16, 273.15 - 1e-9
_NO_BOILING = (math.nan, math.nan)
#: The fits to liquids do not depend on the pressure. This one is above every vapour pressure.
_HIGH_PRESSURE_PA = 1e9
#: Longer lists of states are not remembered, which bounds the memory.
_REMEMBERED_STATES = 100_000


class OutOfRangeError(InputError):
    """A state lies outside the range of a property model."""


@cache
def coolprop() -> ModuleType:
    """Import CoolProp without its saturation tables, which take seconds to load.

    It announces that on standard output, which belongs to a command's results.
    """
    os.environ.setdefault("COOLPROP_DISABLE_SUPERANCILLARIES_ENTIRELY", "1")
    sys.stdout.flush()
    kept, nowhere = os.dup(1), os.open(os.devnull, os.O_WRONLY)
    try:
        os.dup2(nowhere, 1)
        from CoolProp import CoolProp
    finally:
        os.dup2(kept, 1)
        os.close(kept)
        os.close(nowhere)
    return CoolProp


def _listed(key: str) -> list[str]:
    return list(coolprop().get_global_param_string(key).split(","))


class Model(ABC):
    """A fluid's range, its properties and the temperatures at which it boils. All is SI."""

    name: str
    t_min: float
    t_max: float
    p_max: float
    origin = "CoolProp's range"
    #: Of a pure fluid; NaN for the others.
    t_critical = p_critical = math.nan
    #: A fluid much thinner than this is a gas, and one much denser a liquid.
    density_critical: float

    def ideal_gas(self) -> tuple[float, float]:
        """The specific gas constant, and gamma of the thin gas at 300 K. A liquid gets air's."""
        return AIR_GAS_CONSTANT, 1.4

    @abstractmethod
    def states(self, t: Array, p: Array) -> Array:
        """For each state a row: density, viscosity, conductivity, cp, speed of sound, gamma."""

    @abstractmethod
    def saturation(self, p: float) -> tuple[float, float]:
        """The bubble and dew temperatures; NaN where the fluid does not boil within its range."""


class _FromCoolProp(Model):
    @abstractmethod
    def _state(self, t: float, p: float) -> tuple[float, ...]: ...

    def _row(self, t: float, p: float) -> tuple[float, ...]:
        try:
            return self._state(t, p)
        except ValueError as error:
            raise OutOfRangeError(
                Note("laws.no_properties", fluid=self.name, t_k=t, p_pa=p, cause=str(error))
            ) from None

    def states(self, t: Array, p: Array) -> Array:
        states, repeats = np.unique(t + 1j * p, return_inverse=True)
        rows = _rows if len(states) > _REMEMBERED_STATES else _remembered_rows
        return rows(self, states.tobytes())[repeats]


def _rows(fluid: _FromCoolProp, packed: bytes) -> Array:
    """The properties at states that are packed as the complex numbers T + i p."""
    states = np.frombuffer(packed, complex)
    rows = (fluid._row(state.real, state.imag) for state in states)
    return np.fromiter(rows, dtype=(np.float64, 6), count=len(states))


#: The steps of one reduction ask again and again for the stream's, the film's and the surface's.
_remembered_rows = lru_cache(maxsize=4)(_rows)


class PureFluid(_FromCoolProp):
    """A fluid with a reference equation of state, or air."""

    def __init__(self, name: str) -> None:
        try:
            self._fluid = fluid = coolprop().AbstractState("HEOS", name)
        except ValueError:
            liquids = [LIQUID_PREFIX + each for each in _listed("incompressible_list_pure")]
            hint = suggestion(name, _listed("fluids_list") + liquids) or (
                f"Name an oil or a brine as CoolProp does: {LIQUID_PREFIX}T66,"
                f" {LIQUID_PREFIX}MEG-30%. {MIXTURE_HINT}"
            )
            raise InputError(Note("laws.no_such_fluid", name=name, hint=hint)) from None
        if len(fluid.fluid_names()) > 1:
            raise InputError(Note("laws.unsafe_mixture", name=name))
        self.name = name
        self.t_min, self.t_max, self.p_max = fluid.Tmin(), fluid.Tmax(), fluid.pmax()
        self._t_triple = self.t_min
        if math.isclose(self.t_min, _WATER_TRIPLE_K):
            self.t_min = _ICE_POINT_K
        self.t_critical, self.p_critical = fluid.T_critical(), fluid.p_critical()
        self.density_critical = fluid.rhomass_critical()

    def ideal_gas(self) -> tuple[float, float]:
        if self.name == "air":
            return super().ideal_gas()
        gas_constant = kinetic_theory.GAS_CONSTANT / self._fluid.molar_mass()
        self._fluid.update(coolprop().DmassT_INPUTS, 1e-12, max(_ROOM_K, self.t_min))
        cp = self._fluid.cp0mass()
        return gas_constant, cp / (cp - gas_constant)

    def _state(self, t: float, p: float) -> tuple[float, ...]:
        fluid = self._fluid
        fluid.update(coolprop().PT_INPUTS, p, max(t, self._t_triple))
        cp = fluid.cpmass()
        transport = fluid.viscosity(), fluid.conductivity()
        return fluid.rhomass(), *transport, cp, fluid.speed_sound(), cp / fluid.cvmass()

    @property
    def p_triple(self) -> float:
        return float(self._fluid.trivial_keyed_output(coolprop().iP_triple))

    def _saturated(self, p: float, quality: int) -> float:
        try:
            self._fluid.update(coolprop().PQ_INPUTS, p, quality)
        except ValueError as error:
            if p > 0.99 * self.p_critical:  # the solver fails where the two phases become one
                return self.t_critical
            raise OutOfRangeError(
                Note("laws.no_boiling_point", fluid=self.name, p_pa=p, cause=str(error))
            ) from None
        return float(self._fluid.T())

    def saturation(self, p: float) -> tuple[float, float]:
        if not self.p_triple < p < self.p_critical:
            return _NO_BOILING
        return self._saturated(p, 0), self._saturated(p, 1)


class Liquid(_FromCoolProp):
    """An oil, a brine or a molten metal. It counts as incompressible: sound is infinitely fast."""

    p_max, density_critical = _HIGH_PRESSURE_PA, 1.0

    def __init__(self, given: str, fraction: float | None) -> None:
        solutions = _listed("incompressible_list_solution")
        known = {name.lower(): name for name in _listed("incompressible_list_pure") + solutions}
        if given.lower() == "air":
            raise InputError(Note("laws.incompressible_air", prefix=LIQUID_PREFIX))
        if given.lower() not in known:
            raise InputError(
                Note(
                    "laws.no_such_fluid", name=LIQUID_PREFIX + given, hint=suggestion(given, known)
                )
            )
        name = known[given.lower()]
        self.name, self._aqueous = LIQUID_PREFIX + name, name in solutions
        self._fluid = coolprop().AbstractState("INCOMP", name)
        self.t_min, self.t_max = self._fluid.Tmin(), self._fluid.Tmax()
        if self._aqueous:
            self._dissolve(fraction)
        elif fraction is not None:
            raise InputError(Note("laws.no_solution", fluid=self.name))

    def _dissolve(self, fraction: float | None) -> None:
        fluid, library = self._fluid, coolprop()
        low, high = (fluid.keyed_output(k) for k in (library.ifraction_min, library.ifraction_max))
        by_volume = fluid.using_volu_fractions()
        if fraction is None or not low <= fraction <= high:
            raise InputError(
                Note(
                    "laws.needs_concentration",
                    fluid=self.name,
                    low_pct=100 * low,
                    high_pct=100 * high,
                    by="volume" if by_volume else "mass",
                    example_pct=50 * (low + high),
                )
            )
        (fluid.set_volu_fractions if by_volume else fluid.set_mass_fractions)([fraction])
        self.name += f"-{100 * fraction:g}%"
        try:
            freezing = fluid.keyed_output(library.iT_freeze)
        except ValueError:  # not every solution has a freezing point on record
            return
        if self.t_min < freezing < self.t_max:
            self.t_min = freezing

    def _state(self, t: float, p: float) -> tuple[float, ...]:
        fluid = self._fluid
        fluid.update(coolprop().PT_INPUTS, _HIGH_PRESSURE_PA, t)
        transport = fluid.viscosity(), fluid.conductivity()
        return fluid.rhomass(), *transport, fluid.cpmass(), math.inf, 1.0

    def _vapour_pressure(self, t: float) -> float:
        """Zero below the range of its fit, or where there is no fit."""
        try:
            self._fluid.update(coolprop().QT_INPUTS, 0, t)
        except ValueError:
            return 0.0
        return float(self._fluid.p())

    def saturation(self, p: float) -> tuple[float, float]:
        """A solution with no vapour pressure on record is taken to boil where water does."""
        from scipy.optimize import brentq

        highest = self._vapour_pressure(self.t_max)
        if highest > p:
            boils = self._vapour_pressure(self.t_min) >= p
            t = self.t_min if boils else brentq(self._excess, self.t_min, self.t_max, (p,))
            return t, math.inf
        if self._aqueous and not highest:
            t = model("water").saturation(max(p, 612.0))[0]
            return (t, math.inf) if t < self.t_max else _NO_BOILING
        return _NO_BOILING

    def _excess(self, t: float, p: float) -> float:
        return self._vapour_pressure(t) - p


def perfect_gas_columns(gas: kinetic_theory.GasProperties, p: Array | float) -> list[Array]:
    """The fields of `fluids.Properties`, in their order, for a gas at the pressure `p`."""
    sound = np.sqrt(gas.gamma * p / gas.density)
    return [gas.density, gas.viscosity, gas.conductivity, gas.cp, sound, gas.gamma]


class GasMixture(Model):
    """He, N2 and CO2 in any proportion."""

    origin = "the range of the kinetic-theory properties"
    t_min, t_max = kinetic_theory.TEMPERATURE_RANGE
    density_critical = math.inf

    def __init__(self, fractions: dict[str, float]) -> None:
        self.fractions = fractions
        self.name = ",".join(f"{gas}:{share:g}" for gas, share in fractions.items())
        co2 = fractions.get("CO2")
        by_co2 = kinetic_theory.MAX_CO2_PARTIAL_PRESSURE / co2 if co2 else math.inf
        self.p_max = min(kinetic_theory.MAX_PRESSURE, by_co2)

    def ideal_gas(self) -> tuple[float, float]:
        gas = kinetic_theory.gas_properties(self.fractions, _ROOM_K, 1.0)
        return kinetic_theory.GAS_CONSTANT / float(gas.molar_mass), float(gas.gamma)

    def states(self, t: Array, p: Array) -> Array:
        gas = kinetic_theory.gas_properties(self.fractions, t, p)
        return np.column_stack(perfect_gas_columns(gas, p))

    def saturation(self, p: float) -> tuple[float, float]:
        return _NO_BOILING


@cache
def model(text: str) -> Model:
    """The model of the fluid that the text names."""
    name = plain_name(text)
    if liquid := liquid_and_fraction(name):
        return Liquid(*liquid)
    if fractions := mole_fractions(name):
        return GasMixture(fractions) if len(fractions) > 1 else model(next(iter(fractions)))
    return PureFluid(name)
