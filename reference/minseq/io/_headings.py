"""Stage 3: the usual names of each column, and the options that name columns."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache

from minseq.errors import InputError
from minseq.io._units import is_unit, words

MEANINGS = {
    "p": "duration",
    "d": "deadline",
    "due": "due date",
    "w": "weight",
    "r": "release date",
    "p1": "duration on machine 1",
    "p2": "duration on machine 2",
}


def _machine(k: int) -> str:
    return (
        f"p{k}, m{k}, machine {k}, stage {k}, duration {k}, time {k}, processing time {k}, "
        f"processing time m{k}, processing time machine {k}, duration machine {k}"
    )


# Names after a semicolon count only where the file has none from before it.
HEADINGS = {
    "p": "p, pt, duration, dur, processing, processing time, process time, proc time, ptime, "
    "execution time, exec time, run time, burst time, service time, cycle time, durée, Dauer, "
    "duración; time, length",
    "d": "d, deadline, dl, d tilde, d bar, hard deadline, deadline time, date limite, Frist",
    "due": "due, due date, due time, dd",
    "w": "w, weight, wt, tardiness weight, poids, Gewicht, peso",
    "r": "r, release, release date, release time, ready time, arrival, arrival time",
    "p1": _machine(1),
    "p2": _machine(2),
    "name": "name, job name, task name, nom; job, job id, job no, job number, job index; "
    "task, task id, tâche; id, label, order, order id; j, index, no",
    "input_row": "input row",
}
_BRACKETS = re.compile(r"[(\[（].*[)\]）]")
_LONGEST = 100


_KNOWN = {
    "".join(words(name)): (field, rank)
    for field, groups in HEADINGS.items()
    for rank, group in enumerate(groups.split(";"))
    for name in group.split(",")
}


@lru_cache(maxsize=1024)
def recognise(heading: str) -> tuple[str, int] | None:
    """The field that a heading names, and its rank: of two columns, the lower rank is used.

    >>> recognise("Processing Time (hours)"), recognise("d_j"), recognise("note")
    (('p', 0), ('d', 0), None)
    """
    if len(heading) > _LONGEST:
        return None
    for whole in words(heading), words(_BRACKETS.sub(" ", heading)):
        bare = whole[:-1] if whole and is_unit(whole[-1]) else whole
        bare = bare[:-1] if bare[-1:] in (["in"], ["en"]) else bare
        for text in "".join(whole), "".join(bare), "".join(bare).removeprefix("job"):
            # A subscript is dropped from a symbol, and a plural's s from a word.
            singular = re.sub(r"^([pdwr][12]?)[ij]$|(?<=...)s$", r"\1", text)
            if found := _KNOWN.get(text) or _KNOWN.get(singular):
                return found
    return None


def field_of(heading: str) -> str | None:
    found = recognise(heading)
    return found[0] if found else None


def continues(heading: str, word: str) -> bool:
    """Whether, in a header split at spaces, the word belongs to the heading before it."""
    if word.startswith(("(", "[")) or (len(word) > 2 and is_unit(word)):
        return True
    return len(heading + word) > 2 and heading != "#" and "".join(words(heading + word)) in _KNOWN


def given_headings(given: str | Iterable[str] | None, option: str) -> list[str]:
    """The value of --columns or --rows as a header. `_` stands for a column to leave out."""
    if given is None:
        return []
    headings = [str(h).strip() for h in (given.split(",") if isinstance(given, str) else given)]
    fields = [field_of(heading) for heading in headings if heading != "_"]
    if None in fields or len(set(fields)) < len(fields) or not MEANINGS.keys() & fields:
        raise InputError(
            f"{option}={','.join(headings)!r} must list different names from "
            f"{', '.join(MEANINGS)} and name, with _ for one to leave out"
        )
    return headings


def given_uses(given: str | Mapping[str, str] | None) -> dict[str, str]:
    """The value of --use, as the heading of each field. `_` says that the file has none.

    >>> given_uses("weight=cost, net,p=Takt")
    {'w': 'cost, net', 'p': 'Takt'}
    """
    if isinstance(given, Mapping):
        pairs = [(str(key), str(heading)) for key, heading in given.items()]
    else:
        parts = [] if given is None else re.split(r",(?=\s*\w+\s*=)", str(given))
        pairs = [part.partition("=")[::2] for part in parts]
    uses = {field_of(key) or "": heading.strip() for key, heading in pairs}
    if "" in (*uses, *uses.values()) or len(uses) < len(pairs):
        raise InputError(
            f"use={given!r} must give headings to different fields, as in w=cost,p=hours: "
            f"the fields are {', '.join(MEANINGS)} and name"
        )
    return uses
