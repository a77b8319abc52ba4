"""A program's own locale changes nothing that ringstat reads or writes."""

import locale
import os
import subprocess
from pathlib import Path

import pytest

import ringstat


def adopt_old_german_locale(monkeypatch):
    """It has a decimal comma, and takes some bytes of UTF-8 for letters."""
    made = Path("comma").absolute()
    status, said = subprocess.getstatusoutput("localedef -i de_DE -f ISO-8859-1 ./comma")
    if status != 0 and not os.environ.get("RINGSTAT_SKIP_NOTHING"):
        pytest.skip(said)
    monkeypatch.setenv("LOCPATH", str(made.parent))
    locale.setlocale(locale.LC_ALL, made.name)
    assert locale.localeconv()["decimal_point"] == ","


def outputs():
    run = {"L": 8, "replicas": 32, "steps": 50, "quiet": True}
    shards = [ringstat.simulate(window=2.5, shard=(i, 2), **run) for i in range(2)]
    ringstat.table(L=9, output="table.txt")
    return (
        ringstat.merge(shards).window,
        ringstat.check("4·⟨p⟩ = L+1", L="3..").verdict,
        Path("table.txt").read_bytes(),
    )


def test_another_locale_gives_the_same_results(monkeypatch):
    expected = outputs()
    assert expected[:2] == (2.5, "proved")
    usual = locale.setlocale(locale.LC_ALL)
    try:
        adopt_old_german_locale(monkeypatch)
        assert outputs() == expected
    finally:
        locale.setlocale(locale.LC_ALL, usual)
