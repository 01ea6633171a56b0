"""Building, auditing and running the Lean project in `minseq_proofs/lean`."""

from minseq_proofs.internal.lean.audit import Audit, audit
from minseq_proofs.internal.lean.sources import statements

__all__ = ["Audit", "audit", "statements"]
