"""In Python, a study or an inventory may be data, and a store may be what a function returned."""

import copy
import json
import pickle
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import xarray as xr

from pierfit import studies
from pierfit.studies.inputs.spectra import read_spectra_study
from pierfit.studies.inputs.study import read_study
from pierfit.studies.remote.shipping import received
from tests.studies.inputs.ledgers import COLUMN, EXAMPLE, WALL, grid, refusal, save
from tests.studies.inputs.records import BENT, peer
from tests.studies.test_submit import ADDRESS, sent  # noqa: F401

ROWS = [WALL | {"concrete_mpa": 21.3, "cutoff1_height_mm": 3000, "cutoff1_bars": "30-D29"}, COLUMN | {"id": "P2"}]
FRAME = pd.DataFrame(ROWS)
JAPANESE = FRAME.assign(width_mm=FRAME["width_mm"] / 1000, type=["壁式", "単柱式"])
JAPANESE = JAPANESE.rename(columns={"id": "橋脚番号", "type": "橋脚形式", "width_mm": "幅(m)"})
SCALARS = [{name: np.array(value)[()] for name, value in row.items()} for row in ROWS]
FORMS = {
    "dicts": ROWS,
    "NumPy scalars": SCALARS,
    "dicts with NaN": FRAME.to_dict("records"),
    "DataFrame": FRAME,
    "nullable": FRAME.convert_dtypes(),
    "float32, categories": FRAME.astype({"concrete_mpa": "float32", "type": "category"}),
    "filtered": FRAME.set_axis([7, 3]),
    "index": FRAME.set_index("id"),
    "index, kept": FRAME.set_index("id", drop=False),
    "unnamed index": FRAME.set_index("id").rename_axis(None),
    "Japanese": JAPANESE.set_index("橋脚番号"),
    "two header rows": FRAME.set_axis(
        pd.MultiIndex.from_tuples([("width", "mm") if name == "width_mm" else (name, "") for name in FRAME]), axis=1
    ),
    "study": {"inventory": FRAME},
    "study of dicts": {"inventory": ROWS},
    "study of tables": {"pier": SCALARS},
    "own headings": {"inventory": FRAME.rename(columns={"id": "N"}).set_index("N"), "columns": {"N": "id"}},
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_piers_of_the_same_ledger(form, tmp_path):
    before, study = repr(FORMS[form]), read_study(FORMS[form])
    assert (study.piers, study.warnings) == (read_study(save(tmp_path / "a.csv", grid(*ROWS))).piers, [])
    assert repr(FORMS[form]) == before


def test_the_example_through_pandas_and_bridges_in_an_index():
    assert read_study(pd.read_csv(EXAMPLE, dtype={"id": str})).piers == read_study(EXAMPLE).piers
    frame = FRAME.drop(columns="id").set_axis(pd.MultiIndex.from_tuples([("川橋", "P1"), ("山橋", "P1")]))
    assert [pier.id for pier in read_study(frame).piers] == ["川橋 P1", "山橋 P1"]


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (FRAME.assign(width_mm=[9000, 3]).set_axis([10, 20]), 'DataFrame, row [20], pier "P2": width_mm = 3;'),
        ([WALL, COLUMN | {"id": "P2", "tie": np.nan}], 'list, row [1], pier "P2": tie is missing'),
        ({"inventory": JAPANESE.assign(**{"幅(m)": [np.inf, 3]})}, 'inventory, row [0], pier "P1": width_mm = inf'),
        ({"inventory": FRAME, "prices": {"formwork": 1}}, "study, [prices]: unknown"),
        (FRAME.drop(columns="id"), "DataFrame, row of headings: has no column id"),
        (FRAME[:0], "has no piers"),
        ([], "has no piers"),
        ([WALL, 3], "list, row [1]: is int; expected a dict"),
        (3, "expected a path, a DataFrame"),
        (WALL, "put it in a list"),
    ],
)
def test_a_fault_names_its_row_and_key(source, words):
    assert words in refusal(source)


def test_a_dict_has_arrays_and_names_files_from_the_working_folder_here_and_on_a_cluster(tmp_path, monkeypatch, sent):  # noqa: F811
    monkeypatch.chdir(tmp_path)
    Path("a.AT2").write_text("\n".join(peer()))
    save(Path("layers.csv"), [["soil", "thickness_m", "n_value"], ["sand", 30, 20]])
    records = [Path("a.AT2"), {"file": "a.AT2", "scale": 2}, "a.AT2 scale=3"]
    frame = pd.DataFrame([WALL, BENT | {"id": "B", "boring": Path("layers.csv"), "type2_motions": records}])
    study = {
        "inventory": frame,
        "methods": {"side_member": {"width_mm": np.arange(400, 700, 100), "rows": range(1, 3)}},
    }
    for n, source in enumerate((study, FRAME)):
        here = read_study(source)
        studies.submit(source, address=ADDRESS)
        sent[n].extractall(head := tmp_path / f"head{n}")
        with received(head, json.loads(sent[n].read("request.json"))) as arrived:
            there = read_study(arrived)
        assert repr([pier.typed() for pier in there.piers]) == repr([pier.typed() for pier in here.piers])
        assert there.settings.methods == here.settings.methods
    spectra = read_spectra_study({"spectra": {"records": records, "period_s": np.array([0.5, 1.0])}})
    assert (len(spectra.motions), list(spectra.settings.period_s)) == (3, [0.5, 1])


def test_results_are_xarrays_own_show_their_answers_and_serve_as_stores(tmp_path):
    name, methods = "<script>alert(1)</script>", {"rc_jacket": {}}
    study = {"inventory": FRAME.assign(id=[name, "P2"]), "methods": methods}
    results = studies.optimize(study, tmp_path / "a.zarr", workers=0)
    page = results._repr_html_()
    assert (type(results), "<script" in page, "&lt;script&gt;" in page) == (xr.DataTree, False, True)
    assert f"Total direct cost {float(results['cost_yen'].sum()):,.0f} yen" in page
    assert studies.open_results(results)._repr_html_() == pickle.loads(pickle.dumps(results))._repr_html_() == page
    assert studies.export(results, tmp_path / "a.csv").read_bytes() == (
        studies.export(tmp_path / "a.zarr", tmp_path / "b.csv").read_bytes()
    )
    traffic = pd.DataFrame({"traffic": [1, 2]}, index=[name, "P2"])
    plan = studies.plan(results, "1000M", importance="traffic", columns=traffic)
    assert plan["pier"].values.tolist() == [name, "P2"]
    assert studies.compare(results, studies.optimize(study, tmp_path / "b.zarr", reuse=results, workers=0)) == []
    for other in (results.isel(pier=[0]), studies.check(FRAME)):
        with pytest.raises(studies.InputError, match="expected a store's path, or what optimize"):
            studies.report(other, tmp_path / "a.html")
    studies.optimize(copy.copy(study) | {"inventory": FRAME}, tmp_path / "a.zarr", workers=0, overwrite=True)
    with pytest.raises(studies.InputError, match="was written again"):
        studies.report(results, tmp_path / "a.html")


def test_dir_lists_the_public_names():
    assert [name for name in dir(studies) if not name.startswith("_")] == sorted(studies.__all__)


def test_a_study_in_memory_is_optimized_where_a_store_is_expected(tmp_path):
    study = {"inventory": FRAME, "methods": {"side_member": {}}}
    name = studies.plan(FRAME, "1000M")["pier"].values.tolist()[0]
    changes = studies.compare(study, study | {"design": {name: {"method": "other", "cost_yen": 5e7}}})
    assert [(one["pier"], one["new"]["cost_yen"]) for one in changes] == [(name, 5e7)]
    assert studies.rules(study)[0]["piers"] > 0
    assert name in studies.export(study, tmp_path / "a.csv").read_text(encoding="utf-8-sig")
    assert studies.report(study, tmp_path / "a.html").exists()
