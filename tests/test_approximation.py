import json
from fractions import Fraction
from random import Random

import pytest

from minseq import OBJECTIVES, InputError, Instance, evaluate, generate, solve
from minseq.approximation import chain_tails, chaining, light_first, lightest_tails, tail_bound
from minseq.exact.subset_dp import subset_dp

WEIGHTED, INDEX = "weighted-position", "index-position"
SMALL = Instance(p=[1, 1, 1, 2], d=[3, 3, 5, 5], w=[0, 0, 4, 5])


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize("instance", [Instance([], []), SMALL])
def test_a_ratio_is_reported_only_where_it_is_proved(instance, objective):
    ratios = [solve(instance, objective, method).ratio for method in ("chaining", "halves")]
    assert ratios == [
        None if objective == "level" else Fraction("2.7183"),
        Fraction("1.4216") if objective == INDEX else None,
    ]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("draw", [generate.type_one, generate.type_two])
def test_chaining_and_its_bound_are_close_to_the_optimum(draw, seed):
    instance = draw(40, seed)
    result, best = chaining(instance), solve(instance, WEIGHTED).value
    assert result.lower_bound == tail_bound(instance)
    assert 0.98 * best <= result.lower_bound <= best <= result.value <= 1.01 * best


def test_more_jobs_than_one_word_of_bits():
    instance = generate.type_one(70, seed=1)
    tails = lightest_tails(instance)
    assert [len(tail) for tail in tails.sets] == list(instance.jobs)
    assert tails.bound == sum(instance.w[j - 1] for tail in tails.sets for j in tail)


@pytest.mark.parametrize("scale", [Fraction(1, 7), 10**9, 10**40])
def test_the_units_do_not_matter(scale):
    instance = generate.type_two(12, seed=1)
    scaled = Instance(*([scale * x for x in xs] for xs in (instance.p, instance.d, instance.w)))
    exact = scale * tail_bound(instance)
    assert lightest_tails(scaled, epsilon=0).bound == exact
    result = chaining(scaled)
    assert exact / Fraction("1.001") <= tail_bound(scaled) <= exact
    assert result.ratio == Fraction("2.7183" if scale < 1 else "2.7211")


def test_rounding_keeps_exponentially_many_tails_in_little_memory():
    p = [2**j for j in range(20)]
    instance = Instance([1, *p], [1, *[2**20] * 20], [1, *p])
    assert chaining(instance, memory_limit=10**6, epsilon=1).stopped is None
    assert chaining(instance, memory_limit=10**6, epsilon=0).stopped == "memory"


@pytest.mark.parametrize(("limit", "reason"), [("time_limit", "time"), ("memory_limit", "memory")])
def test_at_a_limit_there_is_a_sequence_but_no_ratio(limit, reason):
    result = solve(SMALL, WEIGHTED, "chaining", **{limit: int(reason == "memory")})
    assert (result.stopped, result.ratio) == (reason, None)
    assert result.sequence == solve(SMALL, WEIGHTED, "backward").sequence


@pytest.mark.parametrize(("method", "objective"), [("chaining", WEIGHTED), ("halves", INDEX)])
def test_hill_climbing_breaks_no_ratio(method, objective):
    random = Random(0)

    def ratio(jobs):
        p, slack, w = zip(*jobs, strict=True)
        ends = [sum(p[: k + 1]) + slack[k] for k in range(len(p))]
        instance = Instance(p, [max(ends[: k + 1]) for k in range(len(p))], w)
        result, best = solve(instance, objective, method), subset_dp(instance, objective)[1]
        assert result.lower_bound <= best <= result.value <= result.ratio * best
        return result.value / (best if method == "halves" else result.lower_bound or 1)

    jobs, worst = [[1, 1, 1] for _ in range(7)], 0
    for _ in range(500):
        changed = [job.copy() for job in jobs]
        random.choice(changed)[random.randrange(3)] = random.randrange(2 ** random.randrange(1, 6))
        if (found := ratio(changed)) >= worst:
            jobs, worst = changed, found
    assert worst > 1.05


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: tail_bound(SMALL, "level"), "no tail bound"),
        (lambda: lightest_tails(SMALL, epsilon=2), "epsilon=2"),
        (lambda: light_first(SMALL, [5]), "light=.* in 1..4"),
        (lambda: chain_tails(SMALL, [{1}]), "ends no feasible sequence"),
        (lambda: chain_tails(SMALL, [{4}]), "job 1 is missing"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises(InputError, match=words):
        call()


def test_the_command_reports_the_ratio(minseq_cli, tmp_path):
    path = tmp_path / "jobs.json"
    path.write_text(json.dumps({"p": SMALL.p, "d": SMALL.d, "w": SMALL.w}))
    run = minseq_cli("solve", path, "--objective", WEIGHTED, "--method", "chaining", "--json")
    data = json.loads(run.out)
    assert (data["ratio"], data["value"]) == (2.7183, evaluate(SMALL, data["sequence"], WEIGHTED))
