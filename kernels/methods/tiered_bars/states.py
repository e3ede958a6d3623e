"""The steps of the states of a tiered column's section: along the plain curve, and at the events of its pushover."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from pierfit.kernels.components import section_state
from pierfit.kernels.components.section_state import ES, STRAIN, Names, Pivot, Strained, layers_of
from pierfit.kernels.core.steps import Aside, Column, Numbers, StepRow, Tally, Working
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.sections.states import Loaded, State
from pierfit.kernels.methods.tiered_bars import pushover
from pierfit.kernels.methods.tiered_bars.evaluation import model_of, plain_of, tier_of
from pierfit.kernels.methods.tiered_bars.rules import GAPS, LAST_CURVATURE, PUSHOVER
from pierfit.kernels.piers.column.calculation import section
from pierfit.kernels.piers.column.keys import ColumnPier

LP, H, DX, LF = (
    "{Lp=longitudinal_hinge_length_mm}", "{h=pier.shear_span_mm}", "{dx=design.tension_gap_mm}",
    "{Lf=design.free_length_mm}",
)  # fmt: skip
DEPTH, FAR, TIER_FY = "{D=longitudinal_overall_depth_mm}", "{dt=tier_depth_mm}", "{σty=tier_yield_mpa}"
_AT_CURVATURE = Text("At that curvature, with the cover fallen off", "その曲率での状態（かぶりコンクリートは無視）")
_ENDS = Text("The pushover ends before that. {}", "その前に解析が終了する。{}")
_CRUSHED = Text("The concrete reaches its limit of strain", "コンクリートが限界圧縮ひずみに達する状態")
_BENT = Text("The curvature reaches its last value", "曲率が解析の終了値に達する状態")
_SOUGHT = Text(
    "The curvature and the neutral axis are found at which the forces balance and the displacement is that of the "
    "plain pier's limit state.",
    "軸方向力がつり合い、変位が通常の橋脚の限界状態の変位に等しくなる曲率と中立軸位置を、繰返し計算で求める。",
)


class _Curved(Pivot):
    """A state that its curvature defines, which stands in place of the ``strain``."""

    def strain_at(self, depth: str, axis: str) -> str:
        return f"{self.strain} × ({axis} − {depth}) / 1000"


def _strained(loaded: Loaded, state: State, pivot: Pivot) -> Strained:
    at = "longitudinal_"
    law = "{Ec=column_modulus_mpa}", f"{{εcc={at}peak_concrete_strain}}", f"{{Edes={at}concrete_descent_mpa}}"
    shape = section.shape_of(loaded.concrete.outline, DEPTH, f"{{B={at}overall_width_mm}}")
    stretch = f"−min(max({ES} × (−{STRAIN} × {LP} − {DX}) / {LF}, 0), {TIER_FY})"
    parts: list[section_state.Concrete | section_state.Layers] = [
        section_state.Concrete(
            loaded.concrete, section_state.confined_stress(*law, f"{{n={at}concrete_power}}"), shape
        ),
        layers_of(loaded.steel, 0, Text("bars", "軸方向鉄筋"), section_state.steel_stress("{σsy=column_yield_mpa}")),
    ]
    if loaded.steel.starts[pushover.TIER + 1] > loaded.steel.starts[pushover.TIER]:
        parts.append(layers_of(loaded.steel, pushover.TIER, Text("tier bars", "階層化鉄筋"), stretch, "t"))
    return Strained(parts, state, pivot, DEPTH, f"{{N={at}axial_kn}}")


def on_plain_curve(pier: ColumnPier, names: Names, curvature: str) -> list[StepRow]:
    """The neutral axis at a curvature."""

    def solve(numbers: Numbers) -> Strained:
        loaded = numbers.once("plain", lambda: model_of(pier, plain_of(pier).flexure, 0)[0])
        centre, moment = pushover.along_curve(loaded, np.array([per_mm := numbers.work(curvature) / 1e3]))[:, 0]
        return _strained(loaded, State(centre, per_mm, moment), _Curved("", curvature, False, _AT_CURVATURE))

    return section_state.state_rows(names, solve, GAPS)


class _Pushed(NamedTuple):
    loaded: Loaded
    hinge: pushover.Hinge
    states: dict[str, State]


def _pushed(pier: ColumnPier, numbers: Numbers) -> _Pushed:
    def solve() -> _Pushed:
        tier = tuple(map(float, tier_of(pier, {name: np.array(value) for name, value in numbers.design.items()})))
        loaded, hinge = model_of(pier, plain_of(pier).flexure, int(tier[2]))
        return _Pushed(loaded, hinge, pushover.states_of(loaded, hinge, tier))

    return numbers.once("pushed", solve)


def displacement(curvature: str, moment: str) -> str:
    elastic = f"{{δe=elastic_disp_mm}} × {moment} / {{Mu=longitudinal_ultimate_moment_knm}}"
    return f"{{Ap=plastic_arm_mm2}} × {curvature} / 1000 + {elastic}"


def event_rows(pier: ColumnPier, event: str, names: Names, reached: Pivot | str) -> Iterator[StepRow]:
    """``reached`` defines one of `pushover.states_of`: a strain of the far bars, or a displacement."""
    own = f"{{φ{names.subscript}={names.curvature}}}"
    last = f"({pier.book[LAST_CURVATURE]:g} × {{φls3=longitudinal_ls3_curvature_per_m}})"

    def pivot_of(numbers: Numbers) -> Pivot:
        _, hinge, states = _pushed(pier, numbers)
        if states[event] != states["last"]:
            return reached if isinstance(reached, Pivot) else _Curved("", own, False, _SOUGHT)
        if states[event].curvature_per_mm >= hinge.last_curvature_per_mm * (1 - 1e-12):
            return _Curved("", last, False, _ENDS.format(_BENT))
        return Pivot(
            "{c=pier.bar_depth_mm}", "{εccl=longitudinal_limit_concrete_strain}", False, _ENDS.format(_CRUSHED)
        )

    def solve(numbers: Numbers) -> Strained:
        loaded, _, states = _pushed(pier, numbers)
        return _strained(loaded, states[event], pivot_of(numbers))

    axis_row, curvature_row, moment_row = section_state.state_rows(names, solve, PUSHOVER)

    def given(row: StepRow, numbers: Numbers) -> str | Working | None:
        assert isinstance(row[4], Aside)
        assert callable(row[4].formula)
        return row[4].formula(numbers)

    def curvature(numbers: Numbers) -> str | Working | None:
        if not isinstance(pivot := pivot_of(numbers), _Curved):
            return given(curvature_row, numbers)
        if pivot.strain == last or not isinstance(axis := given(axis_row, numbers), Working):
            return last if pivot.strain == last else None
        title = Text("neutral axis", "中立軸位置")
        found = Column("axis_mm", title, f"x{names.subscript}", cells=[axis.value or 0.0], read=[(0, axis_row[0])])
        return Working(
            balance=f"{axis.balance}; {displacement(own, f'({given(moment_row, numbers)})')} = {reached}",
            words=_SOUGHT,
            tables=[Tally(title, [names.title], [found]), *axis.tables],
            value=1e3 * _pushed(pier, numbers).states[event].curvature_per_mm,
        )

    yield *axis_row[:4], Aside(lambda n: None if pivot_of(n).strain == own else given(axis_row, n)), PUSHOVER
    yield *curvature_row[:4], Aside(curvature), PUSHOVER
    yield moment_row
