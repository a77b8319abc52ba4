"""A value means what it means in Python, or is refused by the name of its keyword."""

import inspect
import io
import os
import typing
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import ringstat
from ringstat._running import Command

RUN = {"replicas": 16, "steps": 20}

# For each function, calls that between them reach every keyword.
CALLS = {
    "check": [{"formula": "L > 1"}],
    "classes": [{"L": 4}],
    "compare": [{"L": 6, **RUN}, {"data": "g.csv"}],
    "extrapolate": [{}],
    "guess": [{"expression": "L"}, {"terms": [1, 2]}, {}, {"file": "t.txt"}],
    "load": [{"path": "saved.json"}],
    "merge": [{}],
    "moments": [{"L": 4}],
    "predict": [{"L": 50, **RUN}],
    "regenerate": [{"folder": "tables"}],
    "report": [{"output": "report"}],
    "rules": [{}],
    "simulate": [{"L": 4, "shortcuts": 0.5, **RUN}, {}],
    "solve": [{"L": 4}, {}],
    "table": [{"L": 4}, {}],
    "tree": [{"L": 4}],
    "verify": [{}],
    "Rule": [{"letters": "01", "count": ["1"]}],
}


def keywords_of(function):
    for name, parameter in inspect.signature(function).parameters.items():
        if parameter.kind == parameter.VAR_KEYWORD:
            (options,) = typing.get_args(
                eval(parameter.annotation, inspect.unwrap(function).__globals__)
            )
            yield from options.__annotations__
        elif parameter.kind != parameter.VAR_POSITIONAL:
            yield name


def test_every_function_is_tried():
    functions = {name for name in ringstat.__all__ if inspect.isfunction(getattr(ringstat, name))}
    assert functions == CALLS.keys() - {"Rule"}


@pytest.mark.parametrize("name", CALLS)
def test_every_keyword_refuses_what_has_no_meaning_by_its_name(name):
    function = getattr(ringstat, name)
    frame = pd.DataFrame([[4, 5], [6, 7]], columns=[4, 5])
    for keyword in keywords_of(function):
        for value in [object(), 1j, frame, bytearray(b"5"), np.ma.masked, pd.NA]:
            messages = []
            for call in CALLS[name]:
                with pytest.raises(ringstat.InputError) as refusal:
                    function(**{**call, keyword: value})
                messages.append(str(refusal.value))
            starts = (f"{keyword}:", f"{keyword} has no meaning with data")
            assert any(message.startswith(starts) for message in messages), (keyword, messages)


@pytest.mark.parametrize(
    ("function", "keywords", "cause"),
    [
        ("table", {"L": b"5"}, "L: give a flat list, and not this bytes"),
        ("simulate", {"L": 4, "window": {4: 5}}, "window: give a flat list"),
        ("table", {"L": True}, "L: True is not a whole number"),
        ("table", {"L": np.array([True])}, "L: np.True_ is not a whole number"),
        ("table", {"L": 10**5000}, "L: .* is out of range"),
        ("table", {"L": 9, "method": "walk", "shard": {1, 2}}, "shard: a set has no order"),
        ("table", {"L": 4, "weights": {"AD": True}}, "weights: True is not a finite number"),
        ("table", {"L": 4, "weights": {"AD": "0,5"}}, "weights: '0,5' is not a number"),
        ("table", {"L": 4, "output": io.BytesIO()}, "output: .* nor a text stream"),
        ("solve", {"L": 4, "identify": "no"}, "identify: 'no' is not True or False"),
        ("solve", {"L": 4, "time_limit": np.timedelta64(5, "m")}, "time_limit: "),
        ("simulate", {"L": 4, "steps": 1e16}, r"steps: .* \(the limit is 1000000000000000\)"),
        ("simulate", {"L": 4, "window": 10**400}, "window: .* is out of range"),
        ("check", {"formula": "L > \ud800"}, "formula: .* is not valid Unicode"),
        ("extrapolate", {"columns": {1, 2, 3}}, "columns: a set has no order"),
        ("guess", {"terms": {1, 2, 4, 8}}, "terms: a set has no order"),
        ("guess", {"terms": b"1248"}, "terms: give a flat list"),
        ("guess", {"terms": [(0, 1), (1, 2)]}, "terms: .* is not a finite number"),
        ("guess", {"terms": ["1", "1,000"]}, "terms: '1,000' is not a number"),
        ("guess", {"terms": pd.Series([1, None, 4])}, "terms: nan is not a finite number"),
        ("guess", {"terms": [1.0, 3.0**40]}, "terms: .* too large to hold every digit"),
        ("guess", {"terms": np.float32([1, 3**16])}, "terms: .* too large to hold every digit"),
        ("guess", {"terms": {1: 1, 2: 4, 4: 16}}, "terms: the index 3 is missing"),
        ("guess", {"terms": pd.Series([1, 4], [1, 1])}, "terms: the index 1 is repeated"),
        ("guess", {"terms": {"a": 1}}, "an index of terms: 'a' is not a whole number"),
        ("guess", {"terms": {3: 9, 4: 16}, "first": 0}, "contradicts first=0"),
    ],
    ids=lambda part: part if isinstance(part, str) else "",
)
def test_what_could_be_misread_is_refused(function, keywords, cause):
    with pytest.raises(ringstat.InputError, match=cause):
        getattr(ringstat, function)(**keywords)


def test_numpy_and_pandas_values_are_the_plain_ones():
    five = ringstat.table(L=5)
    for size in [np.array(5), np.uint8(5), np.float32(5), Decimal(5), Fraction(5)]:
        assert ringstat.table(L=size) == five
    for sizes in [np.array([5, 8]), pd.Series([5, 8], index=[2, 3]), {8, 5}, iter([5, 8])]:
        assert ringstat.table(L=sizes) == [five, ringstat.table(L=8)]
    for weights in [{"AD": np.float32(0.1)}, pd.Series({"AD": 0.1}), {"AD": np.array(0.1)}]:
        assert ringstat.table(L=5, weights=weights) == ringstat.table(L=5, weights="AD=1/10")
    assert ringstat.simulate(L=5, summary=np.True_, **RUN).g == []
    assert ringstat.simulate(L=5, summary=np.array(False), **RUN).g != []
    law = ringstat.predict(50, from_=np.arange(16, 20), replicas=16, steps=2000, summary=1)
    assert law.fitted_sizes == [16, 17, 18, 19]
    rule = ringstat.Rule(letters="01", ring=np.True_, count=pd.Series({"1": 2}))
    assert rule == ringstat.Rule(letters="01", ring=True, count={"1": 2})


def test_false_hides_the_progress_line():
    assert Command("table", {"progress": None})._progress
    assert not Command("table", {"progress": False})._progress
    assert not Command("table", {"progress": 0})._progress


def test_a_dict_of_sizes_gives_its_keys_and_an_empty_list_no_parameters():
    assert ringstat.table(L={5: "small", 8: "large"}) == ringstat.table(L=[5, 8])
    assert ringstat.check("L > 1", for_=[]) == ringstat.check("L > 1")


def test_terms_are_taken_from_the_columns_named():
    sizes = np.arange(3, 15)
    pd.DataFrame({"n": sizes, "square": sizes**2, "cube": sizes**3}).to_csv("powers.csv")
    with pytest.raises(ringstat.InputError, match="columns="):
        ringstat.guess(file="powers.csv")
    assert ringstat.guess(file="powers.csv", columns=["n", "cube"]).formula == "L^3"


def test_terms_are_taken_at_their_indices():
    squares = {n: n * n for n in reversed(range(3, 13))}
    expected = ringstat.guess(terms=sorted(squares.values()), first=3)
    assert expected.formula == "L^2"
    for terms in [squares, pd.Series(squares), pd.Series(squares, dtype=float)]:
        assert ringstat.guess(terms=terms) == expected
    assert ringstat.guess(terms=pd.Series(sorted(squares.values())), first=3) == expected


@pytest.mark.parametrize("kind", [os.fsdecode, bytes, lambda name: Path(os.fsdecode(name))])
def test_a_path_is_the_one_that_python_would_open(kind):
    name = b"caf\xe9.json"
    saved = ringstat.simulate(L=5, output=kind(name), **RUN)
    assert [os.fsencode(path) for path in Path().iterdir()] == [name]
    assert ringstat.load(kind(name)) == [saved]
    assert ringstat.merge(kind(name)).u == saved.u
    with pytest.raises(ringstat.InputError, match="cannot read 'no caf"):
        ringstat.load(kind(b"no " + name))


def test_text_reaches_the_core_past_a_nul():
    with pytest.raises(ringstat.InputError, match=r"^L: "):
        ringstat.table(L="5\0")


def test_what_python_has_already_changed_is_refused():
    with pytest.raises(ringstat.InputError, match="every digit"):
        ringstat.guess(terms=pd.Series([2**n + 1 for n in range(25, 40)], dtype="float32"))
    with pytest.raises(ringstat.InputError, match="raw string"):
        ringstat.check("\frac{L}{2} > 0")
