"""Section 3.1.1: how large the models are, and the remarks around them."""

from itertools import combinations, product
from math import comb

from minseq.exact.milp.internal import (
    Model,
    formulate,
    linear_order,
    optimise,
    ordering_constraints,
    whole_data,
)
from minseq.sequences import JobSequence
from minseq_properties import Domain, claim
from minseq_properties._evidence import assuming
from minseq_properties._grids import lattice_sequences
from minseq_properties.as_printed import _exact as printed_form
from minseq_properties.domains import sequences, sizes
from minseq_properties.judges import lattice_level
from minseq_properties.thesis._errata import Judged, as_printed, erratum
from minseq_properties.thesis._methods import dense

_sizes = sizes.up_to(8, 14)


def _rows(model: Model, *equations: str) -> int:
    return sum(name.startswith(equations) for name in model.rows)


def _variables(model: Model, letter: str) -> int:
    return sum(name.startswith(letter) for name in model.variables)


def _several(n: int) -> bool:
    return n >= 2


@claim("milp1-cuts-are-valid", item="section-3.1.1.1", over=lattice_sequences)
def _milp1_cuts_are_valid(sequence: JobSequence) -> bool:
    """Every sequence meets the cuts n_jk < n and ΣN_j ≤ n(n-1)/2."""
    n = len(sequence)
    counts = (sum(i > j for i in sequence[k:]) for j, k in product(sequence, repeat=2))
    return all(count < n for count in counts) and lattice_level(sequence) <= comb(n, 2)


@_milp1_cuts_are_valid.control
def _milp1_tighter_cut(sequence: JobSequence) -> bool:
    """It meets ΣN_j ≤ n."""
    return lattice_level(sequence) <= len(sequence)


@assuming(_several)
@claim("milp1-size", item="section-3.1.1.1", over=_sizes)
def _milp1_size(n: int) -> bool:
    """Without the N_j, MILP1 has n² binary variables, n² continuous ones and 3n + (n-1)²
    constraints, of which (n-1)² are big-M. The cut (3.8) is one more.
    """
    model = formulate(dense(n), "level", "milp-positional")
    return (
        sum(model.binary) == _variables(model, "n_") == n * n
        and len(model.variables) - _variables(model, "N_") == 2 * n * n
        and _rows(model, "c3_4_") == (n - 1) ** 2
        and len(model.rows) - _rows(model, "c3_6_") == 3 * n + (n - 1) ** 2 + 1
    )


@assuming(_several)
@erratum("slip", "milp1-printed-size", _milp1_size)
def _milp1_printed_size(n: int) -> Judged:
    """MILP1 has 3n + n(n-1)/2 + 1 constraints, of which n(n-1)/2 are big-M.

    The count is closest to the model without (3.6) and with the cut (3.8), and is then right for
    n = 2. But (3.4) has a constraint for each j < n and each k < n, not for each pair of jobs.
    """
    model = formulate(dense(n), "level", "milp-positional")
    counted = len(model.rows) - _rows(model, "c3_6_"), _rows(model, "c3_4_")
    return as_printed("constraints and big-M ones", (3 * n + comb(n, 2) + 1, comb(n, 2)), counted)


@claim("milp2-size", item="section-3.1.1.2", over=_sizes)
def _milp2_size(n: int) -> bool:
    """As printed, MILP2 has n² binary and n continuous variables, 2n² big-M constraints and at
    most n³ others besides the deadlines.
    """
    model = printed_form.milp2(dense(n))
    binary, big = sum(model.binary), _rows(model, "c3_9_", "c3_10_")
    return (binary, len(model.variables) - binary, big) == (n * n, n, 2 * n * n) and (
        len(model.rows) - big <= n**3
    )


@_milp2_size.control
def _milp2_size_by_pairs(n: int) -> bool:
    """It has n(n + 1) big-M constraints, two for each pair i ≤ j."""
    return _rows(printed_form.milp2(dense(n)), "c3_9_", "c3_10_") == n * (n + 1)


def _has_no_big_m(n: int, method: str) -> bool:
    instance = dense(n)
    model = formulate(instance, "level", method)
    return len(model.rows) <= n**3 and all(c == 1 or c in instance.p for c in model.coefficients)


@claim("milp3-size", item="section-3.1.1.2", over=_sizes)
def _milp3_size(n: int) -> bool:
    """MILP3 has at most n³ constraints and no big M: each coefficient is 1 or a duration."""
    return _has_no_big_m(n, "milp-ordering")


@_milp3_size.control
def _milp2_has_no_big_m(n: int) -> bool:
    """The same goes for MILP2."""
    return _has_no_big_m(n, "milp-disjunctive")


def _best_linear_order(n: int, rewarded: list[tuple[int, int]]) -> JobSequence | None:
    model = Model()
    u = linear_order(model, n)
    ordering_constraints(model, whole_data(dense(n), "level"), u)
    model.minimise((-1, u[pair]) for pair in rewarded)
    return optimise(model).sequence


@claim("linear-ordering-without-deadlines", item="section-3.1.1.2", over=_sizes)
def _linear_ordering_without_deadlines(n: int) -> bool:
    """The linear ordering problem with w_ij = 1 for i > j, and 0 otherwise, gives (n, ..., 1)."""
    rewarded = list(combinations(range(n, 0, -1), 2))
    return _best_linear_order(n, rewarded) == tuple(range(n, 0, -1))


@_linear_ordering_without_deadlines.control
def _linear_ordering_turned(n: int) -> bool:
    """So does the one with w_ij = 1 for i < j."""
    rewarded = list(combinations(range(1, n + 1), 2))
    return _best_linear_order(n, rewarded) == tuple(range(n, 0, -1))


def _cut_size(sequence: JobSequence, method: str) -> tuple[int, int]:
    """How many binary variables and constraints the cut adds."""
    instance = dense(len(sequence))
    plain, cut = (formulate(instance, "level", method, found) for found in ((), (sequence,)))
    return sum(cut.binary) - sum(plain.binary), len(cut.rows) - len(plain.rows)


@claim("cut-sizes", item="section-3.1.1.3", over=Domain(sequences.description, sequences.cases))
def _cut_sizes(sequence: JobSequence) -> bool:
    """For v precedences, the cut adds v binary variables, v big-M constraints and (3.20) to MILP1.
    It adds one constraint and no variable to MILP3.

    For the latter the text has "only one sequence", where one constraint must be meant. It
    also takes all of Γ, where the models here keep only the pairs that no others imply.
    """
    v = sum(
        sequence[a] < sequence[b] and not any(sequence[a] < j < sequence[b] for j in sequence[a:b])
        for a, b in combinations(range(len(sequence)), 2)
    )
    added = _cut_size(sequence, "milp-positional"), _cut_size(sequence, "milp-ordering")
    return added == ((v, v + 1), (0, 1))


@_cut_sizes.control
def _positional_cut_adds_no_variable(sequence: JobSequence) -> bool:
    """It adds no variable to MILP1 either."""
    return _cut_size(sequence, "milp-positional")[0] == 0
