import os
import re
import shlex
import subprocess
import sys
from io import BytesIO
from itertools import permutations
from pathlib import Path
from xml.etree import ElementTree

import matplotlib
import networkx as nx
import pytest
from matplotlib.figure import Figure

import minseq
from minseq import InputError, Instance, generate, plot
from minseq.plot._crossings import crossing_points
from minseq.plot.internal import BLUE, RED, SKY
from minseq_cli import _figures
from minseq_proofs.reductions import reduce
from minseq_properties import judges

DOCS = Path(__file__).parents[1] / "docs"
FOUR = DOCS / "examples/four-jobs.csv"
FOUR_JOBS = Instance([1, 2, 5, 4], [8, 9, 12, 12])
SVG = "{http://www.w3.org/2000/svg}"


def texts(path):
    return [element.text for element in ElementTree.parse(path).iter(f"{SVG}text")]


@pytest.fixture
def svg(tmp_path):
    return tmp_path / "figure.svg"


@pytest.mark.parametrize(
    ("suffix", "start"), [("svg", b"<?xml"), ("PNG", b"\x89PNG"), ("pdf", b"%PDF")]
)
def test_each_format_comes_out_the_same_twice(minseq_cli, tmp_path, suffix, start):
    first, second = tmp_path / f"a.{suffix}", tmp_path / f"b.{suffix}"
    for path in first, second:
        assert minseq_cli("plot", "gantt", FOUR, "-o", path)[:2] == (0, "")
    assert first.read_bytes().startswith(start)
    assert first.read_bytes() == second.read_bytes()


def test_the_gantt_chart_lists_jobs_and_batches_and_marks_the_late(svg):
    _figures.save_gantt(FOUR_JOBS, (4, 2, 1, 3), svg)
    labels = [text for text in texts(svg) if re.fullmatch(r"J\d|batch \d", text)]
    assert labels == ["J4", "J2", "J1", "J3", "batch 1", "batch 2"]
    assert RED not in svg.read_text()
    _figures.save_gantt(FOUR_JOBS, (4, 3, 2, 1), svg)
    assert "late job" in texts(svg)
    assert svg.read_text().count(f"fill: {RED}; stroke: {RED}") == 2


NAMED = {
    "gantt": lambda instance, ax=None: plot.gantt(instance, instance.jobs, ax),
    "crossings": lambda instance, ax=None: plot.crossings(instance.jobs, ax, instance=instance),
}
FIGURES = NAMED | {
    "lattice": plot.lattice,
    "reduction": lambda _, ax=None: plot.reduction(reduce([1, 1, 1], "level"), range(1, 20), ax),
}


@pytest.mark.parametrize("figure", FIGURES)
def test_a_figure_uses_the_given_axes_and_leaves_the_settings(figure):
    before, sheet = dict(matplotlib.rcParams.copy()), Figure(figsize=(9, 3))
    mine, other = sheet.subplots(1, 2)
    assert FIGURES[figure](Instance([1, 1], [2, 2], names=["$x^$", "b"]), mine) is mine
    sheet.savefig(BytesIO(), format="png")  # This fails if $x^$ is taken for mathematics.
    assert (mine.has_data(), other.has_data()) == (True, False)
    assert (list(sheet.get_size_inches()), sheet.axes) == ([9, 3], [mine, other])
    assert dict(matplotlib.rcParams.copy()) == before
    with pytest.raises(InputError, match="ax is a Figure"):
        FIGURES[figure](FOUR_JOBS, sheet)


def test_without_axes_a_figure_belongs_to_pyplot():
    from matplotlib import pyplot

    axes = plot.gantt(FOUR_JOBS, (4, 2, 1, 3))
    assert pyplot.gca() is axes
    pyplot.close()


def test_a_notebook_s_backend_does_not_matter_to_the_command(svg):
    environment = os.environ | {"MPLBACKEND": "module://matplotlib_inline.backend_inline"}
    code = (
        "import sys; sys.modules['matplotlib_inline'] = None; import minseq_cli; "
        "sys.exit(minseq_cli.main(sys.argv[1:]))"
    )
    command = [sys.executable, "-c", code, "plot", "gantt", FOUR, "-o", svg]
    assert subprocess.run(command, env=environment).returncode == 0
    assert "batch 1" in texts(svg)


@pytest.mark.parametrize("figure", NAMED)
def test_names_stay_text(svg, figure):
    names = [
        r"$\frac{$ $x^2$",
        "<script>&amp;",
        "溶接",
        "a\nb\x00\ud800",
        "start" + "-" * 999 + "end",
    ]
    _figures.save(svg, lambda ax: NAMED[figure](Instance([1] * 5, [5] * 5, names=names), ax))
    shown = "\n".join(texts(svg))
    for name in *names[:3], r"a b\x00\ud800", "start-------------…------end":
        assert name in shown


def test_a_character_that_the_font_lacks_gets_one_message(tmp_path, capsys):
    _figures.save_gantt(Instance([1], [1], names=["溶接"]), [1], tmp_path / "a.png")
    assert capsys.readouterr().err.count("the font lacks") == 1


@pytest.mark.parametrize(
    ("instance", "label"),
    [
        (Instance([], []), "time"),
        (Instance([0, 0], [0, 10**400]), "later deadline"),
        (Instance([10**400], [10**400]), "time, in units of 1e399"),
        (Instance([1e-9], [1]), "time, in units of 1e-9"),
        (generate.type_one(2500), "position"),
    ],
    ids=["empty", "zeros", "huge", "tiny", "many"],
)
def test_the_gantt_chart_takes_extreme_instances(svg, instance, label):
    _figures.save_gantt(instance, instance.jobs, svg)
    assert label in texts(svg)
    assert svg.stat().st_size < 200_000


def test_the_hasse_diagram_colours_exactly_the_feasible_region(svg):
    _figures.save(svg, lambda ax: plot.lattice(FOUR_JOBS, ax))
    fills = {}
    for group in ElementTree.parse(svg).iter(f"{SVG}g"):
        label, box = group.find(f"{SVG}text"), group.find(f"{SVG}g/{SVG}path")
        if label is not None and box is not None and label.text.isdigit():
            fills[tuple(map(int, label.text))] = re.match(r"fill: (#\w+)", box.get("style"))[1]
    assert len(fills) == 24
    assert {s for s in fills if fills[s] in (SKY, BLUE)} == judges.feasible_sequences(FOUR_JOBS)
    assert {s for s in fills if fills[s] == BLUE} == judges.minimal_sequences(FOUR_JOBS)


@pytest.mark.parametrize("n", [0, 1, 6])
def test_the_bare_lattice_has_every_level(minseq_cli, svg, n):
    assert minseq_cli("plot", "lattice", "--jobs", n, "-o", svg).code == 0
    assert {str(k) for k in range(n * (n - 1) // 2 + 1)} <= set(texts(svg))


def test_graphml_reads_back_and_needs_no_extra(minseq_cli, tmp_path, svg, monkeypatch):
    monkeypatch.setattr("minseq.internal.extras.find_spec", lambda _: None)
    assert "[plot]" in minseq_cli("plot", "lattice", FOUR, "-o", svg).err
    path = tmp_path / "lattice.graphml"
    assert minseq_cli("plot", "lattice", FOUR, "-o", path).code == 0
    graph = nx.read_graphml(path, node_type=lambda name: tuple(map(int, name.split("-"))))
    assert graph.graph["format_version"] == 1
    assert set(graph.edges) == set(judges.lattice(4).edges)
    for s, node in graph.nodes.items():
        assert node["level"] == minseq.level(s)
        assert node["feasible"] == minseq.is_feasible(FOUR_JOBS, s)
        assert node["minimal"] == (s in judges.minimal_sequences(FOUR_JOBS))


def test_graphml_has_the_schema_s_booleans_and_the_jobs_names():
    text = plot.graphml(Instance([1, 1], [1, 2], names=["<b>x</b>", "True\x00"]))
    assert set(re.findall(r'key="(?:feasible|minimal)">(\w+)', text)) == {"true", "false"}
    assert nx.parse_graphml(text).nodes["2-1"]["names"] == r"True\x00, <b>x</b>"


def test_each_marked_crossing_lies_on_as_many_pairs_of_lines_as_it_says():
    for s in permutations(range(1, 6)):
        points = crossing_points(s)
        assert points.total() == judges.lattice_level(s)
        for (x, y), pairs in points.items():
            lines = sum(x == y * k + (1 - y) * (6 - j) for k, j in enumerate(s, 1))
            assert pairs == lines * (lines - 1) // 2


@pytest.mark.parametrize(
    ("arguments", "shown"),
    [
        ("16 18 18 21 21 21 23 24 27 --as-printed", ["14,238: not a", "sum 62, ends 1 early"]),
        ("4 4 4 4 4 6", ["above the threshold): not a 3-partition"]),
        ("4 4 4 4 5 5 --to index-position", ["below the threshold): a 3-partition", "fillers"]),
        ("4 4 4 4 4 6 --to level", ["(7 above the threshold): not a 3-partition", "short job"]),
    ],
)
def test_a_reduction_shows_its_answer(minseq_cli, svg, arguments, shown):
    assert minseq_cli("plot", "reduction", *arguments.split(), "-o", svg).code == 0
    assert all(words in "\n".join(texts(svg)) for words in shown)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("pie", "figure='pie'"),
        ("gantt", "needs one file"),
        ("lattice", "or --jobs"),
        ("lattice --jobs 8", "n=8"),
        ("lattice --jobs 9 -o a.graphml", "n=9"),
        ("lattice --jobs 3 --due-dates", "--due-dates does not apply without a file"),
        ("lattice FOUR --jobs 3", "--jobs does not apply with a file"),
        ("gantt FOUR --as-printed", "--as-printed does not apply to gantt"),
        ("gantt FOUR --by rows", "without --sequence"),
        ("gantt FOUR --sequence 1,2,3,4 --objective level", "with --sequence"),
        ("gantt FOUR --sequence 1,2", "job 3 is missing"),
        ("gantt FOUR -o a.jpg", ".svg, .png or .pdf"),
        ("gantt FOUR -o none/a.svg", "no folder"),
        ("crossings --sequence 1,1", "job 2 is missing"),
        ("reduction 4 four 4", "whole numbers"),
        ("reduction" + " 5" * 93, "m=31"),
    ],
)
def test_bad_input_writes_nothing(minseq_cli, tmp_path, monkeypatch, arguments, words):
    monkeypatch.chdir(tmp_path)
    given = [FOUR if word == "FOUR" else word for word in arguments.split()]
    code, _, err = minseq_cli("plot", "-o", "a.svg", *given)
    assert (code, list(tmp_path.iterdir())) == (2, [])
    assert words in err


def test_a_figure_is_replaced_only_by_force(minseq_cli, svg):
    svg.write_text("mine")
    arguments = "plot", "crossings", "--sequence", "10 8 7 5 1 9 6 3 2 4", "-o", svg
    assert (minseq_cli(*arguments).code, svg.read_text()) == (2, "mine")
    assert minseq_cli(*arguments, "--force").code == 0
    assert any(text.startswith("level 11:") for text in texts(svg))


def test_the_figures_in_the_manual_are_those_of_its_commands(minseq_cli, tmp_path, monkeypatch):
    monkeypatch.chdir(DOCS.parent)
    page = (DOCS / "figures.md").read_text(encoding="utf-8")
    commands = re.findall(r"^\$ minseq (plot .*) -o (\S+\.svg)$", page, re.MULTILINE)
    assert {name for _, name in commands} == set(re.findall(r"\(figures/(\S+)\)", page))
    for arguments, name in commands:
        assert minseq_cli(*shlex.split(arguments), "-o", tmp_path / name).code == 0
        assert texts(tmp_path / name) == texts(DOCS / "figures" / name)


def test_importing_the_figures_does_not_load_matplotlib():
    code = "import sys, minseq_cli._figures; sys.exit('matplotlib' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
