from minseq_proofs.internal.algebra import Identity, Term, total

__all__ = ["Identity", "Term", "total"]
