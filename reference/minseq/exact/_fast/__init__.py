"""The fast search behind `auto`: the subset DP, run from the back, a whole layer at a time.

A *state* is the set of jobs not yet placed. They fill the time from 0 to t, their total
duration, and a job is *eligible* to go last if its deadline is at least t. Jobs are *ranked*
from lightest to heaviest. Placing a job costs what it loses by coming after the lighter jobs
still in the set: 1 for each under the level, and the difference in weight otherwise. These
costs add up to the objective, less its value without deadlines.

- `rules` says which jobs may go last, and bounds the cost still to come. `urgency` holds one rule.
- `time_table` (with `pairs`) and `position_table` are stronger bounds, in exact integers. `tables`
  picks one. Their multipliers come from `time_tuning` and `position_tuning`, in floating point.
- `sweep` makes one pass through the layers, keeping the most promising states of each.
- `search` repeats that with wider and wider layers, until a pass has dropped nothing of use.
"""
