"""A checker can follow an arch, and a wrong result of its analyses breaks a balance."""

import copy
import functools
import re

import pytest

from pierfit.studies.reports.document.formulas import figure
from tests.kernels.test_arch import EXAMPLE, NO_PULSE, OTHER, SPRINGS, wave, with_records
from tests.sheets.checker import calculation_of, faults_in
from tests.support import checked, make_pier

COARSE, PLIES = {"elements_per_member": 1}, {"post_layers": 2, "rib_layers": 1, "sheet_g_m2": 300}
LIGHT = {"pulse_g": 0.3, "pulse_cycles": 1, "rib_tie_spacing_mm": 600}
ARCHES = {
    "records": lambda: with_records([wave(3.0), wave(4.0, 0.2)], [wave(11.0), wave(9.0, 0.25)], **COARSE),
    "springs": lambda: make_pier(EXAMPLE, **COARSE | SPRINGS | {"pulse_g": 0.2, "bar_yield_mpa": 320}),
    "other shape": lambda: make_pier(EXAMPLE, **COARSE | OTHER | {"pulse_g": 0.1}),
    "thin crown": lambda: make_pier(EXAMPLE, **COARSE | {"rib_crown_thickness_mm": 450, "panels": 8} | LIGHT),
    "yielded at rest": lambda: make_pier(EXAMPLE, **NO_PULSE | {"side_span_m": 30, "elements_per_member": 2}),
    "never yields": lambda: make_pier(EXAMPLE, **COARSE | NO_PULSE | {"span_m": 6, "rise_m": 2, "side_span_m": 1}),
    "many elements": lambda: make_pier(EXAMPLE, **NO_PULSE | {"panels": 8, "elements_per_member": 8}),
}


@functools.cache
def sheet(name, method):
    arch = ARCHES[name]()
    return arch, checked(arch, method, **PLIES if method == "arch_cfrp" else {})


@pytest.mark.parametrize("method", ["existing", "arch_cfrp"])
@pytest.mark.parametrize("name", ARCHES)
def test_every_step_can_be_followed(name, method):
    assert faults_in(*sheet(name, method)) == {}


def test_each_capacity_in_a_table_of_peaks_is_derived_above_it():
    steps, numbers = calculation_of(*sheet("records", "arch_cfrp"))
    derived, carried = set(), 0
    for step in steps:
        for column in (column for table in step.tables for column in table.columns):
            if column.name.startswith("limit_"):
                assert set(map(figure, column.cells)) <= derived, step.name
                carried += 1
            derived |= set(map(figure, column.cells)) if column.formula else set()
        derived.add(figure(numbers[step.name]))
    assert carried > 30


def test_a_ratio_that_no_check_judges_says_so():
    arch, outcome = sheet("records", "existing")
    steps, judged = calculation_of(arch, outcome)[0], {check["name"] + "_ratio" for check in outcome["checks"]}
    ratios = [
        one for one in steps if re.fullmatch(r"(long|trans)_.*_(bar|concrete|torsion|(?<!thin_)shear)_ratio", one.name)
    ]
    noted = {one.name for one in ratios if one.words and one.words.en.startswith("Not judged")}
    assert noted
    assert noted == {one.name for one in ratios} - judged


def test_every_wrong_result_is_found():
    arch, outcome = sheet("records", "existing")
    names = ["thrust_kn", "dead_crown_mm", "long_period2_s", "trans_yield_coefficient", "long_type1_crown_mm"]
    names += ["trans_nl_type2_rib_torsion_ratio", "long_type2_post_bar_ratio", "type2_refined_shear_factor"]
    wrong = copy.deepcopy(outcome)
    wrong["values"] |= {name: 1.01 * outcome["values"][name] for name in names}
    assert faults_in(arch, wrong).keys() >= set(names)
