"""A counterexample's pictures, as SVG to put inside a page."""

from collections.abc import Iterator, Mapping, Sequence
from importlib.util import find_spec
from io import StringIO
from typing import Any

from minseq import Instance

_MOST_JOBS_DRAWN = 16
_MOST_JOBS_IN_A_LATTICE = 4


def can_draw() -> bool:
    return find_spec("matplotlib") is not None


def drawn(pictures: Sequence[Mapping[str, Any]]) -> Iterator[tuple[str, str]]:
    """The caption and the SVG of each picture that is small enough to read."""
    if not pictures or not can_draw():
        return
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    from minseq import plot

    for picture in pictures:
        instance = picture["instance"] and Instance(**picture["instance"])
        sequence, caption = picture["sequence"], picture["label"]
        n = len(sequence) if sequence else instance.n
        if not 1 < n <= (_MOST_JOBS_DRAWN if sequence else _MOST_JOBS_IN_A_LATTICE):
            continue
        height = 0.9 + 0.25 * n if instance and sequence else 1.6 if sequence else 1.1 * n
        figure = Figure(figsize=(5.5, height), layout="constrained")
        if not sequence:
            plot.lattice(instance, ax=figure.add_subplot())
        elif instance:
            plot.gantt(instance, sequence, ax=figure.add_subplot())
        else:
            plot.crossings(sequence, ax=figure.add_subplot())
        svg = StringIO()
        with rc_context({"svg.fonttype": "none", "svg.hashsalt": "minseq"}):
            unsigned = dict.fromkeys(["Creator", "Date", "Format", "Type"])
            figure.savefig(svg, format="svg", metadata=unsigned)
        yield caption, svg.getvalue()[svg.getvalue().index("<svg") :]
