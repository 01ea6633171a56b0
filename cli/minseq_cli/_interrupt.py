"""What Ctrl-C does.

A solver takes KeyboardInterrupt to mean "return your best so far". A claim or a study must not
mistake that for an answer, so Ctrl-C ends a command unless it asks otherwise.
"""

import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager


class Interrupted(BaseException):
    """Solvers catch KeyboardInterrupt, and Hypothesis catches SystemExit. Neither catches this."""


@contextmanager
def ctrl_c_raises(kind: type[BaseException]) -> Iterator[None]:
    def handler(*_: object) -> None:
        raise kind

    if threading.current_thread() is not threading.main_thread():
        yield
        return
    previous = signal.signal(signal.SIGINT, handler)
    try:
        with _repeated_if_dropped():
            yield
    finally:
        signal.signal(signal.SIGINT, previous)


@contextmanager
def _repeated_if_dropped() -> Iterator[None]:
    """Python drops what a finalizer or a callback of the garbage collector raises.

    Z3 and Hypothesis run many. A Ctrl-C that falls in one is sent again, once it has returned.
    """
    previous = sys.unraisablehook
    timers: list[threading.Timer] = []

    def hook(dropped: "sys.UnraisableHookArgs") -> None:
        if issubclass(dropped.exc_type, Interrupted | KeyboardInterrupt):
            timers.append(threading.Timer(0.1, signal.raise_signal, [signal.SIGINT]))
            timers[-1].start()
        else:
            previous(dropped)

    sys.unraisablehook = hook
    try:
        yield
    finally:
        sys.unraisablehook = previous
        for timer in timers:
            timer.cancel()


@contextmanager
def signals_unwind() -> Iterator[None]:
    """A tested solver runs in a session of its own, which signals to ours do not reach.

    Turning them into KeyboardInterrupt lets the tester stop it.
    """
    main = threading.current_thread() is threading.main_thread()
    numbers = [getattr(signal, name, None) for name in ("SIGINT", "SIGTERM", "SIGHUP") if main]
    heeded = [n for n in numbers if n and signal.getsignal(n) != signal.SIG_IGN]
    previous = {n: signal.signal(n, signal.default_int_handler) for n in heeded}
    try:
        yield
    except KeyboardInterrupt:
        raise Interrupted from None
    finally:
        for number, handler in previous.items():
            signal.signal(number, handler)
