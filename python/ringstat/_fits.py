"""The commands that fit a model to what was measured: compare, extrapolate and predict."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Literal, Unpack, overload

from . import _core
from ._arguments import Wholes, one_or_all, per_size, wholes
from ._core import InputError
from ._files import Data, Sources, columns_text
from ._messages import names_keywords
from ._process import SampledRunOptions, SamplingOptions, process_from, sampling_command
from ._running import Command, PlotOptions
from ._values import (
    PathName,
    Whole,
    optional_whole,
    positive,
    switch,
    text,
    whole,
)
from .results import (
    Comparison,
    Extrapolation,
    PowerLaw,
    Prediction,
    Result,
    Results,
)


@names_keywords
def compare(
    data: PathName | Result | None = None,
    *,
    L: Wholes | None = None,
    order: Whole | None = None,
    columns: str | Iterable[str | int] | None = None,
    **options: Unpack[SamplingOptions],
) -> Any:
    """How far the mean field and its corrections are from a measured g: a Comparison for each size.

    `data` is a result, a saved one, or a table. Without it, L is sampled as by `simulate`.

    >>> [model.name for model in compare(L=20, steps=2000).models]
    ['mean-field', 'tree', 'ring']
    """
    memory = optional_whole(order, "order")
    if data is None:
        if L is None or columns is not None:
            raise InputError("give data, or a size to sample, as in L=50; columns go with a table")
        sizes = wholes(L, "L")
        process = process_from(options)
        command, request = sampling_command("compare", options, process.paths)
        results = command.results(
            Comparison, lambda call: _core.compare(call, sizes, process.core, request, memory)
        )
        if not results:
            raise TimeoutError("the run was stopped before there was anything to compare")
        return one_or_all(results, L, options)
    if sampling := options.keys() & SampledRunOptions.__annotations__.keys():
        raise InputError(f"{min(sampling)} has no meaning with data")
    sources = Sources(data)
    if len(sources) != 1:
        raise InputError(
            "give one result or file, and a size to sample as L=50; merge joins several"
        )
    choices = (columns_text(columns), optional_whole(L, "L", 2), memory)
    command = Command("compare", options, PlotOptions, inputs=sources.paths)
    results = command.results(
        Comparison, lambda call: _core.compare_source(call, sources.read()[0], *choices)
    )
    return results if len(results) > 1 else results[0]


@overload
def extrapolate(
    *data: Data,
    min_L: Whole = ...,
    order: Whole = ...,
    exponent: float | None = ...,
    columns: str | Iterable[str | int] | None = ...,
    quantity: str = ...,
    form: Literal["series"] = ...,
    **options: Unpack[PlotOptions],
) -> Extrapolation: ...
@overload
def extrapolate(
    *data: Data,
    min_L: Whole = ...,
    columns: str | Iterable[str | int] | None = ...,
    quantity: str = ...,
    form: Literal["power"],
    **options: Unpack[PlotOptions],
) -> PowerLaw: ...
@names_keywords
def extrapolate(
    *data: Data,
    min_L: Whole = 2,
    order: Whole = 2,
    exponent: float | None = None,
    columns: str | Iterable[str | int] | None = None,
    quantity: str = "u",
    form: Literal["series", "power"] = "series",
    **options: Unpack[PlotOptions],
) -> Extrapolation | PowerLaw:
    """Fits u(L) = u∞ + a/L + b/L² to results, to saved ones, or to your own tables.

    It warns if no such form is known for their model, as with a window. `quantity` names another
    field or column than u, and form="power" fits a·L^b.

    >>> from ringstat import simulate
    >>> runs = simulate(L=[16, 24, 32, 48, 64], steps=5000, measure="width")
    >>> round(extrapolate(runs, order=1, quiet=True).u_infinity.value, 3)
    0.246
    >>> law = extrapolate(runs, quantity="variance", form="power", min_L=32)
    >>> round(law.power.exponent.value, 1)
    1.0
    """
    sources = Sources(*data)
    choices = (
        columns_text(columns),
        whole(min_L, "min_L", 2),
        text(quantity, "quantity"),
        text(form, "form"),
        whole(order, "order"),
        positive(exponent, "exponent"),
    )
    if form == "power" and (order != 2 or exponent is not None):
        raise InputError('order and exponent have no meaning with form="power"')
    command = Command("extrapolate", options, PlotOptions, inputs=sources.paths)

    def run(call: _core.Call) -> _core.Entries:
        return _core.extrapolate(call, sources.read(), *choices)

    if form == "power":
        return command.results(PowerLaw, run)[0]
    return command.results(Extrapolation, run)[0]


@per_size
@names_keywords
def predict(
    L: Wholes,
    *data: Data,
    from_: Wholes | None = None,
    min_L: Whole | None = None,
    summary: bool = False,
    **options: Unpack[SamplingOptions],
) -> Results[Prediction]:
    """g(p;L) with errors, at a size that was never run, from the cumulants of small rings.

    `data` are runs, saved ones, or an earlier prediction. Without any, the sizes `from_` are
    sampled as by `simulate`, which by default takes some tens of seconds.

    >>> law = predict(400, steps=20_000)
    >>> round(law.cumulants[0].value), round(predict(1e6, law).densities[0].value, 3)
    (99, 0.246)
    """
    sizes, sources = wholes(L, "L"), Sources(*data)
    unused = options.keys() & SampledRunOptions.__annotations__.keys() | (
        set() if from_ is None else {"from_"}
    )
    if data and unused:
        raise InputError(f"{min(unused)} has no meaning with data")
    if data and not sources:
        raise InputError("the list of runs is empty")
    choices = (
        [] if from_ is None else wholes(from_, "from_"),
        optional_whole(min_L, "min_L", 2),
        switch(summary, "summary"),
    )
    process = process_from(options)
    command, sampling = sampling_command("predict", options, sources.paths + process.paths)
    return command.results(
        Prediction,
        lambda call: _core.predict(call, sizes, sources.read(), process.core, sampling, *choices),
    )
