import runpy
import signal
import threading
from pathlib import Path

import pytest

import ringstat


def press_ctrl_c(_task, _share):
    signal.raise_signal(signal.SIGINT)


def wait_for_the_work_to_end():
    for thread in threading.enumerate():
        if thread.name == "ringstat":
            thread.join()


# Each is very long, so the test ends only if the work stops. The callback runs in Python while
# it goes on, which shows that the GIL is released.
@pytest.mark.parametrize(
    ("command", "keywords"),
    [
        (ringstat.simulate, {"L": 100, "steps": 1e12, "quiet": True}),
        (ringstat.compare, {"L": 100, "steps": 1e12, "quiet": True}),
        (ringstat.table, {"L": 50, "method": "walk"}),
        (ringstat.solve, {"L": 11, "digits": 90}),
        (ringstat.moments, {"L": range(90_000, 90_050), "method": "sum", "orders": 500}),
        (ringstat.verify, {"max_L": 50}),
    ],
)
def test_ctrl_c_stops_the_work_and_leaves_the_output_alone(command, keywords):
    Path("kept").write_text("precious")
    with pytest.raises(KeyboardInterrupt):
        command(**keywords, output="kept", progress=press_ctrl_c)
    wait_for_the_work_to_end()
    assert [path.read_text() for path in Path().iterdir()] == ["precious"]


def test_ctrl_c_saves_the_checkpoint():
    job = {"L": 50, "replicas": 16, "checkpoint": "run", "quiet": True}
    with pytest.raises(KeyboardInterrupt):
        ringstat.simulate(**job, steps=1e12, progress=press_ctrl_c)
    with pytest.raises(ringstat.InputError, match="has already gone"):
        ringstat.simulate(**job, steps=1)


def test_ctrl_c_stops_the_report_before_its_page():
    with pytest.raises(KeyboardInterrupt):
        ringstat.report("report", full=True, quiet=True, progress=press_ctrl_c)
    wait_for_the_work_to_end()
    assert not Path("report/index.html").exists()


def test_a_time_limit_gives_what_was_reached():
    with pytest.warns(ringstat.RingstatWarning, match="stopped early"):
        assert not ringstat.simulate(L=50, steps=1e12, time_limit=0.1, quiet=True).complete


def test_the_example_draws_its_plot():
    example = runpy.run_path(str(Path(__file__).parents[2] / "examples/correction.py"))
    example["main"]("correction.png")
    assert Path("correction.png").read_bytes().startswith(b"\x89PNG")


def test_a_solve_goes_on_from_its_checkpoint(tmp_path):
    saved = tmp_path / "solve.ckpt"
    first = ringstat.solve(L=7, digits=4, checkpoint=saved)
    assert ringstat.solve(L=7, digits=4, checkpoint=saved, time_limit=1e-9).u == first.u
    assert ringstat.solve(L=7, digits=8, checkpoint=saved).cap > first.cap
