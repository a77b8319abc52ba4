"""A rule's transfer matrix, and the rows of its table."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import compress, count, zip_longest
from math import lcm, prod
from typing import NamedTuple

from .patterns import Pattern, Rest, after_letter, has_ended
from .polynomials import Poly
from .regions import Region
from .rejection import Rejected, require

Number = int | Fraction
Word = tuple[int, ...]

ROWS_KEPT = 600  # Beyond these only the latest few are, since rows grow large.
MOST_STATES = 100_000


class Factor(NamedTuple):
    """It has either letters or a pattern."""

    letters: Word
    amount: int = 0
    balance: int = 0
    weight: Fraction = Fraction(1)
    pattern: Pattern | None = None


@dataclass(frozen=True)
class Rule:
    letters: list[str]
    ring: bool
    first: list[int]
    last: list[int]
    factors: list[Factor]
    pattern: Pattern | None = None
    floor: int | None = None
    ceiling: int | None = None
    end: int | None = 0

    def allows(self, height: int, is_last: bool) -> bool:
        return (
            (self.floor is None or height >= self.floor)
            and (self.ceiling is None or height <= self.ceiling)
            and (not is_last or self.end in (None, height))
        )


class State(NamedTuple):
    """The longest end of the word that could grow into a factor, and how far each pattern has got.

    Before the first letter of an open word there are no `matches`."""

    end: Word
    matches: tuple[frozenset[Rest], ...] | None = None


# For a first state, a last state and a height, the weight of the paths at each p.
Paths = dict[tuple[State, State, int], list[int]]


def paper_rule(root: str, ring: bool) -> Rule:
    """A class is a ring that is cut at a minimum, and a tree's branch is an open word."""
    follows = {"A": "CD", "B": "BA", "C": "CD", "D": "BA"}
    letters = list(follows)
    forbidden = [
        Factor((i, j), weight=Fraction(0))
        for i, letter in enumerate(letters)
        for j, after in enumerate(letters)
        if after not in follows[letter]
    ]
    return Rule(letters, ring, [letters.index(root)], [0, 1, 2, 3], [Factor((0,), 1), *forbidden])


class Graph:
    """An open word is a path from the empty state. A ring is exactly one closed path, since going
    round it often enough fixes the state."""

    def __init__(self, rule: Rule, least_size: int = 1, has_size_zero: bool = False) -> None:
        self.rule, self.least_size, self.has_size_zero = rule, least_size, has_size_zero
        self.ends = {(), *(f.letters[:i] for f in rule.factors for i in range(len(f.letters)))}
        self.matched = [f for f in rule.factors if f.pattern]
        self.patterns = [x for x in (*(f.pattern for f in self.matched), rule.pattern) if x]
        arrows = list(self._possible_arrows())
        self.scale = lcm(*(arrow.weight.denominator for arrow in arrows))
        self.least_amount = min([0, *(arrow.amount for arrow in arrows)])
        self.empty_paths: Paths = {(start, start, 0): [1] for start in self.starts}
        self._rows: dict[int, list[Number]] = {0: []}
        self._size, self._paths = 0, self.empty_paths

    def _possible_arrows(self) -> Iterator[Factor]:
        """It also fills in `arrows`, under each state and whether the letter is the last."""
        self.starts = [State(end) for end in self.ends] if self.rule.ring else [State(())]
        self.arrows: dict[tuple[State, bool], list[tuple[State, Factor]]] = {}
        left = list(self.starts)
        while left:
            if ((state := left.pop()), False) in self.arrows:
                continue
            require(len(self.arrows) < MOST_STATES, "the rule has too many states")
            for is_last in (False, True):
                self.arrows[state, is_last] = list(self._arrows_from(state, is_last))
                yield from (arrow for _, arrow in self.arrows[state, is_last])
            left += [target for target, _ in self.arrows[state, False]]

    def _arrows_from(self, state: State, is_last: bool) -> Iterator[tuple[State, Factor]]:
        """Where each letter leads, and the joint effect of the factors that it completes."""
        is_first = state.matches is None
        before = [
            {*(state.matches[i] if state.matches else ())}
            | ({(pattern,)} if is_first or i < len(self.matched) else set())
            for i, pattern in enumerate(self.patterns)
        ]
        for letter in sorted(set(self.rule.last)) if is_last else range(len(self.rule.letters)):
            word = (*state.end, letter)
            matches = tuple(after_letter(rests, letter, is_first) for rests in before)
            is_whole = [has_ended(rests, False, is_last) for rests in matches]
            if self.rule.pattern and not (is_whole if is_last else matches)[-1]:
                continue
            ended = [f for f in self.rule.factors if word[-len(f.letters) :] == f.letters]
            ended += compress(self.matched, is_whole)
            end = next(word[i:] for i in count() if word[i:] in self.ends)
            amount, balance = sum(f.amount for f in ended), sum(f.balance for f in ended)
            if weight := prod((f.weight for f in ended), start=Fraction(1)):
                yield State(end, matches or None), Factor((letter,), amount, balance, weight)

    def number_of_states(self) -> int:
        """With the heights, of which there must be finitely many."""
        rule, states = self.rule, len(self.arrows) // 2
        if not any(f.balance for f in rule.factors):
            return states
        if rule.floor is None or rule.ceiling is None:
            raise Rejected("the rule has a balance, and lacks a floor or a ceiling")
        reached: set[object] = set()
        left = [(start, 0) for start in self.starts]
        while left:
            if (one := left.pop()) not in reached and rule.allows(one[1], False):
                require(len(reached) < MOST_STATES, "the rule has too many states")
                reached.add(one)
                left += [(target, one[1] + a.balance) for target, a in self.arrows[one[0], False]]
        return len(reached)

    def has_size(self, size: Poly, region: Region) -> bool:
        return region.at_least(size, self.least_size) or (
            self.has_size_zero and region.at_least(size, 0)
        )

    def has_empty_word(self) -> bool:
        pattern = self.rule.pattern
        return self.rule.allows(0, True) and (not pattern or has_ended([(pattern,)], True, True))

    def _extended(self, paths: Paths, size: int, is_last: bool) -> Paths:
        """By the letter at place `size`. Each weight is multiplied by `scale`, to be whole."""
        arriving = defaultdict(list)
        for (start, state, height), weights in paths.items():
            for target, arrow in self.arrows[state, is_last]:
                if size == 1 and arrow.letters[0] not in self.rule.first:
                    continue
                if is_last and self.rule.ring and target != start:
                    continue
                if not self.rule.allows(height + arrow.balance, is_last):
                    continue
                times = int(arrow.weight * self.scale)
                scaled = weights if times == 1 else [times * weight for weight in weights]
                shift = [0] * (arrow.amount - self.least_amount)
                arriving[start, target, height + arrow.balance].append(shift + scaled)
        return {key: added(rows) for key, rows in arriving.items()}

    def first_p(self, size: int) -> int:
        """It is 0 unless a factor has a negative amount."""
        return self.least_amount * size

    def row(self, size: int) -> list[Number]:
        """The entries from `first_p` to the last that is not zero. The empty word is left out."""
        if size not in self._rows and size <= self._size:
            self._size, self._paths = 0, self.empty_paths
        while size not in self._rows:
            self._size += 1
            if self._size <= ROWS_KEPT or self._size > size - 16:
                row = added(self._extended(self._paths, self._size, True).values())
                divisor = self.scale**self._size
                self._rows[self._size] = [Fraction(w, divisor) if divisor > 1 else w for w in row]
            if self._size > ROWS_KEPT + 64:
                self._rows.pop(self._size - 64, None)
            self._paths = self._extended(self._paths, self._size, False)
        return self._rows[size]

    def repetition(self) -> tuple[int, int]:
        """A size from which it is periodic whether there are words, and a period."""
        ends = frozenset(self._extended(self.empty_paths, 1, False))
        sizes: dict[frozenset[tuple[State, State, int]], int] = {}
        while ends not in sizes:  # No weight is negative, so only the ends of the paths matter.
            sizes[ends] = len(sizes) + 2
            ends = frozenset(self._extended({end: [] for end in ends}, 2, False))
        return sizes[ends], len(sizes) + 2 - sizes[ends]


def added(rows: Iterable[list[int]]) -> list[int]:
    return list(map(sum, zip_longest(*rows, fillvalue=0)))


def graphs_of(rule: Rule | None) -> dict[str, Graph]:
    if rule:
        return {"M": Graph(rule, has_size_zero=True)}
    trees = {root: Graph(paper_rule(root, ring=False)) for root in "AD"}
    return {"M": Graph(paper_rule("A", ring=True), least_size=2), **trees}
