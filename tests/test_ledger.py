from pathlib import Path

from minseq_properties import ledger, verify_all
from minseq_properties.claims import Theorem
from minseq_properties.report._pages import pages

THEOREMS = [claim for claim in ledger() if isinstance(claim, Theorem)]
DOCS = Path(__file__).parents[1] / "docs"


def test_every_claim_comes_out_as_recorded_and_as_documented():
    reports = verify_all()
    assert reports.ok, reports.summary()
    assert all(r.enumerated + r.sampled + r.supplied == r.cases for r in reports)
    assert len(reports.summary().splitlines()) <= 55  # `verify` adds five lines.
    assert max(map(len, reports.summary().splitlines())) <= 80
    for name, page in pages(reports).items():
        assert (DOCS / name).read_text("utf-8") == page, "run make docs"


def test_every_theorem_has_a_control():
    # A refuted statement is the control of its correction, when they share a domain.
    controlled = {c.correction for c in THEOREMS if getattr(c.correction, "domain", 0) == c.domain}
    bare = [c.id for c in THEOREMS if not (c.severity or c.controls or c in controlled)]
    assert bare == []


def test_every_refuted_theorem_has_a_correction_that_holds():
    holding = {claim for claim in ledger() if claim.expected == "holds"}
    assert [c.id for c in THEOREMS if c.severity and c.correction not in holding] == []
