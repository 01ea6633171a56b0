"""A limit on work. It counts steps, not seconds, so an answer is the same on every machine."""

from minseq.errors import LimitError


class Meter:
    """The steps that one question may still take."""

    def __init__(self, effort: int, task: str) -> None:
        self._effort, self._task = effort, task
        self.refill()

    def refill(self) -> None:
        self._left = self._effort

    def spend(self, steps: int) -> None:
        self._left -= steps
        if self._left < 0:
            raise LimitError(f"{self._task} takes more than effort={self._effort} steps")
