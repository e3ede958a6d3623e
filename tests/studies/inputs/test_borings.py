import pytest

from pierfit.kernels.standards.road.resistance import FROM_BLOWS
from pierfit.studies.inputs.borings.library import ASSUMPTIONS
from pierfit.studies.inputs.borings.soils import soil_class
from pierfit.studies.inputs.study import read_study
from tests.studies.inputs.ledgers import grid, refusal, save
from tests.studies.inputs.records import BENT, LAYERS, boring
from tests.support import checked, write_study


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
    # At the middles σv' is 35 kPa, which counts as 50, and 182.75. So N1 is 21.25 and 31.41, in 4.8 ln N1 + 21.
    assert column(pier, "friction_deg") == [0, 35.7, 0, 37.5]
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
    # The tests were made under the 3 m that are gone: σv' = 60 + 33 + 2.5 + 9 × 11.75 kPa, and N1 = 9.40.
    assert (pier.layers[1].cohesion_kpa, pier.layers[2].friction_deg, pier.groundwater_depth_m) == (40, 31.8, 1)


def test_a_name_that_does_not_decide_the_class_is_asked_about(study):
    log = boring(layers=[(2.0, "空洞"), *LAYERS[1:]])
    assert '空洞 at 0 to 2 m does not tell sand from clay; add "空洞" = "sand"' in refusal(study(log))
    assert read_study(study(log, layer1_soil="clay")).piers[0].layers[0].soil == "clay"
    path = study(log)
    path.write_text(path.read_text("utf-8").replace("soils = {  }", '[soils]\n"空洞" = "砂質土"'), "utf-8")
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
        ("土質,N値,層厚\n※不明,3,2\n砂,5,9\n", {}, "※不明 at 0 to 2 m"),
    ],
    ids=range(14),
)
def test_a_log_that_cannot_be_trusted_is_refused(study, log, keys, cause):
    assert cause in refusal(study(log, **keys))


def test_a_result_rests_on_the_rules_that_derived_its_layers(study):
    [pier] = read_study(study(boring())).piers
    typed = pier.model_copy(update={"read_by": ()})
    from_log, from_keys = ({rule["id"] for rule in checked(one)["rests_on"]} for one in (pier, typed))
    assert FROM_BLOWS.source.id in from_log - from_keys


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


@pytest.mark.parametrize("name", ["盛土", "表土", "埋め土", "アスファルト", "強風化花崗岩", "砂岩・泥岩互層", "Fill",
    "火山灰", "砂・シルト互層", "砂泥互層", "シルト・砂", "軟岩I", "礫混じり土砂"])  # fmt: skip
def test_topsoil_fill_and_rock_count_as_sand_that_may_liquefy_unless_the_study_says_otherwise(study, name):
    log = boring(layers=[(2.0, name), *LAYERS[1:]])
    found = read_study(study(log))
    top = found.piers[0].layers[0]
    assert (top.soil, top.cohesion_kpa, top.fines_pct) == ("sand", 0, 0)
    assert f"{name} at 0 to 2 m is taken for sand" in found.carried[0][ASSUMPTIONS]
    assert read_study(study(log, layer1_soil="clay")).piers[0].layers[0].soil == "clay"


def test_what_a_log_does_not_measure_is_tried_as_a_blank(study):
    def trials(log, **keys):
        return {name: v for one in read_study(study(log, **keys)).piers[0].doubts for name, v in one.trials[0].items()}

    log = boring(layers=[(2.0, "火山灰"), *LAYERS[1:]], water=["-99.99"])
    tried = trials(log)
    assert (tried["layer1_soil"], tried["layer1_cohesion_kpa"], tried["layer1_friction_deg"]) == ("clay", 18, 0)
    assert (tried["layer2_fines_pct"], tried["groundwater_depth_m"]) == (0, 0)
    # From its weaker test, N = 10, under σv' = 2 × 17 + 2 × 17 kPa: N1 = 12.3.
    assert (tried["layer2_friction_deg"], tried["layer2_effective_weight_kn_m3"]) == (33.1, 8)
    given = {"layer1_soil": "sand", "layer2_fines_pct": 15, "layer2_friction_deg": 35, "groundwater_depth_m": 30}
    assert trials(log, **given).keys() == {"layer4_friction_deg"}


def test_blows_as_a_log_writes_them(study, tmp_path):
    rows = [
        ["土質", "層厚(m)", "N値", "内部摩擦角φ(°)"],
        *(["砂", 5, n, 30] for n in ("自沈", "50以上", "＞50", "50/12")),
    ]
    save(tmp_path / "a.csv", rows)
    [pier] = read_study(study("", boring="a.csv")).piers
    assert (column(pier, "n_value"), column(pier, "friction_deg")) == ([0, 50, 50, 50], [30] * 4)


@pytest.mark.parametrize("mixed", ["混じり", "混り", "まじり", "混", "交じり"])
def test_every_spelling_of_mixed(study, mixed):
    log = boring(layers=[(2.0, f"砂・礫{mixed}粘土"), (30, f"シルト{mixed}砂")])
    [pier] = read_study(study(log)).piers
    assert (column(pier, "soil"), pier.layers[1].fines_pct) == (["clay", "sand"], 5)


def test_a_dash_is_no_reading_and_a_repeated_layer_is_dropped(study):
    clean = read_study(study(boring(water=()))).piers
    assert read_study(study(boring(water=["-"]))).piers == read_study(study(boring(water=["－"]))).piers == clean
    repeated = read_study(study(boring(layers=[*LAYERS[:2], *LAYERS], water=())))
    assert repeated.piers == clean
    assert "repeats a layer above it" in repeated.warnings[0]


def test_a_table_with_a_dash_for_n_and_a_repeated_layer(study):
    table = "土質,N値,下端深度\n砂,8,2\n砂,8,2\n粘土,-,3\n砂,20,9\n"
    assert column(read_study(study(table)).piers[0], "n_value") == [8, 8, 20]


BY_PIER = [["P1", "粘土", 4.2, 22], ["", "粘土", 3.3, 50], ["P2", "砂", 5, 3], ["P2", "砂", 6, 10]]
HEADINGS = ["橋脚番号", "土質", "層厚(m)", "N値"]


@pytest.mark.parametrize("heading", ["橋脚番号", "橋脚", "id", "Pier No."])
def test_layers_by_pier_in_a_second_file_or_sheet(tmp_path, heading):
    layers, piers = [[heading, *HEADINGS[1:]], *BY_PIER], [BENT | {"id": name} for name in ("P2", "P1")]
    save(tmp_path / "layers.csv", layers)
    named = save(tmp_path / "a.csv", grid(*(pier | {"boring": "layers.csv"} for pier in piers)))
    for path in (named, save(tmp_path / "a.xlsx", {"橋脚": grid(*piers), "地層": layers})):
        assert [column(pier, "n_value") for pier in read_study(path).piers] == [[3, 10], [22, 50]]


def test_layers_are_never_another_piers(tmp_path):
    def ledger(layers, *names):
        piers = (BENT | {"橋梁名": bridge, "id": name, "boring": "layers.csv"} for bridge, name in names)
        save(tmp_path / "layers.csv", layers)
        return save(tmp_path / "a.csv", grid(*piers))

    assert "has layers for P1, P2, but none under this pier's" in refusal(ledger([HEADINGS, *BY_PIER], ("北", "P3")))
    assert "no pier took the layers of P2" in read_study(ledger([HEADINGS, *BY_PIER], ("北", "P1"))).warnings[-1]
    both = ("北", "P1"), ("南", "P1")
    assert "does not say on which bridge its P1 is" in refusal(ledger([HEADINGS, *BY_PIER], *both))
    by_bridge = [["橋梁名", *HEADINGS], ["南", "P1", "砂", 9, 7], ["北", "P1", "砂", 9, 12]]
    found = read_study(ledger(by_bridge, *both)).piers
    assert [(pier.id, column(pier, "n_value")) for pier in found] == [("北 P1", [12]), ("南 P1", [7])]


def test_every_column_of_a_table_of_layers_is_used_or_named(study):
    table = "土質,N値,層厚,c(kN/m2),φ(度),qu(kN/m2),湿潤単位体積重量,色調\n"
    table += "粘土,9,3,25,,,16,灰\n粘土,9,3,,,40,,\n砂,9,5,,27,,,\n"
    found = read_study(study(table))
    [pier] = found.piers
    assert (column(pier, "cohesion_kpa"), pier.layers[2].friction_deg) == ([25, 54, 0], 27)
    assert [item.keys for item in pier.doubts] == [("layer1_effective_weight_kn_m3",), ("layer2_cohesion_kpa",)]
    assert "not used: 湿潤単位体積重量, 色調, qu(kN/m2)" in found.carried[0][ASSUMPTIONS]


def test_a_bent_that_passes_only_if_its_ash_is_sand_is_open(study, tmp_path):
    save(tmp_path / "a.csv", [["土質", "層厚(m)", "N値", "地下水位(m)"], ["火山灰", 4, 2, 25], ["砂礫", 26, 50, ""]])
    light = {"boring": "a.csv", "dead_load_kn": 30, "free_length_m": 1.0, "ground_type": 2}

    def outcome(factor, **keys):
        return checked(read_study(study("", **light, **keys)).piers[0].changed({"region_factor": factor}))

    factor, found = next((n / 20, one) for n in range(40, 5, -1) if (one := outcome(n / 20))["ok"])
    assert ["layer1_soil"] in [item["keys"] for item in found["open_items"]]
    assert not outcome(factor, layer1_soil="clay")["ok"]
