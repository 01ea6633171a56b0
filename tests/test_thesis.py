"""Rules that every claim of the ledger keeps: its place, its scope, its controls, its workings."""

import re
from itertools import chain

import pytest

from minseq import Instance
from minseq_properties import Domain, ledger
from minseq_properties.claims import Theorem

THEOREMS = [claim for claim in ledger() if isinstance(claim, Theorem)]
# The last item of each kind in chapters 1, 2 and 3.
LAST = {
    "algorithm": (5, 13, 19),
    "corollary": (0, 1, 1),
    "example": (5, 21, 28),
    "property": (2, 9, 9),
    "proposition": (2, 6, 6),
}


def package_of(item):
    if item == "beyond":
        return "beyond."
    kind, number = re.match(r"(\w+)-(\d+)", item).groups()
    chapter = 1 + sum(int(number) > last for last in LAST[kind]) if kind in LAST else int(number)
    return "thesis.appendix." if chapter == 6 else f"thesis.ch{chapter}_"


def test_each_claim_is_in_the_chapter_of_its_item():
    astray = [c.id for c in ledger() if f".{package_of(c.item)}" not in c._origin]
    assert astray == ["repaired-reduction-is-sound"]  # Our proof of Proposition 8.


def test_a_file_name_gives_the_numbered_results_that_it_checks():
    for claim in ledger():
        kind, _, number = claim.item.partition("-")
        if kind in LAST and kind != "example" and ".thesis." in claim._origin:
            named = re.search(rf"{kind[:6]}[a-z]*((?:_\d+|_to)+)", claim._origin)
            assert named, claim.id
            numbers = [int(k) for k in re.findall(r"\d+", named[1])]
            assert numbers[0] <= int(number) <= numbers[-1], claim.id


def is_empty(domain, deep=False):
    ranges = re.findall(r"(\d+)(?: ≤ \w+ ≤ |\.\.)(\d+)", domain.describe(deep))
    nothing = domain.cases is not None and not any(True for _ in domain.enumerate(deep))
    return nothing or any(int(low) > int(high) for low, high in ranges)


def test_no_scope_is_empty():
    assert is_empty(Domain("4 ≤ n ≤ {n}", lambda n: [n], size=2))
    assert is_empty(Domain("n ≤ {n}", lambda n: []))
    assert [c.id for c in THEOREMS if is_empty(c.domain) or is_empty(c.domain, deep=True)] == []


def size(case):
    """The number of jobs, or else the largest count in the case. Jobs with no work count as 0."""
    if isinstance(case, int):
        return case
    instance = getattr(case, "instance", case)
    if isinstance(instance, Instance):
        return instance.n if instance.total else 0
    if hasattr(case, "_fields"):
        parts = [part for name, part in case._asdict().items() if name not in ("seed", "horizon")]
        vectors = [part for part in parts if not isinstance(part, int | str)]
        return max(map(size, vectors or [part for part in parts if isinstance(part, int)]))
    return getattr(case, "m", None) or (len(case) if hasattr(case, "__len__") else 0)


@pytest.mark.parametrize("theorem", [c for c in THEOREMS if c.controls], ids=lambda c: c.id)
def test_a_control_survives_the_degenerate_cases(theorem):
    # A control that fails at one job would fail even if the check were wrong for every real case.
    for control in theorem.controls:
        cases = chain(control.domain.enumerate(), control.domain.supplied)
        tried = (case for case in cases if not control.premise or control.premise(case))
        witness = next((case for case in tried if not control.check(case)), None)
        assert witness is None or size(witness) >= 2, f"{control.statement} fails on {witness}"


def test_every_refuted_theorem_gives_its_workings():
    assert [c.id for c in THEOREMS if c.severity and not c._workings] == []
