"""Evidence that can be checked: certified optima, identities, lemmas, shapes and reductions."""

from minseq_proofs._certify import Certificate, certify

__all__ = ["Certificate", "certify"]
