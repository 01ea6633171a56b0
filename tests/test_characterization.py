import json
from collections import Counter
from fractions import Fraction
from itertools import permutations
from math import factorial, prod
from pathlib import Path

import pytest
from hypothesis import given, settings

import minseq
from minseq import InfeasibleError, InputError, Instance, LateJobError, LimitError
from minseq.characterization import characterize
from minseq.generate import type_one
from minseq.lattice import children
from minseq_proofs.shapes import shapes
from minseq_properties import strategies
from minseq_properties.beyond.characterization import disagreement
from minseq_properties.judges import feasible_sequences
from minseq_properties.thesis.ch1_introduction._shops import COLUMNS, Shop, sampled_shops

EXAMPLES = Path(__file__).parent.parent / "docs" / "examples"
EXAMPLE_14 = Instance([2, 5, 6, 4, 9, 7, 3, 10, 4, 3], [21, 22, 23, 24, 30, 35, 46, 49, 53, 53])


def test_every_shape_up_to_five_jobs():
    for instance in (instance for n in range(6) for instance in shapes(n)):
        assert disagreement(characterize(instance), feasible_sequences(instance)) == []


@settings(max_examples=30)
@given(strategies.instances(max_jobs=7))
def test_deadlines_equal_the_lattice(instance):
    assert disagreement(characterize(instance), feasible_sequences(instance)) == []


@pytest.mark.parametrize("problem", COLUMNS)
def test_optimal_sets_equal_the_lattice(problem):
    sizes = set()

    @settings(max_examples=30)
    @given(sampled_shops(problem, max_jobs=7))
    def check(shop):
        found = characterize(shop.columns, problem, rho=shop.rho)
        members = shop.members(found.rows)
        assert disagreement(found, members) == []
        assert found.optimum == shop.value(found.rows)
        assert members.issuperset(found.sample(5))
        sizes.add(found.n)

    check()
    assert 7 in sizes


@pytest.mark.parametrize("problem", COLUMNS)
def test_decimals_are_exact(problem):
    shop = Shop(problem, ((1, 3), (2, 3), (3, 1), (1, 2), (2, 4)), Fraction(11, 10))
    tenths = {name: [x / 10 for x in column] for name, column in shop.columns.items()}
    found = characterize(tenths, problem, rho=1.1)
    assert disagreement(found, shop.members(found.rows)) == []


def test_example_14():
    found = characterize(EXAMPLE_14)
    assert (found.count, found.minimal_count) == (144, 2)
    assert next(found.minimal()).level == 36
    assert (found.share(0), found.share(2), found.share(9)) == (0, 1, 1)


def test_rho_widens_a_negative_optimum():
    found = characterize({"p": [1, 1], "d": [5, 6]}, "lmax", rho=1.25)
    assert (found.optimum, found.bound, found.count) == (-4, -3, 2)


@pytest.mark.parametrize(
    ("jobs", "problem"),
    [
        (Instance([1, 1, 2, 1], [3, 4, 5, 5]), "deadlines"),
        ({"p": [1, 1, 2, 1], "r": [0, 0, 1, 2]}, "release"),
        ({"p1": [1, 1, 3, 2], "p2": [2, 2, 2, 1]}, "flowshop"),
    ],
)
def test_draws_are_uniform_and_seeded(jobs, problem):
    found = characterize(jobs, problem)
    members = {s for s in permutations(range(1, 5)) if s in found}
    drawn = Counter(found.sample(400 * len(members), seed=1))
    assert set(drawn) == members
    assert 1 < len(members) < 24
    assert all(330 < times < 470 for times in drawn.values())
    assert found.sample(20, seed=2) == found.sample(20, seed=2) != found.sample(20, seed=3)


def test_fifty_jobs_are_listed_but_not_counted():
    instance = type_one(50, seed=1)
    found = characterize(instance, effort=500_000)
    assert (found.count, found.minimal_count, found.share(1)) == (None, None, None)
    first = list(found.minimal(10))
    assert len({m.sequence for m in first}) == 10
    assert [m.level for m in first] == sorted(m.level for m in first)
    assert first[0].level == minseq.solve(instance).value
    for m in first:
        assert minseq.is_feasible(instance, m.sequence)
        places = zip(minseq.positions(m.sequence), found.positions, strict=True)
        assert all(earliest <= k <= latest for k, (earliest, latest) in places)
        assert not any(minseq.is_feasible(instance, child) for child in children(m.sequence))
    assert max(m.covers for m in first) < found.covered(10) < sum(m.covers for m in first)
    with pytest.raises(LimitError, match="needs the count"):
        found.sample()


def test_alike_jobs_are_counted_together():
    d = [min(50, j + 5) for j in range(1, 51)]
    assert characterize(Instance([1] * 50, d)).count == prod(x - k for k, x in enumerate(d))
    ties = characterize({"p": [1, 2, 3] * 40}, "weighted-completion")
    (only,) = ties.minimal()
    assert ties.count == only.covers == factorial(40) ** 3


def test_search_gives_up_past_its_effort():
    found = characterize(EXAMPLE_14, effort=5)
    with pytest.raises(LimitError, match="effort=5"):
        next(found.minimal())
    assert found.covered(1) is None


def test_formula():
    found = characterize(Instance([1, 1, 1], [2, 3, 3]))
    assert found.formula() == found.formula(2) == "(1≺2) ∨ (1≺3 ∧ 2≺3)"
    assert found.formula(1) == "(1≺2) ∨ …"
    assert characterize(Instance([], [])).formula() == "true"


def test_predicate():
    found = characterize(6, lambda s: minseq.level(s) >= 12)
    members = {s for s in permutations(range(1, 7)) if minseq.level(s) >= 12}
    assert disagreement(found, members) == []
    with pytest.raises(InputError, match=r"accepts \(2, 1\) but not its predecessor \(1, 2\)"):
        characterize(2, lambda s: s[0] == 2)
    with pytest.raises(InfeasibleError, match="rejects"):
        characterize(9, lambda s: False)


@pytest.mark.parametrize(
    ("arguments", "options", "error", "message"),
    [
        ([EXAMPLE_14], {"rho": 1}, InputError, "rho=1 widens an optimum"),
        ([EXAMPLE_14, "lmax"], {"rho": 0.9}, InputError, "rho=0.9 is below 1"),
        ([EXAMPLE_14, "tardiness"], {}, InputError, "problem='tardiness'"),
        ([EXAMPLE_14, "release"], {}, InputError, "needs the column r"),
        ([{"p": [1], "weight": [2]}, "weighted-completion"], {}, InputError, "column='weight'"),
        ([{"p1": [1], "p2": [1, 2]}, "flowshop"], {}, InputError, r"len\(p2\)=2"),
        ([{"p": [1], "r": [-1]}, "release"], {}, InputError, "r_1=-1 is negative"),
        ([{"p": [1], "d": [1], "names": []}], {}, InputError, r"len\(names\)=0"),
        ([[1, 2]], {}, InputError, r"jobs=\[1, 2\]"),
        ([{"p": [2], "d": [1]}], {}, LateJobError, "ends at 2"),
        ([{"p": [1] * 2001}, "weighted-completion"], {}, LimitError, "n=2001"),
    ],
)
def test_bad_input_is_refused(arguments, options, error, message):
    with pytest.raises(error, match=message):
        characterize(*arguments, **options)


@pytest.fixture
def run_json(minseq_cli):
    return lambda *arguments: json.loads(minseq_cli("characterize", *arguments, "--json").out)


@pytest.mark.parametrize("limit", [0, 1, 2, 3])
def test_command_says_when_the_list_is_cut(minseq_cli, run_json, limit):
    arguments = EXAMPLES / "example-14.csv", "--limit", limit
    data = run_json(*arguments)
    assert (data["sequences"], data["minimal_total"], data["truncated"]) == (144, 2, limit < 2)
    assert len(data["minimal"]) == min(limit, 2)
    assert ("list is cut" in minseq_cli("characterize", *arguments).out) == (limit < 2)


def test_command_reports_unknown_counts(minseq_cli, run_json):
    arguments = EXAMPLES / "example-14.csv", "--effort", 5
    data = run_json(*arguments)
    assert (data["sequences"], data["minimal_total"], data["truncated"]) == (None, None, True)
    run = minseq_cli("characterize", *arguments)
    assert (run.code, run.out.splitlines()[0]) == (0, "Feasible sequences: unknown")
    assert "gave up after --effort 5" in run.err


@pytest.mark.parametrize(
    ("problem", "header"),
    [
        ("lmax", "p,d"),
        ("lmax", "p,due"),
        ("weighted-completion", "p,w"),
        ("release", "p,r"),
        ("flowshop", "p1,p2"),
    ],
)
def test_command_reads_each_problem(run_json, tmp_path, problem, header):
    shop = Shop(problem, ((3, 4), (1, 2), (2, 5), (2, 0)), Fraction(6, 5))
    (path := tmp_path / "jobs.csv").write_text(header + "\n3,4\n1,2\n2,5\n2,0\n")
    data = run_json(path, "--problem", problem, "--rho", "1.2", "--sample", 3)
    members = shop.members(data["rows"])
    assert data["sequences"] == len(members)
    assert members >= {tuple(s) for s in data["samples"] + [m["sequence"] for m in data["minimal"]]}


def test_command_tests_a_sequence_by_name(minseq_cli, tmp_path):
    (path := tmp_path / "jobs.csv").write_text("name,p,d\nweld,2,4\ncut,1,2\nweld,1,4\n")
    runs = {
        order: minseq_cli("characterize", path, "--contains", order)
        for order in ("weld#3, cut, weld#1", "weld#1,cut,weld#3", "cut,weld", "cut,cut", "a\nb")
    }
    assert [run.code for run in runs.values()] == [0, 1, 2, 2, 2]
    assert "is not in the set" in runs["weld#1,cut,weld#3"].out


def test_command_reports_an_infeasible_file(minseq_cli):
    run = minseq_cli("characterize", EXAMPLES / "late.csv", "--json")
    assert (run.code, json.loads(run.out)["status"]) == (1, "infeasible")
    assert json.loads(run.out)["late_job"]["name"] == "typeset"
    assert minseq_cli("characterize", EXAMPLES / "late.csv", "--due-dates").code == 0


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--rho", "1.1"], "plain deadlines"),
        (["--problem", "lmax", "--rho", "wide"], "rho='wide' is not a number"),
        (["--problem", "lmax", "--rho", "nan"], "not a finite number"),
        (["--problem", "flowshop"], "no column 'p1', which problem='flowshop' needs"),
        (["--problem", "release"], "suit --problem deadlines or lmax"),
        (["--problem", "release", "--due-dates"], "does not apply"),
        (["--problem", "other"], "problem='other'"),
    ],
)
def test_command_refuses(minseq_cli, options, message):
    run = minseq_cli("characterize", EXAMPLES / "example-14.csv", *options)
    assert (run.code, run.out) == (2, "")
    assert message in run.err
