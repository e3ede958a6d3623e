"""Knowing less of a pier, or making it worse, never turns a failure into a firm pass.

Each pier type has a module ``generators/TYPE.py``, with:

- ``surveyed(rng)``: a row with optional keys given at random plausible values, weak ones among them;
- ``LOAD``: the key, or keys, scaled to bring the pier just past failing, where a slip shows soonest;
- ``WEAKER`` and ``HEAVIER``: keys of strengths, and keys of loads (``layerN_...`` stands for every layer's);
- ``NO_BEARING``: the optional keys that ``surveyed`` never gives, each with the reason;
- ``STEPS``: words of the warnings that name a step of a standard by which a worse pier may pass, but no blank;
- ``STEPS_OF_BLANKS``, if need be: the same by which a blank, whose default is the weaker reading, may pass;
- ``SEEDS``: how many piers to try.
"""

import functools
import importlib
import re

import numpy as np
import pytest

from pierfit.kernels.components.foundation import OnFoundation
from pierfit.kernels.core.keys import Pier, keys_of, locate, parts_of
from pierfit.kernels.core.method import UnsolvableError
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.methods import registry
from pierfit.studies.model import spaces
from pierfit.studies.model.faults import InputError
from pierfit.studies.model.outcomes import outcome_of
from pierfit.studies.model.statuses import is_firm
from pierfit.studies.search.exact import best_design
from tests.support import make_pier

pytestmark = pytest.mark.parametrize("type_name", registry.pier_types())
#: They say what to try, or what the engineer answers for, and nothing of the pier.
NOT_OF_THE_PIER = {"exclude_methods", "checked_elsewhere"}
PRICES = PriceList()


def generator(type_name):
    return importlib.import_module(f"tests.verdicts.generators.{type_name}")


def unnumbered(name):
    return re.sub(r"^(cutoff|layer)\d+_", r"\1N_", name)


def judged(row, method, design):
    """None where the row is refused or has no answer, which is no pass either."""
    try:
        return outcome_of(method, make_pier(row), design, PRICES)
    except (InputError, UnsolvableError):
        return None


def just_failing(row, method, design, load):
    """The row with its load raised until the design fails, by as little as ten trials find."""
    low, high, found = 0.05, 8.0, None
    for _ in range(10):
        factor = (low * high) ** 0.5
        outcome = judged(
            trial := row | {name: row[name] * factor for name in np.atleast_1d(load).tolist()}, method, design
        )
        if outcome and outcome["ok"]:
            low = factor
        else:
            high, found = factor, trial if outcome else found
    return found


@functools.cache
def failures(type_name):
    """Rows with a method and a design that fails: the pier as it stands, and one retrofit that was its best."""
    kind, found = generator(type_name), []
    existing, *retrofits = registry.methods_for(type_name).values()
    for seed in range(kind.SEEDS):
        row = {"id": f"seed {seed}", "type": type_name} | kind.surveyed(np.random.default_rng(seed))
        pier, tried = make_pier(row), [(existing, {})]
        # Most bents have no use for the SSP jacket's variants, whose turn then goes to a method that serves them.
        serving = [m for m in retrofits if "ssp_" not in m.name or spaces.size_of(spaces.axes_of(m, pier, {}))]
        for method in [serving[seed % len(serving)]] if serving else []:
            axes = spaces.axes_of(method, pier, {})
            if judged(row, existing, {}) and spaces.size_of(axes) and not list(method.conflicts(pier, axes)):
                design = best_design(method, pier, axes, PRICES)
                values = outcome_of(method, pier, design, PRICES)["values"]
                tried.append((method, {n: values[v] for n, v in method.derived.items() if v in values} | design))
        for method, design in tried:
            if (outcome := judged(row, method, design)) and not outcome["ok"]:
                found.append((row, method, design))
            if near := just_failing(row, method, design, kind.LOAD):
                found.append((near, method, design))
    assert len(found) >= kind.SEEDS / 2
    return found


def optional(type_name, row):
    model = registry.pier_types()[type_name].model
    return [name for name in row if (located := locate(model, name)) and not located[0].field.is_required()]


def slips(type_name, changes_of, steps=()):
    found = []
    for row, method, design in failures(type_name):
        for change in changes_of(row):
            outcome = judged(row | change, method, design)
            named = outcome and any(step in text for step in steps for text in outcome["warnings"])
            if outcome and is_firm(outcome) and not named:
                found.append((row["id"], method.name, change, {name: row[name] for name in change}))
    return found


def test_the_generator_gives_every_optional_key(type_name):
    model, kind = registry.pier_types()[type_name].model, generator(type_name)
    declared = dict(keys_of(model))
    for prefix, group in parts_of(model).items():
        declared |= {f"{prefix}N_{name}": key for name, key in keys_of(group.model).items()}
    wanted = {name for name, key in declared.items() if not key.field.is_required()} - NOT_OF_THE_PIER
    if issubclass(model, OnFoundation):  # those of a described foundation are tried in test_foundation_verdicts.py
        own = keys_of(OnFoundation).keys() - keys_of(Pier).keys()
        wanted = {name for name in wanted if not (name in own or "layerN" in name) or name.endswith("_capacity_kn")}
    given = {unnumbered(name) for row, *_ in failures(type_name) for name in optional(type_name, row)}
    assert wanted - given == set(kind.NO_BEARING)


def test_a_blank_never_turns_a_failure_into_a_firm_pass(type_name):
    steps = getattr(generator(type_name), "STEPS_OF_BLANKS", {})
    assert slips(type_name, lambda row: [{name: None} for name in optional(type_name, row) if name not in steps]) == []
    for name, named in steps.items():
        assert slips(type_name, lambda row, name=name: [{name: None}], named) == []


def test_two_blanks_do_not_either(type_name):
    def pairs(row):
        names, rng = optional(type_name, row), np.random.default_rng(len(row))
        return [dict.fromkeys(rng.choice(names, 2, replace=False).tolist()) for _ in range(len(names) // 3)]

    assert slips(type_name, pairs) == []


@pytest.mark.parametrize(("group", "factors"), [("WEAKER", (0.97, 0.8, 0.55)), ("HEAVIER", (1.03, 1.25, 1.8))])
def test_a_worse_pier_never_does(type_name, group, factors):
    names = getattr(generator(type_name), group)
    assert {unnumbered(name) for row, *_ in failures(type_name) for name in row} >= set(names) > set()

    def worse(row):
        return [{name: row[name] * factor} for name in row if unnumbered(name) in names for factor in factors]

    assert slips(type_name, worse, generator(type_name).STEPS) == []
