from pathlib import Path

import pytest

import ringstat

PITFALLS = Path(__file__).resolve().parents[1] / "verify" / "pitfalls.claims"


def test_each_claim_that_is_easy_to_misread_gets_the_verdict_in_its_name():
    with pytest.warns(ringstat.RingstatWarning):
        results = ringstat.check(file=PITFALLS, max=40)
    right = {"true": ("proved", "passed"), "false": ("refuted",), "unclear": (None,)}
    assert len(results) == 12
    for result in results:
        assert result.verdict in right[result.name.split("-")[0]], result.name


def test_a_range_that_cuts_the_formulas_own_short_is_warned_of():
    with pytest.warns(ringstat.RingstatWarning, match="take in n = 9"):
        result = ringstat.check("n! < 4^n+1 for all n>=0", for_={"n": range(9)})
    assert result.reading.endswith("for n = 0..8")


def test_a_counterexample_shows_only_variables_that_the_formula_has():
    result = ringstat.check("mod(2^n, 341) != 1 for n = 1..")
    assert result.variable == "n"
    assert repr(result.counterexample) == "Counterexample(n=10, left=1, right=1)"
    assert "L=2" in repr(ringstat.check("L > 2").counterexample)
