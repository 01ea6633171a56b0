import os
import re
import shutil
import signal
import subprocess
import sys
from fractions import Fraction
from itertools import accumulate
from random import Random

import highspy
import pytest
from hypothesis import given, settings

from minseq import METHODS, OBJECTIVES, InputError, Instance, LimitError, solve
from minseq.exact import milp
from minseq.exact.brute_force import brute_force
from minseq.exact.milp import (
    MAX_MILP_DURATION,
    MAX_MILP_VALUE,
    MILP_METHODS,
    export_model,
    milp_ordering,
    milp_positional,
    next_sequence,
)
from minseq.exact.milp._formulations import formulate
from minseq.exact.milp._highs import Outcome, optimise
from minseq.exact.milp._model import Model
from minseq.generate import type_one, type_two
from minseq.heuristics import best_greedy
from minseq_properties.judges import minimal_sequences
from minseq_properties.strategies import weighted_instances

each_method = pytest.mark.parametrize("method", MILP_METHODS)
each_objective = pytest.mark.parametrize("objective", OBJECTIVES)
EXAMPLE = Instance(p=[2, 2, 3, 6, 8], d=[8, 9, 16, 18, 21], w=[4, 1, 5, 2, 3])


@each_method
@each_objective
@settings(max_examples=8)
@given(weighted_instances(max_jobs=5))
def test_equals_brute_force(method, objective, instance):
    result = solve(instance, objective, method)
    assert (result.value, result.status) == (brute_force(instance, objective)[1], "optimal")


@each_method
def test_is_exact_to_one_unit_at_the_largest_numbers_allowed(method):
    random, longest, heaviest = Random(1), MAX_MILP_DURATION // 5, MAX_MILP_VALUE // 15
    for _ in range(12):
        p = [random.choice([0, 1, longest - 1, longest]) for _ in range(5)]
        near = (sum(random.sample(p, 4)) - random.randint(0, 1) for _ in p)
        d = sorted(map(max, accumulate(p), near))
        instance = Instance(p, d, [heaviest - random.randint(0, 3) for _ in p])
        bound = optimise(formulate(instance, "weighted-position", method)).bound
        assert bound == brute_force(instance, "weighted-position")[1]


@each_method
def test_fractions_common_factors_and_far_deadlines(method):
    unit, w = 10**30, [0.25, Fraction(1, 3), 2]
    for instance in (
        Instance([0.1, 0.2, 0.1], [0.3, 0.39999, 1e200], w),
        Instance([unit, 2 * unit, unit], [3 * unit - 1, 4 * unit, 4 * unit], w),
    ):
        result = solve(instance, "weighted-position", method)
        assert result.value == result.lower_bound == brute_force(instance, "weighted-position")[1]


@each_method
def test_refuses_what_floating_point_cannot_be_trusted_with(method):
    with pytest.raises(LimitError, match="total duration is 100001"):
        solve(Instance([1, MAX_MILP_DURATION], [10**6] * 2), method=method)
    heavy = Instance([1, 1], [2, 2], [1, MAX_MILP_VALUE])
    with pytest.raises(LimitError, match="objective value"):
        solve(heavy, "weighted-position", method)
    assert solve(heavy, "level", method).value == 0
    with pytest.raises(LimitError, match="n=101"):
        solve(type_one(101), method=method)


@each_method
@pytest.mark.parametrize("seconds", [0, 0.2])
def test_a_time_limit_leaves_a_valid_bound(method, seconds):
    instance = type_one(18, seed=1)
    result = solve(instance, method=method, time_limit=seconds)
    assert (result.stopped, result.status) == ("time", "feasible")
    assert result.lower_bound <= solve(instance).value <= result.value


def test_a_node_limit_ends_every_run_at_the_same_place():
    instance = type_two(9)
    first, second = (milp_positional(instance, node_limit=1) for _ in range(2))
    assert first == second
    assert (first.stopped, first.status) == (None, "feasible")
    assert first.lower_bound <= solve(instance).value <= first.value


LATE, EDD, BEST = (5, 4, 3, 2, 1), (1, 2, 3, 4, 5), (3, 2, 1, 4, 5)
FAULTS = [Outcome(None, 0, True), Outcome(LATE, 0, False), Outcome(EDD, 10, False)]


@pytest.mark.parametrize("outcome", FAULTS)
def test_a_false_answer_from_highs_is_replaced(monkeypatch, outcome):
    monkeypatch.setattr(milp, "optimise", lambda *_: outcome)
    with pytest.warns(RuntimeWarning, match="exact check"):
        result = milp_ordering(EXAMPLE)
    assert (result.value, result.status) == (7, "optimal")
    for found in [], [BEST]:
        with pytest.warns(RuntimeWarning, match="exact check"):
            sequence = next_sequence(EXAMPLE, found)
        assert sequence in minimal_sequences(EXAMPLE) - set(found)


def test_a_sequence_that_is_not_new_is_replaced(monkeypatch):
    monkeypatch.setattr(milp, "optimise", lambda *_: Outcome(BEST, 7, False))
    with pytest.warns(RuntimeWarning, match="exact check"):
        assert next_sequence(EXAMPLE, minimal_sequences(EXAMPLE)) is None


def test_a_bound_that_there_is_no_time_to_confirm_is_not_reported(monkeypatch):
    instance = type_two(20, seed=1)
    wrong = best_greedy(instance, "weighted-position")
    monkeypatch.setattr(milp, "formulate", lambda *_, **__: Model())
    monkeypatch.setattr(milp, "optimise", lambda *_: Outcome(wrong.sequence, wrong.value, False))
    result = milp_ordering(instance, "weighted-position", time_limit=0)
    assert (result.status, result.stopped) == ("feasible", "time")
    assert result.lower_bound <= solve(instance, "weighted-position").value < result.value


def test_a_sound_answer_from_highs_is_not_improved(monkeypatch):
    instance = type_two(20, seed=1)
    monkeypatch.setattr(milp, "optimise", lambda *_: Outcome(None, 0, False))
    result = milp_ordering(instance, "weighted-position", node_limit=0)
    assert result.value == best_greedy(instance, "weighted-position").value


def knife_edge(seed):
    """Each deadline is met, or missed by one unit, by some set of jobs."""
    random = Random(seed)
    unit = random.randint(5000, 7499)
    p = [random.choice([0, 1, 2, unit, unit + 1, 2 * unit]) for _ in range(random.randint(5, 7))]
    p[0] = min(p[0], unit)  # The total stays within MAX_MILP_DURATION.
    sums = (sum(x for x in p if random.random() < 0.7) - random.randint(0, 1) for _ in p)
    d = accumulate(map(max, sorted(sums), accumulate(p)), max)
    return Instance(p, d, [random.randint(0, 9) for _ in p]), random.choice(OBJECTIVES)


PRESOLVE_FAULT = Instance(
    [0, 0, 0, 2, 7142, 1, 14284], [3, 7145, 21427, 21428, 21428, 21429, 21429]
)


@pytest.mark.filterwarnings("ignore:the floating-point answer")
@pytest.mark.parametrize("method", METHODS)
def test_no_method_claims_too_much_on_a_knife_edge(method):
    cases = map(knife_edge, range(400 if os.environ.get("MINSEQ_FULL") else 2))
    for instance, objective in (PRESOLVE_FAULT, "index-position"), *cases:
        result, optimum = solve(instance, objective, method), brute_force(instance, objective)[1]
        assert result.lower_bound <= optimum <= result.value
        assert result.status == "optimal" or method not in MILP_METHODS


INTERRUPTED = """
import threading, time
from minseq import solve
from minseq.exact.milp import *
from minseq.generate import type_one

def announce():
    while threading.active_count() < 3:  # The third thread is HiGHS.
        time.sleep(0.01)
    time.sleep(0.3)
    print("solving", flush=True)

instance = type_one(16, seed=1)
optimum = solve(instance).value
threading.Thread(target=announce).start()
try:
    result = {call}
    print(result.stopped, result.lower_bound <= optimum <= result.value)
except KeyboardInterrupt:
    print("raised")
"""


@pytest.mark.skipif(sys.platform == "win32", reason="sends SIGINT")
@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("milp_positional(instance)", "interrupt True\n"),
        ("next_sequence(instance, [], 'milp-disjunctive')", "raised\n"),
    ],
)
def test_ctrl_c_during_highs(call, expected):
    command = [sys.executable, "-c", INTERRUPTED.format(call=call)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout.readline() == "solving\n"
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=120)[0] == expected
        finally:
            process.kill()
    assert process.returncode == 0


@each_method
@pytest.mark.parametrize(
    "instance",
    [
        Instance([], []),
        Instance([0], [0]),
        Instance([0, 0, 1, 0], [0, 0, 1, 1]),
        Instance([1, 0, 1, 1, 0], [2, 2, 3, 3, 3]),
    ],
)
def test_cuts_list_the_minimal_sequences_with_zeros(method, instance):
    found = []
    while (sequence := next_sequence(instance, found, method)) is not None:
        found.append(sequence)
    assert sorted(found) == sorted(minimal_sequences(instance))


def test_next_sequence_checks_its_arguments():
    with pytest.raises(InputError, match="job 3 is missing"):
        next_sequence(EXAMPLE, [(1, 2)])
    with pytest.raises(InputError, match="method='dp'"):
        next_sequence(EXAMPLE, [], "dp")


def least_value_in(path):
    highs = highspy.Highs()
    highs.silent()
    assert highs.readModel(str(path)) == highspy.HighsStatus.kOk
    highs.run()
    return round(highs.getInfo().objective_function_value)


@each_method
@each_objective
@pytest.mark.parametrize("format", ["lp", "mps"])
def test_an_exported_model_reads_back_with_the_same_optimum(tmp_path, method, objective, format):
    path = tmp_path / f"model.{format}"
    for instance in EXAMPLE, Instance([0, 0, 1], [0, 0, 1], [0, 2, 1]):
        path.write_text(export_model(instance, objective, method, format))
        assert least_value_in(path) == brute_force(instance, objective)[1]


@pytest.mark.skipif(not shutil.which("glpsol"), reason="needs glpsol, from GLPK")
@each_method
@each_objective
@pytest.mark.parametrize(("format", "flag"), [("lp", "--lp"), ("mps", "--freemps")])
def test_glpk_reads_each_model_and_agrees(tmp_path, method, objective, format, flag):
    model, report = tmp_path / "model", tmp_path / "report"
    for instance in (
        Instance([], []),
        Instance([1], [1]),
        Instance([1, 2], [4, 4], [0, 0]),
        Instance([0, 0, 1], [0, 0, 1], [0, 2, 1]),
        Instance([1, 2, 5, 4], [8, 9, 12, 12], [10**6, 1, 5, 2]),
    ):
        model.write_text(export_model(instance, objective, method, format))
        subprocess.run(["glpsol", flag, model, "-o", report], check=True, capture_output=True)
        text = report.read_text()
        found = re.search(r"Status: +(?:INTEGER )?OPTIMAL\nObjective: +\w+ = (\S+)", text)
        assert float(found[1]) == brute_force(instance, objective)[1]
        assert "semi" not in text


@pytest.fixture
def jobs(tmp_path):
    path = tmp_path / "jobs.csv"
    path.write_text("p,d,w\n1,2,0.5\n1,1,0.25\n")
    return path


def test_export_prints_the_model_and_its_scale(minseq_cli, jobs):
    code, out, _ = minseq_cli("export", jobs, "--objective", "weighted-position")
    assert code == 0
    assert out.startswith("\\ minseq: milp-positional, n = 2, objective = 4 * weighted-position\n")


def test_export_takes_the_format_from_the_suffix_and_replaces_only_if_forced(minseq_cli, jobs):
    path = jobs.with_suffix(".mps")
    assert minseq_cli("export", jobs, "-o", path).code == 0
    assert least_value_in(path) == 1
    again = ("export", jobs, "-o", path, "--objective", "index-position")
    assert (minseq_cli(*again).code, least_value_in(path)) == (2, 1)
    assert (minseq_cli(*again, "--force").code, least_value_in(path)) == (0, 5)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--format", "xml"], "format='xml'"),
        (["--method", "dp"], "method='dp'"),
        (["--objective", "cost"], "objective='cost'"),
        (["-o", "model.txt"], "must end in .lp or .mps"),
        (["-o", "model.lp", "--format", "mps"], "contradicts"),
        (["-o", "jobs.csv", "--format", "lp", "--force"], "is the input file"),
    ],
)
def test_export_refusals_write_nothing(minseq_cli, jobs, monkeypatch, options, cause):
    monkeypatch.chdir(jobs.parent)
    code, out, err = minseq_cli("export", jobs, *options)
    assert (code, out) == (2, "")
    assert cause in err
    assert list(jobs.parent.iterdir()) == [jobs]


@pytest.mark.skipif(not hasattr(os, "fork"), reason="forks")
def test_a_forked_process_does_not_wait_for_its_parents_thread():
    program = """
import os, signal, minseq
def least():
    return minseq.solve(minseq.Instance([1, 2, 5, 4], [8, 9, 12, 12]), method="milp-ordering").value
least()
if not os.fork():
    signal.alarm(60)
    os._exit(least())
print(os.waitstatus_to_exitcode(os.wait()[1]))
"""
    assert subprocess.check_output([sys.executable, "-c", program]).strip() == b"2"
