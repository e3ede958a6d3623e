"""An office's rule book: listed, read from tables and workbooks, used everywhere, cited and stored."""

import ast
import json
import sys
from pathlib import Path

import openpyxl
import pytest
from numba.extending import is_jitted

import pierfit.kernels
import pierfit.studies
from pierfit import studies
from pierfit.kernels.core.documents import ROAD_V
from pierfit.kernels.core.rules import AS_DECLARED, CONSTANTS, SOURCES, RuleBook, figures_in
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.rules import book_in, read_book
from pierfit.studies.inputs.spectra import read_spectra_study
from pierfit.studies.inputs.study import read_study, read_toml
from pierfit.studies.inputs.values import Entries
from pierfit.studies.model import spaces
from pierfit.studies.model.details import detail_of
from pierfit.studies.model.outcomes import outcome_of
from pierfit.studies.model.rules import declared, recorded, within_reach
from pierfit.studies.remote.shipping import shipment
from tests.support import case, synthetic_row, write_study

LISTED = studies.rules()
SATO = {"confirmed_by": "Sato"}
MODE, CUTOFF = "road.least_damage_mode", "road.cutoff"
COLUMN = case("column-oval-existing")["pier"][0]
CUT = COLUMN | {"cutoff1_height_mm": 3000, "cutoff1_bars": COLUMN["base_bars"], "cutoff1_side_bars": None}
CUT = {name: value for name, value in CUT.items() if value is not None}
WALL = case("side-5p-existing")["pier"][0]


def moved(value, factor=1.01):
    """Every figure of a value from --json but a count, a little larger."""
    if isinstance(value, dict):
        return {name: moved(part) for name, part in value.items()}
    if isinstance(value, list):
        return list(map(moved, value))
    return value * factor if isinstance(value, float) else value


ALL_MOVED = {
    one["id"]: SATO
    | (
        {"value": one["value"] + 1 if type(one["value"]) is int else moved(one["value"])}
        if one["kind"] == "constant"
        else {}
    )
    for one in json.loads(json.dumps(LISTED, allow_nan=False))
}


def book_from(tmp_path, rules):
    raw, faults, warnings = read_toml(write_study(tmp_path / "rules.toml", {"rules": rules})), [], []
    book, _ = read_book(Entries(raw, "study.toml", faults), tmp_path, [], warnings)
    if faults:
        raise studies.InputError(faults)
    return book, " ".join(warning.en for warning in warnings)


def outcome(tmp_path, rules, pier=CUT):
    study = write_study(tmp_path / "study.toml", {"pier": [pier], "rules": rules})
    return json.loads(studies.check(study, workers=0)["outcomes"].item())[0]


def resting(found):
    return {rule["id"]: rule["provenance"] for rule in found["rests_on"]}


def mode_check(found):
    return next(check for check in found["checks"] if check["name"].endswith("damage_mode"))


def fill(path, *changes, sheet=0):
    """Each change has an id, a part and cells by their English heading's column."""
    book = openpyxl.load_workbook(path)
    for row in book.worksheets[sheet].iter_rows(min_row=2):
        for name, part, cells in changes:
            if (row[0].value, row[2].value) == (name, part):
                for heading, cell in cells.items():
                    row[["value", "clause", "confirmed_by"].index(heading) + 3].value = cell
    book.save(path)
    return book


def test_every_rule_that_can_need_review_is_listed():
    """One made inside a function, or outside the kernels, would be missed."""
    late = []
    for package in (pierfit.kernels, pierfit.studies):
        for path in Path(package.__file__).parent.rglob("*.py"):
            if not any(word in (text := path.read_text(encoding="utf-8")) for word in ("ASSUMED", "RECALLED")):
                continue
            nodes = ast.walk(tree := ast.parse(text))
            scopes = (
                [tree]
                if package is pierfit.studies
                else [n for n in nodes if isinstance(n, ast.FunctionDef | ast.Lambda)]
            )
            for scope in scopes:
                calls = (node for node in ast.walk(scope) if isinstance(node, ast.Call))
                if any(getattr(given, "id", "") in ("ASSUMED", "RECALLED") for call in calls for given in call.args):
                    late.append((path.name, getattr(scope, "name", "")))
    assert [one for one in late if one[0] != "rules.py" or "cite" not in one[1]] == [("road_pier.py", "given_source")]
    assert {"study.bounds", "study.region_factor", "study.displacement_safety_factor"} <= set(declared())
    assert {constant.source.id for constant in CONSTANTS.values()} <= set(SOURCES)
    assert len(LISTED) == len(SOURCES) + len(CONSTANTS)


def test_the_listed_values_are_read_back_as_no_change(tmp_path):
    rules = {one["id"]: {"value": one["value"], "clause": one["clause"]} for one in LISTED if one["value"] is not None}
    assert book_from(tmp_path, rules)[0] is AS_DECLARED


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_every_value_goes_through_a_study_file_the_store_and_the_workbook(tmp_path, lang):
    from pierfit.studies.reports.rules.listing import listing
    from pierfit.studies.reports.rules.workbook import write_rules

    book, _ = book_from(tmp_path, ALL_MOVED)
    assert book_in(json.loads(json.dumps({"rules": recorded(book)}))) == book
    write_rules(tmp_path / "r.xlsx", listing(book, None), book, lang)
    again, warnings = book_from(tmp_path, "r.xlsx")
    assert (again.reviews, warnings) == (book.reviews, "")
    for name, constant in CONSTANTS.items():
        old, new = dict(figures_in(constant.value)), dict(figures_in(again[constant]))
        assert [type(again[constant]), *map(type, new.values())] == [type(constant.value), *map(type, old.values())]
        factor = {path: 1.01 if type(old[path]) is float else 1 for path in old}
        expected = {path: old[path] * factor[path] + (type(constant.value) is int) for path in old}
        assert new == pytest.approx(expected, rel=1e-14), name


@pytest.mark.parametrize("type_name", registry.pier_types())
def test_only_the_studys_book_is_read_and_confirming_it_all_leaves_nothing_to_rest_on(tmp_path, monkeypatch, type_name):
    """With tests/kernels/test_constants.py, which shows that each figure of a book moves a result."""
    row = synthetic_row(type_name, 1) | {"region_factor": 1.1}
    if type_name == "pile_bent":
        row = {name: value for name, value in row.items() if not name.startswith("layer")}
        (tmp_path / "boring.csv").write_text("soil,n_value,bottom_m\nclay,4,3\nsand,15,10\nsand,45,80\n")
        row["boring"] = "boring.csv"
    read, inner = [], RuleBook.__getitem__
    monkeypatch.setattr(RuleBook, "__getitem__", lambda book, one: (read.append((book, one.id)), inner(book, one))[1])
    study = read_study(write_study(tmp_path / "study.toml", {"pier": [row], "rules": ALL_MOVED}))
    [pier] = study.piers
    for method in registry.methods_for(type_name).values():
        start, axes = len(read), spaces.axes_of(method, pier, {})
        if not spaces.size_of(axes):  # it does not suit this pier
            continue
        design = {name: axis.tolist()[len(axis) // 2] for name, axis in axes.items()}
        found = outcome_of(method, pier, design, study.settings.prices)
        assert found["checks"]
        assert found["rests_on"] == []
        assert {check.get("confirmed_by") for check in found["checks"]} == {"Sato"}
        assert [step.source.id for step in detail_of(method, pier, found)["steps"] if step.source.needs_review] == []
        assert {name for _, name in read[start:]} <= within_reach(type(method))
    assert {name for book, name in read if book.given.get(name) != study.settings.book.given.get(name)} == set()


def compiled_versions():
    modules = (module for name, module in list(sys.modules.items()) if name.startswith("pierfit.kernels"))
    return sum(len(one.signatures) for module in modules for one in vars(module).values() if is_jitted(one))


def test_workers_use_the_book_and_nothing_is_compiled_for_it(tmp_path):
    space = {"rc_jacket": {"thickness_mm": [250, 400], "bottom_mm": 0}}
    piers, found = [synthetic_row("wall_pier", seed) for seed in range(3)], []
    versions = []
    for n, (rules, workers) in enumerate([({}, 0), (ALL_MOVED, 0), (ALL_MOVED, 2)]):
        study = write_study(tmp_path / "study.toml", {"pier": piers, "methods": space, "rules": rules})
        found.append(studies.optimize(study, tmp_path / f"{n}.zarr", workers=workers))
        versions.append(compiled_versions())
    assert 0 < versions[0] == versions[1]
    assert found[0]["utilization"].values.tolist() != found[1]["utilization"].values.tolist()
    assert found[1]["answer"].values.tolist() == found[2]["answer"].values.tolist()


def test_the_offices_value_is_used_and_its_clause_is_cited(tmp_path):
    before = outcome(tmp_path, {})
    after = outcome(tmp_path, {MODE: {"value": 1.5, "clause": "Manual 4.2", **SATO}})
    assert mode_check(after)["ratio"] == pytest.approx(mode_check(before)["ratio"] * 1.5 / 1.2)
    assert mode_check(after).items() >= {"clause": "Manual 4.2", "provenance": "confirmed", **SATO}.items()
    assert set(resting(before)) - set(resting(after)) == {CUTOFF}
    assert [rule["id"] for rule in after["confirmed_rules"]] == [CUTOFF]


def test_a_value_that_nobody_confirmed_is_assumed_whatever_its_rule(tmp_path):
    assert resting(outcome(tmp_path, {MODE: {"value": 1.1}, CUTOFF: SATO}))[CUTOFF] == "assumed"
    printed = {"thesis.cutoff.failing_damage_mode": {"value": 1.0}}
    assert mode_check(outcome(tmp_path, printed, WALL))["provenance"] == "assumed"
    # No check cites these two, and a column never reads the second.
    found = outcome(tmp_path, {"patent.descent": {"value": 11.0}, "bent.jack_headroom": {"value": {"least_m": 3}}})
    assert resting(found)["patent.descent"] == "assumed"
    assert "bent.jack_headroom" not in resting(found)


def test_a_part_of_a_rule_does_not_confirm_it_and_neither_is_silent(tmp_path):
    book, warnings = book_from(
        tmp_path, {"road.type2_coefficient": SATO, MODE: SATO, "road.skew": {"confirmed_by": "未"}}
    )
    assert [book.cite(SOURCES[name]).needs_review for name in ("road.coefficient", CUTOFF, "road.skew")] == [1, 0, 1]
    for words in ("still rest on them: road.coefficient", f"as a whole: {CUTOFF}", "confirms nothing"):
        assert words in warnings


def test_words_that_spell_a_changed_figure_are_not_cited():
    source = ROAD_V.rule("a", "assumed", "a factor of 1.2", "係数 1.2")
    changed = RuleBook({MODE: 1.3}).cite(source._replace(id=CUTOFF)).clause
    assert changed.en == f"road specification V; with the study's own {MODE} = 1.3, which nobody has confirmed"
    assert "1.2" not in changed.ja
    lever = CONSTANTS["jacket.sheet.lever_share"]
    assert "7/8" in lever.source.clause.en
    assert "7/8" not in RuleBook({lever.id: 0.8}).cite(lever.source).clause.en


@pytest.mark.parametrize(
    ("name", "said", "words"),
    [
        ("road.least_damage_mod", SATO, f"nearest known one is {MODE}"),
        (MODE, {"confirmed": "Sato"}, "nearest known one is confirmed_by"),
        (MODE, {"confirmed_by": True}, "the name of whoever"),
        (MODE, {"confirmed_by": "#REF!"}, "the name of whoever"),
        (MODE, {"value": -1.2}, "above 0.12 and below 12"),
        (MODE, {"value": 12}, "another unit"),
        (MODE, {"value": "high"}, "expected a number"),
        (MODE, {"value": [1.2]}, "expected a number"),
        (CUTOFF, {"value": 1.2}, f"one of its constants: {MODE}"),
        ("ssp.pile.least_records", {"value": 2.5}, "a whole number"),
        ("road.type2_coefficient", {"value": 2.0}, "a table with any of 1, 2, 3"),
        ("road.type2_coefficient", {"value": {"2": {"top": 2.0}}}, 'no part "2 / top"'),
        ("road.type2_coefficient", {"value": {"2": {"plateau": 175}}}, "value (2 / plateau) = 175"),
        ("road.soil.weight", {"value": {"clay": [14, 18]}}, "a list of 3"),
        ("road.hinge_length", {"value": {"least": 0.6}}, "no more than most"),
        ("road.shear.mean_stress_mpa", {"value": {"18": 0.3}}, "list them all"),
        ("road.shear.mean_stress_mpa", {"value": [[30, 0.37], [21, 0.33]]}, "x rising"),
        ("road.shear.depth_factor", {"value": [[1, 1.0], [3, 0.7]]}, "another unit"),
    ],
)
def test_a_slip_is_refused_at_its_place(tmp_path, name, said, words):
    with pytest.raises(studies.InputError) as error:
        book_from(tmp_path, {name: said})
    [fault] = error.value.faults
    assert fault.place == f'study.toml, [rules."{name}"]'
    assert words in fault.problem


def test_a_part_may_be_given_alone_and_a_table_other_points(tmp_path):
    rules = {"road": {"type2_coefficient": {"value": {"2": {"plateau": 1.8}}}}}  # an id with no quotes
    book, _ = book_from(tmp_path, rules | {"road.shear.mean_stress_mpa": {"value": [[18, 0.3], [30, 0.4]]}})
    spectra = CONSTANTS["road.type2_coefficient"]
    assert book[spectra] == spectra.value | {2: spectra.value[2]._replace(plateau=1.8)}
    assert book.read(CONSTANTS["road.shear.mean_stress_mpa"], 24.0) == pytest.approx(0.35)
    assert book_in({"rules": recorded(book)}) == book


def test_a_blank_key_follows_the_constant_that_its_default_repeats(tmp_path):
    rules = {"road.concrete.weight_kn_m3": {"value": 25}, "jacket.sheet.strength_mpa": {"value": 3000}}
    piers = [WALL, WALL | {"id": "typed", "unit_weight_kn_m3": 24.5}, case("i-pier-1")["pier"][0]]
    blank, typed, i_pier = read_study(write_study(tmp_path / "s.toml", {"pier": piers, "rules": rules})).piers
    assert (blank.unit_weight_kn_m3, blank.is_blank("unit_weight_kn_m3"), typed.unit_weight_kn_m3) == (25, True, 24.5)
    for axes in (spaces.axes_of, spaces.single_axes):
        assert axes(registry.methods_for("i_pier")["cfrp"], i_pier, {})["sheet_design_mpa"].tolist() == [0.6 * 3000]


def test_spectra_and_their_synthetic_records_are_under_the_book(tmp_path):
    table = {"spectra": {"records": ["synthetic type=2 ground_type=2 seed=1"], "period_s": 0.5, "ductility": 4}}
    twice = {name: 2 * figure for name, figure in CONSTANTS["road.spectrum_m_s2"].value[2][2]._asdict().items()}
    rules = {"road.spectrum_m_s2": {"value": {"2": {"2": twice}}}, "thesis.hinge.rotation_factor": {"value": 0.5}}
    rules["thesis.hinge.damping"] = {"value": {"firm": 0.12, "soft": 0.12}}
    old, new = (read_spectra_study(write_study(tmp_path / "s.toml", table | more)) for more in ({}, {"rules": rules}))
    assert new.motions[0].acceleration_m_s2 == pytest.approx(
        2 * old.motions[0].acceleration_m_s2, abs=2e-3
    )  # each is rounded
    assert (new.settings.pier.rotation_factor, new.settings.damping_ratio(2.0, "G3")) == (0.5, 0.12)
    assert (
        studies.spectra(tmp_path / "s.toml", tmp_path / "s.zarr", workers=0).attrs["settings"]["rules"].keys()
        == rules.keys()
    )


def test_a_review_goes_from_a_store_through_the_workbook_to_the_next_store(tmp_path, solved):
    piers, workbook = [CUT, WALL], tmp_path / "rules.xlsx"
    study = {"pier": piers, "methods": {"rc_jacket": {"thickness_mm": 300}}}
    first = studies.optimize(write_study(tmp_path / "s.toml", study), tmp_path / "a.zarr", workers=0)
    ranked = studies.rules(tmp_path / "a.zarr", workbook)
    answers = [json.loads(text) for text in first["answer"].values]
    best = [next(one for one in answer["outcomes"] if one["method"] == answer["method"]) for answer in answers]
    counts = {one["id"]: one["piers"] for one in ranked if one["kind"] == "rule"}
    assert counts == {name: sum(name in resting(one) for one in best) for name in counts}
    assert [one["piers"] for one in ranked] == sorted((one["piers"] for one in ranked), reverse=True)
    assert book_from(tmp_path, "rules.xlsx")[0] is AS_DECLARED

    by = "=Sato <b>"
    sheet = fill(workbook).worksheets[0]
    for row in sheet.iter_rows(min_row=2):
        row[5].value, row[5].data_type = (by, "s") if row[2].value is None else (None, "n")
    sheet.parent.save(workbook)
    fill(
        workbook,
        (MODE, None, {"value": "１．３", "clause": "Manual 4.2"}),
        ("road.hinge_length", "span", {"value": 0.21}),
    )
    with pytest.raises(studies.InputError, match="does not replace it"):
        studies.rules(output=workbook, overwrite=True)
    path, solved[:] = write_study(tmp_path / "s.toml", study | {"rules": "rules.xlsx"}), []
    second = studies.optimize(path, tmp_path / "b.zarr", workers=0, reuse=tmp_path / "a.zarr")
    assert len(solved) == 2
    assert all(one["rests_on"] == [] for text in second["answer"].values for one in json.loads(text)["outcomes"])
    assert second.attrs["settings"]["rules"][MODE] == {"value": 1.3, "clause": "Manual 4.2", "confirmed_by": by}
    with pytest.raises(studies.InputError):
        studies.optimize(path, tmp_path / "a.zarr", workers=0)
    assert any(name.endswith("/rules.xlsx") for name in shipment("optimize", path, {})[2])

    exported = openpyxl.load_workbook(studies.export(tmp_path / "b.zarr", tmp_path / "b.xlsx", table="all"))
    assert any(f"Manual 4.2 (confirmed by {by})" in row for row in exported["Checks"].values)
    assert ("span: 0.21", "span: 0.2", None, by) in [row[2:] for row in exported["Rule book"].values]
    assert {one["piers"] for one in studies.rules(tmp_path / "b.zarr", tmp_path / "next.xlsx", lang="ja")} == {0}
    assert openpyxl.load_workbook(tmp_path / "next.xlsx").worksheets[0]["F2"].data_type == "s"
    assert book_from(tmp_path, "next.xlsx")[0] == book_from(tmp_path, "rules.xlsx")[0]
    # A value that the study changes again is not the one that was confirmed.
    assert book_from(tmp_path, {"file": "rules.xlsx", MODE: {"value": 1.1}})[0].cite(SOURCES[CUTOFF]).needs_review


def test_a_workbook_that_is_the_whole_study_may_hold_its_rules(tmp_path):
    studies.rules(output=(path := tmp_path / "all.xlsx"), lang="ja")
    book = fill(path, (MODE, None, {"value": 1.3, **SATO}))
    piers = book.create_sheet("piers")
    piers.append(list(CUT))
    piers.append(list(CUT.values()))
    book.save(path)
    study = read_study(path)
    assert recorded(study.piers[0].book) == {MODE: {"value": 1.3, **SATO}}
    fill(path, ("road.hinge_length", "span", {"value": 20}))
    with pytest.raises(studies.InputError, match=r'sheet "規定一覧", row \d+, road.hinge_length: value \(span\) = 20'):
        read_study(path)


def test_a_store_from_before_rules_had_ids_is_ranked(caplog):
    ranked = studies.rules(Path(__file__).parents[1] / "stores" / "format-1-optimize.zip")
    assert ranked[0]["piers"] > 0
    assert ranked[0]["provenance"] in ("recalled", "assumed")
    assert "lacks" not in caplog.text
