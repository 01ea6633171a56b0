"""Chapter 4: the objectives on positions, Σw_jP_j and ΣjP_j."""

__all__: list[str] = []
