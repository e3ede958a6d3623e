"""Terms that several calculations use."""

import itertools

import pytest

from pierfit.kernels.core.calculator import work
from pierfit.kernels.core.quoting import quoted
from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.core.stretches import read_over
from pierfit.kernels.standards.road.road_shear import STEEL_FACTOR


def test_one_formula_reads_a_table_over_any_range():
    book = RuleBook()
    for low, high in itertools.combinations_with_replacement([0.03, 0.1, 0.15, 0.3, 0.7, 1.0, 2.0], 2):
        formula = read_over(book, STEEL_FACTOR, "{x=x}", [low, high])
        for x in (low, (low + high) / 2, high):
            assert work(formula, {"x": x}) == pytest.approx(book.read(STEEL_FACTOR, x))


@pytest.mark.parametrize(("number", "printed"), [(0.1234567, 0.12346), (54_321.4, 54_321), (123_456.7, 123_460)])
def test_a_quoted_result_has_five_digits(number, printed):
    assert work(quoted("P", number), {}) == pytest.approx(printed, rel=1e-12)
