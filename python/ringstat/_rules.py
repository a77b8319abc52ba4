"""Your own words, in place of the paper's."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, Unpack, overload

from . import _core
from ._core import InputError
from ._messages import names_keywords
from ._running import Command, OutputOptions
from ._values import (
    Exact,
    PathName,
    entries,
    exact_text,
    is_keyed,
    is_path,
    listed,
    optional_text,
    optional_whole,
    path_text,
    switch,
    text,
    whole,
)
from .results import Results, ShippedRule

Letters = str | Iterable[str]
Move = tuple[str, str] | tuple[str, str, Exact] | Mapping[str, Exact]
"""(from, to), or (from, to, rate), or a dict with those keys."""


def _texts(given: Any, key: str) -> list[str]:
    items = list(given) if isinstance(given, str) else listed(given, key)
    if not all(isinstance(item, str) for item in items):
        raise InputError(f"{key}: letters and factors are strings")
    return [text(item, key) for item in items]


def _letters(given: Letters, key: str) -> str:
    letters = _texts(given, key)
    if isinstance(given, (set, frozenset)) or any(len(letter) != 1 for letter in letters):
        raise InputError(f"{key}: give single characters, in a string or a list")
    return "".join(letters)


def _factors(given: Iterable[str], key: str) -> list[str]:
    if isinstance(given, str) and len(given) != 1:
        raise InputError(f'{key}: list the factors, as in ["DU"] or ["D", "U"]')
    factors = _texts(given, key)
    if len(set(factors)) < len(factors):
        raise InputError(f"{key}: a factor is repeated")
    return factors


def _move(given: Any) -> tuple[str, str, Exact]:
    if isinstance(given, Mapping) and {"from", "to"} <= given.keys() <= {"from", "to", "rate"}:
        given = (given["from"], given["to"], given.get("rate", 1))
    if not isinstance(given, (tuple, list)) or len(given) not in (2, 3):
        raise InputError('moves: list them, as in [("DU", "UD"), ("UD", "DU", 0.5)]')
    before, after = _texts(given[:2], "moves")
    return before, after, (*given, 1)[2]


def _has_amounts(count: Any) -> bool:
    """A pandas Series may hold either the factors, or their amounts."""
    return isinstance(count, Mapping) or (
        is_keyed(count) and not any(isinstance(item, str) for item in count)
    )


def _amounts(given: Any, key: str) -> dict[str, int]:
    return {factor: whole(amount, key) for factor, amount in entries(given, key)}


@dataclass(frozen=True, kw_only=True)
class Rule:
    """The keys of a rule file, as keywords. A mistake is refused at once.

    >>> from ringstat import table
    >>> hard = Rule(letters="01", ring=True, forbid=["11"], count=["1"])
    >>> [row.M for row in table(L=6, rule=hard).rows]
    [1, 6, 9, 2]
    """

    letters: Letters
    count: Iterable[str] | Mapping[str, int]
    ring: bool = False
    follows: Mapping[str, Letters] = field(default_factory=dict)
    first: Letters | None = None
    last: Letters | None = None
    forbid: Iterable[str] = ()
    weights: Mapping[str, Exact] = field(default_factory=dict)
    balance: Mapping[str, int] = field(default_factory=dict)
    floor: int | None = None
    ceiling: int | None = None
    end: int | Literal["any"] = 0
    pattern: str | None = None
    moves: Iterable[Move] = ()
    start: str | None = None

    def __post_init__(self) -> None:
        counted = self.count
        if not _has_amounts(counted):
            counted = dict.fromkeys(_factors(counted, "count"), 1)
        # Copies, since an iterator can be read only once.
        plain = {
            "ring": switch(self.ring, "ring"),
            "letters": _letters(self.letters, "letters"),
            "count": _amounts(counted, "count"),
            "follows": {a: _letters(b, "follows") for a, b in entries(self.follows, "follows")},
            "first": None if self.first is None else _letters(self.first, "first"),
            "last": None if self.last is None else _letters(self.last, "last"),
            "forbid": _factors(self.forbid, "forbid"),
            "weights": dict(entries(self.weights, "weights")),
            "balance": _amounts(self.balance, "balance"),
            "floor": optional_whole(self.floor, "floor"),
            "ceiling": optional_whole(self.ceiling, "ceiling"),
            "end": "any"
            if isinstance(self.end, str) and self.end == "any"
            else whole(self.end, "end"),
            "pattern": optional_text(self.pattern, "pattern"),
            "moves": [_move(move) for move in listed(self.moves, "moves")],
            "start": optional_text(self.start, "start"),
        }
        for key, value in plain.items():
            object.__setattr__(self, key, value)
        self._for_core()

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        Rule.__post_init__(self)  # It adds the keys that a pickle from an earlier version lacks.

    def _for_core(self) -> _core.Rule:
        keys: dict[str, Any] = dict(vars(self))
        keys["weights"] = {
            factor: exact_text(weight, "weights") for factor, weight in self.weights.items()
        }
        keys["end"] = None if self.end == "any" else self.end
        keys["moves"] = [(a, b, exact_text(rate, "moves")) for a, b, rate in keys["moves"]]
        order = "letters ring follows first last count forbid weights balance floor ceiling end"
        return _core.rule(*(keys[key] for key in [*order.split(), "pattern", "moves", "start"]))


RuleLike = Rule | PathName | None
"""A Rule, a file, or the name of a shipped rule."""


class GivenRule:
    """The `rule` keyword: what the core takes, and the file that no output may replace."""

    def __init__(self, rule: RuleLike) -> None:
        self.core: _core.Rule | None = None
        self.paths: list[str] = []
        if isinstance(rule, Rule):
            self.core = rule._for_core()
        elif is_path(rule):
            self.paths = [path_text(rule, "rule")]
            self.core = _core.load_rule(self.paths[0])
        elif rule is not None:
            raise InputError("rule: give a ringstat.Rule, a file, or a name from ringstat.rules()")


@overload
def rules(name: str, **options: Unpack[OutputOptions]) -> ShippedRule: ...
@overload
def rules(name: None = ..., **options: Unpack[OutputOptions]) -> Results[ShippedRule]: ...
@names_keywords
def rules(
    name: str | None = None, **options: Unpack[OutputOptions]
) -> ShippedRule | Results[ShippedRule]:
    """The rules that ship with ringstat, or the one with this name.

    >>> [rule.name for rule in rules()]
    ['dyck', 'exclusion', 'hard-particles', 'motzkin', 'paper', 'paper-legs', 'rsos', 'single-step']
    """
    name = optional_text(name, "name")
    results = Command("rules", options).results(ShippedRule, lambda call: _core.rules(call, name))
    return results if name is None else results[0]
