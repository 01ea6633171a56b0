"""Saving figures. This replaces a file, so a command first decides whether it may."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from minseq import InputError, Instance, plot
from minseq.internal.extras import require_extra
from minseq.internal.files import write_file
from minseq.plot.internal import FORMATS, check_size
from minseq_cli._output import say

if TYPE_CHECKING:
    from matplotlib.axes import Axes

__all__ = ["check_figure_path", "check_size", "save", "save_gantt"]


def check_figure_path(path: Path) -> None:
    """Refuse, before any work is done, a figure that could not be drawn."""
    if path.suffix[1:].lower() not in FORMATS:
        raise InputError(f"figure={str(path)!r} must end in .svg, .png or .pdf")
    require_extra("plot")


def save(path: Path, draw: Callable[[Axes], object]) -> None:
    """Write what `draw` draws, in the format that the suffix names."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.filterwarnings("always", "Glyph")
        write_file(path, plot.render(draw, path.suffix[1:].lower()))
    if any("Glyph" in str(warning.message) for warning in caught):
        say(f"minseq: {path}: the font lacks some characters of the names, which an SVG keeps")


def save_gantt(instance: Instance, sequence: Iterable[int], path: Path) -> None:
    save(path, lambda axes: plot.gantt(instance, sequence, axes))
