"""Headers that say in several words what they hold, like "Tunnel Pitot Velocity".

Every word must be known. So "Fan voltage" and "Velocity uncertainty" mean nothing here.
"""

import re
from dataclasses import dataclass

_WORD = re.compile(r"[A-Z]{2,}(?![a-z])|[A-Za-z][a-z]*|\d+|[^\s_.,:#'\"-]")
_FILLERS = frozenset(
    [
        "the",
        "of",
        "at",
        "measured",
        "meas",
        "mean",
        "average",
        "averaged",
        "avg",
        "filtered",
        "reading",
        "value",
        "sensor",
        "probe",
    ]
)
_STREAM = "air fluid gas water flow stream freestream free inlet upstream tunnel wind"
_ROOM = "ambient amb atm atmospheric atmosphere room lab laboratory"
_BODY = "wall surface surf cylinder cyl tube rod wire hotwire"
_TEMPERATURE = "temperature temp t"


@dataclass(frozen=True)
class _Phrase:
    #: One word of each of these is needed.
    needed: tuple[str, ...]
    #: Further words that may stand beside them.
    allowed: str = ""

    def fits(self, words: set[str]) -> bool:
        groups = [set(group.split()) for group in self.needed]
        known = _FILLERS.union(*groups, self.allowed.split())
        return all(words & group for group in groups) and words <= known


_PHRASES = {
    "velocity": _Phrase(
        ("velocity vel speed airspeed windspeed",),
        f"{_STREAM} pitot static tube reference ref calibration jet nozzle test section u v",
    ),
    "voltage": _Phrase(
        ("voltage volts volt ev e eout",),
        "hot wire hotwire hw film cta anemometer bridge output out heater element dc v",
    ),
    "current": _Phrase(("current amps",), "hot wire hotwire heater heating element dc i"),
    "power": _Phrase(("power",), "heater heating electric electrical input element supplied p q"),
    "t_fluid": _Phrase((_TEMPERATURE, f"{_STREAM} {_ROOM}"), "test section thermocouple tc"),
    "t_surface": _Phrase((_TEMPERATURE, _BODY), "heated hot outer thermocouple tc"),
    "pressure": _Phrase(
        ("pressure press p", f"{_ROOM} barometric baro absolute abs"), "air static"
    ),
    "diameter": _Phrase(("diameter dia diam",), f"{_BODY} hot outer outside d"),
    "heat_flux": _Phrase(("heat", "flux"), f"{_BODY} total local q"),
    "h": _Phrase(
        ("heat convective convection", "coefficient coeff coef"), f"{_BODY} transfer local h"
    ),
    "nu": _Phrase(("nusselt",), f"{_BODY} number no local overall experimental nu"),
    "re": _Phrase(("reynolds",), f"{_STREAM} cylinder wire diameter number no re"),
    "angle": _Phrase(
        ("angle angular theta",), "position circumferential from front stagnation point line"
    ),
}


def described(name: str) -> list[str]:
    """The quantities that these words describe. A channel's number at the end does not count.

    >>> described("Hotwire Ev"), described("AtmTemp_0"), described("Fan voltage")
    (['voltage'], ['t_fluid'], [])
    """
    words = [word.lower() for word in _WORD.findall(name)]
    numbered = len(words) > 1 and len(words[-1]) == 1 and words[-1].isdigit()
    words = words[:-1] if numbered else words
    if not any(len(word) > 3 for word in words):
        return []
    return [quantity for quantity, phrase in _PHRASES.items() if phrase.fits(set(words))]
