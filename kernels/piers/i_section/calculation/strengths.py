"""The steps of an I-section pier's section, and of its two trilinear curves."""

from pierfit.kernels.components.bar_area import area_of
from pierfit.kernels.components.stem.deck import reaction
from pierfit.kernels.core.branches import figure_of, greatest, least
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.documents import I_PAPER
from pierfit.kernels.core.steps import Aside, StepRow, Working, looked_up
from pierfit.kernels.core.text import Text, as_is
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.concrete import MODULUS_MPA
from pierfit.kernels.piers.i_section.keys import ISectionPier
from pierfit.kernels.piers.i_section.skeleton import MOST_CRACK_SHARE
from pierfit.kernels.standards.road import i_section
from pierfit.kernels.standards.road.i_section import FITTED, SHEAR

N, H, WP = "{N=axial_kn}", "{H=pier.shear_span_mm}", "{Wp=pier.pier_weight_kn}"
MY, MC, QY, QC = "{My=yield_moment_knm}", "{Mc=crack_moment_knm}", "{Qy=shear_strength_kn}", "{Qc=shear_crack_kn}"
EI, GA, CLEAR = "{EI=flexure_stiffness_knm2}", "{GA=shear_stiffness_kn}", "{l'=clear_width_mm}"
DC, BC, T = "{Dc=pier.column_width_mm}", "{bc=pier.depth_mm}", "{t=pier.wall_thickness_mm}"
_D, _FC, _FY, _EC = "{D=pier.width_mm}", "{σck=pier.concrete_mpa}", "{σsy=bar_yield_mpa}", "{Ec=modulus_mpa}"
_A, _I, _LW, _AT = "{A=area_mm2}", "{I=inertia_mm4}", "{lw=column_spacing_mm}", "{At=column_bars_mm2}"
_ACF, _ACW, _FF = "{acf=column_sheet_mm2}", "{acw=wall_sheet_mm2}", "{σfd=design.sheet_design_mpa}"
_FORMULA, _CAP = Text("The formula", "算定式の値"), Text("The cap below yield", "降伏耐力に対する上限")
_EQ2, _EQ3 = I_PAPER.cite("eq. 2"), I_PAPER.cite("eq. 3")


def _strength(pier: ISectionPier, symbol: str, key: str) -> str:
    return f"{{{symbol}=pier.{key}}}" if getattr(pier, key) else _FY


# fmt: off
def section(pier: ISectionPier) -> list[StepRow]:
    weights = f"{reaction(pier)} + {WP}" if pier.reaction_kn else WP
    modulus = looked_up(pier.book, MODULUS_MPA, _FC)
    strength = Aside("{σsy=pier.bar_yield_mpa}")
    if not pier.bar_yield_mpa:
        strength = figure_of("σsy", pier.yield_mpa,
            Text("Grade {}.", "材質は {}。").format(as_is(pier.bar_grade or "")))
    return [
        ("clear_width_mm", "clear width of the wall", "壁の内のり幅", "l'", Aside(f"{_D} − 2 × {DC}"), _EQ2),
        ("column_spacing_mm", "centres of the columns", "柱の中心間距離", "lw", Aside(f"{_D} − {DC}"), _EQ2),
        ("area_mm2", "area", "断面積", "A", Aside(f"2 × {DC} × {BC} + {CLEAR} × {T}"), _EQ2),
        ("inertia_mm4", "second moment of area", "断面二次モーメント", "I",
         Aside(f"({BC} × {_D}³ − ({BC} − {T}) × {CLEAR}³) / 12"), _EQ3),
        ("modulus_mpa", "modulus of concrete", "コンクリートのヤング係数", "Ec",
         Aside("{Ec=pier.concrete_modulus_mpa}" if pier.concrete_modulus_mpa else modulus), MODULUS_MPA.source),
        ("bar_yield_mpa", "yield strength of the columns' bars", "柱の軸方向鉄筋の降伏点", "σsy", strength, _EQ2),
        ("column_bars_mm2", "bars of one column", "柱1本の軸方向鉄筋量", "At", area_of(pier.column_bars), _EQ2),
        ("wall_bars_mm2", "vertical bars of the wall", "壁の縦筋量", "Aw", area_of(pier.wall_bars), _EQ2),
        ("axial_kn", "axial force", "軸力", "N", weights if pier.base_axial_kn is None else "{N=pier.base_axial_kn}",
         _EQ2),
    ]


def bending(pier: ISectionPier, with_sheet: bool) -> list[StepRow]:
    book, wall_mpa = pier.book, _strength(pier, "σwy", "wall_bar_yield_mpa")
    column = f"({_FY} × {_AT} + {_FF} × {_ACF})" if with_sheet else f"{_FY} × {_AT}"
    wall = f"{wall_mpa} × {{Aw=wall_bars_mm2}}"
    wall = f"({wall} + {_FF} × {_ACW})" if with_sheet else wall
    cracking = f"{book[i_section.RUPTURE_FACTOR]:.9g} × √({_FC}) × 2 × {_I} / {_D} / 10⁶ + {N} × {_D} / 6000"
    curvature = f"1000 × {book[i_section.CURVATURE_FACTOR]:.9g} × {_FY} / ({{Es=pier.bar_modulus_mpa}} × {_D})"
    curvatures = {curvature: _FORMULA}
    if pier.yield_curvature_per_m:
        curvatures = {"{φ=pier.yield_curvature_per_m}": Text("The given value", "入力値")}
    return [
        ("column_pull_kn", "pull of one column at yield", "降伏時の柱1本の引張力", "Tc", Aside(f"{column} / 1000"),
         _EQ2),
        ("wall_pull_kn", "pull of the wall at yield", "降伏時の壁の引張力", "Tw", Aside(f"{wall} / 1000"), _EQ2),
        ("yield_moment_knm", "yield moment", "曲げ降伏モーメント", "My",
         f"({{Tc=column_pull_kn}} + 0.5 × {{Tw=wall_pull_kn}} + 0.5 × {N}) × {_LW} / 1000", _EQ2),
        ("crack_moment_knm", "cracking moment", "曲げひび割れモーメント", "Mc",
         least({cracking: _FORMULA, f"{book[MOST_CRACK_SHARE]:g} × {MY}": _CAP}), I_PAPER.cite("eq. 1")),
        ("flexure_stiffness_knm2", "stiffness in bending", "曲げ剛性", "EI", f"{_EC} × {_I} / 10⁹", _EQ3),
        ("flexure_curvature_per_m", "yield curvature", "降伏曲率", "φy",
         greatest(curvatures | {f"{MY} / {EI}": Text("The elastic curvature", "弾性の曲率")}), FITTED),
        ("flexure_alpha_y", "secant stiffness ratio in bending", "曲げ降伏時剛性低下率", "αy",
         f"{MY} / ({EI} × {{φy=flexure_curvature_per_m}})", FITTED),
        ("flexure_alpha_1", "second slope in bending", "曲げ第2剛性比", "α1",
         f"({MY} − {MC}) / ({MY} / {{αy=flexure_alpha_y}} − {MC})", I_PAPER.cite("eq. 4")),
    ]


def _shear_strength(pier: ISectionPier, with_sheet: bool) -> list[StepRow]:
    c, span, be, d = pier.book[i_section.SHEAR_TERMS], pier.book[i_section.SPAN_RATIO], "{be=web_mm}", "{d=depth_mm}"
    steel = f"({_AT} + {_ACF} × {_FF} / {_FY})" if with_sheet else _AT
    ties = f"{{n=pier.wall_tie_legs}} × {known('a', bars.area_mm2(pier.wall_tie))}"
    ties += f" / ({be} × {{s=pier.wall_tie_spacing_mm}})"
    concrete = f"{c['concrete']:.9g} × {{pte=steel_pct}}^0.23 × ({_FC} + {c['added_mpa']:.9g})"
    return [
        ("web_mm", "equivalent thickness", "等価壁厚", "be", Aside(f"{_A} / {_D}"), SHEAR),
        ("depth_mm", "effective depth", "有効高", "d", Aside(f"{_D} − {DC} / 2"), SHEAR),
        ("steel_pct", "equivalent tension steel", "等価引張鉄筋比", "pte", Aside(f"100 × {steel} / ({be} × {d})"),
         I_PAPER.cite("eq. 14 and 15")),
        ("wall_tie_ratio", "ratio of the wall's horizontal bars", "壁横筋比", "pwh",
         Aside(Working(ties, words=Text("Bars of {}.", "鉄筋は {}。").format(pier.wall_tie))), SHEAR),
        ("span_ratio", "shear span ratio, within its range", "せん断スパン比（適用範囲内に制限）", "H/D",
         Aside(f"min(max({H} / {_D}, {span['least']:g}), {span['most']:g})"), SHEAR),
        ("axial_mpa", "axial stress", "軸圧縮応力度", "σ0", Aside(f"1000 × {N} / {_A}"), SHEAR),
        ("concrete_shear_mpa", "stress that the concrete carries", "コンクリートが負担するせん断応力度", "τ1",
         Aside(f"{concrete} / ({{H/D=span_ratio}} + {c['added_span']:.9g})"), SHEAR),
        ("tie_shear_mpa", "stress that the horizontal bars carry", "壁横筋が負担するせん断応力度", "τ2",
         Aside(f"{c['ties']:.9g} × √({_strength(pier, 'σwh', 'wall_tie_yield_mpa')} × {{pwh=wall_tie_ratio}})"), SHEAR),
        ("shear_strength_kn", "shear strength", "せん断耐力", "Qy",
         f"({{τ1=concrete_shear_mpa}} + {{τ2=tie_shear_mpa}} + {c['axial']:.9g} × {{σ0=axial_mpa}}) × {be}"
         f" × {c['arm']:.9g} × {d} / 1000", SHEAR),
    ]


def shear(pier: ISectionPier, with_sheet: bool) -> list[StepRow]:
    book, ft, u, v = pier.book, "{σt=tensile_mpa}", f"({CLEAR} / {_D})", f"(1 − {T} / {BC})"
    cracking = f"{known('Φ', book[i_section.CRACK_FACTOR])} × √({ft} × ({ft} + {{σ0=axial_mpa}})) × {T} × {_LW}"
    share = "3 / 7" if book[i_section.SHEAR_MODULUS] == 3 / 7 else known("G/E", book[i_section.SHEAR_MODULUS])
    return [
        *_shear_strength(pier, with_sheet),
        ("tensile_mpa", "tensile strength of concrete", "コンクリートの引張強度", "σt",
         Aside(f"{book[i_section.TENSILE_FACTOR][pier.tension_rule]:.9g} × {_FC}^0.73"), I_PAPER.cite("eq. 10")),
        ("shape_factor", "shape factor in shear", "せん断の形状係数", "κw",
         Aside(f"3 × (1 + {u}) × (1 − {u}² × {v}) / (4 × (1 − {u}³ × {v}))"), I_PAPER.cite("eq. 8")),
        ("shear_crack_kn", "cracking shear", "せん断ひび割れ耐力", "Qc",
         least({f"{cracking} / {{κw=shape_factor}} / 1000": _FORMULA, f"{book[MOST_CRACK_SHARE]:g} × {QY}": _CAP}),
         FITTED),
        ("shear_stiffness_kn", "stiffness in shear", "せん断剛性", "GA", f"{share} × {_EC} × {CLEAR} × {T} / 1000",
         FITTED),
        ("shear_alpha_y", "secant stiffness ratio in shear", "せん断降伏時剛性低下率", "βy",
         f"min({QY} / ({GA} × {known('γy', book[i_section.YIELD_SHEAR_RAD])}), 1)", FITTED),
        ("shear_alpha_1", "second slope in shear", "せん断第2剛性比", "β1",
         f"({QY} − {QC}) / ({QY} / {{βy=shear_alpha_y}} − {QC})", I_PAPER.cite("eq. 17")),
    ]
# fmt: on
