"""A figure that is not a number never buys a pass. Each trial starts from a design that passes."""

import functools
import math

import numpy as np
import pytest

from pierfit.kernels.core.checks import judge
from pierfit.kernels.core.keys import keys_of, parts_of
from pierfit.kernels.methods import registry
from tests.kernels.check_table import label, pier_of, starts
from tests.support import checked

RETROFITS = [method for method in registry.all_methods() if method.name != "existing"]


def passing(method):
    """The table's piers that pass with their design, and that design with its defaults."""
    tried = ((pier := pier_of(keys), checked(pier, method.name, **design)) for _, keys, design in starts(method))
    found = [(pier, outcome["design"]) for pier, outcome in tried if outcome["ok"]]
    assert found, "give every_check.toml a pier that passes with this method"
    return found


def evaluated(method, pier, design):
    with np.errstate(all="ignore"):
        return method.evaluate(pier, {name: np.array(value) for name, value in design.items()})


@functools.cache
def passing_variables(method):
    """The variables with which a design still passes when they are NaN."""
    found = set()
    for pier, design in passing(method):
        assert judge(evaluated(method, pier, design).checks).ok
        names = [name for name, value in design.items() if isinstance(value, float)]
        assert names
        found |= {name for name in names if judge(evaluated(method, pier, design | {name: math.nan}).checks).ok}
    return found


def changed(pier, change):
    """The pier with each of its numbers changed in turn, past the validation that would refuse a NaN."""
    for name in keys_of(type(pier)):
        if isinstance(value := getattr(pier, name), float):
            yield name, pier.model_copy(update={name: change(value)})
    for prefix, group in parts_of(type(pier)).items():
        parts = getattr(pier, group.name)
        for n, part in enumerate(parts):
            for name, other in changed(part, change):
                yield f"{prefix}N_{name}", pier.model_copy(update={group.name: (*parts[:n], other, *parts[n + 1 :])})


def ratios(method, pier, design):
    """None unless it passes. An error is no pass: a study reports it as the pier's answer."""
    try:
        checks = evaluated(method, pier, design).checks
    except Exception:
        return None
    return [float(check.ratio) for check in checks if check.applies] if judge(checks).ok else None


@functools.cache
def passing_keys(method):
    """The same of the pier's numbers that some check depends on: those whose change by a hundredth moves a ratio."""
    found, tried = set(), 0
    for pier, design in passing(method):
        plain = ratios(method, pier, design)
        pairs = zip(changed(pier, lambda value: 0.99 * value), changed(pier, lambda value: math.nan), strict=True)
        for (name, nudged), (_, spoilt) in pairs:
            if ratios(method, nudged, design) != plain:
                tried += 1
                found |= {name} if ratios(method, spoilt, design) else set()
    assert tried
    return found


@pytest.mark.parametrize("method", RETROFITS, ids=label)
def test_a_design_with_a_nan_never_passes(method):
    assert passing_variables(method) == set()


# An arch's sheet stands on the diagnosis of the bare arch, which is dear and is tried here already.
@pytest.mark.parametrize("method", [one for one in registry.all_methods() if one.name != "arch_cfrp"], ids=label)
def test_a_pier_with_a_nan_never_passes(method):
    assert passing_keys(method) == set()
