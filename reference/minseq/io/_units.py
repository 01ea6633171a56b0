"""Stage 3: the unit that a heading states, and whether two headings state the same one."""

import re
import unicodedata

# A unit need not be listed here to be noticed. This only tells that "h" and "Stunden" are one.
_KNOWN = {
    spelling: spellings.split()[0]
    for spellings in (
        "milliseconds millisecond msec ms",
        "seconds second secs sec s secondes sekunden sek segundos",
        "minutes minute mins min minuten minutos",
        "hours hour hrs hr h heures stunden std horas",
        "days day d jours tage tagen dias",
        "weeks week wks wk semaines wochen semanas",
    )
    for spelling in spellings.split()
}
_NO_UNITS = {"in", "en", "approx", "est", "estimated", "expected", "planned", "hard", "soft", "int"}
_SYMBOL_OR_DIGIT = re.compile(r"^[pdwr] ?[ij]?$|\d")
_STATED = re.compile(r"[(\[](.*?)[)\]]|(?:/|[ _][ie]n[ _])\s*(\w+)$")


def words(text: str) -> list[str]:
    """In lower case, without accents, and with camelCase split."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKD", text))
    return re.findall(r"[^\W_]+", re.sub(r"[\u0300-\u036f]", "", text).casefold())


def is_unit(text: str) -> bool:
    word = "".join(words(text[:100]))
    return word in _KNOWN and word != "std"  # In "duration_std" it is a standard deviation.


def unit_of(heading: str) -> str | None:
    """A known unit that ends the heading, or whatever brackets, a slash or "in" set off.

    >>> [unit_of(x) for x in ("Kesto (tuntia)", "due_hrs", "p [hours from start]", "p (p_j)", "d")]
    ['tuntia', 'hrs', 'hours', None, None]
    """
    heading = unicodedata.normalize("NFKC", heading[:100])
    for parts in reversed(_STATED.findall(heading)):
        stated = [word for word in words(" ".join(parts)) if word not in _NO_UNITS]
        if known := [word for word in stated if is_unit(word) and (word != "d" or stated == ["d"])]:
            return known[0]
        if 0 < len(stated) <= 2 and not _SYMBOL_OR_DIGIT.search(" ".join(stated)):
            return " ".join(stated)
    last = "".join(words(heading)[-1:])
    return last if is_unit(last) and len(heading) > 1 else None


def same_unit(first: str, second: str) -> bool:
    """Whether they are one known unit, differ in their endings alone, or one shortens the other.

    >>> same_unit("h", "stunden"), same_unit("ora", "ore"), same_unit("s", "settimane")
    (True, True, False)
    """
    short, long = sorted((first, second), key=len)
    if short in _KNOWN and (long in _KNOWN or len(short) < 3):
        return _KNOWN[short] == _KNOWN.get(long)
    letters = iter(long)
    shortens = short[0] == long[0] and all(letter in letters for letter in short)
    return shortens or (len(short) > 2 and short[:-1] == long[:-1])
