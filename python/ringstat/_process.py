"""The commands about the process itself: sampling it, solving it, and merging runs."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, Literal, Unpack, cast

from . import _core
from ._arguments import Wholes, is_infinite, long_run, per_size, texts
from ._core import InputError
from ._files import Data, Sources
from ._messages import names_keywords
from ._networks import GivenNetwork, GraphFormat, GraphLike, Lattice
from ._parameters import GivenProcess, NetworkOptions, RingOptions, SolvedOptions
from ._rules import GivenRule, RuleLike
from ._running import Command, OutputOptions, PlotOptions
from ._values import (
    LARGEST_COUNT,
    PathName,
    Whole,
    exact_text,
    optional_text,
    optional_whole,
    positive,
    switch,
    text,
    whole,
)
from .results import (
    LargeRingBounds,
    Result,
    Results,
    Simulation,
    Solution,
    Table,
)


class SampledRunOptions(RingOptions, total=False):
    rule: RuleLike
    replicas: Whole | None
    steps: Whole | None
    burn_in: Whole | None
    seed: int
    precision: float | None
    checkpoint: PathName | None
    checkpoint_every: float | None
    time_limit: float | None
    shard: str | tuple[int, int] | None


class SamplingOptions(SampledRunOptions, PlotOptions, total=False):
    """The keywords of `simulate` and `compare` that describe the process and the run."""


class SimulateOptions(SamplingOptions, NetworkOptions, total=False):
    """With those that take the process off the plain ring."""


class SolveOptions(SolvedOptions, PlotOptions, total=False):
    """The keywords of `solve` that describe the process."""

    rule: RuleLike


def process_from(options: SamplingOptions | SolveOptions) -> GivenProcess:
    rule = GivenRule(options.get("rule"))
    return GivenProcess(options, rule.core, rule.paths)


def _bytes_text(amount: Whole | str | None) -> str | None:
    if amount is None:
        return None
    return (text if isinstance(amount, str) else exact_text)(amount, "max_memory")


def sampling_command(
    name: str, options: SamplingOptions, inputs: Sequence[str] = ()
) -> tuple[Command, _core.SimulationRequest]:
    request = _core.simulation_request(
        optional_whole(options.get("replicas"), "replicas", 1, _core.most_replicas),
        optional_whole(options.get("steps"), "steps", 1, _core.most_steps),
        optional_whole(options.get("burn_in"), "burn_in", 0, _core.most_steps),
        whole(options.get("seed", 1), "seed", 0, LARGEST_COUNT),
        positive(options.get("precision"), "precision"),
        long_run(options.get("shard"), options.get("checkpoint"), options.get("checkpoint_every")),
    )
    command = Command(
        name,
        options,
        SimulateOptions if name == "simulate" else SamplingOptions,
        inputs=inputs,
        checkpoint=options.get("checkpoint"),
        time_limit=options.get("time_limit"),
        is_shard=options.get("shard") is not None,
    )
    return command, request


@per_size
@names_keywords
def simulate(
    L: Wholes | None,
    *,
    lattice: Lattice = None,
    graph: GraphLike = None,
    graph_format: GraphFormat | None = None,
    measure: str | Iterable[str] = (),
    lags: Whole | None = None,
    distances: Whole | None = None,
    spacing: Literal["every", "log"] | None = None,
    order: Whole | None = None,
    snapshot_replicas: Whole | None = None,
    summary: bool = False,
    **options: Unpack[SimulateOptions],
) -> Results[Simulation]:
    """Samples the process: g(p;L), u and correlations, with standard errors.

    Every flag of the process is a keyword too, such as N or window, and each number may be a
    list. The run has replicas, steps, burn_in, seed, precision, checkpoint,
    checkpoint_every, time_limit and shard. What is left out is chosen to suit L.

    >>> run = simulate(L=50, steps=10_000, measure=["legs"])
    >>> round(run.u.value, 3), round(run.legs.AD.value, 2)
    (0.251, 0.51)
    >>> round(simulate(L=8, lattice="square", window=2, steps=2000).u.value, 2)
    0.13
    """
    process = process_from(options)
    network = GivenNetwork(L, lattice, graph, graph_format, process.is_directed)
    measured = (
        texts(measure, "measure"),
        optional_whole(distances, "distances"),
        optional_whole(lags, "lags"),
        optional_text(spacing, "spacing"),
        optional_whole(order, "order"),
        optional_whole(snapshot_replicas, "snapshot_replicas"),
        switch(summary, "summary"),
    )
    command, request = sampling_command("simulate", options, network.paths + process.paths)

    def run(call: _core.Call) -> _core.Entries:
        return _core.simulate(
            call, network.sizes, network.read(call), process.core, request, *measured
        )

    return command.results(Simulation, run)


@per_size
@names_keywords
def solve(
    L: Wholes | None,
    *,
    lattice: Lattice = None,
    graph: GraphLike = None,
    graph_format: GraphFormat | None = None,
    digits: Whole | None = None,
    cap: Whole | None = None,
    max_memory: Whole | str | None = None,
    time_limit: float | None = None,
    measure: str | Iterable[str] = (),
    identify: bool = False,
    checkpoint: PathName | None = None,
    checkpoint_every: float | None = None,
    front: Whole | None = None,
    exact: bool = False,
    **options: Unpack[SolveOptions],
) -> Results[Solution]:
    """u and g(p;L) without sampling, with proven bounds. They hold even if it is not `complete`.

    >>> u = solve(L=5, digits=20).u
    >>> float(u.lower), u.upper - u.lower <= 1e-20
    (0.29819045083809903, True)
    >>> round(float(solve(L=4, N=2, blocked="wait").u.lower), 9)
    0.432719754
    >>> solve(L=4, identify=True).identified.polynomial
    [3, -12, 8]
    >>> solve(graph=[("a", "b"), ("b", "c"), ("c", "a")]).u.lower < 1 / 3
    True
    >>> solve(L=4, rule="rsos").u.exact
    Fraction(24, 47)

    With L=math.inf the result is a LargeRingBounds, whose u holds for every large ring.

    >>> bounds = solve(L="inf", front=8)
    >>> float(bounds.u.lower), float(bounds.u.upper), bounds.valid_from
    (0.218768, 0.27719, 10)
    """
    effort = (optional_whole(front, "front"), optional_whole(cap, "cap"))
    if is_infinite(L):
        others = (lattice, graph, graph_format, digits, checkpoint, checkpoint_every)
        if (
            any(one is not None for one in others)
            or measure
            or identify
            or exact
            or options.keys() - OutputOptions.__optional_keys__
        ):
            raise InputError("with L=inf, give only front, cap, max_memory and time_limit")
        limit = _bytes_text(max_memory)
        found = Command("solve", options, PlotOptions, time_limit=time_limit).results(
            LargeRingBounds, lambda call: _core.solve_large_rings(call, *effort, limit)
        )
        return cast("Results[Solution]", found)
    if front is not None:
        raise InputError("front has no meaning without L=inf")
    process = process_from(options)
    network = GivenNetwork(L, lattice, graph, graph_format, process.is_directed)
    request = (
        process.core,
        optional_whole(digits, "digits"),
        optional_whole(cap, "cap"),
        _bytes_text(max_memory),
        texts(measure, "measure"),
        switch(identify, "identify"),
        switch(exact, "exact"),
        long_run(None, checkpoint, checkpoint_every),
    )
    command = Command(
        "solve",
        options,
        SolveOptions,
        inputs=network.paths + process.paths,
        checkpoint=checkpoint,
        time_limit=time_limit,
    )
    return command.results(
        Solution, lambda call: _core.solve(call, network.sizes, network.read(call), *request)
    )


@names_keywords
def merge(*data: Data, partial: bool = False, **options: Unpack[PlotOptions]) -> Any:
    """Joins shards, or pools runs with different seeds: a Simulation or a Table for each size.

    Missing shards give a warning, and a result that is not `complete`. `partial` is accepted for
    the sake of the flag, whose only effect is on the program's exit status.

    >>> from ringstat import table
    >>> shards = [table(L=20, method="walk", shard=(i, 3)) for i in range(3)]
    >>> merge(shards) == table(L=20)
    True
    """
    switch(partial, "partial")
    sources = Sources(*data)
    entries = Command("merge", options, PlotOptions).run(
        lambda call: _core.merge(call, sources.read())
    )
    results = Results[Result](
        (Table if "rows" in fields else Simulation)._of(fields, counts)
        for fields, counts in entries.fields()
    )
    return results if len(results) > 1 else results[0]
