"""Messages name keywords, and leave the user's own text alone."""

from pathlib import Path

import pytest

import ringstat
from ringstat._messages import in_keywords


@pytest.mark.parametrize(
    ("said", "meant"),
    [
        ("raise --min-L or --order", "raise min_L or order"),
        ("--method: 'x' is unknown", "method: 'x' is unknown"),
        ("use --burn-in 370", "use burn_in=370"),
        ("a rule needs --method transfer or walk", 'a rule needs method="transfer" or "walk"'),
        ("use --method transfer, or --shard", 'use method="transfer", or shard'),
        ("--blocked wait, not redraw; -L 4,5", 'blocked="wait", not "redraw"; L="4,5"'),
        ("--window none, not 5.0; --precision 1e-05", "window=None, not 5.0; precision=1e-05"),
        ("as in --for n=0..8", 'as in for_="n=0..8"'),
        ("as in -L 2..9.", 'as in L="2..9".'),
        ("with --columns L,u,error, giving", 'with columns="L,u,error", giving'),
        ("with --checkpoint FILE a run", "with checkpoint=FILE a run"),
        ("give -L in place of --symbolic", "give L in place of symbolic=True"),
        ("--weights, --model and -N have no meaning", "weights, model and N have no meaning"),
        ("this rule's matrix; --only deep_11.csv", 'this rule\'s matrix; only="deep_11.csv"'),
    ],
)
def test_a_flag_becomes_its_keyword(said, meant):
    assert in_keywords(said) == meant


@pytest.mark.parametrize(
    "said",
    [
        "cannot read 'a --steps 5.json'",
        "'it's --steps 5' is not a number",
        "'the dogs' --steps 5' is not a number",
        "k runs from -L to L, and -L + 1 is p--1",
        "expected a name\n  p > --max -L 3\n      ^",
    ],
)
def test_other_text_stays(said):
    assert in_keywords(said) == said


def refusal(function, *args, **keywords):
    with pytest.raises(ringstat.InputError) as caught:
        function(*args, **keywords)
    return str(caught.value)


def test_refusals_warnings_and_notes_name_keywords(capsys):
    assert refusal(ringstat.table, L=80, method="walk").endswith(
        'use method="transfer", "recursion" or "closed"'
    )
    with pytest.warns(ringstat.RingstatWarning, match=r"use burn_in=\d+$"):
        ringstat.simulate(L=50, burn_in=3, steps=3)
    runs = ringstat.simulate(L=[8, 16, 20, 24, 32], steps=2000)
    ringstat.predict(50, runs)
    assert "below min_L=16" in capsys.readouterr().err
    ringstat.simulate(L=5, steps=9, burn_in=99, checkpoint="saved")
    said = refusal(ringstat.simulate, L=5, steps=9, burn_in=99, checkpoint="saved", seed=2)
    assert "seed=1, not 2" in said


@pytest.mark.parametrize(
    ("function", "keyword"),
    [("simulate", name) for name in ["blocked", "increments", "lattice", "measure"]]
    + [("table", "method"), ("table", "model"), ("moments", "method")],
)
def test_every_choice_is_known_as_a_value(function, keyword):
    said = refusal(getattr(ringstat, function), L=5, **{keyword: "?"})
    for choice in said.split("choose from ")[1].split(", "):
        assert in_keywords(f"use --{keyword} {choice}") == f'use {keyword}="{choice}"'


def test_formulas_and_names_of_files_are_never_reworded():
    formula = "p > --max -L 3 ("
    Path("claims").write_text(formula)
    assert formula in refusal(ringstat.check, formula)
    assert formula in refusal(ringstat.check, file="claims")
    for name in ["--steps", "a' --burn-in 5 'b"]:
        Path(name).write_text("1,2\n")
        assert refusal(ringstat.merge, Path(name)) == (
            f"'{name}' is not a JSON result; write one with format=\"json\""
        )
