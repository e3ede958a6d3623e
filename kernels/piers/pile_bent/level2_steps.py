"""The steps of a bent's pushovers: along the bridge, across it, and in flowing ground."""

import functools
import math
from collections.abc import Iterator

from pierfit.kernels.components.ground import liquefying
from pierfit.kernels.components.ground.calculation import fraction
from pierfit.kernels.components.ground.springs import Case
from pierfit.kernels.core.documents import SSP
from pierfit.kernels.core.rules import Source
from pierfit.kernels.core.steps import Aside, Numbers, Step, StepRow, Working, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.piles.frame import Event
from pierfit.kernels.piers.pile_bent import cap_steps, rules
from pierfit.kernels.piers.pile_bent.balances import BARE, WHOLE, Found, Shown, deciding_pile, frames_of, rows_of
from pierfit.kernels.piers.pile_bent.mesh import JACKET, PILE, Frame
from pierfit.kernels.piers.pile_bent.states import State, pushed
from pierfit.kernels.piers.pile_bent.terms import CAP_HEIGHT, INERTIA, KHP, Z0, ZS, Piles
from pierfit.kernels.standards.road import ductility, piles
from pierfit.kernels.standards.road.liquefaction import SPREADING

_KY, _DY, _MU, _UY = "{ky=@yield_coefficient}", "{δy=@yield_displacement_m}", "{μ=@ductility}", "{uy=@yield_level_m}"
_K, _ELASTIC = "{k=@state_coefficient}", "{cD k=foundation_elastic_coefficient}"
_NO_YIELD = Text("The push ended before the yield.", "降伏の前に解析が終了した。")


class _Push:
    """The formulas of one pushover, as `pushovers` makes it."""

    def __init__(self, bent: Piles, case: Case, way: str, frame: Frame, numbers: Numbers) -> None:
        self.bent, self.case, self.way, self.frame, self.numbers, self.found = bent, case, way, frame, numbers, Found()
        self.is_part = bool(bent.jacket) and way != "trans"
        #: The level of the rotation check.
        self.level, self.level_m = (level := Z0 if self.is_part else ZS), numbers.work(level)
        arm = INERTIA["trans" if way == "trans" else "long"]
        self.most = f"{bent.site.bent.most_drift:g} × ({ZS} + {CAP_HEIGHT} + {arm})"

    def _shown(self, state: State, at: str, pile: int | None = None) -> Shown:
        return Shown(self.bent, state, f"@{at}_", self.case, deciding_pile(state) if pile is None else pile, self.way)

    def note_yield(self, state: State, k: str = _KY, level: bool = True) -> None:
        shown = self._shown(state, "yielding")
        self.found["yield_displacement_m"] = shown.sway_m()
        if level:
            self.found["yield_level_m"] = shown.level_m(self.level_m)
        self.found["yield_coefficient"] = shown.working(k, event=shown.event(self.most))

    def _note_forces(self, shown: Shown) -> None:
        self.found["max_moment_knm"] = shown.moment(WHOLE)
        if self.is_part:
            self.found["tip_moment_knm"] = shown.moment((PILE,))
            self.found["tip_demand_knm"] = f"{self.bent.site.bent.tip_factor:g} × {{Mt=@tip_moment_knm}}"
        if not self.bent.site.pier.is_steel:
            self.found["shear_kn"] = shown.shear((PILE,) if self.is_part else BARE)
        if self.bent.wrapped and not self.is_part:
            self.found["below_shear_kn"] = shown.shear((PILE,))

    def run(self) -> State | None:
        """Returns the design state."""
        frame, limit = self.frame, self.numbers["foundation_coefficient"] if self.is_part else math.inf
        if not (state := pushed(frame, limit, frame.most_m, Event.YIELD)):
            return None
        if state.stop.event != Event.LOAD:
            self.note_yield(state, level="@rotation_rad" in self.numbers)
            return self._respond(state)
        self._note_forces(shown := self._shown(state, "state", 0))
        self.found["state_coefficient"] = shown.working(KHP, KHP)
        if at_yield := pushed(frame, math.inf, frame.most_m, Event.YIELD):
            self.note_yield(at_yield, level=False)
        return state

    def _respond(self, at_yield: State) -> State | None:
        frame, found, (k_y, yield_m, event) = self.frame, self.found, at_yield.stop
        ratio, mu = f"{_ELASTIC} / {_KY}", ductility.response_ductility(self.bent.site.bent.foundation_demand / k_y)
        found["ductility"] = (
            Working(f"(1 + ({ratio})²) / 2", f"{_ELASTIC} > {_KY}") if mu > 1 else Working(ratio, f"{_ELASTIC} ≤ {_KY}")
        )
        found["response_displacement_m"] = f"{_MU} × {_DY}"
        end, end_m = _DY, yield_m
        if event == Event.YIELD:
            end = f"min({frame.most_ductility:g} × {_DY}, {self.most})"
            end_m = min(frame.most_ductility * yield_m, frame.most_m)
        if not (state := pushed(frame, math.inf, min(float(mu) * yield_m, end_m), Event.ULTIMATE)):
            return None
        ends_here, is_ruled = state.stop.event == Event.ULTIMATE, "@rotation_rad" in self.numbers
        self._note_forces(shown := self._shown(state, "state", 0))
        goal = "{δr=@response_displacement_m}" if mu * yield_m <= end_m else end
        if is_ruled:
            found["pivot_depth_m"] = shown.pile.pivot_m()
            found["rotation_rad"] = f"atan({_MU} × abs({_UY}) / ({self.level} + {{x0=@pivot_depth_m}}))"
        reached = shown.event(goal)
        if ends_here and shown.cap:  # the pile at its ultimate need not be the one that is shown
            reached = f"{shown.cap.cell('ratio', deciding_pile(state))} = 1", reached[1]
        sway = shown.sway_m()
        found["state_coefficient"] = shown.working(_K, event=reached)
        if "@allowable_ductility" in self.numbers:
            self._allow(end, end_m, yield_m, sway if ends_here else "", event == Event.YIELD)
        return state

    def _allow(self, end: str, end_m: float, yield_m: float, ultimate: str, yielded: bool) -> None:
        """``ultimate`` is the sway of the response state, if that was at a section's ultimate."""
        crushes = self.numbers["@allowable_ductility"] * yield_m < end_m * (1 - 1e-7)
        if crushes and not ultimate and (state := pushed(self.frame, math.inf, end_m, Event.ULTIMATE)):
            ultimate = (shown := self._shown(state, "ending")).sway_m()
            self.found["ultimate_coefficient"] = shown.working("{ku=@ultimate_coefficient}", event=shown.event(end))
        if crushes:
            self.found["ultimate_displacement_m"] = ultimate
            end = f"min({{δu=@ultimate_displacement_m}}, {end})"
        words = Text("No section reaches its ultimate sooner.", "これより前に終局に達する断面はない。")
        allowed = Working(f"{end} / {_DY}", words=None if crushes else words if yielded else _NO_YIELD)
        self.found["allowable_ductility"] = allowed

    def flow(self) -> None:
        frame, found, factor = self.frame, self.found, "{λ=@state_factor}"
        if not (at_yield := pushed(frame, math.inf, frame.most_m, Event.YIELD)):
            return
        self.note_yield(at_yield, "{λy=@yield_coefficient}")
        if not (state := pushed(frame, 1.0, frame.most_ductility * at_yield.stop.sway_m, Event.ULTIMATE)):
            return
        shown, allowed = self._shown(state, "state"), f"{self.bent.site.bent.flow_ductility:g} × {_UY}"
        moved, is_whole = shown.level_m(self.level_m), state.stop.event == Event.LOAD
        found["displacement_m"] = moved if is_whole else f"{moved} / {factor}"
        found["allowable_displacement_m"] = allowed if is_whole else f"min({allowed}, {moved})"
        if not self.bent.site.pier.is_steel:
            [pile], shear = state.piles, f"{shown.shear(BARE)} / {factor}"
            ends_bare = (pile.parts[pile.loads_kn > 0] != JACKET).any()
            found["shear_kn"] = f"max({shear}, {{PF=@force_kn}})" if ends_bare else shear
        event = None if is_whole else shown.event(f"{frame.most_ductility:g} × {_DY}")
        found["state_factor"] = shown.working(factor, event=event) if event else shown.working("1", "1")


def _pushed(bent: Piles, case: Case, way: str, numbers: Numbers) -> Found:
    frames, prefix = frames_of(bent, numbers), rules.LIQUEFIED * (case == Case.LEVEL2)
    if way == "trans":
        axial_kn = numbers["foundation_axial_kn"]
        if not (push_kn := numbers[f"{prefix}push_limit_kn"] - axial_kn) > 0:
            return {}
        frame = frames.across(case, push_kn, numbers[f"{prefix}pull_limit_kn"] + axial_kn)
    else:
        frame = frames.along(case)
    push = _Push(bent, case, way, frame, numbers)
    if way == "flow":
        push.flow()
    elif (state := push.run()) and way == "trans":
        push.found |= cap_steps.shaken(bent.site, frame, state)
    return push.found


# fmt: off
def _rows(way: str, is_part: bool) -> list[tuple[str, str, str, str, Source]]:
    clause, rule = SSP.cite("II 7.4.1" if way == "trans" else "II 7.3.2"), rules.RESPONSES[way]
    level = Text("start", "補強開始位置") if is_part else Text("pile's head", "杭頭")
    return [
        ("yield_coefficient", "coefficient at yield", "降伏震度", "ky", clause),
        ("yield_displacement_m", "displacement of the deck at yield", "慣性力作用位置の降伏変位", "δy", clause),
        ("yield_level_m", f"displacement of the {level.en} at yield", f"降伏時の{level.ja}の変位", "uy", clause),
        ("ductility", "response ductility", "応答塑性率", "μ", piles.DUCTILITY),
        ("response_displacement_m", "response displacement", "応答変位", "δr", piles.DUCTILITY),
        ("state_coefficient", "coefficient in the design state", "照査時の水平震度", "k", clause),
        ("max_moment_knm", "largest moment", "最大曲げモーメント", "Mmax", clause),
        ("tip_moment_knm", "largest moment below the jacket", "補強下端以深の最大曲げモーメント", "Mt", piles.TIP),
        ("tip_demand_knm", "that moment with its margin", "割り増した補強下端以深の曲げモーメント", "Mt'", piles.TIP),
        ("shear_kn", "largest shear in the bare pile", "既設部の最大せん断力", "S", clause),
        ("below_shear_kn", "largest shear below the jacket", "補強下端以深の最大せん断力", "St", clause),
        ("pivot_depth_m", "depth of no displacement", "第一不動点の深さ", "x0", rule),
        ("rotation_rad", "rotation", "応答回転角", "θ", rule),
        ("ultimate_coefficient", "coefficient at the first ultimate", "最初の断面が終局に達する震度", "ku", rule),
        ("ultimate_displacement_m", "displacement at the first ultimate", "最初の断面が終局に達する変位", "δu", rule),
        ("allowable_ductility", "allowable ductility", "許容塑性率", "μa", rule),
    ]


def _flow_rows(bent: Piles) -> Iterator[StepRow]:
    sizes, level = bent.site.bent, Text("start", "補強開始位置") if bent.jacket else Text("pile's head", "杭頭")

    def widths(numbers: Numbers) -> list[liquefying.Width]:
        row_m = (sizes.piles - 1) * sizes.spacing_m
        return [liquefying.Width(one.bottom_m, (row_m + one.diameter_m) / sizes.piles)
                for one in bent.stretches(numbers)]

    yield from liquefying.flow_rows(bent.site.soil, widths)
    yield from rows_of(functools.partial(_pushed, bent, Case.FLOW, "flow"), [
        ("yield_coefficient", "factor on the flow at yield", "降伏時の流動力の倍率", "λy", SPREADING),
        ("yield_displacement_m", "displacement of the deck at yield", "慣性力作用位置の降伏変位", "δy", SPREADING),
        ("yield_level_m", f"displacement of the {level.en} at yield", f"降伏時の{level.ja}の変位", "uy", SPREADING),
        ("state_factor", "share of the flow that is carried", "載荷できた流動力の割合", "λ", SPREADING),
        ("displacement_m", "displacement", "水平変位", "u", SPREADING),
        ("allowable_displacement_m", "allowable displacement", "許容変位", "ua", SPREADING),
        ("shear_kn", "largest shear in the bare pile", "既設部の最大せん断力", "S", rules.SHEAR),
    ])


def steps(bent: Piles) -> Iterator[Step]:
    site = bent.site
    larger = "max({kⅠ=type1_seismic_coefficient}, {kⅡ=type2_seismic_coefficient})"
    yield Step("foundation_elastic_coefficient", Text("elastic coefficient of a foundation that yields",
        "基礎の応答塑性率の算定に用いる設計水平震度"), "cD k",
        Aside(f"{fraction(site.pier.book[piles.DAMPING_FACTOR])} × {larger}"), piles.DUCTILITY)
    for case, prefix in site.cases(Case.LEVEL2):
        en, ja = rules.SOIL_CASES[prefix]
        for way, words in rules.DIRECTIONS.items():
            find, rows = functools.partial(_pushed, bent, case, way), _rows(way, bool(bent.jacket) and way == "long")
            place = Text(f"level 2 {words.en}{en}", f"レベル2 {words.ja}{ja}")
            yield from steps_at(f"{prefix}{way}_", place, rows_of(find, rows))
        in_cap = rows_of(find, [("cap_moment_knm", "largest moment", "最大曲げモーメント", "M", rules.CAP),
            ("cap_shear_kn", "largest shear", "最大せん断力", "S", rules.CAP)])
        yield from steps_at(prefix, Text(f"cap{en}", f"つなぎ梁{ja}"), in_cap)
    if site.ground.runs[Case.FLOW]:
        yield from steps_at("spreading_", Text("flowing ground", "流動化"), _flow_rows(bent))
# fmt: on
