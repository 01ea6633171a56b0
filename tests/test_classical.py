from fractions import Fraction
from itertools import accumulate, combinations, permutations
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from minseq import (
    InfeasibleError,
    InputError,
    LateJobError,
    characterize,
    classical,
    related,
    special,
)
from minseq.classical import earliest_release, edd, johnson, lawler, lpt, smith, spt, wspt
from minseq_properties._grids import ends, lmax, orders
from minseq_properties.strategies import weighted_instances

two_columns = st.lists(st.tuples(st.integers(0, 4), st.integers(0, 4)), max_size=5).map(
    lambda jobs: ([a for a, _ in jobs], [b for _, b in jobs])
)


def weighted_completion(sequence, p, w):
    return sum(w[j - 1] * t for j, t in ends(sequence, p).items())


def flow_shop_makespan(sequence, p1, p2):
    first = second = 0
    for j in sequence:
        first += p1[j - 1]
        second = max(first, second) + p2[j - 1]
    return second


RULES = {
    "spt": (lambda a, b: spt(a), lambda s, a, b: sum(ends(s, a).values())),
    "lpt": (lambda a, b: lpt(a), lambda s, a, b: -sum(ends(s, a).values())),
    "wspt": (wspt, weighted_completion),
    "edd": (lambda a, b: edd(b), lambda s, a, b: lmax(ends(s, a), b)),
    "release": (
        lambda a, b: earliest_release(b),
        lambda s, a, b: max(ends(s, a, b).values(), default=0),
    ),
    "johnson": (johnson, flow_shop_makespan),
}


@pytest.mark.parametrize("name", RULES)
@given(columns=two_columns)
def test_rule_is_optimal_with_zeros_and_ties(name, columns):
    rule, value = RULES[name]
    values = {s: value(s, *columns) for s in orders(len(columns[0]))}
    assert values[rule(*columns)] == min(values.values())


@pytest.mark.parametrize("name", RULES)
@pytest.mark.parametrize("job", [(0, 0), (0, 1), (1, 0), (2, 2), (3, 1)])
def test_tied_jobs_keep_their_order(name, job):
    assert RULES[name][0]([job[0]] * 3, [job[1]] * 3) == (1, 2, 3)


@given(two_columns)
def test_every_pair_is_in_its_exchange_order(columns):
    a, b = ([None, *column] for column in columns)
    assert all(a[i] * b[j] <= a[j] * b[i] for i, j in combinations(wspt(*columns), 2))
    assert all(min(a[i], b[j]) <= min(a[j], b[i]) for i, j in combinations(johnson(*columns), 2))


def test_ratios_are_exact():
    assert wspt([10**400 + 1, 10**400, 1], [1, 1, 0]) == (2, 1, 3)
    assert wspt([0.3, 0.1, Fraction(1, 10)], [3, 1, 1]) == (1, 2, 3)


@given(weighted_instances(max_jobs=5, max_duration=3, max_weight=3), st.randoms())
def test_smith_takes_jobs_in_any_order(instance, random):
    jobs = list(zip(instance.p, instance.d, instance.w, strict=True))
    random.shuffle(jobs)
    p, d, w = ([job[k] for job in jobs] for k in range(3))
    feasible = [s for s in orders(len(p)) if lmax(ends(s, p), d) <= 0]
    assert smith(p, d, w) in feasible
    totals = {s: sum(ends(s, p).values()) for s in feasible}
    assert totals[smith(p, d)] == min(totals.values())


def test_smith_names_the_late_job():
    with pytest.raises(LateJobError, match="row 1"):
        smith([3, 2], [4, 2])


def test_lawler_is_optimal_under_precedences():
    random = Random(1)
    for _ in range(100):
        p = [random.randint(0, 4) for _ in range(5)]
        steps = [list(accumulate(random.choices(range(3), k=21))) for _ in p]
        pairs = list(combinations(random.sample(range(1, 6), 5), 2))
        precedences = random.choices(pairs, k=random.randint(0, 5))
        values = {
            s: max(steps[j - 1][t] for j, t in ends(s, p).items())
            for s in permutations(range(1, 6))
            if all(s.index(i) < s.index(j) for i, j in precedences)
        }
        found = lawler(p, lambda j, t, steps=steps: steps[j - 1][t], precedences)
        assert values[found] == min(values.values())


def test_backward_rules_take_no_job_and_many():
    assert lawler([], lambda j, t: t) == smith([], []) == ()
    n = 3000
    reverse = tuple(range(n, 0, -1))
    assert lawler([1] * n, lambda j, t: t, [(j + 1, j) for j in range(1, n)]) == reverse
    assert smith(reverse, [n * n] * n) == reverse


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: spt([1, -2]), InputError, "p_2=-2 is negative"),
        (lambda: edd(None), InputError, "d=None"),
        (lambda: wspt([1, 2], [1]), InputError, r"len\(w\)=1"),
        (lambda: johnson([1], ["2"]), InputError, "p2_1='2'"),
        (lambda: smith([1], [1, 2]), InputError, r"len\(d\)=2"),
        (lambda: lawler([1], [3]), InputError, r"cost=\[3\]"),
        (lambda: lawler([1, 1], max, [(0, 1)]), InputError, r"precedence=\(0, 1\)"),
        (lambda: lawler([1, 1], max, (1, 2)), InputError, r"precedences=\(1, 2\)"),
        (lambda: lawler([1, 1], max, [(1, 2), (2, 1)]), InfeasibleError, r"cycle=\[1, 2, 1\]"),
        (lambda: lawler([1], max, [(1, 1)]), InfeasibleError, "cycle"),
    ],
)
def test_bad_input_is_named(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_series_in_different_orders_are_not_paired_by_position():
    pd = pytest.importorskip("pandas")
    a, b = pd.Series([1, 2], index=["x", "y"]), pd.Series([4, 3], index=["y", "x"])
    groups, order = related.GroupSequence([[[1, 2]]]), related.PartialOrder(2)
    for call in (
        classical.wspt,
        classical.johnson,
        classical.smith,
        special.with_release_dates,
        related.IntervalStructure,
        related.minimise_checkpoint_cost,
        groups.best_case,
        groups.worst_completions,
        order.worst_completions,
        order.temporal_flexibility,
        lambda p, d: groups.worst_case(p, d=d),
        lambda p, r: order.extremes(p, max, r=r),
        lambda p, d: characterize({"p": p, "d": d}),
    ):
        with pytest.raises(InputError, match="labels differ"):
            call(a, b)
        call(a, b.reindex(a.index))
