"""How results look at a prompt and in Jupyter. Long numbers and long lists are shortened."""

from __future__ import annotations

import html
import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any, TypeVar

T = TypeVar("T")

_LONGEST_EXACT_BITS = 200
_MOST_ROWS = 40
_MOST_LISTED = 6


def _approximately(value: Fraction) -> str:
    exponent = math.floor(math.log10(abs(value.numerator)) - math.log10(value.denominator))
    return f"≈{float(value / Fraction(10) ** exponent):.6f}e{exponent:+d}"


def with_error(value: float, error: float) -> str:
    """Two digits of the error, in brackets: 0.267895(19)."""
    if not (math.isfinite(value) and math.isfinite(error) and error > 1e-15 * abs(value)):
        return f"{value:.10g}" if error == 0 or error < 1e-15 * abs(value) else f"{value:.6g}(?)"
    places = max(0, 1 - math.floor(math.log10(error / 0.995)))
    return f"{value:.{places}f}({error * 10**places:.0f})"


def brief(value: Any) -> str:
    """Python refuses to print an integer of over 4300 digits, so none is ever asked to."""
    if isinstance(value, (int, Fraction)):
        exact = Fraction(value)
        bits = exact.numerator.bit_length() + exact.denominator.bit_length()
        return str(value) if bits <= _LONGEST_EXACT_BITS else _approximately(exact)
    if isinstance(value, float):
        return f"{value:.6g}"
    if isinstance(value, list):
        is_short = len(value) <= _MOST_LISTED and not any(
            isinstance(item, (tuple, list)) for item in value
        )
        return f"[{', '.join(map(brief, value))}]" if is_short else f"[{len(value)} items]"
    return value._brief() if hasattr(value, "_brief") else repr(value)


def fields_text(name: str, fields: Iterable[tuple[str, Any]]) -> str:
    return f"{name}({', '.join(f'{key}={brief(value)}' for key, value in fields)})"


def html_table(header: Sequence[str], rows: Sequence[Sequence[Any]], caption: str = "") -> str:
    def line(tag: str, cells: Iterable[Any]) -> str:
        texts = (
            "" if cell is None else cell if isinstance(cell, str) else brief(cell) for cell in cells
        )
        return "<tr>" + "".join(f"<{tag}>{html.escape(text)}</{tag}>" for text in texts) + "</tr>"

    half = _MOST_ROWS // 2
    if len(rows) > _MOST_ROWS:
        rows = [*rows[:half], ["…"] * len(header), *rows[-half:]]
    # MathJax would otherwise typeset what stands between a user's dollar signs.
    return (
        '<table class="tex2jax_ignore mathjax_ignore">'
        + (f"<caption>{html.escape(caption)}</caption>" if caption else "")
        + f"<thead>{line('th', header)}</thead>"
        + f"<tbody>{''.join(line('td', row) for row in rows)}</tbody></table>"
    )


class Rows(list[T]):
    """Named tuples, which `pandas.DataFrame` and `numpy.array` take as they are.

    Give either `dtype=object` for exact numbers, or a sum of 64-bit integers may overflow unseen.
    """

    def _repr_html_(self, caption: str = "") -> str:
        rows: list[Any] = list(self)
        return html_table(rows[0]._fields if rows else (), rows, caption)
