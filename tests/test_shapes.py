import json
import subprocess
import sys
from importlib.resources import files

import pytest
from hypothesis import given

from minseq import InputError, Instance, LimitError, critical_jobs, fewest_batches
from minseq.heuristics import backward
from minseq_proofs.errors import ProofError
from minseq_proofs.internal import cover
from minseq_proofs.internal.catalogue import as_json, generate, prove_complete
from minseq_proofs.internal.cover import prove_on_every_path, shape_of
from minseq_proofs.internal.traced import Trace, for_its_shape
from minseq_proofs.shapes import _read, shapes
from minseq_properties import Domain, claim, strategies, verify
from minseq_properties._evidence import on_every_path, shape
from minseq_properties.judges import feasible_sequences
from minseq_properties.shapes import all_shapes
from minseq_properties.shapes import shapes as shape_domain

CATALOGUE = {feasible_sequences(instance) for n in range(6) for instance in shapes(n)}


def test_each_instance_has_its_own_shape():
    assert [len(shapes(n)) for n in range(6)] == [1, 1, 2, 7, 51, 1119]
    assert len(CATALOGUE) == 1181
    assert all(p >= 1 for n in range(6) for instance in shapes(n) for p in instance.p)


def test_the_shipped_file_is_what_the_generator_writes():
    shipped = (files("minseq_proofs") / "shapes.json").read_text(encoding="utf-8")
    assert shipped == as_json(instance for n in range(6) for instance in shapes(n)) + "\n"
    assert [generate(n) for n in range(5)] == [list(shapes(n)) for n in range(5)]


@given(strategies.instances(max_jobs=5, max_duration=10**6) | strategies.instances(5, 0, 3))
def test_any_instance_has_a_shape_of_the_catalogue(instance):
    assert shape_of(instance) == feasible_sequences(instance)
    assert shape_of(instance) in CATALOGUE


@pytest.mark.parametrize(("n", "gone"), [(0, 0), *((3, k) for k in range(7)), (4, 50)])
def test_a_catalogue_that_lacks_a_shape_is_caught(n, gone):
    with pytest.raises(ProofError, match="lacks the shape of Instance"):
        prove_complete(n, shapes(n)[:gone] + shapes(n)[gone + 1 :])


def test_unknown_does_not_complete_the_catalogue(monkeypatch):
    monkeypatch.setattr(cover, "_STEPS", 1)
    with pytest.raises(ProofError, match="could not decide"):
        prove_complete(4, shapes(4))


def test_the_proof_names_the_sizes_that_the_domain_enumerates():
    assert len(list(shape_domain.enumerate())) == 62
    assert "n ≤ 4, whatever its numbers, has the feasible set of one of 62" in all_shapes.run(False)
    assert len(list(shape_domain.enumerate(deep=True))) == 1181
    assert "n ≤ 5" in all_shapes.run(True)


@pytest.mark.parametrize(("n", "error"), [(6, LimitError), (-1, InputError), (2.0, InputError)])
def test_sizes_outside_the_catalogue_are_refused(n, error):
    with pytest.raises(error, match=f"n={n}"):
        shapes(n)


def test_a_newer_file_is_refused():
    with pytest.raises(InputError, match="format_version=2"):
        _read(json.dumps({"format_version": 2}), 3)


def test_reading_the_catalogue_loads_no_prover():
    code = "import sys, minseq_properties.shapes as s; list(s.shapes.enumerate()); "
    code += "print({'z3', 'sympy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_tracing_finds_a_fault_that_only_large_numbers_show():
    def no_job_is_fifty_times_another(instance):
        return not 0 < sum([instance.p[0]] * 50) < instance.p[1]

    small = Domain.of("small", Instance([1, 20], [21, 21]))
    theorem = claim("fifty", over=small)(no_job_is_fifty_times_another)
    assert verify(theorem).verdict == "holds"
    theorem.premise = lambda instance: instance.n == 2
    report = verify(on_every_path()(theorem))
    assert (report.verdict, report.strength) == ("error", None)
    assert "the statement fails on Instance" in report.problem


@pytest.mark.parametrize("wanted", shapes(3))
def test_a_check_that_reads_the_shape_meets_every_shape(wanted):
    with pytest.raises(ProofError):
        prove_on_every_path(lambda instance: shape(instance) != feasible_sequences(wanted), 3)


@pytest.mark.parametrize(
    "rare",
    [
        lambda i: i.p[0] == i.p[1] + i.p[1] > 0,
        lambda i: not i.p[1] and i.d[0] - i.p[0] == i.p[0] != 0,
        lambda i: i.d[0] > i.total,
    ],
)
def test_tracing_reaches_ties_zeros_and_loose_deadlines(rare):
    with pytest.raises(ProofError):
        prove_on_every_path(lambda instance: not rare(instance), 2)


@pytest.mark.parametrize(
    "peek",
    [
        lambda i: i.p[0] > 7,
        lambda i: i.p[0] * i.p[0],
        lambda i: i.p[0] // 2,
        lambda i: int(i.p[0]),
        lambda i: float(i.p[0]),
        lambda i: range(i.p[0]),
        lambda i: set(i.p),
        lambda i: i.w[0],
        feasible_sequences,
    ],
)
def test_code_that_learns_more_than_comparisons_is_not_proved(peek):
    with pytest.raises(TypeError):
        prove_on_every_path(lambda instance: [peek(instance)], 1)


@given(strategies.instances())
def test_traced_code_runs_as_it_does_on_plain_numbers(instance):
    trace = Trace(instance)
    for function in backward, critical_jobs, fewest_batches:
        assert function(trace.watched()) == function(instance)
    for form, outcome in trace.at_most_zero.items():
        value = sum(c * x for c, x in zip(form, instance.p + instance.d, strict=True))
        assert (value <= 0) == outcome
    assert not trace.read_shape
    assert for_its_shape(instance) is instance
