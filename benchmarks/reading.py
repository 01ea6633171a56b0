"""CPU time to read 100,000 and 1,000,000 jobs. Reading is linear if the ratio is about 10.

Run `python benchmarks/reading.py`. The small file is read ten times and the mean is taken, so
that both sizes meet the same load. The jobs are in no order, and `read_instance` sorts them.
"""

import json
from collections.abc import Callable
from io import BytesIO
from random import Random
from time import process_time

from minseq.io import read_instance

SMALL, LARGE = 100_000, 1_000_000
TARGET_RATIO = 13

Job = tuple[str, int, int, int]


def jobs(n: int) -> list[Job]:
    """Feasible, and in no order."""
    random = Random(0)
    return [
        (f"job{j}", random.randint(1, 100), random.randint(100 * n, 200 * n), random.randint(1, 9))
        for j in range(n)
    ]


def as_csv(rows: list[Job]) -> str:
    return "name,p,d,w\n" + "".join(f"{name},{p},{d},{w}\n" for name, p, d, w in rows)


def as_text(rows: list[Job]) -> str:
    return as_csv(rows).replace(",", " ")


def as_json(rows: list[Job]) -> str:
    return json.dumps(dict(zip(("names", "p", "d", "w"), zip(*rows, strict=True), strict=True)))


def with_decimal_commas(rows: list[Job]) -> str:
    return "name;p;d;w\n" + "".join(f"{name};{p - 1},5;{d};{w}\n" for name, p, d, w in rows)


def seconds(layout: Callable[[list[Job]], str], n: int) -> float:
    data, runs = layout(jobs(n)).encode(), LARGE // n
    start = process_time()
    for _ in range(runs):
        if read_instance(BytesIO(data)).n != n:
            raise SystemExit(f"{layout.__name__} lost some of its {n:,} jobs")
    return (process_time() - start) / runs


def main() -> int:
    ratios = []
    for layout in as_csv, as_text, as_json, with_decimal_commas:
        small, large = seconds(layout, SMALL), seconds(layout, LARGE)
        ratios.append(large / small)
        print(
            f"{layout.__name__:20} {small:6.2f} s {large:6.1f} s   ratio {ratios[-1]:.1f}",
            flush=True,
        )
    return int(max(ratios) > TARGET_RATIO)


if __name__ == "__main__":
    raise SystemExit(main())
