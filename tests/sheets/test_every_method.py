"""A checker who works a line of a calculation sheet on a calculator must get its result."""

from pierfit.kernels.methods import registry
from pierfit.studies.model import spaces
from pierfit.studies.model.outcomes import outcome_of
from tests.kernels.test_method_contract import PRICES, best_design, over, samples
from tests.sheets.checker import faults_in_all
from tests.support import CASES, case, checked, make_pier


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
def test_every_step_can_be_followed_from_its_printed_numbers(method):
    assert faults_in_all(sheets(method)) == {}
