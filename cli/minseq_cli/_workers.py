"""Running tasks in this process, in several, or on a Dask cluster, through `concurrent.futures`.

Ctrl-C ends the command with code 130. No task sees it as KeyboardInterrupt, which a solver would
take to mean "return your best so far".
"""

from __future__ import annotations

import gc
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future, as_completed
from contextlib import contextmanager, redirect_stdout
from typing import TYPE_CHECKING, Annotated, Any, TypeVar

import typer

from minseq import InputError, LimitError
from minseq.internal.extras import require_extra
from minseq_cli._output import say

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

WorkersOption = Annotated[
    int, typer.Option(min=1, max=1024, metavar="N", help="Share the work among N processes.")
]
SchedulerOption = Annotated[
    str | None,
    typer.Option(metavar="ADDRESS", help="Share the work among a Dask scheduler's workers."),
]

_Task = TypeVar("_Task")
_Answer = TypeVar("_Answer")

_WINDOWS_WORKERS = 61  # The most that ProcessPoolExecutor takes there.
_ONE_TASK = threading.Lock()


@contextmanager
def executor(workers: int, scheduler: str | None) -> Iterator[Executor]:
    """This process for one worker, a process each for more, or the cluster at `scheduler`."""
    if scheduler is not None and workers > 1:
        raise InputError("give --workers or --scheduler, not both: a cluster has its own workers")
    if scheduler is None and workers == 1:
        yield _InProcess()
        return
    with _processes(workers) if scheduler is None else _cluster(scheduler) as pool:
        yield pool


def completed(
    pool: Executor, function: Callable[[_Task], _Answer], tasks: Iterable[_Task]
) -> Iterator[tuple[_Task, _Answer]]:
    """Each task with its answer, as soon as that is known."""
    waiting = {}
    for task in tasks:
        future = pool.submit(_alone, function, task)
        if future.done():
            yield task, future.result()
        else:
            waiting[future] = task
    for future in as_completed(waiting):
        yield waiting[future], future.result()


def _alone(function: Callable[[_Task], _Answer], task: _Task) -> _Answer:
    # A Dask worker may have several threads, but Z3 and the CPU clock belong to the process.
    with _ONE_TASK, redirect_stdout(sys.stderr):
        return function(task)


class _InProcess(Executor):
    def submit(self, fn: Callable[..., _Answer], /, *args: Any, **kwargs: Any) -> Future[_Answer]:
        future: Future[_Answer] = Future()
        try:
            future.set_result(fn(*args, **kwargs))
        except Exception as error:
            future.set_exception(error)
        return future


@contextmanager
def _processes(workers: int) -> Iterator[Executor]:
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import get_context

    spawn = get_context("spawn")
    workers = min(workers, _WINDOWS_WORKERS) if sys.platform == "win32" else workers
    lifeline, held = spawn.Pipe(duplex=False)
    with lifeline, held, ProcessPoolExecutor(workers, spawn, _start_worker, (lifeline,)) as pool:
        try:
            yield pool
        except BaseException as error:
            held.close()
            if isinstance(error, BrokenExecutor):
                raise LimitError(
                    "a worker died, perhaps out of memory: use fewer workers"
                ) from None
            raise


def _start_worker(lifeline: Connection) -> None:
    """Leave Ctrl-C to the command, and end at once when it lets go of the pipe or is killed."""

    def watch() -> None:
        try:
            lifeline.poll(None)
        finally:
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()
    gc.set_threshold(100_000)  # The tasks keep many objects, and make few cycles.


@contextmanager
def _cluster(address: str) -> Iterator[Executor]:
    require_extra("cluster")
    import logging
    from importlib.metadata import version

    import distributed

    dask: Any = distributed  # Most of it has no annotations.
    # It logs a traceback for each failure that gets a message below.
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
    if not address.strip():  # Dask would start a cluster of its own.
        raise InputError(f"scheduler={address!r} is not an address such as tcp://HOST:8786")
    try:
        client = dask.Client(address, set_as_default=False)
    except (OSError, RuntimeError, ValueError) as error:
        raise InputError(f"no Dask scheduler answers at scheduler={address!r}: {error}") from None
    with client:  # Closing it cancels the tasks that have not started.
        versions = client.run(version, "minseq", on_error="return")
        if not versions:
            say(f"The scheduler at {address} has no worker yet. Waiting for one.")
        for worker, found in versions.items():
            if found != version("minseq"):
                raise InputError(
                    f"install minseq {version('minseq')} on {worker}, which has {found}"
                )
        try:
            yield client.get_executor(pure=False)
        except dask.KilledWorker:
            raise LimitError(
                "a task killed its workers, perhaps by using up their memory"
            ) from None
        except CancelledError:
            raise InputError(f"lost the Dask scheduler at scheduler={address!r}") from None
