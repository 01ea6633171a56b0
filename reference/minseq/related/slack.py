"""How much a partial order schedule can absorb (section 1.2.1.2).

Here the precedences settle every conflict, so activities that they leave unordered may overlap.
All must run between 0 and the horizon. With m precedences, both measures take O(n(n + m)), and
n is limited to 2,000.
"""

from fractions import Fraction

from minseq._vectors import Pairs, Values, jobs_before
from minseq.errors import InfeasibleError
from minseq.internal.numbers import Number, exact, exact_vector, show, simplest
from minseq.related._common import order_size

__all__ = ["disruptibility", "fluidity"]


def fluidity(p: Values, precedences: Pairs, horizon: float | Fraction) -> Number:
    """Z_slackflex: by how much the gap t_j - C_i can vary, on average, in % of the horizon.

    The thesis does not define the distance d in its formula. Here it ranges over all schedules.

    >>> fluidity([1, 1], [(1, 2)], horizon=4)
    50
    """
    network = _Network(p, precedences, horizon)
    # The gap ranges from least(i, j) to -least(j, i), less the constant p_i.
    widths: Number = 0
    for i in network.before:
        lag = network.lags(i)
        for j in network.before.keys() - {i}:
            least = network.earliest[j] - network.latest[i]
            widths -= 2 * max(least, lag.get(j, least))
    n = len(network.p)
    return simplest(Fraction(100 * widths, network.horizon * n * (n - 1))) if widths else 0


def disruptibility(p: Values, precedences: Pairs, horizon: float | Fraction) -> Number:
    """Z_disrup: the mean of each activity's slack over the number of activities that it shifts.

    The thesis leaves the shift Δ_i open. Here it is the whole slack, from the earliest schedule,
    and the activity counts among those shifted.

    >>> disruptibility([1, 1], [(1, 2)], horizon=4)
    Fraction(3, 2)
    """
    network = _Network(p, precedences, horizon)
    total = Fraction(0)
    for i, latest in network.latest.items():
        if slack := latest - network.earliest[i]:
            shifted = sum(latest + lag > network.earliest[j] for j, lag in network.lags(i).items())
            total += Fraction(slack, shifted)
    return simplest(total / (len(network.p) or 1))


class _Network:
    """The earliest and latest start of each activity."""

    def __init__(self, p: Values, precedences: Pairs, horizon: float | Fraction) -> None:
        self.p = p = exact_vector(p, "p")
        self.before = jobs_before(precedences, order_size(len(p)))
        self.horizon = exact(horizon, "horizon")
        self.earliest: dict[int, Number] = {}
        for j, before in self.before.items():
            self.earliest[j] = max((self.earliest[i] + p[i - 1] for i in before), default=0)
        makespan = max((t + p[j - 1] for j, t in self.earliest.items()), default=0)
        if self.horizon < makespan:
            raise InfeasibleError(
                f"horizon={show(self.horizon)} is below the makespan, {show(makespan)}"
            )
        self.latest = {j: self.horizon - p[j - 1] for j in self.before}
        for j in reversed(self.before):
            for i in self.before[j]:
                self.latest[i] = min(self.latest[i], self.latest[j] - p[i - 1])

    def lags(self, first: int) -> dict[int, Number]:
        """The longest path from the start of `first` to the start of each activity it reaches."""
        lag: dict[int, Number] = {first: 0}
        for j, before in self.before.items():
            if paths := [lag[i] + self.p[i - 1] for i in before if i in lag]:
                lag[j] = max(paths)
        return lag
