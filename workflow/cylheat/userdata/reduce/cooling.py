"""h from the rate at which a cylinder's temperature approaches the fluid's."""

from collections.abc import Mapping

import numpy as np

from cylheat.lineage.ledger import Ledger
from cylheat.notes import Note
from cylheat.physics.arrays import Array
from cylheat.userdata.reduce.method import Method, Reduction, extremes, is_cooling

#: Below this share of its first excess temperature, a curve shows the thermocouples' offset.
_TAIL = 0.05
#: A curve that stays above this share of its peak for a tenth of a time constant is still held.
_PLATEAU = 0.97
_FEWEST = 3
_LUMPED_BIOT = 0.1
_GOOD_FIT = 0.99
#: A curve bends if a free final temperature changes its rate by this share and 3 standard errors.
_BENT = 0.05
#: For this share of a time constant, a thermocouple's lag bends the curve too.
_LAG = 0.3
#: How an offset of each reading moves the excess temperature of a whole curve.
_EXCESS = {"t_surface": 1, "delta_t": 1, "t_fluid": -1}


def _falling_part(time: Array, excess: Array) -> tuple[int, int]:
    """The first sample of the free decay, and the one after its last."""
    start = int(np.abs(excess).argmax())
    share = excess / (excess[start] or 1)
    low = np.flatnonzero(share[start:] < _TAIL)
    end = start + int(low[0]) if len(low) else len(share)
    held = start + int(np.flatnonzero(share[start:end] >= _PLATEAU).max(initial=0))
    if held < end - 1:
        constant = (time[end - 1] - time[held]) / np.log(share[held] / share[end - 1])
        start = held if time[held] - time[start] > 0.1 * constant else start
    return start, end


def outside_the_curve(ledger: Ledger) -> dict[str, np.ndarray]:
    """The samples that are no part of a free decay, by cause."""
    time = ledger["time_s"].to_numpy()
    excess = (ledger["t_surface_k"] - ledger["t_fluid_k"]).to_numpy()
    early, late, few = np.zeros((3, len(time)), bool)
    for rows in ledger.rows.groupby("setting_number").indices.values():
        start, end = _falling_part(time[rows], excess[rows])
        early[rows[:start]], late[rows[end:]] = True, True
        few[rows] = len(np.unique(time[rows[start:end]])) < _FEWEST
        fallen = abs(excess[rows[end - 1]]) < _PLATEAU * abs(excess[rows[start]])
        early[rows] |= not fallen
    return {
        Note("compare.short_curve", least=_FEWEST): few,
        Note("compare.before_cooling"): early,
        Note("compare.after_cooling", share=_TAIL): late,
    }


def _slope(x: Array, y: Array) -> float:
    centred = x - x.mean()
    return float(centred @ y / (centred @ centred))


def cooling_rate(time: Array, t_surface: Array, t_fluid: Array) -> float:
    return -_slope(time, np.log(np.abs(t_surface - t_fluid)))


def r_squared(time: Array, t_surface: Array, t_fluid: Array) -> float:
    return float(np.corrcoef(time, np.log(np.abs(t_surface - t_fluid)))[0, 1] ** 2)


def rate_per_kelvin(time: Array, t_surface: Array, t_fluid: Array) -> float:
    return -_slope(time, 1 / (t_surface - t_fluid))


def _decay(time: Array, start: float, rate: float, final: float) -> Array:
    return start * np.exp(-rate * time) + final


def _bend(time: Array, excess: Array, rate: float) -> tuple[float, float]:
    """Fit A exp(-r t) + c. Returns r / rate - 1, or 0 if that is not significant, and c."""
    from scipy.optimize import curve_fit

    settled = rate * (time - time[0]) > _LAG
    if settled.sum() < 2 * _FEWEST:
        return 0.0, 0.0
    scaled, bounds = (
        rate * (time[settled] - time[0]),
        ([-np.inf, 0.1, -np.inf], [np.inf, 10, np.inf]),
    )
    try:
        found, covariance = curve_fit(
            _decay, scaled, excess[settled], (excess[0], 1.0, 0.0), bounds=bounds
        )
    except RuntimeError:  # no exponential fits, which R² shows
        return 0.0, 0.0
    change = float(found[1] - 1)
    return (change if change**2 > 3**2 * covariance[1, 1] else 0.0), float(found[2])


def _check_bending(work: Reduction, samples: Ledger) -> None:
    """Warn of an offset between the thermocouples, which spoils the slope but not R²."""
    time, curves = samples["time_s"].to_numpy(), samples.rows.groupby("setting_number").indices
    excess = (samples["t_surface_k"] - samples["t_fluid_k"]).to_numpy()
    rates = zip(work.ledger["setting_number"], work.ledger["cooling_rate_per_s"], strict=True)
    bends = (_bend(time[curves[n]], excess[curves[n]], rate) for n, rate in rates)
    change, final = max(bends, key=lambda bend: abs(bend[0]))
    if abs(change) >= _BENT:
        work.warn("bent_curve", final_k=final, change_pct=100 * change)


def with_rate(work: Reduction, samples: Ledger) -> None:
    """Fit a straight line to the logarithm of each curve's excess temperature."""
    points = work.ledger
    line = "the least-squares line of ln|T_surface - T_fluid| against time"
    for column, function, unit, meaning, equation in (
        (
            "cooling_rate_per_s",
            cooling_rate,
            "1/s",
            "Rate of cooling",
            f"minus the slope of {line}",
        ),
        ("cooling_r_squared", r_squared, "1", "Quality of the fit", f"R^2 of {line}"),
        (
            "cooling_rate_per_s_k",
            rate_per_kelvin,
            "1/(s*K)",
            "Change of the rate with an offset in the excess temperature",
            "minus the slope of 1 / (T_surface - T_fluid) against time",
        ),
    ):
        points.gather(
            samples,
            "setting_number",
            column,
            function,
            meaning=meaning,
            equation=equation,
            unit=unit,
            time="time_s",
            t_surface="t_surface_k",
            t_fluid="t_fluid_k",
        )
    fit = extremes(points["cooling_r_squared"])
    work.applied("cooling_slope", slope=extremes(-points["cooling_rate_per_s"]), r_squared=fit)
    if fit[0] < _GOOD_FIT:
        work.warn("poor_curve", r_squared=fit[0])
    _check_bending(work, samples)


def _from_rate(work: Reduction) -> None:
    ledger = work.ledger
    ledger.derive(
        "h_gross_w_m2k",
        lambda rate, mass, heat, diameter, length: rate * mass * heat / (np.pi * diameter * length),
        meaning="Heat-transfer coefficient before corrections",
        equation="h = rate m c / (pi D L)",
        unit="W/(m**2*K)",
        rate="cooling_rate_per_s",
        mass="mass_kg",
        heat="specific_heat_j_kgk",
        diameter="diameter_m",
        length="length_m",
    )
    work.applied("cooling_coefficient", h=extremes(ledger["h_gross_w_m2k"]))
    work.assumed("insulated_ends")


def _shifted_rate(
    reading: str, offset: Array | float, columns: Mapping[str, Array]
) -> dict[str, Array]:
    """An offset of a thermocouple changes the curve's slope, unless the excess is read directly."""
    sign = 0 if reading == "t_fluid" and "delta_t_k" in columns else _EXCESS.get(reading, 0)
    change = sign * offset * columns["cooling_rate_per_s_k"]
    return {"cooling_rate_per_s": columns["cooling_rate_per_s"] + change}


CURVE = Method(
    needs=("mass", "specific_heat", "time", "length"),
    asked_by=("mass", "specific_heat"),
    apply=_from_rate,
    positive={"h_gross_w_m2k": "no_approach"},
    reads=("cooling_rate_per_s", "cooling_rate_per_s_k"),
    shifted=_shifted_rate,
)


def _with_biot_number(work: Reduction) -> None:
    ledger = work.ledger
    ledger.derive(
        "biot",
        lambda h, diameter, conductivity: h * diameter / (4 * conductivity),
        meaning="Biot number, on the volume over the surface of a solid cylinder",
        equation="Bi = h (D / 4) / k",
        digits=4,
        h="h_gross_w_m2k",
        diameter="diameter_m",
        conductivity="k_wire_w_mk",
    )
    work.applied("biot", biot=extremes(ledger["biot"]))
    if ledger["biot"].max() > _LUMPED_BIOT:
        work.warn("large_biot", limit=_LUMPED_BIOT)


BIOT = Method(
    asked_by=("k_wire",),
    takes=("k_wire",),
    suits=is_cooling,
    apply=_with_biot_number,
    otherwise=lambda work: work.assumed("one_temperature"),
)
