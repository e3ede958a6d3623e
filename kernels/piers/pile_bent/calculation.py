"""The calculation sheet of a bent's piles in the ground, with a jacket or without."""

from collections.abc import Iterator

from pierfit.kernels.components import level2
from pierfit.kernels.core.documents import SSP
from pierfit.kernels.core.explain import Step, StepRow, known, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.steel import PLATE_STRESS_MPA
from pierfit.kernels.piers.pile_bent import rules
from pierfit.kernels.piers.pile_bent.keys import PileBent
from pierfit.kernels.piers.pile_bent.mesh import Case
from pierfit.kernels.piers.pile_bent.rules import CURVES, DIRECTIONS, DUCTILITY, LIQUEFIED
from pierfit.kernels.piers.pile_bent.site import site_of
from pierfit.kernels.piers.pile_bent.soil import EDITION, modulus_kpa
from pierfit.kernels.standards.road import seismic

_D, _L, _ZS = "{D=pier.pile_diameter_mm}", "{L=pier.embedded_length_m}", "{zs=pier.free_length_m}"
_NF, _Z0 = "{NF=foundation_axial_kn}", "{z0=design.start_elevation_m}"
_N, _DEMAND = "{n=pier.pile_count}", "max({k1=type1_seismic_coefficient}, {k2=type2_seismic_coefficient})"
HEAD, WEIGHT = "{N0=pile_head_axial_kn}", "{w=pile_weight_kn_per_m}"
LOADS = SSP.cite("II 7.3.1")


def _section(prefix: str, place: Text, at_yield: str, at_ultimate: str) -> Iterator[Step]:
    rows = [
        ("yield_moment_knm", "yield moment", "降伏曲げモーメント", "My", at_yield, CURVES),
        ("yield_curvature_per_m", "yield curvature", "降伏曲率", "φy",
         "φ at M = {My=@yield_moment_knm}", CURVES),
        ("tension_yield_moment_knm", "moment at yield in tension", "引張側の降伏曲げモーメント", "Myt",
         "fibres in balance, the stretched mid-wall at εy", CURVES),
        ("tension_yield_curvature_per_m", "its curvature", "引張側の降伏曲率", "φyt",
         "φ at M = {Myt=@tension_yield_moment_knm}", CURVES),
        ("ultimate_moment_knm", "ultimate moment", "終局曲げモーメント", "Mu", at_ultimate, CURVES),
        ("ultimate_curvature_per_m", "ultimate curvature", "終局曲率", "φu",
         "φ at M = {Mu=@ultimate_moment_knm}", CURVES),
    ]  # fmt: skip
    return steps_at(prefix, place, rows)


def load_steps(pier: PileBent) -> Iterator[Step]:
    """For one pile."""
    c_z, ground = f"{site_of(pier).soil.region_factor:g}", "{ground=seismic_ground_type}"
    deck = "{Wd=pier.dead_load_kn}" if pier.long_weight_kn is None else "{Wl=pier.long_weight_kn}"
    cap = "24.5 × {hc=pier.cap_height_m} × {bc=pier.cap_width_m} × {lc=pier.cap_length_m}"
    area = known("A", site_of(pier).pile.area_m2)
    level1 = "{k_h0=pier.level1_standard_coefficient}" if pier.level1_standard_coefficient else f"k_h0({ground})"
    surface = "{k_hg0=pier.ground_standard_coefficient}" if pier.ground_standard_coefficient else f"k_hg0({ground})"
    # fmt: off
    yield from steps_at("", None, [
        ("pile_deck_weight_kn", "deck weight a pile, along the bridge", "杭1本当りの上部構造重量", "WU",
         f"{deck} / {_N}", LOADS),
        ("pile_cap_weight_kn", "cap weight a pile", "杭1本当りのつなぎ梁の重量", "WT",
         f"{cap if pier.cap_weight_kn is None else '{Wc=pier.cap_weight_kn}'} / {_N}", LOADS),
        ("pile_weight_kn_per_m", "weight of the pile", "既設部の単位長さ重量", "w",
         f"77 × {area}, corroded" if pier.is_steel else f"24.5 × {area}", LOADS),
        ("pile_head_axial_kn", "axial force at its head", "杭頭の軸力", "N0",
         f"{{Wd=pier.dead_load_kn}} / {_N} + {{WT=pile_cap_weight_kn}}", LOADS),
        ("ground_period_s", "period of the ground", "地盤の特性値", "TG", "4 Σ H / Vs down to the seismic base",
         rules.GROUND_TYPE),
        ("seismic_ground_type", "ground type", "地盤種別", "", "given" if pier.ground_type else
         "1 if {TG=ground_period_s} < 0.2, 2 if < 0.6, else 3", rules.GROUND_TYPE),
        ("level1_coefficient", "seismic coefficient at level 1", "レベル1の設計水平震度", "kh", f"{c_z} × {level1}",
         rules.COEFFICIENTS),
        *((f"type{n}_seismic_coefficient", f"seismic coefficient, type {n}", f"設計水平震度（タイプ{'I' * n}）",
           f"k{n}", level2.coefficient_formula(pier, n, site_of(pier).soil.ground_type, EDITION, None), level2.coefficient_source(pier, n))
          for n in seismic.MOTION_TYPES),
        ("ground_seismic_coefficient", "seismic coefficient at the ground", "地盤面の設計水平震度", "khg",
         f"{c_z} × {surface}", rules.COEFFICIENTS),
    ])
    # fmt: on


def section_steps(pier: PileBent, jacketed: bool) -> Iterator[Step]:
    at_ground = f"{HEAD} + {WEIGHT} × {_ZS}"
    if jacketed:
        at_ground = f"{{Np=pier_axial_kn}} + {{wj=jacket_weight_kn_per_m}} × {_Z0}"
    # fmt: off
    yield from steps_at("", None, [
        ("foundation_axial_kn", "axial force at the ground", "地盤面の軸力", "NF", at_ground, LOADS),
        ("pile_wall_parameter", "slenderness of the pile's wall", "径厚比パラメータ", "Rt",
         f"({_D} / {{t=pier.pile_thickness_mm}} − 1) / 2 × εy √2.73", CURVES),
        ("pile_shear_capacity_kn", "shear capacity of the bare pile", "既設部のせん断耐力", "Ps",
         "cp τc b d + 2 Ah fh d / (1.15 × {a=pier.hoop_spacing_mm})", rules.SHEAR),
    ])
    # fmt: on
    fibres = f"fibres in balance with {'{Np=pier_axial_kn}' if jacketed else HEAD} kN"
    if not pier.is_steel:
        states = f"{fibres}, the outermost steel at yield", f"{fibres}, εcu at the compressed bars; at least 1.01 My"
    elif jacketed:
        last = "(20 − 140 × {Rt=pile_wall_parameter}) εy"
        states = f"{fibres}, the compressed mid-wall at εy", f"{fibres}, the compressed mid-wall at {last}"
    else:
        pile, fy = site_of(pier).pile, known("fy", 1e3 * PLATE_STRESS_MPA[pier.pile_grade or ""][0])
        area, r, ri = known("A", pile.area_m2), known("r", pile.outer_mm / 1e3), known("ri", pile.inner_mm / 1e3)
        states = (
            f"({fy} − {HEAD} / {area}) × {known('I', pile.inertia_m4)} / {r}",
            f"4/3 × ({r}³ − {ri}³) × {fy} × cos(π × {HEAD} / (2 × {fy} × {area}))",
        )
    yield from _section("pile_", Text("bare pile", "既設部"), *states)
    fibres, last = f"fibres in balance with {_NF} kN", "the plate at 5 εy" if pier.is_steel else "the mortar at 0.0035"
    yield from _section("jacket_", Text("jacketed pile", "補強部"), f"{fibres}, the plate at εy", f"{fibres}, {last}")


def _soil_cases(pier: PileBent, reduced: Case) -> list[tuple[str, Text]]:
    cases = [("", Text("", "")), (LIQUEFIED, Text(", liquefied", "（液状化時）"))]
    return cases[: 1 + int(site_of(pier).soil.runs[reduced])]


def ground_steps(pier: PileBent, jacketed: bool) -> Iterator[Step]:
    around = "π Dj Σ f l along the jacket + π D Σ f l below it" if jacketed else "π D Σ f l"
    # fmt: off
    yield from steps_at("", None, [
        ("beta_per_m", "characteristic value", "杭の特性値", "β",
         "(k D / (4 EI))^0.25, with k = E0 / 0.3 × (√(D / β) / 0.3)^−0.75 and means over 1 / β", rules.SUBGRADE),
    ])
    width = "{Dj=jacket_diameter_mm}" if jacketed else _D
    for n, layer in enumerate(pier.layers, 1):
        pressure = ("m (K σv + 2 × {c=pier.@cohesion_kpa} × √K), K from {φ=pier.@friction_deg}", rules.PASSIVE)
        least = "the table's least value in the layer, by F_L and R, unless it is given"
        yield from steps_at(f"layer{n}_", Text(f"layer {n}", f"地層{n}"), [
            ("kh_kn_m3", "subgrade reaction", "水平方向地盤反力係数", "kH",
             f"2 × {known('E0', modulus_kpa(layer))} / 0.3 × (√({width} / 1000 / {{β=beta_per_m}}) / 0.3)^−0.75",
             rules.SUBGRADE),
            ("phu_top_kpa", "limit pressure at its top", "上面の水平地盤反力度の上限値", "pHU", *pressure),
            ("phu_bottom_kpa", "limit pressure at its bottom", "下面の水平地盤反力度の上限値", "pHU", *pressure),
            ("least_fl", "resistance to liquefaction", "液状化に対する抵抗率", "FL",
             "the least R / L of each metre, from {N=pier.@n_value} and {FC=pier.@fines_pct}", rules.LIQUEFACTION),
            ("least_de_level1", "reduction at level 1", "低減係数（レベル1）", "DE", least, rules.LIQUEFACTION),
            ("least_de_level2", "reduction at level 2", "低減係数（レベル2）", "DE", least, rules.LIQUEFACTION),
        ])
    yield from steps_at("", None, [
        ("axial_spring_kn_per_m", "axial spring", "軸方向バネ定数", "KV", f"a A E / {_L}", SSP.cite("II 6.4")),
        ("bearing_ultimate_kn", "ultimate bearing", "極限支持力", "Ru",
         f"{{qd=pier.tip_resistance_kpa}} × π ({_D} / 1000)² / 4 + {around}", rules.BEARING),
    ])
    for prefix, (en, ja) in _soil_cases(pier, Case.LEVEL2):
        yield from steps_at(prefix, None, [
            ("push_limit_kn", f"push limit{en}", f"押込み支持力の上限値{ja}", "PNU",
             f"min({'Ru with D_E' if prefix else '{Ru=bearing_ultimate_kn}'}, the squash load)", SSP.cite("II 7.5.1")),
            ("pull_limit_kn", f"pull limit{en}", f"引抜き支持力の上限値{ja}", "PTU",
             "min(skin friction + the buried weight, the tensile yield load)", SSP.cite("II 7.5.1")),
        ])
    # fmt: on


def _level1_rows(way: str) -> list[StepRow]:
    model = "linear beam on springs" if way == "long" else "end pile of a linear frame on springs"
    force = _NF if way == "long" else f"{_NF} ± ΔN, heads fixed or pinned"
    return [
        ("displacement_mm", "displacement at the ground", "地盤面の水平変位", "u",
         f"{model}, under {{kh=level1_coefficient}}", SSP.cite("II 6.5")),
        ("max_displacement_mm", "that of the pile that moves most", "地盤面の水平変位の最大値", "umax",
         "the largest in the frame", SSP.cite("II 6.5")),
        ("pile_stress_ratio", "pile's stress over the allowable", "既設部の応力度比", "σ/σa",
         f"the largest bare moment, with {force}", rules.ALLOWABLE),
        ("jacket_stress_ratio", "jacket's stress over the allowable", "補強部の応力度比", "σ/σa",
         f"plate and mortar under the largest jacketed moment, with {force}", SSP.cite("II 6.6")),
    ]  # fmt: skip


def _push_rows(way: str, level: str) -> list[StepRow]:
    event = "the first section at My" if way == "long" else "every pile at My, or one at its push limit"
    clause, limits = (
        (SSP.cite("II 7.3.2"), SSP.cite("II 7.3.4")) if way == "long" else (SSP.cite("II 7.4.1"), SSP.cite("II 7.4.2"))
    )
    return [
        ("yield_coefficient", "coefficient at yield", "降伏震度", "ky", f"pushed to {event}", clause),
        ("yield_displacement_m", "displacement at yield", "降伏変位", "δy",
         "at the deck's inertia, under {ky=@yield_coefficient}", clause),
        ("ductility", "response ductility", "応答塑性率", "μ",
         f"(1 + r²) / 2, or r if below 1; r = 2/3 × {_DEMAND} / {{ky=@yield_coefficient}}", DUCTILITY),
        ("allowable_ductility", "allowable ductility", "許容塑性率", "μa",
         "min(δ at the first ultimate, 4 δy, height / 10) / {δy=@yield_displacement_m}", limits),
        ("response_displacement_m", "response displacement", "応答変位", "δr",
         "{μ=@ductility} × {δy=@yield_displacement_m}", DUCTILITY),
        ("pivot_depth_m", "depth of no displacement", "第一不動点の深さ", "x0", "in the response state", limits),
        ("rotation_rad", "rotation", "応答回転角", "θ",
         f"atan({{μ=@ductility}} × uy / ({level} + {{x0=@pivot_depth_m}}))", limits),
        ("max_moment_knm", "largest moment", "最大曲げモーメント", "Mmax", "in the design state", clause),
        ("tip_moment_knm", "largest moment below the jacket", "補強下端より下の最大曲げモーメント", "Mt",
         "in the design state", SSP.cite("II 7.3.3")),
    ]  # fmt: skip


def analysis_steps(pier: PileBent, jacketed: bool) -> Iterator[Step]:
    for prefix, (en, ja) in _soil_cases(pier, Case.LEVEL1):
        row = (
            "axial_change_kn",
            "change of pile force",
            "軸力の変動",
            "ΔN",
            "the largest in the frame",
            SSP.cite("II 6.5"),
        )
        yield from steps_at(f"{prefix}level1_", Text(f"level 1{en}", f"レベル1{ja}"), [row])
        for way, words in DIRECTIONS.items():
            place = Text(f"level 1 {words.en}{en}", f"レベル1 {words.ja}{ja}")
            yield from steps_at(f"{prefix}level1_{way}_", place, _level1_rows(way))
    both = "the response state, plus the dead load spread evenly"
    for prefix, (en, ja) in _soil_cases(pier, Case.LEVEL2):
        for way, words in DIRECTIONS.items():
            rows = _push_rows(way, _Z0 if jacketed and way == "long" else _ZS)
            yield from steps_at(f"{prefix}{way}_", Text(f"level 2 {words.en}{en}", f"レベル2 {words.ja}{ja}"), rows)
        rows = [
            ("moment_knm", "largest moment", "最大曲げモーメント", "M", both, rules.CAP),
            ("shear_kn", "largest shear", "最大せん断力", "S", both, rules.CAP),
        ]
        yield from steps_at(f"{prefix}cap_", Text(f"cap{en}", f"つなぎ梁{ja}"), rows)
    flow = [
        ("liquefaction_index", "liquefaction index", "液状化指数", "PL", "given, or ∫ (1 − FL)(10 − 0.5 x) dx, or 20"),
        ("displacement_m", "displacement", "水平変位", "u", "under cs cNL Kp σv in the crust and 0.3 cs σv below it"),
        (
            "allowable_displacement_m",
            "allowable displacement",
            "許容変位",
            "ua",
            "2 uy, or less at an ultimate section",
        ),
    ]
    yield from steps_at("spreading_", Text("flowing ground", "流動化"), [(*row, rules.SPREADING) for row in flow])
