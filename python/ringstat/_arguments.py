"""Keywords as people give them, checked and put in the forms that the core takes."""

from __future__ import annotations

import functools
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, Concatenate, ParamSpec, Protocol, TypeVar, cast, overload

from . import _core
from ._core import InputError
from ._values import (
    LARGEST_COUNT,
    Exact,
    PathName,
    Whole,
    entries,
    exact_text,
    is_keyed,
    is_several,
    listed,
    optional_path,
    optional_text,
    positive,
    real,
    switch,
    text,
    whole,
)

if TYPE_CHECKING:
    from .results import Result, Results

P = ParamSpec("P")
R = TypeVar("R", bound="Result")

Wholes = Whole | Iterable[Whole] | str
"""One, several, or text such as "4..12,50"."""
Reals = float | Iterable[float] | str
Weights = str | Mapping[str, Exact]
"""Such as {"AD": Fraction(1, 3)} or "AD=1/3"."""


def open_wholes(value: Wholes, name: str) -> tuple[list[int], bool]:
    """Without repeats, and whether it ends in an open range, as "4.." does."""
    if isinstance(value, str):
        return _core.parse_list(text(value, name), name)
    given = listed(value.keys() if isinstance(value, Mapping) else value, name)
    if not given:
        raise InputError(f"{name}: the list is empty")
    return list(dict.fromkeys(whole(item, name) for item in given)), False


def wholes(value: Wholes, name: str) -> list[int]:
    values, goes_on = open_wholes(value, name)
    if goes_on:
        raise InputError(f"{name}: the range needs an end here, as in 4..12")
    return values


def is_infinite(L: object) -> bool:
    """Whether L is math.inf or "inf", which ask for the limit of large sizes."""
    return isinstance(L, (str, float)) and str(L).isprintable() and _core.names_infinity(str(L))


def texts(value: str | Iterable[str], name: str) -> list[str]:
    return [text(item, name) for item in listed(value, name)]


def weights_text(weights: Weights | None) -> str | None:
    if weights is None or isinstance(weights, str):
        return optional_text(weights, "weights")
    if not is_keyed(weights):
        raise InputError('weights: name the legs, as in {"AD": 0.51, "CD": 0.5}')
    legs = entries(weights, "weights")
    return ",".join(f"{leg}={exact_text(weight, 'weights')}" for leg, weight in legs) or None


def process_texts(keywords: Mapping[str, Any]) -> dict[str, str]:
    """The parameters of the process that are given, as the core reads them."""
    given = {}
    for name, keyword, kind in _core.process_parameters():
        value = keywords.get(keyword)
        if value is None or kind == "rates":
            continue
        if kind == "flag":
            given[name] = str(switch(value, keyword)).lower()
        elif kind == "choice" or isinstance(value, str):
            given[name] = text(value, keyword)
        elif values := listed(value, keyword):
            given[name] = ", ".join(_number_text(one, keyword, kind) for one in values)
        else:
            raise InputError(f"{keyword}: the list is empty")
    return given


def _number_text(value: Any, keyword: str, kind: str) -> str:
    if kind == "whole":
        return str(whole(value, keyword, 0, LARGEST_COUNT))
    return exact_text(real(value, keyword), keyword)


def one_or_all(results: Results[R], L: Wholes | None, keywords: Mapping[str, Any]) -> Any:
    """A list, of sizes or of any other values, gives a list. So does the data of a sweep."""
    numeric = (word for _, word, kind in _core.process_parameters() if kind in ("whole", "real"))
    is_list = (is_several(L) and not is_infinite(L)) or any(
        is_several(keywords.get(keyword)) for keyword in numeric
    )
    return results if is_list or len(results) > 1 else results[0]


def long_run(
    shard: str | tuple[int, int] | None, checkpoint: PathName | None, checkpoint_every: float | None
) -> _core.LongRun:
    seconds = positive(checkpoint_every, "checkpoint_every")
    if seconds is not None and checkpoint is None:
        raise InputError("checkpoint_every needs a checkpoint")
    if shard is not None and not isinstance(shard, str):
        parts = listed(shard, "shard", is_ordered=True)
        shard = "/".join(str(whole(part, "shard")) for part in parts)
    return _core.long_run(
        optional_text(shard, "shard"), optional_path(checkpoint, "checkpoint"), seconds or 60
    )


class PerSize(Protocol[P, R]):
    @overload
    def __call__(self, L: Whole | None = ..., *args: P.args, **kwargs: P.kwargs) -> R: ...
    @overload
    def __call__(
        self, L: Iterable[Whole] | str, *args: P.args, **kwargs: P.kwargs
    ) -> Results[R]: ...


def per_size(function: Callable[Concatenate[Any, P], Results[R]]) -> PerSize[P, R]:
    """One size gives one result, and a list gives a list."""

    @functools.wraps(function)
    def one_or_several(L: Wholes | None = None, *args: Any, **kwargs: Any) -> Any:
        return one_or_all(function(L, *args, **kwargs), L, kwargs)

    return cast("PerSize[P, R]", one_or_several)
