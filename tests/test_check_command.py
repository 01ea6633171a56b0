"""`minseq check` on real processes, and `minseq vectors` and `minseq score`."""

import json
import os
import shutil
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import pytest

import minseq
from minseq import Instance
from minseq_cli import _case_options
from minseq_properties import judges
from minseq_properties.tester import _cases, check_solver

unix = pytest.mark.skipif(sys.platform == "win32", reason="needs a Unix shell and its signals")
WORKSHOP = Path(__file__).parents[1] / "docs/examples/workshop.csv"

# A brute-force solver for the level. BEFORE may change `answer`, and AFTER runs at the end.
PROGRAM = """
import os, sys, time
from itertools import accumulate, combinations, permutations
numbers = map(int, sys.stdin.read().split())
for case in range(next(numbers) if "batch" in sys.argv else 1):
    n = next(numbers)
    p, d, w = zip(*[[next(numbers) for _ in "pdw"] for _ in range(n)])
    orders = [s for s in permutations(range(n))
              if all(t <= d[j] for j, t in zip(s, accumulate(p[j] for j in s)))]
    answer = [j + 1 for j in min(orders, key=lambda s: sum(i < j for i, j in combinations(s, 2)))]
    BEFORE
    print(*answer)
AFTER
"""


@pytest.fixture
def program(tmp_path):
    def write(before="pass", after="pass", batch=False):
        path = tmp_path / "solver.py"
        path.write_text(PROGRAM.replace("BEFORE", before).replace("AFTER", after))
        return [sys.executable, "-SE", str(path), *["batch"] * batch]

    return write


@pytest.fixture
def check(minseq_cli):
    def run(command, *options, cases=12):
        batch = ["--batch"] * ("batch" in command)
        sizes = ["--max-jobs", 4, "--cases", cases]
        code, out, _ = minseq_cli("check", "--json", *sizes, *batch, *options, "--", *command)
        report = json.loads(out)
        assert code == (report["verdict"] != "passed")
        return report

    return run


def is_running(pid):
    """A killed process may linger as a zombie, where nothing reaps orphans."""
    with suppress(FileNotFoundError):
        if Path(f"/proc/{pid}/stat").read_text().split()[2] == "Z":
            return False
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return False
    return True


def soon(condition):
    return any(condition() or time.sleep(0.02) for _ in range(1500))


def test_the_command_has_the_defaults_of_the_function():
    assert _case_options.CASES == _cases.DEFAULT_CASES
    assert _case_options.MAX_JOBS == _cases.DEFAULT_MAX_JOBS


@pytest.mark.parametrize(("batch", "cases"), [(False, 12), (True, 200)])
def test_a_right_program_passes(check, program, batch, cases):
    report = check(program(batch=batch), cases=cases)
    assert (report["verdict"], report["cases"], report["counterexample"]) == ("passed", cases, None)


@pytest.mark.parametrize("batch", [False, True])
@pytest.mark.parametrize(
    ("fault", "verdict", "words"),
    [
        ("answer.sort()", "suboptimal", "the value is 1, and the optimum is 0"),
        ("answer.sort(reverse=True)", "infeasible", "job 1 ends at 2, after its deadline 1"),
        ("answer = [j - 1 for j in answer]", "malformed", "numbered from 0"),
        ("answer.insert(0, 'best:')", "malformed", "holds 'best:'"),
        ("n > 1 and os._exit(os.write(2, b'no room'))", "crashed", "code 7, and its stderr ends"),
    ],
)
def test_each_verdict(check, program, batch, fault, verdict, words):
    report = check(program(fault, batch=batch))
    assert report["verdict"] == verdict
    assert words in report["counterexample"]["message"]
    assert report["counterexample"]["p"] == ([1] if verdict == "malformed" else [1, 1])


@unix
@pytest.mark.parametrize("batch", [False, True])
def test_the_printed_commands_repeat_the_failure(minseq_cli, check, program, batch):
    report = check(program("answer.sort()", batch=batch))
    again = subprocess.run(report["repeat"], shell=True, capture_output=True, text=True)
    assert list(map(int, again.stdout.split())) == report["counterexample"]["sequence"]
    code, out, _ = minseq_cli(*report["rerun"].split()[1:])
    assert code == 1
    assert report["repeat"] in out
    assert report["rerun"] in out


@pytest.mark.parametrize(
    ("before", "after", "verdict"),
    [
        ("case and answer.sort()", "pass", "suboptimal"),
        ("case < 5 or sys.exit(0)", "pass", "malformed"),
        ("pass", "case and print(1)", "malformed"),
        ("pass", "sys.exit(case)", "crashed"),
    ],
)
def test_a_fault_that_needs_a_batch_is_reported_as_such(check, program, before, after, verdict):
    report = check(program(before, after, batch=True))
    assert (report["verdict"], report["repeat"]) == (verdict, None)


def test_a_hang_in_a_buffered_batch_is_traced_to_its_case(check, program):
    report = check(program("n < 3 or time.sleep(600)", batch=True), "--timeout", 1.5)
    assert (report["verdict"], len(report["counterexample"]["p"])) == ("timeout", 3)


def test_a_buffered_batch_may_take_longer_than_one_case_may(check, program):
    assert check(program("time.sleep(0.2)", batch=True), "--timeout", 2)["verdict"] == "passed"


@unix
@pytest.mark.parametrize(
    ("script", "verdict", "words"),
    [
        (
            "while :; do echo 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1; done",
            "malformed",
            "bytes to stdout",
        ),
        ("kill -TERM $$", "crashed", "killed by SIGTERM"),
        (r"printf '\377\033[2J'", "malformed", r"\x1b"),
        ("true", "malformed", "is empty"),
    ],
)
def test_a_wild_program_is_reported(check, script, verdict, words):
    report = check(["sh", "-c", script], "--max-jobs", 1, cases=3)
    assert report["verdict"] == verdict
    assert words in report["counterexample"]["message"]


@unix
@pytest.mark.parametrize(
    ("end", "timeout", "verdict"), [("wait", 1, "timeout"), ("", 60, "passed")]
)
def test_no_child_outlives_its_case(tmp_path, end, timeout, verdict):
    pids = tmp_path / "pids"
    command = ["sh", "-c", f'sleep 600 & echo $! >> "$0"; echo 1; {end}', pids]
    assert check_solver(command, max_jobs=1, cases=3, timeout=timeout).verdict == verdict
    children = list(map(int, pids.read_text().split()))
    assert children
    assert soon(lambda: not any(map(is_running, children)))


@unix
@pytest.mark.skipif(not shutil.which("timeout"), reason="needs coreutils' timeout")
@pytest.mark.parametrize("end", ["wait", 'until [ -s "$0" ]; do sleep 0.01; done'])
def test_a_child_in_a_process_group_of_its_own_is_stopped_too(tmp_path, end):
    pids = tmp_path / "pids"
    child = """timeout 60 sh -c 'echo $$ >> "$0"; exec sleep 60' "$0" """
    check_solver(["sh", "-c", f"{child} & echo 1; {end}", pids], max_jobs=1, cases=1, timeout=1)
    children = list(map(int, pids.read_text().split()))
    assert children
    assert soon(lambda: not any(map(is_running, children)))


@unix
@pytest.mark.parametrize("batch", [False, True])
@pytest.mark.parametrize(
    "before",
    [
        "[print(j, end=' ', file=open('/dev/stdout', 'w'), flush=True) for j in answer]; "
        "answer = []; sys.stdout.reconfigure(line_buffering=True)",
        "case or sys.stdout.reconfigure(encoding='utf-8-sig', newline='\\r\\n')",
        "case or (os.write(1, b'\\xff\\xfe'), sys.stdout.reconfigure(encoding='utf-16-le'))",
    ],
    ids=["/dev/stdout", "UTF-8 mark", "UTF-16"],
)
def test_a_right_answer_passes_however_it_is_written(check, program, batch, before):
    assert check(program(before, batch=batch), cases=6)["verdict"] == "passed"


@unix
@pytest.mark.parametrize(
    ("line", "words"),
    [
        (b"#!/bin/sh\r\n", "Windows line ends"),
        (b"#!/usr/bin/env sh\r\n", "Windows line ends"),
        (b"#!/no/such/sh\n", "'#!/no/such/sh', names a program that is not there"),
    ],
)
def test_a_script_that_cannot_start_is_explained(minseq_cli, tmp_path, line, words):
    (script := tmp_path / "solver").write_bytes(line + b"echo 1")
    script.chmod(0o755)
    code, out, err = minseq_cli("check", "--cases", 1, "--max-jobs", 1, "--", script)
    assert (code, out, words in err) == (2, "", True)


def test_the_solvers_options_need_two_dashes_first(minseq_cli):
    code, out, err = minseq_cli("check", "./solver", "--fast")
    assert (code, out, "put -- before" in err) == (2, "", True)


def test_min_jobs_reaches_the_cases_and_the_command_that_repeats_them(check, program):
    report = check(program("n < 3 and answer.clear()", batch=True), "--min-jobs", 3)
    assert (report["verdict"], "--min-jobs 3" in report["rerun"]) == ("passed", True)


@unix
def test_stopping_minseq_stops_the_solver(tmp_path):
    pid = tmp_path / "pid"
    solver = ["sh", "-c", 'echo $$ > "$0"; exec sleep 600', pid]
    options = ["check", "--cases", "1", "--timeout", "600", "--"]
    with subprocess.Popen([sys.executable, "-m", "minseq_cli", *options, *solver]) as run:
        assert soon(lambda: pid.exists() and pid.read_text())
        run.send_signal(signal.SIGTERM)
    assert run.returncode == 130
    assert soon(lambda: not is_running(int(pid.read_text())))


def test_ratio_in_json(check, program):
    report = check(program("n > 3 and answer.sort()", batch=True), "--ratio", 1.25, cases=40)
    assert (report["verdict"], report["ratio"], report["cases"]) == ("suboptimal", 1.25, 40)
    assert (report["worst"]["value"], report["worst"]["optimum"]) == (6, 0)


@pytest.mark.parametrize(
    ("name", "words"),
    [("solver.py", "write ./solver.py"), ("./a b", "separate words"), ("./", "cannot be run")],
)
def test_a_command_that_cannot_start_is_bad_input(minseq_cli, program, monkeypatch, name, words):
    monkeypatch.chdir(Path(program()[2]).parent)
    code, out, err = minseq_cli("check", "--cases", 1, "--", name)
    assert (code, out) == (2, "")
    assert words in err


@pytest.fixture
def vectors(minseq_cli, tmp_path):
    path = tmp_path / "vectors.jsonl"
    options = ["--objective", "weighted-position", "--max-jobs", 5, "--cases", 40]
    assert minseq_cli("vectors", *options, "-o", path).code == 0
    assert minseq_cli("vectors", *options).out == path.read_text()
    return path


def test_vectors_hold_true_optima(minseq_cli, vectors):
    lines = [json.loads(line) for line in vectors.read_text().splitlines()]
    assert len(lines) == 40
    for line in lines:
        instance = Instance(line["p"], line["d"], line["w"])
        assert (line["format_version"], line["certified"]) == (1, True)
        assert line["optimum"] == judges.lattice_minimum(instance, line["objective"])
        assert tuple(line["sequence"]) in judges.optimal_sequences(instance, line["objective"])
    before = vectors.read_text()
    assert minseq_cli("vectors", "--cases", 1, "-o", vectors).code == 2
    assert vectors.read_text() == before


def test_answers_are_scored_against_vectors(minseq_cli, vectors, tmp_path):
    lines = [json.loads(line)["sequence"] for line in vectors.read_text().splitlines()]
    answers = tmp_path / "answers.txt"

    def score(sequences, *options):
        answers.write_text("".join(" ".join(map(str, s)) + "\n" for s in sequences))
        return minseq_cli("score", vectors, answers, *options)

    assert score(lines)[:2] == (0, "40 passed\n")
    code, out, _ = score([*lines[:-1], range(5)], "--json")
    (failure,) = json.loads(out)["failures"]
    assert (code, failure["vector"], failure["verdict"]) == (1, 40, "malformed")
    assert "39 lines" in score(lines[1:]).err
    assert score(lines, "--objective", "level").code == 2


VECTOR = {"format_version": 1, "objective": "level", "p": [1, 1], "d": [2, 2], "w": [1, 1]}


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ({"format_version": 2}, "line 1: format_version=2"),
        (VECTOR, "'optimum' is missing"),
        ([], "not a JSON object"),
        (VECTOR | {"optimum": 5, "sequence": [2, 1]}, "does not reach optimum=5"),
        (VECTOR | {"optimum": 0, "sequence": [2, 1], "p": "x"}, "p='x'"),
        (VECTOR | {"optimum": 1, "sequence": [1, 2]}, "BUG IN MINSEQ"),
    ],
)
def test_a_bad_vector_is_refused(minseq_cli, tmp_path, line, words):
    (tmp_path / "v.jsonl").write_text(json.dumps(line))
    (tmp_path / "answers").write_text("2 1")
    code, _, err = minseq_cli("score", tmp_path / "v.jsonl", tmp_path / "answers")
    assert code == 2
    assert words in err


@pytest.fixture
def score(minseq_cli, tmp_path):
    def run(text, *options, file=WORKSHOP):
        (tmp_path / "sequence").write_text(text)
        return minseq_cli("score", file, tmp_path / "sequence", *options)

    return run


def test_a_solved_sequence_scores_optimal_however_it_is_saved(minseq_cli, score):
    saved = minseq_cli("solve", WORKSHOP, "--json").out
    result = json.loads(saved)
    for run in (
        score(saved),
        score(saved, "--by", "names"),
        score(str(result["sequence"]), "--by", "numbers"),
        score(" ".join(map(str, result["rows"])), "--by", "rows"),
        score("\n".join(result["jobs"]), "--by", "names"),
        score(", ".join(result["jobs"]), "--by", "names"),
    ):
        assert (run.code, run.out.split(",")[0]) == (0, f"optimal: the value is {result['value']}")


def test_score_reads_names_as_characterize_does(minseq_cli, score, tmp_path):
    (path := tmp_path / "jobs.csv").write_text('name,p,d\nweld,2,4\n"cut, trim",1,2\nweld,1,4\n')
    for order, code in [('weld#3, "cut, trim", weld#1', 0), ("weld#1\ncut, trim\nweld#3", 1)]:
        assert score(order, "--by", "names", file=path).code == code
        assert minseq_cli("characterize", path, "--contains", order).code == code
    assert "as in 'weld#1'" in score("weld, weld", "--by", "names", file=path).err
    assert "comes 2 times" in score("weld#1, weld#1", "--by", "names", file=path).err


def test_jobs_in_json_lines_are_not_taken_for_vectors(score, tmp_path):
    (path := tmp_path / "jobs.jsonl").write_text('{"p": 1, "d": 3}\n' * 2)
    assert score("2 1", file=path).out.startswith("optimal: the value is 0")


def test_a_worse_or_late_sequence_exits_1(score):
    code, out, _ = score("1 2 3 4 5 6 7", "--by", "numbers", "--json")
    assert (code, json.loads(out)["verdict"], json.loads(out)["value"]) == (1, "suboptimal", 21)
    code, out, _ = score("1 2 3 4 5 6 7", "--by", "rows")
    assert code == 1
    assert out.startswith("infeasible: job 2 (plane) ends at 15, after its deadline 11")


def test_score_says_optimal_only_when_that_is_proved(score, monkeypatch):
    monkeypatch.setattr(
        minseq, "solve", lambda i, *_, **__: minseq.Result.of(i, "level", "", i.jobs)
    )
    code, out, _ = score("1 2 3 4 5 6 7", "--by", "numbers")
    assert code == 0
    assert out.startswith("feasible: the value is 21, and the best value found is 21\nlower bound")


@pytest.mark.parametrize(
    ("text", "by", "words"),
    [
        ("1 2 3 4 5 6 7", [], "--by numbers, --by rows or --by names"),
        ("0 1 2 3 4 5 6", ["--by", "rows"], "numbered from 0"),
        ("1 2 3", ["--by", "numbers"], "job 4 is missing"),
        ("1.5", ["--by", "numbers"], "'1.5'"),
        ("saw, file", ["--by", "names"], "name='file'"),
        ("saw", ["--by", "names"], "name='assemble' is missing"),
        ("1", ["--by", "size"], "by='size'"),
        ('{"format_version": 2}', [], "format_version=2"),
        ('{"sequence": null}', [], "list as 'sequence'"),
    ],
)
def test_an_unclear_sequence_is_refused(score, text, by, words):
    code, out, err = score(text, *by)
    assert (code, out) == (2, "")
    assert words in err
