"""The calculation of an SSP jacket, in the order of the manual's example. Its variants change the pier part's steps."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from pierfit.kernels.components.ground.springs import CASES, Case
from pierfit.kernels.components.piles import bending
from pierfit.kernels.components.piles.bending import RJ, RM
from pierfit.kernels.components.piles.calculation import scoped, section_steps
from pierfit.kernels.components.piles.curves import MOMENT, YIELD
from pierfit.kernels.components.piles.pile import MORTAR_WEIGHT_KN_M3, STEEL_WEIGHT_KN_M3
from pierfit.kernels.components.section_state import ES
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.checks import Check
from pierfit.kernels.core.method import Designs
from pierfit.kernels.core.steps import Aside, Column, Numbers, Step, StepRow, Tally, Working, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.steel import PLATE_STRESSES
from pierfit.kernels.methods.ssp import as_built, stub_steps, works_steps
from pierfit.kernels.methods.ssp.as_built import LESS_CORRODED
from pierfit.kernels.methods.ssp.evaluation import Jackets
from pierfit.kernels.methods.ssp.shaking_steps import H, W
from pierfit.kernels.methods.ssp.stub_steps import ABOVE_START, AXIAL, Stub
from pierfit.kernels.methods.ssp.works_steps import GAP, PLATE
from pierfit.kernels.piers.pile_bent import calculation, pushovers
from pierfit.kernels.piers.pile_bent.mesh import PILE, Records, unsolved
from pierfit.kernels.piers.pile_bent.site import Site
from pierfit.kernels.piers.pile_bent.terms import JACKET_WEIGHT, KHG, KHP, LOADS, NF, WEIGHT, Z0, D, Piles
from pierfit.kernels.standards.road import piles, pressing
from pierfit.kernels.standards.road.piles import CURVES, TIP

_JACKET, _SOUNDER = Text("jacketed pile", "補強部"), Text("with less corrosion", "腐食が少ない場合")
_STATES = {
    "less_corroded": _SOUNDER,
    "start_high": Text("with the top built high", "天端が高い場合"),
    "start_low": Text("with the top built low", "天端が低い場合"),
}
#: Of a design in another state, so many of the checks that are nearest to failing are listed.
_LISTED = 5
_TRIED = Text(
    "The first length at which the moment below the tip, and a concrete pile's shear there, pass in every soil case, "
    "as drawn and as built. Each row has the worst of those.",
    "全ての地盤条件で、施工誤差を含めて補強下端以深の曲げモーメント（コンクリート杭はせん断力も）を満足する最初の長さ。"
    "各行は最も不利な場合の値である。",
)
_AGAIN = Text(
    "Every check is made again as above, with {}. Those of the largest ratios are listed.",
    "{}として、以上の全照査を同じ手順で行う。照査比の大きいものを示す。",
)


def _designs(numbers: Numbers, length_m: float | None) -> Designs:
    return {name: np.array(one) for name, one in {**numbers.design, "length_m": length_m}.items() if one is not None}


def _nearest(checks: Sequence[tuple[Check, Text]], state: Text) -> Working:
    """Of checks, each with what its title ends in."""
    counted = [(one, end) for one, end in checks if one.applies and not (one.rule.limit and one.holds(one.ratio))]
    rows = sorted((one for one in counted if one[0].capacity > 0), key=lambda one: -float(one[0].ratio))[:_LISTED]
    units = [f" [{one.rule.unit.replace(' ', '·')}]" * (one.rule.unit != "1") for one, _ in rows]
    labels = [
        Text("{}{}{}", "{}{}{}").format(one.rule.title, end, unit) for (one, end), unit in zip(rows, units, strict=True)
    ]
    # fmt: off
    table = Tally(Text("the checks that are nearest to failing", "照査比の大きい照査"), labels, [
        Column("demand", Text("demand", "作用値（必要値）"), "S", cells=[float(one.demand) for one, _ in rows]),
        Column("capacity", Text("capacity", "制限値（計算値）"), "R", cells=[float(one.capacity) for one, _ in rows]),
        Column("ratio", Text("ratio", "照査比"), "S/R", "{S=row.demand} / {R=row.capacity}", read=[(0, "@largest")]),
    ])
    # fmt: on
    return Working("{S/R=@largest}", words=_AGAIN.format(state), tables=[table])


# fmt: off
class Calculation:
    """Of one kind of jacket on one bent."""

    is_wrapped = False

    def __init__(self, kind: type[Jackets], site: Site) -> None:
        self.kind, self.site, self.pier = kind, site, site.pier

    def pier_steps(self, stub: Stub, checked: bool) -> Iterator[Step]:
        """The pier part up to k_hp, with all that it is ``checked`` for or without."""
        yield from stub.strength(other=checked)
        yield from stub.checks() if checked else ()
        yield stub_steps.coefficient_step()

    def quantity_steps(self) -> Iterator[Step]:
        return works_steps.quantity_steps(self.pier)

    def _jackets(self, numbers: Numbers, site: Site) -> Jackets:
        return numbers.once(site, lambda: self.kind(site, _designs(numbers, numbers["jacket_length_m"])))

    def _bodies(self, numbers: Numbers) -> Records:
        return numbers.once("bodies", lambda: self._jackets(numbers, self.site).bodies(numbers["jacket_length_m"])[0])

    def other_stub(self, stub: Stub) -> Stub:
        """That of another state, which has its corrosion as a figure."""
        return stub._replace(corrosion=known("tc", stub.site.pier.pile_corrosion_mm))

    def other_pile(self, stub: Stub) -> list[Step]:
        return [*section_steps(stub.site.pile, stub.corrosion), calculation.weight_step(stub.site)]

    def _jacket_rows(self) -> Iterator[StepRow]:
        pile, book, r = self.site.pile, self.pier.book, f"({D} / 2)"
        mortar, plate, e_m = f"({RM}² − {r}²)", f"({RJ}² − {RM}²)", known("Em", pile.mortar_modulus_mpa)
        weights = f"{known('γm', MORTAR_WEIGHT_KN_M3)} × {mortar} + {known('γs', STEEL_WEIGHT_KN_M3)} × {plate}"
        inertias = f"{e_m} × ({RM}⁴ − {r}⁴) + {ES} × ({RJ}⁴ − {RM}⁴)"

        def of_grade(symbol: str, field: int) -> Aside:
            def formula(numbers: Numbers) -> Working:
                words = Text("Grade {}.", "材質 {}。").format(grade := numbers.design["plate_grade"])
                return Working(known(symbol, book[PLATE_STRESSES][grade][field]), words=words)

            return Aside(formula)

        yield "diameter_mm", "outer diameter", "外径", "Dj", f"{D} + 2 × {GAP} + 2 × {PLATE}", pressing.DETAILS
        yield ("mortar_radius_mm", "outer radius of the mortar", "充填モルタルの外半径", "rm",
            Aside(f"{D} / 2 + {GAP}"), CURVES)
        yield ("plate_radius_mm", "outer radius of the corroded plate", "腐食代を除いた補強鋼板の外半径", "rj",
            Aside(f"{RM} + {PLATE} − {{tcj=pier.plate_corrosion_mm}}"), CURVES)
        yield "weight_kn_per_m", "weight", "単位長さ重量", "wj", f"{WEIGHT} + π × ({weights}) / 10⁶", LOADS
        yield ("stretch_kn", "axial stiffness", "軸方向剛性", "EAj",
            Aside(f"{{EA=pile_stretch_kn}} + π × ({e_m} × {mortar} + {ES} × {plate}) / 1000"), CURVES)
        yield ("bending_knm2", "bending stiffness", "曲げ剛性", "EIj",
            Aside(f"{{EI=pile_bending_knm2}} + π / 4 × ({inertias}) / 10⁹"), CURVES)
        yield ("yield_mpa", "yield strength of the plate", "補強鋼板の降伏点", "σsy", of_grade("σsy", 0),
            PLATE_STRESSES.source)
        yield ("allowable_mpa", "allowable stress of the plate", "補強鋼板の許容応力度", "σsa", of_grade("σsa", 1),
            PLATE_STRESSES.source)
        yield ("mortar_mpa", "strength of the mortar that counts", "充填モルタルの計算上の強度", "σm",
            Aside(bending.mortar_strength(pile)), piles.MORTAR_MPA.source)

    def _foundation_steps(self) -> Iterator[Step]:
        """Its loads and its sections."""
        pile, own = self.site.pile, f"{KHG} × {JACKET_WEIGHT} × {Z0}"

        def jacketed(numbers: Numbers) -> bending.Loaded:
            sizes = numbers.design["plate_thickness_mm"], numbers.design["clearance_mm"], numbers["jacket_yield_mpa"]
            return bending.jacketed(pile, NF, *sizes)

        yield from steps_at("jacket_", _JACKET, self._jacket_rows())
        yield calculation.axial_step(f"{AXIAL} + {JACKET_WEIGHT} × {Z0}")
        yield from steps_at("foundation_", Text("foundation part", "基礎部"), [
            ("shear_kn", "shear at the ground", "地盤面のせん断力", "H", f"{KHP} × {ABOVE_START} + {own}", LOADS),
            ("moment_knm", "moment at the ground", "地盤面の曲げモーメント", "M",
             f"{KHP} × {W} × {H} + ({{H=@shear_kn}} − {own} / 2) × {Z0}", LOADS),
        ])
        cracking = [] if self.pier.is_steel else bending.cracking_rows(pile, NF)
        yield from steps_at("jacket_", _JACKET, [*cracking, *bending.point_rows(pile, jacketed)])
        yield from steps_at("below_", Text("bare pile below the jacket", "補強下端以深の既設部"),
            bending.point_rows(pile, lambda _: bending.bare(pile, NF)))

    def _below_tip(self, numbers: Numbers, length_m: float) -> tuple[float, float, float]:
        """In the state and soil case of the worst moment below the tip: that moment and My; and the largest shear."""
        found = []
        for site, shift_m in (state for state in as_built.states_of(self.site) if state.shift_m >= 0):
            jackets, pushes = self.kind(site, _designs(numbers, length_m), shift_m), unsolved(pushovers.PUSH, 1, CASES)
            pushovers.push_along(site.bent, site.ground, bodies := jackets.bodies(jackets.shortest_m)[0], pushes)
            yield_knm = bodies["points"][0, PILE, YIELD, MOMENT]
            own = (pushes[0, case] for case, _ in site.cases(Case.LEVEL2))
            found += [(one["bare_moment_knm"], yield_knm, one["bare_shear_kn"]) for one in own]
        moments_knm, yields_knm, shears_kn = np.array(found).T
        worst = np.argmax(moments_knm / yields_knm)
        return moments_knm[worst], yields_knm[worst], shears_kn.max()

    def _length(self, numbers: Numbers) -> Working:
        if numbers.design.get("length_m") is not None:
            return Working("{lj=design.length_m}", words=Text("from the design", "補強諸元による"))
        step_m, length_m = self.site.bent.length_step_m, numbers["jacket_length_m"]
        drawn = self.kind(self.site, _designs(numbers, None))
        step, margin = f"{step_m:g}", known("Δ", round(float(drawn.reach_m[0] - drawn.start_m), 9))
        if length_m >= drawn.longest_m - 1e-9:
            words = Text("The longest that fits the pile.", "杭に収まる最大の長さ。")
            return Working(f"{step} × floor(({Z0} + {{L=pier.embedded_length_m}} − {margin}) / {step} + 10⁻⁹)",
                words=words)
        if length_m <= drawn.shortest_m + 1e-9:
            words = Text("The shortest that reaches the ground is deep enough.",
                "根入れを確保できる最小の長さで足りる。")
            return Working(f"{step} × ceil(({Z0} + {margin}) / {step} − 10⁻⁹)", words=words)
        lengths_m = [length_m - step_m, length_m]
        moments, yields, shears = zip(*(self._below_tip(numbers, one) for one in lengths_m), strict=True)
        columns = [
            Column("length_m", Text("length", "補強長"), "l", cells=lengths_m, read=[(0, "@shorter_m")]),
            Column("moment_knm", Text("moment below the tip", "補強下端以深の最大曲げモーメント"), "Mt", cells=moments),
            Column("yield_knm", Text("yield moment", "降伏曲げモーメント"), "My", cells=yields),
            Column("ratio", Text("ratio of the moment", "曲げの照査比"), "Mt'/My",
                f"{self.site.bent.tip_factor:g} × {{Mt=row.moment_knm}} / {{My=row.yield_knm}}"),
            *[Column("shear_kn", Text("shear below the tip", "補強下端以深の最大せん断力"), "St", cells=shears),
              Column("shear_ratio", Text("ratio of the shear", "せん断の照査比"), "St/Ps",
                "{St=row.shear_kn} / {Ps=pile_shear_capacity_kn}")] * (not self.pier.is_steel),
        ]
        table = Tally(Text("the last two lengths tried", "最後の2回の試算"), ["1", "2"], columns)
        if not math.isfinite(sum(moments + yields)):  # the shorter has no solution
            return Working(f"{known('l', lengths_m[0])} + {step}", words=_TRIED)
        return Working(f"{{l=@shorter_m}} + {step}", words=_TRIED, tables=[table])

    def _as_built_steps(self) -> Iterator[Step]:
        sites, off_mm = as_built.sites_of(self.site), self.pier.book[pressing.TOP_TOLERANCE_MM]
        ends = dict(zip(sites, (Text("", ""), Text(", with less corrosion", "（腐食が少ない場合）")), strict=False))

        def again(name: str, own: Sequence[Site], shift_m: float, state: Text) -> Iterator[Step]:
            def formula(numbers: Numbers) -> Working:
                built = _designs(numbers, numbers["jacket_length_m"])
                each = ((self.kind(one, built, shift_m).evaluate().checks, ends[one]) for one in own)
                return _nearest([(check, end) for checks, end in each for check in checks], state)

            title, source = _STATES[name], pressing.AS_BUILT if shift_m else LESS_CORRODED
            return steps_at(f"{name}_", title,
                [("utilization", "largest ratio", "照査比の最大値", "", formula, source)])

        for site in sites[1:]:
            stub = self.other_stub(Stub(site, lambda numbers: self._jackets(numbers, sites[-1]).stub))
            *before, last = scoped([*self.other_pile(stub), *self.pier_steps(stub, False)], "less_corroded_", _SOUNDER)
            yield from (*before, last._replace(name="less_corroded_coefficient"))
            loss = Text("a loss of {:g} mm", "杭の腐食量を {:g} mm ").format(site.pier.pile_corrosion_mm)
            yield from again("less_corroded", [site], 0.0, loss)
        for name, sign, en, ja in (("start_high", 1, "higher", "高い"), ("start_low", -1, "lower", "低い")):
            state = Text(f"top and tip {off_mm:g} mm {en}", f"天端と下端が {off_mm:g} mm {ja}もの")
            yield from again(name, sites, sign * off_mm / 1e3, state)

    def steps(self) -> Iterator[Step]:
        stub = Stub(self.site, lambda numbers: self._jackets(numbers, self.site).stub)
        yield from (*calculation.load_steps(self.site), *calculation.shear_steps(self.site))
        yield from scoped([*self.pier_steps(stub, True), *self._foundation_steps()])
        yield from steps_at("jacket_", _JACKET, [("length_m", "length", "補強長", "lj", self._length, TIP),
            ("depth_m", "depth of its tip", "根入れ長", "dj", f"{{lj=jacket_length_m}} − {Z0}", TIP)])
        is_stronger = self.is_wrapped and not self.pier.is_steel
        yield from calculation.analysis_steps(Piles(self.site, self._bodies, is_stronger))
        yield from (*works_steps.steps(self.site), *self._as_built_steps(), *self.quantity_steps())
# fmt: on
