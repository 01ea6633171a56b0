"""Chapter 2: the level, its properties and its easy cases."""

__all__: list[str] = []
