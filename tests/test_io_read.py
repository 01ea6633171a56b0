"""Files as people save them: each gives the right instance, or a message that names the cause."""

import io
import json
import re
import zipfile
from datetime import datetime
from fractions import Fraction
from pathlib import Path

import openpyxl
import pytest

from minseq import InputError, Instance, LimitError
from minseq.io import read_instance, read_orlib, read_orlib_all, read_table
from minseq.io._headings import field_of

PLAIN = "name,p,d,w\nsaw,3,9,5\nglue,1,4,2\n"
JOBS = Instance.from_jobs([3, 1], [9, 4], [5, 2], ["saw", "glue"])
UNNAMED = Instance.from_jobs([3, 1], [9, 4], [5, 2])


def table(content, **options):
    return read_table(io.BytesIO(content.encode() if type(content) is str else content), **options)


def read(content, **options):
    return table(content, **options).instance()


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        *(PLAIN.encode(e) for e in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        *(PLAIN.replace("\n", end) for end in ("\r\n", "\r", "\r\r\n", ",\n", "\n,,,\n\n")),
        *(PLAIN.replace(",", gap) for gap in (";", "\t", " ", "   ", " , ", "|", " \t")),
        "sep=;\n" + PLAIN.replace(",", ";"),
        "Deadlines and durations, week 12\n\n" + PLAIN,
        "[Week 12]\n2\n" + PLAIN,
        "Deadlines week 12\n2024\n" + PLAIN,
        "Duration and deadline of jobs\n" + PLAIN.replace(",", " "),
        f"```csv\n{PLAIN}```\n",
        PLAIN + "# checked on Monday\n",
        PLAIN + "Total,4,,7\n",
        PLAIN + "Total,4,13,7\n",
        '"name","p","d","w"\n"saw","3","9","5"\n"glue","1","4","2"',
        " JOB NAME ,Processing Time (h),DEADLINE [h],Weights\nsaw,3,9,5\nglue,1,4,2",
        "jobName,duration_hours,deadline in hours,w_j\nsaw,3,9,5\nglue,1,4,2",
        "Tâche;Durée;Date limite;Poids\nsaw;3;9;5\nglue;1;4;2".encode("cp1252"),
        "name,p_j,d̃_j,w\nsaw,3.0,+9,5e0\nglue,2/2,４,2.",
        "name,p,d,w\n,h,h,-\nsaw,3,9,5\nglue,1,4,2",
        "id,note,w,d,time,name,p\n7,x,5,9,8:00,saw,3\n8,,2,4,9:00,glue,1",
        "name,p,due date,deadline,w,release\nsaw,3,soon,9,5,x\nglue,1,,4,2,y",
        "job name processing time (h) deadline (h) weight\nsaw 3 9 5\nglue 1 4 2",
        "name  p  s  d  w  next step\nsaw   3  0  9  5  to be glued\nglue  1  0  4  2  none",
        "name p s d w\nsaw 3 0 9 5\nglue 1 0 4 2",
        "# name p d w\nsaw 3 9 5\n# one more\nglue 1 4 2",
        "| name | p | d | w |\n|---|--:|--:|--:|\n| saw | 3 | 9 | 5 |\n| glue | 1 | 4 | 2 |",
        "name,saw,glue\np,3,1\nd,9,4\nw,5,2",
        '{"names": ["saw", "glue"], "p": [3, 1], "d": [9, 4.0], "w": ["5", 2], "seed": 1}',
        '// Week 12\n{"instance": {"jobs": ["saw", "glue"], "p": [3,1], "d": [9,4], "w": [5,2]}}',
        '[{"name": "saw", "p": 3, "d": 9, "w": 5}, {"w": 2, "d": 4, "p": 1, "name": "glue"}]',
        '{"name": "saw", "p": 3, "d": 9, "w": 5}\n{"name": "glue", "p": 1, "d": 4, "w": 2}\n',
        '{"jobs": {"saw": {"p": 3, "d": 9, "w": 5}, "glue": {"p": 1, "d": 4, "w": 2}}, "x": []}',
        '[["name", "p", "d", "w"], ["saw", 3, 9, 5], ["glue", 1, 4, 2]]',
    ],
    ids=lambda content: ascii(content)[:60],
)
def test_layouts_give_the_same_instance(content):
    assert read(content) == JOBS


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("3 9 5\n1 4 2", {"columns": "p,d,w"}),
        ("2\n3 5 9\n1 2 4", {"columns": ["p", "w", "d"]}),
        ("A title\n2,,\n3, 9, 5\n1, 4, 2", {"columns": "Duration, Deadline, Weight"}),
        ("kesto;x;raja;paino\n3,0;a;9;5\n1;b;4;2", {"columns": "p,_,d,w"}),
        ("[[3, 9, 5], [1, 4, 2]]", {"columns": "p,d,w"}),
        ("2\t\n3\t1\n9\t4\n5\t2", {"rows": "p,d,w"}),
        ("2\nWeek 12 plan\n3 1\n9 4\n5 2", {"rows": "p,d,w"}),
        ("A title\n3,1\n5,2\n9,4", {"rows": "p,w,d"}),
    ],
)
def test_a_file_with_no_header_needs_its_fields_named(content, options):
    assert read(content, **options) == UNNAMED
    with pytest.raises(InputError, match=r"--columns .* --rows"):
        read(content)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("p;d\n0,5;1,250", "1.25"),
        ("p;d\n1;1,250", "1.25"),
        ("p;d\n0,5;1.250", "1250"),
        ("p;d\n0.5;1.250", "1.25"),
        ("p,d\n1,1.250", "1.25"),
        ('p,d\n0.5,"1,250"', "1250"),
        ("p;d\n1;1.234.567,5", "1234567.5"),
        ("p;d\n1;1\u202f250", "1250"),
        ("p d\n0,5 2,5", "2.5"),
        ("p  d\n1 800", "800"),
        ('{"p": ["0,5"], "d": [1.250]}', "1.25"),
        ("p,d\n1,2.2000000000000002", "2.2"),
        ("p,d\n0,0.7999999999999999", "0.8"),
        ("p,d\n0,0.33333333333333331", "0.3333333333333333"),
        ("p,d\n1,1.0000000000000001", "1.0000000000000001"),
        ("p,d\n1,1000000000000000.5", "1000000000000000.5"),
        ("p,d\n1,1152921504606846977", "1152921504606846977"),
    ],
)
def test_numbers_are_exact(content, expected):
    assert read(content).d == (Fraction(expected),)


@pytest.mark.parametrize("content", ["p;d\n1;1.250", 'p,d\n1,"1,250"', "p\td\n1\t1,250"])
def test_an_ambiguous_number_needs_the_decimal_mark(content):
    with pytest.raises(InputError, match=r"line 2, column 2: d='1.250' .* --decimal"):
        read(content)
    assert {read(content, decimal=mark).d[0] for mark in ".,"} == {1250, Fraction(5, 4)}


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("", {}, "is empty"),
        ("p,d\n\n1,2\n1,nan", {}, "line 4, column 2: d='nan' is not a number"),
        ("p,d\n#N/A,2\n1,3", {}, "line 2, column 1: p='#N/A' is not a number"),
        ("p,d\n1,2\n1", {}, "line 3, column 2: d is empty"),
        ("p,d\n-1,2", {}, "line 2, column 1: p='-1' is negative"),
        ("p,d\n1/0,2", {}, "p='1/0' is not a number"),
        ("p,d\n1,2024-05-01", {}, "give dates and times as numbers"),
        ('name,p,d\n"a\nb",1,2\nc,x,3', {}, "line 4, column 2"),
        ('name,p,d\n"saw,1,2\nglue,1,3', {}, "line 2: a quote is never closed"),
        ("p,d\n0,5,2", {}, "line 2: expected 2 values, found 3"),
        ("p,d,note\n1,9,\n1,1,250,", {}, "line 3: expected 3 values, found 4"),
        ("name p d\njob 1 2 8", {}, "line 2: expected 3 values, found 4"),
        ("name,p,d\nsaw,1,2\n#glue,1,3", {}, "line 3: this could be a job or a comment"),
        ("name,p,d\n#1,1,2\n#2,x,3", {}, "line 3, column 2: p='x'"),
        ("1,2\np,d\n1,3", {}, "line 1: this looks like a job"),
        ("Dear Ann\nthe deadline is near", {}, "no jobs follow"),
        ("p,duration,d\n1,1,2", {}, "both 'p' and 'duration'"),
        ("p (min),d (hours)\n1,2", {}, "different units"),
        ("p,d\nmin,h\n1,2", {}, "different units"),
        ("p,finish\n1,2", {}, "no deadline column among 'p', 'finish'"),
        ("p,d,input_row\n1,2,0", {}, "input_row='0' is not a whole number of at least 1"),
        ("3\n1 2\n1 3", {"columns": "p,d"}, "line 1: the file announces 3 jobs, but holds 2"),
        ("1 2 3", {"columns": "p,d"}, "expected 2 values, found 3"),
        ("a b", {"columns": "p,d"}, "no numbers"),
        ("2\n5\n7", {"columns": "p"}, "a job or the number of jobs"),
        ("1 2", {"columns": "p,x"}, "columns='p,x'"),
        ("1 2", {"columns": "p,p"}, "columns='p,p'"),
        ("1 2", {"columns": "p,d", "rows": "p,d"}, "not both"),
        ("1 2\n3 4 5", {"rows": "p,d"}, "line 2: expected 2 values, found 3"),
        ("1 2\n3 4\n5 6", {"rows": "p,d"}, "has 3 rows of values"),
        ("1 x\n3 4\n5 6", {"rows": "p,d"}, "has 3 rows of values"),
        ("3\n1 2\n3 4", {"rows": "p,d"}, "announces 3 jobs, but holds 2"),
        (PLAIN, {"sheet": "a"}, "not an xlsx workbook"),
        (PLAIN, {"encoding": "hex"}, "encoding='hex'"),
        (PLAIN, {"decimal": ";"}, "decimal=';'"),
        ("p,d\n0.5,2", {"decimal": ","}, "not a number with decimal=','"),
        (b"p,d\n\xff", {"encoding": "utf-8"}, "is not utf-8 text"),
        (b"\xd0\xcf\x11\xe0", {}, "save it as xlsx or CSV"),
        (b"PK\x03\x04", {}, "not a readable xlsx workbook"),
        ('{"p": [1],\n "d": [2],}', {}, "line 2, column 1[01]: not valid JSON"),
        ('{"p": [1, true], "d": [2, 3]}', {}, "job 2: p='true' is not a number"),
        ('{"p": [1, 1], "d": [2]}', {}, "'d' has 1 values, 'p' has 2"),
        ('{"p": [1], "d": [2], "w": 3}', {}, "w='3' is not a list"),
        ('{"p": [1], "d": [2], "d": [3]}', {}, "key 'd' twice"),
        ('{"p": [1], "d": [2], "format_version": 2}', {}, "format_version=2"),
        ('{"p": [1], "d": [2]}\n{"p": [1], "d": [3]}', {}, "does not hold one instance"),
        ('{"p": [1], "d": [2]}', {"columns": "d,p"}, "names its fields by keys"),
        ('[{"p": 1, "d": 2}, {"p": 1}]', {}, "job 2: d is empty"),
        ("[" * 10**5, {}, "nested too deeply"),
    ],
    ids=lambda value: ascii(value)[:40],
)
def test_bad_input_is_named(content, options, message):
    with pytest.raises(InputError, match=message):
        read(content, **options)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (lambda: b" " * (64 * 10**6 + 1), "64 MB"),
        (lambda: "p,d\n" + "1,1\n" * 1_001_000, "more jobs"),
        (lambda: json.dumps({"p": [0] * 1_000_001}), "more jobs"),
        (lambda: "p,d" + "\n" * 3_000_001, "more lines"),
        (lambda: "p,d\n1,1\n" + "," * 10**7, "more cells"),
        (lambda: "p,d\n1," + "9" * 1001, "1000 digits"),
        (lambda: "p,d\n1,1e999999999", "exponent"),
        (lambda: "p,d\n" + "".join(f"1/{k},99\n" for k in range(1, 3000)), "denominator"),
    ],
)
def test_limits(content, message):
    with pytest.raises(LimitError, match=message):
        read(content())


def test_long_rows():
    rows = "1 " * 70_000 + "\n" + "70000 " * 70_000
    assert table(rows, rows="p,d").n == table("p " + rows.replace("\n", "\nd ")).n == 70_000
    with pytest.raises(InputError, match="--rows"):
        table(rows)


def test_a_missing_file_or_a_folder_is_an_input_error(tmp_path):
    for path in tmp_path / "absent.csv", tmp_path:
        with pytest.raises(InputError, match=path.name):
            read_instance(path)


def test_code_pages():
    content = "name,p,d\nпила,1,2".encode("cp1251")
    assert read(content, encoding="cp1251").names == ("пила",)
    with pytest.warns(UserWarning, match="--encoding"):
        assert read_instance(io.BytesIO(content)).d == (2,)
    assert read("name,p,d\nélan,1,2".encode("cp1252")).names == ("élan",)
    assert read("name,p,d,x\nélevé,1,2,".encode() + b"\xff").names == ("élevé",)


def test_due_dates_are_pretreated_unless_there_are_deadlines():
    assert read("p,due date\n2,-1\n3,1").d == (3, 5)
    assert read("p,due date,deadline\n2,-1,7\n3,1,8").d == (7, 8)
    assert read_instance(io.StringIO("p,d\n2,-1\n3,1"), due_dates=True).d == (3, 5)


def test_names_may_repeat_be_missing_or_look_like_something_else():
    assert read("name,p,d\na,1,5\na,1,5\n,1,5\n007,1,5").names == ("a", "a", "3", "007")
    assert read("job,p,d\n#1,1,5\n#2,1,5").names == ("#1", "#2")
    assert read("job,p,d\na,1,5\ntotal,2,5").names == ("a", "total")


def test_a_table_serves_other_problems():
    shop = table("job,machine 1,Processing time (machine 2)\na,3,6\nb,7,5")
    assert (shop.fields, shop["p1"], shop["p2"]) == (("p1", "p2"), (3, 7), (6, 5))
    assert (shop.n, shop.names, shop.rows, shop.get("w")) == (2, ("a", "b"), (1, 2), None)
    assert table("p\n4\n2")["p"] == (4, 2)
    assert table("p,r\n4,1")["r"] == (1,)
    assert "w" not in table("p,w\n4,\n2,")


def test_workbooks():
    rows = [["Week 12"], [], ["name", "p", "d", "w"], ["saw", 3, "9", 5], ["glue", 1.0, 4, 2]]
    assert read(workbook(about=[["Our deadlines"], ["for May"]], plan=rows)) == JOBS
    assert read(workbook(plan=[["p", "d"], [0.1 + 0.2, 0.1 + 0.7]])).d == (Fraction(4, 5),)
    two = workbook(may=rows, june=[["p", "d"], [1, datetime(2024, 6, 1)]])
    assert read(two, sheet="may") == JOBS
    for sheet, message in (None, "--sheet"), ("x", "no sheet='x'"), ("june", "row 2, column B"):
        with pytest.raises(InputError, match=message):
            read(two, sheet=sheet)
    assert "no stored result" in table(workbook(plan=[["p", "d"], [1, "=A2+1"]])).notes[0]


def test_a_workbook_is_measured_unpacked():
    with zipfile.ZipFile(
        buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1
    ) as file:
        file.writestr("xl/worksheets/sheet1.xml", bytes(65 * 10**6))
    with pytest.raises(LimitError, match="unpacked"):
        read(buffer.getvalue())


ORLIB = "30 20\n1 5\n25 40\n11 12\n2 3\n50 45\n"


@pytest.mark.parametrize("text", [ORLIB, ORLIB.replace("\n", " "), ORLIB.replace(" ", "\r\n")])
def test_orlib(text):
    first = Instance([30, 20], [35, 50], [1, 5])
    second = Instance([12, 11], [18, 23], [3, 2], rows=[2, 1])
    assert read_orlib_all(io.StringIO(text)) == [first, second]
    assert read_orlib(io.StringIO(text), 2) == second


@pytest.mark.parametrize(
    ("text", "k", "n", "message"),
    [
        (ORLIB, 0, None, "k=0"),
        (ORLIB, 3, None, "no instance k=3"),
        (ORLIB, 1, 3, "n=3"),
        (ORLIB + "7", 1, None, "13 numbers"),
        (ORLIB.replace("25", "2.5"), 1, None, "line 3, column 1"),
        ("1 2\n" * 6, 1, None, "--orlib-jobs"),
        ("1 2 3\n20 5 4\n9 9 9", 1, None, "--orlib-jobs"),
    ],
)
def test_orlib_never_guesses(text, k, n, message):
    with pytest.raises(InputError, match=message):
        read_orlib(io.StringIO(text), k, n=n)


def test_orlib_takes_n():
    assert [len(read_orlib_all(io.StringIO("1 2\n" * 6), n=n)) for n in (1, 2, 4)] == [4, 2, 1]


def test_the_manual_gives_true_headings():
    manual = (Path(__file__).parents[1] / "docs" / "files.md").read_text("utf-8")
    rows = re.findall(r"^\| (`\w.*`) \| (.*?)(?:\. .*)? \|$", manual, re.MULTILINE)
    assert len(rows) == 7
    for fields, headings in rows:
        found = set(map(field_of, re.split(r"; failing those, |, | or ", headings)))
        assert found == set(re.findall(r"\w+", fields))
