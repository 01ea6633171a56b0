"""Γ as a partial order: its covering pairs, and how many sequences respect it.

An order is a list of masks: entry j - 1 holds the jobs that must precede job j.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import reduce
from math import factorial, perm
from operator import and_

from minseq.characterization.internal.masks import lowest, mask
from minseq.characterization.internal.meter import Meter
from minseq.sequences import JobSequence


def gamma_order(sequence: JobSequence) -> list[int]:
    """Γ: before each job come the lower jobs that precede it in the sequence."""
    before, seen = [0] * len(sequence), 0
    for j in sequence:
        before[j - 1] = seen & (1 << j - 1) - 1
        seen |= 1 << j - 1
    return before


def covering_pairs(before: Sequence[int]) -> tuple[tuple[int, int], ...]:
    """The transitive reduction of an order in which only lower jobs precede higher ones."""
    pairs = []
    for j, rest in enumerate(before, 1):
        while rest:
            i = rest.bit_length()
            pairs.append((i, j))
            rest &= ~(before[i - 1] | 1 << i - 1)
    return tuple(sorted(pairs))


def count_covered(sequences: Sequence[JobSequence], meter: Meter) -> int:
    """How many sequences respect the Γ of at least one of these. They are filled from the back.

    A state is the jobs left and the orders still respected. Jobs that those orders no longer
    mention take any positions, and leave the state at once. Of several twins, one is tried.
    """
    if not sequences:
        return 0
    n, total, twins = len(sequences[0]), 0, _twins(sequences)
    # For each order: some twins, and the jobs that must precede them.
    rules = [
        [(alike, before) for alike in twins if (before := order[lowest(alike) - 1])]
        for order in map(gamma_order, sequences)
    ]
    layers: list[dict[tuple[int, tuple[int, ...]], int]] = [{} for _ in range(n + 1)]
    layers[n][(1 << n) - 1, tuple(range(len(sequences)))] = 1
    while layers:
        for (left, alive), ways in layers.pop().items():
            meter.spend(len(twins) * (1 + len(alive)) // 2)
            not_last, mentioned = dict.fromkeys(alive, 0), 0
            for k in alive:
                for alike, before in rules[k]:
                    if alike & left and before & left:
                        not_last[k] |= before
                        mentioned |= alike | before
            if not all(not_last.values()):
                total += ways * factorial(left.bit_count())
                continue
            mentioned &= left
            size, never_last = mentioned.bit_count(), reduce(and_, not_last.values())
            ways *= perm(left.bit_count(), left.bit_count() - size)
            layer = layers[size - 1]
            for alike in twins:
                if alike := alike & mentioned & ~never_last:
                    still = tuple([k for k in alive if not not_last[k] & alike])
                    state = mentioned ^ 1 << lowest(alike) - 1, still
                    layer[state] = layer.get(state, 0) + ways * alike.bit_count()
    return total


def _twins(sequences: Sequence[JobSequence]) -> list[int]:
    """The sets of jobs that have the same others before and after them in every Γ."""
    roles: defaultdict[int, list[int]] = defaultdict(list)
    for sequence in sequences:
        later = mask(sequence)
        for j in sequence:
            later ^= 1 << j - 1
            lower = (1 << j - 1) - 1
            roles[j] += lower & ~later, later & ~lower
    alike: defaultdict[tuple[int, ...], int] = defaultdict(int)
    for j, role in roles.items():
        alike[tuple(role)] |= 1 << j - 1
    return list(alike.values())
