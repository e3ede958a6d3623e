"""What every method must do. A new method is tested here without a line added."""

import functools
import itertools
import math

import numpy as np
import pytest

from pierfit.kernels.core.checks import judge, miss_of
from pierfit.kernels.core.keys import keys_of
from pierfit.kernels.core.method import EXISTING, open_grid
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.methods import registry
from pierfit.studies.model import spaces
from pierfit.studies.model.details import detail_of
from pierfit.studies.model.outcomes import outcome_of
from pierfit.studies.search.exact import best_design
from pierfit.studies.store.groups import VERDICT
from tests.support import make_pier, synthetic_row

PRICES = PriceList()
RETROFITS = [method for method in registry.all_methods() if method.name != EXISTING]


def over(methods):
    return pytest.mark.parametrize("method", methods, ids=lambda m: f"{m.name}-{m.pier_model.type_name}")


@functools.cache
def samples(method, most_designs=48):
    """Seeded piers, each with a small space around its best design, so that both passes and failures occur."""
    found, seconds = [], 0.0
    for seed in range(60):
        row, rng = synthetic_row(method.pier_model.type_name, seed), np.random.default_rng(seed)
        pier = make_pier(row | {"elements_per_member": 1} if method.name == "arch_cfrp" else row)  # which is quicker
        full = spaces.axes_of(method, pier, {})
        if not spaces.size_of(full) or list(method.conflicts(pier, full)):
            continue
        best = best_design(method, pier, full, PRICES)
        if not found and method.name != EXISTING and not outcome_of(method, pier, best, PRICES)["ok"]:
            continue  # the first one passes
        axes = {name: np.array([value]) for name, value in best.items()}
        for name in rng.permutation(list(full)):
            wider = axes | {name: np.unique([*axes[name], *rng.choice(full[name], 2)])}
            axes = wider if spaces.size_of(wider) <= most_designs else axes
        found.append((pier, axes))
        seconds += method.search_seconds(pier, full)
        if len(found) == (2 if method.name in ("arch_cfrp", "ssp_elastic", "ssp_wrap") else 4) or seconds > 3:
            break
    assert found
    return found


def designs_of(axes):
    return [dict(zip(axes, values, strict=True)) for values in itertools.product(*(a.tolist() for a in axes.values()))]


def results(method, pier, designs, shape):
    found = method.evaluate(pier, designs)
    named = found.all_values() | judge(found.checks)._asdict() | {"cost_yen": PRICES.cost_yen(found.quantities)}
    return {name: np.broadcast_to(value, shape).ravel().astype(float) for name, value in named.items()}


@over(RETROFITS)
def test_a_batch_equals_its_designs_one_by_one(method):
    for pier, axes in samples(method):
        designs = designs_of(axes)
        grid = results(method, pier, open_grid(axes), tuple(map(len, axes.values())))
        listed = results(method, pier, {name: np.array([d[name] for d in designs]) for name in axes}, len(designs))
        singly = [results(method, pier, spaces.one_design(design), ()) for design in designs]
        assert all(one.keys() == grid.keys() == listed.keys() for one in singly)
        for name in grid:
            np.testing.assert_allclose(grid[name], [one[name][0] for one in singly], rtol=1e-12, err_msg=name)
            np.testing.assert_allclose(grid[name], listed[name], rtol=1e-12, err_msg=name)


@over(RETROFITS)
def test_the_search_finds_the_cheapest_pass_or_the_nearest_miss(method):
    for (pier, axes), most in itertools.product(samples(method), (1.0, 0.9, 0.01)):
        every = results(method, pier, open_grid(axes), tuple(map(len, axes.values())))
        design = spaces.one_design(best_design(method, pier, axes, PRICES, most))
        best = results(method, pier, design, ())
        misses = miss_of(method.evaluate(pier, open_grid(axes)).checks, most)
        passing = (every["ok"] == 1) & (every["utilization"] <= most * (1 + 1e-9))
        if passing.any():
            assert best["ok"][0] == 1
            assert best["cost_yen"][0] == pytest.approx(every["cost_yen"][passing].min(), rel=1e-11)
        else:
            assert miss_of(method.evaluate(pier, design).checks, most) == pytest.approx(misses.min(), rel=1e-11)


@over(RETROFITS)
def test_scaling_all_prices_scales_the_cost_and_keeps_the_design(method):
    for pier, axes in samples(method):
        lines = method.evaluate(pier, open_grid(axes)).quantities
        if any(line.price is None and np.any(line.amount) for line in lines):
            pier = make_pier({name: value for name, value in pier.flat().items() if not name.endswith("_yen")})
        assert {line.price for line in lines if line.price} <= set(method.prices)
        answers = []
        for scale in (1.0, 3.7):
            prices = PriceList({price.name: scale * 1000 * (n + 1) for n, price in enumerate(method.prices)})
            answers.append(outcome_of(method, pier, best_design(method, pier, axes, prices), prices))
        assert answers[0]["design"] == answers[1]["design"]
        assert answers[1]["values"]["cost_yen"] == pytest.approx(3.7 * answers[0]["values"]["cost_yen"])
        assert answers[0]["placeholder_prices"] == []


@over(RETROFITS)
def test_least_quantities_never_cost_more_than_the_true_ones(method):
    for pier, axes in samples(method):
        true_yen = PRICES.cost_yen(method.evaluate(pier, open_grid(axes)).quantities)
        least_yen = PRICES.cost_yen(method.least_quantities(pier, open_grid(axes)) or [])
        assert not np.any(least_yen > true_yen * (1 + 1e-12))
        assert not (method.billed_without_analysis and np.any(least_yen) and np.any(least_yen != true_yen))


@over(registry.all_methods())
def test_every_value_is_explained_and_drawn(method):
    for pier, axes in samples(method):
        outcome = outcome_of(method, pier, best_design(method, pier, axes, PRICES), PRICES)
        found, values = method.evaluate(pier, spaces.one_design(outcome["design"])), outcome["values"]
        assert not found.all_values().keys() & {*keys_of(method.variables), *VERDICT}, "a store could not hold both"
        assert len({check.name for check in found.checks}) == len(found.checks)
        assert all(check["clause"] and check["title_ja"] for check in outcome["checks"])

        detail = detail_of(method, pier, outcome)
        assert {step.name for step in detail["steps"]} >= found.values.keys() & values.keys()
        if outcome["utilization"] is not None:
            assert any(figure.to_scale for figure in detail["figures"])
        for mark in (mark for figure in detail["figures"] for mark in figure.marks):
            assert isinstance(mark.x, list | tuple)
            assert len(mark.x) == len(mark.y)
            assert all(type(x) in (int, float, np.float64) and math.isfinite(x) for x in [*mark.x, *mark.y])


def test_a_price_has_one_meaning_over_all_methods():
    assert all(registry.prices()[price.name] is price for method in RETROFITS for price in method.prices)
