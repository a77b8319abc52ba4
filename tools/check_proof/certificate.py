"""Checks a whole certificate, and reports on a file of them."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace

from .evaluation import Case
from .facts import Facts
from .forms import read
from .graphs import Factor, Rule
from .patterns import Pattern, read_pattern, written
from .polynomials import RING, constant
from .regions import Region
from .rejection import Record, Rejected, integer, require, within
from .stationarity import check_stationarity
from .steps import Part
from .syntax import Node, Range, Statement, parse, parse_statement
from .tables import Table


def read_rule(record: Record) -> Rule:
    def pattern_of(owner: Record) -> Pattern | None:
        return (
            read_pattern(owner["pattern"], len(record["letters"])) if "pattern" in owner else None
        )

    factors = [
        Factor(
            tuple(f["letters"]),
            integer(f["amount"], -(10**9)),
            integer(f["balance"], -(10**9)),
            read(f["weight"]).as_number(),
            pattern_of(f),
        )
        for f in record["factors"]
    ]
    given = record.get("heights", {"floor": None, "ceiling": None, "end": 0})
    floor, ceiling, end = (
        None if given[key] is None else integer(given[key], -(10**9))
        for key in ("floor", "ceiling", "end")
    )
    rule = Rule(
        list(record["letters"]),
        record["ring"],
        record["first"],
        record["last"],
        factors,
        pattern_of(record),
        floor,
        ceiling,
        end,
    )
    # Or else the rule that is reported would read as another.
    require(
        all(isinstance(x, str) and len(x) == 1 and not x.isspace() for x in rule.letters),
        "a letter is empty, blank or more than one character",
    )
    require(0 < len(rule.letters) == len(set(rule.letters)), "its letters are none, or repeat")
    places = [*rule.first, *rule.last, *(place for f in factors for place in f.letters)]
    require(all(integer(place, 0) < len(rule.letters) for place in places), "a letter is unknown")
    require(
        all(bool(f.letters) != bool(f.pattern) and f.weight >= 0 for f in factors),
        "a factor is empty or weighs less than 0",
    )
    has_patterns = rule.pattern or any(f.pattern for f in factors)
    require(not (rule.ring and has_patterns), "a ring has no patterns")
    require(rule.allows(0, False), "the first height is not allowed")
    require(isinstance(rule.ring, bool), "'ring' is neither true nor false")
    return rule


def described(rule: Rule) -> str:
    def spelled(places: list[int] | tuple[int, ...]) -> str:
        return "".join(rule.letters[place] for place in places)

    parts = [f"{'rings' if rule.ring else 'open words'} of {''.join(rule.letters)}"]
    parts += [f"first {spelled(rule.first)}", f"last {spelled(rule.last)}"]
    for f in rule.factors:
        effects = (("counts", f.amount, 0), ("balances", f.balance, 0), ("weighs", f.weight, 1))
        name = f"/{written(f.pattern, rule.letters)}/" if f.pattern else spelled(f.letters)
        parts += [f"{name} {verb} {x}" for verb, x, plain in effects if x != plain]
    heights = (("floor", rule.floor, None), ("ceiling", rule.ceiling, None), ("end", rule.end, 0))
    parts += [f"{key} {'any' if x is None else x}" for key, x, plain in heights if x != plain]
    parts += [f"pattern {written(rule.pattern, rule.letters)}"] if rule.pattern else []
    return ", ".join(parts)


def _recurrence_text(table: Table) -> str:
    terms = []
    for (i, j), (a, c) in table.recurrence.items():
        p, size = f"p - {j}" if j else "p", f"L - {i}" if i else "L"
        entry = f"M({p}; {size})" if table.name == "M" else f"n({p}; {table.name}({size}))"
        if a:
            terms.append(f"+ ({a} * L + {c}) * {entry}")
        else:
            terms.append(
                ("- " if c < 0 else "+ ") + (entry if abs(c) == 1 else f"{abs(c)} * {entry}")
            )
    return " ".join(terms).removeprefix("+ ") + " == 0"


def _check_formula(facts: Facts, table: Table, record: Record) -> None:
    """Taken as zero outside the bounds, it must start as the table does and have its recurrence."""
    if table.formula is None:
        return
    is_closed = table.formula.free <= {"L", "p"} and not table.formula.reads_a_table
    require(is_closed, "it is not a closed formula in L and p")
    start = integer(
        record["recurrence_from"], max(table.formula_from + table.order, table.degree + 1)
    )
    for size in range(table.graph.least_size, start):
        least, greatest = map(constant, table.ends(RING(size)))
        inside = range(max(least, 0), greatest + 1)
        present = [p for p, entry in enumerate(table.graph.row(size)) if entry]
        require(all(p in inside for p in present), f"a bound on p is wrong at L = {size}")
        has_words = table.is_rational or table.has_words(RING(size), Region({}, 0))
        for p in inside if size >= table.formula_from else ():
            value = facts.evaluator.value(table.formula, {"L": size, "p": p}) if has_words else 0
            require(value == table.term(p, None, size), f"it is wrong at L = {size}, p = {p}")
    claim = parse(_recurrence_text(table))
    require(
        not table.is_rational or claim.is_same(parse(record["recurrence"]["claim"])),
        "its recurrence is not the table's",
    )
    statement = Statement(claim, {"L": Range(start), "p": Range(0)})
    Part(facts, statement, claim, on_trial=True).check(record["recurrence"])


def _values(name: str, own: Range, facts: Facts, case: Case) -> range:
    first, last = (
        facts.evaluator.value(end, case) if isinstance(end, Node) else end
        for end in (own.first, own.last)
    )
    if own.by_table:
        if facts.rule:
            present = list(facts.evaluator.entries(case["L"]))
            if not present:
                return range(0)
            least, last = present[0], present[-1]
        else:
            least, last = 1, case["L"] // 2
        first = least if first is None else first
    if first is None or last is None:
        raise Rejected(f"it has no parts, but {name} has no end")
    return range(math.ceil(first), math.floor(last) + 1)


def _cases(statement: Statement, facts: Facts, case: Case) -> Iterator[Case]:
    if len(case) == len(statement.variables):
        yield case
        return
    name = statement.variables[len(case)]
    for value in _values(name, statement.ranges[name], facts, case):
        yield from _cases(statement, facts, {**case, name: value})


def _try_in_full(statement: Statement, facts: Facts) -> None:
    holds = facts.evaluator.holds
    for case in _cases(statement, facts, {}):
        with within(
            "at " + (", ".join(f"{name} = {x}" for name, x in case.items()) or "its one case")
        ):
            if all(holds(condition, case) for condition in statement.conditions):
                require(holds(statement.claim, case), "the claim is false")


def check(result: Record) -> str:
    """Raises Rejected, or says which words the proved claim is about."""
    proof = result["proof"]
    with within("claim"):
        require(proof["claim"] == result["reading"], "it is not the result's reading")
        text = proof["claim"]
        if "stationarity" in proof:
            text = re.sub(r"\bG\[", "E[", re.sub(r"\bg\(", "f(", text))
        statement = parse_statement(text)
    with within("rule"):
        rule = None if proof["rule"] is None else read_rule(proof["rule"])
    subject = f"with the rule: {described(rule)}" if rule else "with the paper's rule"
    if "stationarity" in proof:
        with within("stationarity"):
            if rule is None:
                raise Rejected("it has no rule")
            moves = check_stationarity(proof["stationarity"], rule)
        subject += f"; from a word that is drawn by the weights, with the moves {moves}"
        if statement.claim.is_same(parse("f(p) == f(p)")) and statement.ranges["p"].by_table:
            return subject
    facts = Facts(proof, rule)
    for record in proof["tables"]:
        with within(f"formula of table {record['table']}"):
            _check_formula(facts, facts.table(record["table"]), record)
    claims = statement.claim.conjuncts()
    if proof["parts"] == []:
        _try_in_full(statement, facts)
    else:
        require(len(proof["parts"]) == len(claims), f"the claim has {len(claims)} parts")
        if proof["widened"] and "L" in statement.ranges:
            ranges = {**statement.ranges, "L": Range(statement.ranges["L"].first)}
            statement = replace(statement, ranges=ranges)
        for place, (claim, record) in enumerate(zip(claims, proof["parts"], strict=True), 1):
            with within(f"part {place}"):
                require(claim.is_same(parse(record["claim"])), "it is not that part of the claim")
                Part(facts, statement, claim).check(record)
    return subject


def _say(line: str) -> None:
    """Text from the file cannot start a line of its own."""
    print(line.encode("unicode_escape").decode(), flush=True)


def report(results: list[Record]) -> bool:
    """Whether there is a proof, and every proof stands."""
    accepted = rejected = 0
    for result in results:
        reading = result.get("reading") or result.get("formula")
        if result.get("proof") is None and result.get("verdict") != "proved":
            _say(f"no proof ({result.get('verdict') or 'no verdict'}): {reading}")
            continue
        try:
            with within("certificate"):
                require(result.get("proof") is not None, "it is missing")
                outcome, remark = "accepted", check(result)
            accepted += 1
        except Rejected as error:
            outcome, remark = "REJECTED", str(error)
            rejected += 1
        _say(f"{outcome}: {reading}")
        _say(f"  {remark}")
    if accepted:
        _say("What is accepted is the reading shown, not the text that was typed: compare the two.")
    unproved = len(results) - accepted - rejected
    _say(f"{accepted} accepted, {rejected} rejected, {unproved} with no proof")
    return accepted > 0 and rejected == 0
