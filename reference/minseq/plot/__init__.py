"""Figures, which need the `plot` extra. matplotlib loads when one is drawn.

Each figure draws on `ax`, or without it on a new pyplot figure, and returns the axes.
matplotlib's settings and backend stay as they were.
"""

from minseq.plot._crossings import crossings
from minseq.plot._gantt import gantt
from minseq.plot._lattice import graphml, lattice
from minseq.plot._reduction import reduction
from minseq.plot.internal import render

__all__ = ["crossings", "gantt", "graphml", "lattice", "reduction", "render"]
