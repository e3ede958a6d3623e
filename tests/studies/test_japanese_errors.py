"""What goes wrong is told in Japanese too: bad ledgers, studies, records, stores, options and jobs."""

import json
import logging
import pickle
import re
import subprocess
import sys

import pytest

from pierfit import studies
from pierfit.cluster.errors import RunError, Words
from pierfit.cluster.tokens import token_missing
from pierfit.kernels.core.keys import keys_of
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.study import read_study
from pierfit.studies.model.faults import Fault, InputError
from pierfit.studies.model.language import speaking
from pierfit.studies.remote.watching import failure, last_words
from tests.japanese import assert_japanese
from tests.studies.inputs.ledgers import COLUMN, WALL, grid, save
from tests.support import pierfit_here, synthetic_row, write_study

BENT = synthetic_row("pile_bent", 0) | {"id": "P1"}
DRY = {name: value for name, value in BENT.items() if not name.startswith("layer")}


@pytest.fixture(autouse=True)
def _here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def japanese(*texts):
    """What users typed, and what a library said, stands in 「」."""
    assert texts
    assert_japanese([re.sub("「[^」]*」", "「」", text) for text in texts])


def refused(command, *arguments, **options):
    with pytest.raises(InputError) as raised:
        command(*arguments, **options)
    japanese(raised.value.text.ja)
    assert raised.value.text.en == str(raised.value)
    return raised.value


def test_a_fault_names_its_place_its_item_the_value_and_what_is_expected(tmp_path):
    save(tmp_path / "台帳.xlsx", {"北": grid(COLUMN | {"id": "P0"}, COLUMN | {"tie_spacing_mm": 5e4, "shape": "六角"})})
    shape, spacing = sorted(refused(read_study, "台帳.xlsx").faults, key=lambda fault: fault.key)
    assert spacing.place == '台帳.xlsx, sheet "北", row 3, pier "P1"'
    low, high = keys_of(registry.pier_types()["column_pier"].model)["tie_spacing_mm"].within
    assert spacing.text.ja == (
        "台帳.xlsx、シート「北」、3行目、橋脚「P1」：帯鉄筋間隔（`tie_spacing_mm`）の値「50000」は使用できない。"
        f"{low:,}～{high:,} mm の数値とすること。単位を取り違えていないか確認すること。"
    )
    assert "「六角」" in shape.text.ja
    assert "円形（`circular`）" in shape.text.ja


@pytest.mark.parametrize("type_name", registry.pier_types())
@pytest.mark.parametrize("value", ["？", -1e12])
def test_every_key_refuses_in_japanese_and_names_its_cell(type_name, value):
    row = synthetic_row(type_name, 0)
    names = [name for name in {**row, **keys_of(registry.pier_types()[type_name].model)} if name not in ("id", "type")]
    names = [name for name in names if not name.endswith(("_motions", "_records"))]
    faults = refused(read_study, {"pier": [row | dict.fromkeys(names, value)]}).faults
    assert len(faults) > 20
    assert {fault.key for fault in faults} <= set(names)


@pytest.mark.parametrize(
    ("row", "key"),
    [
        (WALL | {"base_axial_kn": None}, "base_axial_kn"),
        (WALL | {"stem_height_mm": 13000}, "shear_span_mm"),
        (WALL | {"base_bars": "71-D30"}, "base_bars"),
        (WALL | {"base_bars": "900-D29"}, "base_bars"),
        (WALL | {"base_bars": "20-D29ctc125"}, "base_bars"),
        (WALL | {"base_bars": "〃"}, "base_bars"),
        (WALL | {"cutoff1_height_mm": 10000, "cutoff1_bars": "30-D29"}, "cutoff1_height_mm"),
        (WALL | {"exclude_methods": "rc_jaket"}, "exclude_methods"),
        (WALL | {"checked_elsewhere": "全部"}, "checked_elsewhere"),
        (WALL | {"type": "壁指揮"}, "type"),
        (WALL | {"concrete_mpa": None, "コンクリート強度": "#REF!"}, "concrete_mpa"),
        (COLUMN | {"shape": "円形"}, "depth_mm"),
        (COLUMN | {"foundation_type": "杭基礎"}, "footing_long_mm"),
        (BENT | {"embedded_length_m": 79}, "embedded_length_m"),
        (DRY, "layer1_soil"),
    ],
)
def test_a_fault_of_a_cell_has_its_row_and_its_key(tmp_path, row, key):
    save(tmp_path / "a.csv", grid(row))
    fault = refused(read_study, "a.csv").faults[0]
    assert fault.place.startswith("a.csv, row 2")
    assert fault.text.ja.startswith("a.csv、2行目")
    assert fault.key == key


@pytest.mark.parametrize(
    "entries",
    [
        {"max_utilisation": 1, "search": "best", "trials": 0, "detailing": 1, "max_failure_probability": 5},
        {"methods": {"rc": {}, "rc_jacket": {"thickness_mm": {"from": 300, "to": 250, "step": 1}, "bar": []}}},
        {"methods": {"side_member": {"width_mm": {"from": 400, "to": 900}, "top_mm": 500, "bottom_mm": 900}}},
        {"prices": {"concrete": 1, "rebar_yen_per_t": {"SD999": 1}}, "overheads": {"消費税": 10, "雑費": 1}},
        {"design": {"P2": {}, "P1": {"method": "ssp"}}, "same_design": "工区"},
        {"uncertainty": {"samples": 100, "inputs": {"concrete_mpa": {"distribution": "normal"}, "width_mm": 1}}},
        {"rules": {"road.nothing": {"value": 1}}, "bounds": {"margin": 1, "concrete_m3": {"min": 2, "max": 1}}},
        {"defaults": {"type": "橋", "地域": 1}, "columns": {"幅": 1}, "soils": {"盛土": "岩"}},
        {"inventory": {"file": "none.csv", "encoding": "x"}},
        {"inventory": "none.csv"},
        {"pier": [WALL, WALL]},
        {"pier": []},
        {"pier": [BENT | {"type2_motions": "wave.txt"}]},
        {"pier": [DRY | {"boring": "layers.csv"}]},
        {"pier": [DRY | {"boring": "wave.txt"}]},
    ],
)
def test_bad_studies(tmp_path, entries):
    (tmp_path / "wave.txt").write_text("0.1\n-0.2\n0.3\n-0.1\n")
    save(tmp_path / "layers.csv", [["土質", "N値", "下端深度"], ["謎", 5, 40]])
    write_study(tmp_path / "study.toml", {"pier": [WALL]} | entries)
    refused(studies.sweep, "study.toml", "out.zarr", workers=0)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("a = 1\nb = 壁式\n", "2行目の5文字目：値を読み取れない。文字列は引用符で囲むこと。"),
        ("a = 1\na = 2\n", "同じキーが2回書かれている。"),
        ('a = "壁\n', "引用符が閉じていない。"),
        ("a = 9000 mm\n", "数値には単位を付けず"),
    ],
)
def test_what_the_reader_of_toml_says_is_translated(tmp_path, text, words):
    (tmp_path / "a.toml").write_text(text, encoding="utf-8")
    assert words in refused(read_study, "a.toml").text.ja


def test_what_the_system_says_is_translated(monkeypatch, tmp_path):
    assert "見つからない" in refused(read_study, "none.xlsx").text.ja

    def locked(*_):
        raise PermissionError(13, "Permission denied")

    save(tmp_path / "a.csv", grid(WALL))
    monkeypatch.setattr(type(tmp_path), "open", locked)
    assert "Excel などで開いていれば閉じ" in refused(read_study, "a.csv").text.ja


def test_warnings_are_logged_in_the_language_and_stored_in_both(tmp_path, caplog):
    row = WALL | {"路線名": "1号", "橋梁名": "北橋", "区分": "Ⅱ種", "side_bars": "不明", "base_bars": "D29ctc125"}
    save(tmp_path / "a.csv", grid(row))
    write_study(tmp_path / "a.toml", {"inventory": "a.csv", "methods": {"existing": {}}, "overheads": {"消費税": 0.1}})
    with speaking("ja"), caplog.at_level(logging.INFO, "pierfit"):
        attrs = studies.sweep("a.toml", "out.zarr", workers=0).attrs
        studies.sweep("a.toml", "out.zarr", workers=0)
    japanese(*caplog.messages)
    assert caplog.messages[0] == "次の列は計算には用いず、結果に転記する：「区分」。"
    assert attrs["input_warnings"] == read_study("a.toml").warnings
    assert [f"注意：{text}" for text in attrs["input_warnings_ja"]] == caplog.messages[1:5]

    refused(studies.plan, "out.zarr", budget="1億")
    refused(studies.plan, "out.zarr", budget="多め", years=0, gap=2)
    refused(studies.sweep, "a.csv", "out.zarr", workers=0, max_designs=1)
    refused(studies.sweep, "a.toml", "a.csv", workers=0)
    refused(studies.sweep, "a.toml", "b.zarr", workers=-1)
    refused(studies.report, "out.zarr", "a.pdf")
    refused(studies.open_results, "none.zarr")
    next((tmp_path / "out.zarr" / "inputs").glob("c*")).unlink()
    assert "破損している" in refused(studies.open_results, "out.zarr").text.ja


def test_the_command_line_speaks_the_language_and_its_json_does_not(tmp_path):
    save(tmp_path / "a.csv", grid(WALL | {"width_mm": 9, "side_bars": "不明"}))
    en, ja = (pierfit_here("check", "a.csv", "--inputs", "--json", "--lang", lang) for lang in ("en", "ja"))
    assert (ja.returncode, ja.stdout) == (2, en.stdout)
    assert "a.csv、2行目、橋脚「P1」" in ja.stderr
    japanese(ja.stderr)


def test_errors_survive_pickling():
    fault = Fault('a.csv, row 2, pier "P1"', Text("is wrong", "誤りである。"), "width_mm")
    error, stopped = pickle.loads(pickle.dumps((InputError([fault]), token_missing("http://head:8265"))))
    assert (error.faults, error.faults[0].key) == ([fault], "width_mm")
    assert error.text.ja == "a.csv、2行目、橋脚「P1」：誤りである。"
    assert str(stopped) == stopped.text.en == str(token_missing("http://head:8265"))
    japanese(stopped.text.ja)


def test_the_clusters_log_lines_take_the_language(caplog):
    for lang in ("en", "ja"):
        with speaking(lang):
            logging.getLogger("pierfit").warning(Words("100 % lost", "100 % 失われた"))
    assert caplog.messages == ["100 % lost", "100 % 失われた"]


def test_a_job_fails_in_its_submitters_language_and_its_error_comes_back_in_both(tmp_path):
    (tmp_path / "request.json").write_text(json.dumps({"kind": "optimize", "version": "0.0.1", "lang": "ja"}))
    job = subprocess.run(
        [sys.executable, "-X", "utf8", "-m", "pierfit.studies.remote.entry"], capture_output=True, encoding="utf-8"
    )
    error = failure({"driver_exit_code": job.returncode}, job.stderr)
    assert isinstance(error, RunError)
    assert str(error).startswith("The cluster has pierfit")
    assert job.stderr.splitlines()[-1] == f"失敗：{error.text.ja}"
    japanese(error.text.ja)

    there = refused(studies.open_results, "none.zarr")
    here = failure({"driver_exit_code": 2}, last_words(there, "ja"))
    assert here.text == (f"on the cluster, {there}", f"クラスタ上の {there.text.ja}")
