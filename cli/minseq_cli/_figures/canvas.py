"""What all figures share: the formats, the colours, and text that stays text."""

from __future__ import annotations

import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from io import BytesIO
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from minseq import InputError, Instance, LimitError
from minseq.internal.extras import require_extra
from minseq_cli._output import say

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes

FilePath = str | PathLike[str]

# After Okabe and Ito: distinct under colour blindness, and in grey.
BLUE, SKY, PALE, RED, ORANGE = "#0072b2", "#8ccbf0", "#e3f1fa", "#d55e00", "#f0b840"
INK, GREY, SILVER = "#222222", "#777777", "#c4c4c4"

_LIMITS = {"lattice": 7, "gantt": 100_000, "crossings": 1000, "reduction": 30}
_LONGEST_NAME = 28
# Without dates and versions, the same figure is the same bytes.
_METADATA: dict[str, dict[str, None]] = {
    ".svg": {"Date": None, "Creator": None, "Format": None, "Type": None},
    ".png": {"Software": None},
    ".pdf": {"CreationDate": None, "Creator": None, "Producer": None},
}
_STYLE = {
    "axes.edgecolor": GREY,
    "axes.linewidth": 0.6,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "font.family": "sans-serif",
    "font.sans-serif": ["DejaVu Sans", "Verdana"],
    "font.size": 8,
    "pdf.fonttype": 42,  # Publishers refuse the default, Type 3.
    "svg.fonttype": "none",
    "svg.hashsalt": "minseq",
    "text.color": INK,
    "text.parse_math": False,
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
}


def check_figure_path(path: FilePath) -> None:
    """Refuse, before any work is done, a figure that could not be drawn."""
    if Path(path).suffix.lower() not in _METADATA:
        raise InputError(f"figure={str(path)!r} must end in .svg, .png or .pdf")
    require_extra("plot")


def check_size(figure: str, size: int) -> None:
    """Refuse more jobs, or for a reduction more triples, than the figure can show."""
    if size > (limit := _LIMITS[figure]):
        label, unit = ("m", "triples") if figure == "reduction" else ("n", "jobs")
        raise LimitError(f"{label}={size} is past the {figure} figure's limit of {limit:,} {unit}")


@contextmanager
def drawing(path: FilePath, width: float, height: float) -> Iterator[Axes]:
    """Axes of this size in inches. When the block ends they are saved, with all around them."""
    check_figure_path(path)
    from matplotlib import style
    from matplotlib.figure import Figure

    suffix, image = Path(path).suffix.lower(), BytesIO()
    with style.context(["default", _STYLE]), warnings.catch_warnings(record=True) as caught:
        warnings.filterwarnings("always", "Glyph")
        figure = Figure(figsize=(width, height))
        yield figure.add_axes((0, 0, 1, 1))
        figure.savefig(
            image, format=suffix[1:], metadata=_METADATA[suffix], dpi=300, bbox_inches="tight"
        )
    Path(path).write_bytes(image.getvalue())
    if suffix != ".svg" and any("Glyph" in str(warning.message) for warning in caught):
        say(f"minseq: {path}: the font lacks some characters of the names, which an SVG keeps")


def add_legend(axes: Axes, keys: Sequence[Artist]) -> None:
    """One line of keys, above the axes."""
    if keys:
        axes.legend(
            handles=keys,
            loc="lower center",
            bbox_to_anchor=(0.5, 1),
            ncols=len(keys),
            frameon=False,
            handlelength=1.4,
            handletextpad=0.5,
            columnspacing=1.5,
        )


def key(label: str, marker: str = "s", **style: Any) -> Artist:
    """A legend entry that shows one marker."""
    from matplotlib.lines import Line2D

    return Line2D([], [], label=label, marker=marker, linestyle="", **style)


def job_names(instance: Instance) -> list[str] | None:
    """Each name, short and on one line; or None where the names only repeat the numbers."""
    if instance.names == tuple(map(str, instance.jobs)):
        return None
    return [_printable(name) for name in instance.names]


def _printable(name: str) -> str:
    text = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in " ".join(name.split()))
    if len(text) <= _LONGEST_NAME:
        return text
    # Long names tend to differ at one end or the other.
    return f"{text[: _LONGEST_NAME - 10]}…{text[-9:]}"
