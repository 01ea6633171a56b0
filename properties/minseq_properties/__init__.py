"""Claims and their domains, the ledger of the thesis, and the solver tester."""

from minseq_properties._ledger import find, ledger, load_claims, select
from minseq_properties.claims import Claim, Figures, Proof, claim, example, remark
from minseq_properties.domain import Domain
from minseq_properties.engine import verify, verify_all
from minseq_properties.report import Report, Reports

__all__ = [
    "Claim",
    "Domain",
    "Figures",
    "Proof",
    "Report",
    "Reports",
    "claim",
    "example",
    "find",
    "ledger",
    "load_claims",
    "remark",
    "select",
    "verify",
    "verify_all",
]
