"""cylheat_unified: one smooth law for the mean Nu, from free-molecule flow to Re 1,000,000.

Two resistances stand in series: that of the continuum, and that of the rarefied gas at the wall.
Re, Pr and Nu are at the film temperature. The pipeline fits the constants and writes them to
`cylheat_unified.json`; docs/cylheat-unified.md explains the form.

`continuum`, `with_rarefaction` and `nusselt` check nothing and broadcast everything, the constants
included. For checked inputs, use ``correlations.get("cylheat_unified")``.
"""

import os
from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np

from cylheat.correlations import stored_fit
from cylheat.correlations.correlation import PRANDTL_SPAN, Correlation
from cylheat.correlations.forms import PR_AIR, ROOM_K, churchill_bernstein_layer
from cylheat.correlations.rarefied import air_free_nusselt, air_mach
from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.project import ARCHIVE, BUNDLED

Constants: TypeAlias = Mapping[str, ArrayLike]

NAME = "cylheat_unified"
FILE_NAME = f"{NAME}.json"
PARAMETERS = ("a", "n", "b", "c", "d", "e", "m0")
RANGES = {"re": (0.0, 1e6), "mach": (0.0, 1.0)}
#: The Re (1 + Pr) at which the law is half way from its slow form to Churchill and Bernstein's.
HANDOVER = 150.0
#: The free-molecule Nu of still air at Kn 1.
NU_FREE_AT_KN_1 = 0.27
EQUATION = (
    f"1/Nu = 1/Nu_c + φ^(1/(1 + {NU_FREE_AT_KN_1}/Nu_fm))/Nu_fm;"
    " Nu_c = w a (Tf/T∞)^n / ln(1 + 1/X) + (1 − w) (0.3 + X);"
    " X = 0.62 Re^0.5 Pr^(1/3) [1 + (0.4/Pr)^(2/3)]^-0.25 [1 + (Re/282000)^(5/8)]^0.8;"
    f" w = 1/(1 + [Re (1 + Pr)/{HANDOVER:g}]^1.5);"
    f" φ = b (Ts/T∞)^c (T∞/{ROOM_K:g} K)^d exp(e M (M − m0))"
)


def continuum(
    re: ArrayLike,
    pr: ArrayLike,
    t_fluid_k: ArrayLike,
    t_surface_k: ArrayLike,
    gas: ArrayLike,
    constants: Constants,
) -> Array:
    """The law's Nu in a continuum (Kn 0). It falls to zero with Re: there is no buoyancy in it.

    Parameters
    ----------
    re, pr
        Reynolds and Prandtl numbers at the film temperature.
    t_fluid_k, t_surface_k
        The stream's total temperature and the surface's, in K.
    gas
        1 for a gas, 0 for a liquid, or a weight between. It scales the exponent of Tf/T∞.
    constants
        The fitted constants: ``read_fit()["constants"]``.

    Returns
    -------
    Nu at the film temperature.

    Examples
    --------
    >>> round(float(continuum(6071, 0.7, 300, 300, 1, read_fit()["constants"])), 1)
    40.6
    """
    re, pr = floats(re), floats(pr)
    layer = churchill_bernstein_layer(re, pr)
    fast = re * ((1 + pr) / HANDOVER)
    weight = 1 / (1 + fast * np.sqrt(fast))
    log_ratio = floats(gas) * np.log(0.5 + 0.5 * floats(t_surface_k) / t_fluid_k)
    loading = np.exp(constants["n"] * log_ratio)
    with np.errstate(divide="ignore"):
        slow = constants["a"] * loading / np.log1p(1 / layer)
    return floats(weight * slow + (1 - weight) * (0.3 + layer))


def with_rarefaction(
    nu_continuum: ArrayLike,
    nu_free: ArrayLike,
    mach: ArrayLike,
    t_fluid_k: ArrayLike,
    t_surface_k: ArrayLike,
    constants: Constants,
) -> Array:
    """Put the resistance of the rarefied gas at the wall in series with a continuum Nu.

    Parameters
    ----------
    nu_continuum
        Nu at Kn 0: from `continuum`, with or without natural convection.
    nu_free
        The Nu of free-molecule flow, with k at the film temperature. Infinite for a liquid.
        See `air_free_nusselt`, or `physics.free_molecule.transfer_coefficient` for any gas.
    mach
        The stream's Mach number. Above 1, the fitted factor stays at its value for 1.
    t_fluid_k, t_surface_k
        The stream's total temperature and the surface's, in K.
    constants
        The fitted constants: ``read_fit()["constants"]``.

    Returns
    -------
    Nu at the film temperature.

    Examples
    --------
    >>> round(float(with_rarefaction(0.5, 0.001, 0.1, 300, 400, read_fit()["constants"])), 4)
    0.001
    """
    b, c, d, e, m0 = (constants[name] for name in ("b", "c", "d", "e", "m0"))
    mach, t_fluid, nu_free = np.minimum(mach, 1.0), floats(t_fluid_k), floats(nu_free)
    log_factor = (
        np.log(b)
        + c * np.log(t_surface_k / t_fluid)
        + d * np.log(t_fluid / ROOM_K)
        + e * mach * (mach - m0)
    )
    with np.errstate(divide="ignore"):
        wall = np.exp(log_factor / (1 + NU_FREE_AT_KN_1 / nu_free)) / nu_free
        return floats(1 / (1 / floats(nu_continuum) + wall))


def nusselt(
    re: ArrayLike,
    pr: ArrayLike,
    nu_free: ArrayLike,
    mach: ArrayLike,
    t_fluid_k: ArrayLike,
    t_surface_k: ArrayLike,
    gas: ArrayLike,
    constants: Constants,
) -> Array:
    """The whole law: `continuum`, passed through `with_rarefaction`.

    Parameters
    ----------
    re, pr, t_fluid_k, t_surface_k, gas, constants
        As for `continuum`.
    nu_free, mach
        As for `with_rarefaction`.

    Returns
    -------
    Nu at the film temperature. Its h stands on the recovery temperature.

    Examples
    --------
    >>> free = air_free_nusselt(0.04, 0.28, 300, 500)
    >>> round(float(nusselt(6, 0.7, free, 0.28, 300, 500, 1, read_fit()["constants"])), 1)
    1.1
    """
    dense = continuum(re, pr, t_fluid_k, t_surface_k, gas, constants)
    return with_rarefaction(dense, nu_free, mach, t_fluid_k, t_surface_k, constants)


def _gas_weight(pr: ArrayLike) -> Array:
    """1 at the Prandtl numbers of gases, falling to 0 at those of liquid metals and of water."""
    low, high = PRANDTL_SPAN["gas"]
    return floats(np.interp(pr, [0.1, low, high, 1.6], [0, 1, 1, 0]))


def _temperatures(t_fluid_k: Array | None, t_surface_k: Array | None) -> tuple[Array, Array]:
    """Both temperatures. One that is left out equals the other, or else 300 K."""
    given = [t for t in (t_fluid_k, t_surface_k) if t is not None] or [floats(ROOM_K)]
    return given[0], given[-1]


def _implied(given: Mapping[str, Array]) -> dict[str, Array]:
    """The Mach number that Re and Kn mean in air, if it is left out."""
    if "mach" in given or "kn" not in given:
        return {}
    temperatures = _temperatures(given.get("t_fluid_k"), given.get("t_surface_k"))
    return {"mach": air_mach(given["re"], given["kn"], *temperatures)}


def with_constants(fit: Mapping[str, Any]) -> Correlation:
    """The library's entry for one fit.

    Parameters
    ----------
    fit
        The content of `cylheat_unified.json`, as `read_fit` gives it.

    Returns
    -------
    The correlation, which checks its inputs and its range.

    Examples
    --------
    >>> round(with_constants(read_fit())(re=6071, pr=0.7), 1)
    40.6
    """
    constants = {name: float(fit["constants"][name]) for name in PARAMETERS}

    def formula(
        re: Array,
        pr: ArrayLike = PR_AIR,
        kn: Array | None = None,
        mach: ArrayLike = 0.0,
        t_fluid_k: Array | None = None,
        t_surface_k: Array | None = None,
        gas: Array | None = None,
        nu_free: Array | None = None,
    ) -> Array:
        t_fluid, t_surface = _temperatures(t_fluid_k, t_surface_k)
        weight = _gas_weight(pr) if gas is None else gas
        dense = continuum(re, pr, t_fluid, t_surface, weight, constants)
        if nu_free is None and kn is not None:
            nu_free = air_free_nusselt(kn, mach, t_fluid, t_surface)
        if nu_free is None:
            return dense
        return with_rarefaction(dense, nu_free, mach, t_fluid, t_surface, constants)

    return Correlation(
        name=NAME,
        label=NAME,
        formula=formula,
        implied=_implied,
        equation=EQUATION,
        ranges=RANGES,
        medium="any",
        citation="cylheat, fitted to Baldwin, NACA TN 4369 (1958), to Cuffel (1964) and to the law"
        " of Collis and Williams (1959); it joins Churchill and Bernstein's law and kinetic theory",
        remark="`Nu_c` is the continuum Nu, `Nu_fm` that of free-molecule theory with accommodation"
        " 0.9, X the boundary layer's part, w the weight of the slow-flow form, and φ a factor on"
        " the wall's resistance. Kn left out is 0, and Pr that of air. A Mach number left out"
        " follows from Re and Kn. Kn gives the free-molecule Nu of air: for another gas, pass"
        " `nu_free` in Python.",
        fitted_to=fit["fitted_to"],
        also_fitted_to=tuple(fit["also_fitted_to"]),
        constants=constants,
    )


def read_fit(archive: str | os.PathLike[str] | None = None) -> dict[str, Any]:
    """Read the fit from an archive. One from before this law gives way to the bundled archive.

    Parameters
    ----------
    archive
        The archive's folder. By default, the one that `cylheat.load` reads.

    Returns
    -------
    The content of `cylheat_unified.json`: the `constants`, the `tests`, and under `measured` the
    ranges and the 95 % band of each set of measurements.

    Examples
    --------
    >>> sorted(read_fit()["constants"]) == sorted(PARAMETERS)
    True
    """
    path = stored_fit.find(FILE_NAME, archive) or BUNDLED / ARCHIVE / FILE_NAME
    return stored_fit.read(path, with_constants)
