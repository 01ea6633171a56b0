"""Declaring claims. A user's conjecture is written exactly like one of the thesis's.

The first paragraph of a claim's docstring is its statement. The rest is a note for the reader.
"""

import inspect
import sys
from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from textwrap import dedent, shorten
from typing import Any, Generic, Literal, TypeVar

from minseq import InputError
from minseq_properties.domain import Domain

__all__ = [
    "Claim",
    "Example",
    "Figures",
    "Proof",
    "Remark",
    "Theorem",
    "claim",
    "example",
    "remark",
]

_Case = TypeVar("_Case")
_Severity = Literal["slip", "gap", "error"]
_Workings = Callable[[_Case], Mapping[str, object]]

Figures = Mapping[str, tuple[object, object]]
"""A worked example's numbers: label -> (printed, computed)."""


@dataclass(frozen=True)
class Proof:
    """Evidence that reaches past the cases tried.

    `run(deep)` checks it afresh and says in a sentence what was shown, or raises. Any other
    answer is an error, and no proof.
    """

    strength: Literal["proved", "lemma", "all-data"]
    run: Callable[[bool], str]


@dataclass(kw_only=True, eq=False, repr=False)
class Claim:
    """A statement about a thesis item. One that has a `severity` is expected to be refuted."""

    id: str
    item: str
    statement: str
    note: str = ""
    severity: _Severity | None = None
    _origin: str = field(default="", init=False, repr=False)

    @property
    def expected(self) -> str:
        """The verdict on record. A run that computes another one fails."""
        return "refuted" if self.severity else "holds"

    def source(self) -> str:
        """The code that checks the claim, if it has any and Python can find it."""
        try:
            code: Any = getattr(self, "check", None) or getattr(self, "figures", None)
            return dedent(inspect.getsource(code)).rstrip()
        except (OSError, TypeError):
            return ""

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.id}: {shorten(self.statement, 70, placeholder=' …')}>"

    @property
    def _in_ledger(self) -> bool:
        return self._origin.startswith(("minseq_properties.thesis.", "minseq_properties.beyond."))


@dataclass(kw_only=True, eq=False, repr=False)
class Theorem(Claim, Generic[_Case]):
    """A statement about every case of a domain that meets the premise."""

    check: Callable[[_Case], bool]
    domain: Domain[_Case]
    premise: Callable[[_Case], bool] | None = None
    proof: Proof | None = None
    correction: Claim | None = None
    controls: list["Theorem[_Case]"] = field(default_factory=list)
    _workings: _Workings[_Case] | None = field(default=None, init=False)

    def __call__(self, case: _Case) -> bool:
        return self.check(case)

    def control(self, check: Callable[[_Case], bool]) -> Callable[[_Case], bool]:
        """Add a near miss, which the same domain and premise must refute."""
        self._add_control(_read_docstring(check, f"a control of {self.id}")[0], check, self.premise)
        return check

    def workings(self, values: _Workings[_Case]) -> _Workings[_Case]:
        """Give the labelled values to show with a counterexample.

        A tuple that holds each job once is shown as a sequence: timed, and drawn. So give any
        other vector as a list.
        """
        self._workings = values
        return values

    def _add_control(
        self,
        statement: str,
        check: Callable[[_Case], bool],
        premise: Callable[[_Case], bool] | None,
    ) -> None:
        self.controls.append(
            Theorem(
                id=self.id,
                item=self.item,
                statement=statement,
                severity="error",
                check=check,
                domain=self.domain,
                premise=premise,
            )
        )


@dataclass(kw_only=True, eq=False, repr=False)
class Example(Claim):
    """A worked example. `corrected` holds the right value of each figure printed wrongly."""

    figures: Callable[[], Figures]
    corrected: Mapping[str, object]


@dataclass(kw_only=True, eq=False, repr=False)
class Remark(Claim):
    """A statement that cannot be run: a result `cited` from elsewhere, or an `open` question."""

    verdict: Literal["cited", "open"]

    @property
    def expected(self) -> str:
        return self.verdict


def claim(
    id: str,
    *,
    over: Domain[_Case],
    item: str = "beyond",
    premise: Callable[[_Case], bool] | None = None,
    needs_premise: bool = False,
    proof: Proof | None = None,
    severity: _Severity | None = None,
    correction: Claim | None = None,
    statement: str | None = None,
) -> Callable[[Callable[[_Case], bool]], Theorem[_Case]]:
    """Claim that the decorated function is true on each case of `over` that meets `premise`.

    `needs_premise` adds a control: the same statement with its premise dropped. A claim known
    to be false has a `severity`: a slip (a wrong figure or misprint), a gap (a false step in
    the proof of a true result) or an error (a false result). Its `correction` is the claim
    that holds instead. `statement` stands in for the docstring's first paragraph.
    """
    if not isinstance(over, Domain):
        raise InputError(f"claim {id!r}: over={over!r} is not a Domain")
    if severity not in (None, "slip", "gap", "error"):
        raise InputError(f"claim {id!r}: severity={severity!r} is not slip, gap or error")

    def declare(check: Callable[[_Case], bool]) -> Theorem[_Case]:
        written, note = _read_docstring(check, id)
        theorem = Theorem(
            id=id,
            item=item,
            statement=statement or written,
            note=note,
            severity=severity,
            check=check,
            domain=over,
            premise=premise,
            proof=proof,
            correction=correction,
        )
        if needs_premise:
            theorem._add_control("The same, with the premise dropped.", check, None)
        _register(theorem)
        return theorem

    return declare


def example(
    id: str, *, item: str = "beyond", corrected: Mapping[str, object] | None = None
) -> Callable[[Callable[[], Figures]], Example]:
    """Claim that every printed figure equals the computed one.

    Where some are wrong, `corrected` gives their right values by label. The run fails unless
    exactly those figures differ from print, and come out as given.
    """

    def declare(figures: Callable[[], Figures]) -> Example:
        statement, note = _read_docstring(figures, id)
        worked = Example(
            id=id,
            item=item,
            statement=statement,
            note=note,
            severity="slip" if corrected else None,
            figures=figures,
            corrected=corrected or {},
        )
        _register(worked)
        return worked

    return declare


def remark(
    id: str,
    verdict: Literal["cited", "open"],
    statement: str,
    *,
    item: str,
    note: str = "",
    severity: _Severity | None = None,
) -> Remark:
    """Record a statement that cannot be run. A `severity` lists it among the errata."""
    recorded = Remark(
        id=id, item=item, statement=statement, note=note, verdict=verdict, severity=severity
    )
    _register(recorded)
    return recorded


def _declared_in(module: str) -> list[Claim]:
    """The claims that the module of this name has declared, in order."""
    return list(_DECLARED.get(module, ()))


_DECLARED: defaultdict[str, list[Claim]] = defaultdict(list)


def _register(declared: Claim) -> None:
    """File a claim under the module whose top-level code is running."""
    frame = sys._getframe()
    while frame.f_code.co_name != "<module>" and frame.f_back:
        frame = frame.f_back
    declared._origin = frame.f_globals.get("__name__", "")
    _DECLARED[declared._origin].append(declared)


def _read_docstring(function: Callable[..., Any], default: str) -> tuple[str, str]:
    statement, *notes = (inspect.getdoc(function) or default).split("\n\n")
    return " ".join(statement.split()), "\n\n".join(" ".join(note.split()) for note in notes)
