"""One figure for an experiment: a row of three panels for each objective and type."""

from __future__ import annotations

from itertools import product
from math import nan
from pathlib import Path
from typing import TYPE_CHECKING

from minseq.plot.internal import BLUE, GREY, INK, ORANGE, RED, SKY, drawing
from minseq_cli._experiment.measures import Group
from minseq_cli._experiment.results import Results
from minseq_cli._experiment.trials import GREEDY, LOCAL, STUDIED, Settings
from minseq_cli._figures import save

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_GREEN, _PURPLE = "#009e73", "#cc79a7"
_COLOURS = [BLUE, SKY, _GREEN, RED, GREY, ORANGE, _PURPLE, BLUE, RED, INK]
_LOOKS = dict(zip(STUDIED, zip(_COLOURS, "osD^v<>x+*", strict=True), strict=True))
_TITLES = {"level": "$ΣN_j$", "index-position": "$ΣjP_j$", "weighted-position": "$Σw_jP_j$"}
_SHORTEST_TIME = 0.001


def save_plot(results: Results, settings: Settings, path: Path) -> None:
    save(path, lambda axes: _draw_panels(results, settings, axes))


def _draw_panels(results: Results, settings: Settings, axes: Axes) -> None:
    classes = list(product(settings.objectives, settings.types))
    with drawing(axes, 9, 2.1 * len(classes) + 0.6) as whole:
        figure = whole.figure.figure
        whole.remove()
        figure.set_layout_engine("constrained")
        rows = figure.subplots(len(classes), 3, squeeze=False)
        for (objective, kind), row in zip(classes, rows, strict=True):
            groups = [Group(results, settings, objective, kind, n) for n in settings.sizes]
            _draw_row(groups, *row)
        lines = {line.get_label(): line for panel in rows.flat for line in panel.lines}
        keys = [lines[method] for method in STUDIED if method in lines]
        figure.legend(handles=keys, loc="outside upper center", ncols=5, frameon=False)


def _draw_row(groups: list[Group], proved: Axes, time: Axes, gap: Axes) -> None:
    from matplotlib.ticker import MaxNLocator, PercentFormatter

    first = groups[0]
    for method in first.settings.methods:
        _draw(gap, "Δ", method, groups)
        if method not in GREEDY + LOCAL:
            _draw(proved, "opt", method, groups)
            _draw(time, "cpu", method, groups)
    instances = first.settings.instances
    proved.set(ylabel=f"proved optimal, of {instances}", ylim=(-0.08 * instances, 1.08 * instances))
    proved.yaxis.set_major_locator(MaxNLocator(5, integer=True))
    time.set(ylabel="mean CPU time (s)", yscale="log")
    time.set_ylim(0.7 * _SHORTEST_TIME, max(time.get_ylim()[1], 1))
    time.yaxis.set_major_formatter("{x:g}")
    gap.set(ylabel="mean Δ to the best found")
    gap.yaxis.set_major_formatter(PercentFormatter(1, decimals=1))
    proved.set_title(f"{_TITLES[first.objective]}, Type {first.type}", loc="left")
    for axes in proved, time, gap:
        axes.set(xlabel="n", xticks=first.settings.sizes)


def _draw(axes: Axes, name: str, method: str, groups: list[Group]) -> None:
    figures = [group.measure(name, method, STUDIED) for group in groups]
    if any(figure is not None for figure in figures):
        least = _SHORTEST_TIME if name == "cpu" else 0
        colour, marker = _LOOKS[method]
        axes.plot(
            [group.n for group in groups],
            [nan if figure is None else max(figure, least) for figure in figures],
            label=method,
            color=colour,
            marker=marker,
            markerfacecolor="none",
            markersize=5.5,
            linewidth=0.9,
            linestyle="--" if method in GREEDY + LOCAL else "-",
        )
