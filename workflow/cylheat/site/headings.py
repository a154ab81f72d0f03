"""The symbol and words that head a column on the site, made from its code name.

A name reads `<quantity>_<qualifiers>_<unit>`. The unit is shown apart, the quantity becomes its
symbol, and the qualifiers become words. In a heading, `_t` and `_{film}` are subscripts.
"""

import re
from collections.abc import Mapping
from typing import Any

from markupsafe import Markup, escape

from cylheat.site import formats

_UNIT_ENDING = re.compile(
    r"_(c?btu_(s_ft2_degf|hr_ft_f|hr_ft2|lb)|(mmhg|mv|v)_per_in|w_m2k|w_mk|w_m2|w_m|kg_m3|kg_m2s"
    r"|m3_kg|j_kg|pa_s|pa_k|k_m|m2_s|m_s|ft_s|ft3_lb|psi_degr|psi[ag]|deg[fc]?|pct|ohm|btu|lb|ml|kg"
    r"|pa|in|mm|cm|e3|[afjkmvw])$"
)
#: What the start of a name stands for. The longest start that fits is taken.
_STARTS = {
    "nu": "Nu",
    "nu_film": "Nu_{film}",
    "nu_star": "Nu*",
    "nu_50": "Nu at Δt = 50 °F",
    "re": "Re",
    "re_film": "Re_{film}",
    "reynolds": "Re",
    "re_power": "Re to a power",
    "pr": "Pr",
    "pr_film": "Pr_{film}",
    "mach": "M",
    "knudsen": "Kn",
    "grashof": "Gr",
    "k_star": "K*",
    "tu": "Tu",
    "h": "h",
    "flux": "q",
    "t": "T",
    "t_fluid": "T_{fluid}",
    "t_surface": "T_{surface}",
    "t_film": "T_{film}",
    "t_air": "T_{air}",
    "t_wire": "T_{wire}",
    "t_total": "T_{total}",
    "t_static": "T_{static}",
    "t_stream": "T_{stream}",
    "t_recovery": "T_{recovery}",
    "t_cylinder": "T_{cylinder}",
    "temperature": "T",
    "temperature_ratio": "Temperature ratio",
    "delta_t": "ΔT",
    "dt": "ΔT",
    "diameter": "D",
    "outer_diameter": "D_{outer}",
    "inner_diameter": "D_{inner}",
    "effective_diameter": "D_{effective}",
    "length": "L",
    "velocity": "U",
    "pressure": "p",
    "density": "ρ",
    "density_film": "ρ_{film}",
    "viscosity": "μ",
    "viscosity_film": "μ_{film}",
    "viscosity_ratio": "Viscosity ratio",
    "kinematic_viscosity": "ν",
    "conductivity": "k",
    "conductivity_film": "k_{film}",
    "k_air": "k_{air}",
    "k_fluid": "k_{fluid}",
    "k_wall": "k_{wall}",
    "k_wire": "k_{wire}",
    "k_surface": "k_{surface}",
    "v_gas": "v_{gas}",
    "v_liquid": "v_{liquid}",
    "v_residual": "v_{residual}",
    "dp_dt": "dp/dT",
    "latent": "Latent heat",
    "psi": "ψ",
    "eta": "η",
    "x": "x",
    "y": "y",
    "z": "z",
    "x_he": "x_{He}",
    "x_n2": "x_{N₂}",
    "x_co2": "x_{CO₂}",
    "he": "He",
    "n2": "N₂",
    "co2": "CO₂",
    "u": "Uncertainty",
    "u_nu_film": "u(Nu_{film})",
    "u_re_film": "u(Re_{film})",
    "u_x": "u(x)",
    "u_y": "u(y)",
    "u_rel": "u(Nu)/Nu",
    "re_u_rel": "u(Re)/Re",
    "rms": "Rms error",
    "rms_nu": "Rms error of Nu",
    "on_aim_nu": "Nu, on aim",
    "on_aim_h": "h, on aim",
    "hilpert_c": "Hilpert's C",
    "hilpert_n": "Hilpert's n",
    "morgan_c": "Morgan's C",
    "morgan_n": "Morgan's n",
    "record": "Run or test",
    "ocr_line": "Line",
    "cell_lines": "Lines of cells",
    "quality_reason": "Reason",
}
#: The constants of a printed law, whose names are one letter.
_LETTERS = {"a": "A", "b": "B", "c": "C"}
_SPELLED = {"delta t": "ΔT", "coolprop": "CoolProp", "nbs": "NBS"}
_SUBSCRIPT = re.compile(r"_\{([^}]*)\}|_(\S)")


def _in_words(code: str) -> str:
    return re.sub(
        rf"\b({'|'.join(_SPELLED)})\b", lambda found: _SPELLED[found[0]], formats.words(code)
    )


def stem(field: Mapping[str, Any]) -> str:
    """A column's name without its unit."""
    name = str(field["name"])
    return name if field.get("unit") in (None, "1") else _UNIT_ENDING.sub("", name)


def heading(field: Mapping[str, Any]) -> str:
    """The heading that the report prints, if its schema gives it, or else one by the rule.

    A printed factor, as in "h × 10²", is left to the unit, so that it stands once.

    >>> heading({"name": "t_surface_model_k", "unit": "K"}), heading({"name": "u_rel_power"})
    ('T_{surface}, model', 'u(Nu)/Nu, power')
    >>> heading({"name": "h_cbtu", "title": "h × 10²", "unit": "0.01*Btu"})
    'h'
    """
    if title := field.get("title"):
        is_scaled = str(field.get("unit")).startswith(("0.", "10"))
        return re.sub(r"\s*×\s*10\S*$", "", title) if is_scaled else str(title)
    name = stem(field)
    if len(name) == 1 and name not in _STARTS:
        return _LETTERS.get(name, name)
    start = max((s for s in _STARTS if f"{name}_".startswith(f"{s}_")), key=len, default=None)
    if start is None:
        text = _in_words(name)
        return text[:1].upper() + text[1:]
    return ", ".join(filter(None, [_STARTS[start], _in_words(name[len(start) + 1 :])]))


def heading_html(field: Mapping[str, Any]) -> Markup:
    """The same with its subscripts set.

    >>> print(heading_html({"name": "nu_film"}))
    Nu<sub>film</sub>
    """
    text = field.get("heading") or heading(field)
    return Markup(_SUBSCRIPT.sub(r"<sub>\1\2</sub>", str(escape(text))))
