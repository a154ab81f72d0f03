"""The one rule for a claim's tolerance: an allowance for its wording, plus two standard errors.

docs/methods.md states the rule in words.
"""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from cylheat.rounding import rounded
from cylheat.tables.source import Claim

#: The most that the final zeros of a round number earn, as a share of the number.
_ROUND_SHARE = 0.10
#: The least and the most that "about" earns, as shares of the number.
_ABOUT_SHARES = (0.05, 0.25)
#: The percentage of cases that may go against a general tendency.
_TREND_EXCEPTIONS_PCT = 10.0
_ORDER_FACTOR = 2.0
_STANDARD_ERRORS = 2
_NOTHING_FOR = {
    "bound": "a strict bound",
    "all": "a statement without exception",
    "qualitative": "words with no number",
    "identity": "an identity",
}


class Tolerance(NamedTuple):
    value: float
    reason: str


def half_unit(printed: str) -> float:
    """Half a unit of a printed number's last digit.

    >>> [half_unit(text) for text in ("0.18", "26.0", "350", "10", "0")]
    [0.005, 0.05, 5.0, 1.0, 0.5]
    """
    number = Decimal(printed)
    as_written = 10.0 ** int(number.as_tuple().exponent) / 2
    if "." in printed or not number:
        return as_written
    without_zeros = 10.0 ** int(number.normalize().as_tuple().exponent) / 2
    return max(as_written, min(without_zeros, _ROUND_SHARE * abs(float(number))))


def half_units(column: Sequence[str]) -> list[float]:
    """`half_unit` for the cells of a column, whose other cells show which final zeros are digits.

    >>> half_units(["9900", "19800", "20000", ""]), half_units(["70", "105.3"])
    ([50.0, 50.0, 50.0, nan], [0.5, 0.05])
    """
    shown = [Decimal(cell).normalize().as_tuple() for cell in column if cell]
    finest = min((int(each.exponent) for each in shown), default=0)
    most = max((len(each.digits) for each in shown), default=1)

    def of(cell: str) -> float:
        number = Decimal(cell)
        place = max(finest, number.adjusted() + 1 - most, int(number.as_tuple().exponent))
        return min(half_unit(cell), 10.0**place / 2)

    return [of(cell) if cell else float("nan") for cell in column]


def about(printed: str) -> float:
    """The allowance of a number that the report calls approximate.

    >>> [about(text) for text in ("1", "3", "20", "1500", "135")]
    [0.5, 0.75, 4.0, 100.0, 6.75]
    """
    least, most = (share * abs(float(printed)) for share in _ABOUT_SHARES)
    return max(half_unit(printed), min(max(2 * half_unit(printed), least), most))


def _for_number(claim: Claim, above: bool) -> Tolerance:
    """The allowance of a number or a range, on the side where our value lies."""
    ends = claim.printed_numbers
    end, half_width = ends[-1 if above else 0], (float(ends[-1]) - float(ends[0])) / 2
    words = " to ".join(ends)
    if claim.wording == "order":
        share = _ORDER_FACTOR - 1 if above == (float(end) > 0) else 1 - 1 / _ORDER_FACTOR
        return Tolerance(half_width + share * abs(float(end)), f"a factor of two on {words}")
    if claim.wording == "about":
        return Tolerance(half_width + about(end), f"an approximate {words}")
    # Both ends of a range are printed to one precision: the 80 of "80 to 82" is no round number.
    return Tolerance(half_width + min(map(half_unit, ends)), f"the printed {words}")


def _allowance(claim: Claim, above: bool) -> Tolerance:
    if claim.yardstick is not None:
        return Tolerance(claim.yardstick, claim.yardstick_is)
    if claim.wording == "trend":
        return Tolerance(_TREND_EXCEPTIONS_PCT, "a general tendency, which may have exceptions")
    if claim.wording in _NOTHING_FOR:
        return Tolerance(0.0, _NOTHING_FOR[claim.wording])
    return _for_number(claim, above)


def tolerance(claim: Claim, value: float, error: float | None = None) -> Tolerance:
    """How far `value`, whose standard error is `error`, may miss a testable claim, and why."""
    if claim.tolerance is not None:
        return Tolerance(claim.tolerance, "As given in claims.yaml.")
    allowed, why = _allowance(claim, above=value >= (claim.published or 0))
    reason = f"{f'{allowed:.3g}' if allowed else 'Nothing'} for {why}"
    if error:
        reason += f", plus twice our standard error of {rounded(error, 2):g}"
    return Tolerance(rounded(allowed + _STANDARD_ERRORS * (error or 0), 3), f"{reason}.")
