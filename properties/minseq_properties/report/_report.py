"""The result of one claim, and of many."""

from dataclasses import asdict, dataclass, field
from os import PathLike
from typing import Any

from minseq.internal.files import write_file
from minseq_properties.report import _html, _text, _vocabulary


@dataclass(kw_only=True, repr=False)
class Report:
    """What one run of a claim found. `problem` says why it did not come out as recorded."""

    id: str
    item: str
    statement: str
    verdict: str
    """holds, refuted, cited or open; error if the claim could not be judged."""
    strength: str | None = None
    cases: int = 0
    """How many cases met the premise, or how many figures were compared: the next three summed."""
    enumerated: int = 0
    sampled: int = 0
    supplied: int = 0
    witness: object = None
    correction: str | None = None
    expected: str
    problem: str | None = None
    severity: str | None = None
    correction_id: str | None = None
    corrects: list[str] = field(default_factory=list)
    """The refuted claims for which this one is what holds instead."""
    smallest: bool = False
    """Whether the witness is the first in an enumeration that runs from small to large."""
    witness_text: str | None = None
    workings: list[str] = field(default_factory=list)
    pictures: list[dict[str, Any]] = field(default_factory=list)
    """What can be drawn of the witness: each has a `label`, an `instance` and a `sequence`."""
    figures: list[str] = field(default_factory=list)
    """A worked example's figures, as computed."""
    scope: str = ""
    """The domain, in words."""
    proof: str | None = None
    lean: list[str] = field(default_factory=list)
    """The full names of the claim's Lean theorems."""
    lean_checked: bool = False
    """Whether Lean checked them in this run."""
    controls: list[dict[str, str | None]] = field(default_factory=list)
    note: str = ""
    code: str = ""
    """The source of the check."""
    chapter: str | None = None

    def as_dict(self) -> dict[str, object]:
        """The report as it appears in `minseq verify --json`."""
        return asdict(self)

    def explain(self, full: bool = False, width: int = 80) -> str:
        """The statement, the verdict and the counterexample. `full` adds all the evidence."""
        return _text.explanation(self, full, width)

    def __repr__(self) -> str:
        return f"<Report {self.id}: {_vocabulary.verdict(self)}>"

    def _repr_html_(self) -> str:
        return _html.fragment(self)


class Reports(tuple[Report, ...]):
    """The reports of one run."""

    @property
    def ok(self) -> bool:
        """Whether every claim came out as recorded."""
        return not any(report.problem for report in self)

    def as_dict(self) -> dict[str, object]:
        """What `minseq verify --json` prints."""
        return {"format_version": 1, "claims": [report.as_dict() for report in self]}

    def explain(self, full: bool = False, width: int = 80) -> str:
        """Each report explained. Past three, those that hold are only listed, unless `full`."""
        return _text.explanations(self, full, width)

    def summary(self, width: int = 80) -> str:
        """The counts by chapter, the false results, and anything unexpected in full."""
        return _text.summary(self, width)

    def write_html(self, path: str | PathLike[str]) -> None:
        """Save one page that loads nothing else. It has pictures if matplotlib is installed."""
        write_file(path, _html.page(self).encode(errors="backslashreplace"))

    def __repr__(self) -> str:
        return f"<Reports: {_vocabulary.totals(self)}>"

    def _repr_html_(self) -> str:
        return _html.overview(self)
