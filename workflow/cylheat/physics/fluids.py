"""Properties and phases of fluids, by name.

Every function takes the same names:

- a pure fluid of CoolProp's, or air: ``"air"``, ``"water"``, ``"CO2"``, ``"R134a"``;
- one of CoolProp's oils, brines and molten metals: ``"INCOMP::T66"``, ``"INCOMP::MEG-30%"``,
  ``"INCOMP::LiqNa"`` (also ``"sodium"``);
- a mixture of He, N2 and CO2 by mole fraction, from kinetic theory: ``"He:0.4,N2:0.6"``.

CoolProp extrapolates past its range in silence, so every state is checked here first.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from cylheat.notes import Note
from cylheat.physics._fluid_models import GasMixture, Model, PureFluid, model
from cylheat.physics._fluid_models import OutOfRangeError as OutOfRangeError
from cylheat.physics._property_table import NAMES, PropertyTable
from cylheat.physics.arrays import Array, ArrayLike, floats

#: Above this many states a table stands in for CoolProp, if it agrees to `_AGREEMENT`.
_MANY_STATES = 10_000
_AGREEMENT = 1e-7


@dataclass(frozen=True)
class Properties:
    """A fluid's properties in SI units, each in the shape of the states asked for.

    Attributes
    ----------
    density, viscosity, conductivity, cp, speed_of_sound
        In kg/m³, Pa s, W/(m K), J/(kg K) and m/s.
    gamma
        cp over cv.

    Examples
    --------
    >>> round(float(properties("water", 293.15, 101325.0).density))
    998
    """

    density: Array
    viscosity: Array
    conductivity: Array
    cp: Array
    speed_of_sound: Array
    gamma: Array

    @property
    def prandtl(self) -> Array:
        """cp mu / k."""
        return self.cp * self.viscosity / self.conductivity

    @property
    def kinematic_viscosity(self) -> Array:
        """mu / rho, in m²/s."""
        return self.viscosity / self.density

    def is_gas(self, p_pa: ArrayLike) -> np.ndarray:
        """A quick test of the phase: in a liquid, rho a² is far above gamma p.

        It fails near the critical point, where the function `is_gas` does not.

        Parameters
        ----------
        p_pa
            The absolute pressure at which these properties were taken, in Pa.

        Returns
        -------
        True or False for each state.

        Examples
        --------
        >>> bool(properties("air", 300.0, 1e5).is_gas(1e5))
        True
        """
        return self.density * self.speed_of_sound**2 < 2 * self.gamma * floats(p_pa)


def canonical_name(fluid: str) -> str:
    """One spelling of a fluid's name. An unknown fluid raises InputError.

    Parameters
    ----------
    fluid
        A name or a composition, as a user types it.

    Returns
    -------
    The name to show and to store.

    Examples
    --------
    >>> canonical_name("40% helium + 60% N2"), canonical_name("incomp::meg[0.3]")
    ('He:0.4,N2:0.6', 'INCOMP::MEG-30%')
    """
    return model(fluid).name


def in_range(fluid: str, t_k: ArrayLike, p_pa: ArrayLike) -> np.ndarray:
    """Whether each state lies within the range of the fluid's property model.

    Parameters
    ----------
    fluid
        The fluid's name.
    t_k, p_pa
        Temperature in K and absolute pressure in Pa.

    Returns
    -------
    True or False for each state.

    Examples
    --------
    >>> in_range("air", [300.0, 3000.0], 1e5).tolist()
    [True, False]
    """
    known, t, p = model(fluid), floats(t_k), floats(p_pa)
    return (t >= known.t_min) & (t <= known.t_max) & (p > 0) & (p <= known.p_max)


@lru_cache(maxsize=100_000)
def _saturation(fluid: str, p_pa: float) -> tuple[float, float]:
    return model(fluid).saturation(p_pa)


def saturation(fluid: str, p_pa: ArrayLike) -> tuple[Array, Array]:
    """The temperatures at which the liquid starts to boil and the vapour starts to condense.

    Parameters
    ----------
    fluid
        The fluid's name.
    p_pa
        Absolute pressure in Pa.

    Returns
    -------
    The bubble and the dew temperature in K, which are equal for a pure fluid. Both are NaN where
    nothing boils: above the critical pressure, below the triple point, or beyond the model's
    range. A model of a liquid alone has an infinite dew temperature.

    Examples
    --------
    >>> round(float(saturation("water", 101325.0)[0]), 2)
    373.12
    """
    pressures, repeats = np.unique(floats(p_pa), return_inverse=True)
    both = floats([_saturation(fluid, float(p)) for p in pressures]).reshape(-1, 2)
    return both[:, 0][repeats], both[:, 1][repeats]


def changes_phase(
    fluid: str, t_one_k: ArrayLike, t_other_k: ArrayLike, p_pa: ArrayLike
) -> np.ndarray:
    """Whether the fluid boils or condenses anywhere between two temperatures.

    Parameters
    ----------
    fluid
        The fluid's name.
    t_one_k, t_other_k
        The two temperatures in K, such as a stream's and a surface's, in either order.
    p_pa
        Absolute pressure in Pa.

    Returns
    -------
    True or False for each case; False where an input is NaN.

    Examples
    --------
    >>> changes_phase("CO2", 300.0, 333.0, [70e5, 100e5]).tolist()
    [True, False]
    """
    one, other, p = np.broadcast_arrays(floats(t_one_k), floats(t_other_k), floats(p_pa))
    cold, hot = np.minimum(one, other), np.maximum(one, other)
    possible = ~np.isnan(cold + p) & ~(cold > 1.01 * model(fluid).t_critical)
    bubble, dew = saturation(fluid, p[possible])
    found = np.zeros(p.shape, dtype=bool)
    found[possible] = (hot[possible] >= bubble) & (cold[possible] <= dew)
    return found


def is_gas(fluid: str, t_k: ArrayLike, p_pa: ArrayLike) -> np.ndarray:
    """Whether the fluid is above its dew point or its critical temperature.

    Parameters
    ----------
    fluid
        The fluid's name.
    t_k, p_pa
        Temperature in K and absolute pressure in Pa.

    Returns
    -------
    True or False for each state.

    Examples
    --------
    >>> is_gas("water", [300.0, 400.0], 1e5).tolist()
    [False, True]
    """
    known = model(fluid)
    t, p = np.broadcast_arrays(floats(t_k), floats(p_pa))
    if not isinstance(known, PureFluid):
        return np.full(t.shape, isinstance(known, GasMixture))
    found = np.array((t > known.t_critical) | (p <= known.p_triple))
    unsure = ~found
    found[unsure] = t[unsure] > saturation(fluid, p[unsure])[1]
    return found


def _interpolated(fluid: Model, t: Array, p: Array) -> Array | None:
    """Properties from a table over these states, or None where that is not exact enough.

    The table is tried on a sample of the states. It fails, for one, across a change of phase.
    """
    try:
        table = PropertyTable.fit(fluid.states, (t.min(), t.max()), (p.min(), p.max()), 32, (3, 5))
    except OutOfRangeError:
        return None
    values = np.empty((len(t), len(NAMES)))
    for start in range(0, len(t), _MANY_STATES):
        block = slice(start, start + _MANY_STATES)
        place = table.locate(t[block], p[block])
        values[block] = np.column_stack([table.look_up(name, *place) for name in NAMES])
    tried = np.random.default_rng(0).choice(len(t), 200)
    exact = fluid.states(t[tried], p[tried])
    return values if np.allclose(values[tried], exact, rtol=_AGREEMENT, atol=0) else None


def properties(fluid: str, t_k: ArrayLike, p_pa: ArrayLike) -> Properties:
    """A fluid's density, viscosity, conductivity, cp, speed of sound and ratio of specific heats.

    Parameters
    ----------
    fluid
        The fluid's name.
    t_k, p_pa
        Temperature in K and absolute pressure in Pa. They broadcast together.

    Returns
    -------
    The properties in SI units. An unknown (NaN) state gives NaN, and one outside the model's range
    raises OutOfRangeError. An ``INCOMP::`` liquid has an infinite speed of sound, and stays a
    liquid past its boiling point: ask `changes_phase`.

    Examples
    --------
    >>> round(float(properties("air", 300.0, 101325.0).prandtl), 3)
    0.707
    """
    source = model(fluid)
    t, p = np.broadcast_arrays(floats(t_k), floats(p_pa))
    known = ~(np.isnan(t) | np.isnan(p))
    outside = known & ~in_range(fluid, t, p)
    if outside.any():
        raise OutOfRangeError(
            Note(
                "laws.outside_properties",
                fluid=fluid,
                t_k=t[outside][0],
                p_pa=p[outside][0],
                origin=source.origin,
                t_min_k=source.t_min,
                t_max_k=source.t_max,
                p_max_pa=source.p_max,
            )
        )
    values = np.full((*t.shape, 6), np.nan)
    by_table = isinstance(source, PureFluid) and known.sum() > _MANY_STATES
    many = _interpolated(source, t[known], p[known]) if by_table else None
    values[known] = source.states(t[known], p[known]) if many is None else many
    return Properties(*np.moveaxis(values, -1, 0))
