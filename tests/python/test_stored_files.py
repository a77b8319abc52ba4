"""A released version wrote these files. They must never be regenerated."""

import copy
import dataclasses
import json
import pickle
import subprocess
import sys
from pathlib import Path

import pytest

import ringstat

ROOT = Path(__file__).resolve().parents[2]
STORED = ROOT / "tests" / "fixtures" / "format-1-additions"


@pytest.mark.parametrize("name", ["certificates.json", "rule-certificate.json"])
def test_the_checker_accepts_a_stored_certificate(name):
    words = [sys.executable, ROOT / "tools" / "check_proof", STORED / name]
    finished = subprocess.run(words, capture_output=True, text=True, check=False)
    assert finished.returncode == 0, finished.stdout


@pytest.mark.parametrize("path", sorted(STORED.glob("*.json")), ids=lambda path: path.name)
def test_a_stored_result_loads_whole(path):
    saved = json.loads(path.read_text())["results"]
    loaded = [result.to_dict() for result in ringstat.load(path)]
    assert len(loaded) == len(saved)
    for old, new in zip(saved, loaded, strict=True):
        assert {field: new[field] for field in old} == old


def test_pickles_have_the_attributes_that_were_added_since():
    stored = pickle.loads((STORED.parent / "python-1.1" / "results.pickle").read_bytes())
    assert stored["rule"] == ringstat.Rule(letters="UD", count=["DU"])
    assert ringstat.table(L=4, rule=stored["rule"]).total == 16
    for result in stored["results"]:
        assert all(hasattr(result, field.name) for field in dataclasses.fields(result))
        assert type(result).__name__ in repr(result)
    run, fit, *_ = stored["results"]
    assert ringstat.merge(run).u == run.u
    assert fit.u_infinity.value == fit.to_dict()["u_infinity"]["value"]


def test_a_users_kind_of_rule_and_a_replaced_result_can_be_copied():
    @dataclasses.dataclass(frozen=True, kw_only=True)
    class Named(ringstat.Rule):
        name: str

    assert copy.copy(Named(letters="UD", count=["DU"], name="mine")).name == "mine"
    assert copy.copy(dataclasses.replace(ringstat.table(L=4), L=5)).L == 5
