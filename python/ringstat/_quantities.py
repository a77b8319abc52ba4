"""Numbers with an error or with bounds. They unpack as tuples do, and compute as numbers do."""

from __future__ import annotations

import math
import numbers
from fractions import Fraction
from typing import Any, NamedTuple, Self

from ._display import with_error
from ._fields import build_with_exact
from ._values import is_number


def _exactly(number: Any) -> Fraction:
    if isinstance(number, numbers.Rational):
        return Fraction(int(number.numerator), int(number.denominator))
    return Fraction(*number.as_integer_ratio())


def _image(number: Any, factor: Fraction, shift: Fraction) -> Any:
    """A float is rounded once, as by a single operation of its own."""
    if isinstance(number, float) and math.isfinite(number):
        return float(factor * Fraction(number) + shift)
    return factor * number + shift


class _Quantity:
    """It can be scaled or shifted by a plain number.

    Two quantities are never combined, since their errors may be correlated. A plain tuple is joined
    to it, as to any other tuple.
    """

    __slots__ = ()
    __array_priority__ = 1  # Or a NumPy number on the left would treat it as an array.

    def _mapped(self, factor: Fraction, shift: Fraction) -> Self:
        old: dict[str, Any] = self._asdict()  # type: ignore[attr-defined]
        new = {name: _image(number, factor, shift) for name, number in old.items()}
        if "error" in old:
            new["error"] = _image(old["error"], abs(factor), Fraction(0))
        if "lower" in old and factor < 0:
            new["lower"], new["upper"] = new["upper"], new["lower"]
        return type(self)(**new)

    # Returning NotImplemented would fall back on repeating or joining tuples.
    def _operand(self, other: Any) -> Fraction:
        if not is_number(other):
            raise TypeError(
                f"{type(self).__name__} combines only with a finite number, and not with "
                f"{type(other).__name__}; use its fields"
            )
        return _exactly(other)

    def __mul__(self, other: Any) -> Self:
        return self._mapped(self._operand(other), Fraction(0))

    def __truediv__(self, other: Any) -> Self:
        return self * (1 / self._operand(other))

    def __add__(self, other: Any) -> Self:
        if type(other) is tuple:
            return (*self, *other)  # type: ignore[misc, return-value]
        return self._mapped(Fraction(1), self._operand(other))

    def __radd__(self, other: Any) -> Self:
        if type(other) is tuple:
            return (*other, *self)  # type: ignore[misc, return-value]
        return self._mapped(Fraction(1), self._operand(other))

    def __sub__(self, other: Any) -> Self:
        return self + -self._operand(other)

    def __rsub__(self, other: Any) -> Self:
        return self._mapped(Fraction(-1), self._operand(other))

    def __neg__(self) -> Self:
        return self * -1

    __rmul__ = __mul__


class _EstimateFields(NamedTuple):
    value: float
    error: float


class Estimate(_Quantity, _EstimateFields):
    """A value and one standard error. Either is NaN where the data cannot give it.

    >>> print(1 - 2 * Estimate(0.25, 0.001))
    0.5000(20)
    """

    __slots__ = ()

    def __float__(self) -> float:
        return float(self.value)

    def __str__(self) -> str:
        return with_error(self.value, self.error)

    def _brief(self) -> str:
        return str(self)


class _IntervalFields(NamedTuple):
    lower: Fraction
    upper: Fraction


class Interval(_Quantity, _IntervalFields):
    """Proven to hold the true value. Its arithmetic is exact."""

    exact: Fraction | None = None
    """The number itself, where it is known. The bounds are rounded outwards even then."""

    @classmethod
    def _from_fields(cls, fields: dict[str, Any]) -> Interval:
        return build_with_exact(cls, fields)

    def _mapped(self, factor: Fraction, shift: Fraction) -> Self:
        image = super()._mapped(factor, shift)
        if self.exact is not None:
            image.exact = factor * self.exact + shift
        return image

    def _brief(self) -> str:
        lower, upper = math.floor(self.lower * 10**12), math.ceil(self.upper * 10**12)
        return f"[{lower / 10**12:.12f}, {upper / 10**12:.12f}]"


class _BoundedFields(NamedTuple):
    value: float
    error: float
    lower: Fraction
    upper: Fraction


class Bounded(_Quantity, _BoundedFields):
    """Proven bounds, with their middle, and an error that reaches both."""

    __slots__ = ()

    def __float__(self) -> float:
        return float(self.value)

    def _brief(self) -> str:
        return with_error(self.value, self.error)
