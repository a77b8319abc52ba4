"""A released version wrote these certificates. They must never be regenerated."""

import json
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
