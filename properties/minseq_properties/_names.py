"""Matching what a reader types to claims."""

import re
from collections.abc import Sequence
from difflib import get_close_matches
from itertools import pairwise

from minseq_properties.claims import Claim


def _words(text: str) -> list[str]:
    return re.findall(r"\d+(?:\.\d+)*|[^\W\d_]+", text.lower())


def named(claims: Sequence[Claim], name: str) -> list[Claim]:
    """By id, or by item however it is written: Property 7, alg. 11, §2.3.1."""
    if exact := [claim for claim in claims if _words(name) == _words(claim.id)]:
        return [claim for claim in claims if claim in exact or claim.item == name]
    *kind, number = _words(name) or [""]
    start = "".join(kind) or ("section" if number[:1].isdigit() else "")
    item = re.compile(re.escape(start) + r"[a-z]*" * bool(start) + "-?" + re.escape(number))
    matching = [claim for claim in claims if item.fullmatch(claim.item)]
    return matching or [c for c in claims if c.item.startswith(f"{start}-{number}.")]


def mentioning(claims: Sequence[Claim], words: str) -> list[Claim]:
    """Those with every word, or its plural. A word in the id or the item ranks a claim first."""
    wanted = _words(words)
    # A number stays with its word: Property 7's mention of Example 14 is not Property 14.
    numbered = {pair for pair in pairwise(wanted) if pair[1][0].isdigit()}

    def has(text: str) -> bool:
        found = _words(text)
        forms = ({w, f"{w}s", f"{w}es", w.removesuffix("s")} for w in wanted)
        return all(form & set(found) for form in forms) and numbered <= set(pairwise(found))

    hits = [c for c in claims if wanted and has(f"{c.id} {c.item} {c.statement}")]
    return sorted(hits, key=lambda c: (not has(f"{c.id} {c.item}"), c.item.startswith("section")))


def misspelt(claims: Sequence[Claim], name: str) -> list[Claim]:
    # A number is never mended: Property 14 is not a misspelling of Property 1.
    for close in _close(claims, name, 0.8):
        if re.findall(r"\d+", close) == re.findall(r"\d+", name):
            return named(claims, close)
    known = sorted({word for claim in claims for word in _words(f"{claim.id} {claim.statement}")})
    mended = [get_close_matches(w, known, 1, 0.8) if w.isalpha() else [] for w in _words(name)]
    return mentioning(claims, " ".join(word for (word,) in mended)) if all(mended) else []


def _close(claims: Sequence[Claim], name: str, cutoff: float) -> list[str]:
    known = {name for claim in claims for name in (claim.id, claim.item)}
    return get_close_matches("-".join(_words(name)), sorted(known), cutoff=cutoff)


def hint(claims: Sequence[Claim], name: str) -> str:
    close = [claim.id for claim in (named(claims, name) or mentioning(claims, name))[:3]] or _close(
        claims, name, 0.6
    )
    return f"did you mean {' or '.join(close)}?" if close else "items look like property-6"
