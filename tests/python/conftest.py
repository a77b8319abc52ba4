import json
import os
import shlex
import subprocess

import pytest


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def program():
    """What the program writes to standard output."""

    def run(arguments):
        words = [os.environ["RINGSTAT_PROGRAM"], *shlex.split(arguments)]
        finished = subprocess.run(words, capture_output=True, text=True, check=False)
        assert finished.returncode in (0, 1), finished.stderr
        return finished.stdout

    return run


@pytest.fixture
def results_of(program):
    return lambda arguments: json.loads(program(arguments + " --format json"))["results"]
