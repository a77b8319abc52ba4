import math
import operator
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import ringstat


def test_exact_numbers_are_exact_past_pythons_limit_on_digits():
    result = ringstat.table(L=15_000)
    row = result.rows[3749]
    assert type(row.M) is int
    assert math.comb(14_999, 7499) == row.M
    assert row.f == Fraction(row.M, 2**14_998)
    assert len(repr(result) + repr(row) + result._repr_html_()) < 10_000
    u = ringstat.solve(L=4, digits=40).u
    assert (3 - 4 * u.lower) ** 2 > 3 > (3 - 4 * u.upper) ** 2


def test_rows_go_into_pandas_and_numpy_as_they_are():
    frame = pd.DataFrame(ringstat.table(L=np.int64(11)).rows)
    assert list(frame.columns) == ["p", "M", "f"]
    assert frame["f"].sum() == 1
    shares = np.array(ringstat.simulate(L=8, steps=100).g)
    assert shares.dtype == float
    assert shares[:, 1].sum() == pytest.approx(1)
    assert len(pd.DataFrame(ringstat.classes(L=6))) == 16


def test_a_frame_of_objects_keeps_sums_exact():
    frame = pd.DataFrame(ringstat.table(L=66).rows, dtype=object)
    assert frame.M.sum() == 2**64
    assert (frame.p * frame.f).sum() == Fraction(67, 4)


def test_an_estimate_computes_as_a_number_and_unpacks_as_a_pair():
    u = ringstat.simulate(L=8, steps=100).u
    value, error = u
    assert float(u) == value
    assert u * 2 == 2 * u == np.float64(2) * u == np.int64(2) * u == (2 * value, 2 * error)
    assert (u / 10, 1 - u, u - 1) == (
        (value / 10, error / 10),
        (1 - value, error),
        (value - 1, error),
    )
    assert type(-u) is ringstat.Estimate
    assert (8,) + u == (8, value, error)  # noqa: RUF005
    assert np.array([u, u]).shape == (2, 2)
    assert math.isnan((ringstat.Estimate(1.0, math.nan) * 2).error)
    for other in [u, "2", [2]]:
        for operation in [operator.add, operator.mul]:
            with pytest.raises(TypeError, match="only with a finite number"):
                operation(u, other)


def test_bounds_stay_proven_when_they_are_scaled():
    solved = ringstat.solve(L=5, digits=6, measure="legs")
    lower, upper = solved.u
    assert 1 - 5 * solved.u == (1 - 5 * upper, 1 - 5 * lower)
    assert (solved.u * 0.1).lower == lower * Fraction(0.1)
    leg = solved.legs.AD
    assert -2 * leg == (-2 * float(leg), 2 * leg.error, -2 * leg.upper, -2 * leg.lower)


def test_an_assertion_on_verdicts_can_fail():
    assert ringstat.check("E[p] == (L+1)/4", L="3..")
    assert not ringstat.check("E[p] == (L+1)/4")
    assert not ringstat.check(["L > 1", "L > 2"], max=9)
    with pytest.warns(ringstat.RingstatWarning, match="undefined"):
        assert not ringstat.check(["L > 1", "1/(L - 3) != 0"], max=9)
    assert ringstat.check("E[p^n] < 2", for_="n=0..2", max=20).counterexample.n == 2


def test_users_text_stays_text_in_jupyter():
    Path("mine").write_text("<script>x()</script>: 1 < 2\n")
    with pytest.warns(ringstat.RingstatWarning, match="read as a name"):
        results = ringstat.check(file="mine")
    assert "<script>" not in results._repr_html_() + results[0]._repr_html_()


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: ringstat.table(L=1), "at least 2"),
        (lambda: ringstat.table(L=4.5), "not a whole number"),
        (lambda: ringstat.table(L=[]), "L: the list is empty"),
        (lambda: ringstat.table(L=10**30), "L: .* is out of range"),
        (lambda: ringstat.table(L=5, method="guess"), "choose from walk"),
        (lambda: ringstat.table(L=5, checkpoint="saved"), 'method="walk"'),
        (lambda: ringstat.table(L=5, format="latex"), "needs an output"),
        (lambda: ringstat.simulate(L=5, lags=3), 'lags needs measure="autocorrelation"'),
        (lambda: ringstat.simulate(L=5, steps=1e12, output="absent/run.json"), "cannot write"),
        (lambda: ringstat.simulate(L=5, checkpoint="same", output="same"), "overwrite"),
        (lambda: ringstat.check("E[p^n] > 0", for_={"n": [1, 3]}), "consecutive"),
        (lambda: ringstat.check("E[p"), "expected"),
        (lambda: ringstat.merge(ringstat.table(L=5)), "nothing to merge"),
        (lambda: ringstat.load("absent.json"), "cannot read"),
    ],
)
def test_bad_input_is_refused_with_its_cause(call, cause):
    with pytest.raises(ringstat.InputError, match=cause):
        call()


def test_a_misspelt_keyword_is_never_passed_over():
    with pytest.raises(TypeError, match="burnin"):
        ringstat.simulate(L=5, burnin=3)
    with pytest.warns(ringstat.RingstatWarning, match="too short") as caught:
        assert not ringstat.simulate(L=50, burn_in=3, steps=3).equilibrated
    assert caught[0].filename == __file__
