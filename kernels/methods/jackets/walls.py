"""The three jackets on a wall pier, where they cure cut-offs that would break before the base yields."""

import abc
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from pierfit.kernels.components.stem.figures import outline_mark
from pierfit.kernels.core.checks import Check
from pierfit.kernels.core.explain import Figure, Mark, Step, StepRow, box, known, steps_at
from pierfit.kernels.core.keys import Conflict
from pierfit.kernels.core.method import Axes, Design, Designs, Evaluation, Method, Notice
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars, carbon
from pierfit.kernels.materials.concrete import CONCRETE_WEIGHT_KN_M3
from pierfit.kernels.mechanics.sections.outlines import Outline, grown
from pierfit.kernels.methods.jackets import labels, parts, variables, wall_checks
from pierfit.kernels.methods.jackets.wall_checks import RAILWAY, SECTION, Steel, Weak, weak_cutoffs
from pierfit.kernels.numerics.arrays import Array, lookup
from pierfit.kernels.piers.wall import figures
from pierfit.kernels.piers.wall.evaluation import (
    FIRST_YIELD,
    SHEAR,
    ULTIMATE,
    axial_factor_formula,
    concrete_shear_formula,
    stem_steps,
)
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.standards.railway import bonded_sheet
from pierfit.kernels.standards.railway.damage_mode import BOND_LOSS_DIAMETERS, SAFE_DAMAGE_MODE

_END_STEP_MM = 250

_FOUNDATION = Text(
    "The jacket makes the pier heavier, so its foundation needs checking. That was not done.",
    "巻立てにより重量が増すため、基礎の照査が必要である（本計算では行っていない）。",
)
_NO_CROSS_TIES = Text(
    "The new bars count in full, which takes the new concrete to act with the old. No cross ties hold it to the wide "
    "faces, and the joint was not checked.",
    "補強鉄筋は新旧コンクリートの一体性を前提に全量を見込んでいる。広い面を拘束する中間貫通鋼材はなく、打継ぎ面は照査していない。",
)
_TIE_PLATE = Text(
    "Plates count as bars only if they are bonded and anchored to the wide faces. That is not designed or priced here.",
    "鋼板を鉄筋として見込むには、広い面への接着とアンカー固定が必要である（設計・工事費に含めていない）。",
)

_M, _LA, _Z = "{M_uB=jacket_base_moment_knm}", "{La=pier.shear_span_mm}", "{z=pier.@height_mm}"
_SHEET_MM = "{n=design.vertical_layers} × {w=design.sheet_g_m2} / 1800"
_HE, _T, _D = "{he=pier.depth_mm}", "{t=design.thickness_mm}", "{d=@effective_depth_mm}"
# fmt: off
_REACH: StepRow = ("reach_mm", "reach of the jacket", "補強範囲", "Lr",
                   f"min({_Z} − {{bottom=design.bottom_mm}}, {{top=design.top_mm}} − {_Z})", SECTION)


def _common_rows(pier: WallPier, bond: str, has_concrete: bool) -> list[StepRow]:
    """``bond`` is the length that the jacket's own steel or sheet needs, if any."""
    old_bond = f"38 × {known('φ', wall_checks.largest_bar_mm(pier))}"
    bond = f"max({bond}, {old_bond})" if bond else old_bond
    weight = (f" + 24.5 × 2 × {_T} × ({{be=pier.width_mm}} + {_HE} + 2 × {_T})"
              f" × ({{top=design.top_mm}} − {{bottom=design.bottom_mm}}) / 10⁹ × {_HE} / 2000")
    return [
        ("jacket_base_moment_knm", "ultimate moment of the base", "基部の曲げ耐力", "M_uB",
         "(Σ σ A y at εc = 0.0035, under {N=base_axial_kn})" + weight * has_concrete, ULTIMATE),
        ("jacket_base_shear_kn", "shear at that moment", "曲げ耐力時のせん断力", "V", f"1000 × {_M} / {_LA}", RAILWAY),
        ("sheet_anchorage_mm", "bond length of the vertical sheet", "シートの必要定着長", "l",
         f"2550 × {_SHEET_MM} / 0.45", bonded_sheet.SHEET_RULE),
        ("top_yield_moment_knm", "first-yield moment at the upper end", "巻立て上端の降伏曲げ耐力", "M_yU",
         "M_y at {top=design.top_mm}", FIRST_YIELD),
        ("top_damage_mode", "damage-mode coefficient at the upper end", "巻立て上端の損傷形態判別係数", "S",
         "{M_yU=top_yield_moment_knm} / ({M_yB=base_yield_moment_knm}"
         f" × (1 − max({{top=design.top_mm}} − {bond}, 0) / {_LA}))", wall_checks.TOP),
    ]


def _steel_rows(pier: WallPier, one: Weak, has_concrete: bool) -> list[StepRow]:
    b, d = known("b", one.section.rectangle.width_mm), "{d1=@jacket_effective_depth_mm}"
    inset, area = known("c", pier.book[parts.BAR_DEPTH_MM]), "{A_t=@jacket_tension_steel_mm2}"
    width, depth = (f"({size} + 2 × {_T})" if has_concrete else size for size in (b, _HE))
    ring = f"2 × ({b} + {_HE} + 4 × {known('g', pier.book[parts.GROUT_MM])} + 2 × {_T}) × {_T}"
    if has_concrete:
        ring = f"2 × ({b} + {_HE} + 4 × ({_T} − {inset})) × A({{bar=design.bar}}) / {{s=design.bar_spacing_mm}}"
    old_ties = " + {V_s=@tie_shear_kn}" if pier.tie else ""
    return [
        ("jacket_demand_knm", "moment when the base is at M_u", "基部終局時の曲げモーメント", "M_1",
         f"{_M} × (1 − max({_Z} − max({_D}, 38 × {known('φ', one.bar_mm)}), 0) / {_LA})", RAILWAY),
        ("jacket_steel_mm2", "added steel", "補強鋼材の断面積", "As", ring, SECTION),
        ("jacket_moment_knm", "ultimate moment in the jacket", "補強後の曲げ耐力", "M_u1",
         "Σ σ A y at εc = 0.0035 with {As=@jacket_steel_mm2} added, under {N=@axial_kn}", ULTIMATE),
        ("jacket_effective_depth_mm", "effective depth in the jacket", "補強後の有効高さ", "d1",
         f"{_HE} + 2 × {_T} − {inset}" if has_concrete else _D, SECTION),
        ("jacket_tension_steel_mm2", "tension steel in the jacket", "補強後の引張側鋼材の断面積", "A_t",
         f"Σ A depth / {d}", SHEAR),
        ("jacket_axial_factor", "factor for the axial force", "軸力による係数", "β_n",
         axial_factor_formula(one.section, depth, "{M_u1=@jacket_moment_knm}"), SHEAR),
        ("jacket_concrete_shear_kn", "concrete's shear in the jacket", "補強後のコンクリートのせん断耐力", "V_c",
         "{β_n=@jacket_axial_factor} × " + concrete_shear_formula("{fc=pier.concrete_mpa}", width, d, area), SHEAR),
        ("jacket_shear_kn", "shear capacity in the jacket", "補強後のせん断耐力", "V_y",
         f"{{V_c=@jacket_concrete_shear_kn}}{old_ties} + {{V=jacket_shear_kn_per_m}} × ({b} / {{be=pier.width_mm}})"
         f" × ({d} / 1.15) / 1.1 / 1000", SHEAR),
    ]


def _sheet_rows(one: Weak) -> list[StepRow]:
    return [
        ("jacket_demand_knm", "moment when the base is at M_u", "基部終局時の曲げモーメント", "M_1",
         f"{_M} × (1 − max({_Z} − 38 × {known('φ', one.bar_mm)}, 0) / {_LA})", bonded_sheet.SHEET_RULE),
        ("jacket_moment_knm", "yield moment with the sheet", "シート補強後の曲げ耐力", "M_y + Mf",
         f"{{M_y=@yield_moment_knm}} + 2550 × {_SHEET_MM} × {known('b', one.section.rectangle.width_mm)} × 7/8 × {_D}"
         " / 10⁶", bonded_sheet.SHEET_LEVER),
    ]
# fmt: on


def _outline(pier: WallPier) -> Outline:
    return Outline(pier.depth_mm, pier.width_mm, 0.0)


def _stretch(pier: WallPier, designs: Designs) -> parts.Stretch:
    """Scaffolding and digging are measured as for side members, so that the two compare fairly."""
    bottom_mm, top_mm, soil_mm = designs["bottom_mm"], designs["top_mm"], pier.buried_depth_mm
    lengths_mm = (
        np.maximum(length_mm, 0.0) for length_mm in (top_mm - bottom_mm, top_mm - soil_mm, soil_mm - bottom_mm)
    )
    length_mm, scaffold_mm, dug_mm = lengths_mm
    return parts.Stretch(pier.book, _outline(pier), length_mm, scaffold_mm, dug_mm, pier.wrap_relocation_yen)


def _room_checks(pier: WallPier, thickness_mm: Array) -> list[Check]:
    return parts.room_checks(thickness_mm, pier.max_jacket_thickness_mm, pier.max_member_width_mm)


def _ends(pier: WallPier, count: int) -> dict[str, Sequence[Any]]:
    """The ``count`` nearest levels that can hold, the stem's own ends, and those that a shear check needs."""
    bottoms_mm, tops_mm = {0.0}, {pier.stem_height_mm}
    if weak := weak_cutoffs(pier):
        reaches = [(one.section.height_mm, pier.book[parts.REACH_DIAMETERS] * one.bar_mm) for one in weak]
        levels_mm = np.arange(0.0, pier.stem_height_mm, _END_STEP_MM)
        bottoms_mm.update(levels_mm[levels_mm <= min(z - reach for z, reach in reaches)][-count:].tolist())
        above_mm = levels_mm[levels_mm >= max(z + reach for z, reach in reaches)]
        strong = wall_checks.top_damage_mode(pier, above_mm, 0.0) >= pier.book[SAFE_DAMAGE_MODE]
        tops_mm.update(above_mm[strong][:count].tolist())
    if pier.tie:
        heights_mm = [cutoff.height_mm for cutoff in pier.cutoffs]
        bottoms_mm.update(z for z in heights_mm if not weak or z < weak[0].section.height_mm)
        tops_mm.update(z for z in heights_mm if not weak or z > weak[-1].section.height_mm)
    return {"bottom_mm": sorted(bottoms_mm), "top_mm": sorted(tops_mm)}


class _OnWall(Method[WallPier]):
    pier_model = WallPier
    shear_formula: str
    bond_formula = ""
    has_concrete = False
    #: On the moment at a cut-off.
    margin = wall_checks.MARGIN

    def cutoff_rows(self, pier: WallPier, one: Weak) -> list[StepRow]:
        return _steel_rows(pier, one, self.has_concrete)

    @abc.abstractmethod
    def look(self, pier: WallPier, design: Design) -> tuple[float, Text]:
        """How thick to draw the jacket, and its name. Sheet has no thickness, and is drawn as a line."""

    def conflicts(self, pier: WallPier, axes: Axes) -> Iterator[Conflict]:
        if axes["top_mm"].max() <= axes["bottom_mm"].min():
            yield Conflict("top_mm", axes["top_mm"].max(), f"more than bottom_mm, {axes['bottom_mm'].min():g}")

    def seconds(self, pier: WallPier, designs: int) -> float:
        return 1.5e-3 + 5e-8 * designs

    def steps(self, pier: WallPier) -> Iterator[Step]:
        yield from stem_steps(pier)
        hoops = "jacket_shear_kn_per_m", "the jacket's strength in shear", "巻立てのせん断補強量", "V"
        common = _common_rows(pier, self.bond_formula, self.has_concrete)
        yield from steps_at("", None, [*common, (*hoops, self.shear_formula, SECTION)])
        for one in weak_cutoffs(pier):
            yield from steps_at(
                one.at, Text(f"cut-off {one.number}", f"段落し{one.number}"), [_REACH, *self.cutoff_rows(pier, one)]
            )

    def figures(self, pier: WallPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
        thickness_mm, label = self.look(pier, design)
        half_mm, weak = pier.width_mm / 2 + thickness_mm, weak_cutoffs(pier)
        moments_knm = [moment for one in weak if math.isfinite(moment := values[f"{one.at}jacket_moment_knm"])]
        heights_mm = [one.section.height_mm for one in weak]
        needed_knm = [self.margin * values[f"{one.at}jacket_demand_knm"] for one in weak]
        points = [
            Mark("points", "capacity", moments_knm, heights_mm, Text("strength in the jacket", "補強後の曲げ耐力")),
            Mark("points", "series", needed_knm, heights_mm, Text("strength needed", "必要曲げ耐力")),
        ]
        ring = outline_mark(grown(_outline(pier), thickness_mm), "retrofit", label, filled=thickness_mm > 0)
        return [
            figures.elevation(pier, [box("retrofit", -half_mm, half_mm, design["bottom_mm"], design["top_mm"], label)]),
            figures.plan(pier, self._steel_in_plan(pier, design), [ring])
            if thickness_mm
            else figures.plan(pier, [ring]),
            figures.moments(pier, points),
        ]

    def _steel_in_plan(self, pier: WallPier, design: Design) -> list[Mark]:
        return []


class ConcreteOnWall(_OnWall):
    name = "rc_jacket"
    title = parts.CONCRETE_TITLE
    variables = variables.WallConcrete
    prices = parts.CONCRETE_PRICES
    bond_formula = "38 × φ({bar=design.bar})"
    has_concrete = True
    shear_formula = (
        "(2 + {n=design.cross_ties}) × A({Ah=design.tie}) × min(fy({grade=design.tie_grade}), 345)"
        " / {s=design.tie_spacing_mm}"
    )

    def catalogue(self, pier: WallPier, given: Axes) -> dict[str, Sequence[Any]]:
        return variables.CONCRETE_CATALOGUE | {"thickness_mm": [200, 250, 300]} | _ends(pier, 3)

    def evaluate(self, pier: WallPier, designs: Designs) -> Evaluation:
        on, t, bar_mm = _stretch(pier, designs), designs["thickness_mm"], lookup(bars.size_mm, designs["bar"])
        shear_n_per_mm = (
            (2 + designs["cross_ties"]) * parts.hoop_mm2_per_mm(designs) * parts.hoop_yield_mpa(pier.book, designs)
        )
        weight_n = 1e3 * CONCRETE_WEIGHT_KN_M3 * on.volume_m3(t)
        found = wall_checks.jacketed(
            pier, designs, shear_n_per_mm, bar_mm, pier.book[BOND_LOSS_DIAMETERS] * bar_mm, weight_n
        )
        smeared_mm = lookup(bars.area_mm2, designs["bar"]) / designs["bar_spacing_mm"]
        yield_mpa = lookup(bars.yield_mpa, designs["bar_grade"])
        wall_checks.check_steel(found, pier, Steel(t, smeared_mm, yield_mpa, pier.book[parts.BAR_DEPTH_MM]))
        found.values["drilling_m"] = parts.drilling_m(on, designs, 0.0)[1]
        found.checks += _room_checks(pier, t) + parts.gap_checks(pier.book, designs)
        found.notices += [Notice(_FOUNDATION), Notice(_NO_CROSS_TIES, designs["cross_ties"] == 0)]
        found.quantities = parts.concrete_bill(on, designs, pier.concrete_mpa)
        return found

    def steps(self, pier: WallPier) -> Iterator[Step]:
        yield from super().steps(pier)
        holes = "{n=design.cross_ties} × {he=pier.depth_mm} / 1000 at each level"
        yield Step("drilling_m", Text("length of holes", "削孔長"), "", holes, SECTION)

    def look(self, pier: WallPier, design: Design) -> tuple[float, Text]:
        return design["thickness_mm"], labels.concrete(design)

    def _steel_in_plan(self, pier: WallPier, design: Design) -> list[Mark]:
        ring = grown(_outline(pier), design["thickness_mm"] - pier.book[parts.BAR_DEPTH_MM])
        return [outline_mark(ring, "anchor", Text("new bars", "補強鉄筋"), filled=False)]


class PlateOnWall(_OnWall):
    name = "steel_jacket"
    title = parts.PLATE_TITLE
    variables = variables.WallPlate
    prices = parts.PLATE_PRICES
    shear_formula = "2 × {t=design.thickness_mm} × fy({grade=design.grade})"

    def catalogue(self, pier: WallPier, given: Axes) -> dict[str, Sequence[Any]]:
        return variables.PLATE_CATALOGUE | _ends(pier, 3)

    def evaluate(self, pier: WallPier, designs: Designs) -> Evaluation:
        t, yield_mpa = designs["thickness_mm"], parts.plate_yield_mpa(pier.book, designs)
        found = wall_checks.jacketed(pier, designs, 2 * t * yield_mpa, 0.0, 0.0)
        wall_checks.check_steel(found, pier, Steel(0.0, t, yield_mpa, parts.plate_inset_mm(pier.book, designs)))
        found.checks += _room_checks(pier, pier.book[parts.GROUT_MM] + t)
        found.notices.append(Notice(_TIE_PLATE))
        found.quantities = parts.plate_bill(_stretch(pier, designs), designs)
        return found

    def look(self, pier: WallPier, design: Design) -> tuple[float, Text]:
        return pier.book[parts.GROUT_MM] + design["thickness_mm"], labels.plate(pier.book, design)


class SheetOnWall(_OnWall):
    name = "cfrp_wrap"
    title = parts.SHEET_TITLE
    variables = variables.WallSheet
    prices = parts.SHEET_PRICES
    shear_formula = "2 × {n=design.layers} × {w=design.sheet_g_m2} / 1800 × 2040"
    bond_formula = "{l=sheet_anchorage_mm}"
    margin = 1.0

    def cutoff_rows(self, pier: WallPier, one: Weak) -> list[StepRow]:
        return _sheet_rows(one)

    def catalogue(self, pier: WallPier, given: Axes) -> dict[str, Sequence[Any]]:
        return variables.SHEET_CATALOGUE | {"vertical_layers": range(7)} | _ends(pier, 12)

    def evaluate(self, pier: WallPier, designs: Designs) -> Evaluation:
        shear_n_per_mm = 2 * parts.plies_mm(designs, "layers") * carbon.design_mpa(pier.book)
        sheet_mm = parts.plies_mm(designs, "vertical_layers")
        found = wall_checks.jacketed(pier, designs, shear_n_per_mm, 0.0, bonded_sheet.anchorage_mm(pier.book, sheet_mm))
        wall_checks.check_sheet(found, pier, designs, sheet_mm)
        found.checks += _room_checks(pier, pier.book[parts.SHEET_ROOM_MM])
        found.quantities = parts.sheet_bill(_stretch(pier, designs), designs, 2 * pier.width_mm)
        return found

    def look(self, pier: WallPier, design: Design) -> tuple[float, Text]:
        return 0.0, labels.sheet(design)
