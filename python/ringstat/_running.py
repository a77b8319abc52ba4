"""Runs the core on a thread of its own, while this one shows progress and listens for Ctrl-C."""

from __future__ import annotations

import codecs
import concurrent.futures
import io
import sys
import threading
import time
import warnings
from collections.abc import Callable, Sequence
from typing import Any, Literal, TextIO, TypedDict, TypeVar

from . import _core
from ._messages import in_keywords
from ._result import R, Results
from ._values import (
    PathName,
    is_path,
    optional_path,
    optional_text,
    optional_whole,
    positive,
    refuse,
    switch,
)

T = TypeVar("T")

_POLL_SECONDS = 0.05
_QUIET_SECONDS = 2
_PATIENCE_SECONDS = 0.5


class RingstatWarning(UserWarning):
    """What the program would call a warning, such as a burn-in that is too short."""


class RunOptions(TypedDict, total=False):
    """The keywords that every function takes. No result depends on them."""

    threads: int | None
    isa: str | None
    quiet: bool
    progress: Callable[[str, float], object] | Literal[False] | None


class OutputOptions(RunOptions, total=False):
    """Also writes the results as the program does, to a file or to a stream such as sys.stdout."""

    output: PathName | TextIO | None
    format: str | None


class PlotOptions(OutputOptions, total=False):
    plot: PathName | None


def warn(text: str) -> None:
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(text, RingstatWarning, stacklevel=level)


class _ProgressLine:
    def __init__(self) -> None:
        self._is_watched = "ipykernel" in sys.modules or (
            sys.stderr is not None and sys.stderr.isatty()
        )
        self._due = time.monotonic() + _QUIET_SECONDS
        self._shown = ""

    def __call__(self, task: str, share: float) -> None:
        line = f"{task}: {share:.0%}"
        if self._is_watched and time.monotonic() >= self._due and line != self._shown:
            print(f"\r{line:{len(self._shown)}}", end="", file=sys.stderr, flush=True)
            self._shown = line

    def clear(self) -> None:
        if self._shown:
            print(f"\r{'':{len(self._shown)}}\r", end="", file=sys.stderr, flush=True)
            self._shown = ""


def _file_or_stream(output: Any) -> tuple[str | None, TextIO | None]:
    if isinstance(output, str) and output == "-":
        return None, sys.stdout
    if output is None or is_path(output):
        return optional_path(output, "output"), None
    if not hasattr(output, "write") or isinstance(output, (io.RawIOBase, io.BufferedIOBase)):
        refuse("output", output, "is neither a file's name nor a text stream")
    return None, output


class Command:
    """One call. Making it refuses a keyword, a path or a format that would fail after the work."""

    def __init__(
        self,
        name: str,
        options: RunOptions,
        allowed: type[object] = OutputOptions,
        *,
        inputs: Sequence[str] = (),
        checkpoint: PathName | None = None,
        time_limit: float | None = None,
        is_shard: bool = False,
    ) -> None:
        if unknown := options.keys() - allowed.__annotations__.keys():
            raise TypeError(f"{name}() got an unexpected keyword argument {min(unknown)!r}")
        given: PlotOptions = {**options}  # type: ignore[typeddict-item]
        threads = optional_whole(given.get("threads"), "threads", 1) or 0
        isa = optional_text(given.get("isa"), "isa") or ""
        self._call = _core.Call(threads, isa, positive(time_limit, "time_limit"))
        self._is_quiet = switch(given.get("quiet"), "quiet")
        self._line = _ProgressLine()
        progress: Any = given.get("progress")
        is_off = isinstance(progress, int) and not progress
        if not (callable(progress) or progress is None or is_off):
            refuse("progress", progress, "is not a function")
        shows_line = progress is None and not self._is_quiet
        self._progress = self._line if shows_line else progress
        self._saves = checkpoint is not None
        self._decode = codecs.getincrementaldecoder("utf-8")("replace").decode

        file, self._stream = _file_or_stream(given.get("output"))
        plot = optional_path(given.get("plot"), "plot")
        form = optional_text(given.get("format"), "format")
        saved = optional_path(checkpoint, "checkpoint")
        _core.refuse_overwriting(inputs, [("checkpoint", saved), ("output", file), ("plot", plot)])
        has_output = file is not None or self._stream is not None
        if not has_output and form is not None:
            raise _core.InputError("format needs an output, such as a file's name or sys.stdout")
        if has_output or plot is not None:
            # Only JSON can be merged.
            usual_format = "json" if is_shard else "text"
            self._call.write_to(name, file, form, usual_format, plot, self._stream is not None)

    def results(self, kind: type[R], work: Callable[[_core.Call], _core.Entries]) -> Results[R]:
        return Results(kind._of(*entry) for entry in self.run(work).fields())

    def run(self, work: Callable[[_core.Call], T]) -> T:
        outcome: concurrent.futures.Future[T] = concurrent.futures.Future()

        def do_work() -> None:
            try:
                outcome.set_result(work(self._call))
            except Exception as error:
                # Its frames would keep this call alive until the next garbage collection.
                outcome.set_exception(error.with_traceback(None))

        threading.Thread(target=do_work, name="ringstat").start()
        try:
            while not concurrent.futures.wait([outcome], _POLL_SECONDS).done:
                task, share = self._call.progress()
                if task and self._progress:
                    self._progress(task, share)
                self._relay()
        except BaseException:
            self._call.interrupt()
            # Work with nothing to save may be left to end at its next poll.
            concurrent.futures.wait([outcome], None if self._saves else _PATIENCE_SECONDS)
            raise
        finally:
            self._line.clear()
        self._relay()
        return outcome.result()

    def _relay(self) -> None:
        if self._stream is not None:
            self._stream.write(self._decode(self._call.take_text()))
        for is_warning, text in self._call.take_messages():
            self._line.clear()
            if is_warning:
                warn(in_keywords(text))
            elif not self._is_quiet:
                print(f"ringstat: {in_keywords(text)}", file=sys.stderr)
