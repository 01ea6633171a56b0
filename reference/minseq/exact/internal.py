"""The parts of the fast search that the ledger's claims examine. None of this is public."""

from minseq.exact._fast.position_table import PositionTable, prompt_count
from minseq.exact._fast.rules import Rules, States
from minseq.exact._fast.search import search
from minseq.exact._fast.time_table import TimeTable
from minseq.exact._fast.urgency import Urgency

__all__ = ["PositionTable", "Rules", "States", "TimeTable", "Urgency", "prompt_count", "search"]
