"""Two standard ways to climb a smooth concave function. SciPy would take longer to load."""

from collections.abc import Callable

import numpy as np

from minseq.exact._fast.bitsets import Numbers


class Adam:
    """Kingma and Ba's method, with short memories and no correction for their start."""

    def __init__(self, like: Numbers) -> None:
        self.momentum, self._square = np.zeros_like(like), np.zeros_like(like)

    def direction(self, slope: Numbers) -> Numbers:
        """Where to go next: about 1 in each coordinate whose slope keeps its sign."""
        slope = slope + 1e-9  # Averages that decay to subnormal numbers are very slow.
        self.momentum += 0.15 * (slope - self.momentum)
        self._square += 0.1 * (slope * slope - self._square)
        return np.asarray(self.momentum / (np.sqrt(self._square) + 0.03))


class Lbfgs:
    """The limited-memory BFGS method. The curvature that it learns carries over between climbs."""

    def __init__(self) -> None:
        self._history: list[tuple[Numbers, Numbers]] = []

    def climb(
        self, f: Callable[[Numbers], tuple[float, Numbers]], x: Numbers, stride: float, rounds: int
    ) -> tuple[Numbers, float]:
        """A higher point of f, which returns a value and a slope, and the value there."""
        value, slope = f(x)
        for _ in range(rounds):
            if np.abs(slope).max(initial=0) < 1e-3:
                break
            step = self._step(slope, stride)
            for _ in range(8):
                new_value, new_slope = f(x + step)
                if new_value > value:
                    break
                step *= 0.3
            else:
                break
            if step @ (slope - new_slope) > 1e-12:
                self._history = [*self._history[-29:], (step, slope - new_slope)]
            x, value, slope = x + step, new_value, new_slope
        return x, value

    def sharpen(self, factor: float) -> None:
        """Expect this many times the curvature from now on."""
        self._history = [(s / factor, y) for s, y in self._history]

    def _step(self, slope: Numbers, stride: float) -> Numbers:
        step, shares = slope.copy(), []
        for s, y in reversed(self._history):
            shares.append(s @ step / (s @ y))
            step -= shares[-1] * y
        for s, y in self._history[-1:]:
            stride = s @ y / (y @ y)
        step *= stride
        for s, y in self._history:
            step += s * (shares.pop() - y @ step / (s @ y))
        return step
