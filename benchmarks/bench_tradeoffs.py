"""Optuna against the exact search, fronts, and the plan of a national inventory."""

import dataclasses
import functools
from pathlib import Path

import numpy as np

from benchmarks.measure import Row, duration, once
from pierfit.kernels.core.text import as_is
from pierfit.studies.inputs.study import read_study
from pierfit.studies.jobs.optimize import with_goals
from pierfit.studies.model.answers import chosen
from pierfit.studies.model.overheads import Overheads
from pierfit.studies.model.study import COST, MARGIN, Interval, Objective
from pierfit.studies.planning.plans import best_plan
from pierfit.studies.planning.schedule import Programme, curve
from pierfit.studies.planning.works import Works
from pierfit.studies.search.answers import answer_for

CASES = Path(__file__).parent.parent / "tests" / "cases"
TRIALS, SEEDS = 1000, range(5)
PIERS, YEARS = 5470, 10
CONTINUOUS = [
    ("ssp-example-retrofit", "ssp", "start_elevation_m", Interval(0.0, 3.5)),
    ("tiered-patent", "tiered_bars", "tension_gap_mm", Interval(5.0, 40.0)),
]


def solved(study):
    time_s, answer = once(lambda: answer_for(study.piers[0], study.settings))
    assert answer["status"] == "retrofit", answer["reason"]
    return time_s, chosen(answer)["values"]["cost_yen"], answer


def with_space(study, method, given):
    methods = {method: {study.piers[0].type_name: given}}
    return dataclasses.replace(study, settings=dataclasses.replace(study.settings, methods=methods))


def run(folder):
    study = read_study(CASES / "side-5p-optimum.toml")
    _, exact_yen, _ = solved(study)
    runs = [solved(with_goals(study, search="optuna", trials=TRIALS, seed=seed)) for seed in SEEDS]
    above = ", ".join(f"{cost_yen / exact_yen - 1:.1%}" for _, cost_yen, _ in runs)
    mean_s = np.mean([time_s for time_s, _, _ in runs])
    what = f"Optuna on pier 5P, {TRIALS:,} trials, each of {len(SEEDS)} seeds"
    yield Row(what, duration(mean_s), agreement=f"above the exact optimum by {above}")

    time_s, _, answer = solved(with_goals(study, objectives=(COST, Objective(MARGIN, maximize=True))))
    assert answer["front"]["exact"]
    yield Row(
        "exact front of cost and margin, pier 5P",
        duration(time_s),
        agreement=f"{len(answer['front']['points'])} designs",
    )

    for name, method, variable, interval in CONTINUOUS:
        study = read_study(CASES / f"{name}.toml")
        _, catalogue_yen, _ = solved(with_space(study, method, {}))
        time_s, cost_yen, _ = solved(with_space(study, method, {variable: interval}))
        against = f"{cost_yen:,.0f} yen, against the catalogue's {catalogue_yen:,.0f}"
        yield Row(f"{method} with a continuous {variable}", duration(time_s), agreement=against)

    # Made-up costs and benefits, with budgets that pay for half of the work.
    rng = np.random.default_rng(0)
    cost_yen, benefit = rng.lognormal(16.5, 0.8, PIERS), rng.uniform(0.05, 0.6, PIERS) * rng.choice([1, 2, 5], PIERS)
    programme = Programme(cost_yen, benefit, np.full(YEARS, cost_yen.sum() / 2 / YEARS))
    time_s, points = once(lambda: curve(programme, programme.solve(0.01, 60), 0.01, 60))
    worst = f"the largest gap of its {len(points)} plans is {max(found.gap for _, found in points):.3%}"
    yield Row(f"plan of {PIERS:,} piers over {YEARS} years, with its curve", duration(time_s), agreement=worst)
    yield from finishing(cost_yen)


def finishing(cost_yen):
    """Those piers in bridges of about five and routes of 40 bridges, with traffic and overheads."""
    rng, blank = np.random.default_rng(1), [""] * PIERS
    bridge = np.sort(rng.integers(0, PIERS // 5, PIERS))
    names = {"bridge": [f"B{n}" for n in bridge], "route": [f"R{n // 40}" for n in bridge]}
    traffic, overheads = rng.lognormal(9, 0.8, PIERS)[bridge], Overheads(0.15, 0.4, 0.18, 0.1, 1.5e6)
    budget_yen = np.full(YEARS, overheads.contract_yen(cost_yen.sum(), PIERS // 5) / 2 / YEARS)
    piers = [f"P{n}" for n in range(PIERS)], ["retrofit"] * PIERS, cost_yen, traffic, blank, np.arange(PIERS)
    for whole in ("bridge", "route"):
        works = Works(*piers, as_is("traffic"), np.ones(PIERS), blank, blank, names, whole, overheads)
        time_s, plan = once(functools.partial(best_plan, works, budget_yen, False, None, 60, 1))
        found = f"gap {plan.gap:.2%}; {plan.bridges_finished:,} bridges finished, {plan.bridges_part_done} part done"
        yield Row(f"the same by --benefit {whole}s, with overheads", duration(time_s), agreement=found)
