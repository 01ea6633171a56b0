import json
from pathlib import Path

import pytest

from minseq import InputError, Instance, LimitError, evaluate, generate, is_feasible, solve
from minseq_proofs.reductions import ThreePartition, find_partition, reduce, widest_partition
from minseq_proofs.reductions.internal.constructions import repaired
from minseq_properties.tester import assert_reduction, check_reduction
from minseq_properties.tester._reductions import _short

WEIGHTED = "weighted-position"
EXAMPLE = Path(__file__).parents[1] / "docs/examples/my_reduction.py"
YES, NO = (4, 4, 4, 4, 5, 5), (4, 4, 4, 4, 4, 6)


def parts(reduction, change=0):
    return reduction.instance, reduction.threshold + change, reduction.partition


def one_dummy(sizes):
    return parts(repaired(ThreePartition(sizes), M=1))[:2]


def lowered(sizes):
    return parts(reduce(sizes, WEIGHTED), -1)[:2]


def printed(sizes):
    reduction, best = reduce(sizes, WEIGHTED, as_printed=True), widest_partition(sizes)
    threshold = reduction.value(reduction.schedule(best)) if best else 0
    return reduction.instance, threshold, reduction.partition


def from_three(wrong):
    return lambda sizes: wrong(sizes) if len(sizes) >= 9 else parts(reduce(sizes, WEIGHTED))[:2]


@pytest.mark.parametrize("to", [WEIGHTED, "index-position"])
def test_our_reductions_pass(to):
    report = check_reduction(lambda sizes: parts(reduce(sizes, to)), to)
    assert report, str(report)
    assert report.no >= 5
    assert report.mapped > report.yes >= 20


def test_the_reduction_to_the_level_passes():
    assert_reduction(lambda sizes: parts(reduce(sizes, "level")), "level", instances=[YES, NO])


@pytest.mark.parametrize(
    ("build", "verdict", "m"),
    [
        (one_dummy, "false-yes", 2),
        (lowered, "false-no", 2),
        (from_three(one_dummy), "false-yes", 3),
        (from_three(lowered), "false-no", 3),
        (printed, "bad-map", 3),
    ],
)
def test_wrong_reductions_fail_with_a_witness(build, verdict, m):
    report = check_reduction(build, WEIGHTED)
    assert (report.verdict, len(report.sizes)) == (verdict, 3 * m)
    instance, threshold, *_ = build(report.sizes)
    assert is_feasible(instance, report.sequence)
    assert evaluate(instance, report.sequence, WEIGHTED) == report.value
    assert (report.value > threshold) == (verdict == "false-no")
    assert (find_partition(report.sizes) is None) == (verdict == "false-yes")
    with pytest.raises(AssertionError, match=f"threshold  {threshold}\n.*\n  sequence"):
        assert_reduction(build, WEIGHTED, instances=[report.sizes])


def test_the_map_back_is_tried_on_more_than_the_optimum():
    def build(sizes):
        reduction = reduce(sizes, WEIGHTED)
        return reduction.instance, 10 * reduction.threshold, reduction.partition

    reduction = reduce(YES, WEIGHTED)
    assert reduction.partition(reduction.solve().sequence)
    assert check_reduction(build, WEIGHTED, instances=[YES]).verdict == "bad-map"


def test_what_is_not_solved_is_undecided():
    def too_large(sizes):
        if sizes == NO:
            raise LimitError("too large")
        return parts(reduce(sizes, WEIGHTED))

    report = check_reduction(too_large, WEIGHTED, instances=[YES, NO])
    assert (report.verdict, report.undecided, report.yes, report.no) == ("undecided", (NO,), 1, 0)
    with pytest.raises(AssertionError, match="undecided"):
        assert_reduction(
            lambda s: parts(reduce(s, WEIGHTED)), WEIGHTED, instances=[NO], time_limit=0
        )


def test_an_instance_without_identical_jobs_is_solved_too():
    instance = generate.type_one(30, seed=1)
    report = check_reduction(lambda _: (instance, -1), "level", instances=[YES])
    assert (report.verdict, report.value) == ("false-no", solve(instance).value)


@pytest.mark.parametrize(
    ("build", "verdict", "words"),
    [
        (lambda _: 1 // 0, "error", "ZeroDivisionError"),
        (lambda _: None, "error", "None is not (instance, threshold)"),
        (lambda _: (Instance([1], [1]), None), "error", "threshold=None is not a number"),
        (lambda _: (Instance([2], [1]), 0), "false-no", "no sequence meets every deadline"),
        (lambda _: (Instance([1], [1]), 0, lambda s: s[5]), "bad-map", "IndexError"),
        (lambda _: (Instance([1], [1]), 0, lambda s: 7), "bad-map", "maps to 7"),
    ],
)
def test_faults_of_the_function_are_named(build, verdict, words):
    report = check_reduction(build)
    assert (report.verdict, report.sizes) == (verdict, (1,) * 6)
    assert words in str(report)


@pytest.mark.parametrize(
    "options", [{"objective": "cost"}, {"instances": []}, {"instances": YES}, {"time_limit": -1}]
)
def test_bad_options_are_refused(options):
    with pytest.raises(InputError):
        check_reduction(one_dummy, **options)


def test_a_long_sequence_is_shown_in_stretches():
    assert _short((9, 8, 7, 6, 1, 2, 3, 10, 11, 12, 13, 5, 4)) == "9..6 1 2 3 10..13 5 4"
    assert _short(tuple(range(1, 200, 2))).endswith("119 and 40 more jobs")


def test_the_command(minseq_cli, tmp_path):
    run = minseq_cli("check-reduction", EXAMPLE, "--objective", WEIGHTED, "--json")
    assert (run.code, json.loads(run.out)["verdict"]) == (1, "false-yes")
    path = tmp_path / "mine.py"
    path.write_text("import minseq\ndef build(sizes):\n    print(1)\n    raise minseq.LimitError\n")
    run = minseq_cli("check-reduction", path, "--json")
    assert (run.code, json.loads(run.out)["yes"]) == (3, 0)
    assert "no function 'other'" in minseq_cli("check-reduction", path, "--function", "other").err
    path.write_text("def (")
    assert "SyntaxError" in minseq_cli("check-reduction", path).err
    assert minseq_cli("check-reduction", tmp_path / "none.py").code == 2
