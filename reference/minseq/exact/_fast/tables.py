"""Which table an instance gets, if any."""

from math import inf
from typing import NamedTuple

from minseq.exact._fast.position_table import PositionTable, prompt_count
from minseq.exact._fast.position_tuning import PositionTuner
from minseq.exact._fast.rules import Rules
from minseq.exact._fast.time_table import TimeTable
from minseq.exact._fast.time_tuning import TimeTuner

Tuner = TimeTuner | PositionTuner

# A compiled loop cannot be interrupted, so one round over a table must not take much over a second.
_MOST_STEPS = 400_000_000


class Choice(NamedTuple):
    """A table that is laid out but not yet filled, and the bytes to set aside for it."""

    tuner: Tuner
    size: int


def choose_table(rules: Rules, memory: int, steps: float = inf) -> Choice | None:
    """The position table if most of the jobs that can be late are prompt, else the time table.

    None if that table would pass `memory` bytes or `steps` steps to fill, or risk an overflow.
    """
    can_be_late = rules.d < rules.total
    by_position = 2 * can_be_late[: prompt_count(rules)].sum() > can_be_late.sum()
    tuner: Tuner
    if by_position and (size := PositionTable.size(rules)) and size <= memory:
        tuner = PositionTuner(PositionTable(rules), rules)
    elif (size := TimeTable.size(rules)) and size <= memory:
        tuner = TimeTuner(TimeTable(rules))
    else:
        return None
    return Choice(tuner, size) if tuner.table.steps <= min(steps, _MOST_STEPS) else None
