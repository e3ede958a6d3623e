"""The calculation sheet of an I-section pier."""

from collections.abc import Iterator

from pierfit.kernels.components import level2
from pierfit.kernels.core.documents import I_PAPER
from pierfit.kernels.core.explain import Step, StepRow, known, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.piers.i_section import skeleton
from pierfit.kernels.piers.i_section.evaluation import EDITION, FITTED, SKELETON, SPAN_RANGE, STRENGTH
from pierfit.kernels.piers.i_section.keys import ISectionPier
from pierfit.kernels.standards.road import seismic

_N, _D, _H, _FC = "{N=axial_kn}", "{D=pier.width_mm}", "{H=pier.shear_span_mm}", "{fc=pier.concrete_mpa}"
_MY, _MC, _QY, _QC = "{My=yield_moment_knm}", "{Mc=crack_moment_knm}", "{Qy=shear_strength_kn}", "{Qc=shear_crack_kn}"
_PF, _PA, _DY, _W = "{Pf=flexure_yield_kn}", "{Pa=capacity_kn}", "{δy=yield_disp_mm}", "{W=equivalent_weight_kn}"
_WU, _WP = "{Wu=pier.superstructure_kn}", "{Wp=pier.pier_weight_kn}"
_LW = f"({_D} − {{Dc=pier.column_width_mm}})"

_BC, _T, _EI = "{bc=pier.depth_mm}", "{t=pier.wall_thickness_mm}", "{EI=flexure_stiffness_knm2}"
_CLEAR = f"({_D} − 2 × {{Dc=pier.column_width_mm}})"
_I = f"({_BC} × {_D}³ − ({_BC} − {_T}) × {_CLEAR}³) / 12"
_ACF, _ACW, _FF = "{acf=column_sheet_mm2}", "{acw=wall_sheet_mm2}", "{ff=design.sheet_design_mpa}"


# fmt: off
def _strengths(pier: ISectionPier, with_sheet: bool) -> list[StepRow]:
    fy, ec = known("fy", pier.yield_mpa), known("Ec", skeleton.modulus_mpa(pier))
    area, ft = known("A", skeleton.area_mm2(pier)), known("ft", skeleton.tensile_strength_mpa(pier))
    steel = known("at", bars.total_area_mm2(pier.column_bars))
    column = f"{fy} × {steel}" + f" + {_ACF} × {_FF}" * with_sheet
    wall = f"{known('fw', pier.wall_bar_yield_mpa or pier.yield_mpa)} × "
    wall += known("aw", bars.total_area_mm2(pier.wall_bars)) + f" + {_ACW} × {_FF}" * with_sheet
    stress, be, d = f"1000 × {_N} / {area}", f"({area} / {_D})", f"({_D} − {{Dc=pier.column_width_mm}} / 2)"
    steel_pct = f"100 × {f'({steel} + {_ACF} × {_FF} / {fy})' if with_sheet else steel} / ({be} × {d})"
    ties = f"{known('fh', pier.wall_tie_yield_mpa or pier.yield_mpa)} × {known('pwh', skeleton.wall_tie_ratio(pier))}"
    curvature = f"2425 × {fy} / ({{Es=pier.bar_modulus_mpa}} × {_D})"
    axial = f"{_WP}" if pier.superstructure_kn is None else f"{_WU} + {_WP}"
    return [
        ("axial_kn", "axial force", "軸力", "N", axial if pier.base_axial_kn is None else "given", I_PAPER.cite("eq. 2")),
        ("yield_moment_knm", "yield moment", "曲げ降伏モーメント", "My",
         f"({column} + 0.5 × ({wall}) + 500 × {_N}) × {_LW} / 10⁶", I_PAPER.cite("eq. 2")),
        ("flexure_stiffness_knm2", "stiffness in bending", "曲げ剛性", "EI", f"{ec} × {_I} / 10⁹", I_PAPER.cite("eq. 3")),
        ("crack_moment_knm", "cracking moment", "曲げひび割れモーメント", "Mc",
         f"min(0.5637 × √({_FC}) × 2000 × {_EI} / ({ec} × {_D}) + {_N} × {_D} / 6000, 0.9 × {_MY})", I_PAPER.cite("eq. 1")),
        ("flexure_curvature_per_m", "yield curvature", "降伏曲率", "φy",
         f"max({'{φ=pier.yield_curvature_per_m}' if pier.yield_curvature_per_m else curvature}, {_MY} / {_EI})",
         FITTED),
        ("flexure_alpha_y", "secant stiffness ratio in bending", "曲げ降伏時剛性低下率", "αy",
         f"{_MY} / ({_EI} × {{φy=flexure_curvature_per_m}})", FITTED),
        ("flexure_alpha_1", "second slope in bending", "曲げ第2剛性比", "α1",
         f"({_MY} − {_MC}) / ({_MY} / {{αy=flexure_alpha_y}} − {_MC})", I_PAPER.cite("eq. 4")),
        ("shear_strength_kn", "shear strength", "せん断耐力", "Qy",
         f"(0.053 × ({steel_pct})^0.23 × ({_FC} + 17.65) / (min(max({_H} / {_D}, 1), 3) + 0.12)"
         f" + 0.8455 × √({ties}) + 0.1 × {stress}) × {be} × 7/8 × {d} / 1000", SPAN_RANGE),
        ("shear_crack_kn", "cracking shear", "せん断ひび割れ耐力", "Qc",
         f"min(0.77 × √({ft} × ({ft} + {stress})) × {_T} × {_LW} / {known('κw', skeleton.shape_factor(pier))} / 1000,"
         f" 0.9 × {_QY})", FITTED),
        ("shear_stiffness_kn", "stiffness in shear", "せん断剛性", "GA",
         f"3/7 × {ec} × {_CLEAR} × {_T} / 1000", FITTED),
        ("shear_alpha_y", "secant stiffness ratio in shear", "せん断降伏時剛性低下率", "αy",
         f"min({_QY} / ({{GA=shear_stiffness_kn}} × 0.004), 1)", FITTED),
    ]


_CURVES = [
    ("shear_alpha_1", "second slope in shear", "せん断第2剛性比", "α1",
     f"({_QY} − {_QC}) / ({_QY} / {{αy=shear_alpha_y}} − {_QC})", I_PAPER.cite("eq. 17")),
    ("flexure_yield_kn", "load at yield", "曲げ降伏荷重", "Pf", f"1000 × {_MY} / {_H}", SKELETON),
    ("capacity_kn", "capacity", "水平耐力", "Pa", f"min({_PF}, {_QY})", SKELETON),
    ("shear_margin", "shear margin", "せん断余裕度", "Qy/Pf", f"{_QY} / {_PF}", SKELETON),
    ("shear_first", "shear first (1) or not (0)", "せん断破壊先行（1）か否（0）", "", f"{_QY} < {_PF}", SKELETON),
    *(row for n in (1, 2, 3, 4) for row in [
        (f"break{n}_kn", f"break {n}: load", f"第{n}折点の荷重", f"P{n}",
         f"no. {n} in rising order of 1000 × {_MC} / {_H}, {_QC}, {_PF}, {_QY}", SKELETON),
        (f"break{n}_mm", f"break {n}: displacement" + (" (not a capacity)" if n == 4 else ""), f"第{n}折点の変位",
         f"δ{n}", f"γ(P) × {_H} + ∫ φ(P x) x dx, at {{P=break{n}_kn}}", SKELETON),
    ]),
    ("yield_disp_mm", "displacement at capacity", "水平耐力時の変位", "δy", f"δ({_PA})", SKELETON),
    ("yield_energy_knm", "energy up to capacity", "水平耐力までの吸収エネルギー", "Ey",
     f"∫ P dδ up to {_DY}", SKELETON),
    ("energy_knm", "energy up to break 4", "第4折点までの吸収エネルギー", "E", "∫ P dδ up to {δ4=break4_mm}", SKELETON),
    ("equivalent_weight_kn", "equivalent weight", "等価重量", "W",
     f"{_WU} + 0.5 × {_WP}; shear first: Wu + Wp", STRENGTH),
]
# fmt: on


def steps(pier: ISectionPier, with_sheet: bool = False) -> Iterator[Step]:
    yield from steps_at("", None, [*_strengths(pier, with_sheet), *_CURVES])
    period = "given" if pier.period_s else f"2.01 × √({_DY} / 1000 × ({_WU} + 0.5 × {_WP}) / {_PA})"
    yield Step("period_s", Text("natural period", "固有周期"), "T", period, STRENGTH)
    k, r = "{k=@seismic_coefficient}", "{r=@elastic_ratio}"
    for n in seismic.MOTION_TYPES:
        c_z = f"{level2.region_factor(pier, n):g}"
        coefficient = level2.coefficient_formula(pier, n, pier.ground_type, EDITION, "{T=period_s}")
        factor, source = level2.safety_factor(pier, n), level2.coefficient_source(pier, n)
        ductility = f"min(1 + ({{δ4=break4_mm}} − {_DY}) / ({factor:g} × {_DY}), {{cap=pier.ductility_cap}})"
        demand = f"max({k} / √(2 × {{μa=@allowable_ductility}} − 1), 0.4 × {c_z}) × {_W}"
        rows = [
            ("seismic_coefficient", "seismic coefficient", "設計水平震度", "k", coefficient, source),
            (
                "allowable_ductility",
                "allowable ductility",
                "許容塑性率",
                "μa",
                f"{ductility}; shear first: 1",
                STRENGTH,
            ),
            ("demand_kn", "strength needed", "必要水平耐力", "P", demand, STRENGTH),
            (
                "elastic_ratio",
                "elastic force over capacity",
                "弾性応答と耐力の比",
                "r",
                f"{k} × {_W} / {_PA}",
                STRENGTH,
            ),
            ("response_disp_mm", "response", "応答変位", "δr", f"{_DY} × ({r}² + 1) / 2; below r = 1: δy r", STRENGTH),
        ]
        yield from steps_at(f"type{n}_", Text(f"type {n}", f"タイプ{'I' * n}"), rows)
