"""The calculation sheet of a bent's piles in the ground, with a jacket or without."""

from collections.abc import Iterator

from pierfit.kernels.components import level2
from pierfit.kernels.components.ground import calculation as ground
from pierfit.kernels.components.ground import liquefying
from pierfit.kernels.components.ground.springs import Case
from pierfit.kernels.components.piles import calculation as section
from pierfit.kernels.components.piles.pile import SteelPile
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.documents import SSP
from pierfit.kernels.core.steps import Step, StepRow, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.concrete import UNIT_WEIGHT_KN_M3
from pierfit.kernels.materials.steel import STEEL_MODULUS_MPA
from pierfit.kernels.piers.pile_bent.keys import PileBent
from pierfit.kernels.piers.pile_bent.rules import (
    CAP,
    DIRECTIONS,
    JACKET_STRESS,
    RESPONSES,
    SHEAR,
    SOIL_CASES,
    USUAL_CORROSION_MM,
    WALL_LOSS,
)
from pierfit.kernels.piers.pile_bent.site import Site, site_of
from pierfit.kernels.standards.road import ductility, piles, resistance, seismic
from pierfit.kernels.standards.road.liquefaction import COEFFICIENTS
from pierfit.kernels.standards.road.piles import CURVES, DUCTILITY

D, Z0, ZS = "{D=pier.pile_diameter_mm}", "{z0=design.start_elevation_m}", "{zs=pier.free_length_m}"
HEAD, WEIGHT = "{N0=pile_head_axial_kn}", "{w=pile_weight_kn_per_m}"
_N, _NF, _L = "{n=pier.pile_count}", "{NF=foundation_axial_kn}", "{L=pier.embedded_length_m}"
_ES, _DJ = known("Es", STEEL_MODULUS_MPA), "{Dj=jacket_diameter_mm}"
LOADS, _LINEAR, _AXIAL = SSP.cite("II 7.3.1"), SSP.cite("II 6.5"), SSP.cite("II 7.5.1")
_LARGEST, _DESIGN = Text("the largest in the frame", "骨組解析の最大値"), Text("in the design state", "設計荷重時の値")


# fmt: off
def load_steps(site: Site) -> Iterator[Step]:
    """For one pile."""
    pier, bent, c_z = site.pier, site.bent, site.region_factors[2]
    deck = "{Wd=pier.dead_load_kn}" if pier.long_weight_kn is None else "{Wl=pier.long_weight_kn}"
    volume = "{hc=pier.cap_height_m} × {bc=pier.cap_width_m} × {lc=pier.cap_length_m}"
    cap = f"{pier.book[UNIT_WEIGHT_KN_M3]:g} × {volume}" if pier.cap_weight_kn is None else "{Wc=pier.cap_weight_kn}"
    return steps_at("", None, [
        ("pile_deck_weight_kn", "deck weight a pile, along the bridge", "杭1本当りの上部構造重量", "WU",
         f"{deck} / {_N}", LOADS),
        ("pile_cap_weight_kn", "cap weight a pile", "杭1本当りのつなぎ梁の重量", "WT", f"{cap} / {_N}", LOADS),
        ("pile_weight_kn_per_m", "weight of the pile", "既設部の単位長さ重量", "w",
         f"{site.pile.weight_kn_m3:g} × {known('A', site.pile.area_m2)}", LOADS),
        ("pile_head_axial_kn", "axial force at its head", "杭頭の軸力", "N0",
         f"{{Wd=pier.dead_load_kn}} / {_N} + {{WT=pile_cap_weight_kn}}", LOADS),
        *ground.type_rows(site.soil),
        ("level1_coefficient", "seismic coefficient at level 1", "レベル1の設計水平震度", "kh",
         f"{known('c_z', c_z)} × {known('k_h0', bent.level1_coefficient / c_z)}", COEFFICIENTS),
        *((f"type{n}_seismic_coefficient", f"seismic coefficient, type {n}", f"設計水平震度（タイプ{'I' * n}）",
           f"k{n}", level2.coefficient_formula(pier, n, site.soil.ground_type, pier.edition_used, None),
           level2.coefficient_source(pier, n)) for n in seismic.MOTION_TYPES),
        ("ground_seismic_coefficient", "seismic coefficient at the ground", "地盤面の設計水平震度", "khg",
         f"{known('c_z', c_z)} × {known('k_hg0', bent.ground_coefficient / c_z)}", COEFFICIENTS),
    ])


def _fibres(force: str, en: str, ja: str) -> Text:
    return Text(f"fibres in balance with {force} kN, {en}", f"ファイバー断面の釣合い（軸力 {force} kN）: {ja}")


def _strain(force: str, en: str, ja: str, strain: str) -> Text:
    return _fibres(force, f"the {en} at {strain}", f"{ja}のひずみが {strain}")


def _point(name: str, en: str, ja: str, symbol: str, moment: str | Text) -> Iterator[StepRow]:
    at = Text("φ at M = #", "M = # のときの φ").replace("#", f"{{M{symbol}=@{name}_moment_knm}}")
    yield f"{name}_moment_knm", f"{en} moment", f"{ja}曲げモーメント", f"M{symbol}", moment, CURVES
    yield f"{name}_curvature_per_m", f"{en} curvature", f"{ja}曲率", f"φ{symbol}", at, CURVES


def section_steps(site: Site, jacketed: bool) -> Iterator[Step]:
    pile, force, c = site.pile, "{Np=pier_axial_kn}" if jacketed else HEAD, site.pier.book[piles.LAST_STRAIN]
    below = f"{{wj=jacket_weight_kn_per_m}} × {Z0}" if jacketed else f"{WEIGHT} × {ZS}"
    rows: list[StepRow] = [("foundation_axial_kn", "axial force at the ground", "地盤面の軸力", "NF",
        f"{force} + {below}", LOADS)]
    first: str | Text = _fibres(force, "the outermost steel at yield", "最外縁の鋼材が降伏")
    last: str | Text = _fibres(force, f"εcu at the compressed bars; at least {pile.least_rise:g} My",
        f"圧縮鉄筋位置のひずみが εcu。ただし {pile.least_rise:g} My 以上")
    crushed = _strain(_NF, "mortar", "モルタル", f"{pile.plate.crushing_strain:g}")
    if isinstance(pile, SteelPile):
        usual_mm, slender, source = site.pier.book[USUAL_CORROSION_MM], f"{D} / {{t=pier.pile_thickness_mm}}", CURVES
        if site.pier.pile_corrosion_mm > usual_mm:
            loss, source = f"({{c=pier.pile_corrosion_mm}} − {usual_mm:g})", WALL_LOSS
            slender = f"({D} − 2 × {loss}) / ({{t=pier.pile_thickness_mm}} − {loss})"
        rows.append(("pile_wall_parameter", "slenderness of the pile's wall", "径厚比パラメータ", "Rt",
            f"({slender} − 1) / 2 × {pile.yield_mpa:g} / {_ES} × √(2.73)", source))
        area, r, ri = known("A", pile.area_m2), known("r", pile.outer_mm / 1e3), known("ri", pile.inner_mm / 1e3)
        fy, crushed = known("fy", 1e3 * pile.yield_mpa), _strain(_NF, "plate", "補強鋼板", f"{c['jacket']:g} εy")
        first = f"({fy} − {HEAD} / {area}) × {known('I', pile.inertia_m4)} / {r}"
        last = f"4/3 × ({r}³ − {ri}³) × {fy} × cos(π × {HEAD} / (2 × {fy} × {area}))"
        if jacketed:
            strains = "εy", f"({c['stocky']:g} − {c['slope']:g} × {{Rt=pile_wall_parameter}}) εy"
            first, last = (_strain(force, "compressed mid-wall", "圧縮側の板厚中心", strain) for strain in strains)
    else:
        yield from section.scoped([*section.section_steps(pile), *section.shear_steps(pile)])
        rows.append(("pile_shear_capacity_kn", "shear capacity of the bare pile", "既設部のせん断耐力", "Ps",
            section.shear_formula(), SHEAR))
    yield from steps_at("", None, rows)
    stretched = _strain(force, "stretched mid-wall", "引張側の板厚中心", "εy")
    yield from steps_at("pile_", Text("bare pile", "既設部"), [*_point("yield", "yield", "降伏", "y", first),
        *_point("tension_yield", "tensile yield", "引張側の降伏", "yt", stretched),
        *_point("ultimate", "ultimate", "終局", "u", last)])
    yield from steps_at("jacket_", Text("jacketed pile", "補強部"), [
        *_point("yield", "yield", "降伏", "y", _strain(_NF, "plate", "補強鋼板", "εy")),
        *_point("ultimate", "ultimate", "終局", "u", crushed)])


def _ground_steps(site: Site, jacketed: bool) -> Iterator[Step]:
    pile, whole = site.pile, [ground.Stretch(site.bent.embedded_m, site.bent.diameter_m, site.bent.bending_knm2)]
    yield from liquefying.steps(site.soil, f"{site.pier.water_table_m:g}")
    yield from ground.spring_steps(site.soil, lambda _: whole, lambda *_: f"1000 × {{s=pier.pile_spacing_m}} / {D}")
    a = site.bent.axial_spring_kn_per_m * site.bent.embedded_m / pile.nominal_axial_kn
    tip = f"{{qd=pier.tip_resistance_kpa}} × π ({D} / 1000)² / 4"
    yield from steps_at("", None, [
        ("axial_spring_kn_per_m", "axial spring", "軸方向バネ定数", "KV",
         f"{known('a', a)} × {known('AE', pile.nominal_axial_kn)} / {_L}", SSP.cite("II 6.4")),
        ("bearing_ultimate_kn", "ultimate bearing", "極限支持力", "Ru",
         Text(f"{tip} + Σ U f l, with each length's perimeter U", f"{tip} + Σ U f l（U は各区間の周長）"),
         resistance.BEARING),
    ])
    squash, tension = known("R_PU", pile.squash_kn), known("P_PU", pile.tension_kn)
    for _, prefix in site.cases(Case.LEVEL2):
        (en, ja), reduced = SOIL_CASES[prefix], Text(f"min(Ru with D_E, {squash})", f"min(D_E を考慮した Ru, {squash})")
        yield from steps_at(prefix, None, [
            ("push_limit_kn", f"push limit{en}", f"押込み支持力の上限値{ja}", "PNU",
             reduced if prefix else f"min({{Ru=bearing_ultimate_kn}}, {squash})", _AXIAL),
            ("pull_limit_kn", f"pull limit{en}", f"引抜き支持力の上限値{ja}", "PTU",
             Text(f"min(skin friction + the buried weight, {tension})", f"min(周面摩擦力 + 地中部の自重, {tension})"),
             _AXIAL),
        ])


def _level1_rows(way: str) -> list[StepRow]:
    k, model, force = "{kh=level1_coefficient}", Text("linear beam on springs", "弾性床上の梁"), Text(_NF, _NF)
    if way == "trans":
        model = Text("end pile of a linear frame on springs", "地盤ばねをもつ線形骨組の端部の杭")
        force = Text(f"{_NF} ± ΔN, heads fixed or pinned", f"{_NF} ± ΔN（杭頭剛結とヒンジの不利な方）")
    return [
        ("displacement_mm", "displacement at the ground", "地盤面の水平変位", "u",
         Text(f"{model.en}, under {k}", f"{model.ja}（震度 {k}）"), _LINEAR),
        ("max_displacement_mm", "largest displacement there", "地盤面の水平変位の最大値", "umax", _LARGEST, _LINEAR),
        ("pile_stress_ratio", "pile's stress over the allowable", "既設部の応力度比", "σ/σa",
         Text(f"the largest bare moment, with {force.en}", f"無補強部の最大曲げモーメント、軸力 {force.ja}"),
         piles.ALLOWABLE),
        ("jacket_stress_ratio", "jacket's stress over the allowable", "補強部の応力度比", "σ/σa",
         Text(f"plate and mortar under the largest jacketed moment, with {force.en}",
              f"補強部の最大曲げモーメントを鋼板とモルタルで負担、軸力 {force.ja}"), JACKET_STRESS),
    ]


def _push_rows(site: Site, way: str, level: str) -> list[StepRow]:
    clause, event = SSP.cite("II 7.3.2"), Text("pushed to the first section at My", "最初の断面が My に達するまで載荷")
    if way == "trans":
        clause, event = SSP.cite("II 7.4.1"), Text("pushed to every pile at My, or one at its push limit",
            "全ての杭が My に、または1本が押込み上限値に達するまで載荷")
    k_y, d_y, mu = "{ky=@yield_coefficient}", "{δy=@yield_displacement_m}", "{μ=@ductility}"
    c_d, most = known("c_D", site.pier.book[piles.DAMPING_FACTOR]), f"{site.bent.most_ductility:g} δy"
    ratio = f"{c_d} × max({{k1=type1_seismic_coefficient}}, {{k2=type2_seismic_coefficient}}) / {k_y}"
    turn, drift = f"atan({mu} × uy / ({level} + {{x0=@pivot_depth_m}}))", f"{site.bent.most_drift:g}"
    return [
        ("yield_coefficient", "coefficient at yield", "降伏震度", "ky", event, clause),
        ("yield_displacement_m", "displacement at yield", "降伏変位", "δy",
         Text(f"at the deck's inertia, under {k_y}", f"慣性力作用位置の変位（震度 {k_y}）"), clause),
        ("ductility", "response ductility", "応答塑性率", "μ", ductility.response_formula(ratio), DUCTILITY),
        ("allowable_ductility", "allowable ductility", "許容塑性率", "μa",
         Text(f"min(δ at the first ultimate, {most}, {drift} × height) / {d_y}",
              f"min(最初の断面が終局となる δ, {most}, {drift} × 高さ) / {d_y}"), RESPONSES[way]),
        ("response_displacement_m", "response displacement", "応答変位", "δr", f"{mu} × {d_y}", DUCTILITY),
        ("pivot_depth_m", "depth of no displacement", "第一不動点の深さ", "x0",
         Text("in the response state", "応答変位時の値"), RESPONSES[way]),
        ("rotation_rad", "rotation", "応答回転角", "θ",
         Text(f"{turn}, where that level moves uy at yield", f"{turn}（uy は降伏時のその高さの変位）"), RESPONSES[way]),
        ("max_moment_knm", "largest moment", "最大曲げモーメント", "Mmax", _DESIGN, clause),
        ("tip_moment_knm", "largest moment below the jacket", "補強下端より下の最大曲げモーメント", "Mt", _DESIGN,
         piles.TIP),
    ]


def analysis_steps(site: Site, jacketed: bool) -> Iterator[Step]:
    yield from _ground_steps(site, jacketed)
    for _, prefix in site.cases(Case.LEVEL1):
        en, ja = SOIL_CASES[prefix]
        yield from steps_at(f"{prefix}level1_", Text(f"level 1{en}", f"レベル1{ja}"),
            [("axial_change_kn", "change of pile force", "軸力の変動", "ΔN", _LARGEST, _LINEAR)])
        for way, words in DIRECTIONS.items():
            place = Text(f"level 1 {words.en}{en}", f"レベル1 {words.ja}{ja}")
            yield from steps_at(f"{prefix}level1_{way}_", place, _level1_rows(way))
    both = Text("the response state, plus the dead load spread evenly", "応答変位時の値に等分布の死荷重を加算")
    for _, prefix in site.cases(Case.LEVEL2):
        en, ja = SOIL_CASES[prefix]
        for way, words in DIRECTIONS.items():
            rows = _push_rows(site, way, Z0 if jacketed and way == "long" else ZS)
            yield from steps_at(f"{prefix}{way}_", Text(f"level 2 {words.en}{en}", f"レベル2 {words.ja}{ja}"), rows)
        yield from steps_at(f"{prefix}cap_", Text(f"cap{en}", f"つなぎ梁{ja}"), [
            ("moment_knm", "largest moment", "最大曲げモーメント", "M", both, CAP),
            ("shear_kn", "largest shear", "最大せん断力", "S", both, CAP)])
    yield from steps_at("spreading_", Text("flowing ground", "流動化"), [
        liquefying.flow_rows(site.soil, lambda _: [])[0],
        ("displacement_m", "displacement", "水平変位", "u", _DESIGN, LOADS),
        ("allowable_displacement_m", "allowable displacement", "許容変位", "ua", _DESIGN, LOADS)])


def steps(pier: PileBent) -> Iterator[Step]:
    yield from (*load_steps(site := site_of(pier)), *section_steps(site, False), *analysis_steps(site, False))
# fmt: on
