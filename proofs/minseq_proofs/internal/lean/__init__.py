"""Building, auditing and running the Lean project in `minseq_proofs/lean`."""
