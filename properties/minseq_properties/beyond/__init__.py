"""Our own results, which the thesis does not state."""

__all__: list[str] = []
