"""The steps of a bent at level 1: its three linear models, its stresses, and its bearing."""

import functools
import math
from collections.abc import Iterator

import numpy as np

from pierfit.kernels.components.ground.springs import Case
from pierfit.kernels.components.piles.bending import RJ, RM
from pierfit.kernels.components.piles.calculation import scoped, stress_ratio
from pierfit.kernels.components.section_state import ES
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.documents import SSP
from pierfit.kernels.core.steps import Aside, Numbers, Step, StepRow, Working, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.piles.frame import Event
from pierfit.kernels.piers.pile_bent import linear, rules
from pierfit.kernels.piers.pile_bent.balances import BARE, Found, Shown, frames_of, rows_of, surface
from pierfit.kernels.piers.pile_bent.mesh import JACKET, PILE
from pierfit.kernels.piers.pile_bent.states import pushed
from pierfit.kernels.piers.pile_bent.terms import NF, Piles
from pierfit.kernels.standards.road import piles

_LINEAR, _K = SSP.cite("II 6.5"), "{kh=level1_coefficient}"
_MODELS = {"long": linear.LONG, "trans": linear.TRANS, "pinned": linear.PINNED}
_PINNED = Text("across the bridge, with pinned heads", "橋軸直角方向（杭頭ヒンジ）")


def _analysed(bent: Piles, case: Case, model: str, numbers: Numbers) -> Found:
    frame = frames_of(bent, numbers).level1(case, _MODELS[model])
    if not (state := pushed(frame, bent.site.bent.level1_coefficient, math.inf, Event.ULTIMATE)):
        return {}
    shown, depth_m = Shown(bent, state, "@", case, model=model), float(bent.site.ground.surface_m[case])
    found: Found = {"pile_moment_knm": shown.moment(BARE)}
    if bent.jacket:
        found["jacket_moment_knm"] = shown.moment((JACKET,))
    if not bent.site.pier.is_steel:
        found["shear_kn"] = shown.shear(BARE)
    if bent.wrapped:
        found["below_shear_kn"] = shown.shear((PILE,))
    if model != "pinned":
        found["displacement_mm"] = f"abs({shown.pile.displacement_mm(depth_m, surface(case))})"
    if cap := shown.cap:
        moved_mm = [1e3 * abs(np.interp(depth_m, one.depths_m, one.displacements_m)) for one in state.piles]
        title = Text("displacement at the ground", "地盤面の変位")
        found["max_displacement_mm"] = cap.largest("ground_mm", title, "ug", moved_mm)
        change = cap.cell("change_kn", int(abs(state.settlements_m).argmax()))
        found["change_kn"] = f"abs({change})"
    return found | {"pile_moment_knm": shown.working(_K, str(found["pile_moment_knm"]))}


# fmt: off
_READINGS = (
    ("pile_moment_knm", "largest moment in the bare pile", "既設部の最大曲げモーメント", "M", _LINEAR),
    ("jacket_moment_knm", "largest moment in the jacket", "補強部の最大曲げモーメント", "Mj", _LINEAR),
    ("shear_kn", "largest shear in the bare pile", "既設部の最大せん断力", "S", _LINEAR),
    ("below_shear_kn", "largest shear below the jacket", "補強下端以深の最大せん断力", "St", _LINEAR),
    ("displacement_mm", "displacement at the ground", "地盤面の水平変位", "u", _LINEAR),
    ("max_displacement_mm", "largest displacement there", "地盤面の水平変位の最大値", "umax", _LINEAR),
)


def _stress_rows(bent: Piles, at: str, way: str) -> Iterator[StepRow]:
    """Across the bridge, under the worse head and the worse of the two axial forces."""
    pile, book = bent.site.pile, bent.site.pier.book
    raised, change = book[piles.LEVEL1_RAISE], f"{{ΔN={at}axial_change_kn}}"

    def moment(member: str) -> str:
        fixed = f"{{M=@{member}_moment_knm}}"
        return fixed if way == "long" else f"max({fixed}, {{M'={at}pinned_{member}_moment_knm}})"

    def in_pile(numbers: Numbers) -> Working:
        forces = {NF: numbers.work(NF)} if way == "long" else {
            axial: numbers.work(axial) for axial in (f"({NF} + {change})", f"({NF} − {change})")}
        moment_knm = numbers.work(moment("pile"))
        axial = max(forces, key=lambda one: float(pile.stress_ratio(forces[one], moment_knm, raised)))
        return stress_ratio(pile, "@plane", axial, moment("pile"), (forces[axial], moment_knm), raised)

    yield "pile_stress_ratio", "pile's stress over the allowable", "既設部の応力度比", "σ/σa", in_pile, piles.ALLOWABLE
    if not bent.jacket:
        return
    axial = NF if way == "long" else f"({NF} + {change})"
    strain = f"({axial} / {{EAj=jacket_stretch_kn}} + {moment('jacket')} × # / {{EIj=jacket_bending_knm2}} / 1000)"
    mortar = f"{{σm=@mortar_mpa}} / {known('σma', book[piles.MORTAR_ALLOWABLE_MPA])}"
    yield ("plate_mpa", "stress in the plate", "補強鋼板の応力度", "σs", Aside(f"{ES} × {strain.replace('#', RJ)}"),
        rules.JACKET_STRESS)
    yield ("mortar_mpa", "stress in the mortar", "充填モルタルの応力度", "σm",
        Aside(f"{known('Em', pile.mortar_modulus_mpa)} × {strain.replace('#', RM)}"), rules.JACKET_STRESS)
    yield ("jacket_stress_ratio", "jacket's stress over the allowable", "補強部の応力度比", "σ/σa",
        f"max({{σs=@plate_mpa}} / {{σsa=jacket_allowable_mpa}}, {mortar}) / {raised:g}", rules.JACKET_STRESS)


def _bearing_rows(bent: Piles, at: str, soil: str) -> Iterator[StepRow]:
    book, change = bent.site.pier.book, "{ΔN=@axial_change_kn}"
    yield "push_kn", "largest push", "押込み力", "PN", Aside(f"{NF} + {change}"), piles.PUSH_IN
    yield ("allowable_bearing_kn", "allowable bearing", "許容押込み支持力", "Ra",
        Aside(f"{{Ru={soil}bearing_ultimate_kn}} / {known('n', book[piles.BEARING_SAFETY]['level1'])}"), piles.PUSH_IN)
    yield "pull_kn", "largest pull", "引抜き力", "PT", Aside(f"{change} − {NF}"), piles.PULL_OUT
    yield ("allowable_pullout_kn", "allowable pull-out", "許容引抜き力", "Pa",
        Aside(f"{{Pu={soil}friction_kn}} / {known('n', book[piles.PULLOUT_SAFETY])} + {{Wp=buried_weight_kn}}"),
        piles.PULL_OUT)
    factor = f"{book[rules.LEVEL1_SHEAR_FACTOR]:g}"
    shears = [("", Text("bare pile", "既設部"), "pile")]
    if bent.wrapped:
        shears = [("", Text("wrapped stub", "橋脚部"), "pier"), ("below_", Text("pile below", "補強下端以深"), "pile")]
    for name, (en, ja), capacity in shears:
        each = ", ".join(f"{{S{n}={at}{model}_{name}shear_kn}}" for n, model in enumerate(_MODELS, 1))
        yield (f"{name}shear_kn", f"largest shear of the three models, {en}", f"{ja}のせん断力（3モデルの最大値）", "S",
            Aside(f"max({each})"), rules.LEVEL1_SHEAR)
        yield (f"{name}allowable_shear_kn", f"allowable shear, {en}", f"{ja}の許容せん断力", "Sa",
            Aside(f"{{Ps={capacity}_shear_capacity_kn}} / {factor}"), rules.LEVEL1_SHEAR)
# fmt: on


def steps(bent: Piles) -> Iterator[Step]:
    for case, prefix in bent.site.cases(Case.LEVEL1):
        (en, ja), at = rules.SOIL_CASES[prefix], f"{prefix}level1_"
        whole, ways = Text(f"level 1{en}", f"レベル1{ja}"), rules.DIRECTIONS | {"pinned": _PINNED}
        places = {way: Text(f"level 1 {words.en}{en}", f"レベル1 {words.ja}{ja}") for way, words in ways.items()}
        finds = {model: functools.partial(_analysed, bent, case, model) for model in _MODELS}
        yield from steps_at(f"{at}long_", places["long"], rows_of(finds["long"], _READINGS))
        yield from scoped(steps_at(f"{at}long_", places["long"], _stress_rows(bent, at, "long")))
        yield from steps_at(f"{at}trans_", places["trans"], rows_of(finds["trans"], _READINGS))
        change = rows_of(finds["trans"], [("change_kn", "change of pile force", "軸力の変動", "ΔN", _LINEAR)])
        yield from (one._replace(name=f"{at}axial_change_kn") for one in steps_at(f"{at}trans_", whole, change))
        yield from steps_at(f"{at}pinned_", places["pinned"], rows_of(finds["pinned"], _READINGS[:4]))
        yield from scoped(steps_at(f"{at}trans_", places["trans"], _stress_rows(bent, at, "trans")))
        yield from steps_at(at, whole, _bearing_rows(bent, at, at if prefix else ""))
