"""Stage 3: which column holds which field, and the doubts that stop a column from being used."""

import re
import shlex
from collections.abc import Sequence

from minseq.errors import InputError
from minseq.io._grid import Column, Hints
from minseq.io._headings import HEADINGS, MEANINGS, field_of, recognise
from minseq.io._numbers import Uncomputed, is_number
from minseq.io._report import listing, quoted
from minseq.io._units import is_unit, same_unit, unit_of, words


class Roles:
    """`claims` holds, for each field, the indices of the columns with the best claim to it."""

    def __init__(self, source: str, columns: Sequence[Column], hints: Hints) -> None:
        self.source, self.columns, self.hints = source, list(columns), hints
        chosen = {field: self._find(x) for field, x in hints.use.items() if x != "_"}
        if len(set(chosen.values())) < len(chosen):
            raise InputError(f"{source}: --use gives one column to two fields")
        names = hints.columns or hints.rows or [column.heading for column in columns]
        known = {
            k: x for k, x in enumerate(map(recognise, names)) if x and k not in chosen.values()
        }
        self.claims: dict[str, list[int]] = {}
        for field in "name", *HEADINGS:
            best = min((x for x in known.values() if x[0] == field), default=None)
            if field in chosen:
                self.claims[field] = [chosen[field]]
            elif best and field not in hints.use:
                self.claims[field] = [k for k in known if known[k] == best]

    def _find(self, wanted: str) -> int:
        """The column with this heading or, failing that, this number."""
        labels = [column.label for column in self.columns]
        found = [k for k, label in enumerate(labels) if label == wanted]
        found = found or [k for k, label in enumerate(labels) if words(label) == words(wanted)]
        found = found or [k for k in range(len(labels)) if wanted == str(k + 1)]
        if len(found) != 1:
            raise InputError(
                f"{self.source} has {len(found) or 'no'} columns headed {quoted(wanted)} among "
                f"{_labels(self.columns)}: give --use a heading, or a column's number from 1"
            )
        return found[0]

    def first(self, field: str) -> Column | None:
        return self.columns[self.claims[field][0]] if field in self.claims else None

    @property
    def durations(self) -> Column | None:
        return self.first("p") or self.first("p1")

    @property
    def unused(self) -> list[Column]:
        """The columns, other than empty margins, that hold no field."""
        used = {claims[0] for claims in self.claims.values()}
        return [
            c for k, c in enumerate(self.columns) if k not in used and (c.heading or any(c.cells))
        ]

    @property
    def spare(self) -> list[Column]:
        """The unused columns that might be a field: numbers that neither name nor count jobs."""

        def may_be_field(column: Column) -> bool:
            cells = [cell for cell in column.cells[:1000] if cell]
            counts = any(cells == [str(k + a) for k in range(len(cells))] for a in (0, 1))
            if field_of(column.heading) == "name" or (counts and column is self.columns[0]):
                return False
            return 2 * sum(is_number(c) or isinstance(c, Uncomputed) for c in cells) > len(cells)

        named = self.hints.columns or self.hints.rows
        return [] if named else list(filter(may_be_field, self.unused))

    def column(self, field: str) -> Column:
        """The field's column, unless there is reason to doubt it."""
        found = [self.columns[k] for k in self.claims.get(field, [])]
        if not found:
            raise self.missing(field)
        if len(found) > 1:
            raise InputError(
                f"{self.source}: both {quoted(found[0].label)} and {quoted(found[1].label)} could "
                f"be the {MEANINGS.get(field, field)}: choose one, as with "
                f"--use {field}={self.claims[field][0] + 1} for column {self.claims[field][0] + 1}"
            )
        if field in ("p1", "p2") and not self.hints.use.keys() & {"p1", "p2"}:
            self._check_machines()
        if field == "p" and field not in self.hints.use:
            self._check_length(found[0])
        if field not in ("w", "input_row") and not self.hints.as_written:
            self._check_unit(field, found[0])
        return found[0]

    def missing(self, field: str) -> InputError:
        advice = f"head one {field!r}"
        if spare := self.spare:
            advice = f"the numbers in {_labels(spare)} went unused: choose with "
            advice += f"{_flag(field, spare[0])} ({field}=_ says that there is none)"
        return InputError(
            f"{self.source} has no {MEANINGS[field]} column among {_labels(self.columns)}: "
            f"{advice}, or name all in order with --columns or --rows"
        )

    def _check_machines(self) -> None:
        """A heading that differs from that of machine 1 by its number alone is another machine."""
        others = [c for c in self.spare if field_of(re.sub(r"\d+", "1", c.heading)) == "p1"]
        if others:
            raise InputError(
                f"{self.source} has more than two machines, and {_labels(others)} would be left "
                "out: choose two with --use p1=HEADING,p2=HEADING, or name all in order with "
                "--columns or --rows"
            )

    def _check_length(self, column: Column) -> None:
        """A "length" may be a job's, in hours, or a part's, in millimetres."""
        unit = unit_of(column.heading)
        if recognise(column.heading) != ("p", 1) or not unit or is_unit(unit):
            return
        dates = (unit_of(c.heading) for c in map(self.first, ("d", "due", "r")) if c)
        if (spare := self.spare) and not any(x and same_unit(unit, x) for x in dates):
            raise InputError(
                f"{self.source}: {unit!r} may be no unit of time, so the duration could be "
                f"{_labels([column, *spare])}: choose one, as with {_flag('p', spare[0])}"
            )

    def _check_unit(self, field: str, column: Column) -> None:
        other = self.durations or column
        units = [unit for c in (other, column) if (unit := unit_of(c.heading))]
        # In "M1 (lathe)" and "M2 (mill)", the brackets name the machines.
        if (
            len(units) == 2
            and not same_unit(*units)
            and (field != "p2" or any(map(is_unit, units)))
        ):
            raise InputError(
                f"{self.source}: {quoted(other.label)} and {quoted(column.label)} are in different "
                "units: convert one of them or, if they are in one unit, give --as-written"
            )


def _labels(columns: Sequence[Column]) -> str:
    return listing([quoted(column.label) for column in columns])


def _flag(field: str, column: Column) -> str:
    return "--use " + shlex.quote(f"{field}={column.label}")
