"""The commands that find and decide claims: yours, and the paper's."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from typing import Unpack, overload

from . import _core
from ._arguments import Wholes, open_wholes, texts
from ._core import InputError
from ._files import columns_text
from ._messages import names_keywords
from ._rules import GivenRule, RuleLike
from ._running import Command, OutputOptions
from ._terms import Terms, terms_and_first
from ._values import (
    LARGEST_COUNT,
    PathName,
    Whole,
    entries,
    optional_path,
    optional_whole,
    positive,
    refuse,
    switch,
    text,
    whole,
)
from .results import Check, Claim, Guess, Verdicts

_Parameters = Mapping[str, Wholes] | str | None


def _without_lost_backslashes(formula: str) -> str:
    if re.search("[\a\b]|\frac|\times|\text|\neq|\right", formula):
        refuse("formula", formula, 'has lost a backslash; write LaTeX in a raw string, r"..."')
    return formula


def _ranges(parameters: _Parameters) -> list[tuple[str, int, int | None]]:
    given: Iterable[tuple[str, Wholes]]
    if isinstance(parameters, str):
        given = [
            (name.strip(), values.strip())
            for name, _, values in (
                item.partition("=") for item in text(parameters, "for_").split(",")
            )
        ]
    elif parameters is None or (isinstance(parameters, list | tuple) and not parameters):
        given = []
    else:
        given = entries(parameters, "for_")
    ranges = []
    for name, listed in given:
        values, goes_on = open_wholes(listed, f"for_[{name!r}]")
        values.sort()
        if name == "L":
            raise InputError("give the sizes as L, and not in for_")
        if values[-1] - values[0] >= len(values):
            raise InputError(
                f"the values of {name} must be consecutive; leave out others with 'if'"
            )
        ranges.append((name, values[0], None if goes_on else values[-1]))
    return ranges


@overload
def check(  # type: ignore[overload-overlap]
    formula: str,
    *,
    L: Wholes | None = ...,
    rule: RuleLike = ...,
    for_: _Parameters = ...,
    max: Whole = ...,
    seed: int = ...,
    proof: bool = ...,
    effort: float = ...,
    **options: Unpack[OutputOptions],
) -> Check: ...
@overload
def check(
    formula: Iterable[str] = ...,
    *,
    file: PathName | None = ...,
    L: Wholes | None = ...,
    rule: RuleLike = ...,
    for_: _Parameters = ...,
    max: Whole = ...,
    seed: int = ...,
    proof: bool = ...,
    effort: float = ...,
    **options: Unpack[OutputOptions],
) -> Verdicts[Check]: ...
@names_keywords
def check(
    formula: str | Iterable[str] = (),
    *,
    file: PathName | None = None,
    L: Wholes | None = None,
    rule: RuleLike = None,
    for_: _Parameters = None,
    max: Whole = 2000,
    seed: int = 1,
    proof: bool = False,
    effort: float = 1,
    **options: Unpack[OutputOptions],
) -> Check | Verdicts[Check]:
    r"""Proves or refutes a formula, or tests it on many cases.

    A list or a file gives a list. Either result is false if a formula is refuted or cannot be
    decided, so it can stand after `assert`. With `proof`, the proofs are written to `output`, or
    else printed. A result's `proof` is its certificate either way.

    >>> check("E[p] == (L+1)/4 for L = 3..").verdict
    'proved'
    >>> check(r"\langle p^2 \rangle = \frac{L(L+3)}{16}").counterexample
    Counterexample(L=2, left=1, right=5/8)
    >>> assert check("E[p^n] >= E[p]^n", L=range(2, 30), for_={"n": range(4)})
    """
    formulas = [_without_lost_backslashes(one).strip() for one in texts(formula, "formula")]
    path, given = optional_path(file, "file"), GivenRule(rule)
    proof = switch(proof, "proof")
    sizes, goes_on = ([], True) if L is None else open_wholes(L, "L")
    request = (
        formulas,
        path,
        sizes,
        goes_on,
        _ranges(for_),
        whole(max, "max"),
        whole(seed, "seed", 0, LARGEST_COUNT),
        given.core,
        proof,
        positive(effort, "effort") or 1,
    )
    if proof:
        options.setdefault("output", "-")
    command = Command("check", options, inputs=given.paths + ([path] if path else []))
    results = Verdicts(command.results(Check, lambda call: _core.check(call, *request)))
    return results[0] if isinstance(formula, str) and file is None else results


@names_keywords
def guess(
    expression: str | None = None,
    *,
    terms: Terms | None = None,
    file: PathName | None = None,
    columns: str | Iterable[str | int] | None = None,
    first: Whole | None = None,
    L: Wholes | None = None,
    rule: RuleLike = None,
    effort: float = 1,
    **options: Unpack[OutputOptions],
) -> Guess:
    """Finds a formula or a recurrence. The result is false if there is neither.

    An expression's formula goes to `check`. That of bare terms is a conjecture.

    >>> guess("E[p^2]").verdict
    'proved'
    >>> guess(terms=[0, 1, 1, 2, 3, 5, 8, 13, 21, 34]).generating_function.denominator
    '1 - x - x^2'
    >>> guess(terms=[1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862]).next
    [16796, 58786, 208012, 742900, 2674440]
    """
    if sum(given is not None for given in (expression, terms, file)) != 1:
        raise InputError("give one of an expression, terms and file")
    if columns is not None and file is None:
        raise InputError("columns has no meaning without file")
    path, given = optional_path(file, "file"), GivenRule(rule)
    effort = positive(effort, "effort") or 1
    command = Command("guess", options, inputs=given.paths + ([path] if path else []))
    if expression is not None:
        if not isinstance(expression, str):
            refuse("expression", expression, "is not text; give a list as terms=")
        if first is not None:
            raise InputError("first has no meaning with an expression; L gives the sizes")
        sizes, goes_on = ([], True) if L is None else open_wholes(L, "L")
        claim = (text(expression, "expression"), sizes, goes_on, given.core, effort)
        return command.results(Guess, lambda call: _core.guess(call, *claim))[0]
    if L is not None or rule is not None:
        raise InputError("L and rule have no meaning with bare terms")
    start = optional_whole(first, "first")
    written, start = (path or "", start) if terms is None else terms_and_first(terms, start)
    bare = (written, path is not None, start, columns_text(columns), effort)
    return command.results(Guess, lambda call: _core.guess_terms(call, *bare))[0]


@names_keywords
def verify(
    *, max_L: Whole = 34, seed: int = 1, errata: bool = False, **options: Unpack[OutputOptions]
) -> Verdicts[Claim]:
    """Audits the paper. The list is false unless every verdict is the expected one.

    >>> audit = verify(max_L=12, errata=True)
    >>> assert audit
    >>> audit[0].id, audit[0].counterexample.L
    ('eq14', 4)
    """
    request = (
        whole(max_L, "max_L"),
        whole(seed, "seed", 0, LARGEST_COUNT),
        switch(errata, "errata"),
    )
    return Verdicts(
        Command("verify", options).results(Claim, lambda call: _core.verify(call, *request))
    )
