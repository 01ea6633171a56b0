"""Polynomial methods with a proved ratio, and the tail bound. See docs/approximation.md.

The thesis leaves approximation as future work. These results are ours, and not peer reviewed.
"""

from minseq.approximation._methods import chaining, halves
from minseq.approximation._rules import chain_tails, halves_rule, light_first
from minseq.approximation._tails import Tails, lightest_tails, tail_bound

__all__ = [
    "Tails",
    "chain_tails",
    "chaining",
    "halves",
    "halves_rule",
    "light_first",
    "lightest_tails",
    "tail_bound",
]
