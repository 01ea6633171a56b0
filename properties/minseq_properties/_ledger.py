"""Finding claims: the ledger's, and those in a user's file."""

import pkgutil
import re
import sys
import traceback
from collections import Counter
from collections.abc import Iterable
from difflib import get_close_matches
from functools import cache
from importlib import import_module
from importlib.util import module_from_spec, spec_from_file_location
from itertools import count
from os import PathLike
from pathlib import Path

from minseq import InputError
from minseq_properties.claims import Claim, Theorem, _declared_in

_FILES_LOADED = count()


@cache
def ledger() -> tuple[Claim, ...]:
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
    return tuple(sorted(claims, key=lambda claim: item_order(claim.item)))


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


def select(selectors: Iterable[str]) -> tuple[Claim, ...]:
    """The claims named by ids, items or `.py` files, with their corrections. None means all."""
    chosen: list[Claim] = []
    for selector in dict.fromkeys(selectors):
        for claim in load_claims(selector) if selector.endswith(".py") else _named(selector):
            chosen.append(claim)
            if isinstance(claim, Theorem) and claim.correction:
                chosen.append(claim.correction)
    return tuple(dict.fromkeys(chosen)) or ledger()


def _named(selector: str) -> list[Claim]:
    claims = [claim for claim in ledger() if selector in (claim.id, claim.item)]
    if not claims:
        known = {name for claim in ledger() for name in (claim.id, claim.item)}
        close = get_close_matches(selector.lower().replace(" ", "-"), sorted(known))
        hint = f"did you mean {' or '.join(close)}?" if close else "items look like property-6"
        raise InputError(f"no claim or item is called {selector!r}: {hint}")
    return claims


def _distinct(claims: list[Claim], place: str) -> tuple[Claim, ...]:
    for id, times in Counter(claim.id for claim in claims).items():
        if times > 1:
            raise InputError(f"{place} declares the claim {id!r} {times} times")
    return tuple(claims)
