"""A correlation: a formula together with what is known about it."""

import inspect
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, TypeAlias, get_args

import numpy as np

from cylheat.correlations import inputs
from cylheat.correlations.ranges import (
    Mask,
    RangeError,
    Ranges,
    RangeWarning,
    describe,
    union,
    violations,
)
from cylheat.errors import InputError
from cylheat.notes import Note
from cylheat.physics.arrays import Array, ArrayLike, floats

Kind: TypeAlias = Literal["mean", "local", "factor", "shroud", "free_molecule"]
Reference: TypeAlias = Literal["film", "fluid"]
Medium: TypeAlias = Literal["air", "gas", "any"]
OutOfRange: TypeAlias = Literal["warn", "nan", "raise", "ignore"]

#: The Prandtl numbers at which we let a law for air, or for gases, stand. No author states them.
PRANDTL_SPAN = {"air": (0.6, 0.8), "gas": (0.35, 1.1), "any": (0.0, np.inf)}
#: Long arrays are evaluated this many points at a time, so that temporaries stay in the cache.
_BLOCK = 65_536


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Correlation:
    """A formula with its equation, range, reference temperature, geometry and citation.

    Parameters
    ----------
    name, label
        Its name for `get`, and for a legend.
    formula
        The function. Its parameters name the keywords that the correlation takes; those with a
        default are optional.
    equation
        The formula as text.
    ranges
        The lowest and the highest value of each quantity for which it holds.
    citation, quoted_in
        Its source, and where we took it from if second-hand.
    reference
        The temperature of the properties in Re, Pr and Nu: `film`, the mean of fluid and surface,
        or `fluid`, the free stream's (its total temperature, at speed).
    kind, geometry, medium, remark
        What it gives, for what body, in what fluid, and what else to know.
    fitted_to, also_fitted_to, constants
        The sources in the archive whose points gave its constants, and those constants.
    variant_of
        The correlation of which it is a special case or a misprint.
    implied
        Gives the inputs that follow from the others. They are used and checked as if given.

    Examples
    --------
    >>> from cylheat.correlations import get
    >>> law = get("collis_williams")
    >>> law.range_text, law.reference, law.needs
    ('Re 0.02 to 140', 'film', ('re',))
    """

    name: str
    label: str
    formula: Callable[..., Array]
    equation: str
    ranges: Ranges
    citation: str
    quoted_in: str = ""
    reference: Reference = "film"
    kind: Kind = "mean"
    geometry: str = "long circular cylinder in cross flow"
    medium: Medium = "air"
    remark: str = ""
    fitted_to: str = ""
    also_fitted_to: tuple[str, ...] = ()
    variant_of: str = ""
    constants: Mapping[str, float] = field(default_factory=dict)
    implied: Callable[[Mapping[str, Array]], Mapping[str, Array]] | None = None

    def __call__(self, *, out_of_range: OutOfRange = "warn", **given: ArrayLike) -> Any:
        """Evaluate the correlation on scalars, arrays or Series, broadcast together.

        Parameters
        ----------
        out_of_range
            What to do outside the range: "warn" once a call, give "nan" at those points, "raise" a
            RangeError, or "ignore".
        **given
            The inputs by keyword, such as `re`, `pr`, `kn`, `mach`, and `t_fluid_k` and
            `t_surface_k` in K. `needs` and `uses` name those that matter.

        Returns
        -------
        Nu (or the factor): a float for scalars, a Series for Series, or else an array.

        Examples
        --------
        >>> from cylheat.correlations import get
        >>> get("collis_williams")(re=[1, 500], out_of_range="nan").round(2).tolist()
        [0.8, nan]
        """
        if out_of_range not in get_args(OutOfRange):
            choices = ", ".join(get_args(OutOfRange))
            raise InputError(
                Note("laws.bad_out_of_range", out_of_range=out_of_range, choices=choices)
            )
        arrays, least = self._checked(given)
        shape = inputs.common_shape(arrays)
        broken = {} if out_of_range == "ignore" else violations(self.ranges, arrays, least)
        if broken and out_of_range == "raise":
            raise RangeError(self._complaint(broken, shape))
        result = self._evaluate(arrays, shape)
        if broken and out_of_range == "nan":
            result = np.where(union(broken, shape), np.nan, result)
        elif broken:
            warnings.warn(self._complaint(broken, shape), RangeWarning, stacklevel=2)
        return inputs.like_inputs(result, given)

    def __repr__(self) -> str:
        return f"<Correlation {self.name}: {self.equation}>"

    def in_range(self, **given: ArrayLike) -> Mask:
        """Which points lie inside every range. A point that lacks a needed input does not.

        Parameters
        ----------
        **given
            The inputs by keyword, as for a call.

        Returns
        -------
        True or False for each point.

        Examples
        --------
        >>> from cylheat.correlations import get
        >>> get("collis_williams").in_range(re=[1, 500]).tolist()
        [True, False]
        """
        arrays, least = self._checked(given)
        outside = union(violations(self.ranges, arrays, least), inputs.common_shape(arrays))
        for name in self.needs:
            outside |= np.isnan(arrays[name])
        return ~outside

    def broken_ranges(self, **given: ArrayLike) -> list[str]:
        """The ranges that any of the points breaks, in words.

        Parameters
        ----------
        **given
            The inputs by keyword, as for a call.

        Returns
        -------
        One text for each broken range.

        Examples
        --------
        >>> from cylheat.correlations import get
        >>> get("collis_williams").broken_ranges(re=500)
        ['Re 0.02 to 140']
        """
        broken = violations(self.ranges, *self._checked(given))
        return [describe(quantity, self.ranges[quantity]) for quantity in broken]

    def suits(self, pr: ArrayLike) -> Mask:
        """Whether a fluid of this Prandtl number is like the medium that the law was made for.

        Parameters
        ----------
        pr
            The Prandtl numbers.

        Returns
        -------
        True or False for each.

        Examples
        --------
        >>> from cylheat.correlations import get
        >>> get("collis_williams").suits([0.71, 7]).tolist()
        [True, False]
        """
        low, high = PRANDTL_SPAN[self.medium]
        unknown = np.isnan(floats(pr)) & (self.medium == "any")
        return ((floats(pr) >= low) & (floats(pr) <= high)) | unknown

    @property
    def range_text(self) -> str:
        """All ranges, in words."""
        return "; ".join(describe(*item) for item in self.ranges.items()) or "none stated"

    @cached_property
    def uses(self) -> tuple[str, ...]:
        """The keywords that change the result."""
        return tuple(inspect.signature(self.formula).parameters)

    @cached_property
    def needs(self) -> tuple[str, ...]:
        """The keywords that cannot be left out."""
        parameters = inspect.signature(self.formula).parameters.values()
        return tuple(each.name for each in parameters if each.default is each.empty)

    def _checked(self, given: Mapping[str, ArrayLike]) -> tuple[dict[str, Array], dict[str, float]]:
        """The inputs as arrays, and the least value of each that matters."""
        arrays = inputs.as_arrays(given)
        least = {n: inputs.lowest(v) for n, v in arrays.items() if n in self.uses or n == "re"}
        for name, value in least.items():
            inputs.check_sign(name, value)
        if missing := [name for name in self.needs if name not in arrays]:
            raise InputError(Note("laws.needs_inputs", law=self.name, missing=missing))
        if self.implied:
            inputs.common_shape(arrays)
            arrays |= self.implied(arrays)
        return arrays, least

    def _evaluate(self, arrays: Mapping[str, Array], shape: tuple[int, ...]) -> Array:
        used = {name: arrays[name] for name in self.uses if name in arrays}
        with np.errstate(divide="ignore", over="ignore"):  # Re = 0 and Kn = 0 are limits
            result = _in_blocks(self.formula, used)
        return result if result.shape == shape else np.broadcast_to(result, shape).copy()

    def _complaint(self, broken: Mapping[str, Mask], shape: tuple[int, ...]) -> str:
        outside = union(broken, shape)
        ranges = [describe(quantity, self.ranges[quantity]) for quantity in broken]
        count, total = int(np.count_nonzero(outside)), outside.size if shape else None
        return Note("laws.outside_range", law=self.name, ranges=ranges, count=count, total=total)


def _in_blocks(formula: Callable[..., Array], arrays: Mapping[str, Array]) -> Array:
    shape = inputs.common_shape(arrays)
    if len(shape) != 1 or shape[0] <= _BLOCK:
        return floats(formula(**arrays))
    result = np.empty(shape)
    for start in range(0, shape[0], _BLOCK):
        block = slice(start, start + _BLOCK)
        result[block] = formula(**{n: v[block] if v.size > 1 else v for n, v in arrays.items()})
    return result
