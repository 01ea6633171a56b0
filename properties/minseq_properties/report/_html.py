"""Reports as HTML: one page that loads nothing and works without scripts, or a notebook's cell."""

from __future__ import annotations

import re
from base64 import b64encode
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from hashlib import sha256
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import quote

from minseq_properties.report import _pictures
from minseq_properties.report import _vocabulary as words

if TYPE_CHECKING:
    from minseq_properties.report._report import Report

_FACETS = {"verdict": words.VERDICTS, "severity": words.SEVERITIES, "strength": words.STRENGTHS}
_MOST_ROWS = 12


class _Markup(str):
    """HTML. Every other string is text, which `_tag` escapes."""


def _tag(name: str, /, *children: str, **attributes: str | None) -> _Markup:
    """An element. `class_` stands for class, `data_x` for data-x, and None for no attribute."""
    opening = name + "".join(
        f' {key.rstrip("_").replace("_", "-")}="{_escape(value)}"'
        for key, value in attributes.items()
        if value is not None
    )
    inner = "".join(c if isinstance(c, _Markup) else _escape(c) for c in children)
    return _Markup(f"<{opening}>{inner}</{name}>")


def _escape(text: str) -> str:
    return escape(re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", lambda m: f"\\x{ord(m[0]):02x}", text))


def fragment(report: Report) -> str:
    """One claim, for a notebook."""
    title = _tag("p", _tag("b", words.verdict(report)), " ", _tag("code", report.id))
    return _in_a_notebook(title, _tag("p", report.statement), _details(report, (), full=False))


def overview(reports: Sequence[Report]) -> str:
    """Many claims, for a notebook: a row for each if they are few, else one for each chapter."""
    if len(reports) > _MOST_ROWS:
        table = _chapters(reports)
    else:
        rows = ([_tag("code", r.id), words.verdict(r), r.statement] for r in reports)
        table = _table(["claim", "verdict", "statement"], rows)
    unexpected = (_Markup(fragment(report)) for report in reports if report.problem)
    return _in_a_notebook(table, _tag("p", words.totals(reports)), *unexpected)


def _in_a_notebook(*parts: str) -> str:
    # Without these classes, a notebook reads text between two dollar signs as TeX.
    return _tag("div", *parts, class_="tex2jax_ignore mathjax_ignore")


def page(reports: Sequence[Report]) -> str:
    """Claims that went against the record come first, then the errata, then each chapter."""
    style, script = (
        Path(__file__).with_name(f"page.{kind}").read_text("utf-8") for kind in ("css", "js")
    )
    digest = b64encode(sha256(script.encode()).digest()).decode()
    policy = f"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{digest}'"
    of_thesis = any(report.chapter for report in reports)
    title = "A machine check of the thesis" if of_thesis else "A machine check of some claims"
    head = _tag(
        "head",
        _Markup(
            '<meta charset="utf-8">\n'
            f'<meta http-equiv="Content-Security-Policy" content="{policy}">\n'
            '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        ),
        _tag("title", f"minseq: {title}"),
        _tag("style", _Markup(style)),
    )
    source = [_tag("p", _tag("cite", words.THESIS), f". {words.CAVEAT}")] * of_thesis
    body = _tag(
        "body",
        _tag("header", _tag("h1", title), *source, *_findings(reports), _legend()),
        _filters(reports),
        _tag("main", *_groups(reports)),
        _tag("script", _Markup(script)),
    )
    return f"<!doctype html>\n{_tag('html', head, body, lang='en')}\n"


def _findings(reports: Sequence[Report]) -> Iterator[_Markup]:
    failed = any(report.problem for report in reports)
    yield _tag("p", words.totals(reports), class_="totals" + " problem" * failed)
    if false := words.findings(reports, "error"):
        yield _tag("p", "These statements are false as printed. Each links to its counterexample.")
        told = (_tag("li", _link(words.item(r), r.id), f": {r.statement}") for r in false)
        yield _tag("ul", *told)
    if gaps := words.with_gaps(reports):
        links = [part for item, r in gaps.items() for part in (", ", _link(item, r.id))]
        yield _tag("p", "These results are true, but a step of the proof is not: ", *links[1:], ".")
    if len(words.by_chapter(reports)) > 1:
        yield _chapters(reports)
    if linked := [report for report in reports if report.lean]:
        checked = sum(report.lean_checked for report in linked)
        yield _tag("p", f"{len(linked)} claims have a Lean theorem. This run checked {checked}.")
    if any(report.pictures for report in reports) and not _pictures.can_draw():
        yield _tag("p", "There are no pictures, since minseq's plot extra is not installed.")


def _chapters(reports: Sequence[Report]) -> _Markup:
    verdicts = [v for v in words.VERDICTS if any(report.verdict == v for report in reports)]
    rows = (
        [title, *(str(sum(report.verdict == v for report in members)) for v in verdicts)]
        for title, members in words.by_chapter(reports).items()
    )
    return _table(["", *verdicts], rows)


def _table(headings: Iterable[str], rows: Iterable[Iterable[str]]) -> _Markup:
    lines = (_tag("tr", *(_tag("td", cell) for cell in row)) for row in rows)
    return _tag("table", _tag("tr", *(_tag("th", heading) for heading in headings)), *lines)


def _legend() -> _Markup:
    parts = (
        _tag("div", _tag("h3", facet.capitalize()), _definitions(meanings.items()))
        for facet, meanings in _FACETS.items()
    )
    return _tag("details", _tag("summary", "What the words mean"), *parts, class_="legend")


def _definitions(pairs: Iterable[tuple[str, str]]) -> _Markup:
    return _tag("dl", *(_tag(*part) for a, b in pairs for part in (("dt", a), ("dd", b))))


def _facets(report: Report) -> dict[str, str | None]:
    strength = report.strength if report.verdict == "holds" else None
    return {"verdict": report.verdict, "severity": words.severity(report), "strength": strength}


def _filters(reports: Sequence[Report]) -> _Markup:
    """Hidden until the script brings them to life."""
    search = _Markup('<input type="search" name="search" placeholder="id, item or words">')
    controls = [_tag("label", "Search", search)]
    for facet, meanings in _FACETS.items():
        counts = Counter(_facets(report)[facet] for report in reports)
        options = (_tag("option", f"{v} ({counts[v]})", value=v) for v in meanings if counts[v])
        menu = _tag("select", _tag("option", "any", value=""), *options, name=facet)
        controls.append(_tag("label", facet.capitalize(), menu))
    reset = _tag("button", "Show all", type="reset")
    return _tag("form", *controls, reset, _tag("output"), hidden="")


def _groups(reports: Sequence[Report]) -> Iterator[_Markup]:
    ids = {report.id for report in reports}
    groups = {"Not as recorded": [report for report in reports if report.problem]}
    groups |= {title: words.findings(reports, of) for of, title in words.FINDINGS.items()}
    urgent = {id(report) for group in groups.values() for report in group}
    groups |= words.by_chapter(report for report in reports if id(report) not in urgent)
    for title, members in groups.items():
        if members:
            yield _tag("section", _tag("h2", title), *(_claim(report, ids) for report in members))


def _claim(report: Report, ids: Collection[str]) -> _Markup:
    summary = _tag(
        "summary",
        _tag("span", words.verdict(report), class_="verdict"),
        _tag("b", words.item(report)),
        _tag("code", report.id),
        _tag("span", report.statement, class_="statement"),
    )
    element = _tag(
        "details",
        summary,
        _details(report, ids, full=True),
        id=f"claim-{report.id}",
        class_=f"claim {report.verdict}",
        open="" if report.problem or words.severity(report) else None,
        **{f"data_{facet}": value for facet, value in _facets(report).items()},
    )
    return _Markup(element + "\n")


def _details(report: Report, ids: Collection[str], full: bool) -> _Markup:
    pairs = []
    for heading, lines in words.sections(report, full):
        parts = [_tag("p", line) for line in lines]
        if lines is report.workings:
            parts = [_tag("div", *parts, class_="workings")]
            for caption, svg in _pictures.drawn(report.pictures):
                parts.append(_tag("figure", _tag("figcaption", caption), _Markup(svg)))
        elif heading == "True instead" and report.correction_id in ids:
            parts.append(_link("See it checked.", str(report.correction_id)))
        pairs.append((heading, _tag("div", *parts)))
    pairs += [("In Lean", _tag("pre", text)) for text in words.lean_statements(report)]
    return _definitions(pairs)


def _link(text: str, id: str) -> _Markup:
    return _tag("a", text, href="#" + quote(f"claim-{id}", errors="backslashreplace"))
