"""The crossing diagram of section 2.1.2: a sequence above (n, ..., 1), each job joined to itself.

Two lines cross exactly when their jobs are a pair of Γ, so the level counts the crossings.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from typing import TYPE_CHECKING

from minseq.instance import Instance
from minseq.plot import internal as canvas
from minseq.plot.internal import AS_TYPED, BLUE, GREY, RED
from minseq.sequences import JobSequence, as_sequence, gamma, level, positions

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_LABELLED_JOBS = 50
_MOST_MARKED_CROSSINGS = 70
# The heights of the two rows of numbers. The lines run between them, from 0 to 1.
_ROWS = (-0.11, 1.11)


def crossings(
    sequence: Iterable[int], ax: Axes | None = None, *, instance: Instance | None = None
) -> Axes:
    """Draw the crossings of a sequence. The instance, if there is one, gives the jobs' names."""
    if instance is not None:
        canvas.check_instance(instance)
    sequence = as_sequence(sequence, instance.n if instance else None)
    n = len(sequence)
    canvas.check_size("crossings", n)
    pairs = level(sequence)
    labelled = n <= _MOST_LABELLED_JOBS
    width = min(max(0.45 * n, 1.5), 7)
    with canvas.drawing(ax, width, 1.8 if n <= 15 else 2.4, margin=2) as axes:
        from matplotlib.collections import LineCollection

        axes.set(xlim=(0.4, max(n, 1) + 0.6), ylim=(-0.22, 1.22), xticks=[])
        axes.set_yticks(_ROWS if labelled else [0, 1], ["reverse EDD", "sequence"])
        axes.tick_params("y", length=0)
        axes.spines[:].set_visible(False)
        axes.set_xlabel(f"level {pairs:,}: the number of pairs of lines that cross")
        lines = [((k, 1), (n + 1 - j, 0)) for k, j in enumerate(sequence, 1)]
        thickness = min(0.9, max(50 / max(n, 1), 0.08))
        axes.add_collection(LineCollection(lines, color=BLUE, linewidth=thickness), autolim=False)
        if labelled:
            _draw_jobs(axes, sequence, canvas.job_names(instance) if instance else None)
        if labelled and pairs <= _MOST_MARKED_CROSSINGS:
            _mark_crossings(axes, sequence)
    return axes


def crossing_points(sequence: JobSequence) -> Counter[tuple[Fraction, Fraction]]:
    """Where lines cross, and how many pairs cross there.

    >>> crossing_points((1, 2, 3))
    Counter({(Fraction(2, 1), Fraction(1, 2)): 3})
    """
    n, position = len(sequence), positions(sequence)
    points: Counter[tuple[Fraction, Fraction]] = Counter()
    for i, j in sorted(gamma(sequence)):
        y = Fraction(j - i, j - i + position[j - 1] - position[i - 1])
        points[y * position[i - 1] + (1 - y) * (n + 1 - i), y] += 1
    return points


def _draw_jobs(axes: Axes, sequence: JobSequence, names: list[str] | None) -> None:
    n = len(sequence)
    size = 8 if n <= 35 else 6
    for end, y, row in zip((0, 1), _ROWS, (range(n, 0, -1), sequence), strict=True):
        axes.plot(range(1, n + 1), [end] * n, "o", color=BLUE, markersize=size / 2, mew=0)
        for x, j in enumerate(row, 1):
            axes.text(x, y, str(j), ha="center", va="center_baseline", size=size)
    for x, name in enumerate([names[j - 1] for j in sequence] if names else [], 1):
        axes.text(x, 1.2, name, rotation=45, rotation_mode="anchor", size=size, c=GREY, **AS_TYPED)


def _mark_crossings(axes: Axes, sequence: JobSequence) -> None:
    """A dot for a crossing. Where several coincide, it shows their number."""
    for (x, y), pairs in crossing_points(sequence).items():
        place = float(x), float(y)
        axes.plot(*place, "o", color=RED, markersize=3.2 if pairs == 1 else 11, mew=0)
        if pairs > 1:
            axes.text(*place, str(pairs), ha="center", va="center_baseline", size=6, color="white")
