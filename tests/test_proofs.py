import json
import re
import subprocess
import sys
from dataclasses import replace

import pytest
import z3

from minseq_proofs.errors import ProofError
from minseq_proofs.internal import identities, queries
from minseq_proofs.internal.algebra import Identity, Positions, Term, Vector, total
from minseq_proofs.lemmas import LEMMAS, Lemma, _lemma
from minseq_properties import ledger

IDENTITIES = [value for value in vars(identities).values() if isinstance(value, Identity)]
A, B = z3.Ints("a b")
SOUND = Lemma("sound", "Squares grow.", given=[A < B], crucial=A >= 0, conclusion=A * A < B * B)


def answer(script):
    solver = z3.Solver(ctx=z3.Context())
    solver.from_string(script)
    return str(solver.check())


@pytest.mark.parametrize("name", LEMMAS)
def test_exports_parse_and_give_the_stated_answer(name):
    assert answer(LEMMAS[name].smtlib()) == "unsat"
    assert answer(LEMMAS[name].smtlib(control=True)) == "sat"


def test_a_proof_returns_the_counterexample_to_its_control():
    found = SOUND.prove()
    assert found["a"] < found["b"]
    assert found["a"] ** 2 >= found["b"] ** 2


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"crucial": A >= -1}, "is false at"),
        ({"crucial": A > B}, "contradict each other"),
        ({"weakened": A >= 1}, "control of sound was not refuted"),
    ],
)
def test_a_false_empty_or_uncontrolled_lemma_is_not_proved(change, message):
    with pytest.raises(ProofError, match=message):
        replace(SOUND, **change).prove()


def test_unknown_is_not_a_proof(monkeypatch):
    x, y, z = z3.Ints("x y z")
    cubes = Lemma("cubes", "", [x > 0, y > 0], z > 0, x * x * x + y * y * y != z * z * z)
    monkeypatch.setattr(_lemma, "_STEPS", 20_000)
    with pytest.raises(ProofError, match="could not decide cubes"):
        cubes.prove()


def wrong_from_ten(n: Term):
    bump = 1
    for k in range(10):
        bump *= n - k
    return [total(lambda j: j, 1, n), n * (n + 1) / 2, n * (n + 1) / 2 + bump]


def any_vector_as_positions(n: Term, P: Vector):
    return [total(lambda j: P(j), 1, n), n * (n + 1) / 2]


def positions_in_order(n: Term, P: Positions):
    return [total(lambda j: j * P(j), 1, n), total(lambda j: j * j, 1, n)]


def other_range(n: Term, x: Vector):
    return [total(lambda j: x(j), 1, n), total(lambda j: x(j), 2, n)]


def rounded(n: Term):
    return [n / 2, n * 0.5]


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (wrong_from_ten, "step 2 of wrong-from-ten is off by"),
        (any_vector_as_positions, "is off by"),
        (positions_in_order, "is off by"),
        (other_range, "is off by"),
        (rounded, "not exact"),
    ],
)
def test_a_false_derivation_is_not_proved(lines, message):
    with pytest.raises(ProofError, match=message):
        Identity(lines).prove()


def test_on_numbers_a_false_line_gives_a_second_value():
    assert Identity(wrong_from_ten).values(9) == {45}
    assert len(Identity(wrong_from_ten).values(10)) == 2


def test_each_numbered_result_has_evidence_past_small_numbers():
    kinds = {"proposition": 9, "property": 13, "corollary": 2}
    numbered = {f"{kind}-{k + 1}" for kind, count in kinds.items() for k in range(count)}
    backed = {c.item for c in ledger() if getattr(c, "proof", None) and c.expected == "holds"}
    assert numbered - backed == set()


def test_every_step_backs_a_claim():
    with_steps = [
        claim
        for claim in ledger()
        if getattr(claim, "proof", None)
        and claim.proof.strength != "all-data"
        and claim.proof.run.__module__.endswith("._evidence")
    ]
    used = {word for c in with_steps for word in re.findall(r"[\w-]+", c.proof.run(False))}
    steps = {*LEMMAS, *(identity.name for identity in IDENTITIES)}
    assert steps - used == set()


def test_the_command_lists_every_lemma(minseq_cli):
    run = minseq_cli("lemmas")
    assert run.code == 0
    assert [name for name in LEMMAS if name not in run.out] == []
    listed = json.loads(minseq_cli("lemmas", "--json").out)["lemmas"]
    assert [row["name"] for row in listed] == list(LEMMAS)


def test_the_command_prints_a_script_and_its_control(minseq_cli):
    assert answer(minseq_cli("lemmas", "edd-exchange").out) == "unsat"
    assert answer(minseq_cli("lemmas", "edd-exchange", "--control").out) == "sat"
    (row,) = json.loads(minseq_cli("lemmas", "edd-exchange", "--json").out)["lemmas"]
    assert answer(row["smtlib"]) == "unsat"


@pytest.mark.parametrize(
    ("argument", "message"),
    [("ed-exchange", "did you mean edd-exchange"), ("?", "lists them"), ("--control", "NAME")],
)
def test_the_command_explains_a_bad_request(minseq_cli, argument, message):
    run = minseq_cli("lemmas", argument)
    assert (run.code, run.out) == (2, "")
    assert message in run.err


def test_proofs_run_on_several_threads_at_once():
    code = """
from concurrent.futures import ThreadPoolExecutor
from minseq_properties import ledger

ids = "repaired-reduction-is-sound hardy-equality n-batches-is-the-top fewest-batches".split()
proofs = [claim.proof for claim in ledger() if claim.id in ids]
with ThreadPoolExecutor(4) as pool:
    said = list(pool.map(lambda proof: proof.run(False), proofs * 2))
    from minseq_proofs.lemmas import LEMMAS
    work = lambda lemma: (lemma.prove(), lemma.smtlib())
    lemmas = [LEMMAS["edd-exchange"], LEMMAS["batch-exchange"]] * 8
    print(len(said), said[:4] == said[4:], list(pool.map(work, lemmas)) == list(map(work, lemmas)))
"""
    printed = subprocess.check_output([sys.executable, "-c", code], text=True)
    assert printed.split() == ["8", "True", "True"]


def test_the_tactics_take_over_when_the_bare_solver_gives_up(monkeypatch):
    def new_solver(steps, script, context, tactics=False):
        return queries.new_solver(steps if tactics else 1, script, context, tactics)

    monkeypatch.setattr(_lemma, "new_solver", new_solver)
    found = SOUND.prove()
    assert found["a"] ** 2 >= found["b"] ** 2
    with pytest.raises(ProofError, match="is false at"):
        replace(SOUND, crucial=A >= -1).prove()
