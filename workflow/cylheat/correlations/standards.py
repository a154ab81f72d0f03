"""The correlations of today's textbooks.

Their constants, ranges and citations are second-hand, from the documentation of the ht library,
unless a remark says otherwise.
"""

from collections.abc import Callable

import numpy as np

from cylheat.correlations.correlation import Correlation
from cylheat.correlations.forms import Bands, churchill_bernstein_layer, power
from cylheat.physics.arrays import Array, ArrayLike

_HT = "the ht library"
_ZUKAUSKAS = Bands(
    [(1, 0.75, 0.4), (np.nextafter(40, 41), 0.51, 0.5), (1e3, 0.26, 0.6), (2e5, 0.076, 0.7)]
)
_HILPERT_TEXTBOOK = Bands(
    [
        (0.4, 0.989, 0.330),
        (4, 0.911, 0.385),
        (40, 0.683, 0.466),
        (4e3, 0.193, 0.618),
        (4e4, 0.027, 0.805),
    ]
)


def _zukauskas(re: Array, pr: Array, pr_ratio: ArrayLike = 1.0) -> Array:
    return _ZUKAUSKAS(re) * (pr ** np.where(pr <= 10, 0.37, 0.36) * pr_ratio**0.25)


def _sanitjai_goldstein(re: Array, pr: Array) -> Array:
    # Beyond Re 500,000 the exponential is lost in the sum, and its underflow is slow.
    wake = (6.5**-5 * np.exp(np.minimum(re, 5e5) / -1000) + 0.031**-5 / (re * re) ** 2) ** -0.2
    return np.sqrt(re) * (0.446 * pr**0.35) + wake * (0.528 * pr**0.42)


def _mcadams(re: Array, pr: Array) -> Array:
    return (0.35 + 0.56 * power(re, 0.52)) * power(pr, 0.3)


def _fand(re: Array, pr: Array) -> Array:
    return (0.35 + 0.34 * np.sqrt(re) + 0.15 * power(re, 0.58)) * power(pr, 0.3)


def _two_terms(a: float, b: float, n: float) -> Callable[..., Array]:
    """A laminar term for the front plus a term for the wake."""

    def formula(re: Array, pr: Array, mu_ratio: ArrayLike = 1.0) -> Array:
        return (np.sqrt(re) + b / a * power(re, n)) * (power(pr, 0.4) * (a * mu_ratio**0.25))

    return formula


CORRELATIONS = [
    Correlation(
        name="churchill_bernstein",
        label="Churchill–Bernstein",
        formula=lambda re, pr: 0.3 + churchill_bernstein_layer(re, pr),
        equation="Nu = 0.3 + 0.62 Re^0.5 Pr^(1/3) [1 + (0.4/Pr)^(2/3)]^-0.25"
        " [1 + (Re/282000)^(5/8)]^0.8",
        ranges={"re_pr": (0.2, np.inf)},
        medium="any",
        citation="Churchill and Bernstein, J. Heat Transfer 99, 300 (1977)",
        quoted_in=_HT,
        remark="The range is the one that textbooks give.",
    ),
    Correlation(
        name="zukauskas",
        label="Zukauskas",
        formula=_zukauskas,
        equation="Nu = C Re^n Pr^m (Pr/Prs)^0.25; m = 0.37, or 0.36 above Pr 10;"
        f" C, n = {_ZUKAUSKAS}",
        ranges={"re": (1, 1e6), "pr": (0.69, 500)},
        reference="fluid",
        medium="any",
        citation="Zukauskas, Advances in Heat Transfer 8, 93 (1972)",
        quoted_in=_HT,
        remark="The range of Pr, 0.7 to 500, is second-hand from the documentation of the htcie"
        " library; 0.69 keeps warm air inside.",
    ),
    Correlation(
        name="sanitjai_goldstein",
        label="Sanitjai–Goldstein",
        formula=_sanitjai_goldstein,
        equation="Nu = 0.446 Re^0.5 Pr^0.35"
        " + 0.528 [(6.5 exp(Re/5000))^-5 + (0.031 Re^0.8)^-5]^-0.2 Pr^0.42",
        ranges={"re": (2e3, 9e4), "pr": (0.69, 176)},
        medium="any",
        citation="Sanitjai and Goldstein, Int. J. Heat Mass Transfer 47, 4795 (2004)",
        quoted_in=_HT,
        remark="The stated lowest Pr, 0.7, stands for air; 0.69 keeps warm air inside.",
    ),
    Correlation(
        name="fand",
        label="Fand",
        formula=_fand,
        equation="Nu = (0.35 + 0.34 Re^0.5 + 0.15 Re^0.58) Pr^0.3",
        ranges={"re": (0.1, 1e5)},
        medium="any",
        citation="Fand, Int. J. Heat Mass Transfer 8, 995 (1965)",
        quoted_in=_HT,
        remark="Fitted to water at Re 10,000 to 100,000.",
    ),
    Correlation(
        name="mcadams",
        label="McAdams (liquids)",
        formula=_mcadams,
        equation="Nu = (0.35 + 0.56 Re^0.52) Pr^0.3",
        ranges={},
        medium="any",
        citation="McAdams, Heat Transmission, 3rd ed. (1954)",
        quoted_in=_HT,
        remark="Rests on few data, for water. The book's law for air is mcadams_air.",
    ),
    Correlation(
        name="whitaker",
        label="Whitaker",
        formula=_two_terms(0.4, 0.06, 2 / 3),
        equation="Nu = (0.4 Re^0.5 + 0.06 Re^(2/3)) Pr^0.4 (μ/μs)^0.25",
        ranges={"re": (1, 1e5), "pr": (0.67, 300), "mu_ratio": (0.25, 5.2)},
        reference="fluid",
        medium="any",
        citation="Whitaker, AIChE J. 18, 361 (1972)",
        quoted_in=_HT,
        remark="Pr^0.4 as ht documents it; the code of ht 1.2 uses Pr^0.3.",
    ),
    Correlation(
        name="perkins_leppert",
        label="Perkins–Leppert 1962",
        formula=_two_terms(0.30, 0.10, 0.67),
        equation="Nu = (0.30 Re^0.5 + 0.10 Re^0.67) Pr^0.4 (μ/μs)^0.25",
        ranges={"re": (40, 1e5), "pr": (1, 300), "mu_ratio": (0.25, 4)},
        reference="fluid",
        medium="any",
        citation="Perkins and Leppert, J. Heat Transfer 84, 257 (1962)",
        quoted_in=_HT,
    ),
    Correlation(
        name="perkins_leppert_1964",
        label="Perkins–Leppert 1964",
        formula=_two_terms(0.31, 0.11, 0.67),
        equation="Nu = (0.31 Re^0.5 + 0.11 Re^0.67) Pr^0.4 (μ/μs)^0.25",
        ranges={"re": (2e3, 1.2e5), "pr": (1, 7)},
        reference="fluid",
        medium="any",
        citation="Perkins and Leppert, Int. J. Heat Mass Transfer 7, 143 (1964)",
        quoted_in=_HT,
    ),
    Correlation(
        name="hilpert_incropera",
        label="Hilpert (textbook)",
        formula=lambda re, pr: _HILPERT_TEXTBOOK(re) * np.cbrt(pr),
        equation=f"Nu = C Re^n Pr^(1/3); C, n = {_HILPERT_TEXTBOOK}",
        ranges={"re": (0.4, 4e5), "pr": (0.6, np.inf)},
        medium="any",
        citation="Hilpert, Forsch. Ing.-Wes. 4, 215 (1933), as modern textbooks print it",
        quoted_in="the pipe model of EnergyPlus",
        remark="The lowest Pr is our choice: the data behind it are for air.",
    ),
]
