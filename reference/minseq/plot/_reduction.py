"""A schedule of a reduction from 3-PARTITION, folded into one row for each triple's deadline.

Dummies and fillers can outweigh the other jobs a thousand times, so the rows are not to the scale
of time: a job that stands for a size is as wide as that size, and a run of other jobs is one box.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from minseq.errors import InputError
from minseq.internal.numbers import show
from minseq.plot import internal as canvas
from minseq.plot.internal import BLUE, GREY, INK, ORANGE, RED, key

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_BOX = 0.24  # The width of a run of jobs, where B is 1.
_SIZED = ("regular job", "short job")
_FILLS = {"dummies": ORANGE, "fillers": "#dddddd", "other jobs": "#f0f0f0"}


def reduction(reduction: Any, sequence: Iterable[int], ax: Axes | None = None) -> Axes:
    """Draw which sizes run before each triple's deadline, and how the value meets the threshold.

    `reduction` is what `minseq_proofs.reductions.reduce` returns.
    """
    if not hasattr(reduction, "periods"):
        raise InputError(f"reduction is a {type(reduction).__name__}, not a result of reduce()")
    m, target = reduction.problem.m, reduction.problem.target
    canvas.check_size("reduction", m)
    sequence = tuple(sequence) if isinstance(sequence, Iterator) else sequence
    periods = reduction.periods(sequence)
    with canvas.drawing(ax, 4.4, 0.36 * len(periods), margin=2.8) as axes:
        width = max(_draw_row(axes, period.parts, target, y) for y, period in enumerate(periods))
        axes.set(xlim=(0, max(width, 1) + 0.03), ylim=(len(periods) - 0.5, -0.5))
        axes.axvline(1, color=INK, linewidth=0.8, linestyle=(0, (3, 2)))
        axes.set_xticks([0, 1], ["0", f"B = {_brief(target)}"])
        labels = [*(f"period {g}" for g in range(1, m + 1)), "then"]
        axes.set_yticks(range(len(periods)), labels[: len(periods)])
        axes.tick_params("y", length=0)
        axes.spines["left"].set_visible(False)
        for y, period in enumerate(periods[:m]):
            total, slack = sum(period.sizes), period.slack
            timing = f"{_brief(abs(slack))} {'early' if slack > 0 else 'late'}"
            note = f"sum {_brief(total)}, ends {timing if slack else 'at the deadline'}"
            colour = GREY if total == target and not slack else RED
            axes.text(1.01, y, note, transform=axes.get_yaxis_transform(), va="center", c=colour)
        axes.set_xlabel(_summary(reduction, sequence))
        kinds = dict.fromkeys(kind for period in periods for kind, _ in period.parts)
        canvas.add_legend(axes, [key(kind, color=_FILLS.get(kind, BLUE), mew=0) for kind in kinds])
    return axes


def _draw_row(axes: Axes, parts: Iterable[tuple[str, int]], target: int, y: int) -> float:
    """Returns the width of the row."""
    x = 0.0
    for kind, number in parts:
        if kind in _SIZED:
            width, label, fill, ink = number / target, _brief(number), BLUE, "white"
        else:
            width, label, fill, ink = _BOX, f"× {_brief(number, 6)}", _FILLS[kind], INK
        axes.barh(y, width, 0.7, x, color=fill, edgecolor="white", linewidth=1)
        backing = {"color": fill, "linewidth": 0, "pad": 0.5}  # Hides the line at B.
        axes.text(x + width / 2, y, label, ha="center", va="center_baseline", c=ink, bbox=backing)
        x += width
    return x


def _summary(reduction: Any, sequence: Iterable[int]) -> str:
    value = reduction.value(sequence)
    text = f"{reduction.objective} {_brief(value)}"
    if (threshold := reduction.threshold) is not None:
        gap = f"{_brief(abs(value - threshold))} {'above' if value > threshold else 'below'}"
        text += f" ({'at' if value == threshold else gap} the threshold)"
    return f"{text}: {'a' if reduction.partition(sequence) else 'not a'} 3-partition"


def _brief(number: int, most_digits: int = 15) -> str:
    digits = show(number)
    if len(digits) <= most_digits:
        return f"{number:,}"
    return f"{digits[0]}.{digits[1 : 1 + most_digits // 5]}…e{len(digits) - 1}"
