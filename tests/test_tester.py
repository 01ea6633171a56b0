"""The tester on Python functions: what it catches, what it passes, and its cases."""

import signal
import time
from contextlib import nullcontext
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import count
from math import inf

import numpy as np
import pytest

import minseq
from minseq import OBJECTIVES, InputError, Instance, LimitError
from minseq.internal.budget import Budget
from minseq_proofs.shapes import shapes
from minseq_properties import judges
from minseq_properties.tester import (
    OracleError,
    _cases,
    _shrink,
    _trials,
    assert_solver,
    check_reduction,
    check_solver,
    vectors,
)
from minseq_properties.tester._cases import draw_cases


def search(
    instance,
    objective="level",
    fits=lambda end, deadline: end <= deadline,
    number=int,
    keep=lambda instance, eligible: eligible,
    width=None,
):
    """A DP over subsets, from the back. It is right until a default is replaced."""
    p, d, w = ([None, *map(number, column)] for column in (instance.p, instance.d, instance.w))
    layer = [(0, number(instance.total), frozenset(instance.jobs), ())]
    for position in range(instance.n, 0, -1):
        best = {}
        for cost, end, left, tail in layer:
            eligible = [j for j in sorted(left) if fits(end, d[j])] or [max(left)]
            for j in keep(instance, eligible):
                step = sum(i < j for i in left) if objective == "level" else position * w[j]
                state = number(cost + step), number(end - p[j]), left - {j}, (j, *tail)
                if state[2] not in best or state[0] <= best[state[2]][0]:
                    best[state[2]] = state
        layer = sorted(best.values(), key=lambda state: state[:2])[:width]
    return layer[0][3]


def int32(value):
    return (value + 2**31) % 2**32 - 2**31


def lightest_or_longest(instance, eligible):
    return {eligible[0], max(eligible, key=lambda j: instance.p[j - 1])}


def longer_than_all_lower(instance, eligible):
    """The dominance rule of the level. It is unsound once there are weights."""
    p = instance.p
    return [j for j in eligible if all(p[i - 1] < p[j - 1] for i in eligible if i < j)]


def method(name, objective="level"):
    return partial(minseq.solve, objective=objective, method=name)


WEIGHTED = "weighted-position"
# name: (objective, solver, verdict, the most jobs in the counterexample)
WRONG = {
    **{
        f"{rule} for {objective}": (objective, method(rule, objective), "suboptimal", 6)
        for rule in ("backward", "forward1", "forward2")
        for objective in OBJECTIVES
    },
    "fewest batches": ("level", minseq.fewest_batches, "suboptimal", 3),
    "strict deadline test": ("level", partial(search, fits=lambda t, d: t < d), "suboptimal", 2),
    "lax deadline test": ("level", partial(search, fits=lambda t, d: t <= d + 1), "infeasible", 2),
    "32-bit integers": ("level", partial(search, number=int32), None, 2),
    "doubles": ("level", partial(search, number=float), None, 2),
    "32-bit cost": (WEIGHTED, partial(search, objective=WEIGHTED, number=int32), None, 2),
    "only the lightest or the longest": (
        "level",
        partial(search, keep=lightest_or_longest),
        "suboptimal",
        8,
    ),
    "dominance that forgets the weights": (
        WEIGHTED,
        partial(search, objective=WEIGHTED, keep=longer_than_all_lower),
        "suboptimal",
        2,
    ),
    "beam of 2": ("level", partial(search, width=2), "suboptimal", 8),
    "the wrong objective": ("index-position", search, "suboptimal", 8),
}


@pytest.mark.parametrize("name", WRONG)
def test_the_small_cases_catch_a_wrong_solver(name):
    objective, solver, verdict, most_jobs = WRONG[name]
    report = check_solver(solver, objective, max_jobs=8)
    assert not report
    assert report.verdict in ([verdict] if verdict else ["suboptimal", "infeasible"])
    trial = report.counterexample
    assert trial.instance.n <= most_jobs
    assert trial.reference.value == judges.lattice_minimum(trial.instance, objective)
    assert trial.sequence not in judges.optimal_sequences(trial.instance, objective)
    answer = solver(trial.instance)
    assert getattr(answer, "sequence", answer) == trial.sequence


def test_the_default_run_catches_a_beam_that_is_exact_on_small_instances(monkeypatch):
    monkeypatch.setattr(_shrink, "_EFFORT", 1000)
    # Eight jobs have at most C(8, 4) = 70 sets of one size.
    beam = partial(search, keep=longer_than_all_lower, width=70)
    report = check_solver(beam)
    trial = report.counterexample
    assert report.verdict == "suboptimal"
    assert 8 < trial.instance.n <= report.passed_jobs + 1
    assert minseq.is_feasible(trial.instance, trial.reference.sequence)
    assert minseq.level(beam(trial.instance)) > minseq.level(trial.reference.sequence)


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_a_right_solver_passes_however_it_breaks_ties(objective):
    others = []

    def contrary(instance):
        ours = minseq.solve(instance, objective).sequence
        sequence = max(judges.optimal_sequences(instance, objective), key=lambda s: (s != ours, s))
        others.append(sequence != ours)
        return sequence

    report = check_solver(contrary, objective, max_jobs=6, cases=100)
    assert (report.verdict, report.cases, report.passed_jobs) == ("passed", 100, 6)
    assert any(others)
    assert_solver(partial(search, objective=objective), objective, max_jobs=10, cases=80)


def test_a_failure_is_shrunk_to_the_boundary():
    def solver(instance):
        return instance.jobs if instance.n > 6 and instance.total > 40 else minseq.solve(instance)

    instance = check_solver(solver, cases=300).counterexample.instance
    assert (instance.n, instance.total) == (7, 41)


def test_the_assertion_shows_both_schedules_and_a_call_that_repeats_it():
    def reverse(instance):
        return instance.jobs[::-1]

    with pytest.raises(AssertionError) as failure:
        assert_solver(reverse, cases=50)
    text = str(failure.value)
    assert text.startswith("infeasible: job 1 ends at 2, after its deadline 1")
    assert "LATE" in text
    assert "An optimal schedule, of value 1" in text
    assert text.endswith("reverse(minseq.Instance(p=[1, 1], d=[1, 2]))")


@pytest.mark.parametrize(
    ("solver", "verdict", "words"),
    [
        (lambda i: range(i.n), "malformed", "numbered from 0"),
        (lambda i: None, "malformed", "returned None"),
        (lambda i: "1", "malformed", "returned '1'"),
        (lambda i: [1.0], "malformed", "holds 1.0"),
        (lambda i: [True], "malformed", "holds True"),
        (lambda i: [], "malformed", "is empty"),
        (lambda i: [1] * i.n, "malformed", "repeats 1"),
        (lambda i: [7] * i.n, "malformed", "lacks 1"),
        (lambda i: count(1), "malformed", "has length"),
        (lambda i: 1 // 0, "crashed", "raised ZeroDivisionError"),
        (lambda i: exit(3), "crashed", "raised SystemExit: 3"),
    ],
)
def test_an_answer_that_is_no_sequence_is_explained(solver, verdict, words):
    report = check_solver(solver, cases=20)
    assert report.verdict == verdict
    assert words in report.counterexample.message


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a Unix timer")
def test_a_function_that_hangs_is_stopped_and_the_timer_put_back():
    handler = signal.getsignal(signal.SIGALRM)
    assert check_solver(lambda _: time.sleep(600), cases=5, timeout=0.05).verdict == "timeout"
    assert signal.getsignal(signal.SIGALRM) == handler


def test_a_failure_that_does_not_repeat_is_still_a_failure():
    calls = count()
    report = check_solver(lambda i: minseq.solve(i) if next(calls) != 3 else [], cases=20)
    assert (report.verdict, report.cases, report.repeat) == ("malformed", 4, None)
    assert "carry state" in str(report)


def test_ratio_reports_the_worst_case_whether_or_not_it_passes():
    options = {"max_jobs": 7, "cases": 200}
    worst = max(
        Fraction(method("backward")(i).value, minseq.solve(i).value or 1)
        for _, i in draw_cases("level", 7, 200, 0)
    )
    passed = check_solver(method("backward"), ratio=worst, **options)
    assert (passed.verdict, passed.worst.ratio) == ("passed", worst)
    failed = check_solver(method("backward"), ratio=1.1, **options)
    assert (failed.verdict, failed.cases) == ("suboptimal", 200)
    assert failed.worst.ratio >= worst > Fraction(11, 10)
    assert failed.counterexample.ratio > Fraction(11, 10)


def test_no_ratio_excuses_a_missed_optimum_of_zero_or_a_late_job():
    report = check_solver(lambda i: i.jobs, ratio=1000, max_jobs=4, cases=30)
    assert (report.verdict, report.worst.ratio) == ("suboptimal", inf)
    assert "infinite" in str(report)
    assert check_solver(lambda i: i.jobs[::-1], ratio=1000, cases=30).verdict == "infeasible"


@pytest.fixture
def oracle(monkeypatch):
    """oracle(function) replaces the tester's source of optima."""
    _trials.oracle.cache_clear()
    yield lambda function: monkeypatch.setattr(_trials, "solve", lambda i, *_, **__: function(i))
    _trials.oracle.cache_clear()


def test_beating_our_optimum_is_our_fault(oracle):
    def edd_called_optimal(instance):
        value = minseq.level(instance.jobs)
        return minseq.Result("level", "auto", tuple(instance.jobs), value, value)

    oracle(edd_called_optimal)
    with pytest.raises(OracleError, match=r"BUG IN MINSEQ, NOT IN YOUR SOLVER.*Instance\(p="):
        check_solver(search, cases=20)


def test_a_case_without_a_proved_optimum_never_counts_as_passed(oracle):
    oracle(lambda i: replace(minseq.solve(i), lower_bound=-1) if i.n > 1 else minseq.solve(i))
    report = check_solver(search, max_jobs=3, cases=30)
    assert (report.passed_jobs, report.cases + report.skipped) == (1, 30)
    assert f"proved optimum: {report.skipped} more cases" in str(report)
    beaten = check_solver(lambda i: i.jobs, max_jobs=3, cases=30)
    assert (beaten.verdict, beaten.as_dict()["counterexample"]["optimum"]) == ("suboptimal", None)
    assert "Our best schedule" in str(beaten)


def test_ctrl_c_in_the_oracle_is_not_a_skipped_case(oracle):
    oracle(lambda i: replace(minseq.solve(i), stopped="interrupt"))
    with pytest.raises(KeyboardInterrupt):
        check_solver(search, cases=5)


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_the_default_cases_keep_the_protocol(objective):
    cases = draw_cases(objective, 100, 3000, 0)
    instances = [instance for _, instance in cases]
    sizes = [i.n for i in instances]
    assert (sizes[0], sizes[7], max(sizes)) == (1, 100, 100)
    assert sum(n > 20 for n in sizes[:100]) >= 10
    for i in instances:
        assert {type(x) for x in i.p + i.d + i.w} == {int}
        assert min(i.p) >= 1
        assert max(sum(i.d), i.n * sum(i.w)) < 2**63
        assert i.w == {"level": (1,) * i.n, "index-position": tuple(i.jobs)}.get(objective, i.w)
    assert {(s.p, s.d) for n in range(1, 6) for s in shapes(n)} <= {(i.p, i.d) for i in instances}
    assert {"type-one", "type-two", "worst-case"} <= {family for family, _ in cases}
    assert any(2**32 < i.total < 2**40 for i in instances)
    assert any(float(i.total) != i.total for i in instances)


@pytest.mark.parametrize(("max_jobs", "cases"), [(1, 1), (1, 40), (2, 7), (9, 333), (1000, 150)])
def test_the_options_and_the_seed_fix_the_cases(max_jobs, cases):
    drawn = draw_cases(WEIGHTED, max_jobs, cases, 5)
    assert len(drawn) == cases
    assert max(instance.n for _, instance in drawn) <= max_jobs
    _cases._draw_cases.cache_clear()
    assert drawn == draw_cases(WEIGHTED, max_jobs, cases, 5)
    assert drawn != draw_cases(WEIGHTED, max_jobs, cases, 6)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"objective": "speed"}, "objective='speed'"),
        ({"cases": 0}, "cases=0"),
        ({"cases": 10**9}, "cases=1000000000"),
        ({"max_jobs": 1001}, "max_jobs=1001"),
        ({"min_jobs": 0}, "min_jobs=0"),
        ({"min_jobs": 101}, "min_jobs=101 is above max_jobs=100"),
        ({"seed": -1}, "seed=-1"),
        ({"ratio": 0.5}, "ratio=0.5"),
        ({"ratio": inf}, "ratio=inf"),
        ({"timeout": 0}, "timeout=0"),
        ({"batch": True}, "batch=True"),
        ({"solver": "./solver --fast"}, "list of words"),
        ({"solver": Instance([1], [1])}, "not a function"),
    ],
)
def test_bad_options_are_refused(options, words):
    with pytest.raises((InputError, LimitError), match=words):
        check_solver(**{"solver": search} | options)


def wrong_from_33_jobs(instance):
    return instance.jobs if instance.n >= 33 else minseq.solve(instance)


@pytest.mark.parametrize("cases", [10, 3000])
def test_a_fault_of_large_sizes_is_met_at_once(monkeypatch, cases):
    monkeypatch.setattr("minseq_properties.tester._check._SMALLER_CASES", 10)
    monkeypatch.setattr(_shrink, "_EFFORT", 1000)
    report = check_solver(wrong_from_33_jobs, cases=cases)
    assert (report.verdict, report.cases, report.certified) == ("suboptimal", 8, True)
    assert 33 <= report.counterexample.instance.n < 50


def test_a_small_failure_is_preferred_to_a_large_one_that_comes_first():
    def solver(instance):
        return [] if instance.n > 20 else minseq.fewest_batches(instance)

    report = check_solver(solver)
    assert (report.verdict, report.cases, report.counterexample.instance.n) == ("suboptimal", 8, 3)


@pytest.mark.parametrize(("low", "high"), [(3, 3), (4, 12), (33, 40), (300, 310)])
def test_min_jobs_is_the_least_size(low, high):
    sizes = [instance.n for _, instance in draw_cases("level", high, 60, 0, low)]
    assert (len(sizes), min(sizes), max(sizes)) == (60, low, high)


def test_our_optimum_is_certified_before_a_solver_is_accused(oracle):
    def backward_called_optimal(instance):
        result = minseq.solve(instance, method="backward")
        return replace(result, lower_bound=result.value)

    oracle(backward_called_optimal)
    hard = minseq.generate.worst_case(6)
    with pytest.raises(OracleError, match="BUG IN MINSEQ"):
        _trials.certified(hard, backward_called_optimal(hard))
    with pytest.raises(OracleError, match="BUG IN MINSEQ"):
        vectors(min_jobs=6, max_jobs=8, cases=100)

    def edd_where_backward_fails(instance):
        result = backward_called_optimal(instance)
        return result if result.value == minseq.solve(instance).value else instance.jobs

    with pytest.raises(OracleError, match="BUG IN MINSEQ"):
        check_solver(edd_where_backward_fails, min_jobs=6, max_jobs=8, cases=100)


def test_an_undecided_checker_is_reported(monkeypatch, minseq_cli):
    monkeypatch.setattr(_trials, "_CHECKER_SECONDS", 0)
    report = check_solver(lambda i: i.jobs, max_jobs=3, cases=20)
    assert (report.verdict, report.as_dict()["certified"]) == ("suboptimal", None)
    assert "checker is undecided" in str(report)
    code, out, err = minseq_cli("vectors", "--min-jobs", 2, "--max-jobs", 3, "--cases", 4)
    assert (code, out.count('"certified": null'), "undecided on 4 cases" in err) == (0, 4, True)


def test_ctrl_c_inside_a_right_solver_is_no_verdict():
    def solver(instance):
        sequence = instance.jobs
        with Budget():
            if instance.n > 1:
                raise KeyboardInterrupt
        return sequence

    with pytest.raises(KeyboardInterrupt):
        check_solver(solver, max_jobs=3, cases=30)
    with pytest.raises(KeyboardInterrupt):
        check_solver(lambda i: replace(minseq.solve(i), stopped="interrupt"), max_jobs=3, cases=30)
    assert solver(Instance([1, 1], [2, 2])) == range(1, 3)


def test_a_numpy_timeout_is_a_number():
    assert check_solver(search, max_jobs=3, cases=10, timeout=np.float32(20))


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a Unix timer")
@pytest.mark.parametrize("raises", [False, True])
def test_the_callers_own_alarm_rings_during_a_case(raises):
    rung = []

    def ring(*_):
        rung.append(True)
        if raises:
            raise TimeoutError("the caller's")

    def waits_for_the_alarm(instance):
        while not rung:
            time.sleep(0.01)
        return instance.jobs

    draw_cases("level", 1, 2, 0)
    previous = signal.signal(signal.SIGALRM, ring)
    signal.setitimer(signal.ITIMER_REAL, 0.3)
    try:
        with pytest.raises(TimeoutError, match="caller's") if raises else nullcontext():
            assert check_solver(waits_for_the_alarm, max_jobs=1, cases=2, timeout=30)
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
    assert rung == [True]


def test_a_report_in_a_notebook_is_short_and_keeps_text_as_text():
    report = check_solver(lambda _: ["<b>x</b>"], max_jobs=2, cases=5)
    assert repr(report) == "<CheckReport: malformed, n = 1, level>"
    assert "&lt;b&gt;x" in report._repr_html_()


def test_so_is_a_reductions_report():
    def build(sizes):
        raise ValueError("<b>x</b>")

    report = check_reduction(build)
    assert repr(report) == "<ReductionReport: error>"
    assert "&lt;b&gt;x" in report._repr_html_()
