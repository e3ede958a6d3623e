"""The calculation sheet of a column pier, bare or in a jacket."""

import functools
from collections.abc import Iterator, Sequence

from pierfit.kernels.components import level2
from pierfit.kernels.components.road_pier import given_source
from pierfit.kernels.components.stem import cutoffs
from pierfit.kernels.core.documents import PATENT, ROAD_V_IN_SSP
from pierfit.kernels.core.explain import Step, StepRow, known, steps_at
from pierfit.kernels.core.rules import CONFIRMED
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.steel import STEEL_MODULUS_MPA
from pierfit.kernels.mechanics.sections.outlines import area_mm2
from pierfit.kernels.piers.column import rules
from pierfit.kernels.piers.column.capacity import has_old_hinge
from pierfit.kernels.piers.column.evaluation import ductility_motion, limit_factor
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.piers.column.layout import Bending, bending_of
from pierfit.kernels.standards.road import confinement, road_shear, seismic
from pierfit.kernels.standards.road.ductility import FAILURE_MODE

_H, _FC, _S = "{h=pier.shear_span_mm}", "{fc=pier.concrete_mpa}", "{s=pier.tie_spacing_mm}"
_N, _Q, _LP, _D = "{N=@axial_kn}", "{q=@confinement_mpa}", "{Lp=@hinge_length_mm}", "{d=@hoop_span_mm}"
_SCC, _ECC, _EDES = "{σcc=@confined_strength_mpa}", "{εcc=@peak_concrete_strain}", "{Edes=@concrete_descent_mpa}"
_MY0, _MU, _PU = "{My0=@first_yield_moment_knm}", "{Mu=@ultimate_moment_knm}", "{Pu=@capacity_kn}"
_DY, _PA, _W = "{δy=@yield_disp_mm}", "{Pa=@strength_kn}", "{W=@equivalent_weight_kn}"
_SC, _SS, _PS0 = "{Sc=@concrete_shear_kn}", "{Ss=@tie_shear_kn}", "{Ps0=@static_shear_kn}"
_B, _DE, _WJ = "{b=@shear_width_mm}", "{de=@shear_depth_mm}", "{Wj=@added_weight_kn}"
_DEPTH, _WIDTH, _AG = "{D=@overall_depth_mm}", "{B=@overall_width_mm}", "{Ag=@gross_area_mm2}"
_BS, _BCO = "{βs=@hoop_spring_mpa}", "{βco=@cover_spring_mpa}"


def _tie_area(pier: ColumnPier) -> str:
    return known("Ah", bars.area_mm2(pier.tie))


# fmt: off
def _outline(bending: Bending, thickened: bool) -> list[StepRow]:
    more = " + 2 × {t=design.thickness_mm}" if thickened else ""
    return [
        ("overall_depth_mm", "size along the load", "載荷方向の断面寸法", "D", f"{bending.outline.depth_mm:g}{more}",
         rules.LAYOUT),
        ("overall_width_mm", "size across it", "直交方向の断面寸法", "B", f"{bending.outline.width_mm:g}{more}",
         rules.LAYOUT),
        ("gross_area_mm2", "area", "断面積", "Ag",
         f"{_DEPTH} × {_WIDTH}" + (f" − (1 − π / 4) × min({_DEPTH}, {_WIDTH})²" if bending.outline.radius_mm else ""),
         rules.LAYOUT),
    ]


def _materials(pier: ColumnPier, bending: Bending, jacketed: bool) -> list[StepRow]:
    alpha, beta = (1, 1) if bending.round else (0.2, 0.4)
    q = f"min(4 × {_tie_area(pier)} / ({_S} × {_D}), 0.018) × {known('fh', pier.hoop_yield_mpa)}"
    axial = "{Wu=pier.superstructure_kn} + {Wp=pier.pier_weight_kn}"
    return [
        ("added_weight_kn", "weight of new concrete", "巻立て重量", "Wj",
         f"24.5 × ({_AG} − {known('Ag0', area_mm2(bending.outline))}) × {{H=pier.stem_height_mm}} / 10⁹" * jacketed,
         rules.JACKET),
        ("axial_kn", "axial force", "軸力", "N",
         f"{axial if pier.base_axial_kn is None else '{N0=pier.base_axial_kn}'} + {_WJ}", PATENT.cite("eq. 5")),
        ("hoop_span_mm", "length of hoop between supports", "横拘束鉄筋の有効長", "d",
         f"({bending.outline.width_mm:g} − 2 × {{c=pier.bar_depth_mm}}) / {1 if bending.round else bending.legs - 1}",
         rules.LAYOUT),
        ("confinement_mpa", "confinement", "横拘束応力", "q",
         f"min({q} + {{qj=@jacket_confinement_mpa}}, 6.21)" if jacketed else q, confinement.CONFINEMENT),
        ("confined_strength_mpa", "strength of confined concrete", "横拘束コンクリートの強度", "σcc",
         f"{_FC} + 3.8 × {alpha} × {_Q}", confinement.CONFINEMENT),
        ("peak_concrete_strain", "its strain at the peak", "最大圧縮応力時のひずみ", "εcc",
         f"0.002 + 0.033 × {beta} × {_Q} / {_FC}", PATENT.cite("eq. 17")),
        ("concrete_descent_mpa", "its slope beyond", "下降勾配", "Edes", f"11.2 × {_FC}² / {_Q}", PATENT.cite("eq. 18")),
    ]


_FIRST_YIELD: list[StepRow] = [
    ("crack_moment_knm", "cracking moment", "ひび割れモーメント", "Mc",
     f"(2 I / {_DEPTH}) × (0.23 × {_FC}^(2/3) + 1000 × {_N} / A) / 10⁶", rules.CRACKING),
    ("first_yield_curvature_per_m", "curvature at first yield", "初降伏曲率", "φy0",
     f"root of Σ σ A = {_N}, with the first bar at fy / Es", PATENT.cite("eq. 5 and 7")),
    ("first_yield_moment_knm", "moment at first yield", "初降伏モーメント", "My0",
     "Σ σ A y at {φy0=@first_yield_curvature_per_m}", PATENT.cite("eq. 6")),
    ("first_yield_kn", "load at first yield", "初降伏水平耐力", "Py0", f"1000 × {_MY0} / {_H}", PATENT.cite("eq. 6")),
    ("first_yield_disp_mm", "displacement at first yield", "初降伏変位", "δy0",
     f"∫ φ x dx over {_H}, φ having two slopes through {{Mc=@crack_moment_knm}} and {_MY0}", rules.DISPLACEMENT),
]


def _old_hinge(jacketed: bool) -> list[StepRow]:
    hinge = f"min(max(0.2 × {_H} − 0.1 × {_DEPTH}, 0.1 × {_DEPTH}), 0.5 × {_DEPTH})"
    return [
        ("hinge_length_mm", "hinge length", "塑性ヒンジ長", "Lp",
         *((f"0.8 × {hinge}", rules.JACKET_HINGE) if jacketed else (hinge, ROAD_V_IN_SSP.cite("eq. 7.2.1", CONFIRMED)))),
        *((f"type{n}_ultimate_curvature_per_m", f"ultimate curvature, type {n}", f"終局曲率 タイプ{'I' * n}", "φu",
           f"root of Σ σ A = {_N}, with the concrete at {strain} or a bar at 0.05", confinement.ULTIMATE)
          for n, strain in ((1, _ECC), (2, f"{_ECC} + 0.2 × {_SCC} / {_EDES}"))),
    ]


def _new_hinge(pier: ColumnPier, bending: Bending) -> list[StepRow]:
    span = f"(0.8 × {_D})" if bending.round else _D
    db = known("db", bars.diameter_mm(bars.layers(pier.base_bars)[0].bar))
    tie = f"{known('Es', STEEL_MODULUS_MPA)} × π × {known('dh', bars.diameter_mm(pier.tie))}^4 / 64"
    rows: list[StepRow] = [
        ("limit_concrete_strain", "limit strain of concrete", "コンクリートの限界圧縮ひずみ", "εccl",
         f"{_ECC} + 0.5 × {_SCC} / {_EDES}", PATENT.cite("eq. 15")),
        ("hoop_spring_mpa", "the hoops' spring", "横拘束鉄筋のばね定数", "βs",
         f"384 × ({tie}) / ({known('ns', bending.bars_on_span)} × {span}³ × {_S})", rules.BARS_ON_SPAN),
        ("cover_spring_mpa", "the cover's spring", "かぶりコンクリートのばね定数", "βco",
         f"0.01 × ({{c=pier.bar_depth_mm}} − {db} / 2)", PATENT.cite("eq. 9 to 16")),
        ("hinge_length_mm", "hinge length", "塑性ヒンジ長", "Lp",
         f"min(9.5 × {known('fy', pier.yield_mpa)}^(1/6) × ({_BS} + {_BCO})^(−1/3) × min({db}, 40), 0.15 × {_H})",
         PATENT.cite("eq. 9 to 16")),
    ]
    for n, factor in ((2, 0.025), (3, 0.035)):
        rows += [
            (f"ls{n}_bar_strain", f"bar strain of limit state {n}", f"限界状態{n}の鉄筋引張ひずみ", f"εst{n}",
             f"{factor} × ({_LP} / {db})^0.15 × {_BS}^0.2 × {_BCO}^0.22", PATENT.cite("eq. 9 to 16")),
            (f"ls{n}_curvature_per_m", f"curvature at limit state {n}", f"限界状態{n}の曲率", f"φls{n}",
             f"root of Σ σ A = {_N}, with a bar at {{εst{n}=@ls{n}_bar_strain}} or the concrete at "
             "{εccl=@limit_concrete_strain}", rules.COVER),
        ]
    return rows


def _corner(old_hinge: bool) -> list[StepRow]:
    limits = [(f"type{n}_ultimate_", f"ultimate, type {n}", f"終局 タイプ{'I' * n}", "u") for n in (1, 2)]
    limits = limits if old_hinge else [(f"ls{n}_", f"limit state {n}", f"限界状態{n}", f"ls{n}") for n in (2, 3)]
    at = "{φu=@type2_ultimate_curvature_per_m}" if old_hinge else "{φls2=@ls2_curvature_per_m}"
    return [
        ("ultimate_moment_knm", "bending strength", "曲げ耐力", "Mu", f"Σ σ A y at {at}", rules.COVER),
        ("capacity_kn", "load at that moment", "終局水平耐力", "Pu", f"1000 × {_MU} / {_H}", ROAD_V_IN_SSP.cite("eq. 7.2.1", CONFIRMED)),
        ("yield_curvature_per_m", "yield curvature", "降伏曲率", "φy",
         f"{{φy0=@first_yield_curvature_per_m}} × {_MU} / {_MY0}", PATENT.cite("eq. 4")),
        ("yield_disp_mm", "yield displacement", "降伏変位", "δy",
         f"{{δy0=@first_yield_disp_mm}} × {_MU} / {_MY0}", ROAD_V_IN_SSP.cite("eq. 7.2.1", CONFIRMED)),
        *((f"{limit}disp_mm", f"displacement: {en}", f"変位: {ja}", f"δ{tag}",
           f"{_DY} + max({{φ{tag}=@{limit}curvature_per_m}} − {{φy=@yield_curvature_per_m}}, 0) / 1000 × {_LP}"
           f" × ({_H} − {_LP} / 2)", rules.DISPLACEMENT) for limit, en, ja, tag in limits),
    ]


def _shear(pier: ColumnPier, bending: Bending, jacketed: bool) -> list[StepRow]:
    ties = f"{bending.legs} × {_tie_area(pier)} × {known('fh', pier.hoop_yield_mpa)} / {_S}"
    ties = f"({ties} + {{V=@jacket_shear_kn_per_m}})" if jacketed else ties
    per_kn = "1000" + (" / {γ=pier.shear_safety_factor}" if pier.shear_safety_factor else "")
    width = f"√{_AG}" if pier.shape == "circular" else _WIDTH if bending.round else f"{_AG} / {_DEPTH}"
    # A concrete jacket brings its own bars and corners, which vary with the design.
    a = "a" if jacketed else known("a", pier.bar_depth_mm + bending.layers_inset_mm)
    radius = "R" if jacketed else known("R", bending.outline.radius_mm)
    steel = "ΣAs" if jacketed else known("ΣAs", bending.steel_mm2)
    arm = f"{_DEPTH} / 2 − " + (f"{radius} + 0.9 × ({radius} − {a})" if bending.round else a)
    return [
        ("shear_width_mm", "width in shear", "せん断に対する断面幅", "b", width, rules.SHEAR_SECTION),
        ("shear_depth_mm", "effective depth", "有効高", "de", f"{_AG} / (2 × {_B}) + {arm}", rules.SHEAR_SECTION),
        ("tension_steel_pct", "tension steel", "引張鉄筋比", "pt", f"100 × ({steel} / 2) / ({_B} × {_DE})",
         rules.SHEAR_SECTION),
        ("concrete_shear_kn", "concrete's shear", "コンクリートが負担するせん断耐力", "Sc",
         f"ce({_DE}) × cpt({{pt=@tension_steel_pct}}) × τc({_FC}) × {_B} × {_DE} / {per_kn}", road_shear.SHEAR),
        ("tie_shear_kn", "ties' shear", "帯鉄筋等が負担するせん断耐力", "Ss",
         f"{ties} × min({_DE} / 1.15, {_H}) / {per_kn}", road_shear.SHEAR),
        ("static_shear_kn", "shear capacity without reversals", "正負交番の影響を除くせん断耐力", "Ps0",
         f"{_SC} + {_SS}", road_shear.SHEAR),
        ("strength_kn", "lateral strength", "地震時保有水平耐力", "Pa", f"min({_PU}, {_PS0})", FAILURE_MODE),
        ("equivalent_weight_kn", "equivalent weight", "等価重量", "W",
         f"{{Wu=pier.superstructure_kn}} + cp × ({{Wp=pier.pier_weight_kn}} + {_WJ}); cp = 0.5, or 1 in mode 3",
         FAILURE_MODE),
    ]


def _motion(pier: ColumnPier, n: int, old_hinge: bool) -> list[StepRow]:
    at, c_z = f"@type{n}_", level2.region_factor(pier, n, pier.edition)
    k, r = f"{{k={at}seismic_coefficient}}", f"{{r={at}elastic_ratio}}"
    period = "{T=pier.period_s}" if pier.period_s else None
    if old_hinge:
        motion = ductility_motion(pier, n)
        factor, source = level2.safety_factor(pier, motion, pier.performance), level2.safety_source(pier, motion)
        ductility = f"1 + ({{δu=@type{motion}_ultimate_disp_mm}} − {_DY}) / ({factor:g} × {_DY})"
    else:
        ductility = f"max({{δls=@ls{pier.performance}_disp_mm}} / ({limit_factor(pier):.5g} × {_DY}), 1)"
        given = pier.displacement_safety_factor
        source = given_source("displacement_safety_factor", given) if given else rules.LIMIT_FACTOR
    rows: list[StepRow] = [
        ("shear_kn", "shear capacity", "せん断耐力", "Ps", f"{pier.book[road_shear.CYCLIC_FACTOR][n]} × {_SC} + {_SS}",
         road_shear.CYCLIC),
        ("failure_mode", "failure mode (1 bending, 2 shear after bending, 3 shear)",
         "破壊形態（1 曲げ、2 曲げ損傷からせん断移行、3 せん断）", "",
         f"1 if {_PU} ≤ {{Ps={at}shear_kn}}; 2 if {_PU} ≤ {_PS0}; else 3", FAILURE_MODE),
        ("seismic_coefficient", "seismic coefficient", "設計水平震度", "k",
         level2.coefficient_formula(pier, n, pier.ground_type, pier.edition, period),
         level2.coefficient_source(pier, n)),
        ("allowable_ductility", "allowable ductility", "許容塑性率", "μa", f"{ductility}; in modes 2 and 3: 1", source),
        ("demand_kn", "strength needed", "必要水平耐力", "P",
         f"max({k} / √(2 × {{μa={at}allowable_ductility}} − 1), 0.4 × {c_z:g}) × {_W}", ROAD_V_IN_SSP.cite("eq. 7.2.1", CONFIRMED)),
        ("elastic_ratio", "elastic force over Pa", "弾性応答と耐力の比", "r", f"{k} × {_W} / {_PA}", ROAD_V_IN_SSP.cite("eq. 7.2.8", CONFIRMED)),
        ("response_disp_mm", "response", "応答変位", "δr", f"{_DY} × ({r}² + 1) / 2; below r = 1: δy r", ROAD_V_IN_SSP.cite("eq. 7.2.8", CONFIRMED)),
        ("residual_disp_mm", "residual displacement", "残留変位", "δR",
         f"0.6 × max({{δr={at}response_disp_mm}} − {_DY}, 0)", ROAD_V_IN_SSP.cite("eq. 7.2.7", CONFIRMED)),
    ]
    return [(f"type{n}_{name}", *rest) for name, *rest in rows]  # type: ignore[misc]


_SHEAR_DEMAND: StepRow = (
    "shear_demand_kn", "shear at the cut-offs", "段落し部の作用せん断力", "S",
    f"min(max({{r1=@type1_elastic_ratio}}, {{r2=@type2_elastic_ratio}}), 1) × {_PA}", rules.CUTOFF_SHEAR.source,
)


def _cutoff(n: int) -> list[StepRow]:
    return [
        ("axial_kn", "axial force", "軸力", "N",
         f"{{N0=#axial_kn}} − 24.5 × {{Ag=#gross_area_mm2}} × {{z=pier.cutoff{n}_height_mm}} / 10⁹", rules.CUTOFF),
        ("yield_moment_knm", "moment at first yield", "初降伏モーメント", "M_yT",
         f"Σ σ A y with {{bars=pier.cutoff{n}_bars}} and any jacket's steel, under {_N}", rules.CUTOFF),
        ("shear_kn", "shear capacity", "せん断耐力", "Ps",
         f"Sc with the pt of {{bars=pier.cutoff{n}_bars}} + {{Ss=#tie_shear_kn}}", rules.CUTOFF_SHEAR.source),
    ]
# fmt: on


def steps(pier: ColumnPier, jacket_rows: Sequence[StepRow] = (), thickened: bool = False) -> Iterator[Step]:
    """A jacket's own rows give ``jacket_confinement_mpa`` and ``jacket_shear_kn_per_m``, in each direction."""
    jacketed = bool(jacket_rows)
    for direction in pier.checked_directions:
        rows = [*_outline(bending_of(pier, direction), thickened), *jacket_rows]
        yield from steps_at(f"{direction}_", rules.DIRECTIONS[direction], rows)
        yield from _analysis(pier, direction, jacketed)


@functools.lru_cache(maxsize=8)  # the three jackets have the same
def _analysis(pier: ColumnPier, direction: str, jacketed: bool) -> tuple[Step, ...]:
    bending, at, (en, ja) = bending_of(pier, direction), f"{direction}_", rules.DIRECTIONS[direction]
    old_hinge = has_old_hinge(pier, jacketed)
    hinge = _old_hinge(jacketed) if old_hinge else _new_hinge(pier, bending)
    rows = [*_materials(pier, bending, jacketed), *_FIRST_YIELD, *hinge, *_corner(old_hinge)]
    found = list(steps_at(at, Text(en, ja), rows + _shear(pier, bending, jacketed)))
    for n in seismic.MOTION_TYPES:
        found += steps_at(at, rules.place(direction, n), _motion(pier, n, old_hinge))
    found += steps_at(at, Text(en, ja), [_SHEAR_DEMAND])
    for n, bar_mm in enumerate(cutoffs.largest_bars_below_mm(pier.cutoffs, pier.base_bars), 1):
        for step in steps_at(f"{at}cutoff{n}_", Text(f"{en}, cut-off {n}", f"{ja} 段落し{n}"), _cutoff(n)):
            found.append(step._replace(formula=step.formula.replace("#", at)))
        for step in cutoffs.damage_mode_steps(pier.book, f"{at}cutoff{n}_", n, bar_mm, f"{at}first_yield_moment_knm"):
            found.append(step._replace(title=Text(f"{en}, {step.title.en}", f"{ja} {step.title.ja}")))
    return tuple(found)
