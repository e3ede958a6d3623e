"""The calculation of an I-section pier."""

from collections.abc import Iterator

from pierfit.kernels.components import foundation, level2
from pierfit.kernels.components.stem.deck import reaction
from pierfit.kernels.components.stem.keys import TRANSVERSE
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.documents import I_PAPER
from pierfit.kernels.core.steps import Step, StepRow, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.piers.i_section import shaking
from pierfit.kernels.piers.i_section.keys import ISectionPier
from pierfit.kernels.piers.i_section.shaking import EDITION, STRENGTH
from pierfit.kernels.piers.i_section.skeleton import MOST_CRACK_SHARE, SKELETON
from pierfit.kernels.standards.road import ductility, i_section, seismic
from pierfit.kernels.standards.road.i_section import FITTED

_N, _D, _H, _FC = "{N=axial_kn}", "{D=pier.width_mm}", "{H=pier.shear_span_mm}", "{fc=pier.concrete_mpa}"
_MY, _MC, _QY, _QC = "{My=yield_moment_knm}", "{Mc=crack_moment_knm}", "{Qy=shear_strength_kn}", "{Qc=shear_crack_kn}"
_PF, _PA, _DY, _W = "{Pf=flexure_yield_kn}", "{Pa=capacity_kn}", "{δy=yield_disp_mm}", "{W=equivalent_weight_kn}"
_WP, _D4 = "{Wp=pier.pier_weight_kn}", "{δ4=break4_mm}"
_LW = f"({_D} − {{Dc=pier.column_width_mm}})"

_BC, _T, _EI = "{bc=pier.depth_mm}", "{t=pier.wall_thickness_mm}", "{EI=flexure_stiffness_knm2}"
CLEAR_WIDTH = f"({_D} − 2 × {{Dc=pier.column_width_mm}})"
_I = f"({_BC} × {_D}³ − ({_BC} − {_T}) × {CLEAR_WIDTH}³) / 12"
_ACF, _ACW, _FF = "{acf=column_sheet_mm2}", "{acw=wall_sheet_mm2}", "{ff=design.sheet_design_mpa}"


# fmt: off
def _strengths(pier: ISectionPier, with_sheet: bool) -> list[StepRow]:
    book, fy, ec = pier.book, known("fy", pier.yield_mpa), known("Ec", pier.modulus_mpa)
    area, most = known("A", pier.area_mm2), f"{book[MOST_CRACK_SHARE]:g}"
    ft = known("ft", i_section.tensile_strength_mpa(book, pier.tension_rule, pier.concrete_mpa))
    steel = known("at", bars.total_area_mm2(pier.column_bars))
    column = f"{fy} × {steel}" + f" + {_ACF} × {_FF}" * with_sheet
    wall = f"{known('fw', pier.wall_bar_yield_mpa or pier.yield_mpa)} × "
    wall += known("aw", bars.total_area_mm2(pier.wall_bars)) + f" + {_ACW} × {_FF}" * with_sheet
    stress, be, d = f"1000 × {_N} / {area}", f"({area} / {_D})", f"({_D} − {{Dc=pier.column_width_mm}} / 2)"
    steel_pct = f"100 × {f'({steel} + {_ACF} × {_FF} / {fy})' if with_sheet else steel} / ({be} × {d})"
    ties = f"{known('fh', pier.wall_tie_yield_mpa or pier.yield_mpa)} × {known('pwh', pier.wall_tie_ratio)}"
    curvature = f"{1000 * book[i_section.CURVATURE_FACTOR]:g} × {fy} / ({{Es=pier.bar_modulus_mpa}} × {_D})"
    weights = f"{reaction(pier)} + {_WP}" if pier.reaction_kn else _WP
    axial = weights if pier.base_axial_kn is None else "{N=pier.base_axial_kn}"
    strength = i_section.shear_formula(book, steel_pct, _FC, f"{_H} / {_D}", ties, stress)
    return [
        ("axial_kn", "axial force", "軸力", "N", axial, I_PAPER.cite("eq. 2")),
        ("yield_moment_knm", "yield moment", "曲げ降伏モーメント", "My",
         f"({column} + 0.5 × ({wall}) + 500 × {_N}) × {_LW} / 10⁶", I_PAPER.cite("eq. 2")),
        ("flexure_stiffness_knm2", "stiffness in bending", "曲げ剛性", "EI", f"{ec} × {_I} / 10⁹",
         I_PAPER.cite("eq. 3")),
        ("crack_moment_knm", "cracking moment", "曲げひび割れモーメント", "Mc",
         f"min({book[i_section.RUPTURE_FACTOR]:g} × √({_FC}) × 2000 × {_EI} / ({ec} × {_D}) + {_N} × {_D} / 6000,"
         f" {most} × {_MY})", I_PAPER.cite("eq. 1")),
        ("flexure_curvature_per_m", "yield curvature", "降伏曲率", "φy",
         f"max({'{φ=pier.yield_curvature_per_m}' if pier.yield_curvature_per_m else curvature}, {_MY} / {_EI})",
         FITTED),
        ("flexure_alpha_y", "secant stiffness ratio in bending", "曲げ降伏時剛性低下率", "αy",
         f"{_MY} / ({_EI} × {{φy=flexure_curvature_per_m}})", FITTED),
        ("flexure_alpha_1", "second slope in bending", "曲げ第2剛性比", "α1",
         f"({_MY} − {_MC}) / ({_MY} / {{αy=flexure_alpha_y}} − {_MC})", I_PAPER.cite("eq. 4")),
        ("shear_strength_kn", "shear strength", "せん断耐力", "Qy", f"{strength} × {be} × {d} / 1000", i_section.SHEAR),
        ("shear_crack_kn", "cracking shear", "せん断ひび割れ耐力", "Qc",
         f"min({book[i_section.CRACK_FACTOR]:g} × √({ft} × ({ft} + {stress})) × {_T} × {_LW}"
         f" / {known('κw', pier.shape_factor)} / 1000, {most} × {_QY})", FITTED),
        ("shear_stiffness_kn", "stiffness in shear", "せん断剛性", "GA",
         f"{known('G/E', book[i_section.SHEAR_MODULUS])} × {ec} × {CLEAR_WIDTH} × {_T} / 1000", FITTED),
        ("shear_alpha_y", "secant stiffness ratio in shear", "せん断降伏時剛性低下率", "αy",
         f"min({_QY} / ({{GA=shear_stiffness_kn}} × {book[i_section.YIELD_SHEAR_RAD]:g}), 1)", FITTED),
    ]


def _break(n: int) -> Iterator[StepRow]:
    loads, integral = f"1000 × {_MC} / {_H}, {_QC}, {_PF}, {_QY}", f"γ(P) × {_H} + ∫ φ(P x) x dx"
    yield (f"break{n}_kn", f"break {n}: load", f"第{n}折点の荷重", f"P{n}",
        Text(f"no. {n} in rising order of {loads}", f"次のうち小さい方から {n} 番目: {loads}"), SKELETON)
    yield (f"break{n}_mm", f"break {n}: displacement" + " (not a capacity)" * (n == 4), f"第{n}折点の変位", f"δ{n}",
        Text(f"{integral}, at {{P=break{n}_kn}}", f"{integral}（荷重 {{P=break{n}_kn}}）"), SKELETON)


_CURVES: list[StepRow] = [
    ("shear_alpha_1", "second slope in shear", "せん断第2剛性比", "α1",
     f"({_QY} − {_QC}) / ({_QY} / {{αy=shear_alpha_y}} − {_QC})", I_PAPER.cite("eq. 17")),
    ("flexure_yield_kn", "load at yield", "曲げ降伏荷重", "Pf", f"1000 × {_MY} / {_H}", SKELETON),
    ("capacity_kn", "capacity", "水平耐力", "Pa", f"min({_PF}, {_QY})", SKELETON),
    ("shear_margin", "shear margin", "せん断余裕度", "Qy/Pf", f"{_QY} / {_PF}", SKELETON),
    ("shear_first", "shear first (1) or not (0)", "せん断破壊先行（1）か否（0）", "",
     Text(f"1 if {_QY} < {_PF}, else 0", f"{_QY} < {_PF} なら 1、それ以外は 0"), SKELETON),
    *(row for n in (1, 2, 3, 4) for row in _break(n)),
    ("yield_disp_mm", "displacement at capacity", "水平耐力時の変位", "δy",
     Text(f"δ at {_PA}", f"{_PA} のときの δ"), SKELETON),
    ("yield_energy_knm", "energy up to capacity", "水平耐力までの吸収エネルギー", "Ey",
     Text(f"∫ P dδ up to {_DY}", f"∫ P dδ（{_DY} まで）"), SKELETON),
    ("energy_knm", "energy up to break 4", "第4折点までの吸収エネルギー", "E",
     Text(f"∫ P dδ up to {_D4}", f"∫ P dδ（{_D4} まで）"), SKELETON),
]


def _level_2(pier: ISectionPier, n: int, with_sheet: bool) -> list[StepRow]:
    periods = ("{Tmin=shortest_s}", "{Tmax=longest_s}") if shaking.has_range(pier, with_sheet) else ("{T=period_s}",)
    k, source = "{k=@seismic_coefficient}", level2.coefficient_source(pier, n)
    coefficient = level2.coefficient_formula(pier, n, pier.ground_type, EDITION, *periods)
    allowed = f"min({ductility.ductility_formula(_D4, _DY, level2.safety_factor(pier, n))}, {{cap=pier.ductility_cap}})"
    needed = ductility.required_formula(pier.book, k, "{μa=@allowable_ductility}", level2.region_factor(pier, n))
    response = ductility.response_formula("{r=@elastic_ratio}")
    return [
        ("seismic_coefficient", "seismic coefficient", "設計水平震度", "k", coefficient, source),
        ("allowable_ductility", "allowable ductility", "許容塑性率", "μa", _unless_shear_first(allowed, "1"), STRENGTH),
        ("demand_kn", "strength needed", "必要水平耐力", "P", f"{needed} × {_W}", STRENGTH),
        ("elastic_ratio", "elastic force over capacity", "弾性応答と耐力の比", "r", f"{k} × {_W} / {_PA}", STRENGTH),
        ("response_disp_mm", "response", "応答変位", "δr", f"{_DY} × {response}", STRENGTH),
        ("residual_disp_mm", "residual displacement", "残留変位", "δR",
         f"{pier.book[ductility.RESIDUAL_SHARE]:g} × max({{δr=@response_disp_mm}} − {_DY}, 0)", ductility.RESIDUAL),
    ]
# fmt: on


def _unless_shear_first(usual: str, otherwise: str) -> Text:
    return Text(f"{usual}; shear first: {otherwise}", f"{usual}（せん断先行では {otherwise}）")


def steps(pier: ISectionPier, with_sheet: bool = False) -> Iterator[Step]:
    yield from pier.citing_span(TRANSVERSE, steps_at("", None, [*_strengths(pier, with_sheet), *_CURVES]))
    swaying = f"{{Wu=pier.{pier.weight_key(TRANSVERSE)}}} + {pier.book[ductility.SWAYING_SHARE]:g} × {_WP}"
    weight = _unless_shear_first(swaying, "Wu + Wp")
    yield Step("equivalent_weight_kn", Text("equivalent weight", "等価重量"), "W", weight, STRENGTH)
    yield from steps_at("", None, shaking.rows(pier, with_sheet, swaying))
    for n in seismic.MOTION_TYPES:
        yield from steps_at(f"type{n}_", Text(f"type {n}", f"タイプ{'I' * n}"), _level_2(pier, n, with_sheet))
    yield from foundation.steps(
        pier,
        lambda *_: foundation.Passed(
            _PA, None, _H, "", _WP, _N, _W, "max({kⅠ=type1_seismic_coefficient}, {kⅡ=type2_seismic_coefficient})"
        ),
    )
