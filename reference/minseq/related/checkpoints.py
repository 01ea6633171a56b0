"""The checkpoint ordering problem (section 2.1.4).

Departments stand side by side on a line, from 0. Each pays its weight times the distance from
its centre to the checkpoint, which by default is at the middle of the row.
"""

from collections.abc import Iterable
from fractions import Fraction

from minseq._vectors import Values, Vector, column
from minseq.classical import wspt
from minseq.internal.numbers import Number, check_labels, exact, exact_vector, integers, simplest
from minseq.related._common import cheapest_order, check_subset_limit
from minseq.sequences import JobSequence, as_sequence

__all__ = ["checkpoint_cost", "minimise_checkpoint_cost"]


def checkpoint_cost(
    lengths: Values, w: Values, order: Iterable[int], checkpoint: float | Fraction | None = None
) -> Number:
    """Σw_i z_i, for the departments in this order.

    >>> checkpoint_cost([4, 6, 3, 5], [2, 4, 1, 3], (2, 1, 4, 3))
    44
    """
    lengths, w, point = _read(lengths, w, checkpoint)
    end: Number = 0
    twice: Number = 0
    for i in as_sequence(order, len(lengths)):
        end += lengths[i - 1]
        offset = 2 * end - lengths[i - 1] - 2 * point
        twice += w[i - 1] * max(offset, -offset)
    return simplest(Fraction(twice, 2))


def minimise_checkpoint_cost(
    lengths: Values, w: Values, checkpoint: float | Fraction | None = None
) -> tuple[JobSequence, Number]:
    """An order of least cost, and that cost.

    With the checkpoint at either end of the row, or beyond it, WSPT solves it. Otherwise n is
    limited to 18.

    >>> minimise_checkpoint_cost([4, 6, 3, 5], [2, 4, 1, 3], checkpoint=0)
    ((2, 4, 1, 3), 80)
    """
    lengths, w, point = _read(lengths, w, checkpoint)
    if point <= 0:
        order = wspt(lengths, w)
    elif point >= sum(lengths):
        order = wspt(lengths, w)[::-1]
    else:
        check_subset_limit(
            len(w), "checkpoint ordering", "only a checkpoint at an end goes further"
        )
        (at, *size), _ = integers([point, *lengths])
        weight, _ = integers(w)

        def cost(i: int, members: list[int]) -> int:
            end = sum(size[k - 1] for k in members)
            return weight[i - 1] * abs(2 * end - size[i - 1] - 2 * at)

        order = cheapest_order(len(w), cost)
    return order, checkpoint_cost(lengths, w, order, point)


def _read(
    lengths: Values, w: Values, checkpoint: float | Fraction | None
) -> tuple[Vector, Vector, Number]:
    check_labels(lengths=lengths, w=w)
    lengths = exact_vector(lengths, "lengths")
    point = Fraction(sum(lengths), 2) if checkpoint is None else checkpoint
    return lengths, column(w, "w", len(lengths)), exact(point, "checkpoint")
