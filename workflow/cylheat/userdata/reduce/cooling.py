"""h from the rate at which a cylinder's temperature approaches the fluid's."""

import numpy as np

from cylheat.lineage.ledger import Ledger
from cylheat.physics.arrays import Array
from cylheat.userdata.reduce.account import Account, span
from cylheat.userdata.reduce.required_inputs import Route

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
        f"a cooling curve needs {_FEWEST} samples that approach the fluid's temperature": few,
        "the cooling has not begun": early,
        f"less than {100 * _TAIL:g} % of the excess temperature is left": late,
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


def _bend(time: Array, excess: Array, rate: float) -> tuple[float, float]:
    """Fit A exp(-r t) + c. Returns r / rate - 1, or 0 if that is in doubt, and c."""
    settled = rate * (time - time[0]) > _LAG
    scaled, excess, factor = rate * (time[settled] - time[0]), excess[settled], 1.0
    if len(excess) < 2 * _FEWEST:
        return 0.0, 0.0
    for _ in range(5):  # Gauss-Newton steps
        decay = np.exp(-factor * scaled)
        terms = np.column_stack([np.ones_like(decay), decay, -scaled * decay])
        inverse = np.linalg.pinv(terms)
        final, start, step = solution = inverse @ excess
        factor = float(np.clip(factor + step / start, 0.1, 10))
    scatter = np.std(excess - terms @ solution, ddof=len(solution))
    error = scatter * np.linalg.norm(inverse[2]) / abs(start)
    return (factor - 1 if abs(factor - 1) > 3 * error else 0.0), float(final)


def _bending(points: Ledger, samples: Ledger) -> list[str]:
    """R² stays near 1 though a thermocouple's offset spoils the slope."""
    time, curves = samples["time_s"].to_numpy(), samples.rows.groupby("setting_number").indices
    excess = (samples["t_surface_k"] - samples["t_fluid_k"]).to_numpy()
    rates = zip(points["setting_number"], points["cooling_rate_per_s"], strict=True)
    bends = (_bend(time[curves[n]], excess[curves[n]], rate) for n, rate in rates)
    change, final = max(bends, key=lambda bend: abs(bend[0]))
    if abs(change) < _BENT:
        return []
    return [
        f"A cooling curve heads for {final:+.2g} K from the fluid's temperature. If that is an "
        f"offset between the thermocouples, the true h is {100 * change:+.0f} % from this one: "
        "correct the fluid's temperature. Radiation and buoyancy also bend a curve."
    ]


def with_rate(points: Ledger, samples: Ledger, account: Account) -> None:
    """Fit a straight line to the logarithm of each curve's excess temperature."""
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
    slope, fit = span(-points["cooling_rate_per_s"], ".4g"), points["cooling_r_squared"]
    account.applied.append(
        f"ln|T_surface − T_fluid| against time has a slope of {slope} per s, "
        f"with R² = {span(fit, '.5f')}."
    )
    if fit.min() < _GOOD_FIT:
        account.warnings.append(
            f"The cooling curve is no single exponential (R² = {fit.min():.3f}). "
            "Keep its free decay alone, with --where on the column of time."
        )
    account.warnings += _bending(points, samples)


def with_coefficient(ledger: Ledger, route: Route, account: Account) -> None:
    """Add `h_gross_w_m2k`, and the Biot number if the cylinder's conductivity is known."""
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
    h = span(ledger["h_gross_w_m2k"], ".4g")
    account.applied.append(f"h = −slope m c / (π D L) = {h} W/(m² K), at the mean temperature.")
    if "k_wire" not in route:
        account.assumed.append("The cylinder has one temperature throughout (--k-wire tests it).")
        return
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
    account.applied.append(f"The Biot number, h D / (4 k), is {span(ledger['biot'], '.2g')}.")
    if ledger["biot"].max() > _LUMPED_BIOT:
        account.warnings.append(
            f"The Biot number exceeds {_LUMPED_BIOT}, so the cylinder is not at one temperature, "
            "and h comes out too low."
        )
