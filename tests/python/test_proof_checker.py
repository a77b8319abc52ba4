"""tools/check_proof, on the program's certificates and on damaged copies of them."""

import json
import os
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
CHECKER = ROOT / "tools" / "check_proof"
sys.path.insert(0, str(CHECKER.parent))

from check_proof.__main__ import main  # noqa: E402
from check_proof.certificate import check, read_rule  # noqa: E402
from check_proof.graphs import Graph  # noqa: E402
from check_proof.rejection import Rejected  # noqa: E402

COUNT = "M(p) == binomial(L-1, 2p-1)"
LATER_COUNT = COUNT + " if p >= 2"
MEAN = "E[p] == (L+1)/4 for L = 3.."
SQUARES = "sum(k, 0, L, binomial(L, k)^2) == binomial(2L, L)"
HARMONIC = "sum(k, 1, L, 1/k) == sum(k, 1, L, (-1)^(k+1) binomial(L, k)/k)"
ALTERNATING = "E[(-1)^p] == 0 if mod(L, 4) == 1"
BOTH = "2^L > L and L^2 > L"
FINITE = "product(k, 1, L, k) == L! for L = 2..30"
NESTED = "sum(k, 0, L, sum(j, 0, k, binomial(L, j))^2) == (L+2) 2^(2L-1) - L/2 * binomial(2L, L)"
CESARO = "sum(k, 0, L, binomial(L, k) fibonacci(k)) == fibonacci(2L)"
CUBES = "product(k, 2, L, (k^3-1)/(k^3+1)) == 2 (L^2+L+1)/(3L (L+1))"
POWERS = "6^L == 16 (mod 40) for L = 3.."
NARAYANA = "M(p) == 2/L * binomial(L/2, p) binomial(L/2, p - 1)", "--rule", "dyck"
PARTICLES = "M(2) == L(L-3)/2 for L = 3..", "--rule", "hard-particles"


@cache
def output(*arguments):
    words = [os.environ["RINGSTAT_PROGRAM"], "check", *arguments, "--max", "20", "--format", "json"]
    return subprocess.run(words, capture_output=True, text=True, check=False).stdout


def results(*arguments):
    return json.loads(output(*arguments))["results"]


def proved(claim):
    """A fresh copy of its result. A claim may be a tuple, with options."""
    (result,) = results(*([claim] if isinstance(claim, str) else claim))
    assert result["verdict"] == "proved"
    return result


def reworded(result, old, new):
    assert old in result["reading"]
    result["reading"] = result["reading"].replace(old, new)
    for holder in (result["proof"], *result["proof"]["parts"]):
        holder["claim"] = holder["claim"].replace(old, new)
    return result


@pytest.mark.parametrize("file", ["tests/verify/theorems.claims", "verify/audit/paper.claims"])
def test_each_proof_of_a_shipped_claim_stands(file):
    found = [one for one in results("--file", str(ROOT / file)) if one["verdict"] == "proved"]
    assert len(found) > 50
    for result in found:
        assert check(result) == "with the paper's rule"


def test_proofs_from_the_textbooks_stand():
    """Those with three parameters or more take long, and have no step of their own."""
    lines = (ROOT / "tests/verify/textbook.claims").read_text().splitlines()
    named = [line.split(": ") for line in lines if ": " in line and not line.startswith("#")]
    claims = [text for name, text in named if text.count("..") < 3 and not name.startswith("open")]
    assert len(claims) > 60
    for result in results(*claims):
        check(result)


def test_equal_factors_cancel_after_a_division():
    left = "sum(k, 0, n, sum(j, 0, k+1, harmonic(j)))"
    right = "sum(k, 0, n, sum(i, 0, k+1, harmonic(k+1-i)))"
    assert check(proved(f"{left} == {right} for n = 0..")) == "with the paper's rule"


def test_proofs_of_other_kinds_stand():
    for result in results(
        FINITE,
        BOTH,
        "1 + 1 == 2",
        "E[1/p] > 1e-6 for L = 2..1000000",
        "floor(L/5000) == 0 for L = 2..4999",
        "floor(L/500000) <= 1 for L = 2..999999",
        "sum(k, 0, L, sum(j, 0, L, min(j, k))) == L(L+1)(2L+1)/6",
        "binomial(-L, p) == (-1)^p binomial(L+p-1, p)",
        "(4^L - 1)/(2^L + 1) == 2^L - 1",
        "L^3 ≡ L (mod 6) and L^2 ≢ 2 (mod 4) and (L + 1)^2 ≡ 1 (mod (L))",
        "2^L ≡ 2 (mod L) for L = 341..341",
        "n(mod(L, 2); D(L)) > 0 and abs(mod(L, 2)) ≡ L (mod mod(5, 3))",
        "binomial(L, p) == binomial(L, L-p) for 0 <= p <= L",
        "M(p) == binomial(L-1, 2p-1) for -L <= p <= L",
        "M(p) == 0 for p = L..",
        "binomial(n, k) == binomial(n, n-k) for 0 <= k <= n",
        "product(j, 1, k, j) == k! for 0 <= 2k < L, -3 <= L <= 9",
        "M(1/2) == 0 and not (M(-1) > 0 or odd 2L)",
    ):
        check(result)


@pytest.mark.parametrize(
    ("rule", "claims"),
    [
        (
            "hard-particles",
            [
                "M(p) == L/(L-p) * binomial(L-p, p) for L = 2..",
                "M(p; L+2) == M(p; L+1) + M(p-1)",
                "sum(k, 0, L+2, M(k; L+2)) == sum(k, 0, L+1, M(k; L+1)) + sum(k, 0, L, M(k))",
                "f(1) == L f(0) for L = 2..",
                "M(p) == 0 for L < p <= 2L",
                "even(1/f(0; 3L))",
                "M(p; L+2) == M(p; L+1) + M(p-1) for p >= -2",
            ],
        ),
        ("paper", [COUNT + " for L = 2.."]),
        ("paper-legs", ["sum(k, 0, L, k f(k)) == E[p] for L = 2.."]),
        ("single-step", ["M(p) == L/p * binomial(L/2 - 1, p - 1)^2 for L = 2..12"]),
        ("single-step", ["M(p) == L/p * binomial(L/2 - 1, p - 1)^2", "M(2) == 0 for odd L"]),
        ("dyck", [NARAYANA[0], "E[p] == (L + 2)/4 for even L"]),
    ],
)
def test_proofs_about_a_rule_stand(rule, claims):
    for result in results(*claims, "--rule", rule):
        assert check(result).startswith("with the rule: ")


STRIP = 'balance = { U = 1, D = -1 }\nfloor = 0\nceiling = 2\ncount = ["UD"]'


def saved_rule(keys):
    """Its path differs with its keys, since the program's output is cached."""
    path = Path(f"{abs(hash(keys))}.toml").resolve()
    path.write_text(f'letters = "UD"\n{keys}\n')
    return "--rule", str(path)


@pytest.mark.parametrize(
    ("keys", "claim"),
    [
        (STRIP, "M(p; L+4) == 2 M(p-1; L+2) + M(p-1) - M(p-2)"),
        (STRIP + '\nend = "any"', "M(0) == 0 for L = 3.."),
        (STRIP.replace("floor = 0\nceiling = 2", "ceiling = 0"), "M(0) == 1 for even L"),
        ('count = ["U"]\npattern = "(UD|D)*"', "M(p) == binomial(L-p, p) for L = 0.."),
        ('count = ["/^U+/"]', "M(2) == 2^(L-3) for L = 3.."),
        ('count = ["^U", "D$"]\nforbid = ["DU"]', "M(2) == L - 1"),
        (
            "count = { U = 1, D = -1 }",
            "M(p) == M(-p) and E[p^2] == L and f(-L) == 1/2^L for L = 1..8",
        ),
    ],
)
def test_proofs_about_heights_and_patterns_stand(keys, claim):
    assert check(proved((claim, *saved_rule(keys)))).startswith("with the rule: ")


def test_no_table_stands_for_a_rule_with_a_negative_amount():
    result = proved(("M(0) == 1", *saved_rule('count = ["U"]')))
    result["proof"]["rule"]["factors"][0]["amount"] = -1
    with pytest.raises(Rejected, match="negative amount"):
        check(result)


def test_a_proof_does_not_stand_for_another_ceiling():
    result = proved(("M(p; L+4) == 2 M(p-1; L+2) + M(p-1) - M(p-2)", *saved_rule(STRIP)))
    result["proof"]["rule"]["heights"]["ceiling"] = 3
    with pytest.raises(Rejected):
        check(result)


HOPS = 'count = ["UD"]\nweights = { U = "1/2" }\nmoves = [{ from = "UD", to = "DU" },\n'
OPEN = HOPS + '{ from = "^D", to = "^U", rate = "1/3" }, { from = "U$", to = "D$", rate = "2/3" }]'
FLIPS = '\nmoves = [{ from = "UD", to = "DU" }, { from = "DU", to = "UD" }]'


@pytest.mark.parametrize(
    ("keys", "claim"),
    [
        (OPEN, "g(p) == f(p)"),
        (OPEN, "G[p] == 2(L-1)/9"),
        ("ring = true\n" + HOPS + "]", "g(p) == f(p)"),
        (STRIP + FLIPS, "g(p) == f(p)"),
        ("ring = true\n" + STRIP + FLIPS, "g(p) == f(p) for even L"),
    ],
)
def test_proofs_that_g_is_f_stand(keys, claim):
    assert "with the moves UD to DU at rate 1" in check(proved((claim, *saved_rule(keys))))


@pytest.mark.parametrize(
    ("keys", "damage"),
    [
        (OPEN, lambda proof: proof["stationarity"]["moves"][1].update(rate="1/2")),
        (OPEN, lambda proof: proof["stationarity"]["potential"].pop()),
        (OPEN, lambda proof: proof["stationarity"].update(reversible=True)),
        (OPEN, lambda proof: proof["stationarity"].update(context=0)),
        (OPEN, lambda proof: proof["rule"].update(first=[0])),
        (OPEN, lambda proof: proof.pop("stationarity")),
        (STRIP + FLIPS, lambda proof: proof["stationarity"]["moves"].pop()),
        (STRIP + FLIPS, lambda proof: proof["stationarity"].update(reversible=False)),
        (STRIP + FLIPS, lambda proof: proof["rule"]["factors"][1].update(weight="2")),
    ],
)
def test_a_damaged_proof_that_g_is_f_is_rejected(keys, damage):
    result = proved(("g(p) == f(p)", *saved_rule(keys)))
    damage(result["proof"])
    with pytest.raises(Rejected):
        check(result)


def test_the_proof_of_a_guess_stands(results_of):
    (guess,) = results_of("guess M(3) --rule hard-particles")
    check(proved((guess["formula"], "--rule", "hard-particles")))


@pytest.mark.parametrize(
    "keys",
    [
        'ring = true\nfirst = "U"\nforbid = ["DDD"]\ncount = { DU = 1, UUU = 2 }\n'
        'weights = { UD = "3/2" }',
        'count = ["/(^|D)U{2,3}D/", "U$"]\npattern = "(U|DD?U)+D*|"\nweights = { "/UD+U/" = 3 }',
        'count = ["DU"]\nbalance = { U = 2, D = -1 }\nfloor = -1\nceiling = 4\nend = 1',
        'ring = true\ncount = ["/U.?U/"]\nbalance = { U = 1, D = -1 }\nfloor = 0\nend = "any"',
        "count = { U = 1, DD = -2 }",
    ],
)
def test_its_own_counts_are_the_programs(results_of, keys):
    option = saved_rule(keys)
    rule = proved(("M(1) >= 0 for L = 1..3", *option))
    graph = Graph(read_rule(rule["proof"]["rule"]))
    for table in results_of(f"table -L 1..9 --rule {option[1]} --method walk"):
        row = enumerate(graph.row(table["L"]), graph.first_p(table["L"]))
        own = {p: str(entry) for p, entry in row if entry}
        assert own == {row["p"]: row["M"] for row in table["rows"] if row["M"] != "0"}


@pytest.mark.parametrize(
    ("claim", "old", "new", "complaint"),
    [
        (MEAN, "/ 4", "/ 5", "step 1 .reduced"),
        (MEAN, "L = 3..", "L = 2..", "step 1 .reduced"),
        (COUNT, "2 * p - 1", "2 * p", "part 1: step"),
        (SQUARES, "0, L, b", "0, L - 1, b", "lacks one of the claim's sums"),
        (HARMONIC, "== ", "== 1 + ", "step 2 .tried.*false"),
        (HARMONIC, "== ", "== (L - 2) + ", "recurrence does not follow"),
        (HARMONIC, "2..", "2.. if L != 2", "step 1 .induction"),
        (HARMONIC, "2..", "2.. if L^2 > 5", "not every point"),
        (ALTERNATING, "mod(L, 4) == 1", "odd L", "the box has cases"),
        (MEAN, "== ", "== 0 / (L - 5000) + ", "sign of u - 5000"),
        (MEAN, "== ", "== floor(L / 5000) + ", "remainder"),
        (MEAN, "== ", "== 0 * sum(k, 1, L, 1 / (k - 701)) + ", "step 1"),
        (MEAN, "3..", "3.. if 1 / (L - 9) != 0", "step 1"),
        ("2^L > L^2 for L = 5..", "5..", "4..", "step 1"),
        ("E[1/p] > 1e-6 for L = 2..1000000", "1000000", "4000000", "part 1"),
        (FINITE, "2..30", "2..", "L has no end"),
        (FINITE, "== ", "== floor(L / 30) + ", "at L = 30: the claim is false"),
        ("L^3 ≡ L (mod 6)", "mod 6", "mod 12", "part 1: step"),
        ("M(p) > 0", "p = 1..", "p = 0..", "part 1"),
        ("M(p) > 0", "floor(L / 2)", "L", "part 1"),
        ("p >= -L for -L <= p <= L", "p = -L..", "p = -L - 1..", "part 1"),
        ("k! > 0 for 0 <= k <= L, 2 <= L <= 5", "k = 0..", "k = -1..", "k = -1"),
        (CESARO, "fibonacci(2 * L)", "fibonacci(2 * L) + (L - 2) * (L - 3)", "does not follow"),
        (CUBES, "k^3 - 1", "k^3 - 2", "part 1: step"),
        (CUBES, "== ", "== 0 * product(k, 1, L, 1 / (k - 90)) + ", "part 1: step"),
        (POWERS, "3..", "2..", "not yet begun|sign of"),
        (POWERS, "mod 40", "mod 80", "part 1: step"),
        (NARAYANA, "p - 1", "p + 1", "part 1: step"),
        (MEAN, "E[p]", "__import__('os')", "claim: "),
    ],
)
def test_a_proof_does_not_stand_for_another_claim(claim, old, new, complaint):
    with pytest.raises(Rejected, match=complaint):
        check(reworded(proved(claim), old, new))


DROPPED = object()


@pytest.mark.parametrize(
    ("claim", "path", "value", "complaint"),
    [
        (MEAN, "claim", "1 == 1", "not the result's reading"),
        (COUNT, "tables 0 generating_function numerator", "x^2*y + x^9*y", "wrong at size 9"),
        (COUNT, "tables 0 generating_function denominator", "1 - 2*x - x^2*y", "wrong at size"),
        (COUNT, "tables 0 least_p", "2", "bound on p"),
        (COUNT, "tables 0 greatest_p", "L / 3 + 100", "bound on p"),
        (COUNT, "tables 0 periodic_from", 1, "period"),
        (COUNT, "tables 0 formula", "2 * binomial(L - 1, 2 * p - 1)", "wrong at L = 2"),
        (COUNT, "tables 0 formula", "L - 1", "formula of table M: step"),
        (COUNT, "tables 0 formula", "M(p)", "not a closed formula"),
        (COUNT, "tables 0 recurrence_from", 3, "from 4 on"),
        (COUNT, "tables 0 recurrence claim", "M(p) - M(p) == 0", "not the table's"),
        (COUNT, "tables 0 recurrence steps -1", DROPPED, "no step covers"),
        (PARTICLES, "rule ring", False, "generating function"),
        (PARTICLES, "rule factors 0 weight", "-1", "less than 0"),
        (PARTICLES, "rule letters 1", "", "a letter is empty"),
        (PARTICLES, "rule letters 1", " ", "a letter is empty"),
        (PARTICLES, "rule letters 1", "10", "a letter is empty"),
        (PARTICLES, "rule letters 1", "0", "repeat"),
        (PARTICLES, "rule", None, "generating function"),
        (MEAN, "sequences 1 from", 2, "S2: the recurrence fails at 2"),
        (MEAN, "sequences 1 recurrence 0", "5", "S2: the recurrence fails"),
        (MEAN, "sequences 1 formula", "(u + 2) * 2^u / 16", "S2: the formula is wrong"),
        (MEAN, "sequences 1 formula", "u - 1", "S2: the formula fails the recurrence"),
        (SQUARES, "sums 0 telescopers 0 multiplier", "k", "identity is false"),
        (SQUARES, "sums 0 telescopers 0 coefficients 0", "1", "identity is false"),
        (SQUARES, "sums 0 telescopers 0 high", 0, "T1: .*(pole|sign)"),
        (SQUARES, "sums 0 telescopers 0 low", -1, "from 0 on"),
        (SQUARES, "sums 0 telescopers 0 low", 9, "T1: "),
        (SQUARES, "sums 0 formula", "2 * factorial(2 * u) / factorial(u)^2", "formula is wrong"),
        (SQUARES, "sums 0 last", "u + 1", "T1: "),
        (SQUARES, "sums 0 last", "r", "'r' has no meaning"),
        (SQUARES, "sums 0 summand", "r * (k + 1)", "'r' has no meaning"),
        (SQUARES, "sums 0", DROPPED, "lacks one of the claim's sums"),
        (COUNT, "parts 0 steps -1", DROPPED, "no step covers"),
        (LATER_COUNT, "parts 0 steps 2 at", "3", "step 4 .excluded"),
        (LATER_COUNT, "parts 0 steps 2 at", "0", "outside the range"),
        (COUNT, "parts 0 steps 0 other", "u", "two variables"),
        (COUNT, "parts 0 steps 2 step", "excluded", "the box has cases"),
        (COUNT, "parts 0 steps 2 step", "tried", "no end"),
        (COUNT, "parts 0 variables", ["L"], "variables"),
        (COUNT, "parts 0 steps", 7, "malformed"),
        (ALTERNATING, "parts 0 steps 0 modulus", 2, "step 2 .excluded"),
        (HARMONIC, "parts 0 steps 1", DROPPED, "no step covers L = u, u = 2..2"),
        (HARMONIC, "parts 0 steps 0 step", "reduced", "no known sign"),
        (HARMONIC, "parts 0 steps 0 recurrence", ["-2", "1"], "does not follow"),
        (HARMONIC, "parts 0 steps 0 recurrence", ["0", "0"], "leading coefficient"),
        (HARMONIC, "parts 0 steps 0 recurrence", ["9 - u", "u - 9"], "sign of u - 9"),
        (CESARO, "sums 0 telescopers 0 coefficients 0", "7", "identity is false"),
        (CESARO, "sums 0 telescopers 0 antidifference", "fibonacci(k)", "identity is false"),
        (CESARO, "sums 0 telescopers 0 high", 0, "part 1"),
        (NESTED, "sums 0 telescopers", [], "identity is false"),
        (NESTED, "sums 0 summand", "T1(u, v)", "T1: "),
        (NESTED, "sums 1 telescopers 0 high", 0, "part 1"),
        (NARAYANA, "tables 0 differential_equation C", "x^2 * y", "differential equation"),
        (NARAYANA, "rule heights floor", -1, "differential equation"),
        (NARAYANA, "rule heights end", 2, "differential equation"),
        (NARAYANA, "tables 0 formula", None, "no formula"),
        (NARAYANA, "tables 0 formula", "1", "formula of table M"),
        (NARAYANA, "tables 0 greatest_p", "2", "formula of table M"),
        (NARAYANA, "tables 0 period", 1, "formula of table M"),
        (NARAYANA, "tables 0 periodic_from", 5, "starts elsewhere"),
        (BOTH, "parts 1", DROPPED, "has 2 parts"),
        (BOTH, "parts 1 claim", "2^L > L", "not that part"),
        (BOTH, "parts", [], "L has no end"),
    ],
)
def test_a_damaged_certificate_is_rejected(claim, path, value, complaint):
    result = proved(claim)
    *keys, last = (int(key) if key[-1].isdigit() else key for key in path.split())
    holder = result["proof"]
    for key in keys:
        holder = holder[key]
    if value is DROPPED:
        del holder[last]
    else:
        holder[last] = value
    with pytest.raises(Rejected, match=complaint):
        check(result)


@pytest.mark.parametrize(
    ("text", "status", "printed"),
    [
        (lambda: output(MEAN, "E[p] < 2"), 0, "no proof (refuted): E[p] < 2"),
        (lambda: output("E[p] < 2"), 1, "0 accepted"),
        (lambda: output(MEAN, BOTH).replace("/ 4 ", "/ 5 "), 1, "1 accepted, 1 rejected"),
        (lambda: '{"results": [{"verdict": "proved"}]}', 1, "it is missing"),
        (lambda: '{"results": [{"proof": 3}]}', 1, "malformed"),
        (lambda: output(MEAN)[:-20], 2, "cannot read"),
        (lambda: "[]", 2, "no list of results"),
    ],
)
def test_the_exit_status(text, status, printed, capsys):
    Path("proofs.json").write_text(text())
    assert main(["proofs.json"]) == status
    assert printed in "".join(capsys.readouterr())


def test_it_runs_as_a_folder_and_says_what_it_accepted():
    words = [sys.executable, "-B", CHECKER, "-"]
    finished = subprocess.run(
        words, input=output(*PARTICLES), text=True, capture_output=True, check=True
    )
    assert finished.stdout.splitlines() == [
        "accepted: M(2) == L * (L - 3) / 2 for L = 3..",
        "  with the rule: rings of 01, first 01, last 01, 1 counts 1, 11 weighs 0",
        "What is accepted is the reading shown, not the text that was typed: compare the two.",
        "1 accepted, 0 rejected, 0 with no proof",
    ]
