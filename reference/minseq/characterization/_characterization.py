from minseq.characterization.internal.characterization import conjunction, disjuncts

__all__ = ["conjunction", "disjuncts"]
