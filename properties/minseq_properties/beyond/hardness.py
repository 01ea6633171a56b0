"""The reductions to Σw_jP_j and ΣjP_j, and the DP over classes that solves their output."""

from dataclasses import replace
from fractions import Fraction

from minseq import Instance, evaluate, is_feasible
from minseq.exact.class_dp import class_dp
from minseq_proofs.reductions import Reduction, ThreePartition, find_partition
from minseq_proofs.reductions.internal.constructions import padded, repaired
from minseq_properties._evidence import lemma
from minseq_properties.claims import Proof, claim
from minseq_properties.domain import Domain
from minseq_properties.domains import Problem, problems
from minseq_properties.judges import lattice_minimum, optimal_sequences
from minseq_properties.partitions import partitions, three_partitions

__all__: list[str] = []


def _by_lemmas(steps: str) -> Proof:
    return lemma(f"minseq_proofs.reductions.internal.lemmas:{steps}", page="docs/reductions.md")


def _decides(reduction: Reduction) -> bool:
    """Do the threshold and both maps agree with the 3-PARTITION solver?"""
    partition, best = find_partition(reduction.problem), reduction.solve()
    assert reduction.threshold is not None
    if partition is None:
        return best.value > reduction.threshold
    schedule = reduction.schedule(partition)
    return (
        is_feasible(reduction.instance, schedule)
        and evaluate(reduction.instance, schedule, reduction.objective) <= reduction.threshold
        and reduction.partition(schedule) == partition
        and reduction.partition(best.sequence) is not None
    )


_for_repair = replace(partitions, strategy=three_partitions(max_triples=2, max_target=30), size=17)


@claim(
    "repaired-reduction-is-sound",
    item="proposition-8",
    over=_for_repair,
    proof=_by_lemmas("REPAIRED_STEPS"),
)
def _repaired_is_sound(problem: ThreePartition) -> bool:
    """The reduction that shows minimising Σw_jP_j strongly NP-hard is sound: with M = hi - lo + 1
    dummies after each triple, a 3-partition exists exactly when the optimum is at most
    M·B·m(m - 1)/2 + hi. The instance's size and numbers are polynomial in m and B.

    Here hi and lo are Σ k·a_k with the sizes ascending and descending. One unit of unused room then
    costs more than any order of the sizes can save.

    Lean proves the equivalence and the bounds. That 3-PARTITION is strongly NP-hard is cited from
    Garey and Johnson. The time taken to build the instance is not formal. Nor are the two solution
    maps, which are checked on the cases.
    """
    return _decides(repaired(problem))


@_repaired_is_sound.control
def _one_dummy_is_enough(problem: ThreePartition) -> bool:
    """The same holds with M = 1."""
    return _decides(repaired(problem, M=1))


# Ties make the output grow fast, so the instances are chosen and ordered by its size.
_CHOSEN = [
    ThreePartition(sizes)
    for sizes in (
        [9, 10, 11, 12, 13, 15],
        [11, 12, 13, 14, 15, 21],
        [7, 8, 9, 9, 10, 11],
        [17, 18, 19, 20, 21, 25, 26, 27, 28],
        [19, 22, 23, 24, 25, 26, 27, 28, 31],
        [4, 4, 4, 4, 5, 5],
        [9, 9, 10, 13, 14, 15],
        [15, 16, 17, 18, 19, 20, 21, 22, 29],
        [11, 12, 13, 13, 14, 15, 16, 17, 18],
        [4, 4, 4, 4, 4, 6],
        [5, 5, 5, 5, 5, 7],
        [12, 13, 13, 14, 15, 16, 17, 18, 23],
    )
]
_for_padding = Domain(
    "the first {n} of twelve chosen YES and NO instances with m = 2 and 3",
    lambda n: _CHOSEN[n - 1 : n] if n else [],
    size=7,
    deep_size=len(_CHOSEN),
)


@claim("index-position-is-hard", over=_for_padding, proof=_by_lemmas("PADDED_STEPS"))
def _padded_is_sound(problem: ThreePartition) -> bool:
    """The reduction that shows minimising ΣjP_j strongly NP-hard is sound: with fillers that make
    job numbers encode the sizes, a 3-partition exists exactly when the optimum is within the
    threshold. The instance's size and numbers are polynomial in m and B.

    The thesis leaves this question open. The argument has not been peer reviewed.

    Lean proves the equivalence and the bounds. That 3-PARTITION is strongly NP-hard is cited from
    Garey and Johnson. The time taken to build the instance is not formal. Nor are the two solution
    maps, which are checked on the cases.
    """
    return _decides(padded(problem))


@_padded_is_sound.control
def _one_dummy_is_enough_with_fillers(problem: ThreePartition) -> bool:
    """The same holds with M = 1."""
    return _decides(padded(problem, M=1))


@_padded_is_sound.control
def _fillers_are_idle(problem: ThreePartition) -> bool:
    """With no fillers, an optimum is still a 3-partition whenever there is one."""
    if find_partition(problem) is None:
        return True
    full = padded(problem)
    kept = sorted(set(full.instance.jobs).difference(full.fillers))
    p, d = ([column[j - 1] for j in kept] for column in (full.instance.p, full.instance.d))
    regular = tuple(kept.index(j) + 1 for j in full.regular)
    bare = replace(full, instance=Instance(p, d), regular=regular)
    return bare.partition(bare.solve().sequence) is not None


def _defined_threshold(reduction: Reduction, ties: bool = True) -> Fraction:
    a, m, B = reduction.problem.sizes, reduction.problem.m, reduction.problem.target
    n, M = reduction.instance.n, len(reduction.dummies[0])
    c = m * sum(a[:j].count(a[j]) for j in range(3 * m)) * ties + 1
    R = sum(abs(i - j) for j in reduction.regular for i in range(m * M + 1, n + 1))
    threshold = Fraction(sum(j * (n + 1 - j) for j in range(1, n + 1)) + R)
    for g, group in enumerate(reduction.dummies, 1):
        u = Fraction(sum(group), M)
        above = range(g * M + 1, n + 1)
        G = 3 * g * (m * M - u) + c * g * (B - 3 * a[0]) + 3 * g
        threshold += M * (sum(above) - len(above) * u - G)
    return threshold


@claim(
    "padded-threshold-is-as-defined",
    over=Domain.of("chosen instances with m = 2 and 3", *_CHOSEN[:8]),
)
def _threshold_is_as_defined(problem: ThreePartition) -> bool:
    """The threshold that the reduction to ΣjP_j computes in closed form is the one in its proof.

    Lean proves that its threshold equals both. Tests compare that threshold with Python's by value.
    """
    reduction = padded(problem)
    return reduction.threshold == _defined_threshold(reduction)


@_threshold_is_as_defined.control
def _ties_do_not_matter(problem: ThreePartition) -> bool:
    """The same holds with c = 1, whatever the ties."""
    reduction = padded(problem)
    return reduction.threshold == _defined_threshold(reduction, ties=False)


@claim("class-dp-is-exact", over=problems)
def _class_dp_is_exact(problem: Problem) -> bool:
    """The DP over classes of jobs with equal duration and deadline finds an optimal sequence."""
    sequence, value = class_dp(*problem)
    return sequence in optimal_sequences(*problem) and value == lattice_minimum(*problem)


@_class_dp_is_exact.control
def _durations_need_not_be_equal(problem: Problem) -> bool:
    """It may treat each job as the shortest one of the same deadline."""
    instance, objective = problem
    jobs = list(zip(instance.p, instance.d, strict=True))
    shortest = [min(p for p, other in jobs if other == d) for d in instance.d]
    _, value = class_dp(Instance(shortest, instance.d, instance.w), objective)
    return value == lattice_minimum(*problem)
