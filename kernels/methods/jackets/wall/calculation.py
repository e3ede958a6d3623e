"""The calculations of the three jackets on a wall pier."""

from collections.abc import Callable, Iterator

from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Step, StepRow, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import carbon
from pierfit.kernels.materials.bars import tabulated
from pierfit.kernels.materials.concrete import UNIT_WEIGHT_KN_M3
from pierfit.kernels.methods.jackets import parts
from pierfit.kernels.methods.jackets.wall.evaluation import RING, TOP, top_bar_mm
from pierfit.kernels.piers.wall.calculation import FC, HE, D, N, stem_steps, tension_steel_formula, ultimate_formula
from pierfit.kernels.piers.wall.evaluation import FIRST_YIELD, ULTIMATE
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.strength import Segment, wall_of
from pierfit.kernels.standards.railway import bonded_sheet, railway_shear
from pierfit.kernels.standards.railway.damage_mode import BOND_LOSS_DIAMETERS, REPAIRED, STOPPED_BARS
from pierfit.kernels.standards.railway.railway_shear import SHEAR
from pierfit.kernels.standards.road.confinement import LARGEST_YIELD_MPA

_M, _LA, _Z = "{M_uB=jacket_base_moment_knm}", "{La=pier.shear_span_mm}", "{z=pier.@height_mm}"
_T, _TOP, _BOTTOM = "{t=design.thickness_mm}", "{top=design.top_mm}", "{bottom=design.bottom_mm}"
_PLY = "{w=design.sheet_g_m2} / 1800"
_DEMAND = "jacket_demand_knm", "moment when the base is at M_u", "基部終局時の曲げモーメント", "M_1"


def _repaired(symbol: str, name: str) -> StepRow:
    formula = f"{{{symbol}=@{name}}} / {{M_T=@moment_demand_knm}}"
    return "damage_mode_after", "damage-mode coefficient after", "補強後の損傷形態判別係数", "S'", formula, REPAIRED


def _bond_loss(pier: WallPier, bar_mm: float) -> str:
    return f"{pier.book[BOND_LOSS_DIAMETERS]:g} × {known('φ', bar_mm)}"


def _top_mode(pier: WallPier, bond: str = "") -> str:
    """``bond`` is the length that the jacket's own steel or sheet needs, if any."""
    old = _bond_loss(pier, top_bar_mm(pier))
    share = f"1 − max({_TOP} − {f'max({bond}, {old})' if bond else old}, 0) / {_LA}"
    return f"{{M_yU=top_yield_moment_knm}} / ({{M_yB=base_yield_moment_knm}} × ({share}))"


# fmt: off
def _steps(
    pier: WallPier, hoops: str | Text, mode: str | Text, rows: Callable[[Segment], list[StepRow]], weight: str = ""
) -> Iterator[Step]:
    base = Text(*(f"({words}){weight}" for words in ultimate_formula(pier, "{N=base_axial_kn}")))
    yield from stem_steps(pier)
    yield from steps_at("", None, [
        ("jacket_base_moment_knm", "ultimate moment of the base", "基部の曲げ耐力", "M_uB", base, ULTIMATE),
        ("jacket_base_shear_kn", "shear at that moment", "曲げ耐力時のせん断力", "V", f"1000 × {_M} / {_LA}",
         STOPPED_BARS),
        ("sheet_anchorage_mm", "bond length of the vertical sheet", "シートの必要定着長", "l",
         f"{_sheet_force(pier)} / {pier.book[bonded_sheet.BOND_MPA]:g}", bonded_sheet.SHEET_RULE),
        ("top_yield_moment_knm", "first-yield moment at the upper end", "巻立て上端の降伏曲げ耐力", "M_yU",
         Text(f"M_y at {_TOP}", f"高さ {_TOP} の M_y"), FIRST_YIELD),
        ("top_damage_mode", "damage-mode coefficient at the upper end", "巻立て上端の損傷形態判別係数", "S", mode, TOP),
        ("jacket_shear_kn_per_m", "the jacket's strength in shear", "巻立てのせん断補強量", "V", hoops, RING),
    ])
    reach = "reach_mm", "reach of the jacket", "補強範囲", "Lr", f"min({_Z} − {_BOTTOM}, {_TOP} − {_Z})", RING
    for one in wall_of(pier).weak:
        yield from steps_at(one.prefix, one.place, [reach, *rows(one)])


def _steel_rows(pier: WallPier, one: Segment, inset: str | None) -> list[StepRow]:
    book, b, d = pier.book, known("b", one.section.rectangle.width_mm), "{d1=@jacket_effective_depth_mm}"
    has_concrete, area = inset is not None, "{A_t=@jacket_tension_steel_mm2}"
    width, depth = (f"({size} + 2 × {_T})" if has_concrete else size for size in (b, HE))
    bars = f"2 × ({b} + {HE} + 4 × ({_T} − {inset})) × A({{bar=design.bar}}) / {{s=design.bar_spacing_mm}}"
    plate = f"2 × ({b} + {HE} + 4 × {known('g', book[parts.GROUT_MM])} + 2 × {_T}) × {_T}"
    hoops = railway_shear.tie_formula(book, f"{{V=jacket_shear_kn_per_m}} × ({b} / {{be=pier.width_mm}})", d)
    return [
        (*_DEMAND, f"{_M} × (1 − max({_Z} − max({D}, {_bond_loss(pier, one.bar_mm)}), 0) / {_LA})", STOPPED_BARS),
        ("jacket_steel_mm2", "added steel", "補強鋼材の断面積", "As", tabulated(bars) if has_concrete else plate, RING),
        ("jacket_yield_moment_knm", "first-yield moment in the jacket", "補強後の降伏曲げ耐力", "M_y1",
         Text(f"M_y with {{As=@jacket_steel_mm2}} added, under {N}, when it or the pier's bars first yield",
              f"補強鋼材 {{As=@jacket_steel_mm2}} を加えた断面で、補強鋼材か既設鉄筋が初降伏する M_y（軸力 {N}）"),
         FIRST_YIELD),
        _repaired("M_y1", "jacket_yield_moment_knm"),
        ("jacket_moment_knm", "ultimate moment in the jacket", "補強後の曲げ耐力", "M_u1",
         ultimate_formula(pier, N, "{As=@jacket_steel_mm2}"), ULTIMATE),
        ("jacket_effective_depth_mm", "effective depth in the jacket", "補強後の有効高さ", "d1",
         f"{HE} + 2 × {_T} − {inset}" if has_concrete else D, RING),
        ("jacket_tension_steel_mm2", "tension steel in the jacket", "補強後の引張側鋼材の断面積", "A_t",
         tension_steel_formula(d), SHEAR),
        ("jacket_axial_factor", "factor for the axial force", "軸力による係数", "β_n",
         railway_shear.axial_formula(book, one.section.axial_n, N, depth, "{M_u1=@jacket_moment_knm}"), SHEAR),
        ("jacket_concrete_shear_kn", "concrete's shear in the jacket", "補強後のコンクリートのせん断耐力", "V_c",
         "{β_n=@jacket_axial_factor} × " + railway_shear.concrete_formula(book, FC, width, d, area), SHEAR),
        ("jacket_shear_kn", "shear capacity in the jacket", "補強後のせん断耐力", "V_y",
         "{V_c=@jacket_concrete_shear_kn} + {V_s=@tie_shear_kn} + " + hoops, SHEAR),
    ]


def _sheet_force(pier: WallPier) -> str:
    return f"{bonded_sheet.bending_mpa(pier.book):g} × {{n=design.vertical_layers}} × {_PLY}"


def _sheet_rows(pier: WallPier, one: Segment) -> list[StepRow]:
    return [
        (*_DEMAND, f"{_M} × (1 − max({_Z} − {_bond_loss(pier, one.bar_mm)}, 0) / {_LA})", bonded_sheet.SHEET_RULE),
        ("jacket_moment_knm", "yield moment with the sheet", "シート補強後の曲げ耐力", "M_y + Mf",
         f"{{M_y=@yield_moment_knm}} + {_sheet_force(pier)} × {known('b', one.section.rectangle.width_mm)}"
         f" × {pier.book[bonded_sheet.LEVER_SHARE]:g} × {D} / 10⁶", bonded_sheet.SHEET_LEVER),
        _repaired("(M_y + Mf)", "jacket_moment_knm"),
    ]


def concrete(pier: WallPier, inset: str = "") -> Iterator[Step]:
    inset = inset or known("c", pier.book[parts.BAR_DEPTH_MM])
    hoops = ("(2 + {n=design.cross_ties}) × A({Ah=design.tie}) × min(fy({grade=design.tie_grade}), "
             f"{pier.book[LARGEST_YIELD_MPA]:g}) / {{s=design.tie_spacing_mm}}")
    weight = (f" + {pier.book[UNIT_WEIGHT_KN_M3]:g} × 2 × {_T} × ({{be=pier.width_mm}} + {HE} + 2 × {_T})"
              f" × ({_TOP} − {_BOTTOM}) / 10⁹ × {HE} / 2000")
    top_mode = _top_mode(pier, f"{pier.book[BOND_LOSS_DIAMETERS]:g} × φ({{bar=design.bar}})")
    yield from _steps(pier, tabulated(hoops), tabulated(top_mode), lambda one: _steel_rows(pier, one, inset), weight)
    holes = f"{{n=design.cross_ties}} × {HE} / 1000 × ({_TOP} − {_BOTTOM}) / {{s=design.tie_spacing_mm}}"
    if pier.column is None:
        yield Step("drilling_m", Text("length of holes", "削孔長"), "", holes, RING)
# fmt: on


def plate(pier: WallPier) -> Iterator[Step]:
    hoops = tabulated(f"2 × {_T} × fy({{grade=design.grade}})")
    return _steps(pier, hoops, _top_mode(pier), lambda one: _steel_rows(pier, one, None))


def sheet(pier: WallPier) -> Iterator[Step]:
    hoops = f"2 × {{n=design.layers}} × {_PLY} × {carbon.design_mpa(pier.book):g}"
    return _steps(pier, hoops, _top_mode(pier, "{l=sheet_anchorage_mm}"), lambda one: _sheet_rows(pier, one))
