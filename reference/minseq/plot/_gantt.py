"""The Gantt chart: one row per job, in the order in which they run."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from math import floor, log10
from typing import TYPE_CHECKING, NamedTuple

from minseq.instance import Instance
from minseq.internal.numbers import Number
from minseq.lattice import batches
from minseq.plot import internal as canvas
from minseq.plot.internal import BLUE, GREY, INK, PALE, RED, SILVER, SKY, key
from minseq.sequences import JobSequence, as_sequence, completion_times

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_LABELLED_ROWS = 50
_MOST_VECTOR_ROWS = 2000
_MARGIN = 1.03  # The axis runs this far past the end of the schedule.


class _Row(NamedTuple):
    position: int
    start: float
    end: float
    deadline: float | None
    """None if it lies off the chart."""
    late: bool
    colour: str


def gantt(instance: Instance, sequence: Iterable[int], ax: Axes | None = None) -> Axes:
    """Draw a schedule with its deadlines and batches. Late jobs are marked."""
    canvas.check_instance(instance)
    n = instance.n
    canvas.check_size("gantt", n)
    sequence = as_sequence(sequence, n)
    exponent = _exponent(instance.total)
    unit = Fraction(10) ** exponent
    end = float(instance.total / unit) or 1
    rows = _rows(instance, sequence, unit)
    labelled = n <= _MOST_LABELLED_ROWS
    height = max(n, 1) * (0.22 if n <= 20 else 0.15) if labelled else 4
    with canvas.drawing(ax, 5.4, height, margin=1.6) as axes:
        axes.set(xlim=(0, end * _MARGIN), ylim=(max(n, 1) + 0.5, 0.5))
        axes.set_xlabel(f"time, in units of 1e{exponent}" if exponent else "time")
        whole_times = all(isinstance(p, int) for p in instance.p) and not exponent
        axes.locator_params("x", integer=whole_times, steps=[1, 2, 5, 10])
        if labelled:
            names = canvas.job_names(instance)
            labels = [f"{names[j - 1]} (J{j})" if names else f"J{j}" for j in sequence]
            axes.set_yticks(range(1, n + 1), labels, **canvas.AS_TYPED)
            axes.tick_params("y", length=0)
        else:
            axes.set_ylabel("position")
        _draw_batches(axes, sequence, 72 * height / max(n, 1))
        _draw_jobs(axes, rows, labelled)
        _draw_deadlines(axes, rows, end * _MARGIN, labelled)
        keys = [key("job, shaded by batch", color=BLUE, fillstyle="left", mfcalt=SKY, mew=0)]
        if any(row.late for row in rows):
            keys.append(key("late job", color=RED, mew=0))
        if any(row.deadline is not None for row in rows):
            keys.append(key("deadline", "d", color=INK, markersize=4))
        if any(row.deadline is None for row in rows):
            keys.append(key("later deadline", ">", color=INK, mfc="white", markersize=4))
        canvas.add_legend(axes, keys if n else [])
    return axes


def _exponent(total: Number) -> int:
    """The power of ten in which to count time, so that ticks are short and floats suffice."""
    if total == 0 or Fraction(1, 100) <= total < 10**6:
        return 0
    return 3 * floor((log10(total.numerator) - log10(total.denominator)) / 3)


def _rows(instance: Instance, sequence: JobSequence, unit: Fraction) -> list[_Row]:
    ends, horizon = completion_times(instance, sequence), instance.total * Fraction(_MARGIN)
    rows: list[_Row] = []
    for number, batch in enumerate(batches(sequence)):
        for j in batch:
            end, deadline = ends[j - 1], instance.d[j - 1]
            rows.append(
                _Row(
                    position=len(rows) + 1,
                    start=rows[-1].end if rows else 0,
                    end=float(end / unit),
                    deadline=float(deadline / unit) if deadline <= horizon else None,
                    late=end > deadline,
                    colour=RED if end > deadline else (BLUE, SKY)[number % 2],
                )
            )
    return rows


def _draw_batches(axes: Axes, sequence: JobSequence, points_per_row: float) -> None:
    """Band every other batch, and name each one, as far as there is room."""
    top, last_label = 0.5, -float("inf")
    for number, batch in enumerate(batches(sequence), 1):
        middle, points = top + len(batch) / 2, len(batch) * points_per_row
        if number % 2 == 0 and points >= 0.5:
            axes.axhspan(top, top + len(batch), color=PALE, alpha=0.6, linewidth=0, zorder=0)
        if points >= 4 and (middle - last_label) * points_per_row >= 9:
            place = axes.get_yaxis_transform()
            axes.text(1.015, middle, f"batch {number}", transform=place, va="center", color=GREY)
            last_label = middle
        top += len(batch)


def _draw_jobs(axes: Axes, rows: list[_Row], labelled: bool) -> None:
    from matplotlib.collections import PolyCollection

    half, colours = 0.32 if labelled else 0.5, [row.colour for row in rows]
    corners = [
        [(start, k - half), (end, k - half), (end, k + half), (start, k + half)]
        for k, start, end, *_ in rows
    ]
    # The outline keeps a job of no duration visible.
    bars = PolyCollection(corners, color=colours, linewidth=0.8, joinstyle="miter", zorder=3)
    bars.set(rasterized=len(rows) > _MOST_VECTOR_ROWS, clip_on=False)
    axes.add_collection(bars, autolim=False)


def _draw_deadlines(axes: Axes, rows: list[_Row], edge: float, labelled: bool) -> None:
    places = [edge if row.deadline is None else row.deadline for row in rows]
    if labelled:
        positions, ends = [row.position for row in rows], [row.end for row in rows]
        axes.hlines(positions, ends, places, color=SILVER, linewidth=0.6, zorder=1)
    for off_chart, marker, fill in (False, "d", INK), (True, ">", "white"):
        chosen = [k for k, row in enumerate(rows) if (row.deadline is None) == off_chart]
        if chosen:
            axes.plot(
                [places[k] for k in chosen],
                [k + 1 for k in chosen],
                marker,
                color=INK,
                markerfacecolor=fill,
                markeredgewidth=0.6 if labelled or off_chart else 0,
                markersize=4 if labelled else max(1, 30 / len(rows) ** 0.5),
                rasterized=len(rows) > _MOST_VECTOR_ROWS,
                clip_on=False,
                zorder=4,
            )
