"""What the certificate says of a table and of its sequences, checked against the graph."""

from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from .balance import Monomials, require_equation
from .evaluation import LARGEST_ROW, power
from .forms import Form, atom, number, polynomial, read, read_polynomial, total
from .graphs import Graph, Number
from .polynomials import K, Poly, coefficients, constant, slope, variables
from .regions import Region, floor_of
from .rejection import Record, integer, require
from .sums import polynomial_part, require_solution
from .syntax import parse
from .terms import Atom, Term, require_linear

LARGEST_FIXED = 2000  # A value up to this is put in for its variable.


@dataclass(frozen=True)
class Line:
    """(slope L + offset) / divisor"""

    slope: int
    offset: int
    divisor: int

    @staticmethod
    def read(text: str) -> "Line":
        top, divisor = read(text, "L").as_polynomial()
        return Line(slope(require_linear(top), 0), constant(top), divisor)

    def above(self, p: Poly, size: Poly) -> Poly:
        """It has the sign of the line minus p."""
        return self.slope * size + self.offset - self.divisor * p


def is_between(least: Line, greatest: Line, p: Poly, size: Poly, region: Region) -> bool:
    if not region.at_least(size, 1):  # The empty word.
        return region.at_least(p, 0) and region.at_least(-p, 0)
    return (
        (bool(variables(p)) or constant(p) >= 0)
        and region.at_least(-least.above(p, size), 0)
        and region.at_least(greatest.above(p, size), 0)
        and region.at_least(p, 0)
    )


def _monomials(text: str) -> Monomials:
    return {powers[:2]: int(c) for powers, c in sorted(read_polynomial(text, "xy").items())}


class Table:
    """Its `formula` is only read here. It is proved by steps of its own."""

    def __init__(self, record: Record, graph: Graph) -> None:
        require(graph.least_amount == 0, "the rule has a negative amount")
        self.name, self.graph = record["table"], graph
        self.least, self.greatest = Line.read(record["least_p"]), Line.read(record["greatest_p"])
        self.periodic_from = integer(record["periodic_from"], 1)
        self.period = integer(record["period"], 1)
        # Without a rational generating function, the bounds and the period are part of the formula.
        self.is_rational = record["generating_function"] is not None
        if self.is_rational:
            self._read_generating_function(record["generating_function"])
            self._check_bounds()
            self._check_period()
        else:
            self._read_equation(*(_monomials(record["differential_equation"][x]) for x in "ABC"))
            require(record["formula"] is not None, "it has no formula")
            require(record["formula_from"] == self.periodic_from, "its period starts elsewhere")
        self.formula = None if record["formula"] is None else parse(record["formula"])
        self.formula_from = integer(record["formula_from"], graph.least_size) if self.formula else 0
        self.sequences: dict[tuple[int, Fraction | None], Sequence] = {}

    def _read_equation(self, A: Monomials, B: Monomials, C: Monomials) -> None:
        """Past `degree`, the sum of (a L + b) M(p - j; L - i) over `recurrence` is zero."""
        require_equation(self.graph, A, B, C)
        low = min(i for i, _ in (*A, *B))
        self.recurrence = {
            (i - low, j): (A.get((i, j), 0), B.get((i, j), 0) - A.get((i, j), 0) * (i - low))
            for i, j in sorted({*A, *B})
        }
        self.order = max(i for i, _ in self.recurrence)
        a, b = next(iter(self.recurrence.values()))  # It fixes each row only past its zero.
        self.degree = max(self.order + 1, *(i - low for i, _ in C), -b // a if a else 0)

    def _read_generating_function(self, record: Record) -> None:
        self.P, self.Q = _monomials(record["numerator"]), _monomials(record["denominator"])
        require([j for i, j in self.Q if i == 0] == [0], "the denominator must start with a number")
        self.degree, self.order = (max((i for i, _ in x), default=0) for x in (self.P, self.Q))
        self.recurrence = {back: (0, c) for back, c in self.Q.items()}
        # With n states the series is some P'/Q' of degrees n + 1 and n at most, by Cayley and
        # Hamilton. So P Q' - P' Q has no term beyond the sizes that are compared.
        for size in range(max(self.degree, self.order + 1) + self.graph.number_of_states() + 1):
            rest: dict[int, Number] = {j: -c for (i, j), c in self.P.items() if i == size}
            for (i, j), c in self.Q.items():
                for p, entry in enumerate(self.graph.row(max(size - i, 0))):
                    rest[p + j] = rest.get(p + j, 0) + c * entry
            require(not any(rest.values()), f"the generating function is wrong at size {size}")

    def _check_bounds(self) -> None:
        # A row is one of P plus earlier rows moved by the terms of Q, so the bounds are inherited.
        for line, side in ((self.least, -1), (self.greatest, 1)):
            require(
                all(side * line.above(j, i) >= 0 for i, j in self.P)
                and all(side * (line.above(j, i) - line.offset) >= 0 for i, j in self.Q),
                "a bound on p does not follow from the generating function",
            )

    def _check_period(self) -> None:
        start, period = self.graph.repetition()
        for size in range(self.periodic_from, max(start, self.periodic_from) + period):
            here, later = self.graph.row(size), self.graph.row(size + self.period)
            require(bool(here) == bool(later), "the sizes with words do not have that period")

    def has_words(self, size: Poly, region: Region) -> bool:
        if not region.at_least(size, 1):
            return self.graph.has_empty_word()
        if region.at_least(size, self.periodic_from):
            size -= floor_of(size - self.periodic_from, self.period) * self.period
        require(not variables(size), "it cannot be told which sizes have words")
        return bool(self.graph.row(constant(size)))

    def ends(self, size: Poly) -> tuple[Poly, Poly]:
        """The least and the greatest p at which an entry may not be zero."""
        least = -floor_of(-self.least.above(0, size), self.least.divisor)
        return least, floor_of(self.greatest.above(0, size), self.greatest.divisor)

    def term(self, exponent: int, base: Fraction | None, size: int) -> Number:
        """The sum of p^exponent base^p over a row, or with no base its entry at p = exponent."""
        require(size <= LARGEST_ROW, "a size is too large to count")
        row = self.graph.row(size)
        if base is None:
            return row[exponent] if exponent < len(row) else 0
        return sum(entry * power(p, exponent) * power(base, p) for p, entry in enumerate(row))

    def has_sequences(self, size: Poly) -> bool:
        return self.is_rational or (not variables(size) and constant(size) <= LARGEST_FIXED)

    def sequence(self, exponent: int, base: Fraction | None, size: Poly, region: Region) -> Form:
        if not variables(size) and constant(size) <= LARGEST_FIXED:
            return number(self.term(exponent, base, constant(size)))
        require((exponent, base) in self.sequences, "the certificate lacks a sequence")
        known = self.sequences[exponent, base]
        require(region.at_least(size, known.first), f"{known.name} is used before it starts")
        if known.formula is not None:
            return known.formula.substituted(0, size)
        is_total = exponent == 0 and base == 1
        if is_total and not self.has_words(size, region):
            return Form()
        return atom(known.name, size, is_positive=is_total)

    def weighted_sum(self, weight: Form, size: Poly, region: Region) -> Form | None:
        """Over a whole row, with k for p. None unless the weight has only powers of k, and b^k."""
        moments = []
        for term in weight.terms:
            base = term.rates.get(K, Fraction(1))
            parts = polynomial_part(term * Term(rates={K: 1 / base}))
            if parts is None or not self.has_sequences(size):
                return None
            for exponent, part in enumerate(coefficients(parts[1], K)):
                if part:
                    moments.append((Form(parts[:1]) * polynomial(part), exponent, base))
        return total(factor * self.sequence(m, base, size, region) for factor, m, base in moments)

    def by_earlier(self, entry: Atom, lead: int, region: Region) -> Form | None:
        """By the recurrence, unless that goes back more than `lead` sizes."""
        if lead < self.order or not self.is_rational:
            return None
        p, size = entry.args
        require(region.at_least(size, self.degree + 1), "a recurrence is used before it starts")
        return total(
            number(Fraction(-c, self.Q[0, 0])) * atom(self.name, p - j, size - i)
            for (i, j), c in self.Q.items()
            if i
            and region.signs(self.least.above(p - j, size - i)) != {1}
            and region.signs(self.greatest.above(p - j, size - i)) != {-1}
        )


class Sequence:
    """A moment or a column of a table."""

    def __init__(self, name: str, record: Record, table: Table) -> None:
        require(table.is_rational, "its table has no rational generating function")
        self.name, self.first = name, integer(record["from"], 1)
        exponent = integer(record["power"], 0)
        base = None if record["base"] is None else read(record["base"]).as_number()
        self.recurrence = [constant(read_polynomial(text, "")) for text in record["recurrence"]]
        self.order = len(self.recurrence) - 1
        self.term = partial(table.term, exponent, base)
        require(self.recurrence[-1], "the leading coefficient is zero")

        # Its series is a polynomial of degree deg P + m deg Q at most, over Q^(m + 1). Past that
        # degree, the defect of the recurrence vanishes if it did at the (m + 1) deg Q sizes before.
        count = table.degree + (exponent + 1) * table.order + 1
        terms = [self.term(self.first + i) for i in range(count + self.order)]
        for i in range(count):
            defect = sum(c * terms[i + j] for j, c in enumerate(self.recurrence))
            require(defect == 0, f"the recurrence fails at {self.first + i}")
        self.formula = None if record["formula"] is None else read(record["formula"])
        if self.formula is not None:
            require_solution(
                self.formula, self.recurrence, Form(), self.first, lambda u: terms[u - self.first]
            )
        table.sequences[exponent, base] = self

    def by_earlier(self, term: Atom, lead: int, region: Region) -> Form | None:
        (size,) = term.args
        if not variables(size) and self.first <= constant(size) <= LARGEST_FIXED:
            return number(self.term(constant(size)))
        if lead < self.order:
            return None
        start = size - self.order
        require(region.at_least(start, self.first), f"{self.name} is used before it starts")
        return total(
            number(Fraction(-c, self.recurrence[-1])) * atom(self.name, start + i)
            for i, c in enumerate(self.recurrence[:-1])
        )
