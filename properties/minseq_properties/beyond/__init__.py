"""Beyond the thesis: our own results."""

__all__: list[str] = []
