"""Chapter 6, the proof that GR is optimal, one printed step at a time.

GR's sequence is L, D, R. A two-batch rival S* is any other feasible sequence of at most two
batches. It has the x jobs L1 of L after D, and the y jobs R1 of R before.
"""

from typing import NamedTuple

from minseq import index_position
from minseq_proofs.internal import identities as algebra
from minseq_properties import claim
from minseq_properties._evidence import assuming, lemma, proved
from minseq_properties._grids import count_tuples
from minseq_properties.judges import feasible_sequences, lattice_level
from minseq_properties.thesis._errata import Judged, as_printed, erratum
from minseq_properties.thesis.appendix._rivals import Rival, rivals


@lemma("greedy-fits-most")
@claim("rival-moves-fewer-ahead", item="section-6", over=rivals)
def _rival_moves_fewer_ahead(case: Rival) -> bool:
    """Let D have a job, and the others be in LPT order. A two-batch rival of GR moves x ≥ 1 jobs
    from before D to after it, and at most x jobs the other way.
    """
    _, _, x, y = case.sizes
    return y <= x and x >= 1


@_rival_moves_fewer_ahead.control
def _rival_moves_strictly_fewer_ahead(case: Rival) -> bool:
    """It moves fewer than x jobs the other way."""
    return len(case.R1) < len(case.L1)


@erratum("gap", "rival-moves-less-work-ahead", _rival_moves_fewer_ahead)
def _rival_moves_less_work_ahead(case: Rival) -> Judged:
    """Let D have a job, and the others be in LPT order. In any feasible two-batch rival of GR, the
    jobs moved ahead of D take no longer than the jobs moved behind it.

    This holds if GR ends job 1 exactly at its deadline. Otherwise a rival can use the slack. The
    conclusion y ≤ x is true all the same, because the slack is shorter than any job after D.
    """
    ahead, behind = sum(case.durations(case.R1)), sum(case.durations(case.L1))
    return ahead <= behind, {"p(R1), moved ahead": ahead, "p(L1), moved behind": behind}


@lemma("shorter-jobs-are-more")
@assuming(_rival_moves_less_work_ahead)
@claim("less-work-means-fewer-jobs", item="section-6", over=rivals)
def _less_work_means_fewer_jobs(case: Rival) -> bool:
    """Let D have a job, the others be in LPT order, and every p > 0. If a two-batch rival of GR
    moves y jobs ahead of D that take no longer than the x it moves behind, then y·p_ry ≤ x·p_l1 for
    the shortest and the longest of them, and so y ≤ x.
    """
    _, _, x, y = case.sizes
    longest = max(case.durations(case.L1))
    shortest = min(case.durations(case.R1), default=longest)
    return longest <= shortest and y * shortest <= x * longest and y <= x


@_less_work_means_fewer_jobs.control
def _less_work_means_strictly_fewer_jobs(case: Rival) -> bool:
    """It follows that y < x."""
    return _rival_moves_strictly_fewer_ahead(case)


def _flank_d(case: Rival, before: tuple[int, ...], after: tuple[int, ...]) -> bool:
    d, *_ = case.sizes
    start = case.rival.index(d) - len(before)
    block = (*before, *range(d, 0, -1), *after)
    return case.rival[start : start + len(block)] == block


@claim("moved-jobs-flank-d", item="section-6", over=rivals)
def _moved_jobs_flank_d(case: Rival) -> bool:
    """Let D have a job, and the others be in LPT order. In a two-batch rival of GR, the jobs moved
    ahead of D come just before it, and the jobs moved behind it come just after it.
    """
    return _flank_d(case, case.R1, case.L1)


@_moved_jobs_flank_d.control
def _moved_jobs_are_next_in_number(case: Rival) -> bool:
    """The x jobs moved behind are the x lowest that GR has before D."""
    d, r, x, _ = case.sizes
    return _flank_d(case, case.R1, tuple(range(d + r + x, d + r, -1)))


@lemma("greedy-fits-most", "rival-has-higher-level", algebra.exchange_of_level)
@claim("moving-back-lowers-the-level", item="section-6.1", over=rivals)
def _moving_back_lowers_the_level(case: Rival) -> bool:
    """Let D have a job, and the others be in LPT order. Exchanging the two moved blocks of a
    two-batch rival S* gives a feasible S', and changes the level by -xy + d(y - x), which is
    negative.
    """
    d, _, x, y = case.sizes
    change = lattice_level(case.exchanged) - lattice_level(case.rival)
    formula = algebra.exchange_of_level.values(d, x, y) == {change}
    return case.exchanged in feasible_sequences(case.instance) and formula and change < 0


@_moving_back_lowers_the_level.control
def _only_pairs_with_d_change(case: Rival) -> bool:
    """It changes the level by d(y - x)."""
    d, _, x, y = case.sizes
    return lattice_level(case.exchanged) - lattice_level(case.rival) == d * (y - x)


@claim("gr-is-below-the-exchanged-rival", item="section-6.1", over=rivals)
def _gr_is_below_the_exchanged_rival(case: Rival) -> bool:
    """Let D have a job, and the others be in LPT order. GR's level is d·r, and is at most that of a
    two-batch rival whose moved blocks are exchanged.
    """
    d, r, *_ = case.sizes
    return d * r == lattice_level(case.greedy) <= lattice_level(case.exchanged)


@_gr_is_below_the_exchanged_rival.control
def _gr_is_the_exchanged_rival(case: Rival) -> bool:
    """The two levels are equal."""
    return lattice_level(case.greedy) == lattice_level(case.exchanged)


class _Run(NamedTuple):
    a: int
    b: int


@proved(algebra.consecutive_sum)
@claim("sum-of-consecutive-numbers", item="section-6.2", over=count_tuples(_Run))
def _sum_of_consecutive_numbers(run: _Run) -> bool:
    """a + (a + 1) + ... + (a + b) = (a + b/2)(b + 1) (equation 6.1)."""
    return algebra.consecutive_sum.values(*run) == {sum(range(run.a, run.a + run.b + 1))}


@_sum_of_consecutive_numbers.control
def _sum_is_nearly_a_product(run: _Run) -> bool:
    """It is a(b + 1) + b."""
    return algebra.consecutive_sum.values(*run) == {run.a * (run.b + 1) + run.b}


def _delta(case: Rival) -> int:
    return index_position(case.rival) - index_position(case.exchanged)


@lemma(algebra.exchange_of_index_position)
@claim("change-in-index-position", item="section-6.2", over=rivals)
def _change_in_index_position(case: Rival) -> bool:
    """Let D have a job, and the others be in LPT order. Exchanging the moved blocks of a two-batch
    rival lowers ΣjP_j by Δ = (d + y)Σl_i - (d + x)Σr_i - (x - y)d(d + 1)/2.
    """
    d, _, x, y = case.sizes
    return algebra.exchange_of_index_position.values(d, x, y, case.L1, case.R1) == {_delta(case)}


@erratum("gap", "change-in-index-position-as-printed", _change_in_index_position)
def _change_as_printed(case: Rival) -> Judged:
    """Let D have a job, and the others be in LPT order. Exchanging the moved blocks of a two-batch
    rival lowers ΣjP_j by Δ = (d + y)Σl_i - (d + x)Σr_i.

    This is right when x = y. Otherwise the jobs of D move too, by x - y places.
    """
    d, _, x, y = case.sizes
    return as_printed("Δ", (d + y) * sum(case.L1) - (d + x) * sum(case.R1), _delta(case))


@lemma(algebra.lowest_of_l)
@claim("jobs-moved-behind-are-high", item="section-6.2", over=rivals)
def _jobs_moved_behind_are_high(case: Rival) -> bool:
    """Let D have a job, and the others be in LPT order. The x jobs that a two-batch rival moves
    behind D have Σl_i ≥ (d + r + 1 + (x - 1)/2)x (6.2 to 6.4).
    """
    d, r, x, _ = case.sizes
    return sum(case.L1) >= max(algebra.lowest_of_l.values(d, r, x))


@_jobs_moved_behind_are_high.control
def _jobs_moved_behind_are_higher(case: Rival) -> bool:
    """The inequality is strict."""
    d, r, x, _ = case.sizes
    return sum(case.L1) > max(algebra.lowest_of_l.values(d, r, x))


@lemma(algebra.lowest_of_r, algebra.highest_of_r)
@claim("jobs-moved-ahead-are-in-range", item="section-6.2", over=rivals)
def _jobs_moved_ahead_are_in_range(case: Rival) -> bool:
    """Let D have a job, and the others be in LPT order. The y jobs that a two-batch rival moves
    ahead of D have a sum Σr_i between (d + (y + 1)/2)y and (d + r - (y - 1)/2)y.
    """
    d, r, _, y = case.sizes
    least, most = algebra.lowest_of_r.values(d, y), algebra.highest_of_r.values(d, r, y)
    return max(least) <= sum(case.R1) <= min(most)


@erratum("gap", "jobs-moved-ahead-are-lowest", _jobs_moved_ahead_are_in_range)
def _jobs_moved_ahead_are_lowest(case: Rival) -> Judged:
    """Let D have a job, and the others be in LPT order. The y jobs that a two-batch rival moves
    ahead of D have Σr_i ≤ (d + 1) + ... + (d + y) (6.5).

    The bound should come from the first y jobs of R, as the text says. But R is in decreasing
    order, so those run down from d + r. The printed sum is a bound from below.
    """
    d, _, _, y = case.sizes
    bound = sum(range(d + 1, d + y + 1))
    return sum(case.R1) <= bound, {"d": d, "y": y, "Σr_i": sum(case.R1), "printed bound": bound}


class _Sizes(NamedTuple):
    d: int
    r: int
    x: int
    y: int


@proved("printed-bound-is-positive", algebra.printed_bound)
@assuming(lambda s: s.y <= s.x, needed=True)
@claim(
    "closing-bound-is-positive",
    item="section-6.2",
    over=count_tuples(_Sizes).expand(lambda s: [s] * (min(s[:3]) >= 1), "{}, with d, r, x ≥ 1"),
)
def _closing_bound_is_positive(sizes: _Sizes) -> bool:
    """The four expressions that close section 6.2 are equal, and are positive for d, r, x ≥ 1 and
    0 ≤ y ≤ x.
    """
    values = algebra.printed_bound.values(*sizes)
    return len(values) == 1 and min(values) > 0


@lemma("greedy-fits-most", "rival-has-higher-index-position", algebra.exchange_of_index_position)
@claim("moving-back-lowers-index-position", item="section-6.2", over=rivals)
def _moving_back_lowers_index_position(case: Rival) -> bool:
    """Let D have a job, and the others be in LPT order. Exchanging the moved blocks of a two-batch
    rival lowers ΣjP_j, to no less than GR's.
    """
    return index_position(case.greedy) <= index_position(case.exchanged) and _delta(case) > 0


@erratum("gap", "change-meets-the-closing-bound", _moving_back_lowers_index_position)
def _change_meets_the_closing_bound(case: Rival) -> Judged:
    """Let D have a job, and the others be in LPT order. Exchanging the moved blocks of a two-batch
    rival lowers ΣjP_j by at least (d + y)(d + r + 1 + (x - 1)/2)x - (d + x)(d + (y + 1)/2)y.

    The bound rests on the printed Δ and on inequality 6.5, and both are wrong. The true change is
    positive all the same.
    """
    bound = min(algebra.printed_bound.values(*case.sizes))
    return _delta(case) >= bound, {"d, r, x, y": [*case.sizes], "Δ": _delta(case), "bound": bound}
