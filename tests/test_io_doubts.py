"""Files that could be taken for another problem: each is read rightly, or clearly refused."""

import io
import json
import pickle
import re
import shlex
import warnings
import zipfile
from fractions import Fraction
from xml.etree import ElementTree

import openpyxl
import pytest

from minseq import InputError, Instance
from minseq.io import FORMATS, read_instance, read_table, write_instance


def table(content, **options):
    return read_table(io.BytesIO(content.encode() if type(content) is str else content), **options)


def workbook(rows, edit=lambda book: None, replace=()):
    """A workbook of one sheet. `replace` edits its XML, to be what another program would write."""
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    edit(book)
    book.save(saved := io.BytesIO())
    with zipfile.ZipFile(saved) as old, zipfile.ZipFile(edited := io.BytesIO(), "w") as new:
        for name in old.namelist():
            text = old.read(name).decode()
            for pattern, other in replace:
                text = re.sub(pattern, other, text)
            new.writestr(name, text)
    return edited.getvalue()


@pytest.fixture
def run(minseq_cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(command, content, *options):
        (tmp_path / "jobs").write_text(content, "utf-8")
        return minseq_cli(command, "jobs", *options)

    return run


# Saying what was read.

BAKERY = "Friday's orders\ntask,oven,duration,deadline\nrye,A,2,9\n# later\nbuns,B,3,4\nSum,,5,\n"
REPORT = {
    "source": "jobs",
    "jobs": 2,
    "columns": {"name": "task", "p": "duration", "d": "deadline"},
    "unused_columns": ["oven"],
    "skipped_rows": {"line 1": "a title", "line 4": "a comment", "line 6": "a total"},
    "unused_sheets": [],
    "notes": [],
}


@pytest.mark.parametrize(
    "words", ["solve", "characterize", "export", "score answer --by numbers", "plot -o a.graphml"]
)
def test_a_command_says_what_it_read(minseq_cli, tmp_path, monkeypatch, words):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "jobs").write_text(BAKERY)
    (tmp_path / "answer").write_text("1 2")
    command, *rest = words.split()
    words = [command, *["lattice"] * (command == "plot"), "jobs", *rest]
    assert minseq_cli(*words).err.splitlines()[:2] == [
        "jobs: read 2 jobs, with name from 'task', duration from 'duration', "
        "deadline from 'deadline'.",
        "Left out: column 'oven'; line 1 (a title), line 4 (a comment), line 6 (a total).",
    ]
    if command not in ("export", "plot"):
        assert json.loads(minseq_cli(*words, "--json").out)["input"] == REPORT


def test_python_carries_the_same_report():
    with pytest.warns(UserWarning, match="line 6 is a total"):
        jobs = read_instance(io.StringIO(BAKERY))
    assert vars(jobs.report) == vars(table(BAKERY).report) == REPORT | {"source": "<stream>"}
    assert jobs == Instance.from_jobs([2, 3], [9, 4], names=["rye", "buns"])


def test_an_infeasible_file_is_reported_too(run):
    done = run("characterize", "p,d,r\n5,1,0", "--json")
    assert (done.code, json.loads(done.out)["input"]["unused_columns"]) == (1, ["r"])


def test_a_long_list_of_omissions_is_cut():
    assert str(table("p,d\n1,2\n" + "# x\n" * 500).report).endswith("(a comment) and 494 more.")


def test_a_table_can_be_pickled_and_shown():
    copy = pickle.loads(pickle.dumps(table("name,p,d\n<i>a</i>,1,x")))
    assert ElementTree.fromstring(copy._repr_html_()).findtext(".//td") == "<i>a</i>"
    with pytest.raises(InputError, match="line 2, column 3: d='x'"):
        copy.instance()


# Columns that were not found.

FINES = "nr,duration,fine per day,deadline\n1,5,2,20\n2,1,7,20\n"


@pytest.mark.parametrize(
    ("command", "option", "key", "value"),
    [
        ("characterize", "--problem=weighted-completion", "optimum", 19),
        ("solve", "--objective=weighted-position", "value", 11),
    ],
)
def test_unused_numbers_stop_an_objective_that_lacks_a_column(run, command, option, key, value):
    refused = run(command, FINES, option)
    assert (refused.code, refused.err.count("\n")) == (2, 1)
    assert "the numbers in 'fine per day' went unused" in refused.err
    advice = shlex.split(re.search(r"--use '.*?'", refused.err)[0])
    assert json.loads(run(command, FINES, option, *advice, "--json").out)[key] == value


def test_weights_may_be_absent(run):
    for content, *options in (FINES, "--use", "w=_"), (",p,colour\n0,5,red\n1,1,blue",):
        done = run("characterize", content, "--problem=weighted-completion", "--json", *options)
        assert json.loads(done.out)["optimum"] == 7
    assert run("solve", FINES).code == 0
    with pytest.warns(UserWarning, match="every weight is 1, and 'fine per day' went unused"):
        read_instance(io.StringIO(FINES))
    with warnings.catch_warnings(action="error"):
        read_instance(io.StringIO(FINES), use={"w": "_"})


def test_unused_numbers_are_named_when_the_file_suits_another_problem(run):
    assert "'fine per day' with --use r=" in run("characterize", FINES, "--problem=release").err


@pytest.mark.parametrize(
    "content",
    [
        "Tilaukset\nosa;kesto;raja\nakseli;1,5;9\npultti;2;4",
        "osa kesto raja\nakseli 1.5 9\npultti 2 4",
        "kesto:\n1.5 2\nraja:\n9 4",
        '[{"kesto": 1.5, "raja": 9}, {"kesto": 2, "raja": 4}]',
        workbook([["kesto", "raja"], [1.5, 9], [2, 4, "a remark"]]),
    ],
    ids=range(5),
)
def test_headings_in_any_language_can_be_chosen(content):
    with pytest.raises(InputError, match=r"'kesto.*'raja.*--use"):
        table(content).instance()
    assert table(content, use="p=Kesto,deadline=raja").instance().p == (2, Fraction(3, 2))


@pytest.mark.parametrize(
    ("use", "message"),
    [
        ("w=fee", "no columns headed 'fee'"),
        ("x=nr", "use='x=nr'"),
        ("w", "use='w'"),
        ("w=nr,w=3", "different fields"),
        ("w=nr,p=1", "one column to two fields"),
    ],
)
def test_a_bad_choice_is_named(use, message):
    with pytest.raises(InputError, match=message):
        table(FINES, use=use)


def test_a_length_is_a_duration_only_if_it_may_be_a_time():
    with pytest.raises(InputError, match=r"'inch' may be no unit of time.*--use p=takt"):
        table("length [inch],takt,deadline\n30,2,9")["p"]
    for content in "length (min),cost,d\n30,2,9", "length (vrk),cost,d (vrk)\n30,2,9":
        assert table(content)["p"] == (30,)


# Flow shops and size lines.

TAILLARD = "tâches, machines, germe, bornes :\n 3 {} 777 40 31\ntemps :\n 8 1 4\n 2 9 6\n"


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (TAILLARD.format(2), {}),
        (TAILLARD.format(2).replace("temps", "processing times"), {}),
        (TAILLARD.format(2), {"rows": "p1,p2"}),
        (TAILLARD.format(3) + " 5 5 5", {"use": "p1=M1,p2=2"}),
        (TAILLARD.format(3) + " 5 5 5", {"rows": "p1,p2,_"}),
        ("3 2\n8 1 4\n2 9 6", {}),
        ("3 2\n8 1 4\n2 9 6", {"rows": "p1,p2"}),
        ("3 2\n8 2\n1 9\n4 6", {"columns": "p1,p2"}),
        ("Line B\n3;2\n8;2\n1;9\n4;6", {"columns": "p1,p2"}),
        ("3 2\nM1 M2\n8 2\n1 9\n4 6", {}),
        ("3 2\nsaw 8 2\nnut 1 9\ncog 4 6", {"columns": "name,p1,p2"}),
        ("3 2\n0 8 1 2\n0 1 1 9\n0 4 1 6", {"columns": "_,p1,_,p2"}),
        ("Stage 1 (lathe),Stage 2 (mill),price\n8,2,1\n1,9,1\n4,6,1", {}),
        ("Machine 1\n8 1 4\nMachine 2\n2 9 6", {}),
    ],
)
def test_flow_shops(content, options):
    shop = table(content, **options)
    assert (shop["p1"], shop["p2"]) == ((8, 1, 4), (2, 9, 6))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Stage 1,Stage 2,Stage 3,Stage 10\n1,2,3,4", "'Stage 3', 'Stage 10' would be left out"),
        ("p0 p1 p2\n5 2 3", "'p0' would be left out"),
        (TAILLARD.format(3) + " 5 5 5", "'M3' would be left out: choose two with --use"),
        (TAILLARD.format(2) * 2, "line 7: more follows the last machine"),
        ("2 2\n8 1\n2 9", "--columns .* --rows"),
    ],
)
def test_a_flow_shop_is_not_cut_down(content, message):
    with pytest.raises(InputError, match=message):
        table(content)["p1"]


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("4 2\n8 2\n1 9", {}),
        ("2 3\n8 2\n1 9", {}),
        ("a b\n2 2\n8 2\n1 9", {}),
        ("2 2\n8 2\n1 9", {"as_written": True}),
    ],
)
def test_any_other_first_line_is_a_job(content, options):
    assert table(content, columns="p1,p2", **options).n == 3


def test_a_size_line_is_narrower_than_the_jobs():
    assert table("2 3\n7 1 0\n0 6 2", columns="r,p,_")["r"] == (7, 0)
    with pytest.raises(InputError, match="line 1: expected 3 values, found 2"):
        table("5 3\n7 1 0\n0 6 2", columns="r,p,_")


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("jobs\n3\n\nDauer:\n5 1 2\n\nFrist:\n20 10 30\n", {}),
        ("due dates\n20, 10, 30\nsetup\n1, 1, 1\nprocessing times\n5, 1, 2\n", {}),
        ("p\n5 1\n2\nd\n20 10\n30\n", {}),
        ("koko\n3\nkesto\n5\t1\t2\nraja\n20\t10\t30\n", {"rows": "p,d"}),
    ],
)
def test_labels_above_rows(content, options):
    jobs = table(content, **options).instance()
    assert (jobs.p, jobs.rows) == ((1, 5, 2), (2, 1, 3))


@pytest.mark.parametrize("options", [{}, {"columns": "p,w,d"}, {"rows": "p,w,d"}])
def test_the_or_library_layout_names_its_option(options):
    with pytest.raises(InputError, match="--orlib") as error:
        table("11 12 13 14 15\n" * 6, **options)
    assert "quotes" not in str(error.value)


# Totals.

HEAD = "job,duration,deadline\nhull,4,30\nmast,3,12\n"


@pytest.mark.parametrize(
    ("content", "names"),
    [
        (HEAD + "Sub-total,7,42\nsail,2,9\nSub-total,2,9\nGRAND TOTAL:,9,51", "hull mast sail"),
        (HEAD + "Zwischensumme,7,30\nsail,2,9\nGesamt,9,30", "hull mast sail"),
        (HEAD + "Dock A Total,7,42\nsail,2,9\nDock B Total,2,9\nTotal,9,51", "hull mast sail"),
        (HEAD + "Subtotal,7,42\nsail,2,9\nTotal,16,93", "hull mast sail"),
        (HEAD + "Total for May,7,", "hull mast"),
        (HEAD + "合計,7,42", "hull mast"),
        (HEAD.replace(",", " ") + "Total 7", "hull mast"),
        ("job;p;d\nhull;0,1;3\nmast;1.000,2;4\nTotal;1.000,3;7", "hull mast"),
        ("job,hull,mast,Total\np,4,3,7\nd,30,12,42", "hull mast"),
        (HEAD + "Total_overhaul,7,50", "hull mast Total_overhaul"),
        (HEAD + "Total,8,42", "hull mast Total"),
        ("job,p,d\nA,1,2\nB,2,4\nC,3,6\nD,6,12", "A B C D"),
        ("name,p,d,w\na,1,5,1\nSubtotal,1,5,1\nc,1,8,1", "a Subtotal c"),
        ("name,p,d,w\na,1,5,1\nb,1,6,1\nSubtotal,2,11,2\nc,1,8,1", "a b c"),
        ("name,p,d,w\na,1,5,1\nb,1,6,1\nTotal,2,7,1\nc,1,8,1", "a b Total c"),
    ],
)
def test_totals_are_no_jobs(content, names):
    assert table(content).names == tuple(names.split())


@pytest.mark.parametrize("numbers", ["7,50", "5,42", "7,42"])
def test_a_job_may_mention_a_total(numbers):
    assert table(f"{HEAD}Total rewiring,{numbers}").n == 3


@pytest.mark.parametrize(
    "rest", ["sail,2,9\nYhteensä,9,51", "sail,2,9\n,9,51", "Välisumma,7,42\nsail,2,9\nKaikki,9,51"]
)
def test_a_sum_of_every_column_is_noticed_in_any_language(rest):
    with pytest.raises(InputError, match=r"sum of the jobs above it .* --as-written"):
        table(HEAD + rest)
    assert table(HEAD + rest, as_written=True).n == 3 + rest.count("\n")


def test_a_sum_that_may_be_chance_gets_a_note():
    assert "line 4 is the sum of the jobs above it" in table(HEAD + "keel,7,42").notes[0]


def test_a_bad_value_below_a_total_keeps_its_line():
    with pytest.raises(InputError, match="line 5, column 3"):
        table(HEAD + "Subtotal,7,\nsail,2,soon").instance()


# Units.


@pytest.mark.parametrize(
    ("first", "second", "same"),
    [
        ("h", "hours", True),
        ("Std.", "in Stunden", True),
        ("Stunden", "h", True),
        ("min", "minuti", True),
        ("godz.", "godziny", True),
        ("часы", "Часы", True),
        ("hours", "hours from start", True),
        ("estimated", "hard", True),
        ("p_j", "d_j", True),
        ("days", "d", True),
        ("h", "d", False),
        ("heures", "jours", False),
        ("ore", "giorni lavorativi", False),
        ("часы", "дни", False),
        ("小时", "天", False),
        ("h", "hafta", False),
        ("s", "Stunden", False),
        ("min", "months", False),
    ],
)
def test_units(first, second, same):
    for content, options in [
        (f"Duration ({first});Deadline [{second}]\n1;2", {}),
        (f"x ({first});y ({second})\n1;2", {"columns": "p,d"}),
        (f"job;p;d\n;{first};{second}\na;1;2", {}),
    ]:
        assert table(content, as_written=True, **options)["d"] == (2,)
        if same:
            assert table(content, **options)["d"] == (2,)
        else:
            with pytest.raises(InputError, match=f"{first}.*{second}.* different units"):
                table(content, **options)["d"]


def test_a_deviation_is_no_duration_in_hours():
    assert table("duration_std,duration\n1,7")["p"] == (7,)


# Dates.


def dated(durations, deadlines, heading="deadline"):
    rows = zip(durations.split(), deadlines.split(), strict=True)
    return f"duration,{heading}\n" + "\n".join(map(",".join, rows))


@pytest.mark.parametrize("heading", ["deadline", "due", "release date"])
@pytest.mark.parametrize(
    "dates",
    [
        "11/30 12/2",
        "7/13 7/19",
        "23/4 2/5",
        "03/04 05/04",
        "6/2025 1/2026",
        "28.02 14.03",
        "20250228 20250314",
    ],
)
def test_dates_are_refused(dates, heading):
    found = table(dated("2 1", dates, heading))
    with pytest.raises(InputError, match="look like dates"):
        found[found.fields[1]]
    assert len(table(dated("2 1", dates, heading), as_written=True)[found.fields[1]]) == 2


@pytest.mark.parametrize(
    ("durations", "deadlines", "heading"),
    [
        ("1/4 1/3", "1/2 3/4", "deadline"),
        ("1/12 5/12", "6/12 9/12", "deadline"),
        ("1 2", "7/2 100/3", "deadline"),
        ("1 2", "7/3 10/3", "d"),
        ("1 2", "7/2 5", "deadline"),
        ("1.25 2", "10.05 12.10", "deadline"),
        ("1 2", "10.25 12.10", "deadline"),
    ],
)
def test_true_fractions_are_read(durations, deadlines, heading):
    expected = tuple(map(Fraction, deadlines.split()))
    assert table(dated(durations, deadlines, heading))["d"] == expected


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize(
    "jobs",
    [
        Instance([1, 1], [Fraction(7, 3), Fraction(11, 3)]),
        Instance([1, 1], [3.04, 15.04]),
        Instance([1], [20250314]),
        Instance([1, 1, 1], [1, 2, 3], names=["a", "Subtotal", "b"]),
        Instance([1, 1, 1, 3], [1, 2, 3, 6], [1, 1, 1, 3], ["one", "two", "six", "ten"]),
    ],
)
def test_what_we_write_raises_no_doubt(tmp_path, format, jobs):
    write_instance(jobs, path := tmp_path / f"jobs.{format}")
    with warnings.catch_warnings(action="error"):
        assert read_instance(path) == jobs


# Workbooks and JSON.

STORE_ZERO = (r"</f><v ?(/>|></v>)", "</f><v>0</v>")
COMPUTED = (' fullCalcOnLoad="1"', "")


@pytest.mark.parametrize("replace", [[], [STORE_ZERO]])
@pytest.mark.parametrize(
    ("rows", "place"),
    [
        ([["p", "d"], ["=3*4", 20]], "row 2, column A"),
        ([["p", "d", "w"], [1, 20, "=A2+1"]], "row 2, column C"),
        ([["p", "d"], [1, 20], ["=A2", "=B2"]], "row 3, column A"),
    ],
)
def test_a_formula_that_was_never_computed_is_no_number(rows, place, replace):
    with pytest.raises(InputError, match=f"{place}.* never computed"):
        table(workbook(rows, replace=replace)).instance()


def test_a_computed_formula_counts_even_if_it_is_zero():
    rows = [["p", "d"], ["=B2-20", 20]]
    assert table(workbook(rows, replace=[STORE_ZERO, COMPUTED]))["p"] == (0,)
    assert table(workbook(rows, replace=[(STORE_ZERO[0], "</f><v>6</v>")]))["p"] == (6,)
    assert table(workbook([["p", "d", "slack"], [1, 2, "=B2-A2"]])).instance().p == (1,)


def hiding(*rows):
    def edit(book):
        book.active.title, book.active.sheet_state = "2019", "veryHidden"
        book.active = book.create_sheet("plan")
        for row in rows:
            book.active.append(row)

    return workbook([["p", "d"], [1, 2]], edit)


def test_a_hidden_sheet_is_read_only_on_request():
    unknown = hiding(["effort", "by"], [7, 8])
    with pytest.raises(InputError, match=r"'2019' \(hidden\), 'plan': choose one with --sheet"):
        table(unknown)
    assert table(unknown, sheet="2019")["p"] == (1,)
    for found in table(unknown, columns="p,d"), table(hiding(["p", "d"], [7, 8])):
        assert (found["p"], found.report.unused_sheets) == ((7,), ["2019"])


def test_hidden_rows_get_a_note():
    def edit(book):
        book.active.row_dimensions[3].hidden = True

    found = table(workbook([["p", "d"], [1, 5], [2, 6]], edit))
    assert (found.n, found.notes) == (2, ("hidden rows are read like the others: row 3",))


def test_the_format_version_is_a_number():
    assert table('{"p": [2], "format_version": 1.00}').n == 1
    for version, newer in ("1.5", True), ("0", False), ('"one"', False):
        with pytest.raises(InputError, match="format_version") as error:
            table(f'{{"p": [2], "format_version": {version}}}')
        assert ("newer" in str(error.value)) == newer


def test_a_formula_stays_text_in_a_chosen_name_column():
    assert table("osa,p\n'=1+1,2", use="name=osa").names == ("=1+1",)


def test_the_exit_code_is_an_integer(run):
    assert type(run("characterize", "p,d\n1,2").code) is int
