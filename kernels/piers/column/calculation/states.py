"""The states of a column's section, as the kernel found them: first yield, the limit states, and a cut-off's yield."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from pierfit.kernels.components import section_state as shown
from pierfit.kernels.components.section_state import ES, Names, Pivot, Strained
from pierfit.kernels.components.stem import bar_steps
from pierfit.kernels.components.stem.layout import LAYOUT
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.rules import Source
from pierfit.kernels.core.steps import Aside, Numbers, StepRow, Working
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.sections.fibres import Section, confined, resultants
from pierfit.kernels.mechanics.sections.outlines import Outline, grown
from pierfit.kernels.mechanics.sections.rings import RING, set_ring, with_room_for_ring
from pierfit.kernels.mechanics.sections.solids import Solid, hollowed, solid_of, solid_resultants, without_cover
from pierfit.kernels.mechanics.sections.states import State
from pierfit.kernels.piers.column.calculation import section
from pierfit.kernels.piers.column.calculation.cases import DEPTH, FY, WIDTH, Case, N, Steel
from pierfit.kernels.piers.column.capacity import BARE, Flexure, Jacket, flexure_of
from pierfit.kernels.piers.column.ductilities import unjacketed
from pierfit.kernels.standards.road import confinement

_BARS = Text("bars", "既設の軸方向鉄筋")
_YIELDS = Text("The outermost of the {} yield", "{}の最外縁が降伏ひずみに達する状態")
_STRETCHED = Text("The outermost of the {} reach their limit of strain", "{}の最外縁が引張ひずみの限界値に達する状態")
_CRUSHED = Text(
    "The concrete at the compression bars reaches its limit of strain",
    "圧縮鉄筋位置のコンクリートが圧縮ひずみの限界値に達する状態",
)
_HOLLOW = Text(
    "The hollow's face, which nothing confines, reaches its limit", "拘束されない中空部の内面が限界に達する状態"
)
_SPALLED = Text("{}, and the cover has fallen off", "{}（かぶりコンクリートは無視）")


def jacket_of(case: Case, numbers: Numbers) -> Jacket:
    if (added := case.added) is None:
        return Jacket() if case.fitted else BARE
    designs = {name: np.array(value) for name, value in numbers.design.items()}
    return numbers.once(("jacket", case.direction), lambda: added.jacket(case.whole, designs, case.direction))


@np.errstate(invalid="ignore", divide="ignore")
def _flexure(case: Case, numbers: Numbers) -> Flexure:
    if not case.added:
        return unjacketed(case.sound or case.whole, case.direction, case.fitted)
    return numbers.once(("flexure", case.at), lambda: flexure_of(case.pier, case.bending, jacket_of(case, numbers)))


def _outline(case: Case, jacket: Jacket) -> Outline:
    return Outline(*map(float, grown(case.bending.outline, jacket.thickness_mm)))


def added_steel(case: Case, level: int) -> Steel | None:
    if not case.added:
        return None
    return case.added.at_base if not level else case.added.at_cutoff(level) if case.added.at_cutoff else None


def steel_of(case: Case, level: int, numbers: Numbers) -> Section:
    """The bars at the base (level 0) or above a cut-off, with the jacket's steel there."""
    jacket, steel = jacket_of(case, numbers), with_room_for_ring(*case.bending.fibres[level], case.pier.yield_mpa)
    if added_steel(case, level):
        area_mm2 = jacket.cutoff_mm2[level - 1] if level else jacket.anchored_mm2
        yield_mpa, inset_mm = jacket.yield_mpa, jacket.inset_mm
        if level and jacket.plate_yield_mpa is not None:
            yield_mpa, inset_mm = jacket.plate_yield_mpa, jacket.plate_inset_mm
        set_ring(steel, grown(_outline(case, jacket), -float(inset_mm)), float(area_mm2), float(yield_mpa))
    return steel


class _Bars(NamedTuple):
    title: Text
    depth: str
    yield_strain: str


def _bars(case: Case, level: int, numbers: Numbers) -> list[_Bars]:
    """The kinds whose yield can be the first, from the outermost in."""
    found = [_Bars(_BARS, f"{{ds=§{f'cutoff{level}_' * bool(level)}bar_depth_mm}}", "{εsy=column_yield_strain}")]
    if (steel := added_steel(case, level)) and steel.depth and numbers.work(steel.area) > 0:
        found.append(_Bars(steel.title, steel.depth, f"({steel.yield_mpa} / {ES})"))
    return sorted(found, key=lambda one: -numbers.work(one.depth))


def _not_passed(reached: Pivot, other: Pivot, axis: str) -> str:
    return f"{reached.strain} × {other.arm(axis)} / {reached.arm(axis)} ≤ {other.strain}"


def _strained(
    case: Case, level: int, numbers: Numbers, names: Names, per_mm: float, limits: Sequence[Pivot], cover: str = ""
) -> Strained | None:
    """At the kernel's curvature each limit gives a neutral axis. The one that was reached is in balance."""
    if not 0 < per_mm < math.inf:
        return None
    bending, outline, steel = case.bending, _outline(case, jacket_of(case, numbers)), steel_of(case, level, numbers)
    law = confined(bending.modulus_mpa, *map(float, _flexure(case, numbers).concrete))
    half_mm, axial = float(outline.depth_mm) / 2, f"{{N=@cutoff{level}_axial_kn}}" if level else N
    solid: Solid = hollowed(solid_of(outline, law), Outline(*map(float, bending.void)))
    solid = without_cover(solid, half_mm - numbers.work(cover or "0"))

    def centre_strain(pivot: Pivot) -> float:
        strain = numbers.work(pivot.strain) * (-1 if pivot.in_tension else 1)
        return strain - per_mm * (half_mm - numbers.work(pivot.depth))

    def left_over_n(pivot: Pivot) -> float:
        plane = centre_strain(pivot), per_mm
        return abs(resultants(steel, *plane)[0] + solid_resultants(solid, *plane)[0] - 1e3 * numbers.work(axial))

    reached = min(limits, key=left_over_n) if len(limits) > 1 else limits[0]
    because = "; ".join(_not_passed(reached, other, names.axis) for other in limits if other is not reached)
    pivot = reached._replace(because=because, words=_SPALLED.format(reached.words) if cover else reached.words)
    modulus, power = f"{{Ec={case.material}modulus_mpa}}", "{n=¶concrete_power}"
    hollow = section.sizes(case.whole, case.direction, "hollow_", "v")
    parts: list[shown.Concrete | shown.Layers] = [
        shown.Concrete(
            solid,
            shown.confined_stress(modulus, section.ECC, section.EDES, power),
            section.shape_of(outline, DEPTH, WIDTH),
            section.shape_of(bending.void, *hollow) if bending.void.depth_mm else None,
        ),
        shown.layers_of(steel, 0, _BARS, shown.steel_stress(FY)),
    ]
    if added := added_steel(case, level):
        title = Text("{}, spread evenly round the section", "{}（周上に均等）").format(added.title)
        parts.append(shown.layers_of(steel, RING, title, shown.steel_stress(added.yield_mpa), "j"))
    return Strained(parts, State(centre_strain(reached), per_mm, math.nan), pivot, DEPTH, axial)


def depth_row(case: Case, level: int) -> StepRow:
    def depth(numbers: Numbers) -> Working:
        reach, label = bar_steps.outermost(case.whole, case.direction, level, numbers)
        return Working(f"{DEPTH} / 2 + {reach}", words=label)

    title = "depth of the outermost bar in tension", "圧縮縁から最外縁の既設引張鉄筋まで"
    return f"{f'cutoff{level}_' * bool(level)}bar_depth_mm", *title, "ds", Aside(depth), LAYOUT


def first_yield(case: Case, level: int, names: Names, source: Source) -> list[StepRow]:
    def solve(numbers: Numbers) -> Strained | None:
        flexure = _flexure(case, numbers)
        per_mm = [flexure.curve.first_yield_curvature_per_m / 1e3, *flexure.cutoff_curvatures_per_mm][level]
        limits = [
            Pivot(one.depth, one.yield_strain, True, _YIELDS.format(one.title)) for one in _bars(case, level, numbers)
        ]
        return _strained(case, level, numbers, names, float(per_mm), limits)

    return shown.state_rows(names, solve, source)


def limit_state(case: Case, n: int, names: Names, strains: tuple[str, str], source: Source) -> Iterator[StepRow]:
    """``strains`` are the limits of the bars and of the concrete."""
    cover = (case.added and case.added.bar_depth) or bar_steps.COVER

    def solve(numbers: Numbers) -> Strained | None:
        outer = _bars(case, 0, numbers)[0]
        limits = [Pivot(cover, strains[1], False, _CRUSHED)]
        limits.append(Pivot(outer.depth, strains[0], True, _STRETCHED.format(outer.title)))
        if case.bending.void.depth_mm:
            face = f"(({DEPTH} − {section.sizes(case.whole, case.direction, 'hollow_', 'v')[0]}) / 2)"
            limits.append(Pivot(face, known("εv", case.whole.book[confinement.PEAK_STRAIN]["plain"]), False, _HOLLOW))
        per_mm = float(_flexure(case, numbers).curvatures_per_m[n]) / 1e3
        return _strained(case, 0, numbers, names, per_mm, limits, cover)

    yield from shown.state_rows(names, solve, source)
