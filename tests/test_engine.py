import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import assume, configuration, settings
from hypothesis import strategies as st

import minseq
import minseq.special
from minseq.internal.budget import Budget
from minseq_properties import Domain, Proof, claim, domains, example, judges, verify

ENUMERATED = Domain("k ≤ {n}", lambda n: [n], size=9, deep_size=20)
SAMPLED = Domain("large k", strategy=st.integers(0, 10**6))


def run(check, over=ENUMERATED, deep=False, **options):
    return verify(claim("c", over=over, **options)(check), deep)


def test_the_strength_says_how_the_cases_were_met():
    domains = ENUMERATED, SAMPLED, Domain.of("two", 3, 4)
    strengths = [run(lambda k: k >= 0, over).strength for over in domains]
    assert strengths == ["exhaustive", "sampled", "recomputed"]


def test_only_an_enumerated_witness_is_called_smallest():
    domains = ENUMERATED, SAMPLED, Domain.of("two", 3, 40)
    reports = [run(lambda k: k < 7, over) for over in domains]
    assert [(r.witness, r.smallest) for r in reports] == [(7, True), (7, False), (40, False)]
    assert {r.problem for r in reports} == {"expected holds, but the verdict is refuted"}


def test_a_deep_run_goes_further():
    assert [run(lambda k: k < 15, deep=deep).verdict for deep in (False, True)] == [
        "holds",
        "refuted",
    ]


def test_a_recorded_refutation_that_holds_is_a_problem():
    assert (
        run(lambda k: True, severity="error").problem
        == "expected refuted, but the verdict is holds"
    )


def test_cases_count_those_that_meet_the_premise():
    assert run(lambda k: k > 0, premise=lambda k: k % 2).cases == 5
    assert run(lambda k: assume(k % 2)).cases == 5


@pytest.mark.parametrize("over", [ENUMERATED, SAMPLED])
def test_a_premise_that_nothing_meets_is_an_error(over):
    report = run(lambda k: True, over, premise=lambda k: k < 0)
    assert (report.verdict, report.problem) == ("error", "no case meets the premise")


def test_an_exception_is_not_a_refutation():
    report = run(lambda k: 1 / (k - 3) < 9, severity="error")
    assert (report.verdict, report.witness) == ("error", 3)
    assert "ZeroDivisionError" in report.problem


@pytest.mark.parametrize("over", [ENUMERATED, SAMPLED])
def test_a_check_that_exits_does_not_pass(over):
    assert "SystemExit" in run(lambda k: sys.exit(0), over).problem


def test_a_users_claim_is_sampled_well_past_its_enumeration():
    def backward_is_optimal(instance):
        result = minseq.solve(instance, "weighted-position", "backward")
        return result.value == judges.lattice_minimum(instance, "weighted-position")

    report = run(backward_is_optimal, domains.weighted_instances)
    assert (report.verdict, report.strength) == ("refuted", "sampled")


@pytest.mark.parametrize("outcome", [None, (x for x in ()), [False], "no", 0, 1])
def test_a_check_must_return_a_truth_value(outcome):
    assert "must return True or False" in run(lambda k: outcome).problem


def test_a_control_that_survives_fails_the_run():
    needed = run(lambda k: k > 0, premise=lambda k: k > 0, needs_premise=True)
    assert (needed.problem, needed.controls[0]["witness"]) == (None, "k = 0")
    assert "not refuted" in run(lambda k: True, premise=lambda k: k > 0, needs_premise=True).problem


def test_a_proof_raises_the_strength_only_if_it_runs():
    assert run(lambda k: True, proof=Proof("lemma", lambda deep: "shown")).strength == "lemma"
    broken = run(lambda k: True, proof=Proof("proved", lambda deep: 1 / 0))
    assert (broken.verdict, broken.strength) == ("error", None)


@pytest.mark.parametrize(
    ("corrected", "as_recorded"),
    [({"b": 3}, True), ({"b": 4}, False), ({"a": 1, "b": 3}, False), (None, False)],
)
def test_an_example_pins_exactly_which_figures_are_wrong(corrected, as_recorded):
    report = verify(example("e", corrected=corrected)(lambda: {"a": (1, 1), "b": (2, 3)}))
    assert report.witness == {"b": {"printed": 2, "computed": 3}}
    assert (report.problem is None) == as_recorded


def test_the_workings_are_those_that_the_claim_gives():
    @claim("c", over=Domain.of("one", minseq.Instance([2, 3], [4, 5])))
    def reversal_is_feasible(instance):
        return minseq.is_feasible(instance, (2, 1))

    assert verify(reversal_is_feasible).workings == ["instance: p = (2, 3), d = (4, 5)"]
    reversal_is_feasible.workings(lambda instance: {"reverse": (2, 1), "positions": [2, 1]})
    report = verify(reversal_is_feasible)
    assert report.workings[1:] == ["reverse: (2, 1), in which job 1 is late", "positions: (2, 1)"]
    assert [(p["label"], p["sequence"]) for p in report.pictures] == [("reverse", [2, 1])]


def test_enumerated_sampled_and_supplied_cases_are_counted_apart():
    over = domains.unit_instances.including(minseq.Instance([1], [9]))
    report = run(lambda instance: True, over)
    assert (report.enumerated, report.supplied) == (len(list(over.enumerate())), 1)
    assert report.sampled == report.cases - report.enumerated - 1 > 400
    assert f"{report.enumerated} enumerated, {report.sampled} sampled, 1 s" in report.explain()


@pytest.mark.parametrize("shown", [False, True, None, "", " ", iter("so")])
def test_a_proof_that_says_nothing_is_an_error(shown):
    report = run(lambda k: True, proof=Proof("proved", lambda deep: shown))
    assert (report.verdict, report.strength) == ("error", None)


def test_a_proof_cannot_invent_a_strength():
    assert "not 'sure'" in run(lambda k: True, proof=Proof("sure", lambda deep: "So.")).problem


@pytest.mark.parametrize("met", [(x for x in ()), map(bool, []), len])
def test_a_premise_that_was_not_evaluated_is_an_error(met):
    assert "premise must return True or False" in run(lambda k: True, premise=lambda k: met).problem


def test_a_stripped_assert_does_not_hold(tmp_path):
    (path := tmp_path / "mine.py").write_text(
        "from minseq_properties import claim, domains, verify\n"
        "@claim('c', over=domains.sizes)\n"
        "def c(n):\n    assert n < 2\n    return True\n"
        "print(verify(c).verdict, verify(c).problem)"
    )
    printed = subprocess.check_output([sys.executable, "-O", path], text=True)
    assert printed.startswith("error python -O removes")


def test_an_interrupted_solver_gives_no_verdict():
    def interrupted(k):
        with Budget():
            raise KeyboardInterrupt
        return False

    with pytest.raises(KeyboardInterrupt):
        run(interrupted)


def test_threads_get_the_same_reports():
    ids = ["level-is-size-of-gamma", "critical-job-is-pinned", "fewest-batches-stays-ahead"] * 2
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(verify, ids)) == [verify(id) for id in ids]
    assert all(verify(id).verdict == "holds" for id in ids[:3])


def test_the_users_hypothesis_is_left_alone(tmp_path, monkeypatch):
    monkeypatch.setitem(vars(configuration), "__hypothesis_home_directory", tmp_path)
    profile = settings.default
    settings.register_profile("other", profile, backend="hypothesis-urandom")
    first, second = [], []
    settings.load_profile("other")
    try:
        for seen in first, second:
            run(lambda k, seen=seen: seen.append(k) is None, SAMPLED)
    finally:
        settings.load_profile("seeded")
    assert first == second
    assert vars(configuration)["__hypothesis_home_directory"] == tmp_path


def inversions_in_place_of_the_level(sequence):
    s = tuple(sequence)
    return sum(s[a] > s[b] for b in range(len(s)) for a in range(b))


def gr_that_puts_nothing_first(instance):
    early = [j for j in reversed(instance.jobs) if instance.d[j - 1] < instance.total]
    return (*early, *range(instance.n, len(early), -1))


@pytest.mark.parametrize(
    ("function", "broken", "item"),
    [
        (minseq.level, inversions_in_place_of_the_level, "property-1"),
        (minseq.special.greedy_two_batches, gr_that_puts_nothing_first, "proposition-6"),
        (minseq.special.greedy_two_batches, gr_that_puts_nothing_first, "proposition-9"),
    ],
)
def test_breaking_the_code_fails_verify_with_a_small_witness(
    function, broken, item, minseq_cli, monkeypatch
):
    monkeypatch.setattr(function, "__code__", broken.__code__)
    code, out, _ = minseq_cli("verify", item, "--json")
    failed = [c for c in json.loads(out)["claims"] if c["problem"] and c["verdict"] == "refuted"]
    assert code == 1
    assert failed[0]["smallest"]
    witness = failed[0]["witness"]
    assert len(witness["p"] if isinstance(witness, dict) else witness) <= 3
