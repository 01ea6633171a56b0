import json
import re
import signal
import subprocess
import sys
import time

import pytest

from minseq import Result, evaluate, is_feasible, level, solve
from minseq.generate import type_one
from minseq_cli._experiment import trials
from minseq_cli._experiment.measures import Group
from minseq_cli._experiment.published import published
from minseq_cli._experiment.trials import GREEDY, LOCAL, STUDIED, Outcome, Settings, Trial

QUICK = ["--sizes", "10", "--instances", "2", "--methods", "backward,forward1,auto"]
# Every method, with work limits that bind on the branch-and-bound and the metaheuristics.
BROAD = ["--objectives", "level", "--types", "II", "--sizes", "6,21", "--instances", "2"]


def results_in(path):
    """The trials of a results file, timings aside."""
    lines = map(json.loads, path.read_text().splitlines()[1:])
    return sorted(json.dumps({**line, "seconds": None}) for line in lines)


def table(out, number):
    """The rows of a printed table, split into words."""
    text = out.split(f"Table {number}. ")[1].split("\n\n")[0]
    return [line.split() for line in text.splitlines()[4:]]


def test_prints_every_table_of_the_thesis_and_a_plot(minseq_cli, tmp_path):
    plot = tmp_path / "plot.svg"
    code, out, _ = minseq_cli("experiment", "--sizes", "4", "--instances", "1", "--plot", plot)
    numbers = [f"3.{k}" for k in range(2, 12)] + [f"4.{k}" for k in range(2, 22) if k != 18]
    assert (code, re.findall(r"^Table (\d\.\d+)\.", out, re.MULTILINE)) == (0, numbers)
    assert all(f">{method}<" in plot.read_text() for method in STUDIED)
    assert "mathdefault" not in plot.read_text()


def test_counts_stand_beside_the_published_ones(minseq_cli):
    out = minseq_cli(
        "experiment", "--sizes", "10", "--instances", "6", "--methods", "forward1,auto"
    ).out
    assert table(out, "3.6")[0][:4] == ["10", "6", "(27)", "0.00%"]
    assert table(out, "4.17")[0][:3] == ["10", "6", "(3)"]
    instances = [type_one(10, seed) for seed in range(6)]
    reached = sum(level(solve(i, "index-position").sequence) == solve(i).value for i in instances)
    assert table(out, "4.21")[0][-1] == str(reached)


def test_published_counts_add_up_as_the_thesis_says():
    totals = [sum(published("3.8", column, n) for n in range(10, 101, 10)) for column in (0, 1)]
    assert totals == [171, 207]
    assert (published("4.3", 0, 100), published("3.2", 0, 15)) == (None, None)


def test_measures():
    values = {"backward": (10, 8), "tabu": (8, 8), "annealing": (10, 4), "auto": (5, 4)}
    results = {
        Trial("level", "I", 9, seed, method): Outcome(value, value * (method == "auto"), [], seed)
        for method, pair in values.items()
        for seed, value in enumerate(pair)
    }
    group = Group(results, Settings((), (), (), 2, (), 0, None), "level", "I", 9)
    tabu = {name: group.measure(name, "tabu", LOCAL) for name in ("#B", "Δ", "ΔH", "#Imp", "cpu")}
    assert tabu == pytest.approx({"#B": 1, "Δ": 0.25, "ΔH": 0.1, "#Imp": 1, "cpu": 0.5})
    assert [group.measure("#opt", method, LOCAL) for method in LOCAL] == [0, 1]
    assert [group.measure("opt", method, LOCAL) for method in ("annealing", "auto")] == [0, 2]
    assert group.measure("Δ", "auto", LOCAL) == pytest.approx(-0.3)
    assert group.measure("#B", "forward1", GREEDY) is None


def test_each_line_can_be_checked_against_its_instance(minseq_cli, tmp_path):
    path = tmp_path / "results.jsonl"
    assert minseq_cli("experiment", *QUICK, "--seed", 7, "--time-limit", 60, "-o", path).code == 0
    header, *lines = map(json.loads, path.read_text().splitlines())
    assert (header["format_version"], len(lines)) == (1, 3 * 2 * 2 * 3)
    assert {line["seed"] for line in lines} == {7, 8}
    for line in lines:
        instance = trials.GENERATORS[line["type"]](line["n"], line["seed"])
        assert is_feasible(instance, line["sequence"])
        assert evaluate(instance, line["sequence"], line["objective"]) == line["value"]


def stop_midway(path, stop, lines):
    command = [sys.executable, "-m", "minseq_cli", "experiment", *BROAD, "-o", path]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        try:
            while not path.exists() or path.read_bytes().count(b"\n") < lines:
                assert process.poll() is None
                time.sleep(0.005)
            process.send_signal(stop)
            assert process.communicate(timeout=120)[0] == b""
        finally:
            process.kill()
    return process.returncode


@pytest.mark.skipif(sys.platform == "win32", reason="sends signals")
def test_a_run_that_is_killed_and_resumed_gives_the_same_results(minseq_cli, tmp_path):
    whole, stopped = tmp_path / "whole.jsonl", tmp_path / "stopped.jsonl"
    assert minseq_cli("experiment", *BROAD, "-o", whole).code == 0
    assert stop_midway(stopped, signal.SIGKILL, lines=4) == -signal.SIGKILL
    # The 21st trial is the first that the branch-and-bound does not finish.
    assert stop_midway(stopped, signal.SIGINT, lines=21) == 130
    code, _, err = minseq_cli("experiment", *BROAD, "-o", stopped, "--workers", 2)
    assert code == 0
    assert re.search(r"Resuming .*: [1-9]\d* of 34 trials are left", err)
    assert results_in(stopped) == results_in(whole)


def test_an_interrupted_answer_is_not_recorded(minseq_cli, tmp_path, monkeypatch):
    def interrupted(instance, trial, _):
        return Result.of(instance, trial.objective, trial.method, instance.jobs, None, "interrupt")

    monkeypatch.setattr(trials, "_solve", interrupted)
    path = tmp_path / "results.jsonl"
    assert minseq_cli("experiment", *QUICK, "-o", path).code == 130
    assert results_in(path) == []


@pytest.fixture
def finished(minseq_cli, tmp_path):
    path = tmp_path / "results.jsonl"
    assert minseq_cli("experiment", *QUICK, "--types", "I", "-o", path).code == 0
    return path


@pytest.mark.parametrize("kept", [0, 20, -400, -30, -1, None])
def test_resumes_wherever_the_file_was_torn(minseq_cli, finished, kept):
    expected = results_in(finished)
    finished.write_bytes(finished.read_bytes()[:kept])
    assert minseq_cli("experiment", *QUICK, "--types", "I", "-o", finished).code == 0
    assert results_in(finished) == expected


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"seed": 0, "time', '"seed": 1, "time', "seed=1, not 0"),
        ('"time_limit": null', '"time_limit": 5', "time_limit=5, not null"),
        ('"tabu": ', '"tabu": 1', "work="),
        ('"format_version": 1', '"format_version": 2', "format_version=2"),
        ('{"format_version"', "p,d", "not the results of an experiment"),
        ('"value": ', '"value": -', "line 2: not a result"),
        ('"value": ', '"value" ', "line 2: not a result"),
        ('"sequence": [', '"sequence": [1, ', "line 2: not a result"),
        ('"seed": 0, "method"', '"seed": [], "method"', "line 2: not a result"),
    ],
)
def test_any_other_file_is_refused_and_left_as_it_is(minseq_cli, finished, old, new, cause):
    text = finished.read_text().replace(old, new, 1) + '{"torn'
    finished.write_text(text)
    code, out, err = minseq_cli("experiment", *QUICK, "--types", "I", "-o", finished, "--force")
    assert (code, out, finished.read_text()) == (2, "", text)
    assert cause in err


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--sizes", "0"], "sizes='0'"),
        (["--sizes", "ten"], "sizes='ten'"),
        (["--types", "III"], "'III' is not one of I, II"),
        (["--objectives", ""], "objectives=''"),
        (["--methods", "dp"], "methods='dp'"),
        (["--methods", "milp-disjunctive", "--sizes", "50"], "nothing to run"),
        (["--time-limit", "inf"], "time_limit=inf"),
        (["--plot", "plot.gif"], "must end in"),
        (["--plot", "old.svg"], "--force"),
        (["--plot", "new.svg", "-o", "new.svg"], "both name"),
        (["-o", "nowhere/results.jsonl"], "no folder"),
    ],
)
def test_bad_options_are_refused_before_any_work(minseq_cli, tmp_path, monkeypatch, options, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "old.svg").touch()
    code, out, err = minseq_cli("experiment", *options)
    assert (code, out, [path.name for path in tmp_path.iterdir()]) == (2, "", ["old.svg"])
    assert cause in err


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda line: {"value": line["value"] + 1}, "but its sequence has"),
        (lambda line: {"sequence": list(range(line["n"], 0, -1))}, "misses a deadline"),
        (
            lambda line: (
                dict.fromkeys(["value", "lower_bound"], line["n"] * (line["n"] - 1) // 2)
                | {"sequence": list(range(1, line["n"] + 1))}
            ),
            "but another method reached",
        ),
    ],
)
def test_a_result_that_the_file_contradicts_is_refused(minseq_cli, finished, change, cause):
    header, first, *rest = finished.read_text().splitlines(keepends=True)
    line = json.loads(first)
    finished.write_text("".join([header, json.dumps(line | change(line)) + "\n", *rest]))
    code, out, err = minseq_cli("experiment", *QUICK, "--types", "I", "-o", finished)
    assert (code, out, "line 2" in err, cause in err) == (2, "", True, True)


def test_a_second_run_on_one_file_is_refused(minseq_cli, tmp_path, monkeypatch):
    command = "experiment", *QUICK, "--types", "I", "-o", tmp_path / "results.jsonl"
    run, second = trials.run, []

    def start_another(*arguments):
        monkeypatch.setattr(trials, "run", run)
        second[:] = second or [minseq_cli(*command)]
        return run(*arguments)

    monkeypatch.setattr(trials, "run", start_another)
    assert minseq_cli(*command).code == 0
    assert (second[0].code, "in use by another run" in second[0].err) == (2, True)
