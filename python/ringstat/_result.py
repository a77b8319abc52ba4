"""What all results share."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass
from typing import Any, ClassVar, TypeVar

from . import _core
from ._display import Rows, fields_text, html_table
from ._fields import as_json, build

R = TypeVar("R", bound="Result")

# A result that leaves these out is of the paper's own process.
_UNSTATED = {"N": 1, "blocked": "redraw", "increments": "exponential"} | {
    keyword: False for _, keyword, kind in _core.process_parameters() if kind == "flag"
}


@dataclass(frozen=True, repr=False, eq=False)
class Result:
    """One entry of a command's `results`."""

    _fields: dict[str, Any] = dataclasses.field(init=False)
    _counts: _core.Tallies | None = dataclasses.field(init=False)
    _headline: ClassVar[tuple[str, ...]] = ()

    @classmethod
    def _of(cls: type[R], fields: dict[str, Any], counts: _core.Tallies | None = None) -> R:
        result = build(cls, _UNSTATED | fields)
        object.__setattr__(result, "_fields", fields)
        object.__setattr__(result, "_counts", counts)
        return result

    def __setstate__(self, state: dict[str, Any]) -> None:
        # A pickle from an earlier version lacks the attributes that were added since.
        if "_fields" in state and any(one.name not in state for one in dataclasses.fields(self)):
            state = vars(self._of(state["_fields"], state["_counts"]))
        vars(self).update(state)

    def to_dict(self) -> dict[str, Any]:
        """The entry that the same command puts in the `results` of its JSON."""
        entry: dict[str, Any] = as_json(self._fields)
        return entry

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self.to_dict() == other.to_dict()

    __hash__ = None  # type: ignore[assignment]

    def _present(self) -> list[tuple[str, Any]]:
        names = (field.name for field in dataclasses.fields(self))
        return [(name, getattr(self, name)) for name in names if self._fields.get(name) is not None]

    def __repr__(self) -> str:
        return fields_text(
            type(self).__name__, (item for item in self._present() if item[0] in self._headline)
        )

    def _repr_html_(self) -> str:
        fields = self._present()
        tables = [
            value._repr_html_(name) for name, value in fields if isinstance(value, Rows) and value
        ]
        single = [item for item in fields if not isinstance(item[1], Rows)]
        return html_table((type(self).__name__, ""), single) + "".join(tables)


class Results(list[R]):
    """The results for several sizes, formulas or claims."""

    def _repr_html_(self) -> str:
        names = self[0]._headline if self else ()
        return html_table(names, [[getattr(result, name) for name in names] for result in self])


class Verdicts(Results[R]):
    """True only if each of its results is, so that `assert` can fail."""

    def __bool__(self) -> bool:
        return len(self) > 0 and all(self)

    def __repr__(self) -> str:
        return (
            super().__repr__() if self else f"failed: {[result for result in self if not result]}"
        )
