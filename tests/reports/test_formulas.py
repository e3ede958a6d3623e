"""A checker who works a line of a sheet on a calculator must get its result."""

import math
import re

import pytest

from pierfit.kernels.core.explain import KNOWN, PLACEHOLDER
from pierfit.kernels.methods import registry
from pierfit.studies.model.outcomes import outcome_of
from tests.kernels.test_method_contract import PRICES, best_design, samples

_SIGNS = {"×": "*", "−": "-", "^": "**", "10⁶": "1e6", "10⁹": "1e9", "²": "**2", "³": "**3", "√(": "sqrt(", "π": "pi"}
_CALCULATOR = {"min": min, "max": max, "floor": math.floor, "cos": math.cos, "sqrt": math.sqrt, "pi": math.pi}
_SIDE_BY_SIDE = re.compile(r"[\d)i] +[\w(]|\)\(")


def worked(formula, numbers):
    """None for a formula that has words, or a symbol without its number."""
    text = KNOWN.sub(r"(\2)", PLACEHOLDER.sub(lambda match: f"({numbers.get(match[2])})", formula))
    for sign, python in _SIGNS.items():
        text = text.replace(sign, python)
    if not re.fullmatch(r"(min|max|floor|cos|sqrt|pi|[\d.e+\-*/(), ])+", text) or _SIDE_BY_SIDE.search(text):
        return None
    return eval(text, _CALCULATOR)


@pytest.mark.parametrize("type_name", ["wall_pier", "i_pier", "column_pier", "pile_bent"])
def test_a_formula_with_its_numbers_put_in_gives_the_result(type_name):
    for method in registry.methods_for(type_name).values():
        count = 0
        for pier, axes in samples(method):
            outcome = outcome_of(method, pier, best_design(method, pier, axes, PRICES), PRICES)
            numbers = outcome["values"] | {f"pier.{name}": value for name, value in pier.flat().items()}
            numbers |= {f"design.{name}": value for name, value in outcome["design"].items()}
            for step in method.steps(pier):
                if numbers.get(step.name) is not None and (result := worked(step.wording.en, numbers)) is not None:
                    assert result == pytest.approx(numbers[step.name], rel=1e-3, abs=2e-6), (method.name, step.name)
                    count += 1
        assert count >= 5, method.name
