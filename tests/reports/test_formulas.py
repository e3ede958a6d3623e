"""A checker who works a line of a calculation sheet on a calculator must get its result."""

import math
import re

import pytest

from pierfit.kernels.core.explain import KNOWN, PLACEHOLDER
from pierfit.kernels.methods import registry
from pierfit.studies.model import spaces
from pierfit.studies.model.outcomes import outcome_of
from tests.kernels.test_method_contract import PRICES, best_design, over, samples
from tests.support import CASES, case, checked, make_pier

_SIGNS = {"×": "*", "−": "-", "^": "**", "10⁶": "1e6", "10⁹": "1e9", "²": "**2", "³": "**3", "√(": "sqrt(", "π": "pi"}
_CALCULATOR = {"min": min, "max": max, "abs": abs, "ln": math.log, "__builtins__": {}} | {
    name: getattr(math, name) for name in ("floor", "ceil", "sin", "cos", "tan", "atan", "exp", "sqrt", "pi")
}


def worked(formula, numbers):
    """Raises for a formula that has words, or a symbol without its number."""
    text = KNOWN.sub(r"(\2)", PLACEHOLDER.sub(lambda match: f"({float(numbers[match[2]])})", formula))
    for sign, python in _SIGNS.items():
        text = text.replace(sign, python)
    return eval(text, _CALCULATOR)


def sheets(method):
    """Piers and their outcomes: the best designs of synthetic piers, and the reference cases."""
    for pier, axes in samples(method):
        yield pier, outcome_of(method, pier, best_design(method, pier, axes, PRICES), PRICES)
    if method.pier_model.type_name == "column_pier" and method.name != "tiered_bars":
        rare = {"concrete_mpa": 15, "eccentricity_mm": 500, "cutoff1_height_mm": 4000, "cutoff1_bars": "12-D29"}
        for name in ("column-rc-jacket", "column-oval-existing"):
            pier = make_pier(case(name)["pier"][0], hollow_width_mm=1500, hollow_depth_mm=800, edition=2012, **rare)
            design = best_design(method, pier, spaces.axes_of(method, pier, {}), PRICES)
            yield pier, outcome_of(method, pier, design, PRICES)
    for path in sorted(CASES.glob("*.expect.toml")):
        study = case(path.name.split(".")[0])
        [row], [(name, design)] = study["pier"], study.get("methods", {"existing": {}}).items()
        single = not any(isinstance(value, list | dict) for value in design.values())
        if single and (row["type"], name) == (method.pier_model.type_name, method.name) and row["type"] != "arch":
            yield make_pier(row), checked(make_pier(row), name, **design)


@over(registry.all_methods())
def test_a_formula_with_its_numbers_put_in_gives_the_result(method):
    wrong, count = {}, 0
    for pier, outcome in sheets(method):
        numbers = outcome["values"] | {f"pier.{name}": value for name, value in pier.flat().items()}
        numbers |= {f"design.{name}": value for name, value in outcome["design"].items()}
        for step in (step for step in method.steps(pier) if step.name in outcome["values"]):
            if not isinstance(step.formula, str):
                assert step.formula.en != step.formula.ja, f"{step.name} is in words, but not in Japanese ones"
                assert sorted(PLACEHOLDER.findall(step.formula.en)) == sorted(PLACEHOLDER.findall(step.formula.ja))
                continue
            try:
                result = worked(step.formula, numbers)
            except Exception as error:
                result = repr(error)
            if result != pytest.approx(numbers[step.name], rel=1e-3, abs=2e-6):
                wrong[re.sub(r"\d", "N", step.name)] = step.formula, result, numbers[step.name]
            count += 1
    assert wrong == {}
    assert count


@pytest.mark.filterwarnings("ignore::SyntaxWarning")
@pytest.mark.parametrize("formula", ["Σ σ A y", "{a=a} {a=a}", "k × {a=a}", "{b=b}", ""])
def test_a_formula_that_cannot_be_worked_is_not_passed_over(formula):
    with pytest.raises((SyntaxError, NameError, KeyError, TypeError)):
        worked(formula, {"a": 2.0})
