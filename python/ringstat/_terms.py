"""The `terms` keyword."""

from __future__ import annotations

import numbers
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any

from ._core import InputError
from ._values import (
    Exact,
    exact_text,
    is_boolean,
    is_keyed,
    is_number,
    listed,
    refuse,
    scalar,
    text,
    whole,
)

Terms = Iterable[Exact] | Mapping[int, Exact] | str
"""A list, or a dict or a pandas Series of the terms at their indices."""


def _term_text(term: Any) -> str:
    term = scalar(term)
    is_float = is_number(term) and not isinstance(term, (numbers.Rational, Decimal))
    if is_float and round(float(abs(term) + 1 - abs(term))) != 1:
        refuse("terms", term, "is a float too large to hold every digit; give integers")
    return exact_text(int(term) if is_boolean(term) else term, "terms")


def _in_order_of_index(terms: Any, first: int | None) -> tuple[list[Any], int | None]:
    # A Series' items are doubles, which hides how few digits a float32 has.
    has_floats = getattr(getattr(terms, "dtype", None), "kind", "") == "f"
    items = zip(terms.index, terms.to_numpy(), strict=True) if has_floats else terms.items()
    pairs = [(whole(index, "an index of terms"), term) for index, term in items]
    pairs.sort(key=lambda pair: pair[0])
    if not pairs:
        return [], first
    start = pairs[0][0]
    for expected, (index, _) in enumerate(pairs, start):
        if index != expected:
            cause = f"{index} is repeated" if index < expected else f"{expected} is missing"
            raise InputError(f"terms: the index {cause}")
    # pandas numbers a Series from 0 unasked, so that index says nothing against `first`.
    is_stated = isinstance(terms, Mapping) or start != 0
    if is_stated and first not in (None, start):
        raise InputError(f"terms: the first index is {start}, which contradicts first={first}")
    return [term for _, term in pairs], start if first is None else first


def terms_and_first(terms: Terms, first: int | None) -> tuple[str, int | None]:
    """The terms as the core reads them, and the index of the first."""
    if isinstance(terms, str):
        return text(terms, "terms"), first
    if is_keyed(terms):
        values, first = _in_order_of_index(terms, first)
    else:
        values = listed(terms, "terms", is_ordered=True)
    return ", ".join(map(_term_text, values)), first
