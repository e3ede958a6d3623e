"""The calculation sheet of an I-section pier."""

from collections.abc import Iterator

from pierfit.kernels import seismic
from pierfit.kernels.checks import Provenance, Source
from pierfit.kernels.explain import Step, steps_at
from pierfit.kernels.piers.i_section.assessment import EDITION, FITTED, SKELETON, SPAN_RANGE, STRENGTH
from pierfit.kernels.piers.i_section.model import ISectionPier
from pierfit.kernels.text import Text


def equation(number: str) -> Source:
    return Source(f"I-section paper eq. {number}", Provenance.PRINTED)


_N, _D, _H, _FC = "{N=axial_kn}", "{D=pier.width_mm}", "{H=pier.shear_span_mm}", "{fc=pier.concrete_mpa}"
_MY, _MC, _QY, _QC = "{My=yield_moment_knm}", "{Mc=crack_moment_knm}", "{Qy=shear_strength_kn}", "{Qc=shear_crack_kn}"
_PF, _PA, _DY, _W = "{Pf=flexure_yield_kn}", "{Pa=capacity_kn}", "{δy=yield_disp_mm}", "{W=equivalent_weight_kn}"
_WU, _WP = "{Wu=pier.superstructure_kn}", "{Wp=pier.pier_weight_kn}"
_LW = f"({_D} − {{Dc=pier.column_width_mm}})"

# fmt: off
_CURVES = [
    ("axial_kn", "axial force", "軸力", "N", "base_axial_kn, or else Wu + Wp", equation("2")),
    ("crack_moment_knm", "cracking moment", "曲げひび割れモーメント", "Mc",
     f"0.5637 √{_FC} Z + {_N} × {_D} / 6000, at most 0.9 My", equation("1")),
    ("yield_moment_knm", "yield moment", "曲げ降伏モーメント", "My",
     f"(fy A({{at=pier.column_bars}}) + acf ff + 0.5 (fw A({{aw=pier.wall_bars}}) + acw ff) + 0.5 × {_N}) × {_LW}",
     equation("2")),
    ("flexure_alpha_y", "secant stiffness ratio in bending", "曲げ降伏時剛性低下率", "αy", f"{_MY} / (EI φy)", FITTED),
    ("flexure_alpha_1", "second slope in bending", "曲げ第2剛性比", "α1",
     f"({_MY} − {_MC}) / ({_MY} / {{αy=flexure_alpha_y}} − {_MC})", equation("4")),
    ("shear_crack_kn", "cracking shear", "せん断ひび割れ耐力", "Qc",
     f"0.77 √(ft (ft + σ0)) × {{t=pier.wall_thickness_mm}} × {_LW} / κw, ft from {_FC}; at most 0.9 Qy", FITTED),
    ("shear_strength_kn", "shear strength", "せん断耐力", "Qy",
     f"(0.053 pte^0.23 × ({_FC} + 17.65) / ({_H} / {_D} + 0.12) + 0.8455 √(fh pwh) + 0.1 σ0) be × 7 d / 8",
     SPAN_RANGE),
    ("shear_alpha_y", "secant stiffness ratio in shear", "せん断降伏時剛性低下率", "αy",
     f"{_QY} / (GA × 0.004)", FITTED),
    ("shear_alpha_1", "second slope in shear", "せん断第2剛性比", "α1",
     f"({_QY} − {_QC}) / ({_QY} / {{αy=shear_alpha_y}} − {_QC})", equation("17")),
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
    ("period_s", "natural period", "固有周期", "T",
     f"period_s, or else 2.01 √({_DY} / 1000 × ({_WU} + 0.5 × {_WP}) / {_PA})", STRENGTH),
]
# fmt: on


def steps(pier: ISectionPier) -> Iterator[Step]:
    yield from steps_at("", None, _CURVES)
    k, r = "{k=@seismic_coefficient}", "{r=@elastic_ratio}"
    for n in seismic.MOTION_TYPES:
        c_z = f"{seismic.region_factor(pier, n):g}"
        coefficient = seismic.coefficient_formula(pier, n, EDITION, "{T=period_s}, {ground=pier.ground_type}")
        factor, source = seismic.safety_factor(pier, n), seismic.coefficient_source(pier, n)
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
