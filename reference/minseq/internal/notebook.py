"""Tables and text for a notebook."""

from collections.abc import Mapping, Sequence
from html import escape

from minseq.internal.numbers import Number, show

_MOST_ROWS = 20
_LONGEST_CELL = 80


def html_table(caption: str, columns: Mapping[str, Sequence[str | Number]]) -> str:
    """The columns, with the middle of long ones left out. No text becomes markup or a formula."""
    n, half = max(map(len, columns.values()), default=0), _MOST_ROWS // 2

    def row(k: int) -> str:
        return _row("td", [column[k] for column in columns.values()])

    if n <= _MOST_ROWS:
        rows = list(map(row, range(n)))
    else:
        gap = _row("td", ["…"] * len(columns))
        rows = [*map(row, range(half)), gap, *map(row, range(n - half, n))]
    return _without_formulas(
        f"<table><caption>{escape(caption)}</caption>"
        f"<thead>{_row('th', list(columns))}</thead><tbody>{''.join(rows)}</tbody></table>"
    )


def html_text(text: str) -> str:
    """The text as a terminal would show it."""
    return _without_formulas(f"<pre>{escape(text)}</pre>")


def _without_formulas(html: str) -> str:
    """The classes keep MathJax 2 and 3 away from a name such as $x^$."""
    return f'<div class="tex2jax_ignore mathjax_ignore">{html}</div>'


def _row(tag: str, cells: Sequence[str | Number]) -> str:
    texts = (cell if isinstance(cell, str) else show(cell) for cell in cells)
    cut = (text[:_LONGEST_CELL] + "…" * (len(text) > _LONGEST_CELL) for text in texts)
    return "<tr>" + "".join(f"<{tag}>{escape(text)}</{tag}>" for text in cut) + "</tr>"
