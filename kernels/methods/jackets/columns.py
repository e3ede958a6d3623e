"""The three jackets on a column. Each covers the whole stem, which then faces the checks of the bare pier."""

import abc
import contextlib
import functools
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from pierfit.kernels.components.stem import cutoffs
from pierfit.kernels.components.stem.figures import elevation, outline_mark
from pierfit.kernels.core.checks import Check, Rule, Verdict, judge
from pierfit.kernels.core.explain import Figure, Mark, Step, StepRow, box, steps_at
from pierfit.kernels.core.method import Axes, Design, Designs, Evaluation, Method, Notice, UnsolvableError, open_grid
from pierfit.kernels.core.prices import PriceList, Quantity
from pierfit.kernels.core.search import cheapest
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars, carbon
from pierfit.kernels.mechanics.sections.outlines import area_mm2, grown
from pierfit.kernels.methods.jackets import labels, parts, variables
from pierfit.kernels.numerics.arrays import Array, Ints, lookup
from pierfit.kernels.piers.column import calculation, evaluation, figures, rules
from pierfit.kernels.piers.column.capacity import JACKET_BAR_DEPTH_MM, JACKET_HINGE_FACTOR, Jacket
from pierfit.kernels.piers.column.existing import plain
from pierfit.kernels.piers.column.keys import LONGITUDINAL, ColumnPier
from pierfit.kernels.piers.column.layout import LARGEST_CONFINING_RATIO, bending_of, outline_of
from pierfit.kernels.standards.railway import bonded_sheet
from pierfit.kernels.standards.railway.damage_mode import BOND_LOSS_DIAMETERS, moment_demand
from pierfit.kernels.standards.road import ductility

#: The most designs whose costs the search holds at once.
_LARGEST_SEARCH = 2**22

_FOUNDATION = Text(
    "The jacket makes the pier heavier and stronger, so its foundation needs checking. That was not done.",
    "巻立てにより重量と曲げ耐力が増すため、基礎の照査が必要である（本計算では行っていない）。",
)
_PERIOD = Text(
    "The jacket stiffens the pier, but period_s was used as given. Check that it is the period after the retrofit.",
    "巻立てで剛性が増すが、固有周期は入力値のままである。補強後の固有周期であることを確認すること。",
)
_BY_RULE = Text(
    "The pier fails as it stands, yet by the rules for a jacketed pier it would pass with no jacket at all. The pass "
    "thus comes from the change of rules, and does not show that this jacket is enough.",
    "現況では不合格だが、巻立て後の算定方法では補強量がゼロでも合格する。合格は算定方法の違いによるものであり、"
    "この補強量で足りることを示すものではない。",
)
_HOOPS = Rule(Text("hoop plies cover the stem", "周方向シートの最小層数"), rules.JACKET, limit=True)
_COLLAR = Text(
    "Flat plates need a stiffening collar at the base, which is neither designed nor priced here.",
    "平板部の基部には下端拘束用形鋼が必要である（設計・工事費に含めていない）。",
)
_TOO_WIDE = Text(
    "The section is over three times as wide as deep, so plates may not confine it.",
    "断面の辺長比が3を超えており、鋼板による拘束効果が得られないおそれがある。",
)


def _stretch(pier: ColumnPier) -> parts.Stretch:
    height_mm = pier.stem_height_mm
    return parts.Stretch(
        pier.book, outline_of(pier), height_mm, height_mm, pier.buried_depth_mm, pier.wrap_relocation_yen
    )


@functools.lru_cache(maxsize=16)
def _passes_by_rule(pier: ColumnPier) -> bool:
    """Whether the hinge and the ductility of a jacketed pier are by themselves enough to pass one that fails."""
    nothing = Jacket()  # the equal of `BARE`, but taken for a jacket
    for direction in pier.checked_directions:
        values = evaluation.direction_values(pier, direction, nothing)
        if not judge(evaluation.direction_checks(pier, direction, values)).ok:
            return False
    return not judge(evaluation.assess(pier).checks).ok


def _rows(confinement: str, shear: str) -> list[StepRow]:
    return [
        (
            "jacket_confinement_mpa",
            "the jacket's confinement",
            "巻立てによる横拘束応力",
            "qj",
            confinement,
            rules.JACKET,
        ),
        ("jacket_shear_kn_per_m", "its strength in shear", "巻立てのせん断補強量", "V", shear, rules.JACKET),
    ]


class _OnColumn(Method[ColumnPier]):
    pier_model = ColumnPier
    rows: Sequence[StepRow]
    has_concrete = False

    @abc.abstractmethod
    def jacket(self, pier: ColumnPier, designs: Designs, direction: str) -> Jacket:
        """What the designs add to the section."""

    @abc.abstractmethod
    def look(self, pier: ColumnPier, design: Design) -> tuple[float, Text]:
        """How thick to draw the jacket, and its name."""

    def _assess(self, pier: ColumnPier, designs: Designs) -> Evaluation:
        jackets = {direction: self.jacket(pier, designs, direction) for direction in pier.checked_directions}
        found = evaluation.assess(pier, jackets.__getitem__)
        for direction, jacket in jackets.items():
            found.values[f"{direction}_jacket_confinement_mpa"] = jacket.confinement_mpa
            found.values[f"{direction}_jacket_shear_kn_per_m"] = jacket.shear_n_per_mm
        found.notices.append(Notice(_BY_RULE, _passes_by_rule(pier)))
        return found

    def seconds(self, pier: ColumnPier, designs: int) -> float:
        return 2e-3 + 3e-6 * designs

    def steps(self, pier: ColumnPier) -> Iterator[Step]:
        return calculation.steps(pier, self.rows, self.has_concrete)

    def figures(self, pier: ColumnPier, design: Design, values: Mapping[str, float]) -> list[Figure]:
        thickness_mm, label = self.look(pier, design)
        half_mm, outline = pier.width_mm / 2 + thickness_mm, grown(outline_of(pier), thickness_mm)
        front = [box("retrofit", -half_mm, half_mm, 0, pier.stem_height_mm, label)]
        ring = [outline_mark(outline, "retrofit", label, filled=thickness_mm > 0)]
        if plies := design.get("hinge_layers"):
            top_mm = _hinge_wrap_mm(pier)
            more = Text(
                f"{plies} more as hoops, to {top_mm:,.0f} mm", f"高さ {top_mm:,.0f} mm まで周方向{plies}層を追加"
            )
            front.append(box("anchor", -half_mm, half_mm, 0, top_mm, more))
            ring.append(outline_mark(outline, "anchor", more, filled=False))
        behind, in_front = (ring, self._steel_in_plan(pier, design)) if thickness_mm else ([], ring)
        found = [elevation(pier, outline_of(pier), front), figures.plan(pier, behind, in_front)]
        for direction in pier.checked_directions:
            before = []
            with contextlib.suppress(UnsolvableError):
                before.append(figures.bilinear(direction, plain(pier).values, "before", Text("as it stands", "現況")))
            found.append(figures.curve(pier, direction, values, before))
        return found

    def _steel_in_plan(self, pier: ColumnPier, design: Design) -> list[Mark]:
        return []


class ConcreteOnColumn(_OnColumn):
    name = "rc_jacket"
    title = parts.CONCRETE_TITLE
    variables = variables.ColumnConcrete
    prices = parts.CONCRETE_PRICES
    has_concrete = True
    rows = _rows(
        "min(4 A({Ah=design.tie}) / ({s=design.tie_spacing_mm} × d), 0.018)"
        " × min(fy({grade=design.tie_grade}), 345); d is the new hoop's span",
        "legs × A({Ah=design.tie}) × min(fy({grade=design.tie_grade}), 345) / {s=design.tie_spacing_mm};"
        " legs = 2, and {n=design.cross_ties} more along the bridge",
    )

    def catalogue(self, pier: ColumnPier, given: Axes) -> dict[str, Sequence[Any]]:
        return variables.CONCRETE_CATALOGUE | {"thickness_mm": [250, 300, 350, 400], "anchored_pct": [0, 50, 100]}

    def jacket(self, pier: ColumnPier, designs: Designs, direction: str) -> Jacket:
        bending, t = bending_of(pier, direction), designs["thickness_mm"]
        legs = 2 + designs["cross_ties"] if direction == LONGITUDINAL else 2
        span_mm = (bending.outline.width_mm + 2 * (t - JACKET_BAR_DEPTH_MM)) / (1 if bending.round else legs - 1)
        leg_mm, hoop_mpa = parts.hoop_mm2_per_mm(designs), parts.hoop_yield_mpa(pier.book, designs)
        steel_mm2, anchored = parts.bars_mm2(pier.book, outline_of(pier), designs), designs["anchored_pct"] / 100
        reach_mm, at_cutoffs_mm2 = pier.book[parts.REACH_DIAMETERS] * lookup(bars.size_mm, designs["bar"]), []
        for cutoff in pier.cutoffs:
            below = anchored + (1 - anchored) * np.minimum(cutoff.height_mm / reach_mm, 1.0)
            at_cutoffs_mm2.append(steel_mm2 * np.minimum(below, (pier.stem_height_mm - cutoff.height_mm) / reach_mm))
        return Jacket(
            confinement_mpa=np.minimum(4 * leg_mm / span_mm, LARGEST_CONFINING_RATIO) * hoop_mpa,
            shear_n_per_mm=legs * leg_mm * hoop_mpa,
            thickness_mm=t,
            anchored_mm2=anchored * steel_mm2,
            yield_mpa=lookup(bars.yield_mpa, designs["bar_grade"]),
            cutoff_mm2=at_cutoffs_mm2,
        )

    def _limits(self, pier: ColumnPier, designs: Designs) -> list[Check]:
        return parts.room_checks(designs["thickness_mm"], pier.max_jacket_thickness_mm) + parts.gap_checks(
            pier.book, designs
        )

    def _anchored(self, pier: ColumnPier, designs: Designs) -> Array:
        return parts.bar_count(pier.book, outline_of(pier), designs) * designs["anchored_pct"] / 100

    def least_quantities(self, pier: ColumnPier, designs: Designs) -> list[Quantity]:
        return parts.concrete_bill(_stretch(pier), designs, pier.concrete_mpa, self._anchored(pier, designs))

    def evaluate(self, pier: ColumnPier, designs: Designs) -> Evaluation:
        found = self._assess(pier, designs)
        found.values["drilling_m"] = sum(parts.drilling_m(_stretch(pier), designs, self._anchored(pier, designs)))
        found.checks += self._limits(pier, designs)
        found.notices += [Notice(_FOUNDATION), Notice(_PERIOD, pier.period_s is not None)]
        found.quantities = self.least_quantities(pier, designs)
        return found

    def search_seconds(self, pier: ColumnPier, axes: Axes) -> float:
        return 5e-3 + 1e-6 * math.prod(map(len, axes.values()))

    def search(self, pier: ColumnPier, axes: Axes, prices: PriceList, most_utilization: float) -> Design | None:
        """By rising cost. Across the bridge comes first, since cross ties change nothing there and sections repeat."""
        designs, shape = open_grid(axes), tuple(map(len, axes.values()))
        if math.prod(shape) > _LARGEST_SEARCH:
            return None

        def flat(array: Array) -> Array:
            return np.broadcast_to(array, shape).ravel()

        def in_direction(direction: str, fields: list[Array], index: Ints) -> Verdict:
            picked = [field[index] for field in fields]
            values = evaluation.direction_values(pier, direction, Jacket(*picked[:6], cutoff_mm2=picked[6:]))  # type: ignore[misc]
            return judge(evaluation.direction_checks(pier, direction, values))

        fit = [flat(array) for array in judge(self._limits(pier, designs))]
        stages = [lambda index: Verdict(*(array[index] for array in fit))]
        for direction in reversed(pier.checked_directions):
            *fields, at_cutoffs = self.jacket(pier, designs, direction)
            stages.append(functools.partial(in_direction, direction, [flat(field) for field in [*fields, *at_cutoffs]]))
        best = cheapest(flat(prices.cost_yen(self.least_quantities(pier, designs))), stages, most_utilization)
        return {
            name: axis[i].item() for (name, axis), i in zip(axes.items(), np.unravel_index(best, shape), strict=True)
        }

    def steps(self, pier: ColumnPier) -> Iterator[Step]:
        yield from super().steps(pier)
        holes = "{n=anchor_count} × 20 diameters, + {n=design.cross_ties} through the stem at each level"
        yield Step("drilling_m", Text("length of holes", "削孔長"), "", holes, rules.JACKET)

    def look(self, pier: ColumnPier, design: Design) -> tuple[float, Text]:
        return design["thickness_mm"], labels.concrete(design)

    def _steel_in_plan(self, pier: ColumnPier, design: Design) -> list[Mark]:
        ring, share = grown(outline_of(pier), design["thickness_mm"] - JACKET_BAR_DEPTH_MM), design["anchored_pct"]
        label = Text(f"new bars, {share:g} % anchored", f"補強鉄筋（定着率 {share:g} %）")
        marks = [outline_mark(ring, "bar", label, filled=False)]
        if count := design["cross_ties"]:
            x_mm = [ring.width_mm * ((n + 1) / (count + 1) - 0.5) for n in range(count) for _ in range(2)]
            y_mm = [-ring.depth_mm / 2, ring.depth_mm / 2] * count
            marks.append(Mark("segments", "anchor", x_mm, y_mm, Text("cross ties", "中間貫通鋼材")))
        return marks


class PlateOnColumn(_OnColumn):
    name = "steel_jacket"
    title = parts.PLATE_TITLE
    variables = variables.Plate
    prices = parts.PLATE_PRICES
    rows = _rows(
        "min(4 × {t=design.thickness_mm} / {B=@overall_width_mm}, 0.018) × fy({grade=design.grade})",
        "2 × {t=design.thickness_mm} × fy({grade=design.grade})",
    )

    def catalogue(self, pier: ColumnPier, given: Axes) -> dict[str, Sequence[Any]]:
        return dict(variables.PLATE_CATALOGUE)

    def jacket(self, pier: ColumnPier, designs: Designs, direction: str) -> Jacket:
        outline, t, yield_mpa = (
            outline_of(pier, direction),
            designs["thickness_mm"],
            parts.plate_yield_mpa(pier.book, designs),
        )
        sizes_mm = cutoffs.largest_bars_below_mm(pier.cutoffs, pier.base_bars)
        shares = [
            min(cutoff.height_mm, pier.stem_height_mm - cutoff.height_mm) / (pier.book[parts.REACH_DIAMETERS] * size_mm)
            for cutoff, size_mm in zip(pier.cutoffs, sizes_mm, strict=True)
        ]
        return Jacket(
            confinement_mpa=np.minimum(4 * t / outline.width_mm, LARGEST_CONFINING_RATIO) * yield_mpa,
            shear_n_per_mm=2 * t * yield_mpa,
            yield_mpa=yield_mpa,
            inset_mm=parts.plate_inset_mm(pier.book, designs),
            cutoff_mm2=[min(share, 1.0) * parts.plate_mm2(pier.book, outline, designs) for share in shares],
        )

    def evaluate(self, pier: ColumnPier, designs: Designs) -> Evaluation:
        found, sizes_mm = self._assess(pier, designs), (pier.width_mm, pier.along_mm)
        found.checks += parts.room_checks(
            pier.book[parts.GROUT_MM] + designs["thickness_mm"], pier.max_jacket_thickness_mm
        )
        found.notices += [
            Notice(_COLLAR, pier.shape != "circular"),
            Notice(_TOO_WIDE, max(sizes_mm) > 3 * min(sizes_mm)),
        ]
        found.quantities = parts.plate_bill(_stretch(pier), designs)
        return found

    def look(self, pier: ColumnPier, design: Design) -> tuple[float, Text]:
        return pier.book[parts.GROUT_MM] + design["thickness_mm"], labels.plate(pier.book, design)


class SheetOnColumn(_OnColumn):
    name = "cfrp_wrap"
    title = parts.SHEET_TITLE
    variables = variables.ColumnSheet
    prices = parts.SHEET_PRICES
    rows = _rows(
        "min(4 × ({n=design.layers} + {n_hinge=design.hinge_layers}) × {w=design.sheet_g_m2} / 1800"
        " / {B=@overall_width_mm}, 0.018) × 980",
        "2 × {n=design.layers} × {w=design.sheet_g_m2} / 1800 × 2040",
    )

    def catalogue(self, pier: ColumnPier, given: Axes) -> dict[str, Sequence[Any]]:
        return variables.SHEET_CATALOGUE | {
            "hinge_layers": range(9),
            "vertical_layers": range(5 if pier.cutoffs else 1),
        }

    def jacket(self, pier: ColumnPier, designs: Designs, direction: str) -> Jacket:
        hoops_mm = parts.plies_mm(designs, "layers")
        ratio = 4 * (hoops_mm + parts.plies_mm(designs, "hinge_layers")) / outline_of(pier, direction).width_mm
        confinement_mpa = np.minimum(ratio, LARGEST_CONFINING_RATIO) * pier.book[carbon.SHEET_CONFINING_MPA]
        return Jacket(confinement_mpa, 2 * hoops_mm * carbon.design_mpa(pier.book))

    def evaluate(self, pier: ColumnPier, designs: Designs) -> Evaluation:
        found, on = self._assess(pier, designs), _stretch(pier)
        if pier.cutoffs:
            _bridge_cutoffs(found, pier, parts.plies_mm(designs, "vertical_layers"))
        found.checks += parts.room_checks(pier.book[parts.SHEET_ROOM_MM], pier.max_jacket_thickness_mm)
        found.checks.append(Check("jacket_layers", _HOOPS, 1.0, designs["layers"]))
        hinge_mm = _hinge_wrap_mm(pier)
        found.quantities = parts.sheet_bill(on, designs, on.perimeter_mm(), designs["hinge_layers"] * hinge_mm)
        return found

    def steps(self, pier: ColumnPier) -> Iterator[Step]:
        yield from super().steps(pier)
        sheet_mm = "{n=design.vertical_layers} × {w=design.sheet_g_m2} / 1800"
        for direction in pier.checked_directions if pier.cutoffs else ():
            depth = "{D=@overall_depth_mm}"
            moment = f"2550 × {sheet_mm} × "
            moment += f"({{Ag=@gross_area_mm2}} / {depth}) × 7/8 × ({depth} − {{c=pier.bar_depth_mm}}) / 10⁶"
            row = (
                "sheet_moment_knm",
                "vertical sheet's moment",
                "シートの負担モーメント",
                "Mf",
                moment,
                bonded_sheet.SHEET_LEVER,
            )
            yield from steps_at(f"{direction}_", rules.DIRECTIONS[direction], [row])

    def look(self, pier: ColumnPier, design: Design) -> tuple[float, Text]:
        return 0.0, labels.sheet(design)


def _hinge_wrap_mm(pier: ColumnPier) -> float:
    hinge_mm = max(
        ductility.hinge_length(pier.book, pier.shear_span_mm, outline_of(pier, direction).depth_mm)
        for direction in pier.checked_directions
    )
    return float(min(4 * JACKET_HINGE_FACTOR * hinge_mm, pier.stem_height_mm))


def _bridge_cutoffs(found: Evaluation, pier: ColumnPier, sheet_mm: Array) -> None:
    """Where a cut-off fails by itself and has vertical sheet, the sheet's rule takes the place of its check."""
    values, checks = found.values, {check.name: check for check in found.checks}
    sizes_mm = cutoffs.largest_bars_below_mm(pier.cutoffs, pier.base_bars)
    for direction in pier.checked_directions:
        outline = outline_of(pier, direction)
        added_nmm = bonded_sheet.moment_nmm(
            pier.book, sheet_mm, area_mm2(outline) / outline.depth_mm, outline.depth_mm - pier.bar_depth_mm
        )
        values[f"{direction}_sheet_moment_knm"] = added_nmm / 1e6
        base_knm = np.maximum(*(values[f"{direction}_{name}_moment_knm"] for name in ("ultimate", "first_yield")))
        for n, (cutoff, size_mm) in enumerate(zip(pier.cutoffs, sizes_mm, strict=True), 1):
            at, z = f"{direction}_cutoff{n}_", cutoff.height_mm
            own = checks[f"{at}damage_mode"]
            bridged = (sheet_mm > 0) & np.logical_not(own.holds(own.ratio))
            checks[own.name] = own._replace(applies=np.logical_not(bridged))
            demand_knm = moment_demand(pier.book, base_knm, z, size_mm, pier.shear_span_mm)
            room_mm = max(min(z - pier.book[BOND_LOSS_DIAMETERS] * size_mm, pier.stem_height_mm - z), 0.0)
            for name, rule, demand, capacity in (
                ("sheet_moment", parts.SHEET_MOMENT, demand_knm, values[f"{at}yield_moment_knm"] + added_nmm / 1e6),
                ("sheet_anchorage", parts.SHEET_ANCHORAGE, bonded_sheet.anchorage_mm(pier.book, sheet_mm), room_mm),
            ):
                checks[at + name] = Check(at + name, rules.at_cutoff(rule, direction, n), demand, capacity, bridged)
    found.checks = list(checks.values())
    found.basis.append(bonded_sheet.SHEET_LEVER)
