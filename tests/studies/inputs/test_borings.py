import pytest

from pierfit.studies.inputs.borings.library import ASSUMPTIONS
from pierfit.studies.inputs.borings.soils import soil_class
from pierfit.studies.inputs.study import read_study
from tests.studies.inputs.ledgers import grid, refusal, save
from tests.studies.inputs.records import BENT, LAYERS, boring
from tests.support import write_study


@pytest.fixture
def study(tmp_path):
    def write(log, encoding="cp932", soils=None, **keys):
        (tmp_path / "BED0001.XML").write_bytes(log.encode(encoding))
        return write_study(
            tmp_path / "a.toml", {"pier": [BENT | {"boring": "BED0001.XML"} | keys], "soils": soils or {}}
        )

    return write


def column(pier, name):
    return [getattr(layer, name) for layer in pier.layers]


@pytest.mark.parametrize("version", ["2.10", "3.00", "4.00"])
@pytest.mark.parametrize("encoding", ["cp932", "utf-8", "utf-16"])
def test_each_version_gives_the_layers_worked_out_by_hand_whatever_encoding_it_declares(study, version, encoding):
    found = read_study(study(boring(version), encoding))
    [pier] = found.piers
    assert column(pier, "soil") == ["clay", "sand", "clay", "gravel"]
    assert column(pier, "thickness_m") == [2, 4, 0.5, 23.5]
    # 4 blows in 40 cm; the mean of 10 and 20; no test, so the other clay's; the mean of 40, 50 and 50.
    assert column(pier, "n_value") == [3, 15, 3, 46.7]
    assert column(pier, "cohesion_kpa") == [18, 0, 18, 0]
    assert column(pier, "friction_deg") == [0, 30, 0, 41.5]
    assert column(pier, "effective_weight_kn_m3") == [14 - 9 / 2, 8, 5, 11]
    assert column(pier, "fines_pct") == [None, 15, None, 0]
    assert pier.groundwater_depth_m == 1
    assert found.files[-1].name == "BED0001.XML"
    for assumption in ("top of the hole", "highest of 2 readings", "6 to 6.5 m has no test", "c = 6 N", "fines"):
        assert assumption in found.carried[0][ASSUMPTIONS]
        assert assumption in " ".join(found.warnings)


@pytest.mark.parametrize(
    ("water", "keys", "depth_m"),
    [
        ((), {}, 0),
        (("-99.99", "99.99", "999.00", "999.99", "9999.00", "9999.99"), {}, 30),
        (("-0.50",), {}, 0),
        (("9.9",), {}, 9.9),
        (("3",), {"water_level_m": 1}, 0),
        (("3",), {"groundwater_depth_m": 5}, 5),
    ],
)
def test_the_water_table(study, water, keys, depth_m):
    assert read_study(study(boring(water=water), **keys)).piers[0].groundwater_depth_m == depth_m


@pytest.mark.parametrize("keys", [{"boring_offset_m": 3}, {"design_ground_elevation_m": -6.5}])
def test_layers_start_at_design_ground_and_the_piers_own_keys_hold(study, keys):
    [pier] = read_study(study(boring(water=["4"]), layer2_cohesion_kpa=40, layer3_n_value=15, **keys)).piers
    assert column(pier, "thickness_m") == [3, 0.5, 23.5]
    assert column(pier, "n_value") == [20, 3, 15]
    assert (pier.layers[1].cohesion_kpa, pier.layers[2].friction_deg, pier.groundwater_depth_m) == (40, 30, 1)


def test_a_name_that_does_not_decide_the_class_is_asked_about(study):
    log = boring(layers=[(2.0, "盛土"), *LAYERS[1:]])
    assert '盛土 at 0 to 2 m does not tell sand from clay; add "盛土" = "sand"' in refusal(study(log))
    assert read_study(study(log, layer1_soil="clay")).piers[0].layers[0].soil == "clay"
    path = study(log)
    path.write_text(path.read_text("utf-8").replace("soils = {  }", '[soils]\n"盛土" = "砂質土"'), "utf-8")
    assert read_study(path).piers[0].layers[0].soil == "sand"


@pytest.mark.parametrize(
    ("kind", "names"),
    [
        (
            "clay",
            "砂質シルト 礫混じり粘土 シルト質粘性土 関東ローム 有機質土 盛土（粘性土） 粘土・シルト互層 sandy_clay",
        ),
        ("sand", "シルト質細砂 砂利・礫混り砂 粘土混じり砂 砂質土 砂(貝殻混じり) 砂層 Sand silty_sand"),
        ("gravel", "砂礫 粘土質砂礫 礫質土 玉石混り砂レキ"),
        (
            None,
            "盛土 埋土 表土 安山岩 砂岩 シルト岩 礫岩 砂・シルト互層 砂シルト互層 礫混り土砂 火山灰 sand_and_clay",
        ),
    ],
)
def test_soil_names(kind, names):
    assert {name: soil_class(name.replace("_", " ")) for name in names.split()} == dict.fromkeys(names.split(), kind)


@pytest.mark.parametrize(
    ("log", "keys", "cause"),
    [
        (boring("1.10"), {}, 'DTD_version "1.10"'),
        (boring("4.00").replace("<標準貫入試験_合計貫入量>300", "<標準貫入試験_合計貫入量>30"), {}, "are not in mm"),
        (boring()[:-40], {}, "is not valid XML"),
        (boring(doctype=' [<!ENTITY name "砂">]'), {}, "XML entity"),
        (boring(layers=[(5, "砂"), (4, "砂")]), {}, "expected a depth below 5 m"),
        (boring(layers=[(5, "砂")]), {}, "a tip within the soil layers"),
        (boring(tests=[]), {}, "has no penetration test; give layer1_n_value"),
        (boring(water=["浅い"]), {}, "expected a number"),
        (boring(), {"design_ground_elevation_m": 0}, "above which the soil is not known"),
        (boring(), {"layer1_thickness_m": 3}, "expected one or the other"),
        ("土質,N値\n砂,3\n", {}, "bottom_m (下端深度) or thickness_m"),
        ("土質,N値,層厚,下端深度\n砂,3,4,4\n砂,3,4,9\n", {}, "row 3: thickness_m = 4; expected 5"),
        ("土質,N値,層厚\n砂,,9\n", {}, "n_value is missing"),
        ("土質,N値,層厚\n※盛土,3,2\n砂,5,9\n", {}, "※盛土 at 0 to 2 m"),
    ],
    ids=range(14),
)
def test_a_log_that_cannot_be_trusted_is_refused(study, log, keys, cause):
    assert cause in refusal(study(log, **keys))


def test_the_dtd_is_not_loaded(study, tmp_path):
    (tmp_path / "BED.DTD").write_text('<!ENTITY name "砂">', encoding="utf-8")
    assert "XML" in refusal(study(boring(layers=[(30, "&name;")])))


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
@pytest.mark.parametrize(("heading", "depths"), [("下端深度(m)", [2.5, 9]), ("層厚(cm)", [250, 650])])
def test_a_table_of_layers_named_in_a_ledger(tmp_path, suffix, heading, depths):
    rows = [["柱状図 No.1"], ["土質名", heading, "Ｎ値", "粘着力(kN/m2)", "地下水位(m)"]]
    rows += [["シルト", depths[0], 4, 30, 2.5], ["細砂", depths[1], 15, "－", ""], ["※ 推定値"]]
    save(tmp_path / f"柱状図.{suffix}", rows, encoding="cp932")
    [pier] = read_study(save(tmp_path / "a.csv", grid(BENT | {"ボーリング柱状図": f"柱状図.{suffix}"}))).piers
    assert (column(pier, "soil"), column(pier, "thickness_m")) == (["clay", "sand"], [2.5, 6.5])
    assert (column(pier, "cohesion_kpa"), column(pier, "effective_weight_kn_m3")) == ([30, 0], [14, 8])


def test_very_soft_clay_near_the_surface_resists_nothing(study):
    log = boring(layers=[(2, "粘土"), (30, "粘土")], tests=[(1.15, 1, 30), (5.15, 1, 30)])
    assert column(read_study(study(log)).piers[0], "de_level2") == [0, None]
