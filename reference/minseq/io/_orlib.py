"""Stage 1: the weighted-tardiness files of J. E. Beasley's OR-Library: wt40, wt50 and wt100.

They hold whole numbers alone. Each instance is n durations, n weights and n due dates, and
nothing in the file states n.
"""

from math import isqrt
from reprlib import repr as brief

from minseq.errors import InputError, LimitError
from minseq.instance import Instance
from minseq.internal.numbers import whole
from minseq.io._grid import Column, Grid, Hints
from minseq.io._source import MAX_DIGITS, MAX_JOBS, Source, check_count, read_text
from minseq.io._table import Table

_Vectors = tuple[list[int], list[int], list[int]]


def read_orlib(path: Source, k: int, *, n: int | None = None) -> Instance:
    """The k-th instance, counted from 1, with its due dates pre-treated.

    `n` is the number of jobs in each instance. It may be left out where exactly one n gives the
    OR-Library's durations (1 to 100) and weights (1 to 10), and suits the line breaks.

    >>> from io import StringIO
    >>> read_orlib(StringIO("30 20\\n1 5\\n25 40"), 1)
    Instance(p=[30, 20], d=[35, 50], w=[1, 5])
    """
    return orlib_table(path, k, n).instance()


def read_orlib_all(path: Source, *, n: int | None = None) -> list[Instance]:
    """Every instance of the file, as `read_orlib` gives them."""
    source, instances = _read(path, n)
    return [_table(source, k, vectors).instance() for k, vectors in enumerate(instances, 1)]


def orlib_table(path: Source, k: int, n: int | None) -> Table:
    """The k-th instance with its due dates as given."""
    k = whole(k, "k", 1)
    source, instances = _read(path, n)
    if k > len(instances):
        raise InputError(f"{source} has no instance k={k}: its last is {len(instances)}")
    return _table(source, k, instances[k - 1])


def may_be_orlib(grid: Grid) -> bool:
    """Whether the file has long rows of whole numbers alone, three for each job."""
    cells = [cell for row in grid.rows for cell in row.cells]
    long = len(grid.rows) > 2 and len(grid.rows[0].cells) > 4
    return long and len(cells) % 3 == 0 and all(map(str.isdecimal, cells))


def _table(source: str, k: int, vectors: _Vectors) -> Table:
    columns = [
        Column(field, list(map(str, values)), "", "job", range(1, len(values) + 1))
        for field, values in zip(("p", "w", "due"), vectors, strict=True)
    ]
    return Table(f"{source}, instance {k}", columns, hints=Hints(as_written=True))


def _read(path: Source, n: int | None) -> tuple[str, list[_Vectors]]:
    source, text = read_text(path)
    numbers: list[int] = []
    line_ends = set()
    for line, content in enumerate(text.split("\n"), 1):
        words = content.split(maxsplit=3 * MAX_JOBS)
        check_count(source, len(numbers) + len(words), "numbers", 3 * MAX_JOBS)
        for column, word in enumerate(words, 1):
            if len(word) > MAX_DIGITS or not word.isdecimal():
                place = f"{source}, line {line}, column {column}: {brief(word)}"
                if word.isdecimal():
                    raise LimitError(f"{place} is longer than the limit of {MAX_DIGITS} digits")
                raise InputError(f"{place} is not a whole number, as in an OR-Library file")
        numbers += map(int, words)
        line_ends.add(len(numbers))
    n = _infer_n(source, numbers, line_ends) if n is None else whole(n, "n", 1)
    if len(numbers) % (3 * n):
        raise InputError(f"{source} holds {len(numbers)} numbers, not a multiple of 3n for n={n}")
    vectors = [numbers[start : start + n] for start in range(0, len(numbers), n)]
    return source, list(zip(vectors[::3], vectors[1::3], vectors[2::3], strict=True))


def _infer_n(source: str, numbers: list[int], line_ends: set[int]) -> int:
    jobs, rest = divmod(len(numbers), 3)
    if rest:
        raise InputError(f"{source} holds {len(numbers)} numbers, which is not 3 for each job")

    def in_range(n: int) -> bool:
        return all(
            1 <= numbers[i] <= 100 and 1 <= numbers[i + n] <= 10
            for start in range(0, len(numbers), 3 * n)
            for i in range(start, start + n)
        )

    sizes = {n for k in range(1, isqrt(jobs) + 1) if jobs % k == 0 for n in (k, jobs // k)}
    aligned = {n for n in sizes if line_ends.issuperset(range(n, len(numbers), n))}
    fitting = list(filter(in_range, aligned or sizes))
    if len(fitting) != 1:
        raise InputError(
            f"{source} does not determine how many jobs an instance has: "
            "give that with --orlib-jobs (n= in Python)"
        )
    return fitting[0]
