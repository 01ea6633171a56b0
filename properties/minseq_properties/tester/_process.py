"""Running someone's program once, and leaving nothing behind.

Its input is a file, so a program that ignores it blocks nothing. Its outputs are pipes, since a
file would be emptied by each `>/dev/stdout`. A child may hold a pipe open for ever, so we mark the
end of the output ourselves.
"""

import codecs
import os
import shutil
import signal
import subprocess
import sys
from collections.abc import Generator, Sequence
from contextlib import suppress
from queue import Empty, SimpleQueue
from tempfile import TemporaryFile
from threading import Thread
from time import monotonic
from uuid import uuid4

import psutil

from minseq import InputError
from minseq_properties.tester._trials import Trouble

_POLL_SECONDS = 0.1
_SPARE_OUTPUT = 10**6
_MOST_ERROR_OUTPUT = 100 * 10**6
_ERROR_TAIL = 600
_NOT_FOUND = 127
_END = uuid4().hex.encode()

_Events = SimpleQueue[bytes | Trouble | None]
"""Lines of stdout, a flood, or None once the program has ended and all its output is read."""


def run(
    command: Sequence[str], text: str, timeout: float, answers: int = 1
) -> Generator[str | Trouble, None, None]:
    """Feed `text` to the command. Yield each line that is not blank, then any trouble.

    Each of the first `answers` - 1 lines restarts the clock. Closing the generator stops the run.
    """
    events: _Events = SimpleQueue()
    output = _Pipe("stdout", _SPARE_OUTPUT + 10 * len(text), events)
    errors = _Pipe("stderr", _MOST_ERROR_OUTPUT, events)
    try:
        process = _start(command, text, output.entry, errors.entry)
    except BaseException:
        output.close()
        errors.close()
        raise

    def watch() -> None:
        process.wait()
        _kill(process)
        output.close()
        errors.close()
        events.put(None)

    watcher = Thread(target=watch, daemon=True)
    try:
        watcher.start()
        deadline, pending, decoder = monotonic() + timeout, "", None
        while True:
            # Lines that wait in the queue are not late: the caller takes its time over each.
            if events.empty() and monotonic() > deadline and process.returncode is None:
                yield Trouble("timeout", f"it did not finish within {timeout:g} s")
                return
            try:
                event = events.get(timeout=min(_POLL_SECONDS, max(deadline - monotonic(), 0.001)))
            except Empty:
                continue
            if event is None:
                break
            if isinstance(event, Trouble):
                yield event
                return
            decoder = decoder or _decoder(event)
            *lines, pending = (pending + decoder.decode(event)).split("\n")
            for line in filter(str.strip, lines):
                yield line
                if (answers := answers - 1) > 0:
                    deadline = monotonic() + timeout
        if process.returncode == _NOT_FOUND and (cause := _windows_line_ends(command[0])):
            raise InputError(f"command={command[0]!r} cannot be run: {cause}")
        if process.returncode:
            tail = errors.held[-_ERROR_TAIL:].decode(errors="replace").strip()
            ending = f", and its stderr ends:\n{tail}" if tail else ""
            yield Trouble("crashed", _describe_exit(process.returncode) + ending)
        elif decoder and (last := pending + decoder.decode(b"", final=True)).strip():
            yield last
    finally:
        if process.returncode is None:
            _kill(process)
        if watcher.is_alive():
            watcher.join()


class _Pipe:
    """One output of the program, read on a thread. `held` is what was not passed on."""

    def __init__(self, name: str, limit: int, events: _Events) -> None:
        self._name, self._limit, self._events, self.held = name, limit, events, b""
        self._exit, self.entry = os.pipe()
        self._reader = Thread(target=self._read, daemon=True)
        self._reader.start()

    def close(self) -> None:
        with suppress(OSError):  # The reader has left after a flood.
            os.write(self.entry, _END)
        os.close(self.entry)
        self._reader.join()

    def _read(self) -> None:
        with open(self._exit, "rb", buffering=0) as stream:
            size, ended = 0, b""
            while not ended and (chunk := stream.read(2**16)):
                self.held, ended, _ = (self.held + chunk).partition(_END)
                size += len(chunk) - len(ended)
                if size > self._limit:
                    message = f"it wrote more than {self._limit:,} bytes to {self._name}"
                    self._events.put(Trouble("malformed", message))
                    return
                if self._name == "stderr":
                    self.held = self.held[-_ERROR_TAIL - len(_END) :]
                elif passed := len(self.held) if ended else self.held.rfind(b"\n") + 1:
                    self._events.put(self.held[:passed])
                    self.held = self.held[passed:]


def _decoder(start: bytes) -> codecs.IncrementalDecoder:
    wide = start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return codecs.getincrementaldecoder("utf-16" if wide else "utf-8-sig")("replace")


def _start(command: Sequence[str], text: str, stdout: int, stderr: int) -> subprocess.Popen[bytes]:
    with TemporaryFile(prefix="minseq-") as stdin:
        stdin.write(text.encode())
        stdin.seek(0)
        try:
            return subprocess.Popen(
                command, stdin=stdin, stdout=stdout, stderr=stderr, start_new_session=True
            )
        except OSError as error:
            name = command[0]
            cause = _why_not_found(name) if isinstance(error, FileNotFoundError) else None
            raise InputError(f"command={name!r} cannot be run: {cause or error.strerror}") from None


def _why_not_found(name: str) -> str | None:
    if line := _first_line(name):
        missing = f"its first line, {line.strip()!r}, names a program that is not there"
        return _windows_line_ends(name) or missing
    if " " in name:
        return "there is no such file; give the program and its arguments as separate words"
    if name in os.listdir():
        return f"it is not on the PATH; write ./{name} for a program in this directory"
    return None


def _windows_line_ends(name: str) -> str | None:
    if _first_line(name).endswith("\r\n"):
        return "the script has Windows line ends (CRLF); save it with Unix ones (LF)"
    return None


def _first_line(name: str) -> str:
    """The #! line of a script, or nothing."""
    with suppress(OSError), open(shutil.which(name) or "", "rb") as script:
        if (line := script.readline(1000)).startswith(b"#!"):
            return line.decode(errors="replace")
    return ""


def _kill(process: subprocess.Popen[bytes]) -> None:
    """Kill the program, its descendants, and whatever else is in the session that it leads.

    Its process group is not enough: coreutils `timeout`, for one, starts another.
    """
    killed: set[int] = set()
    while found := _started_by(process) - killed:
        for pid in found:
            with suppress(psutil.Error):
                psutil.Process(pid).kill()
        killed |= found


def _started_by(process: subprocess.Popen[bytes]) -> set[int]:
    found = set()
    if process.returncode is None:
        found.add(process.pid)
        with suppress(psutil.Error):
            found.update(child.pid for child in psutil.Process(process.pid).children(True))
    if sys.platform != "win32":
        for pid in psutil.pids():
            with suppress(OSError):
                if os.getsid(pid) == process.pid:
                    found.add(pid)
    return found


def _describe_exit(code: int) -> str:
    with suppress(ValueError):
        return f"it was killed by {signal.Signals(-code).name}"
    return f"it exited with code {code}"
