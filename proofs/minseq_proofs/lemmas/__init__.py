"""The key steps of the proofs, as statements that Z3 proves for all integers.

Each speaks of a few jobs in a sequence of any length.
"""

from collections.abc import Mapping
from types import MappingProxyType

from minseq_proofs.lemmas import _counts, _exchanges, _structure
from minseq_proofs.lemmas._lemma import Lemma

__all__ = ["LEMMAS", "Lemma"]

LEMMAS: Mapping[str, Lemma] = MappingProxyType(
    {lemma.name: lemma for lemma in (*_exchanges.LEMMAS, *_structure.LEMMAS, *_counts.LEMMAS)}
)
"""Every lemma, by name."""
