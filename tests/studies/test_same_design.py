"""``same_design``: one method and section for the piers of a bridge, against enumeration."""

import json
import math

import numpy as np
import openpyxl
import pytest

from pierfit import studies
from pierfit.kernels.core.checks import judge
from pierfit.kernels.core.method import EXISTING, open_grid
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.study import read_study
from pierfit.studies.model.faults import InputError
from pierfit.studies.model.standings import as_json
from pierfit.studies.model.study import Goals, Settings
from pierfit.studies.search import together
from pierfit.studies.search.problem import Problem
from tests.support import bridge_rows, case, make_pier, write_study

#: Between them, these are searched by the method, by rising cost with and without lengths, and by splitting.
METHODS = [
    ("wall_pier", "side_member"),
    ("wall_pier", "rc_jacket"),
    ("column_pier", "rc_jacket"),
    ("i_pier", "cfrp"),
    ("pile_bent", "ssp"),
]
[WALL] = case("side-5p-existing")["pier"]


def enumerated_yen(problems):
    """The least over all sections of the sum over the piers of the least over their lengths."""
    total = 0.0
    for problem in problems:
        found = problem.method.evaluate(problem.pier, open_grid(problem.axes))
        ok, utilization, _ = judge(found.checks)
        passing = ok & (utilization <= problem.goals.max_utilization * (1 + 1e-9))
        cost_yen = np.where(passing, problem.settings.prices.cost_yen(found.quantities), np.inf)
        cost_yen = np.broadcast_to(cost_yen, tuple(map(len, problem.axes.values())))
        total = total + cost_yen.min(
            axis=tuple(n for n, name in enumerate(problem.axes) if name in problem.method.lengths)
        )
    return float(np.min(total))


def group_for(method, most):
    """The first seeded piers whose optima differ, in a space of those optima's values that serves them all."""
    for seed in range(60):
        piers = [make_pier(row, bridge=None) for row in bridge_rows(method.pier_model.type_name, seed, 3)]
        whole = [Problem(method, pier, Settings(goals=Goals(max_utilization=most))) for pier in piers]
        if len({tuple(one.axes) for one in whole}) > 1 or not math.isfinite(
            together.priced(whole[0], whole[0].axes)[1]
        ):
            continue
        best = [together.priced(one, one.axes) for one in whole]
        if all(math.isfinite(one.cost_yen) for one in best) and not together.Search(whole, math.inf).agreed(best):
            given = {name: sorted({one.design[name] for one in best}) for name in whole[0].axes}
            settings = Settings({method.name: {piers[0].type_name: given}}, goals=whole[0].goals)
            if math.isfinite(enumerated_yen(problems := [Problem(method, pier, settings) for pier in piers])):
                return problems
    raise AssertionError("no seed gives such piers")


@pytest.mark.parametrize("most", [1.0, 0.9])
@pytest.mark.parametrize(("type_name", "name"), METHODS)
def test_each_way_of_searching_equals_enumeration(type_name, name, most):
    problems = group_for(registry.methods_for(type_name)[name], most)
    alone, least_yen = [together.priced(one, one.axes) for one in problems], enumerated_yen(problems)
    assert least_yen >= sum(one.cost_yen for one in alone)
    assert together.cheapest_shared(problems, alone, math.inf).cost_yen == pytest.approx(least_yen, rel=1e-11)
    assert together.Search(problems, math.inf).by_splitting(alone).cost_yen == pytest.approx(least_yen, rel=1e-11)
    assert together.cheapest_shared(problems, alone, least_yen * 0.9999).section is None


def optimized(tmp_path, piers, name="out", reuse=None, **more):
    study = write_study(tmp_path / f"{name}.toml", {"pier": piers, **more})
    tree = studies.optimize(study, tmp_path / f"{name}.zarr", workers=0, overwrite=True, reuse=reuse)
    return {one["pier"]: one for one in (as_json(json.loads(text)) for text in tree["answer"].values)}


def test_a_bridge_gets_one_section_wherever_its_piers_are_in_the_ledger(tmp_path):
    weaker = WALL | {"id": "6P", "cutoff1_bars": "55-D29"}
    strong = {name: value for name, value in WALL.items() if not name.startswith("cutoff")} | {"id": "7P"}
    own, elsewhere = WALL | {"id": "8P"}, [WALL | {"id": "B1", "bridge": "B"}, WALL | {"id": "lone"}]
    first, *rest = (row | {"bridge": "A"} for row in (WALL, weaker, strong, own))
    piers, design = [first, *elsewhere, *rest], {"8P": {"method": "other", "cost_yen": 1e6}}
    apart = optimized(tmp_path, piers, "apart", design=design)
    found = optimized(tmp_path, piers, design=design, same_design="bridge", reuse=tmp_path / "apart.zarr")
    assert [name for name, one in found.items() if "shared" in one] == ["5P", "6P"]
    method = registry.methods_for("wall_pier")[found["5P"]["method"]]
    assert together.section_of(method, found["5P"]["design"]) == together.section_of(method, found["6P"]["design"])
    assert all(found[name]["ok"] and found[name]["proven_optimal"] for name in ("5P", "6P"))
    premium_yen = sum(found[name]["values"]["cost_yen"] - apart[name]["values"]["cost_yen"] for name in ("5P", "6P"))
    assert found["5P"]["shared"]["premium_yen"] == pytest.approx(premium_yen)
    assert premium_yen > 0
    assert all(found[name] == apart[name] for name in ("7P", "8P", "B1", "lone"))


def test_piers_that_nothing_serves_together_keep_their_optima_and_say_so(tmp_path):
    first = WALL | {"bridge": "A", "exclude_methods": "side_member"}
    others = ", ".join(name for name in registry.methods_for("wall_pier") if name not in (EXISTING, "side_member"))
    found = optimized(tmp_path, [first, first | {"id": "6P", "exclude_methods": others}], same_design="bridge")
    assert [(one["status"], one["shared"]["premium_yen"]) for one in found.values()] == [("retrofit", None)] * 2
    assert "No one design serves all of 5P, 6P" in found["5P"]["reason"]


def test_a_column_that_the_ledger_lacks_is_named(tmp_path):
    with pytest.raises(InputError, match='same_design: unknown column "bridge"'):
        optimized(tmp_path, [WALL], same_design="bridge")


def test_a_pier_with_no_bridge_is_named_and_a_sheet_may_be_a_bridge(tmp_path):
    piers = [WALL | {"bridge": "Ａ橋"}, WALL | {"id": "6P"}, WALL | {"id": "7P", "bridge": "A橋"}]
    study = read_study({"pier": piers, "same_design": "bridge"})
    assert study.groups == ["Ａ橋", "", "Ａ橋"]
    assert 'same_design leaves out the piers with no bridge: "6P".' in study.warnings
    book = openpyxl.Workbook(write_only=True)
    for bridge, names in (("北橋", "12"), ("南橋", "34")):
        sheet = book.create_sheet(bridge)
        for row in (WALL, *((WALL | {"id": f"P{name}"}).values() for name in names)):
            sheet.append(list(row))
    book.save(tmp_path / "a.xlsx")
    assert read_study({"inventory": tmp_path / "a.xlsx", "same_design": "bridge"}).groups == ["北橋"] * 2 + ["南橋"] * 2
