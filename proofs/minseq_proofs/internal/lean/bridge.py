"""Calling the compiled definitions of `Spec/` by name. `Main.lean` is the other end."""

import json
from pathlib import Path
from subprocess import PIPE, Popen
from typing import Any, Self

from minseq import Instance


def request(name: str, *arguments: object) -> str:
    """One line for the program. Numbers must be whole."""
    return json.dumps([name, *arguments], default=_encode) + "\n"


def reply(line: str) -> Any:
    """The value in one line from the program. Sequences, sets and pairs come as lists."""
    answer = json.loads(line) if line else {"error": "the program ended"}
    if "error" in answer:
        raise RuntimeError(f"Lean: {answer['error']}")
    return answer["value"]


class Bridge:
    """The running program: `with Bridge(path) as lean: lean("gamma", (1, 3, 2))`."""

    def __init__(self, program: Path) -> None:
        self._process = Popen([program], stdin=PIPE, stdout=PIPE, encoding="utf-8")

    def __call__(self, name: str, *arguments: object) -> Any:
        assert self._process.stdin
        assert self._process.stdout
        print(request(name, *arguments), end="", file=self._process.stdin, flush=True)
        return reply(self._process.stdout.readline())

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._process.kill()
        self._process.communicate()


def _encode(value: object) -> object:
    if isinstance(value, Instance):
        return {"p": value.p, "d": value.d, "w": value.w}
    if isinstance(value, range | set | frozenset):
        return sorted(value)
    raise TypeError(f"Lean takes no {type(value).__name__}")
