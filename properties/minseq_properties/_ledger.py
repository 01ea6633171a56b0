"""Finding claims: the ledger's, and those in a user's file."""

import pkgutil
import re
import sys
import traceback
from collections import Counter
from collections.abc import Iterable
from functools import cache
from importlib import import_module
from importlib.util import module_from_spec, spec_from_file_location
from itertools import count
from os import PathLike, fspath
from pathlib import Path
from typing import Any

from minseq import InputError
from minseq_properties._names import hint, mentioning, misspelt, named
from minseq_properties.claims import Claim, Theorem, _declared_in

_FILES_LOADED = count()


class _UnknownClaim(InputError, KeyError):
    __str__ = Exception.__str__


class Ledger(tuple[Claim, ...]):
    """A tuple of claims that can also be indexed by id.

    >>> ledger()["fewest-batches"].item
    'property-7'
    """

    def __getitem__(self, key: Any) -> Any:
        if not isinstance(key, str):
            return super().__getitem__(key)
        for claim in self:
            if claim.id == key:
                return claim
        raise _UnknownClaim(f"no claim has the id {key!r}: {hint(self, key)}")

    def __contains__(self, key: object) -> bool:
        return any(key is claim or key == claim.id for claim in self)

    def __repr__(self) -> str:
        more = [f"… and {len(self) - 10} more"] * (len(self) > 10)
        return "(" + ",\n ".join([*map(repr, self[:10]), *more]) + ")"


@cache
def ledger() -> Ledger:
    """Every claim about the thesis, and our own, ordered by item."""
    folder = Path(__file__).parent
    names = [
        module.name
        for part in ("thesis", "beyond")
        for module in pkgutil.walk_packages([str(folder / part)], f"{__package__}.{part}.")
    ]
    for name in names:
        import_module(name)
    claims = _distinct([claim for name in names for claim in _declared_in(name)], "the ledger")
    return Ledger(sorted(claims, key=lambda claim: item_order(claim.item)))


def item_order(item: str) -> tuple[bool, str, list[int]]:
    """By kind, then by number, with our own results last."""
    return item == "beyond", item.split("-")[0], [int(k) for k in re.findall(r"\d+", item)]


def load_claims(path: str | PathLike[str]) -> tuple[Claim, ...]:
    """Run a Python file, and return the claims that it declares."""
    path, name = Path(path), f"_minseq_claims_{next(_FILES_LOADED)}"
    spec = spec_from_file_location(name, path)
    if not path.is_file() or spec is None:
        raise InputError(f"{path}: no such Python file")
    module = sys.modules[name] = module_from_spec(spec)
    # As under `python FILE`: its neighbours can be imported, and it leaves no bytecode.
    sys.path.insert(0, str(path.resolve().parent))
    try:
        exec(compile(path.read_bytes(), path, "exec"), vars(module))
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [f", line {frame.lineno}" for frame in frames if frame.filename == str(path)]
        place = "".join(lines[-1:])
        raise InputError(f"{path}{place}: {type(error).__name__}: {error}") from error
    if not _declared_in(name):
        raise InputError(f"{path} declares no claim: decorate a function with @claim")
    return _distinct(_declared_in(name), str(path))


def select(selection: Iterable[Claim | str | PathLike[str]]) -> Ledger:
    """The claims named by ids, items or `.py` files, with their corrections. None means all."""
    chosen: list[Claim] = []
    for selector in dict.fromkeys(selection):
        for claim in [selector] if isinstance(selector, Claim) else _selected(fspath(selector)):
            chosen.append(claim)
            if isinstance(claim, Theorem) and claim.correction:
                chosen.append(claim.correction)
    return Ledger(dict.fromkeys(chosen)) or ledger()


def _selected(name: str) -> Iterable[Claim]:
    claims = load_claims(name) if name.endswith(".py") else named(ledger(), name)
    if not claims:
        raise InputError(f"no claim or item is called {name!r}: {hint(ledger(), name)}")
    return claims


def find(words: str) -> Ledger:
    """The claims that a reader of the thesis may mean by an id, an item, some words or a typo.

    >>> {claim.item for claim in find("Proposition 8")}, find("fewest-bacthes")[0].id
    ({'proposition-8'}, 'fewest-batches')
    """
    return Ledger(
        named(ledger(), words) or mentioning(ledger(), words) or misspelt(ledger(), words)
    )


def chapter(claim: Claim) -> str | None:
    """The title of the subpackage that declares a claim of the ledger."""
    if not claim._in_ledger:
        return None
    package = ".".join(claim._origin.split(".")[: 3 if ".thesis." in claim._origin else 2])
    return (sys.modules[package].__doc__ or package).partition("\n")[0].rstrip(".")


def corrected_by(claim: Claim) -> list[str]:
    """The ids of the refuted claims that name this one as their correction."""
    others = ledger() if claim._in_ledger else _declared_in(claim._origin)
    return [other.id for other in others if getattr(other, "correction", None) is claim]


def _distinct(claims: list[Claim], place: str) -> tuple[Claim, ...]:
    for id, times in Counter(claim.id for claim in claims).items():
        if times > 1:
            raise InputError(f"{place} declares the claim {id!r} {times} times")
    return tuple(claims)
