"""Every command behaves in a pipe, on an old code page and in a narrow window."""

import io
import os
import subprocess
import sys
from pathlib import Path

import pytest

from minseq_cli import main

EXAMPLES = Path(__file__).parents[1] / "docs" / "examples"
WORKSHOP = EXAMPLES / "workshop.csv"
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX pipes")


def into(stdout, *arguments):
    """The exit code and stderr of a real process, whose stdout is buffered as usual."""
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONUNBUFFERED"}
    command = [sys.executable, "-m", "minseq_cli", *map(str, arguments)]
    done = subprocess.run(command, stdout=stdout, stderr=subprocess.PIPE, env=environment)
    return done.returncode, done.stderr.decode()


@pytest.fixture
def closed_pipe():
    reader, writer = os.pipe()
    os.close(reader)
    yield writer
    os.close(writer)


@posix
@pytest.mark.parametrize(
    "arguments",
    [["solve", WORKSHOP], ["solve", WORKSHOP, "--json"], ["generate", "I", 3000]],
    ids=["a table", "short text", "long text"],
)
def test_a_closed_pipe_is_quiet_and_not_a_negative_answer(closed_pipe, arguments):
    code, said = into(closed_pipe, *arguments)
    assert (code, [line for line in said.splitlines() if ": read 7 jobs" not in line]) == (141, [])


@posix
@pytest.mark.parametrize(
    ("arguments", "name", "end"),
    [
        (["solve", WORKSHOP, "--plot"], "chart.svg", "</svg>"),
        (["verify", "heads-stay-apart", "--html"], "report.html", "</html>"),
    ],
    ids=["solve", "verify"],
)
def test_a_closed_pipe_does_not_cost_a_file(closed_pipe, tmp_path, arguments, name, end):
    assert into(closed_pipe, *arguments, tmp_path / name)[0] == 141
    assert end in (tmp_path / name).read_text("utf-8")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk_gets_one_message():
    with open("/dev/full", "w") as full:
        code, err = into(full, "generate", "I", 5)
    assert (code, err.count("\n"), "No space" in err) == (2, 1, True)


def test_closed_streams(minseq_cli, monkeypatch):
    monkeypatch.setattr("sys.stdin", None)
    for arguments in ["solve", "-"], ["score", WORKSHOP, "-"]:
        code, _, err = minseq_cli(*arguments)
        assert (code, "stdin, which is closed" in err) == (2, True)
    monkeypatch.setattr("sys.stdout", None)
    assert main(["solve", str(WORKSHOP)]) == 0


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_mathematics_is_spelled_in_an_encoding_that_lacks_it(monkeypatch, tmp_path, encoding):
    (path := tmp_path / "jobs.csv").write_text("name,p1,p2\na,1,6\n刀,9,7\nc,5,2\n", "utf-8")
    monkeypatch.setattr("sys.stdout", out := io.TextIOWrapper(io.BytesIO(), encoding))
    assert main(["characterize", str(path), "--problem", "flowshop"]) == 0
    text = out.buffer.getvalue().decode(encoding)
    assert "Cmax <= 19" in text
    assert r"(a<\u5200 and \u5200<c)" in text


def test_a_narrow_terminal_never_splits_a_number(minseq_cli, monkeypatch, tmp_path):
    p, name = 2**60, "a rather long name for a job"
    (path := tmp_path / "jobs.csv").write_text(f"name,p,d\n{name},{p},{2 * p}\n")
    monkeypatch.setenv("COLUMNS", "30")
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    out = minseq_cli("solve", path).out
    assert name not in out
    assert {str(p), str(2 * p), *name.split()} <= set(out.split())


def test_the_help_cuts_no_summary_short(minseq_cli):
    assert "..." not in minseq_cli("--help").out.partition("Commands:")[2]


def test_a_narrow_terminal_never_splits_an_id(minseq_cli, monkeypatch):
    monkeypatch.setenv("COLUMNS", "40")
    id = "one-pair-finds-the-second-sequence"
    assert id in minseq_cli("verify", id).out.split()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("reduce -3 4 5 --to index-position", "size=-3 is not a whole number"),
        ("plot reduction 4 -30 5 -o figure.svg", "size=-30 is not a whole number"),
        ("generate I -3", "jobs=-3 is not a whole number"),
        ("reduce 4 4 4 --too index-position", "--too"),
    ],
)
def test_a_negative_number_is_not_taken_for_an_option(minseq_cli, arguments, message):
    code, out, err = minseq_cli(*arguments.split())
    assert (code, out, message in err) == (2, "", True)
