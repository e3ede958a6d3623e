"""Small stores to report on, whose piers have names that a page or a spreadsheet could take for something else."""

import csv
import json

import pytest

from pierfit import studies
from pierfit.studies.jobs.optimize import SearchBatch
from pierfit.studies.jobs.sweep.batch import SweepBatch
from tests.support import case, write_study

MARKUP, FORMULA, JAPANESE, NUMERAL, SLASHED = '</script><b>"', "=1+1", "第二橋梁P12", "007", "<r>a/b#c%</r>"
ROUTES = ("国道1号", "<img src=x onerror=alert(1)>", "@SUM(A1)")


def inventory(folder):
    """Four walls that need side members, one with room only for some that fail, and one that needs none."""
    wall = {name: value for name, value in case("side-5p-optimum")["pier"][0].items() if name != "id"}
    wall["checked_elsewhere"] = "base, shear"
    piers = {
        "5P": {},
        MARKUP: {"base_axial_kn": 7000},
        FORMULA: {"base_axial_kn": 9500},
        JAPANESE: {"buried_depth_mm": 500},
        NUMERAL: {"max_member_width_mm": 400},
        SLASHED: {"cutoff1_height_mm": 7000, "cutoff2_height_mm": 9000},
    }
    rows = [{"id": name, **wall, **own, "route": ROUTES[n % 3]} for n, (name, own) in enumerate(piers.items())]
    with (folder / "piers.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(name for row in rows for name in row)))
        writer.writeheader()
        writer.writerows(rows)
    return write_study(folder / "study.toml", {"inventory": "piers.csv", "methods": {"side_member": {}}})


def sweep_study(folder, **more):
    """Pier 5P over 3,744 designs of six variables, of which some hundreds pass."""
    variables = {
        "width_mm": [500, 600, 700],
        "depth_mm": [2000, 2300, 2400, 2500],
        "bottom_mm": 0,
        "top_mm": {"from": 6500, "to": 9500, "step": 250},
        "concrete_mpa": 30,
        "bar": "D38",
        "bar_grade": "SD390",
        "bars_per_row": 3,
        "rows": [2, 3, 4],
        "stirrup": "D19",
        "stirrup_legs": 2,
        "stirrup_spacing_mm": 200,
        "anchor": "D25",
        "anchor_grade": ["SD345", "SD490"],
        "anchor_rows": 4,
        "anchor_spacing_mm": [300, 400, 500, 600],
    }
    study = {"pier": case("side-5p-optimum")["pier"], "methods": {"side_member": variables}}
    return write_study(folder / "sweep.toml", study | {"sweep": {"keep": ["concrete_m3"]}} | more)


def interrupted(command, study, store, **options):
    """The store as Ctrl-C during the third batch leaves it."""
    batch = SearchBatch if command is studies.optimize else SweepBatch
    solve = batch.solve

    def stop_at_third(self, piece):
        if self.number == 2:
            raise KeyboardInterrupt
        return solve(self, piece)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(batch, "solve", stop_at_third)
        with pytest.raises(KeyboardInterrupt):
            command(study, store, workers=0, **options)
    return store


def chosen_outcomes(store):
    answers = map(json.loads, studies.open_results(store)["answer"].values)
    return {a["pier"]: next(o for o in a["outcomes"] if o["method"] == a["method"]) for a in answers}
