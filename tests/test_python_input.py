"""What a notebook user hands over, and what they see."""

import dataclasses
from fractions import Fraction
from types import MappingProxyType
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest

import minseq
from minseq import InputError, Instance
from minseq.generate import type_one

FRAME = pd.DataFrame({"p": [4, 1, 2], "d": [9, 3, 5], "w": [1, 2, 3]}, index=["x", "y", "z"])


@pytest.mark.parametrize("build", [Instance.from_jobs, Instance.from_due_dates])
def test_the_columns_of_one_frame_pair_up(build):
    jobs = build(FRAME.p, FRAME.d, list(FRAME.w), FRAME.index)
    assert jobs == build([4, 1, 2], [9, 3, 5], [1, 2, 3], ["x", "y", "z"])


@pytest.mark.parametrize("build", [Instance, Instance.from_jobs, Instance.from_due_dates])
@pytest.mark.parametrize("key", ["d", "w", "names"])
def test_series_in_another_order_are_refused(build, key):
    columns = {"p": FRAME.p, "d": [9, 9, 9], key: FRAME.d.sort_values()}
    with pytest.raises(InputError, match=rf"{key}\.reindex\(p\.index\)"):
        build(**columns)


@pytest.mark.parametrize("dtype", ["float32", "Float32", "float16", "float64"])
def test_a_short_float_is_the_decimal_that_it_prints(dtype):
    p, d = pd.Series([0.3, 0.6], dtype=dtype), pd.Series([0.9, 0.9], dtype=dtype)
    assert Instance(p, d).p == (Fraction(3, 10), Fraction(3, 5))


@pytest.mark.parametrize(
    "p",
    [
        pd.DataFrame([[7]], columns=[1]),
        np.array([[7]]),
        np.array(7),
        MappingProxyType({1: 7}),
        [np.timedelta64(7, "h")],
        [np.timedelta64(7, "ns")],
        pd.Series(pd.to_timedelta([7], unit="s")),
        pd.Series([None], dtype="Int64"),
        pd.Series([True]),
    ],
    ids=lambda p: type(p).__name__,
)
def test_what_is_no_column_of_numbers_is_refused(p):
    with pytest.raises(InputError, match=r"^p"):
        Instance(p, [100])


def test_a_frame_is_no_list_of_names():
    with pytest.raises(InputError, match="one column"):
        Instance([1], [1], names=pd.DataFrame({"job": ["saw"]}))


@pytest.mark.parametrize("jobs", [{2, 1}, frozenset({1}), {2: 1, 1: 2}, pd.DataFrame({1: [1]})])
def test_a_sequence_has_an_order(jobs):
    with pytest.raises(InputError, match="job numbers"):
        minseq.level(jobs)


def test_any_ordered_collection_is_a_sequence():
    for jobs in pd.Series([2, 1, 3]), np.array([2, 1, 3]), iter([2, 1, 3]):
        assert minseq.level(jobs) == 2


def test_only_a_large_instance_has_a_short_repr():
    assert eval(repr(small := type_one(30))) == small
    assert repr(Instance([0.5] * 5000, [2500] * 5000)) == (
        "<Instance of 5,000 jobs: p=[0.5, 0.5, 0.5, ...], d=[2500, 2500, 2500, ...]>"
    )
    assert eval(str(large := type_one(31))) == large
    assert dataclasses.replace(small, w=None).report is None


def test_names_stay_text_in_a_notebook():
    names = ["<b>x</b>", "$x^$", "=1+1", "a & b"]
    page = ElementTree.fromstring(Instance([1] * 4, [4] * 4, names=names)._repr_html_())
    assert [row[1].text for row in page.find("table/tbody")] == names
    assert "mathjax_ignore" in page.get("class")


def test_a_notebook_shows_both_ends_of_a_large_instance():
    rows = ElementTree.fromstring(type_one(500)._repr_html_()).find("table/tbody")
    assert [row[0].text for row in rows][9:12] == ["10", "…", "491"]
