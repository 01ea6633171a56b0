import pickle
from decimal import Decimal
from fractions import Fraction
from itertools import permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import minseq
from minseq import InputError, Instance, LateJobError, LimitError
from minseq.internal.json_text import dumps
from minseq.internal.numbers import show


@pytest.mark.parametrize("kind", [float, Decimal, Fraction, np.float64, np.float32])
def test_decimals_are_exact(kind):
    instance = Instance([kind("0.1"), kind("0.2")], [kind("0.3")] * 2)
    assert instance.total == instance.d[1] == Fraction(3, 10)


def test_numpy_integers_cannot_overflow():
    assert Instance(np.array([2**62] * 3), [2**64] * 3).total == 3 * 2**62


def test_from_jobs_is_stable_and_keeps_names_and_rows():
    instance = Instance.from_jobs([1, 2, 3], [9, 4, 9], [7, 8, 9], ["a", "b", "c"])
    assert instance == Instance([2, 1, 3], [4, 9, 9], [8, 7, 9], ["b", "a", "c"], rows=[2, 1, 3])
    assert Instance.from_jobs([1, 1], [2, 1]).names == ("2", "1")


def test_due_dates_are_sorted_before_they_are_capped():
    instance = Instance.from_due_dates([5, 1, 1], [-3, 90, 80])
    assert (instance.d, instance.rows) == ((5, 7, 7), (1, 3, 2))


def test_a_negative_least_lateness_tightens_the_due_dates():
    assert Instance.from_due_dates([1, 1], [10, 20]).d == (1, 2)


@pytest.mark.parametrize("build", [Instance, Instance.from_jobs, Instance.from_due_dates])
def test_no_jobs(build):
    result = minseq.solve(build([], []))
    assert (result.sequence, result.value, result.status) == ((), 0, "optimal")


def test_infeasibility_names_the_first_late_job():
    with pytest.raises(
        minseq.InfeasibleError, match=r"'weld' \(row 1\) ends at 5.5, which is 1.5"
    ) as e:
        Instance.from_jobs([3, 2.5, 9], [4, 3, 5], names=["weld", "cut", "paint"])
    copy = pickle.loads(pickle.dumps(e.value))
    assert isinstance(copy, LateJobError)
    assert (copy.name, copy.lateness) == ("weld", Fraction(3, 2))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([1, -2], [3, 3]), "p_2=-2 is negative"),
        (([1], [3], [-0.5]), "w_1=-0.5 is negative"),
        (([1], [float("inf")]), "d_1=inf is not a finite number"),
        (([float("nan")], [1]), "p_1=nan"),
        ((["1"], [1]), "p_1='1' is not a number"),
        (([True], [1]), "p_1=True is not a number"),
        ((3, [1]), "p=3 is not a list"),
        (([1, 1], [2]), r"len\(d\)=1 differs from len\(p\)=2"),
        (([1, 1], [2, 2], None, "ab"), "names='ab' is not a list"),
        (([1, 1], [2, 2], None, {"a", "b"}), "names=.* is not a list"),
        ((frozenset([1, 2]), [3, 3]), "p=.* is not a list"),
        (([1, 1], [3, 2]), "d_2=2 is below d_1=3.*from_jobs"),
    ],
)
def test_bad_input_is_named(arguments, message):
    with pytest.raises(InputError, match=message):
        Instance(*arguments)


def test_a_huge_exponent_is_refused_before_it_is_expanded():
    with pytest.raises(LimitError, match="exponent"):
        Instance([1], [Decimal("1e999999999")])


def test_repr_rebuilds_the_instance():
    instance = Instance.from_jobs([0.5, 2], [9, 4], [3, 0], ["a", "b"])
    assert eval(repr(instance)) == instance


@given(st.integers(), st.integers(0, 9), st.integers(0, 9), st.sampled_from([1, 3, 7]))
def test_numbers_print_exactly(numerator, twos, fives, other):
    value = Fraction(numerator, 2**twos * 5**fives * other)
    assert Fraction(show(value)) == value
    assert ("/" in show(value)) == ((value * 10**9).denominator > 1)


def test_json_keeps_numbers_exact():
    value = {"a": [Fraction(3, 10), Fraction(1, 3), True, None, 10**5000]}
    assert dumps(value) == f'{{"a": [0.3, "1/3", true, null, 1{"0" * 5000}]}}'


@pytest.mark.parametrize("sequence", [(0, 1), (1, 1), (1, 3), (1.0, 2), "12", 5, (1,), (1, 2, 2)])
@pytest.mark.parametrize(
    "function", [minseq.evaluate, minseq.is_feasible, minseq.weighted_position]
)
def test_a_bad_sequence_is_refused(function, sequence):
    with pytest.raises(InputError, match="sequence="):
        function(Instance([1, 1], [2, 2]), sequence)


def test_values_per_job_match_their_definitions():
    for s in permutations(range(1, 6)):
        assert minseq.positions(s) == tuple(s.index(j) + 1 for j in range(1, 6))
        after = tuple(sum(i > j for i in s[s.index(j) :]) for j in range(1, 6))
        assert minseq.higher_after(s) == after


def test_the_level_of_a_long_sequence():
    assert minseq.level(range(1, 50_001)) == 50_000 * 49_999 // 2
