"""The tester's judge and its reader of test vectors, for `minseq score`."""

from minseq_properties.tester._trials import judge, parse_answer
from minseq_properties.tester._vectors import read_vectors

__all__ = ["judge", "parse_answer", "read_vectors"]
