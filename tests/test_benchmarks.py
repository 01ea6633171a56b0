"""The race's bookkeeping and verdicts. No speed is measured here."""

import json
import sys
from importlib import import_module
from pathlib import Path

import pytest

from minseq import OBJECTIVES, Instance, solve
from minseq.generate import type_one, type_two

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the race needs Unix timers")
FIVE_JOBS = Instance([2, 2, 3, 6, 8], [8, 9, 16, 18, 21])
VERSION_1 = (
    '{"format_version": 1, "group": "g", "objective": "level", "solver": "auto", '
    '"instance": "a", "limit": 60, "optimum": 99, "seconds": 0.5, "peak_bytes": 30000000}\n'
)


@pytest.fixture
def compare(monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[1] / "benchmarks")
    return import_module("compare")


def test_a_race_resumes_from_its_file(compare, tmp_path):
    path = tmp_path / "results.jsonl"
    path.write_text(VERSION_1)
    group = compare.Class("g", {"a": FIVE_JOBS, "b": FIVE_JOBS})
    compare.Race(path).cell("auto", "level", group, 5, 60)
    assert [json.loads(line)["optimum"] for line in path.read_text().splitlines()] == [99, 7]


@pytest.mark.parametrize("text", [VERSION_1.replace(": 1,", ": 2,"), "p,d\n1,1\n", "[1]\n"])
def test_any_other_file_is_refused_and_kept(compare, tmp_path, text):
    path = tmp_path / "results.jsonl"
    path.write_text(text)
    with pytest.raises(SystemExit, match="line 1: not a run of format version 1"):
        compare.Race(path)
    assert path.read_text() == text


def test_the_verdicts_count_against_auto(compare):
    def runs(instance, **outcomes):
        return [compare.Run("g", "level", s, instance, 60, *o, 10**6) for s, o in outcomes.items()]

    text = compare.tables(
        runs("slow peers", auto=(7, 0.5), HiGHS=(7, 8), DIDPPy=(7, 2))
        + runs("missed", auto=(None, 60), HiGHS=(5, 30))
        + runs("disputed", auto=(4, 0.1), HiGHS=(3, 0.2))
    )
    assert "| g | 2/3, 0.5 s, 1 MB |" in text
    assert "a peer proved and auto did not: 1." in text
    assert "different optima: 1." in text
    assert "more than 1 s: 1. There auto was at least 4 times faster" in text


def test_the_expert_model_and_the_baseline_have_verdicts_of_their_own(compare):
    times = {"auto": 0.5, "baseline": 0.2, "DIDPPy": 50, "DIDPPy, expert": 5}
    runs = [compare.Run("g", "level", s, "a", 60, 7, t, 10**6) for s, t in times.items()]
    text = compare.tables([*runs, compare.Run("h", "level", "auto", "a", 60, None, 60, 0, 0.031)])
    assert "fastest peer needed more than 1 s: 1. There auto was at least 10 times" in text
    assert "plain model needed more than 1 s: 1. There auto was at least 100 times" in text
    assert "at the median: 1 of 1.\n- g, level: 0.2 s, now 0.5 s" in text
    assert "| h | 0/1, 0 MB, gap 3.1% |" in text


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_the_expert_model_is_exact(compare, objective):
    pytest.importorskip("didppy")
    expert = compare.CONTESTANTS["DIDPPy, expert"][0]
    for seed in range(6):
        instance = (type_one, type_two)[seed % 2](11, seed)
        assert expert(instance, objective)[1] == solve(instance, objective, "dp").value
