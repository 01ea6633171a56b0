"""The floating-point tuning. A fault here makes no bound wrong, but may make one useless."""

import numpy as np
import pytest

from minseq import Instance
from minseq.exact._fast.ascent import Adam, Lbfgs
from minseq.exact._fast.pairs import tolls
from minseq.exact._fast.rules import Rules
from minseq.exact._fast.time_table import TimeTable
from minseq.exact._fast.time_tuning import TimeTuner, _climb_pairs, _uses

INSTANCE = Instance([2, 1, 0, 3, 2, 4, 1], [5, 6, 6, 9, 11, 13, 13], [0, 2, 3, 1, 6, 9, 4])


@pytest.fixture
def table():
    return TimeTable(Rules(INSTANCE, "weighted-position", lambda: None))


def smoothed_height(table, cost, heat):
    heights = [0.0]
    for s in range(1, len(table.late)):
        jobs = [j for j in range(table.late[s], len(table.p)) if table.p[j]]
        ways = [cost[table.rows[s], j] + heights[max(s - table.p[j], 0)] for j in jobs]
        heights.append(-heat * np.logaddexp.reduce(-np.array(ways) / heat))
    return heights[-1]


@pytest.mark.parametrize("heat", [0.5, 3])
def test_the_expected_uses_are_the_slope_of_the_smoothed_table(table, heat):
    cost = np.random.default_rng(0).uniform(0, 4, (7, 7))
    cost[:, table.p == 0] = 1e30
    height, uses = _uses(cost, table.p, table.late, table.rows, heat)
    assert height == pytest.approx(smoothed_height(table, cost, heat), abs=1e-3)
    for row, job in np.ndindex(7, 7):
        dearer = cost.copy()
        dearer[row:, job] += 1e-6
        rise = smoothed_height(table, dearer, heat) - smoothed_height(table, cost, heat)
        assert uses[row, job] == pytest.approx(rise / 1e-6, abs=1e-3)


def test_a_price_rises_just_if_its_job_is_used_more_than_once(table):
    tuner = TimeTuner(table)
    tuner._prices += 2
    cost = tolls(table.loss, tuner._pairs, table.order, table.marks) + 2
    value, uses = tuner._smoothed(tuner._heat)
    assert value == pytest.approx(smoothed_height(table, cost, tuner._heat) - 2 * 7, abs=1e-3)
    assert tuner._climb() == pytest.approx(uses[0].sum())
    assert list(tuner._prices > 2) == list(uses[0] > 1)
    assert 0 < sum(uses[0] > 1) < 7


def test_pair_multipliers_follow_their_slope_and_keep_within_their_loss(table):
    loss, shape = table.loss.astype(np.float32), (len(table.marks), 7, 7)
    uses = np.random.default_rng(1).random((7, 7))[::-1].cumsum(axis=0)[::-1].astype(np.float32)
    uses[:, :2] = 0  # Nothing is refunded to these two, so their pairs gain.
    pairs, momentum, square = np.zeros(shape, np.float32), np.zeros(shape, np.float32), 0 * loss
    slopes = np.zeros(shape)
    for cell in np.ndindex(shape):
        unit = np.zeros(shape)
        unit[cell] = 1
        change = tolls(0 * loss, unit, table.order, table.marks)
        slopes[cell] = (np.diff(change, axis=0, prepend=0) * uses).sum()
    for _ in range(60):
        _climb_pairs(pairs, momentum, square, loss, table.order, table.marks, uses, np.float32(0.1))
        assert (pairs >= 0).all()
        assert (pairs.sum(axis=0) <= 1.01 * loss).all()
    best = (slopes.max(axis=0, initial=0) * loss).sum()
    assert (pairs * slopes).sum() == pytest.approx(best, rel=0.02)
    assert best > 0


def test_adam_steps_by_about_one_whatever_the_size_of_a_steady_slope():
    adam = Adam(np.zeros(4))
    for k in range(100):
        step = adam.direction(np.array([5, -2000, 0, 5 * (-1) ** k]))
    assert list(step) == pytest.approx([0.994, -1, 0, -0.08], abs=0.002)


def test_lbfgs_climbs_a_narrow_hill_in_few_steps():
    curvature, top, calls = np.array([1, 10, 100, 1000]), np.array([3, -1, 2, 0.5]), []

    def hill(x):
        calls.append(x)
        return -curvature @ (x - top) ** 2 / 2, curvature * (top - x)

    ascent = Lbfgs()
    x, value = ascent.climb(hill, np.zeros(4), 1, 100)
    assert (*x, value) == pytest.approx((*top, 0), abs=1e-3)
    assert len(calls) <= 40
    slope = np.array([1.0, -2, 3, 4])
    step = ascent._step(slope, 1)
    ascent.sharpen(2)
    assert ascent._step(slope, 1) == pytest.approx(step / 2)
