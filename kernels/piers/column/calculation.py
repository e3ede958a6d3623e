"""The calculation sheet of a column pier, bare or in a jacket."""

import functools
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from pierfit.kernels.components import foundation, level2
from pierfit.kernels.components.road_pier import given_source
from pierfit.kernels.components.stem import cutoffs
from pierfit.kernels.components.stem.deck import reaction
from pierfit.kernels.components.stem.layout import BARS_ON_SPAN, LAYOUT, Bending, bending_of
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.documents import PATENT, ROAD_V_IN_SSP
from pierfit.kernels.core.rules import CONFIRMED, RuleBook
from pierfit.kernels.core.steps import Step, StepRow, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.concrete import TENSILE_FACTOR, UNIT_WEIGHT_KN_M3
from pierfit.kernels.materials.steel import STEEL_MODULUS_MPA
from pierfit.kernels.mechanics.sections.outlines import area_mm2
from pierfit.kernels.piers.column import rules, shaking
from pierfit.kernels.piers.column.capacity import has_old_hinge
from pierfit.kernels.piers.column.evaluation import ductility_motion, limit_factor, with_sound_concrete
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.piers.column.passed import passed
from pierfit.kernels.standards.road import confinement, ductility, hinge, road_shear, seismic
from pierfit.kernels.standards.road.ductility import FAILURE_MODE, STRENGTH

_H, _FC, _S = "{h=pier.shear_span_mm}", "{fc=pier.concrete_mpa}", "{s=pier.tie_spacing_mm}"
_N, _Q, _LP, _D = "{N=@axial_kn}", "{q=@confinement_mpa}", "{Lp=@hinge_length_mm}", "{d=@hoop_span_mm}"
_SCC, _ECC, _EDES = "{σcc=@confined_strength_mpa}", "{εcc=@peak_concrete_strain}", "{Edes=@concrete_descent_mpa}"
_MY0, _MU, _PU = "{My0=@first_yield_moment_knm}", "{Mu=@ultimate_moment_knm}", "{Pu=@capacity_kn}"
_DY, _PA, _W = "{δy=@yield_disp_mm}", "{Pa=@strength_kn}", "{W=@equivalent_weight_kn}"
_SC, _SS, _PS0 = "{Sc=@concrete_shear_kn}", "{Ss=@tie_shear_kn}", "{Ps0=@static_shear_kn}"
_B, _DE, _WJ = "{b=@shear_width_mm}", "{de=@shear_depth_mm}", "{Wj=@added_weight_kn}"
_DEPTH, _WIDTH, _AG = "{D=@overall_depth_mm}", "{B=@overall_width_mm}", "{Ag=@gross_area_mm2}"
_BS, _BCO, _C = "{βs=@hoop_spring_mpa}", "{βco=@cover_spring_mpa}", "{c=pier.bar_depth_mm}"
_SMAX, _M0 = "{Smax=@crushing_shear_kn}", "{M0=@dead_moment_knm}"
_DEAD = f"1000 × {_M0} / {_H}"
_RESPONSE, _RESIDUAL = (ROAD_V_IN_SSP.cite(place, CONFIRMED) for place in ("eq. 7.2.8", "eq. 7.2.7"))


class Added(NamedTuple):
    """What the sheet needs to know of a jacket. Formulas of a direction's values have ``@`` before their names."""

    #: By direction. They give ``jacket_confinement_mpa`` and ``jacket_shear_kn_per_m``.
    rows: Callable[[str], Sequence[StepRow]]
    #: The depth of its bars, if it is of concrete.
    bar_depth: str | None = None
    #: The area of the steel that it anchors, if it can.
    anchored: str | None = None
    #: `Jacket.skin_from_mm`, if its rows give ``jacket_stiffness_knm2``.
    skin_from_mm: float | None = None


def noted(formula: str, en: str, ja: str) -> Text:
    """A formula that needs words beside it."""
    return Text(f"{formula}; {en}", f"{formula}（{ja}）")


def _balance(bar: str, concrete: str) -> Text:
    return Text(
        f"root of Σ σ A = {_N}, with a bar at {bar} or the concrete at {concrete}",
        f"Σ σ A = {_N} の解（鉄筋ひずみが {bar}、またはコンクリートひずみが {concrete}）",
    )


def _moment_at(curvature: str) -> Text:
    return Text(f"Σ σ A y at {curvature}", f"{curvature} のときの Σ σ A y")


# fmt: off
def _outline(bending: Bending, thickened: bool) -> list[StepRow]:
    more, (depth_mm, width_mm, radius_mm) = " + 2 × {t=design.thickness_mm}" * thickened, bending.outline
    return [
        ("overall_depth_mm", "size along the load", "載荷方向の断面寸法", "D", f"{depth_mm:g}{more}", LAYOUT),
        ("overall_width_mm", "size across it", "直交方向の断面寸法", "B", f"{width_mm:g}{more}", LAYOUT),
        ("gross_area_mm2", "area", "断面積", "Ag",
         f"{_DEPTH} × {_WIDTH}" + (f" − (1 − π / 4) × min({_DEPTH}, {_WIDTH})²" if radius_mm else ""), LAYOUT),
    ]


def _materials(pier: ColumnPier, bending: Bending, jacketed: bool) -> list[StepRow]:
    book, strain = pier.book, pier.book[confinement.PEAK_STRAIN]
    alpha, beta = confinement.shape_factors(book, bending.ringed)
    least_mpa = book[confinement.LEAST_CONCRETE_MPA]
    fc = f"max({_FC}, {least_mpa:g})" if pier.concrete_mpa < least_mpa else _FC
    ratio = f"4 × {known('Ah', bars.area_mm2(pier.tie))} / ({_S} × {_D})"
    q = confinement.confinement_formula(book, ratio, known("fh", pier.hoop_yield_mpa))
    axial = f"{reaction(pier)} + {{Wp=pier.pier_weight_kn}}"
    added = f"({_AG} − {known('Ag0', float(area_mm2(bending.outline)))}) × {{H=pier.stem_height_mm}} / 10⁹"
    return [
        ("added_weight_kn", "weight of new concrete", "巻立て重量", "Wj",
         f"{book[UNIT_WEIGHT_KN_M3]:g} × {added}" if jacketed else "0", rules.JACKET),
        ("axial_kn", "axial force", "軸力", "N",
         f"{axial if pier.base_axial_kn is None else '{N0=pier.base_axial_kn}'} + {_WJ}", PATENT.cite("eq. 5")),
        ("hoop_span_mm", "length of hoop between supports", "横拘束鉄筋の有効長", "d",
         f"({bending.outline.width_mm:g} − 2 × {_C}) / {1 if bending.round else bending.legs - 1}", LAYOUT),
        ("confinement_mpa", "confinement", "横拘束応力", "q",
         f"min({q} + {{qj=@jacket_confinement_mpa}}, {confinement.largest_mpa(book):g})" if jacketed else q,
         confinement.CONFINEMENT),
        ("confined_strength_mpa", "strength of confined concrete", "横拘束コンクリートの強度", "σcc",
         f"{_FC} + {book[confinement.STRENGTH_GAIN]:g} × {alpha:g} × {_Q}", confinement.CONFINEMENT),
        ("peak_concrete_strain", "its strain at the peak", "最大圧縮応力時のひずみ", "εcc",
         f"{strain['plain']:g} + {strain['gain']:g} × {beta:g} × {_Q} / {fc}", confinement.PEAK_STRAIN.source),
        ("concrete_descent_mpa", "its slope beyond", "下降勾配", "Edes",
         f"{book[confinement.DESCENT]:g} × {fc}² / {_Q}", confinement.DESCENT.source),
    ]


@functools.lru_cache(maxsize=2)
def _first_yield(book: RuleBook) -> list[StepRow]:
    moments = "{Mc=@crack_moment_knm}", _MY0
    return [
        ("crack_moment_knm", "cracking moment", "ひび割れモーメント", "Mc",
         noted(f"(2 I / {_DEPTH}) × ({book[TENSILE_FACTOR]:g} × {_FC}^(2/3) + 1000 × {_N} / A) / 10⁶",
               "I and A are summed over the concrete and the bars", "I と A は鉄筋を含む換算断面の値"), rules.CRACKING),
        ("first_yield_curvature_per_m", "curvature at first yield", "初降伏曲率", "φy0",
         Text(f"root of Σ σ A = {_N}, with the first bar at fy / Es",
              f"Σ σ A = {_N} の解（最外縁鉄筋のひずみが fy / Es）"), PATENT.cite("eq. 5 and 7")),
        ("first_yield_moment_knm", "moment at first yield", "初降伏モーメント", "My0",
         _moment_at("{φy0=@first_yield_curvature_per_m}"), PATENT.cite("eq. 6")),
        ("first_yield_kn", "load at first yield", "初降伏水平耐力", "Py0", f"1000 × {_MY0} / {_H}",
         PATENT.cite("eq. 6")),
        ("first_yield_disp_mm", "displacement at first yield", "初降伏変位", "δy0",
         Text(f"∫ φ x dx over {_H}, φ having two slopes through {' and '.join(moments)}",
              f"∫ φ x dx（区間 {_H}、φ は {' と '.join(moments)} を通る2直線）"), rules.DISPLACEMENT),
    ]


def _old_hinge(book: RuleBook, jacketed: bool) -> list[StepRow]:
    length, bar = ductility.hinge_formula(book, _H, _DEPTH), f"{book[rules.LARGEST_BAR_STRAIN]:g}"
    return [
        ("hinge_length_mm", "hinge length", "塑性ヒンジ長", "Lp",
         *((f"{book[hinge.JACKETED_SHARE]:g} × {length}", hinge.JACKETED) if jacketed else (length, STRENGTH))),
        *((f"type{n}_ultimate_curvature_per_m", f"ultimate curvature, type {n}", f"終局曲率 タイプ{'I' * n}", "φu",
           _balance(bar, strain), confinement.ULTIMATE)
          for n, strain in ((1, _ECC), (2, f"{_ECC} + {book[confinement.ULTIMATE_LOSS]:g} × {_SCC} / {_EDES}"))),
    ]


def _new_hinge(pier: ColumnPier, bending: Bending) -> list[StepRow]:
    book, c, db = pier.book, pier.book[hinge.LENGTH], known("db", pier.outer_bar_mm)
    span = f"({book[hinge.ROUND_SPAN_SHARE]:g} × {_D})" if bending.round else _D
    tie = f"{known('Es', STEEL_MODULUS_MPA)} × π × {known('dh', bars.diameter_mm(pier.tie))}^4 / 64"
    rows: list[StepRow] = [
        ("limit_concrete_strain", "limit strain of concrete", "コンクリートの限界圧縮ひずみ", "εccl",
         f"{_ECC} + {book[confinement.LIMIT_LOSS]:g} × {_SCC} / {_EDES}", confinement.LIMIT_LOSS.source),
        ("hoop_spring_mpa", "the hoops' spring", "横拘束鉄筋のばね定数", "βs",
         f"384 × ({tie}) / ({known('ns', bending.bars_on_span)} × {span}³ × {_S})", BARS_ON_SPAN),
        ("cover_spring_mpa", "the cover's spring", "かぶりコンクリートのばね定数", "βco",
         f"{book[hinge.COVER_SPRING]:g} × ({_C} − {db} / 2)", hinge.EQUATIONS),
        ("hinge_length_mm", "hinge length", "塑性ヒンジ長", "Lp",
         f"min({c['factor']:g} × {known('fy', pier.yield_mpa)}^(1/6) × ({_BS} + {_BCO})^(−1/3)"
         f" × min({db}, {c['largest_bar_mm']:g}), {c['span']:g} × {_H})", hinge.EQUATIONS),
    ]
    for n, factor in book[hinge.BAR_STRAIN].items():
        rows += [
            (f"ls{n}_bar_strain", f"bar strain of limit state {n}", f"限界状態{n}の鉄筋引張ひずみ", f"εst{n}",
             f"{factor:g} × ({_LP} / {db})^0.15 × {_BS}^0.2 × {_BCO}^0.22", hinge.EQUATIONS),
            (f"ls{n}_curvature_per_m", f"curvature at limit state {n}", f"限界状態{n}の曲率", f"φls{n}",
             _balance(f"{{εst{n}=@ls{n}_bar_strain}}", "{εccl=@limit_concrete_strain}"), rules.COVER),
        ]
    return rows


@functools.cache
def _corner(old_hinge: bool) -> list[StepRow]:
    limits = rules.limit_states(old_hinge).values()
    curvature = "{φu=@type2_ultimate_curvature_per_m}" if old_hinge else "{φls2=@ls2_curvature_per_m}"
    return [
        ("ultimate_moment_knm", "bending strength", "曲げ耐力", "Mu", _moment_at(curvature), rules.COVER),
        ("capacity_kn", "load at that moment", "終局水平耐力", "Pu", f"1000 × {_MU} / {_H}", STRENGTH),
        ("yield_curvature_per_m", "yield curvature", "降伏曲率", "φy",
         f"{{φy0=@first_yield_curvature_per_m}} × {_MU} / {_MY0}", PATENT.cite("eq. 4")),
        ("yield_disp_mm", "yield displacement", "降伏変位", "δy",
         f"{{δy0=@first_yield_disp_mm}} × {_MU} / {_MY0}", STRENGTH),
        *((f"{at}disp_mm", f"displacement: {en}", f"変位: {ja}", f"δ{tag}",
           f"{_DY} + max({{φ{tag}=@{at}curvature_per_m}} − {{φy=@yield_curvature_per_m}}, 0) / 1000 × {_LP}"
           f" × ({_H} − {_LP} / 2)", rules.DISPLACEMENT) for at, (en, ja), tag in limits),
    ]


def _shear(pier: ColumnPier, direction: str, added: Added | None) -> list[StepRow]:
    jacketed, new_depth = bool(added), added.bar_depth if added else None
    bending, eccentric = bending_of(pier, direction), pier.dead_moment_knm(direction)
    book, swaying = pier.book, f"{pier.book[ductility.SWAYING_SHARE]:g}"
    ties = f"{bending.shear_legs} × {known('Ah', bars.area_mm2(pier.tie))} × {known('fh', pier.hoop_yield_mpa)} / {_S}"
    ties = f"({ties} + {{V=@jacket_shear_kn_per_m}})" if jacketed else ties
    per_kn = "1000" + (" / {γ=pier.shear_safety_factor}" if pier.shear_safety_factor else "")
    width = f"√({_AG})" if pier.shape == "circular" else _WIDTH if bending.round else f"{_AG} / {_DEPTH}"
    whole = f"({width})" if bending.void.width_mm else _B
    width += f" × (1 − {known('Bv', float(bending.void.width_mm))} / {_WIDTH})" if bending.void.width_mm else ""
    a, radius = known("a", pier.bar_depth_mm + bending.layers_inset_mm), f"{_WIDTH} / 2"
    a = f"({new_depth} + {known('Δa', bending.layers_inset_mm)})" if new_depth else a
    inset = f"{radius} + {book[rules.ROUND_ARM_SHARE]:g} × ({radius} − {a})" if bending.round else a
    steel = known("ΣAs", bending.steel_mm2) + (f" + {added.anchored}" if added and new_depth else "")
    ratio = f"100 × ({steel}) / 2 / ({_B} × {_DE})"
    return [
        ("shear_width_mm", "width in shear", "せん断に対する断面幅", "b", width, rules.SHEAR_SECTION),
        ("shear_depth_mm", "effective depth", "有効高", "de", f"{_AG} / (2 × {whole}) + {_DEPTH} / 2 − {inset}",
         rules.SHEAR_SECTION),
        ("tension_steel_pct", "tension steel", "引張鉄筋比", "pt",
         bars.tabulated(ratio) if new_depth else ratio, rules.SHEAR_SECTION),
        ("concrete_shear_kn", "concrete's shear", "コンクリートが負担するせん断耐力", "Sc",
         noted(f"ce({_DE}) × cpt({{pt=@tension_steel_pct}}) × τc({_FC}) × {_B} × {_DE} / {per_kn}",
               "ce, cpt and τc are from tables", "ce、cpt、τc は表による"), road_shear.SHEAR),
        ("tie_shear_kn", "ties' shear", "帯鉄筋等が負担するせん断耐力", "Ss",
         f"{ties} × min({_DE} / {book[road_shear.DEPTH_OVER_ARM]:g}, {_H}) / {per_kn}", road_shear.SHEAR),
        ("crushing_shear_kn", "shear that crushes the web", "斜め圧縮破壊に対する耐力", "Smax",
         noted(f"τmax({_FC}) × {_B} × {_DE} / {per_kn}", "τmax is from a table", "τmax は表による"),
         road_shear.CRUSHING),
        ("static_shear_kn", "shear capacity without reversals", "正負交番の影響を除くせん断耐力", "Ps0",
         f"min({_SC} + {_SS}, {_SMAX})", road_shear.SHEAR),
        ("dead_moment_knm", "eccentric moment", "偏心モーメント", "M0",
         f"max({reaction(pier)} × {known('e', abs(pier.eccentricity_mm or 0))} / 1000,"
         f" {known('M', abs(pier.eccentric_moment_knm or 0))})", ductility.ECCENTRIC),
        ("strength_kn", "lateral strength", "地震時保有水平耐力", "Pa",
         f"min({f'max({_PU} − {_DEAD}, 0)' if eccentric else _PU}, {_PS0})", FAILURE_MODE),
        ("equivalent_weight_kn", "equivalent weight", "等価重量", "W",
         noted(f"{{Wu=pier.{pier.weight_key(direction)}}} + cp × ({{Wp=pier.pier_weight_kn}} + {_WJ})",
               f"cp = {swaying}, or 1 in mode 3", f"cp = {swaying}、せん断破壊型では 1"), FAILURE_MODE),
    ]


def _motion(pier: ColumnPier, direction: str, n: int, jacketed: bool, has_bars: bool, pu: str) -> list[StepRow]:
    book, at, c_z = pier.book, f"type{n}_", level2.region_factor(pier, n, pier.edition)
    k, ps = f"{{k=@{at}seismic_coefficient}}", f"{{Ps=@{at}shear_kn}}"
    periods = ("{Tmin=@shortest_s}", "{Tmax=@longest_s}") if shaking.has_period(pier, direction, jacketed) else (None,)
    if has_old_hinge(pier, jacketed):
        motion = ductility_motion(pier, n)
        factor, source = level2.safety_factor(pier, motion, pier.performance), level2.safety_source(pier, motion)
        allowed = ductility.ductility_formula(f"{{δu=@type{motion}_ultimate_disp_mm}}", _DY, factor)
        if jacketed and pier.edition != 2002:
            gain = "max({μ0=@empty_jacket_ductility} − {μb=@bare_ductility}, 0)"
            gain = f"(1 − {{η=@full_jacket_share}}) × {gain}" if has_bars else gain
            allowed, source = f"max({allowed} − {gain}, 1)", rules.THIN_JACKET
            allowed = f"min({allowed}, {{μa*=@sound_ductility}})" if with_sound_concrete(pier) else allowed
    else:
        allowed = f"max({{δls=@ls{pier.performance}_disp_mm}} / ({limit_factor(pier):.5g} × {_DY}), 1)"
        given = pier.displacement_safety_factor
        source = given_source("displacement_safety_factor", given) if given else hinge.ALLOWABLE
    return [
        (f"{at}shear_kn", "shear capacity", "せん断耐力", "Ps",
         f"min({book[road_shear.CYCLIC_FACTOR][n]:g} × {_SC} + {_SS}, {_SMAX})", road_shear.CYCLIC),
        (f"{at}failure_mode", "failure mode (1 bending, 2 shear after bending, 3 shear)",
         "破壊形態（1 曲げ、2 曲げ損傷からせん断移行、3 せん断）", "",
         Text(f"1 if {pu} ≤ {ps}; 2 if {pu} ≤ {_PS0}; else 3",
              f"{pu} ≤ {ps} なら 1、{pu} ≤ {_PS0} なら 2、それ以外は 3"), FAILURE_MODE),
        (f"{at}seismic_coefficient", "seismic coefficient", "設計水平震度", "k",
         level2.coefficient_formula(pier, n, pier.ground_type, pier.edition, *periods),
         level2.coefficient_source(pier, n)),
        (f"{at}allowable_ductility", "allowable ductility", "許容塑性率", "μa",
         noted(allowed, "in modes 2 and 3: 1", "曲げ破壊型以外では 1"), source),
        (f"{at}demand_kn", "strength needed", "必要水平耐力", "P",
         f"{ductility.required_formula(book, k, f'{{μa=@{at}allowable_ductility}}', c_z)} × {_W}", STRENGTH),
        (f"{at}elastic_ratio", "elastic force over Pa", "弾性応答と耐力の比", "r", f"{k} × {_W} / {_PA}", _RESPONSE),
        (f"{at}response_disp_mm", "response", "応答変位", "δr",
         f"{_DY} × {ductility.response_formula(f'{{r=@{at}elastic_ratio}}')}", _RESPONSE),
        (f"{at}residual_disp_mm", "residual displacement", "残留変位", "δR",
         f"{book[ductility.RESIDUAL_SHARE]:g} × max({{δr=@{at}response_disp_mm}} − {_DY}, 0)", _RESIDUAL),
    ]


#: The columns that a pier is compared with.
_COMPARED: list[StepRow] = [
    ("sound_capacity_kn", "load at the bending strength, with sound concrete", "健全なコンクリートでの終局水平耐力",
     "Pu*", Text("Pu with the least fc of the formulas' range", "適用範囲の下限の強度による Pu"), confinement.WEAK),
    ("sound_moment_knm", "moment at first yield, with sound concrete", "健全なコンクリートでの初降伏モーメント",
     "My0*", Text("My0 with the least fc of the formulas' range", "適用範囲の下限の強度による My0"), confinement.WEAK),
    ("sound_yield_disp_mm", "yield displacement, with sound concrete", "健全なコンクリートでの降伏変位", "δy*",
     Text("δy with the least fc of the formulas' range", "適用範囲の下限の強度による δy"), confinement.WEAK),
    ("bare_ductility", "allowable ductility as it stands", "現況の許容塑性率", "μb",
     Text("μa of the bare pier in bending", "曲げ破壊型としたときの現況の μa"), rules.THIN_JACKET),
    ("empty_jacket_ductility", "the same by a jacket's rules", "巻立て後の算定方法による現況の許容塑性率", "μ0",
     Text("μa as below, with nothing added", "補強量をゼロとした下式の μa"), rules.THIN_JACKET),
    ("sound_ductility", "most ductility of weak concrete", "低強度コンクリートの許容塑性率の上限", "μa*",
     Text("μa by a jacket's rules × the share of it that sound concrete keeps; at least 1",
          "巻立て後の算定方法による μa × 健全なコンクリートでの低減率（1 以上）"), confinement.WEAK),
]


def _full_share(pier: ColumnPier, direction: str, anchored: str) -> StepRow:
    full, own = pier.book[rules.FULL_JACKET], known("ΣAs", bending_of(pier, direction).steel_mm2)
    shares = f"{anchored} / ({full['anchored_share']:g} × {own}), "
    shares += f"{{qj=@jacket_confinement_mpa}} / {full['confinement_mpa']:g}"
    return ("full_jacket_share", "how far a jacket's rules hold in full", "巻立て後の算定方法を適用する割合", "η",
            bars.tabulated(f"min({shares}, 1)"), rules.THIN_JACKET)


def _shear_demand(pu: str) -> StepRow:
    elastic = f"max({{k1=@type1_seismic_coefficient}}, {{k2=@type2_seismic_coefficient}}) × {_W}"
    return ("shear_demand_kn", "shear at the cut-offs", "段落し部の作用せん断力", "S",
            f"min({elastic}, {pu}, {_PS0})", rules.CUTOFF_SHEAR.source)


def _cutoff(pier: ColumnPier, n: int) -> list[StepRow]:
    book, area = pier.book, f"({_AG} − {known('Av', float(area_mm2(pier.void())))})" if pier.hollow_width_mm else _AG
    at, own, axial = f"cutoff{n}_", f"{{bars=pier.cutoff{n}_bars}}", f"{{N=@cutoff{n}_axial_kn}}"
    return [
        (f"{at}axial_kn", "axial force", "軸力", "N",
         f"max({{N0=@axial_kn}} − {book[UNIT_WEIGHT_KN_M3]:g} × {area} × {{z=pier.{at}height_mm}} / 10⁹, 0)",
         rules.CUTOFF),
        (f"{at}yield_moment_knm", "moment at first yield", "初降伏モーメント", "M_yT",
         Text(f"Σ σ A y with {own} and any jacket's steel, under {axial}",
              f"Σ σ A y（{own} と巻立て鋼材、軸力 {axial}）"), rules.CUTOFF),
        (f"{at}shear_kn", "shear capacity", "せん断耐力", "Ps",
         Text(f"min(Sc with the pt of {own} + {_SS}, {_SMAX})", f"min(Sc（{own} の pt による） + {_SS}, {_SMAX})"),
         rules.CUTOFF_SHEAR.source),
    ]
# fmt: on


def steps(pier: ColumnPier, added: Added | None = None) -> Iterator[Step]:
    rows, bar_depth, anchored, skin_from_mm = added or Added(lambda direction: ())
    for direction in pier.checked_directions:
        bending, at, place = bending_of(pier, direction), f"{direction}_", rules.DIRECTIONS[direction]
        found = [
            *steps_at(at, place, [*_outline(bending, bool(bar_depth)), *rows(direction)]),
            *_in_bending(pier, direction, bool(added)),
            *steps_at(at, place, _shear(pier, direction, added)),
            *_demands(pier, direction, bool(added), anchored, skin_from_mm),
        ]
        yield from pier.citing_span(direction, found)
    yield from foundation.steps(pier, functools.partial(passed, pier))


@functools.lru_cache(maxsize=8)
def _in_bending(pier: ColumnPier, direction: str, jacketed: bool) -> list[Step]:
    """The steps before those of shear, which are the same for every jacket."""
    book, bending, old_hinge = pier.book, bending_of(pier, direction), has_old_hinge(pier, jacketed)
    hinge_rows = _old_hinge(book, jacketed) if old_hinge else _new_hinge(pier, bending)
    if pier.hollow_width_mm:
        strain = f"{book[confinement.PEAK_STRAIN]['plain']:g}"
        face = Text(f", or the hollow's face at {strain}", f"。中空部の内面のひずみは {strain} 以下")
        hinge_rows = [
            (*row[:4], Text("{}{}", "{}{}").format(row[4], face), row[5]) if row[0].endswith("curvature_per_m") else row
            for row in hinge_rows
        ]
    rows = [*_materials(pier, bending, jacketed), *_first_yield(book), *hinge_rows, *_corner(old_hinge)]
    return list(steps_at(f"{direction}_", rules.DIRECTIONS[direction], rows))


@functools.lru_cache(maxsize=8)
def _demands(
    pier: ColumnPier, direction: str, jacketed: bool, anchored: str | None, skin_from_mm: float | None
) -> list[Step]:
    """The steps after them."""
    at, place, eccentric = f"{direction}_", rules.DIRECTIONS[direction], pier.dead_moment_knm(direction)
    weak, (en, ja) = with_sound_concrete(pier), place
    pu = ("{Pu*=@sound_capacity_kn}" if weak else _PU) + (f" + {_DEAD}" if eccentric else "")
    corner = ("{δy*=@sound_yield_disp_mm}", "{Pu*=@sound_capacity_kn}") if weak else (_DY, _PU)
    rows = [*_COMPARED, *([_full_share(pier, direction, anchored)] if anchored else [])]
    found = list(steps_at(at, place, [*rows, *shaking.rows(pier, direction, jacketed, skin_from_mm, *corner)]))
    for n in seismic.MOTION_TYPES:
        found += steps_at(at, rules.place(direction, n), _motion(pier, direction, n, jacketed, bool(anchored), pu))
    found += steps_at(at, place, [_shear_demand(pu)])
    for n, bar_mm in enumerate(cutoffs.largest_bars_below_mm(pier.cutoffs, pier.base_bars), 1):
        found += steps_at(at, Text(f"{en}, cut-off {n}", f"{ja} 段落し{n}"), _cutoff(pier, n))
        base = at + ("sound_moment_knm" if weak else "first_yield_moment_knm")
        demand, mode = cutoffs.damage_mode_steps(pier.book, f"{at}cutoff{n}_", n, bar_mm, base)
        if eccentric:
            my, m0 = f"{{M_yB={base}}}", _M0.replace("@", at)
            demand = demand.replacing(my, f"{m0} + ({my} − {m0})")
        found += (one._replace(title=Text(f"{en}, {one.title.en}", f"{ja} {one.title.ja}")) for one in (demand, mode))
    return found
