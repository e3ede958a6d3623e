"""SSP jackets that were not the cheapest, were unsafe as built, or could not be built."""

import functools
import tomllib

import numpy as np
import pytest

from pierfit.kernels.core.checks import fits, judge, miss_of
from pierfit.kernels.core.method import open_grid
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.core.rules import AS_DECLARED, RuleBook
from pierfit.kernels.methods import registry
from pierfit.kernels.methods.ssp.evaluation import Jackets
from pierfit.kernels.numerics.compiled import CACHE_VARIABLE
from pierfit.kernels.numerics.kept import kept
from pierfit.kernels.piers.pile_bent.site import site_of
from pierfit.studies.inputs.study import read_study
from pierfit.studies.model import spaces
from pierfit.studies.search.solving import add_windows, solve
from tests.support import DESIGNS, case, checked, failing, make_pier, synthetic_row, write_study

SSP = registry.methods_for("pile_bent")["ssp"]
EXAMPLE, JACKET = case("ssp-example-retrofit")["pier"][0], case("ssp-example-retrofit")["methods"]["ssp"]
WARNED, PRICES = RuleBook(enforces_detailing=False), PriceList()


@functools.cache
def study(name):
    return read_study(DESIGNS / f"{name}.toml")


def design_in(name):
    return tomllib.loads((DESIGNS / f"{name}.toml").read_text(encoding="utf-8"))["methods"]["ssp"]


def optimum(pier, settings=None):
    add_windows(solution := solve(SSP, pier, settings or study("cobbles").settings))
    return solution.outcome


def every_length(pier, **given):
    axes = spaces.axes_of(SSP, pier, given)
    return axes | {name: np.array(values) for name, values in SSP.spans(pier, axes).items()}


def test_a_margin_is_met_by_a_longer_jacket():
    """With derived lengths, P07 had no design and P27 cost 32.6 M. Lengths of 5 to 10 m gave 11.5 M and 21.4 M."""
    margin = study("margin-false-infeasible")
    for pier, most_yen in zip(margin.piers, (11.6e6, 21.5e6), strict=True):
        best = optimum(pier, margin.settings)
        assert best["proven_optimal"]
        assert best["utilization"] <= 0.9
        assert best["values"]["cost_yen"] <= most_yen
        [window] = best["windows"]
        assert window["ok"] == [ratio is not None and ratio <= 0.9 for ratio in window["utilization"]]


def test_a_front_reaches_the_margin_of_longer_jackets():
    [pier], settings = study("front-not-exact").piers, study("front-not-exact").settings
    add_windows(solution := solve(SSP, pier, settings))
    assert solution.front_is_exact
    assert max(point["objectives"]["margin"] for point in solution.front) > 0.3  # derived lengths ended at 0.137


@pytest.mark.parametrize("seed", [4, 6, 14, 35])
def test_the_search_and_the_profile_equal_a_sweep_that_spans_the_length(seed):
    pier, rng = make_pier(synthetic_row("pile_bent", seed)), np.random.default_rng(seed)
    starts = spaces.axes_of(SSP, pier, {})["start_elevation_m"]
    given = {"start_elevation_m": np.sort(rng.choice(starts[:-1], 5, replace=False)).tolist(), "clearance_mm": [100]}
    axes = every_length(pier, plate_thickness_mm=[9, 19], plate_grade=["SM490"], **given)
    every, found = SSP.evaluate(pier, open_grid(axes)), 0
    for most in (1.0, 0.9):
        cost_yen = np.where(miss_of(every.checks, most) == 0, PRICES.cost_yen(every.quantities), np.inf)
        best, miss = SSP.search(pier, axes, PRICES, most)
        designs = [None if miss else best, *SSP.profile(pier, axes, PRICES, most, "start_elevation_m")]
        ours = [cost_yen[tuple(a.tolist().index(d[n]) for n, a in axes.items())] if d else np.inf for d in designs]
        assert ours == [cost_yen.min(), *(at_start.min() for at_start in cost_yen)]
        found += not miss
    assert found


def test_the_nearest_miss_stops_above_soil_that_is_too_hard():
    pier = make_pier(EXAMPLE, layer1_thickness_m=2.2, layer2_thickness_m=5.3, layer2_n_value=60)
    miss = optimum(pier)
    assert not miss["ok"]
    assert fits(SSP.evaluate(pier, spaces.one_design(miss["design"])).checks)
    assert miss["values"]["jacket_depth_m"] <= 2.2
    assert optimum(pier.under(WARNED))["ok"]


def test_an_optimum_by_the_spectra_fails_the_synthetic_histories():
    design, (alone, with_records) = design_in(name := "spectra-optimum-fails-history"), study(name).piers
    by_spectra, by_records = (checked(pier, "ssp", **design) for pier in (alone, with_records))
    assert failing(by_spectra) == {"pier_type2_history_displacement"}
    assert failing(by_records) == {"pier_type2_displacement"}  # those same nine records, given by the user
    assert by_spectra["utilization"] == pytest.approx(by_records["utilization"]) == pytest.approx(1.25, abs=0.01)
    assert checked(with_records, "ssp", **optimum(alone)["design"])["ok"]


def test_an_array_is_made_once_and_again_if_its_file_is_spoilt(tmp_path, monkeypatch):
    monkeypatch.setenv(CACHE_VARIABLE, str(tmp_path))
    made = []

    def read(recipe):
        return kept("record", recipe, lambda: made.append(recipe) or np.arange(3.0)).tolist()

    assert read("a") == read("a") == [0, 1, 2]
    [file] = (tmp_path / "records").iterdir()
    file.write_bytes(file.read_bytes()[:-8])
    assert read("a") == read("b") == [0, 1, 2]
    assert made == ["a", "a", "b"]


def test_a_design_must_pass_with_its_top_50_mm_off():
    [pier], built = study("start-tolerance").piers, design_in("start-tolerance")
    drawn, as_built = checked(pier, "ssp", **built | {"start_elevation_m": 1.0}), checked(pier, "ssp", **built)
    assert failing(drawn) == {"start_high"}
    assert drawn["utilization"] == pytest.approx(as_built["utilization"])
    assert f"With its top 50 mm high, the design fails {as_built['governing']}." in drawn["warnings"]
    warned = checked(pier.under(WARNED), "ssp", **built | {"start_elevation_m": 1.0})
    assert warned["ok"]
    assert "was not enforced" in str(warned["warnings"])


@pytest.mark.parametrize("row", [EXAMPLE, synthetic_row("pile_bent", 9), synthetic_row("pile_bent", 35)], ids="abc")
def test_an_optimum_passes_when_it_is_built_high_or_low(row):
    design = optimum(pier := make_pier(row))["design"]
    for off_m in (0.05, -0.05):
        assert checked(
            pier.under(WARNED), "ssp", **design | {"start_elevation_m": design["start_elevation_m"] + off_m}
        )["ok"]


def test_a_top_below_the_ground_lengthens_the_stub():
    site, designs = site_of(make_pier(EXAMPLE)), spaces.one_design(JACKET | {"start_elevation_m": 0.0, "length_m": 4.0})
    values = Jackets(site, designs, -0.05).evaluate().values
    assert (values["pier_height_m"], values["jacket_depth_m"]) == pytest.approx((4.5 + 0.75 + 0.05, 4.05))


def test_stones_need_20_mm_to_spare_and_soil_of_n_300_cannot_be_entered():
    stones, hard = map(optimum, study("cobbles").piers)
    assert (stones["ok"], stones["design"]["clearance_mm"]) == (True, 90)
    assert "press_soil" in failing(hard)


def test_sand_beyond_the_manuals_experience_is_shown():
    sand = case("ssp-sand-liquefaction")
    for blows in (15, 16):
        pier = make_pier(sand["pier"][0], layer2_n_value=blows)
        found = checked(pier, "ssp", **sand["methods"]["ssp"] | {"length_m": 9.0})
        assert found["values"]["press_sand_n_value"] == blows
        assert ("beyond the manual's experience" in str(found["warnings"])) == (blows > 15)


@pytest.mark.parametrize("diameter_mm", [350, 1300])
def test_a_pile_outside_the_range_rules_the_method_out(diameter_mm, tmp_path):
    row = EXAMPLE | {"pile_diameter_mm": diameter_mm}
    read = read_study(write_study(tmp_path / "s.toml", {"pier": [row], "methods": {"ssp": {}}}))
    assert "outside the method's range of 400 to 1200 mm" in optimum(read.piers[0], read.settings)["ruled_out"]
    assert any(name.endswith("_diameter") for name in failing(checked(read.piers[0], "ssp", **JACKET)))


def test_loss_of_wall_beyond_2_mm_counts_in_rt():
    [pier, _] = study("corroded-wall").piers
    same = pier.changed({"pile_diameter_mm": 596.0, "pile_thickness_mm": 7.0, "pile_corrosion_mm": 2.0})
    corroded, typed = (checked(one, "ssp", **JACKET)["values"] for one in (pier, same))
    assert corroded["pile_wall_parameter"] == pytest.approx(294.5 / 7 * 235 / 200_000 * 2.73**0.5)
    assert corroded["pier_allowable_displacement_m"] == pytest.approx(typed["pier_allowable_displacement_m"])


def test_a_design_for_more_corrosion_passes_with_less_unless_the_loss_is_measured():
    cautious, measured = (make_pier(EXAMPLE, pile_corrosion_mm=4, pile_least_corrosion_mm=least) for least in (None, 4))
    for_both, for_4_mm = optimum(cautious), optimum(measured)
    sounder = [checked(make_pier(EXAMPLE), "ssp", **one["design"]) for one in (for_both, for_4_mm)]
    assert [one["ok"] for one in (for_both, for_4_mm, *sounder)] == [True, True, True, False]
    refused = checked(cautious, "ssp", **for_4_mm["design"])
    assert failing(refused) == {"less_corroded"}
    assert refused["utilization"] == pytest.approx(sounder[1]["utilization"])


def test_the_manuals_example_passes_with_detailing_enforced_and_pays_for_its_scaffold():
    found = SSP.evaluate(make_pier(EXAMPLE).under(AS_DECLARED), spaces.one_design(JACKET))
    assert (judge(found.checks).ok, found.values["jacket_length_m"]) == (True, 7.0)
    assert found.all_values()["scaffold_m2"] == pytest.approx(3 * np.pi * 0.668 * 2.75)
