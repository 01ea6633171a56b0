"""A progress bar for long calls in a notebook. Anywhere else it does nothing."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from html import escape
from time import monotonic
from typing import Any

_SECONDS_BETWEEN_UPDATES = 0.5
_SHOWING = ContextVar("showing", default=False)


@contextmanager
def notebook_progress(total: int | None = None) -> Iterator[Callable[..., None]]:
    """Yields `step(label, advance=1)`. A short call shows no bar, nor does one inside another."""
    ipython: Any = sys.modules.get("IPython")
    if _SHOWING.get() or not (ipython and hasattr(ipython.get_ipython(), "kernel")):
        yield lambda label, advance=1: None
        return
    done, shown_at, bar = 0, monotonic(), None

    def step(label: str, advance: int = 1) -> None:
        nonlocal done, shown_at, bar
        done += advance
        if monotonic() - shown_at >= _SECONDS_BETWEEN_UPDATES:
            shown_at = monotonic()
            bar = bar or ipython.display.display({"text/plain": ""}, raw=True, display_id=True)
            extent = f' value="{done}" max="{total}"' if total else ""
            html = f"<progress{extent}></progress> {escape(label)}"
            bar.update({"text/html": html, "text/plain": label}, raw=True)

    token = _SHOWING.set(True)
    try:
        yield step
    finally:
        _SHOWING.reset(token)
        if bar:
            bar.update({"text/plain": ""}, raw=True)
