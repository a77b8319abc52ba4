"""The package carries the program."""

import json
import signal
import subprocess
import sys

COMMAND = [sys.executable, "-m", "ringstat"]


def test_the_module_runs_as_the_program():
    table = subprocess.check_output([*COMMAND, "table", "-L", "11", "--format", "json"])
    assert json.loads(table)["results"][0]["rows"][2]["M"] == "252"
    assert subprocess.run([*COMMAND, "check", "L < 3"], capture_output=True).returncode == 1


def test_a_closed_pipe_ends_the_program_in_silence():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*COMMAND, "classes", "-L", "40"], **pipes) as run:
        run.stdout.close()
        assert run.stderr.read() == b""
        assert run.wait() in (0, -signal.SIGPIPE)
