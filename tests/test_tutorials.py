"""The two tutorials, followed as a reader would, and a user's own file of claims."""

import json
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

DOCS = Path(__file__).parents[1] / "docs"


def blocks(page, language):
    text = (DOCS / page).read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL)


@pytest.mark.skipif(not shutil.which("c++"), reason="the tutorial needs a C++ compiler, c++")
def test_the_cpp_solver_fails_as_shown_and_passes_once_mended(minseq_cli, tmp_path, monkeypatch):
    source = shutil.copytree(DOCS / "examples", tmp_path / "docs/examples") / "solver.cpp"
    monkeypatch.chdir(tmp_path)
    build, check = map(shlex.split, blocks("test-your-solver.md", "sh")[0].splitlines())
    for code, shown in zip((1, 0), blocks("test-your-solver.md", "text"), strict=True):
        subprocess.run(build, check=True)
        assert minseq_cli(*check[1:]) == (code, shown, "")
        source.write_text(source.read_text().replace("Time = int", "Time = long long"))


@pytest.mark.parametrize("page", ["test-your-solver.md", "check-a-conjecture.md"])
def test_the_test_in_the_tutorial_passes(page):
    names = {}
    exec("\n".join(blocks(page, "python")), names)
    (test,) = [function for name, function in names.items() if name.startswith("test_")]
    test()


def test_the_conjectures_come_out_as_told(minseq_cli):
    file = DOCS / "examples/conjectures.py"
    assert all(block in file.read_text() for block in blocks("check-a-conjecture.md", "python")[:2])
    code, out, _ = minseq_cli("verify", file, "--json")
    false, true = json.loads(out)["claims"]
    assert (code, false["verdict"], true["verdict"]) == (1, "refuted", "holds")
    assert (false["witness"]["p"], false["witness"]["d"]) == ([1, 1, 1], [2, 3, 3])


@pytest.mark.parametrize(
    ("premise", "body", "code", "words"),
    [
        ("None", "i.total >= i.n", 0, "holds"),
        ("None", "i.n < 2", 1, "p = (1, 1), d = (1, 2)"),
        ("lambda i: i.n > 99", "True", 1, "no case meets the premise"),
        ("None", "1 / (i.n - 1) != 0", 1, "on p = (1), d = (1), mine (line 4) raised ZeroDivision"),
        ("lambda i: i.p[0] > 0", "True", 1, "on p = (), d = (), <lambda> (line 2) raised Index"),
        ("None", "(", 2, "SyntaxError"),
    ],
)
def test_a_file_of_claims(minseq_cli, tmp_path, premise, body, code, words):
    file = tmp_path / "my_claims.py"
    file.write_text(
        "from minseq_properties import claim, domains\n"
        f"@claim('mine', over=domains.unit_instances, premise={premise})\n"
        f"def mine(i):\n    return {body}\n"
    )
    run = minseq_cli("verify", file)
    assert run.code == code
    assert words in run.out + run.err


def test_a_false_conjecture_goes_against_no_record(minseq_cli):
    out = minseq_cli("verify", DOCS / "examples/conjectures.py").out
    assert "\n1 hold, 1 refuted.\n" in out
