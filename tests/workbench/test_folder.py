"""The study file is the only state: what the workbench saves, the command line reads."""

import io
import json
import os
import tomllib

import openpyxl
import pytest

from pierfit import studies
from pierfit.studies.api.live.answers import shared
from pierfit.studies.api.live.changes import Change, rewritten, typed_change
from pierfit.studies.api.live.folder import Folder
from pierfit.studies.api.live.opened import Opened
from pierfit.studies.api.live.runs import order_for
from pierfit.studies.api.live.stores import particulars_for, stores_in
from pierfit.studies.api.live.trials import trial_of
from pierfit.studies.inputs.study import read_study
from tests.cluster.support import alive, wait_until
from tests.support import case, write_study
from tests.workbench.serving import WALL, workbench, write_ledger


def entries(bench):
    return tomllib.loads((bench.folder / "study.toml").read_text(encoding="utf-8"))


def with_ledger(bench, *rows, **study):
    write_ledger(bench.folder / "piers.csv", [{"id": f"P{n}"} | WALL | row for n, row in enumerate(rows, 1)])
    write_study(bench.folder / "study.toml", {"inventory": "piers.csv", **study})


@pytest.mark.parametrize(
    "text",
    [
        "",
        "# a remark\ninventory = 'a.csv'  # kept\n\n[prices]\n# per m2\nweld_yen_per_m = 1\n",
        "prices = { weld_yen_per_m = 1, rebar_yen_per_t = { SD390 = 2 } }\nrules = 'book.xlsx'\n",
        "prices.weld_yen_per_m = 1\nedits.P1.width_mm = 3\n[[pier]]\nid = 'P1'\n[[pier]]\nid = 'P2'\n",
        "[design.P2]\nmethod = 'ssp'\n[prices]\n[design.P3]\nmethod = 'ssp'\n[prices.rebar_yen_per_t]\nSD390 = 2",
    ],
)
def test_a_study_file_in_any_layout_is_changed_with_its_remarks_kept(text):
    name = 'A "橋".P\\1'
    changes = [
        Change(["max_utilization"], 0.9),
        Change(["prices", "rebar_yen_per_t", "SD345"], 5),
        Change(["prices", "weld_yen_per_m"], None),
        Change(["edits", name, "depth_mm"], {"value": 1, "was": "x\n]"}),
        Change(["design", name], {"method": "ssp", "start_m": -1.5}),
        Change(["design", "P2"], None),
        Change(["rules", "a.b", "value", "0.5"], 2),
    ]
    for change in changes:
        text, before = rewritten(text, [change], "study.toml"), text
        assert text.count("#") == before.count("#")
    found = tomllib.loads(text)
    assert (found["max_utilization"], found["prices"]["rebar_yen_per_t"]["SD345"]) == (0.9, 5)
    assert (found["edits"][name]["depth_mm"]["was"], found["design"][name]["start_m"]) == ("x\n]", -1.5)
    assert ("P2" not in found["design"], "weld_yen_per_m" not in found["prices"]) == (True, True)
    assert ("book.xlsx" in text) == (found["rules"].get("file") == "book.xlsx")


@pytest.mark.parametrize(
    ("path", "text", "unit", "value"),
    [
        ("edits.P1.width_mm", "３，２００", "", 3200),
        ("edits.P1.width_mm", "3.2", "m", "3.2 m"),
        ("edits.P1.width_mm", "320 cm", "m", "320 cm"),
        ("edits.P1.width_mm", "9.125", "m", "9.1250 m"),
        ("edits.P1.width_mm", "9,000mm", "m", 9000),
        ("edits.P1.width_mm", " ", "", ""),
        ("edits.!2.id", "007", "", "007"),
        ("defaults.concrete_mpa", "", "", None),
        ("prices.formwork_yen_per_m2", "9,500円", "", 9500),
        ("max_utilization", "90%", "", 0.9),
        ("job.title", "1, 2", "", "1, 2"),
    ],
)
def test_a_typed_text_becomes_the_value_that_was_meant(path, text, unit, value):
    assert typed_change(path.split("."), text, unit).value == value


def test_a_faulty_setting_is_refused_and_the_file_is_as_it_was(bench):
    with_ledger(bench, {"concrete_mpa": ""})
    before = (bench.folder / "study.toml").read_bytes()
    for path, text in (
        (["max_utilization"], "1.2"),
        (["prices", "weld_yen_per_m"], "-1"),
        (["defaults", "concrete_mpa"], "2100"),
    ):
        assert path[-1] in bench.refusal("changes", bench.at_revision(changes=[{"path": path, "text": text}]))
        assert (bench.folder / "study.toml").read_bytes() == before


def test_a_refused_change_does_not_make_the_next_one_stale(bench):
    with_ledger(bench, {})
    asked = bench.at_revision(changes=[{"path": ["max_utilization"], "text": "1.2"}])
    bench.refusal("changes", asked)
    bench.ask("changes", asked | {"changes": [{"path": ["max_utilization"], "text": "0.9"}]})
    assert entries(bench)["max_utilization"] == 0.9


def test_a_change_onto_an_old_revision_is_refused(bench):
    with_ledger(bench, {})
    stale = bench.at_revision(changes=[{"path": ["max_utilization"], "text": "0.8"}], name="piers.csv")
    bench.save({"path": ["max_utilization"], "text": "0.9"})
    for route in ("changes", "undo", "use", "runs"):
        assert "another tab" in bench.refusal(route, stale, 409)
    assert entries(bench)["max_utilization"] == 0.9


def test_changes_are_undone_in_turn_but_never_over_someone_elses(bench):
    with_ledger(bench, {})
    first = (bench.folder / "study.toml").read_bytes()
    bench.save({"path": ["max_utilization"], "text": "0.9"})
    bench.save({"path": ["edits", "P1", "depth_mm"], "text": "1600"})
    bench.ask("undo", bench.at_revision())
    assert not bench.ask("undo", bench.at_revision())["canUndo"]
    assert (bench.folder / "study.toml").read_bytes() == first
    bench.save({"path": ["max_utilization"], "text": "0.9"})
    (bench.folder / "study.toml").write_bytes(first + b"# by hand\n")
    assert "no change to undo" in bench.refusal("undo", bench.at_revision())


def test_each_fault_is_on_its_cell(bench):
    with_ledger(bench, {"depth_mm": 1.5}, {"type": "wal"}, {"width_mm": "#REF!"}, {"id": "P1"}, {"base_bars": ""})
    [table], rows = bench.ask("ledger")["tables"], bench.ask("rows", {"only": "faults"})["rows"]
    found = [[table["headings"][int(column)][1] for column in row["faults"]] for row in rows]
    assert found == [["depth_mm"], ["type"], ["width_mm"], ["id"], ["base_bars"]]
    for key, text in (
        ("id", "P4"),
        ("depth_mm", "1500"),
        ("type", "壁式"),
        ("width_mm", "9 m"),
        ("base_bars", "71-D29"),
    ):
        cell = next(one["cell"] for one in bench.ask("ledger")["faults"] if one["cell"] and one["cell"]["key"] == key)
        bench.save({"path": ["edits", cell["name"], key], "text": text})
    assert [pier.id for pier in read_study(bench.folder / "study.toml").piers] == ["P1", "P2", "P3", "P4", "P5"]


def test_a_cell_is_edited_as_it_was_typed(bench):
    own = {"base_bars": "", "主鉄筋径": "D32", "主鉄筋本数": 60, "tie": "D16@150", "tie_spacing_mm": ""}
    row = {"id": "P1"} | WALL | own | {"buried_depth_mm": 900}
    write_ledger(bench.folder / "piers.csv", [{name: cell for name, cell in row.items() if cell != ""}])
    bench.open("piers.csv")
    assert bench.ask("cell", {"name": "P1", "key": "base_bars"})["joined"] == "60-D32"
    typed = {"tie": "D19@300", "width_mm": "9.125m", "buried_depth_mm": "－"}
    bench.save(*({"path": ["edits", "P1", key], "text": text} for key, text in typed.items()))
    [pier] = read_study(bench.folder / "study.toml").piers
    assert (pier.tie, pier.tie_spacing_mm, pier.width_mm, pier.buried_depth_mm) == ("D19", 300, 9125, 0)
    bench.save({"path": ["edits", "P1", "tie"]})
    assert bench.ask("rows", {})["rows"][0]["edits"]["tie"] == "D16@300"


def test_edits_and_designs_pass_to_a_later_copy_of_the_ledger_and_to_no_other(bench):
    with_ledger(bench, {}, max_utilization=0.9, design={"P1": {"method": "side_member"}})
    write_study(bench.folder / "study.toml", entries(bench) | {"inventory": {"file": "piers.csv", "decimal": "."}})
    bench.save({"path": ["edits", "P1", "checked_elsewhere"], "text": "foundation"})
    before, content = entries(bench), (bench.folder / "piers.csv").read_bytes() + b"\n"
    bench.open(json.loads(bench.upload("piers.csv", content).content)["name"])
    assert entries(bench) == (before := before | {"inventory": {"file": "piers (2).csv", "decimal": "."}})
    bench.upload("another bridge.csv", content)
    text = (bench.folder / bench.open("another bridge.csv")["study"]).read_text(encoding="utf-8")
    assert (tomllib.loads(text), entries(bench)) == (
        {"inventory": "another bridge.csv", "max_utilization": 0.9},
        before,
    )


def test_a_start_opens_the_study_that_was_changed_last(tmp_path):
    for seconds, name in enumerate(("study.toml", "study (3).toml", "study (2).toml", "rules.toml"), 1):
        (tmp_path / name).touch()
        os.utime(tmp_path / name, (seconds, seconds))
    assert Folder(tmp_path).opened().path.name == "study (2).toml"


def test_a_pier_that_takes_no_shared_section_is_shown_with_the_design_that_it_keeps(tmp_path):
    uncut = {name: value for name, value in WALL.items() if not name.startswith("cutoff")}
    study = {"pier": [{"id": "P1"} | WALL, {"id": "P2"} | uncut], "methods": {"side_member": {"width_mm": 400}}}
    study["design"] = {"P2": {"method": "other", "cost_yen": 5_000_000}}
    opened = Opened(write_study(tmp_path / "study.toml", study))
    trials = [trial_of(opened, pier, [Change(["design", pier], {"method": "side_member"})]) for pier in ("P1", "P2")]
    _, (row, takes_it) = shared(trials, opened.study.settings.designs)
    assert (takes_it, row["method"], row["costYen"]) == (False, "other", 5_000_000)


def test_a_cleared_field_of_a_what_if_takes_the_workbooks_value_as_it_will_once_kept(tmp_path):
    book = openpyxl.Workbook()
    for row in (["id", *WALL], ["P1", *WALL.values()]):
        book.active.append(row)
    book.create_sheet("設定").append(["max_utilization", 0.9])
    book.save(tmp_path / "piers.xlsx")
    opened = Opened(write_study(tmp_path / "study.toml", {"inventory": "piers.xlsx", "max_utilization": 0.8}))
    assert trial_of(opened, "P1", [Change(["max_utilization"], None)]).settings.goals.max_utilization == 0.9


def test_a_finished_run_is_not_replaced_by_a_job_and_loses_a_name_that_was_cleared(bench):
    with_ledger(bench, {}, job={"checker": "山田", "title": "補強設計"})
    studies.optimize(bench.folder / "study.toml", bench.folder / (store := "run-001.zarr"), workers=0)
    bench.save({"path": ["job", "checker"], "text": ""})
    opened = Opened(bench.folder / "study.toml")
    assert particulars_for(opened, store) == {"checker": "", "title": "補強設計"}
    orders = (order_for(opened, stores_in(bench.folder), "en", 0, address) for address in (None, bench.origin))
    assert [order.store.name for order in orders] == [store, "run-002.zarr"]


def test_edits_are_exported_as_text_with_their_cells(bench):
    with_ledger(bench, {"id": "=1+1"})
    bench.save({"path": ["edits", "=1+1", "width_mm"], "text": "8000"})
    sheet = openpyxl.load_workbook(io.BytesIO(bench.send("download", {"kind": "edits"}).content)).active
    assert [cell.value for cell in sheet[2]][:4] == ["=1+1", "C2", "width_mm", "9000"]
    assert {cell.data_type for cell in sheet[2]} == {"s"}


def test_a_value_of_a_rule_is_set_and_confirmed(bench):
    with_ledger(bench, {})
    rule = next(one for one in bench.ask("rules") if one["id"].endswith("shear.mean_stress_mpa"))
    name, part = rule["id"], rule["figures"][0]["part"]
    bench.save({"path": ["rules", name, "value", *part], "text": "0.3"})
    assert next(one for one in bench.ask("rules") if one["id"] == name)["provenance"]["name"] == "assumed"
    bench.save({"path": ["rules", name, "confirmed_by"], "text": "設計課"})
    assert read_study(bench.folder / "study.toml").settings.book.given[name][21] == 0.3
    assert next(one for one in bench.ask("rules") if one["id"] == name)["provenance"]["name"] == "office"


@pytest.mark.parametrize(
    ("name", "key", "text"),
    [
        ("side-5p-optimum", "depth_mm", "1600"),
        ("column-rc-jacket", "superstructure_kn", "7000"),
        ("ssp-example-retrofit", "free_length_m", "4.2"),
    ],
)
def test_a_what_if_is_what_a_run_gives_once_it_is_kept(bench, name, key, text):
    [pier] = case(name)["pier"]
    write_study(bench.folder / "study.toml", {"pier": [pier], "prices": {"rebar_yen_per_t": 200_000}})
    changes = [{"path": ["edits", pier["id"], key], "text": text}, {"path": ["max_utilization"], "text": "0.98"}]
    changes += [{"path": ["prices", "formwork_yen_per_m2"], "text": "12,000"}]
    old, new = (bench.ask("try", {"pier": pier["id"], "changes": own})["row"] for own in ([], changes))
    bench.save(*changes)
    tree = studies.optimize(bench.folder / "study.toml", bench.folder / "by hand.zarr", workers=0)
    assert (new["status"], new["method"]) == (tree["status"].item(), tree["method"].item())
    assert new["after"]["utilization"] == pytest.approx(tree["utilization"].item(), rel=1e-6)
    assert new["costYen"] == (tree["cost_yen"].item() if new["status"] == "retrofit" else None)
    assert new["before"] != old["before"]
    assert wait_until(lambda: bench.state["stores"][0]["current"])


def test_the_map_of_a_design_agrees_with_each_design_tried_alone(bench):
    [pier], given = case("tiered-patent")["pier"], case("tiered-patent")["methods"]["tiered_bars"]
    write_study(bench.folder / "study.toml", {"pier": [pier]})

    def asked(**moved):
        return {
            "pier": pier["id"],
            "changes": [{"path": ["design", pier["id"]], "value": {"method": "tiered_bars"} | given | moved}],
        }

    space = bench.ask("space", asked() | {"x": "tension_gap_mm", "y": "compression_gap_mm"})
    assert set(space["ok"]) == {0, 1}
    for place in (space["picked"], space["ok"].index(0), space["ok"].index(1)):
        row = bench.ask("try", asked(**{one["name"]: one["values"][one["at"][place]] for one in space["variables"]}))[
            "row"
        ]
        assert (row["status"] == "retrofit") == space["ok"][place]
        assert row["after"]["utilization"] == pytest.approx(space["utilization"][place], rel=1e-6)


def test_the_example_and_the_template_replace_no_file(bench):
    with_ledger(bench, {})
    before = {path: path.read_bytes() for path in bench.folder.iterdir()}
    template = bench.ask("start", {"kind": "template"})
    example = bench.ask("start", {"kind": "example"})
    assert (template["study"], template["ledger"]) == ("study (2).toml", "template.xlsx")
    assert (example["study"], example["ledger"], example["faults"]) == ("study (3).toml", "piers (2).csv", 0)
    assert before == {path: path.read_bytes() for path in before}


def test_a_run_dies_with_a_server_that_is_killed_and_the_next_one_carries_on(tmp_path):
    rows = [{"id": f"P{n}", **WALL, "base_axial_kn": 7000 + n} for n in range(24)]
    write_study(tmp_path / "study.toml", {"inventory": write_ledger(tmp_path / "piers.csv", rows).name})
    with workbench(tmp_path) as first:
        first.ask("runs", first.at_revision(workers=0))
        wait_until(lambda: first.state["run"]["done"])
        children = [one.pid for one in first.process.children(recursive=True)]
        first.process.kill()
        first.process.wait()
        wait_until(lambda: not alive(children))
    with workbench(tmp_path) as second:
        assert [one["complete"] for one in second.state["stores"]] == [False]
        store = second.run()
        assert "Resuming" in json.dumps(second.state["run"]["log"])
    assert (store.name, set(studies.open_results(store)["status"].values)) == ("run-001.zarr", {"retrofit"})
