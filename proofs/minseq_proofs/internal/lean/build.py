"""Building the Lean project in a cache, since the installed package may be read-only."""

import os
import re
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from hashlib import sha256
from pathlib import Path
from subprocess import DEVNULL, PIPE, STDOUT, Popen

from minseq import MinseqError
from minseq_proofs.internal.lean.sources import files
from minseq_proofs.internal.lean.toolchain import toolchain

Progress = Callable[[str], None]
"""Told in a few words what the build is doing."""

_BUILDS_KEPT = 3
_LINES_SHOWN = 40


class BuildError(MinseqError):
    """Lean did not accept the project."""


@contextmanager
def built(progress: Progress) -> Iterator[Path]:
    """A folder in which the project has just built with no warning, and so with no `sorry`.

    It is named for the sources' content. Other processes wait until the block ends.
    """
    from filelock import FileLock
    from platformdirs import user_cache_path

    toolchain()
    sources = files()
    cache = Path(os.environ.get("MINSEQ_CACHE") or user_cache_path("minseq")).absolute() / "lean"
    folder = cache / sha256(repr(sources).encode()).hexdigest()[:16]
    cache.mkdir(parents=True, exist_ok=True)
    progress("waiting for Lean's cache")
    with FileLock(cache / "lock"):
        if not folder.exists():
            _start(folder)
        for name, content in sources.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content)
        os.utime(folder)
        lake(folder, ["build", "--wfail", "--no-ansi"], progress)
        yield folder


def _start(folder: Path) -> None:
    """Begin from the latest build, of which Lake keeps what still matches, and drop old ones."""
    earlier = sorted(folder.parent.glob("[0-9a-f]" * 16), key=os.path.getmtime, reverse=True)
    folder.mkdir()
    if earlier and (earlier[0] / ".lake").exists():
        shutil.copytree(earlier[0] / ".lake", folder / "copying")
        (folder / "copying").rename(folder / ".lake")
    for old in earlier[_BUILDS_KEPT - 1 :]:
        shutil.rmtree(old, ignore_errors=True)


def lake(folder: Path, arguments: list[str], progress: Progress) -> str:
    """Run Lake, and return what it printed besides its steps. Raises BuildError if it fails."""
    tools = toolchain()
    environment = {k: v for k, v in os.environ.items() if not k.startswith(("LEAN_", "LAKE_"))}
    environment["PATH"] = os.pathsep.join([str(tools), *os.get_exec_path()])
    printed = []
    with Popen(
        [tools / "lake", *arguments],
        cwd=folder,
        env=environment,
        stdin=DEVNULL,
        stdout=PIPE,
        stderr=STDOUT,
        encoding="utf-8",
        errors="replace",
    ) as process:
        try:
            for line in process.stdout or ():
                if step := re.match(r"✔ \[(\d+/\d+)\] \w+ (\S+)", line):
                    progress(f"Lean {step[1]}: {step[2]}")
                elif not line.startswith("trace: "):
                    printed.append(line)
        except BaseException:
            _kill(process.pid)
            raise
    if process.returncode:
        raise BuildError("".join(["Lean rejects the project:\n", *printed[:_LINES_SHOWN]]).rstrip())
    return "".join(printed)


def program(folder: Path) -> Path:
    """The compiled `Main.lean` of a built project."""
    return folder / ".lake" / "build" / "bin" / ("bridge.exe" if os.name == "nt" else "bridge")


def _kill(pid: int) -> None:
    import psutil

    with suppress(psutil.Error):
        parent = psutil.Process(pid)
        for process in parent, *parent.children(recursive=True):
            with suppress(psutil.Error):
                process.kill()
