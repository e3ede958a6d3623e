import math

import numpy as np
import pytest
from scipy import optimize, stats

from pierfit import studies
from pierfit.kernels.core.checks import Check, Rule
from pierfit.kernels.core.documents import OUR_STUDY
from pierfit.kernels.core.keys import Model, key
from pierfit.kernels.core.method import Evaluation, Method, UnsolvableError
from pierfit.kernels.core.prices import Quantity
from pierfit.kernels.core.rules import ASSUMED
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import registry
from pierfit.kernels.methods.prices import FORMWORK, SCAFFOLD
from pierfit.studies.inputs.study import read_study
from pierfit.studies.inputs.uncertainty import read_distribution
from pierfit.studies.inputs.values import Entries
from pierfit.studies.model.answers import chosen
from pierfit.studies.model.outcomes import outcome_of
from pierfit.studies.search.answers import answer_for
from pierfit.studies.search.solving import solve
from pierfit.studies.search.uncertainty import reliable
from pierfit.studies.search.uncertainty.assessing import assessed
from tests.support import case, checked, make_pier, write_study

P5 = case("side-5p-existing")["pier"][0]
RULE = Rule(Text("a", "a"), OUR_STUDY.cite("a test", ASSUMED))


class Strength(Model):
    strength_kn: float = key("strength", "耐力", default=10_000.0, within=(0, 1e6))


class Toy(Method):
    """A strength, at a price, against any function of the pier."""

    name, title, variables, prices = "toy", RULE.title, Strength, (FORMWORK, SCAFFOLD)
    pier_model = registry.pier_types()["wall_pier"].model

    def __init__(self, demand=lambda pier: pier.base_axial_kn):
        self.demand = demand

    def catalogue(self, pier, given):
        return {"strength_kn": range(8000, 12_000, 10)}

    def evaluate(self, pier, designs):
        strength_kn = designs["strength_kn"]
        bill = [Quantity("a_m2", RULE.title, strength_kn, FORMWORK), Quantity("b_m2", RULE.title, 1e4, SCAFFOLD)]
        return Evaluation({}, [Check("strength", RULE, self.demand(pier), strength_kn)], bill)

    def steps(self, pier):
        return iter(())

    def figures(self, pier, design, values):
        return []


def normal(**keys):
    return {"distribution": "normal", **keys}


def uniform(**keys):
    return {"distribution": "uniform", **keys}


def loaded(folder, uncertainty, piers=(P5,), **more):
    uncertainty = {"sensitivity_samples": 0} | uncertainty
    study = read_study(write_study(folder / "s.toml", {"pier": list(piers), "uncertainty": uncertainty, **more}))
    return study.piers[0], study.settings


def assess(method, pier, settings, **design):
    return assessed(outcome_of(method, pier, design, settings.prices), method, pier, settings)


@pytest.mark.parametrize(
    ("given", "peer"),
    [
        (normal(cov=0.1), stats.norm(20, 2)),
        (normal(mean=30, sd=4, min=26, max=38), stats.truncnorm(-1, 2, 30, 4)),
        ({"distribution": "lognormal", "cov": 0.5}, stats.lognorm(math.log(1.25) ** 0.5, scale=20 / 1.25**0.5)),
        (uniform(plus_minus_pct=10), stats.uniform(18, 4)),
        (uniform(min=1, max=3), stats.uniform(1, 2)),
        ({"distribution": "triangular", "plus_minus": 5}, stats.triang(0.5, 15, 10)),
        ({"distribution": "triangular", "min": 10, "max": 50}, stats.triang(0.25, 10, 40)),
        ({"distribution": "choice", "values": [0, 1], "weights": [3, 1]}, stats.bernoulli(0.25)),
    ],
)
def test_quantiles_equal_scipy_s(given, peer):
    shares = np.linspace(0.01, 0.99, 20)
    drawn = read_distribution(Entries({"x": given}, "", []), "x").draw(shares, 20.0)
    assert drawn.astype(float) == pytest.approx(peer.ppf(shares))


def test_the_chance_of_failing_matches_the_closed_form(tmp_path):
    inputs = {"base_axial_kn": normal(sd=800), "buried_depth_mm": normal(mean=3000, sd=600)}
    toy = Toy(lambda pier: pier.base_axial_kn + pier.buried_depth_mm)
    chance = assess(toy, *loaded(tmp_path, {"inputs": inputs, "samples": 4096}), strength_kn=12_671.0)["uncertainty"]
    exact = stats.norm.sf(1.5)  # 1500 above the mean, and the two deviations combine to 1000
    assert chance["failure_probability"] == pytest.approx(exact, abs=0.003)  # plain Monte Carlo's error is 0.004
    interval = stats.binomtest(chance["failures"], 4096).proportion_ci(0.95)
    assert (chance["failure_probability_low"], chance["failure_probability_high"]) == pytest.approx(interval)
    assert interval.low < exact < interval.high


def test_a_real_pier_fails_as_often_as_its_cut_off_is_below_the_critical_height(tmp_path):
    row = P5 | {"cutoff1_height_mm": 4500, "cutoff2_height_mm": 7000}

    def excess(height_mm):
        return checked(make_pier(row, cutoff2_height_mm=height_mm))["utilization"] - 1

    exact = stats.norm(7000, 500).cdf(optimize.brentq(excess, 5000, 9000))
    assert 0.05 < exact < 0.95
    loaded(tmp_path, {"inputs": {"cutoff2_height_mm": normal(sd=500)}, "samples": 512}, [row])
    found = studies.check(tmp_path / "s.toml")["existing"]
    assert found["failure_probability"].item() == pytest.approx(exact, abs=1 / 512)  # one sample in each stratum


def test_sobol_indices_match_those_of_the_ishigami_function(tmp_path):
    def ishigami(pier):
        x, y, z = (getattr(pier, name) - 5000 for name in names)
        return 20 + math.sin(x) + 7 * math.sin(y) ** 2 + 0.1 * z**4 * math.sin(x)

    names = "base_axial_kn", "buried_depth_mm", "side_relocation_yen"
    inputs = {name: uniform(min=5000 - math.pi, max=5000 + math.pi) for name in names}
    study = loaded(tmp_path, {"inputs": inputs, "samples": 16, "sensitivity_samples": 2048})
    sobol = assess(Toy(ishigami), *study, strength_kn=100.0)["uncertainty"]["sobol"]
    first, second, joint = (1 + 0.1 * math.pi**4 / 5) ** 2 / 2, 49 / 8, 0.01 * math.pi**8 * 8 / 225
    variance = first + second + joint
    for order, shares in {"first": (first, second, 0), "total": (first + joint, second, joint)}.items():
        found = [sobol[name][f"utilization_{order}"] for name in names]
        assert found == pytest.approx(np.array(shares) / variance, abs=0.02)
    assert "failure_total" not in sobol[names[0]], "nothing fails"


def test_prices_move_the_cost_alone(tmp_path):
    prices = {"formwork_yen_per_m2": normal(sd=300), "scaffold_yen_per_m2": normal(cov=0.1)}
    uncertainty = {"inputs": {"base_axial_kn": normal(sd=2000, min=0)}, "prices": prices, "sensitivity_samples": 512}
    study = loaded(tmp_path, uncertainty, prices={"formwork_yen_per_m2": 9000, "scaffold_yen_per_m2": 4000})
    chance = assess(Toy(), *study, strength_kn=10_000.0)["uncertainty"]
    expected = (13e7, *stats.norm(13e7, 5e6).ppf([0.05, 0.95]))
    assert [chance[f"cost_{name}_yen"] for name in ("mean", "p05", "p95")] == pytest.approx(expected, rel=2e-3)
    assert [indices["cost_first"] for indices in chance["sobol"].values()] == pytest.approx([0, 0.36, 0.64], abs=0.02)
    assert [indices["failure_total"] for indices in chance["sobol"].values()] == pytest.approx([1, 0, 0], abs=0.02)


def test_samples_that_are_no_pier_or_cannot_be_solved_fail_and_are_reported(tmp_path):
    def demand(pier):
        if pier.concrete_mpa > 22:
            raise UnsolvableError(Text("no balance", "つり合わない"))
        return math.nan if pier.concrete_mpa > 20 else 1.0

    inputs = {"concrete_mpa": normal(sd=10, min=0, max=24)}  # below 9 it is no valid pier
    outcome = assess(Toy(demand), *loaded(tmp_path, {"inputs": inputs}, [P5 | {"concrete_mpa": 15}]), strength_kn=2.0)
    chance, peer = outcome["uncertainty"], stats.truncnorm(-1.5, 0.9, 15, 10)
    assert chance["failures"] == chance["unsolved"] == pytest.approx(1024 * (peer.cdf(9) + peer.sf(20)), abs=2)
    assert any("count as failing" in warning for warning in outcome["warnings"])


def test_a_key_with_no_value_is_not_varied_and_says_so_and_a_pier_may_have_its_own_distribution(tmp_path):
    piers = [P5, P5 | {"id": "other", "bar_yield_mpa": 380}]
    inputs = {"bar_yield_mpa": normal(cov=0.1), "base_axial_kn": normal(sd=1)}
    study = loaded(tmp_path, {"inputs": inputs, "pier": {"5P": {"base_axial_kn": uniform(min=0, max=4e4)}}}, piers)
    outcome = assess(Toy(), *study, strength_kn=10_000.0)
    assert outcome["uncertainty"]["failure_probability"] == 0.75
    assert any("bar_yield_mpa was not varied" in warning for warning in outcome["warnings"])


@pytest.mark.parametrize("whole", [True, False])
@pytest.mark.parametrize("seed", range(3))
def test_the_design_under_a_target_truly_meets_it_and_is_not_much_dearer(tmp_path, monkeypatch, seed, whole):
    monkeypatch.setattr(reliable, "_WHOLE_DESIGNS", 1000 if whole else 0)
    study = loaded(tmp_path, {"inputs": {"base_axial_kn": normal(sd=800)}}, max_failure_probability=0.05, seed=seed)
    outcome = solve(Toy(), *study).outcome
    assert 0.025 < stats.norm(8171, 800).sf(outcome["design"]["strength_kn"]) < 0.05
    assert outcome["uncertainty"]["failure_probability_high"] < 0.05
    assert "ruled_out" not in outcome
    assert not outcome["proven_optimal"]


def test_a_design_that_fresh_samples_do_not_confirm_is_not_chosen(tmp_path, monkeypatch):
    shares = reliable.Scatter.shares

    def flattering(self, count, purpose):
        return shares(self, count, purpose) * (0.5 if purpose == "search" else 1)

    monkeypatch.setattr(reliable.Scatter, "shares", flattering)
    study = loaded(
        tmp_path, {"inputs": {"base_axial_kn": normal(sd=800)}, "samples": 256}, max_failure_probability=0.05
    )
    assert "does not confirm" in solve(Toy(), *study).outcome["ruled_out"]


def test_a_pier_that_passes_as_drawn_but_probably_fails_is_retrofitted(tmp_path):
    row = P5 | {"cutoff1_height_mm": 4500, "cutoff2_height_mm": 7000}
    assert checked(make_pier(row))["ok"]
    uncertainty = {"inputs": {"cutoff2_height_mm": uniform(plus_minus=1000)}, "samples": 128, "sensitivity_samples": 16}
    loaded(tmp_path, uncertainty, [row], max_failure_probability=0.1, methods={"rc_jacket": {}}, objectives=["margin"])
    tree = studies.optimize(tmp_path / "s.toml", tmp_path / "o.zarr", workers=0)
    assert (tree["status"].item(), tree["proven_optimal"].item()) == ("retrofit", 0)
    assert tree["existing/failure_probability"].item() > 0.1 > tree["rc_jacket/failure_probability_high"].item()
    assert tree["existing/sobol_utilization_total"].sel(input="cutoff2_height_mm").item() > 0.8
    assert tree["front/cost_yen"].min() == pytest.approx(tree["cost_yen"].item())
    fall = tree["existing/failure_probability"].item() - tree["rc_jacket/failure_probability"].item()
    assert studies.plan(tmp_path / "o.zarr", 1e9).attrs["benefit"] == pytest.approx(fall)


def test_a_jacket_keeps_its_length_in_every_sample(tmp_path):
    piers = case("ssp-example-retrofit")["pier"]
    uncertainty = {"inputs": {"layer1_n_value": uniform(plus_minus_pct=60)}, "samples": 64}
    pier, settings = loaded(tmp_path, uncertainty, piers)
    derived = chosen(answer_for(pier, settings))
    design = derived["design"] | {"length_m": derived["values"]["jacket_length_m"]}
    given = assess(registry.methods_for("pile_bent")["ssp"], pier, settings, **design)
    assert derived["uncertainty"] == given["uncertainty"]
    assert derived["uncertainty"]["failure_probability"] > 0.1

    safe = chosen(answer_for(*loaded(tmp_path, uncertainty, piers, max_failure_probability=0.1)))
    assert "ruled_out" not in safe
    assert safe["uncertainty"]["cost_p05_yen"] == safe["uncertainty"]["cost_p95_yen"]
    assert "length_m" in safe["design"]
    assert safe["values"]["cost_yen"] > derived["values"]["cost_yen"]


@pytest.mark.parametrize(
    ("uncertainty", "more", "words"),
    [
        ({"inputs": {"concrete_mp": normal(cov=0.1)}}, {}, "nearest known one is concrete_mpa"),
        ({"inputs": {"cutoff3_height_mm": normal(cov=0.1)}}, {}, "unknown input of these piers"),
        ({"concrete_mpa": normal(cov=0.1)}, {}, "belongs under"),
        ({"inputs": {"concrete_mpa": 0.1}}, {}, "one of normal"),
        ({"inputs": {"concrete_mpa": normal(cov=15)}}, {}, "15 % is 0.15"),
        ({"inputs": {"concrete_mpa": normal(cov=0.1, sd=2)}}, {}, "either sd or cov"),
        ({"inputs": {"concrete_mpa": normal(mean=210, sd=2)}}, {}, "from 9 to 100"),
        ({"inputs": {"concrete_mpa": uniform(min=10)}}, {}, "min and max"),
        ({"inputs": {"base_bars": normal(cov=0.1)}}, {}, "no quantity"),
        ({"inputs": {"bar_grade": {"distribution": "choice", "values": ["SD999"]}}}, {}, "SD999"),
        ({"inputs": {"bar_yield_mpa": normal(cov=0.1)}}, {}, "no pier has a value"),
        ({"prices": {"formwork_yen": normal(cov=0.1)}}, {}, "nearest known one is formwork_yen_per_m2"),
        ({"pier": {"6P": {}}}, {}, "nearest known one is 5P"),
        ({"samples": 1000}, {}, "power of two"),
        ({}, {"max_failure_probability": 5}, "5 % is 0.05"),
        ({"samples": 64}, {"max_failure_probability": 0.01}, "512 or more"),
    ],
)
def test_bad_distributions_are_refused(tmp_path, uncertainty, more, words):
    with pytest.raises(studies.InputError, match=words):
        loaded(tmp_path, uncertainty, **more)
