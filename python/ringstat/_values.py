"""What a Python value means as a number, a switch, a text, a path or a collection.

Each function accepts what it positively recognises, and refuses the rest by the keyword's name.
NumPy's and pandas' types are known by their attributes, so that neither has to be installed.
"""

from __future__ import annotations

import itertools
import math
import numbers
import os
import reprlib
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any, NoReturn

from . import _core
from ._core import InputError

PathName = str | bytes | os.PathLike[str] | os.PathLike[bytes]
Whole = int | float
"""A float must be whole, as 1e6 is."""
Exact = int | float | Fraction | Decimal | str
"""A float counts as the decimal that it prints as."""

LARGEST_COUNT = 2**64 - 1
_LARGEST_INT = 2**31 - 2
_LONGEST_LIST = 1_000_000


def refuse(name: str, value: Any, cause: str) -> NoReturn:
    try:
        plain = float(value) if _numpy_kind(value) == "f" else value
        shown = " ".join(reprlib.repr(plain).split())
    except ValueError:  # Python prints no integer of over 4300 digits.
        shown = "the value"
    raise InputError(f"{name}: {shown} {cause}")


def scalar(value: Any) -> Any:
    """An array with no dimensions stands for the one value that it holds."""
    is_array = hasattr(value, "__iter__") and not isinstance(value, (str, bytes))
    return value[()] if is_array and _dimensions(value) == 0 else value


def _dimensions(value: Any) -> int:
    return int(getattr(value, "ndim", 1))


def _numpy_kind(value: Any) -> str | None:
    return getattr(getattr(value, "dtype", None), "kind", None) if _dimensions(value) == 0 else None


def is_boolean(value: Any) -> bool:
    return isinstance(value, bool) or (
        _numpy_kind(value) == "b" and not isinstance(value, Iterable)
    )


def is_number(value: Any) -> bool:
    """A finite one. NumPy calls a time span an integer, but its unit would be lost."""
    if isinstance(value, Decimal):
        return value.is_finite()
    if not isinstance(value, numbers.Real) or is_boolean(value) or _numpy_kind(value) == "m":
        return False
    return isinstance(value, numbers.Rational) or math.isfinite(value)


def whole(value: Any, name: str, least: int | None = None, most: int | None = None) -> int:
    """Without `least` or `most`, the core knows that limit, and states it."""
    value = scalar(value)
    if not is_number(value):
        refuse(name, value, "is not a whole number")
    if least is not None and value < least:
        refuse(name, value, f"is too small (the least is {least})")
    if most is not None and value > most:
        refuse(name, value, f"is too large (the limit is {most})")
    if most is None and abs(value) > _LARGEST_INT:
        refuse(name, value, "is out of range")
    if value != int(value):
        refuse(name, value, "is not a whole number")
    return int(value)


def optional_whole(
    value: Any, name: str, least: int | None = None, most: int | None = None
) -> int | None:
    return None if value is None else whole(value, name, least, most)


def real(value: Any, name: str) -> float | None:
    if value is None:
        return None
    value = scalar(value)
    if not is_number(value):
        refuse(name, value, "is not a finite number")
    try:
        return float(value)
    except OverflowError:
        refuse(name, value, "is out of range")


def positive(value: Any, name: str) -> float | None:
    number = real(value, name)
    if number is not None and not 0 < number < math.inf:
        refuse(name, value, "is not a positive number")
    return number


def exact_text(value: Any, name: str) -> str:
    """One exact number, as the core reads it."""
    value = scalar(value)
    if isinstance(value, str):
        written = text(value, name).strip()
        _core.exact_from_text(written, name)  # So "1,000" cannot become two numbers.
        return written
    if not is_number(value):
        refuse(name, value, "is not a finite number")
    if isinstance(value, numbers.Rational):  # str() refuses more than 4300 digits.
        return _core.exact_to_text(int(value.numerator), int(value.denominator))
    return _core.exact_to_text(*_core.exact_from_text(str(value), name))


def switch(value: Any, name: str) -> bool:
    """0, 1 and None pass too. Any text would be true, even "no"."""
    value = scalar(value)
    if not (value is None or is_boolean(value) or (is_number(value) and value in (0, 1))):
        refuse(name, value, "is not True or False")
    return bool(value)


def text(value: Any, name: str) -> str:
    value = scalar(value)
    if not isinstance(value, str):
        refuse(name, value, "is not a string")
    try:
        value.encode(errors="surrogateescape")
    except UnicodeEncodeError:
        refuse(name, value, "is not valid Unicode")
    return value


def optional_text(value: Any, name: str) -> str | None:
    return None if value is None else text(value, name)


def is_path(value: Any) -> bool:
    return isinstance(value, (str, bytes, os.PathLike))


def path_text(value: Any, name: str) -> str:
    """The core gets the very bytes that `open` would give the system."""
    try:
        return os.fsencode(value).decode(errors="surrogateescape")
    except (TypeError, UnicodeEncodeError):
        refuse(name, value, "is not a file's name")


def optional_path(value: Any, name: str) -> str | None:
    return None if value is None else path_text(value, name)


def is_several(value: Any) -> bool:
    return isinstance(value, Iterable) and _dimensions(value) > 0


def listed(value: Any, name: str, *, is_ordered: bool = False) -> list[Any]:
    """The items of a collection, or one value alone. A set is sorted, unless order has a meaning.

    Looping over bytes, a dict or a DataFrame would give codes, keys or labels, so they are refused.
    """
    if isinstance(value, str) or not is_several(value):
        return [value]
    if isinstance(value, (bytes, bytearray, memoryview, Mapping)) or _dimensions(value) > 1:
        raise InputError(f"{name}: give a flat list, and not this {type(value).__name__}")
    if isinstance(value, (set, frozenset)):
        if is_ordered:
            raise InputError(f"{name}: a set has no order; give a list")
        value = sorted(value, key=lambda item: (0, item) if is_number(item) else (1, str(item)))
    items = list(itertools.islice(value, _LONGEST_LIST + 1))
    if len(items) > _LONGEST_LIST:
        raise InputError(f"{name}: the list is too long (the limit is {_LONGEST_LIST} values)")
    return items


def is_keyed(value: Any) -> bool:
    """A dict or a pandas Series."""
    return isinstance(value, Mapping) or (hasattr(value, "items") and _dimensions(value) == 1)


def entries(value: Any, name: str) -> list[tuple[str, Any]]:
    """The values under their names."""
    if not is_keyed(value):
        refuse(name, value, "is not a dict")
    pairs = [(text(key, name), item) for key, item in value.items()]
    if len(dict(pairs)) < len(pairs):
        raise InputError(f"{name}: a name is repeated")
    return pairs
