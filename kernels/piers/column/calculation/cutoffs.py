"""A column's cut-offs: their first yield against the base's, and their shear."""

from collections.abc import Iterator

from pierfit.kernels.components import shear_factors
from pierfit.kernels.components.section_state import Names
from pierfit.kernels.components.stem import cutoffs
from pierfit.kernels.core.branches import figure_of, least
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Aside, StepRow
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.concrete import UNIT_WEIGHT_KN_M3
from pierfit.kernels.piers.column import rules
from pierfit.kernels.piers.column.calculation import section, shear, states
from pierfit.kernels.piers.column.calculation.bending import moment_name
from pierfit.kernels.piers.column.calculation.cases import AG, Case, H, strongest
from pierfit.kernels.piers.column.capacity import Jacket
from pierfit.kernels.piers.column.ductilities import with_sound_concrete
from pierfit.kernels.piers.column.evaluation import is_repaired
from pierfit.kernels.standards.railway.damage_mode import BOND_LOSS_DIAMETERS, DAMAGE_MODE, REPAIRED, SAFE_DAMAGE_MODE
from pierfit.kernels.standards.road import ductility, road_shear

_AS_IT_STANDS = Text("The cut-off is judged as it stands.", "現況の段落し部として判定する。")
_REPAIRED = Text(
    "The jacket's steel counts at the cut-off, or the cut-off fails as it stands: it is judged as a repair.",
    "巻立て鋼材を見込むか、現況で照査を満足しない段落し部であるため、補強後の値による。",
)


def base_yield(case: Case) -> str:
    sound = with_sound_concrete(case.whole)
    return strongest(case, sound, "My0", moment_name(case._replace(sound=sound)))


def demand(case: Case, n: int, base: str) -> str:
    """The moment at the cut-off when the base has that one."""
    share = f"(1 − {{ht=@cutoff{n}_bond_height_mm}} / {H})"
    return (
        f"{shear.M0} + ({base} − {shear.M0}) × {share}"
        if case.whole.dead_moment_knm(case.direction)
        else f"{base} × {share}"
    )


# fmt: off
def shear_demand_row(bending: str) -> StepRow:
    elastic = "max({kⅠ=@type1_seismic_coefficient}, {kⅡ=@type2_seismic_coefficient}) × {W=@equivalent_weight_kn}"
    terms = {bending: Text("The base's bending strength", "基部の曲げ耐力"),
             shear.PS0: Text("The base's shear capacity", "基部のせん断耐力"),
             elastic: Text("The force on an elastic pier", "弾性応答の慣性力")}
    return ("shear_demand_kn", "shear at the cut-offs", "段落し部の作用せん断力", "Sd", least(terms),
            rules.CUTOFF_SHEAR.source)


def _bending(case: Case, n: int) -> Iterator[StepRow]:
    pier, book, added, at, z = case.whole, case.whole.book, case.added, f"cutoff{n}_", f"{{z=pier.cutoff{n}_height_mm}}"
    area = f"({AG} − {section.VOID})" if pier.hollow_width_mm else AG
    bar = known("φ", cutoffs.largest_bars_below_mm(pier.cutoffs, pier.base_bars)[n - 1])
    repaired = added is not None and (bool(added.at_cutoff) or is_repaired(pier, Jacket(), n))
    needed = book[SAFE_DAMAGE_MODE if repaired else ductility.LEAST_DAMAGE_MODE]
    yield (f"{at}axial_kn", "axial force", "軸力", "N",
           f"max({{N0=@axial_kn}} − {known('γc', book[UNIT_WEIGHT_KN_M3])} × {area} × {z} / 10⁹, 0)", rules.CUTOFF)
    yield states.depth_row(case, n)
    yield from states.first_yield(case, n,
                                  Names(at, Text("first yield", "初降伏時"), "yT", "", f"{at}yield_moment_knm"),
                                  rules.CUTOFF)
    yield (f"{at}bond_height_mm", "height below which the bars that stop have their bond",
           "照査断面の高さ（定着長を除く）", "ht",
           Aside(f"max({z} − {book[BOND_LOSS_DIAMETERS]:g} × {bar}, 0)"), DAMAGE_MODE)
    yield (f"{at}moment_demand_knm", "moment when the base yields", "基部降伏時の曲げモーメント", "MT",
           demand(case, n, base_yield(case)), DAMAGE_MODE)
    yield (f"{at}least_damage_mode", "damage-mode coefficient required", "損傷形態判別係数の必要値", "Sreq",
           figure_of("Sreq", needed, _REPAIRED if repaired else _AS_IT_STANDS),
           REPAIRED if repaired else ductility.CUTOFF)
    moment = f"{{MyT=@{at}yield_moment_knm}}"
    if added and added.bridging:
        yield from added.bridging(case, n)
        moment = f"({moment} + {{Mf'=@{at}sheet_knm}})"
    yield (f"{at}damage_mode", "damage-mode coefficient", "損傷形態判別係数", "S",
           f"{moment} / {{MT=@{at}moment_demand_knm}}", DAMAGE_MODE)


def rows(case: Case, n: int) -> Iterator[StepRow]:
    at, steel, added = f"cutoff{n}_", f"{{As=column_cutoff{n}_steel_mm2}}", states.added_steel(case, n)
    if added and case.added and case.added.bar_depth:
        steel = f"({steel} + {added.area})"
    name, *factor = shear_factors.steel_row(case.whole.book, f"{{pt=@{at}tension_steel_pct}}")
    yield from _bending(case, n)
    yield (f"{at}tension_steel_pct", "tension steel, which is half of all", "軸方向引張鉄筋比（全鉄筋の 1/2）", "pt",
           Aside(f"100 × {steel} / 2 / ({shear.B} × {shear.DE})"), rules.SHEAR_SECTION)
    yield at + name, *factor  # type: ignore[misc]
    yield (f"{at}concrete_shear_kn", "concrete's shear, without reversals",
           "コンクリートが負担するせん断耐力（cc = 1）", "Sc",
           Aside(shear.concrete_share(case, f"{{cpt=@{at}{name}}}")), road_shear.SHEAR)
    yield (f"{at}shear_kn", "shear capacity", "せん断耐力", "Ps", shear.capacity(f"{{Sc=@{at}concrete_shear_kn}}"),
           rules.CUTOFF_SHEAR.source)
# fmt: on
