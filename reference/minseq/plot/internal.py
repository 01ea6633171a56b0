"""What all figures share: the formats, the colours, and text that stays text."""

from __future__ import annotations

import os
import sys
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from io import BytesIO
from typing import TYPE_CHECKING, Any

from minseq.errors import InputError, LimitError
from minseq.instance import Instance
from minseq.internal.extras import require_extra

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes

# After Okabe and Ito: distinct under colour blindness, and in grey.
BLUE, SKY, PALE, RED, ORANGE = "#0072b2", "#8ccbf0", "#e3f1fa", "#d55e00", "#f0b840"
INK, GREY, SILVER = "#222222", "#777777", "#c4c4c4"
FONT_SIZE = 8
# Each format's metadata. Without dates and versions, the same figure is the same bytes.
FORMATS: dict[str, dict[str, None]] = {
    "svg": {"Date": None, "Creator": None, "Format": None, "Type": None},
    "png": {"Software": None},
    "pdf": {"CreationDate": None, "Creator": None, "Producer": None},
}
AS_TYPED: dict[str, Any] = {"parse_math": False, "usetex": False}
"""How to draw a user's text."""

_LIMITS = {"lattice": 7, "gantt": 100_000, "crossings": 1000, "reduction": 30}
_LONGEST_NAME = 28
_RENDERED = "minseq.plot.render"  # The label of a figure whose size the drawing may choose.
_FILE_STYLE = {
    "axes.edgecolor": GREY,
    "axes.linewidth": 0.6,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "font.family": "sans-serif",
    "font.sans-serif": ["DejaVu Sans", "Verdana"],
    "font.size": FONT_SIZE,
    "pdf.fonttype": 42,  # Publishers refuse the default, Type 3.
    "svg.fonttype": "none",
    "svg.hashsalt": "minseq",
    "text.color": INK,
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
}


def render(draw: Callable[[Axes], object], format: str = "svg") -> bytes:
    """What `draw(axes)` draws, as an "svg", "png" or "pdf" file. It needs no backend.

    The user's settings play no part, so the same drawing gives the same bytes.

    >>> from minseq.plot import crossings
    >>> b"level 2: " in render(lambda axes: crossings((2, 1, 3), axes))
    True
    """
    if format not in FORMATS:
        raise InputError(f"format={format!r} is not one of {', '.join(FORMATS)}")
    _load_matplotlib()
    from matplotlib import style
    from matplotlib.figure import Figure

    image = BytesIO()
    with style.context(["default", _FILE_STYLE]), warnings.catch_warnings():
        if format == "svg":  # The viewer's fonts draw its text.
            warnings.filterwarnings("ignore", "Glyph")
        figure = Figure(label=_RENDERED)
        draw(figure.add_axes((0, 0, 1, 1)))
        figure.savefig(image, format=format, metadata=FORMATS[format], dpi=300, bbox_inches="tight")
    return image.getvalue()


@contextmanager
def drawing(axes: Axes | None, width: float, height: float, margin: float = 1) -> Iterator[Axes]:
    """The user's axes, or new ones of this size in inches, with a `margin` for labels beside."""
    _load_matplotlib()
    from matplotlib import rc_context
    from matplotlib.axes import Axes

    if axes is None:
        from matplotlib import pyplot

        _, axes = pyplot.subplots(figsize=(width + margin, height + 0.9), layout="constrained")
    elif not isinstance(axes, Axes):
        raise InputError(f"ax is a {type(axes).__name__}, not matplotlib Axes")
    elif axes.figure.get_label() == _RENDERED and len(axes.figure.axes) == 1:
        axes.figure.figure.set_size_inches(width, height)
    axes.spines[["top", "right"]].set_visible(False)
    axes.tick_params(labelsize=FONT_SIZE)
    axes.xaxis.label.set_fontsize(FONT_SIZE)
    axes.yaxis.label.set_fontsize(FONT_SIZE)
    with rc_context({"font.size": FONT_SIZE, "legend.fontsize": FONT_SIZE}):
        yield axes


def _load_matplotlib() -> None:
    """Import it even if MPLBACKEND names a backend that is not installed here.

    A notebook passes its own to the commands that it runs, whatever their environment.
    """
    require_extra("plot")
    if "matplotlib" not in sys.modules and (backend := os.environ.get("MPLBACKEND")):
        del os.environ["MPLBACKEND"]
        try:
            import matplotlib
        finally:
            os.environ["MPLBACKEND"] = backend
        with suppress(ValueError):
            matplotlib.rcParams["backend"] = backend


def check_size(figure: str, size: int) -> None:
    """Refuse more jobs, or for a reduction more triples, than the figure can show."""
    if size > (limit := _LIMITS[figure]):
        label, unit = ("m", "triples") if figure == "reduction" else ("n", "jobs")
        raise LimitError(f"{label}={size} is past the {figure} figure's limit of {limit:,} {unit}")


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


def check_instance(instance: object) -> None:
    if not isinstance(instance, Instance):
        raise InputError(f"instance is a {type(instance).__name__}, not a minseq.Instance")


def job_names(instance: Instance, shorten: bool = True) -> list[str] | None:
    """Each name, printable and on one line; or None where the names only repeat the numbers."""
    if instance.names == tuple(map(str, instance.jobs)):
        return None
    return [_printable(name, shorten) for name in instance.names]


def _printable(name: str, shorten: bool) -> str:
    text = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in " ".join(name.split()))
    if len(text) <= _LONGEST_NAME or not shorten:
        return text
    # Long names tend to differ at one end or the other.
    return f"{text[: _LONGEST_NAME - 10]}…{text[-9:]}"
