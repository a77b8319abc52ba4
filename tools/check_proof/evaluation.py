"""The exact value of a formula in one case."""

import math
from collections.abc import Callable
from fractions import Fraction

from .graphs import Graph, Number
from .rejection import Rejected, require
from .syntax import COUNTS, RELATIONS, Node

Case = dict[str, int]
MOST_BITS = 1 << 24
LARGEST_ROW = 10_100


def whole(number: Number) -> int:
    require(number.denominator == 1, "undefined: a fraction stands for a whole number")
    return number.numerator


def power(base: Number, exponent: Number) -> Number:
    times = whole(exponent)
    require(base or times >= 0, "undefined: division by zero")
    bits = max(abs(base.numerator), base.denominator).bit_length() - 1
    require(abs(times) * bits <= MOST_BITS, "a power is too large")
    result: Number = base**times if times >= 0 else Fraction(base) ** times
    return result


def factorial(number: Number) -> int:
    require(number >= 0, "undefined: the factorial of a negative number")
    require(number <= MOST_BITS // 16, "a factorial is too large")
    return math.factorial(whole(number))


def binomial(top: Number, bottom: Number) -> int:
    n, k = whole(top), whole(bottom)
    if k < 0:
        return 0
    if n < 0:
        return binomial(k - n - 1, k) * (-1 if k % 2 else 1)
    require(min(k, n - k) <= MOST_BITS // 4, "a binomial coefficient is too large")
    return math.comb(n, k)


def harmonic(index: Number, order: Number = 1) -> Number:
    require(index >= 0 and order >= 1, "undefined: a harmonic number that does not exist")
    require(whole(index) * whole(order) <= MOST_BITS // 4, "a harmonic number is too large")
    return sum(power(k, -order) for k in range(1, whole(index) + 1))


def fibonacci(index: Number) -> int:
    n = whole(index)
    require(abs(n) <= MOST_BITS, "a Fibonacci number is too large")
    own, following = 0, 1
    for bit in bin(abs(n))[2:]:  # The index doubles, and then gains the bit.
        own, following = own * (2 * following - own), own**2 + following**2
        if bit == "1":
            own, following = following, own + following
    return -own if n < 0 and n % 2 == 0 else own


def catalan(index: Number) -> int:
    require(index >= 0, "undefined: a Catalan number that does not exist")
    return binomial(2 * index, index) - binomial(2 * index, index + 1)


FUNCTIONS: dict[str, Callable[..., Number]] = {
    "+": lambda *terms: sum(terms),
    "*": lambda *factors: math.prod(factors),
    "-": lambda number: -number,
    "/": lambda number: power(number, -1),
    "^": power,
    "mod": lambda number, modulus: number - modulus * math.floor(number * power(modulus, -1)),
    "min": lambda *numbers: min(numbers),
    "max": lambda *numbers: max(numbers),
    "floor": math.floor,
    "ceil": math.ceil,
    "abs": abs,
    "factorial": factorial,
    "binomial": binomial,
    "harmonic": harmonic,
    "fibonacci": fibonacci,
    "lucas": lambda n: fibonacci(n - 1) + fibonacci(n + 1),
    "catalan": catalan,
}


class Evaluator:
    def __init__(self, graphs: dict[str, Graph]) -> None:
        self.graphs = graphs
        self._known: dict[tuple[Node, tuple[int, ...]], Number] = {}

    def graph(self, table: str) -> Graph:
        require(table in self.graphs, f"the rule has no table {table}")
        return self.graphs[table]

    def row(self, table: str, size: Number) -> list[Number]:
        if size == 0 and self.graph(table).has_size_zero:
            return [1] if self.graph(table).has_empty_word() else []
        require(size >= self.graph(table).least_size, "undefined: a size is too small")
        require(size <= LARGEST_ROW, "a size is too large to count")
        return self.graph(table).row(whole(size))

    def entries(self, size: Number) -> dict[int, Number]:
        """Those of M that are not zero, under their p."""
        row = self.row("M", size)
        return {p: x for p, x in enumerate(row, self.graph("M").first_p(whole(size))) if x}

    def value(self, node: Node, case: Case) -> Number:
        if node.op == "number":
            return node.number.numerator if node.number.denominator == 1 else node.number
        if node.op == "variable":
            return case[node.name]
        if node.op in ("sum", "product", "E"):
            key = (node, tuple(case[name] for name in node.free))
            if key not in self._known:
                if len(self._known) > 100_000:
                    self._known.clear()
                self._known[key] = self._series(node, case)
            return self._known[key]
        args = [self.value(arg, case) for arg in node.args]
        if node.op in COUNTS:
            table = "M" if node.op == "f" else node.op
            row = self.row(table, args[1])
            place = args[0] - self.graph(table).first_p(whole(args[1]))
            entry = row[whole(place)] if place.denominator == 1 and 0 <= place < len(row) else 0
            return entry * power(sum(row), -1) if node.op == "f" else entry
        if node.op not in FUNCTIONS:
            raise Rejected(f"'{node.op}' gives no number")
        return FUNCTIONS[node.op](*args)

    def _series(self, node: Node, case: Case) -> Number:
        def term(index: int) -> Number:
            return self.value(node.args[-1], {**case, node.name: index})

        ends = [whole(self.value(arg, case)) for arg in node.args[:-1]]
        if node.op == "E":
            entries = self.entries(ends[0])
            weighted = sum(entry * term(p) for p, entry in entries.items())
            return weighted * power(sum(entries.values()), -1)
        terms = map(term, range(ends[0], ends[1] + 1))
        return sum(terms) if node.op == "sum" else math.prod(terms)

    def holds(self, node: Node, case: Case) -> bool:
        if node.op in ("and", "or"):
            return (all if node.op == "and" else any)(self.holds(arg, case) for arg in node.args)
        if node.op == "not":
            return not self.holds(node.args[0], case)
        if node.op in ("odd", "even"):
            return whole(self.value(node.args[0], case)) % 2 == (node.op == "odd")
        if node.op == "congruent":
            a, b, modulus = (whole(self.value(arg, case)) for arg in node.args)
            require(modulus, "undefined: division by zero")
            return (a - b) % modulus == 0
        require(node.op in RELATIONS, "a number stands for a truth")
        left, right = (self.value(arg, case) for arg in node.args)
        return (left > right) - (left < right) in RELATIONS[node.op]
