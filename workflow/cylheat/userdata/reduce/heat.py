"""The heat transfer before corrections: as given, or from a flux, a power or a voltage."""

from collections.abc import Callable, Collection

import numpy as np

from cylheat.physics.cooled_film import bridge_power
from cylheat.tables.source import Constant
from cylheat.userdata.reduce.method import Method, Reduction, is_local

NO_LEADS = Constant(0.0, "ohm", None, "assumed", "None was given", "r_leads")
NO_TOP = Constant(0.0, "ohm", None, "assumed", "None was given: the probe's own voltage", "r_top")


def _from_frossling(work: Reduction) -> None:
    work.ledger.derive(
        "nu_published",
        lambda frossling, re: frossling * np.sqrt(re),
        meaning="Nusselt number",
        equation="Nu = (Nu / Re^0.5) Re^0.5",
        frossling="frossling",
        re="re_published",
    )
    work.applied("nu_from_frossling")


def _from_flux(work: Reduction, flux: str = "q", may_be_cooled: bool = True) -> None:
    """Add `h_gross_w_m2k`, with all of the heat credited to convection."""
    ledger, stream = work.ledger, work.t_stream
    name = "T_fluid" if stream == "t_fluid_k" else "T_recovery"
    excess = ledger["t_surface_k"] - ledger[stream]
    signs = np.sign(excess * ledger["heat_flux_w_m2"])
    counts_inwards = may_be_cooled and signs.max() <= 0 and signs.min() < 0
    difference = f"{name} - T_surface" if counts_inwards else f"T_surface - {name}"
    ledger.derive(
        "h_gross_w_m2k",
        (lambda flux, t_surface, t_fluid: flux / (t_fluid - t_surface))
        if counts_inwards
        else (lambda flux, t_surface, t_fluid: flux / (t_surface - t_fluid)),
        meaning="Heat-transfer coefficient before corrections",
        equation=f"h = q / ({difference})",
        unit="W/(m**2*K)",
        flux="heat_flux_w_m2",
        t_surface="t_surface_k",
        t_fluid=stream,
    )
    work.applied("coefficient", flux=flux, difference=difference.replace("-", "−"))
    if counts_inwards:
        work.assumed("heat_inwards", surface="colder" if excess.max() <= 0 else "hotter")
    if counts_inwards and "delta_t" in work.route and excess.max() > 0:
        work.warn("signs_disagree")


def _from_power(work: Reduction, power: str = "P", may_be_cooled: bool = True) -> None:
    work.ledger.derive(
        "heat_flux_w_m2",
        lambda power, diameter, length: power / (np.pi * diameter * length),
        meaning="Heating power over the area of the heated length",
        equation="q = P / (pi D L)",
        unit="W/m**2",
        power="power_w",
        diameter="diameter_m",
        length="length_m",
    )
    _from_flux(work, f"{power} / (π D L)", may_be_cooled)


def _from_voltage_and_current(work: Reduction) -> None:
    work.ledger.derive(
        "power_w",
        lambda voltage, current: np.abs(voltage * current),
        meaning="Heating power",
        equation="P = |V I|",
        unit="W",
        voltage="voltage_v",
        current="current_a",
    )
    _from_power(work, "V I", may_be_cooled=False)


def _from_voltage(work: Reduction) -> None:
    work.ledger.derive(
        "power_w",
        lambda voltage, resistance: voltage**2 / resistance,
        meaning="Heating power",
        equation="P = V^2 / R_heater",
        unit="W",
        voltage="voltage_v",
        resistance="r_heater_ohm",
    )
    work.applied("power_from_voltage")
    work.assumed("heater_resistance")
    _from_power(work, may_be_cooled=False)


def _from_current(work: Reduction) -> None:
    resistance = "R_wire" if "r_heater" not in work.route else "R_heater"
    work.ledger.derive(
        "power_w",
        lambda current, resistance: current**2 * resistance,
        meaning="Heating power",
        equation=f"P = I^2 {resistance}",
        unit="W",
        current="current_a",
        resistance=f"{resistance.lower()}_ohm",
    )
    work.applied("power_from_current", resistance=resistance)
    _from_power(work, may_be_cooled=False)


def _from_bridge(work: Reduction) -> None:
    route = work.route
    work.ledger.derive(
        "power_w",
        bridge_power,
        meaning="Power in the wire, from the bridge's voltage",
        equation="P = R_wire E^2 / (R_wire + R_leads + R_top)^2",
        unit="W",
        voltage="voltage_v",
        r_sensor="r_wire_ohm",
        r_top="r_top_ohm" if "r_top" in route else NO_TOP,
        r_leads="r_leads_ohm" if "r_leads" in route else NO_LEADS,
    )
    work.applied("power_from_bridge")
    if "r_leads" not in route:
        work.assumed("no_leads")
    work.assumed("no_amplifier" if "r_top" in route else "probe_voltage")
    _from_power(work, may_be_cooled=False)


def _is_bridge(has: Collection[str]) -> bool:
    """Whether the voltage is a bridge's: with `r_top`, or a resistance and no current."""
    if "current" in has:
        return "r_top" in has
    return "voltage" in has and any(name in has for name in ("r_top", "r_wire", "r_leads"))


def _measured(
    apply: Callable[[Reduction], None],
    *needs: str,
    asked_by: tuple[str, ...] = (),
    takes: tuple[str, ...] = (),
    suits: Callable[[Collection[str]], bool] = lambda has: True,
) -> Method:
    positive = {"h_gross_w_m2k": "no_positive_h"}
    return Method(
        needs=needs, takes=takes, asked_by=asked_by, suits=suits, apply=apply, positive=positive
    )


def _only(reading: str, beside: str) -> Callable[[Collection[str]], bool]:
    """A test: the table has the resistance `beside`, and of V and I only `reading`."""
    return lambda has: beside in has and {"voltage", "current"} & {*has} == {reading}


GIVEN = (
    Method(needs=("nu",)),
    Method(needs=("frossling", "re"), apply=_from_frossling),
    Method(needs=("h",)),
)
BRIDGE = _measured(
    _from_bridge,
    *("voltage", "r_wire", "length"),
    asked_by=("voltage", "r_top", "r_wire"),
    takes=("r_top", "r_leads"),
    suits=_is_bridge,
)
MEASURED = (
    _measured(_from_flux, "heat_flux"),
    _measured(_from_power, "power", "length"),
    *(
        _measured(
            apply,
            *(reading, "r_heater", "length"),
            asked_by=(reading, "r_heater"),
            suits=_only(reading, beside="r_heater"),
        )
        for reading, apply in (("voltage", _from_voltage), ("current", _from_current))
    ),
    BRIDGE,
    _measured(
        _from_voltage_and_current,
        *("voltage", "current", "length"),
        asked_by=("voltage", "r_wire"),
        suits=lambda has: "voltage" in has,
    ),
    _measured(
        _from_current,
        *("current", "r_wire", "length"),
        asked_by=("r_wire",),
        suits=_only("current", beside="r_wire"),
    ),
)
#: A profile over its value at the front. It has a shape, and no Nu.
SHAPE = Method(needs=("nu_ratio",), suits=is_local)
