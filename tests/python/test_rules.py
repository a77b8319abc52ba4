import pickle
from fractions import Fraction
from pathlib import Path

import pytest

import ringstat


def test_a_rule_from_keywords_is_the_rule_from_a_file():
    Path("rule.toml").write_text(
        'letters = "UFD"\nring = true\nfollows = { U = "UFD", F = "UD", D = "FDU" }\nfirst = "UF"\n'
        'last = "FD"\ncount = { DU = 2, F = 1 }\nforbid = ["UUU"]\n'
        'weights = { UD = "1/3", FU = 0.1 }\nbalance = { U = 1, D = -1 }\n'
    )
    rule = ringstat.Rule(
        letters=["U", "F", "D"],
        ring=True,
        follows={"U": "UFD", "F": "UD", "D": "FDU"},
        first="UF",
        last="FD",
        count={"DU": 2, "F": 1},
        forbid=iter(["UUU"]),
        weights={"UD": Fraction(1, 3), "FU": 0.1},
        balance={"U": 1, "D": -1},
    )
    from_file = ringstat.table(L=9, rule=Path("rule.toml"))
    assert from_file.total > 0
    assert ringstat.table(L=9, rule=pickle.loads(pickle.dumps(rule))) == from_file
    assert sum(word.weight for word in ringstat.classes(L=9, rule=rule)) == from_file.total
    with pytest.raises(ringstat.InputError, match="would overwrite"):
        ringstat.table(L=9, rule="rule.toml", output="rule.toml")


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"count": "DU"}, "list the factors"),
        ({"count": ["DX"]}, "'X' in 'DX' is not one of the letters UD"),
        ({"count": {"DU": 0.5}}, "not a whole number"),
        ({"forbid": [11]}, "are strings"),
        ({"weights": {"U": "much"}}, "not a number"),
        ({"letters": {"U", "D"}}, "in a string or a list"),
        ({"ring": "false"}, "True or False"),
    ],
)
def test_a_mistake_in_a_rule_is_refused_when_it_is_made(keywords, message):
    with pytest.raises(ringstat.InputError, match=message):
        ringstat.Rule(**{"letters": "UD", "count": ["DU"]} | keywords)


def test_letters_stay_text_in_jupyter():
    page = ringstat.tree(L=2, rule=ringstat.Rule(letters="<b", count=[]))._repr_html_()
    assert "&lt;b" in page
    assert "<b<" not in page


def test_heights_and_patterns_are_keywords():
    paths = ringstat.Rule(
        letters="UD",
        count={"/^U+/": 1, "D$": -5},
        balance={"U": 1, "D": -1},
        floor=0,
        ceiling=2,
        end="any",
        pattern="U.D.*",
    )
    assert [(one.word, one.p) for one in ringstat.classes(L=4, rule=paths)] == [
        ("UUDU", 2),
        ("UUDD", -3),
    ]
    rows = ringstat.table(L=4, rule=paths, method="all").rows
    assert [(row.p, row.M) for row in rows if row.M] == [(-3, 1), (2, 1)]


def test_limits_are_numbers():
    limits = ringstat.moments(L="inf", rule="hard-particles")
    assert float(limits.mean_per_site) == pytest.approx((5 - 5**0.5) / 10, rel=1e-15)
    assert limits.growth.lower < limits.growth.upper
    assert ringstat.moments(L="inf", rule="dyck").variance_per_site.exact == Fraction(1, 16)


def test_moves_need_no_file():
    moves = [("10", "01"), ("^0", "^1", 0.75), {"from": "1$", "to": "0$", "rate": "1/2"}]
    rule = ringstat.Rule(letters="01", count=["10"], moves=iter(moves), start="0")
    exact = ringstat.solve(L=9, rule=pickle.loads(pickle.dumps(rule)), exact=True).u.exact
    assert exact == Fraction(85107556, 367097217)  # As the model checker Storm finds.
    assert sum(share.exact for share in ringstat.solve(L=5, rule=rule).g) == 1
    assert (1 - 2 * ringstat.solve(L=9, rule=rule, exact=True).u).exact == 1 - 2 * exact
    assert ringstat.solve(L=13, rule=rule).u.exact is None
    shards = [ringstat.simulate(L=9, rule=rule, steps=2000, shard=(i, 2)) for i in range(2)]
    run = ringstat.merge(shards)
    assert abs(run.u.value - exact) < 4 * run.u.error
    assert not run.depends_on_start
    assert ringstat.compare(run).models[0].name == "mean-field"
    assert ringstat.check("g(p) == f(p)", rule=rule).verdict == "refuted"
    with pytest.raises(ringstat.InputError, match="list them"):
        ringstat.Rule(letters="01", count=[], moves=("10", "01"))


def test_the_bounds_for_large_rings_take_no_rule():
    with pytest.raises(ringstat.InputError, match="with L=inf, give only"):
        ringstat.solve(L="inf", rule="rsos")
