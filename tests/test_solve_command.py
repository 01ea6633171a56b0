import io
import json
import signal
from pathlib import Path

import pytest

import minseq
from minseq import InputError, Result
from minseq.internal.budget import Budget
from minseq_cli._files import check_output

EXAMPLES = Path(__file__).parents[1] / "docs" / "examples"
WORKSHOP, LATE = EXAMPLES / "workshop.csv", EXAMPLES / "late.csv"


@pytest.fixture
def stdin(monkeypatch):
    def feed(text, encoding="utf-8"):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(text.encode(encoding))))

    return feed


def test_example_14(minseq_cli):
    code, out, err = minseq_cli("solve", EXAMPLES / "example-14.csv")
    assert (code, "read 10 jobs" in err) == (0, True)
    assert out.endswith("level: 36\nstatus: optimal (method auto)\n")
    assert "4 3 2 1 | 5 | 6 | 10 7 | 8 | 9" in out
    assert out.splitlines()[2].split() == ["1", "J4", "4", "4", "0", "4", "24"]


@pytest.mark.parametrize("objective", minseq.OBJECTIVES)
@pytest.mark.parametrize("name", ["workshop.csv", "workshop.json"])
def test_json_names_the_users_jobs(minseq_cli, name, objective):
    answer = json.loads(
        minseq_cli("solve", EXAMPLES / name, "--objective", objective, "--json").out
    )
    names, *numbers = zip(*(s.split(",") for s in WORKSHOP.read_text().split()[1:]), strict=True)
    instance = minseq.Instance.from_jobs(*(map(int, column) for column in numbers), names)
    best = minseq.solve(instance, objective, "brute-force").value
    assert (answer["status"], answer["value"], answer["lower_bound"]) == ("optimal", best, best)
    assert minseq.evaluate(instance, answer["sequence"], objective) == best
    assert answer["jobs"] == [names[row - 1] for row in answer["rows"]]
    assert answer["jobs"] == [instance.names[j - 1] for j in answer["sequence"]]


def test_an_infeasible_file(minseq_cli):
    code, out, err = minseq_cli("solve", LATE)
    assert (code, out) == (1, "")
    assert all(part in err for part in ("'typeset'", "2 after its deadline", "--due-dates"))
    code, out, _ = minseq_cli("solve", LATE, "--json")
    answer = json.loads(out)
    assert (code, answer["status"], answer["late_job"]["lateness"]) == (1, "infeasible", 2)
    code, out, err = minseq_cli("solve", LATE, "--due-dates", "--json")
    assert (code, json.loads(out)["value"], "pre-treatment" in err) == (0, 8, True)


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("p,due date\n2,1\n1,1", [], "pre-treatment"),
        ("30 20\n1 5\n25 40", ["--orlib", 1], "pre-treatment"),
        ("p,d,due\n1,2,0", [], "due dates are ignored"),
        ("p,d,r\n1,2,1", [], "release dates are ignored"),
        ("p,d", [], "no jobs"),
        ("a b\n1 2", ["--columns", "p,d"], "line 1 (a title or a header)"),
    ],
)
def test_the_user_is_told_how_the_file_was_read(minseq_cli, stdin, text, options, message):
    stdin(text, "utf-16")
    code, _, err = minseq_cli("solve", "-", *options)
    assert (code, message in err) == (0, True)


@pytest.mark.parametrize("n", [2, 1001])
def test_names_are_not_markup(minseq_cli, stdin, n):
    stdin("name,p,d\n" + f"[red]\x1b[2J,1,{n}\n" * n)
    assert minseq_cli("solve", "-", "--method", "backward").out.count(r"[red]\x1b[2J") == n


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--objective", "weighted-position"], "no weight column"),
        (["--objective", "speed"], "objective='speed'"),
        (["--method", "magic"], "method='magic'"),
        (["--memory-limit", "nan"], "memory-limit=nan"),
        (["--memory-limit", "0"], "memory-limit=0"),
        (["--orlib", "0"], "orlib=0"),
        (["--orlib", "1", "--rows", "p,d"], "--orlib takes no"),
        (["--orlib-jobs", "4"], "needs --orlib"),
        (["--plot", "chart.doc"], "chart.doc"),
        (["--plot", "absent/chart.svg"], "absent"),
    ],
)
def test_unusable_options(minseq_cli, options, message):
    code, out, err = minseq_cli("solve", EXAMPLES / "example-14.csv", *options)
    assert (code, out, message in err, err.count("\n")) == (2, "", True, 1)


def test_a_time_limit_is_reported(minseq_cli):
    code, out, err = minseq_cli("solve", WORKSHOP, "--method", "dp", "--time-limit", 0)
    assert (code, "status: feasible, lower bound" in out, "time limit" in err) == (0, True, True)


def test_options_reach_the_solver_and_ctrl_c_keeps_its_best(minseq_cli, monkeypatch):
    seen = {}

    def interrupted(instance, objective, method, time_limit, *, progress, **options):
        seen.update(options, time_limit=time_limit)
        with Budget() as budget:
            progress(21, 0)
            signal.raise_signal(signal.SIGINT)
        return Result.of(instance, objective, method, instance.jobs, stopped=budget.stopped)

    monkeypatch.setattr(minseq, "solve", interrupted)
    options = ["--seed", 3, "--iterations", 9, "--memory-limit", 0.5, "--time-limit", 2, "--json"]
    code, out, err = minseq_cli("solve", WORKSHOP, *options)
    assert (code, json.loads(out)["stopped"], "Ctrl-C" in err) == (0, "interrupt", True)
    assert seen == {"seed": 3, "iterations": 9, "memory_limit": 5 * 10**8, "time_limit": 2}


def test_plot_replaces_a_file_only_by_force(minseq_cli, tmp_path):
    (chart := tmp_path / "chart.svg").write_text("mine")
    code, out, err = minseq_cli("solve", WORKSHOP, "--plot", chart)
    assert (code, out, "--force" in err, chart.read_text()) == (2, "", True, "mine")
    assert minseq_cli("solve", WORKSHOP, "--plot", chart, "--force").code == 0
    assert "<svg" in chart.read_text(encoding="utf-8")


def test_plot_needs_its_extra_before_solving(minseq_cli, tmp_path, monkeypatch):
    monkeypatch.setattr("minseq.internal.extras.find_spec", lambda name: None)
    code, out, err = minseq_cli("solve", WORKSHOP, "--plot", tmp_path / "chart.svg")
    assert (code, out, ".[plot]" in err) == (2, "", True)


def test_force_replaces_neither_a_folder_nor_the_input(tmp_path):
    with pytest.raises(InputError, match="is a folder"):
        check_output(tmp_path, force=True)
    with pytest.raises(InputError, match="is the input"):
        check_output(WORKSHOP, force=True, source=str(WORKSHOP))


def test_an_option_that_the_method_ignores_is_announced(minseq_cli):
    code, _, err = minseq_cli("solve", WORKSHOP, "--iterations", 5)
    assert (code, "method auto ignores --iterations" in err) == (0, True)
    assert "ignores" not in minseq_cli("solve", WORKSHOP, "--iterations", 5, "--method", "tabu").err


def test_a_proved_ratio_is_printed(minseq_cli):
    options = "solve", WORKSHOP, "--objective", "weighted-position", "--method", "chaining"
    assert json.loads(minseq_cli(*options, "--json").out)["ratio"] >= 1
    assert "proved ratio: at most" in minseq_cli(*options).out
    assert json.loads(minseq_cli("solve", WORKSHOP, "--json").out)["ratio"] is None
