import numpy as np
import pytest

from pierfit.kernels.core.checks import Check, Rule, judge
from pierfit.kernels.core.documents import OUR_STUDY
from pierfit.kernels.core.rules import ASSUMED
from pierfit.kernels.core.text import Text

ABOUT = Text("a", "あ"), OUR_STUDY.cite("b", ASSUMED)
STRENGTH, LIMIT, STRICT = Rule(*ABOUT), Rule(*ABOUT, limit=True), Rule(*ABOUT, strict=True)


@pytest.mark.parametrize("wrap", [float, np.array, np.atleast_1d])
@pytest.mark.parametrize(
    ("demand", "capacity", "ok"),
    [
        (0.1 + 0.2, 0.3, True),
        (1 + 1e-8, 1, False),
        (np.nan, 1, False),
        (1, np.nan, False),
        (np.inf, np.inf, False),
        (1, 0, False),
        (1, -5, False),
        (0, 0, True),
        (1, np.inf, True),
    ],
)
def test_only_a_demand_within_its_capacity_passes(demand, capacity, ok, wrap):
    verdict = judge([Check("x", STRENGTH, wrap(demand), wrap(capacity))])
    assert verdict.ok == ok
    assert (verdict.utilization <= 1 + 1e-9) == ok


def test_a_strict_rule_fails_when_met_exactly():
    assert judge([Check("x", STRICT, 1.1, np.array([1.1, 1.1001]))]).ok.tolist() == [False, True]


def test_a_limit_governs_only_when_it_fails():
    verdict = judge([Check("room", LIMIT, np.array([700, 840]), 700), Check("moment", STRENGTH, 1, 2)])
    assert [array.tolist() for array in verdict] == [[True, False], [0.5, 1.2], [1, 0]]


def test_a_check_that_does_not_apply_does_not_count():
    verdict = judge([Check("x", STRENGTH, np.nan, 1, applies=np.array([False, True]))])
    assert [array.tolist() for array in verdict] == [[True, False], [0, np.inf], [-1, 0]]


def test_of_equal_ratios_the_first_governs_whatever_their_shapes():
    checks = [Check("a", STRENGTH, np.ones((2, 3)), 2), Check("b", STRENGTH, 1, 2), Check("c", STRENGTH, np.ones(3), 2)]
    assert (judge(checks).governing == 0).all()
