"""Chapter 6: the proof that GR is optimal."""

__all__: list[str] = []
