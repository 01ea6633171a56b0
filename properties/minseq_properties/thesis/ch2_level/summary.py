"""Section 2.4: the summary of easy cases."""

from minseq import Instance, gamma
from minseq.heuristics import forward1, forward2
from minseq.special import as_late_as_possible, backward_rule, with_release_dates, without_deadlines
from minseq_properties import claim, remark
from minseq_properties._grids import never_increase
from minseq_properties.domains import positive_instances
from minseq_properties.judges import lattice_level, minimal_sequences, optimal_sequences
from minseq_properties.thesis._special_cases import (
    batches_are_solved,
    gr_is_best,
    is_lowest,
    is_lpt_outside_d,
    unconstrained,
    with_condition,
)


@claim("level-summary", item="section-2.4", over=positive_instances)
def _level_summary(instance: Instance) -> bool:
    """The summary's methods minimise the level in these cases: no deadlines, release dates, unit
    jobs, their second sequence by the iterated backward rule, EDD = LPT, one batch, and two batches
    in LPT order.

    The forward rules and GR are taken as the prose and the examples describe them. The two other
    rows, on precedences and on the DP for two batches, are refuted by claims of their own.
    """
    optimal, free = optimal_sequences(instance), unconstrained(instance)
    rows = {
        "no deadlines": without_deadlines(instance) in free,
        "release dates": with_release_dates(instance.p, instance.d)[0] in free,
        "one batch": batches_are_solved(instance, 1),
    }
    if set(instance.p) == {1}:
        others = minimal_sequences(instance) - optimal
        rows["unit jobs"] = {backward_rule(instance), as_late_as_possible(instance)} <= optimal
        tried = (with_condition(instance, a, b) for a, b in gamma(backward_rule(instance)))
        second = min(filter(None, tried), key=lattice_level, default=None)
        rows["second sequence"] = is_lowest(instance, second, others)
    if never_increase(instance.p):
        found = {backward_rule(instance), forward1(instance).sequence, forward2(instance).sequence}
        rows["EDD = LPT"] = found <= optimal
    if is_lpt_outside_d(instance):
        rows["two batches in LPT"] = gr_is_best(instance)
    return all(rows.values())


@_level_summary.control
def _level_summary_without_lpt(instance: Instance) -> bool:
    """GR's row holds without LPT."""
    return gr_is_best(instance)


remark(
    "level-complexity-is-open",
    "open",
    "The thesis leaves open the complexity of minimising the level under general deadlines.",
    item="section-2.4",
    note="It is strongly NP-hard: see `level-reduction-is-sound`, a result of this project.",
)
