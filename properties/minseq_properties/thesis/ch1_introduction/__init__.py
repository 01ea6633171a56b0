"""Chapter 1: the classical rules, and ways to characterize a set of sequences."""

__all__: list[str] = []
