"""`minseq certify`, `solve --certify` and `minseq_proofs.certify`."""

import json
import sys
from fractions import Fraction
from pathlib import Path

import pytest

import minseq
from minseq import OBJECTIVES, InputError, Instance, Result
from minseq.generate import type_one, type_two, worst_case
from minseq_proofs import _certify, certify
from minseq_proofs.internal.lean import Audit

EXAMPLES = Path(__file__).parents[1] / "docs" / "examples"
WORKSHOP, FOUR = EXAMPLES / "workshop.csv", EXAMPLES / "four-jobs.csv"
INSTANCE = Instance(p=[1, 2, 5, 4], d=[8, 9, 12, 12])
HARD = worst_case(6)


@pytest.fixture
def run(minseq_cli, tmp_path):
    def certify_text(answer, *options, file=FOUR):
        (tmp_path / "answer").write_text(answer)
        return minseq_cli("certify", file, tmp_path / "answer", *options)

    return certify_text


@pytest.mark.parametrize(
    ("answer", "options", "code", "verdict", "better", "words"),
    [
        ("4 2 1 3", [], 0, "optimal", None, "beats its level 2"),
        ("3, 2, 1, 4", [], 1, "suboptimal", [4, 2, 1, 3], "has 2:\n4 2 1 3"),
        ("[4, 3, 2, 1]", [], 1, "infeasible", None, "job 2 ends at 11, after its deadline 9"),
        ("4 2 1 3", ["--time-limit", 0], 3, "undecided", None, "time limit"),
    ],
)
def test_each_verdict(run, answer, options, code, verdict, better, words):
    done = run(answer, *options)
    assert (done.code, done.out.split(":")[0], words in done.out) == (code, verdict, True)
    found = json.loads(run(answer, *options, "--json").out)
    assert (found["verdict"], found["better"], found["checker"]) == (verdict, better, "python")


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize("file", [WORKSHOP, EXAMPLES / "workshop.json"])
def test_what_solve_prints_is_certified_for_its_own_objective(minseq_cli, run, file, objective):
    saved = minseq_cli("solve", file, "--objective", objective, "--json", "--certify").out
    solved, found = json.loads(saved), json.loads(run(saved, "--json", file=file).out)
    assert (solved["certified"], found["verdict"]) == (True, "optimal")
    assert (found["objective"], found["value"]) == (objective, solved["value"])
    plain = " ".join(map(str, solved["sequence"]))
    assert run(plain, "--objective", objective, file=file).code == 0


@pytest.mark.parametrize(
    ("answer", "options", "words"),
    [
        ("1 2 3", [], "job 4 is missing"),
        ("0 1 2 3", [], "numbered from 0"),
        ("one", [], "'one'"),
        ("1 2 3 4", ["--objective", "speed"], "objective='speed'"),
        ("1 2 3 4", ["--objective", "weighted-position"], "no weight column"),
        ("1 2 3 4", ["--memory-limit", 0], "memory-limit=0"),
    ],
)
def test_bad_input_is_no_verdict(run, answer, options, words):
    code, out, err = run(answer, *options)
    assert (code, out, words in err) == (2, "", True)


def test_jobs_that_no_sequence_fits(run):
    code, out, _ = run("1 2 3 4 5", "--json", file=EXAMPLES / "late.csv")
    assert (code, json.loads(out)["verdict"]) == (1, "infeasible")


def test_solve_says_when_the_checker_is_undecided_or_beats_a_heuristic(minseq_cli, tmp_path):
    (file := tmp_path / "jobs.json").write_text(json.dumps({"p": HARD.p, "d": HARD.d}))

    def solved(*options):
        code, out, _ = minseq_cli("solve", file, "--certify", "--json", *options)
        return code, json.loads(out)["status"], json.loads(out)["certified"]

    assert solved("--time-limit", 0, "--method", "dp") == (0, "feasible", None)
    assert solved("--method", "backward") == (0, "feasible", False)
    assert "certified: undecided" in minseq_cli("solve", FOUR, "--certify", "--time-limit", 0).out
    assert "certified" not in minseq_cli("solve", FOUR, "--json").out


def test_a_false_optimum_of_ours_fails_loudly(minseq_cli, monkeypatch):
    monkeypatch.setattr(
        minseq, "solve", lambda *_, **__: Result("level", "auto", (3, 2, 1, 4), 3, 3)
    )
    code, out, err = minseq_cli("solve", FOUR, "--certify")
    assert (code, out, "BUG IN MINSEQ" in err) == (2, "", True)


def test_ctrl_c_in_the_checker_is_no_verdict(minseq_cli, monkeypatch):
    def interrupted(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(_certify, "check", interrupted)
    with pytest.raises(KeyboardInterrupt):
        certify(INSTANCE, (4, 2, 1, 3))
    code, out, _ = minseq_cli("solve", FOUR, "--certify")
    assert (code, out.endswith("undecided, as the checker stopped by Ctrl-C\n")) == (0, True)


def test_only_an_optimal_certificate_is_true():
    assert certify(INSTANCE, minseq.solve(INSTANCE, "index-position")).objective == "index-position"
    assert certify(INSTANCE, (4, 2, 1, 3))
    assert not certify(INSTANCE, (4, 2, 1, 3), time_limit=0)
    assert not certify(INSTANCE, INSTANCE.jobs)
    with pytest.raises(InputError, match="instance is a list"):
        certify([1], [1])


def test_fractions_are_exact():
    instance = Instance([0.1, 0.2, 0.1], [0.3, 0.39999, 0.4], [0.25, Fraction(1, 3), 2])
    best = minseq.solve(instance, "weighted-position", "brute-force")
    found = certify(instance, best)
    assert (found.verdict, found.value) == ("optimal", best.value)


def test_a_memory_limit_leaves_it_undecided():
    instance = type_two(24)
    found = certify(instance, minseq.solve(instance, "weighted-position"), memory_limit=2000)
    assert (found.verdict, found.stopped) == ("undecided", "memory")


def test_a_poor_sequence_is_refuted_though_the_checker_cannot_finish():
    instance = type_one(60)
    found = certify(instance, instance.jobs, memory_limit=10**5)
    assert minseq.is_feasible(instance, found.better)
    assert minseq.level(found.better) < found.value


def test_a_slow_check_goes_on_after_its_first_try(monkeypatch):
    monkeypatch.setattr(_certify, "_FIRST_TRY_SECONDS", 0)
    told = []
    assert certify(INSTANCE, (4, 2, 1, 3), progress=told.append)
    assert "certifying: 3 of 4 jobs placed" in told


@pytest.fixture
def fake_lean(monkeypatch, tmp_path):
    """Put a shell script in the place of Lean's compiled checker."""
    if sys.platform == "win32":
        pytest.skip("needs a Unix shell")

    def install(script):
        (program := tmp_path / "bridge").write_text(f"#!/bin/sh\n{script}\n")
        program.chmod(0o755)
        monkeypatch.setattr(_certify, "sound_checker", lambda _: program)

    return install


YES, NO, HANG = """echo '{"value":true}'""", """echo '{"value":false}'""", "exec sleep 600"


@pytest.mark.parametrize(
    ("script", "sequence", "limits", "expected"),
    [
        (YES, (4, 2, 1, 3), {}, ("optimal", None, None)),
        (NO, (3, 2, 1, 4), {}, ("suboptimal", (4, 2, 1, 3), None)),
        (HANG, (3, 2, 1, 4), {}, ("suboptimal", (4, 2, 1, 3), None)),
        (HANG, (4, 3, 2, 1), {"time_limit": 0}, ("infeasible", None, None)),
        (HANG, (4, 2, 1, 3), {"time_limit": 0.1}, ("undecided", None, "time")),
        (HANG, (4, 2, 1, 3), {"memory_limit": 1000}, ("undecided", None, "memory")),
    ],
)
def test_leans_reply_becomes_a_verdict(fake_lean, script, sequence, limits, expected):
    fake_lean(script)
    found = certify(INSTANCE, sequence, lean=True, **limits)
    assert (found.verdict, found.better, found.stopped, found.checker) == (*expected, "lean")


@pytest.mark.parametrize(
    ("script", "words"),
    [
        (NO, "BUG IN MINSEQ"),
        ("kill -9 $$", "(exit code -9): it printed nothing"),
        (f"{YES}; exit 1", "no answer (exit code 1)"),
        (f"echo PANIC >&2; {YES}", "PANIC"),
        ("""echo '{"error":"no such name"}'""", "no such name"),
        ("", "it printed nothing"),
    ],
)
def test_a_failure_in_lean_is_no_verdict(fake_lean, run, script, words):
    fake_lean(script)
    code, out, err = run("4 2 1 3", "--lean")
    assert (code, out, words in err) == (2, "", True)


def test_a_long_question_reaches_a_checker_that_starts_slowly(fake_lean):
    fake_lean(f"sleep 0.2; cat >/dev/null; {YES}")
    instance = Instance([10**100] * 400, [10**103] * 400)
    assert certify(instance, instance.jobs[::-1], time_limit=60, lean=True)


@pytest.mark.parametrize(
    ("answer", "code", "better"), [("4 2 1 3", 0, None), ("3 2 1 4", 1, [4, 2, 1, 3])]
)
def test_the_checker_in_lean(lean_audit, monkeypatch, run, answer, code, better):
    monkeypatch.setattr("minseq_proofs.internal.lean.checker.audit", lambda _: lean_audit)
    done = run(answer, "--lean", "--json")
    found = json.loads(done.out)
    assert (done.code, found["better"], found["checker"]) == (code, better, "lean")


def test_a_checker_that_lean_has_not_proved_sound_is_not_run(monkeypatch, run):
    monkeypatch.setattr("minseq_proofs.internal.lean.checker.audit", lambda _: Audit())
    code, out, err = run("4 2 1 3", "--lean")
    assert (code, out, "no theorem Minseq.checker_is_sound" in err) == (2, "", True)
