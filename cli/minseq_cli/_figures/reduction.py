"""A schedule of a reduction from 3-PARTITION, folded into one row per deadline of the dummies.

Dummies and fillers can outweigh the regular jobs a thousand times, so the rows are not to the
scale of time: a regular job is as wide as its size, and a run of other jobs is one box.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import groupby
from typing import TYPE_CHECKING

from minseq import completion_times, evaluate, positions
from minseq.internal.numbers import show
from minseq.sequences import JobSequence, as_sequence
from minseq_cli._figures import canvas
from minseq_cli._figures.canvas import BLUE, GREY, INK, ORANGE, RED, FilePath, key

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from minseq_proofs.reductions import Reduction

_BOX = 0.2  # The width of a run of dummies or fillers, where B is 1.
_COLOURS = {"regular job": (BLUE, "white"), "dummies": (ORANGE, INK), "fillers": ("#dddddd", INK)}


def save_reduction(reduction: Reduction, sequence: Iterable[int], path: FilePath) -> None:
    """Draw which sizes run before each group of dummies, and how the value meets the threshold."""
    instance, target = reduction.instance, reduction.problem.target
    canvas.check_size("reduction", reduction.problem.m)
    sequence = as_sequence(sequence, instance.n)
    rows, ends = _rows(reduction, sequence), completion_times(instance, sequence)
    size = dict(zip(reduction.regular, reduction.problem.sizes, strict=True))
    with canvas.drawing(path, 4.4, 0.36 * len(rows)) as axes:
        width = max(_draw_row(axes, reduction, row, y) for y, row in enumerate(rows))
        axes.set(xlim=(0, max(width, 1) + 0.03), ylim=(len(rows) - 0.5, -0.5))
        axes.axvline(1, color=INK, linewidth=0.8, linestyle=(0, (3, 2)))
        axes.set_xticks([0, 1], ["0", f"B = {_brief(target)}"])
        labels = [f"period {g}" for g in range(1, len(reduction.dummies) + 1)]
        axes.set_yticks(range(len(rows)), [*labels, "then"][: len(rows)])
        axes.tick_params("y", length=0)
        axes.spines["left"].set_visible(False)
        for y, (row, group) in enumerate(zip(rows, reduction.dummies, strict=False)):
            total = sum(size.get(j, 0) for j in row)
            slack = instance.d[group[0] - 1] - max(ends[j - 1] for j in group)
            timing = f"{_brief(abs(int(slack)))} {'early' if slack > 0 else 'late'}"
            note = f"sum {_brief(total)}, ends {timing if slack else 'at the deadline'}"
            colour = GREY if total == target and not slack else RED
            axes.text(1.01, y, note, transform=axes.get_yaxis_transform(), va="center", c=colour)
        axes.set_xlabel(_summary(reduction, sequence))
        kinds = list(_COLOURS)[: 3 if reduction.fillers else 2]
        canvas.add_legend(axes, [key(kind, color=_COLOURS[kind][0], mew=0) for kind in kinds])


def _rows(reduction: Reduction, sequence: JobSequence) -> list[JobSequence]:
    """The sequence, cut wherever the dummies of groups 1..g are all done."""
    position, rows, start = positions(sequence), [], 0
    for group in reduction.dummies:
        end = max(start, *(position[j - 1] for j in group))
        rows.append(sequence[start:end])
        start = end
    return [*rows, sequence[start:]] if sequence[start:] else rows


def _draw_row(axes: Axes, reduction: Reduction, row: JobSequence, y: int) -> float:
    """Returns the width of the row."""
    size = dict(zip(reduction.regular, reduction.problem.sizes, strict=True))
    last_dummy, boxes, x = reduction.dummies[-1][-1], [], 0.0
    for kind, run in groupby(
        row, lambda j: "regular job" if j in size else "dummies" if j <= last_dummy else "fillers"
    ):
        if kind == "regular job":
            boxes += [(kind, size[j] / reduction.problem.target, _brief(size[j])) for j in run]
        else:
            boxes.append((kind, _BOX, f"× {len(list(run)):,}"))
    for kind, width, label in boxes:
        fill, ink = _COLOURS[kind]
        axes.barh(y, width, 0.7, x, color=fill, edgecolor="white", linewidth=1)
        backing = {"color": fill, "linewidth": 0, "pad": 0.5}  # Hides the line at B.
        axes.text(x + width / 2, y, label, ha="center", va="center_baseline", c=ink, bbox=backing)
        x += width
    return x


def _summary(reduction: Reduction, sequence: JobSequence) -> str:
    value = int(evaluate(reduction.instance, sequence, reduction.objective))
    text = f"{reduction.objective} {_brief(value)}"
    if (threshold := reduction.threshold) is not None:
        gap = f"{_brief(abs(value - threshold))} {'above' if value > threshold else 'below'}"
        text += f" ({'at' if value == threshold else gap} the threshold)"
    return f"{text}: {'a' if reduction.partition(sequence) else 'not a'} 3-partition"


def _brief(number: int) -> str:
    digits = show(number)
    return f"{number:,}" if len(digits) <= 15 else f"{digits[0]}.{digits[1:4]}…e{len(digits) - 1}"
