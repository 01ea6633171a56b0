"""Every feasible or optimal sequence at once, by the minimal ones (section 1.2.2.2)."""

from minseq.characterization._iterative import iterative_method
from minseq.characterization.internal.characterization import Characterization, MinimalSequence
from minseq.characterization.internal.problems import PROBLEMS, characterize

__all__ = ["PROBLEMS", "Characterization", "MinimalSequence", "characterize", "iterative_method"]
