"""The claims of the thesis: one subpackage per chapter. Reach them by id, through `ledger()`."""

__all__: list[str] = []
