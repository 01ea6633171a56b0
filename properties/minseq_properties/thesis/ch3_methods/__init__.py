"""Chapter 3: exact and heuristic methods for the level."""

__all__: list[str] = []
