"""What level 2 asks of a column: its allowable ductility, the strength that it needs, and its residual displacement."""

from collections.abc import Iterator

from pierfit.kernels.components import level2, level2_steps
from pierfit.kernels.components.road_pier import given_source
from pierfit.kernels.core.branches import greatest, least
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.documents import ROAD_V_IN_SSP
from pierfit.kernels.core.rules import CONFIRMED, Source
from pierfit.kernels.core.steps import Aside, Formula, Numbers, StepRow, Working, cases
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.column import rules, shaking
from pierfit.kernels.piers.column.calculation.cases import AS, DY, Case, H
from pierfit.kernels.piers.column.ductilities import ductility_motion, with_sound_concrete
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.standards.road import confinement, ductility, hinge
from pierfit.kernels.standards.road.ductility import RESIDUAL, STRENGTH

_RESPONSE, _RESIDUAL = (ROAD_V_IN_SSP.cite(place, CONFIRMED) for place in ("eq. 7.2.8", "eq. 7.2.7"))
_W, _PA = "{W=@equivalent_weight_kn}", "{Pa=@strength_kn}"
_FLOOR = Text("The floor", "下限値")
_NO_STATE = Working(
    "1", words=Text("The section finds no balance, and is allowed no ductility.", "つり合いが得られないため 1 とする。")
)


def _limit_factor(pier: ColumnPier) -> tuple[str, Source]:
    if given := pier.displacement_safety_factor:
        return "{α=pier.displacement_safety_factor}", given_source("displacement_safety_factor", given)
    factor = pier.book[hinge.SAFETY_FACTOR][pier.edition]
    if float(f"{factor:.5g}") == factor:
        return known("α", factor), hinge.ALLOWABLE
    return f"(1 / {known('ξΦ', 1 / factor)})", hinge.ALLOWABLE


def in_bending(case: Case, n: int) -> tuple[Formula, Source]:
    """μa of a pier that fails in bending, by its own hinge."""
    pier = case.whole
    if case.old_hinge:
        n = ductility_motion(pier, n)
        factor, source = known("α", level2.safety_factor(pier, n, pier.performance)), level2.safety_source(pier, n)
        limit = f"{{δ{rules.limit_states(True)[n].subscript}=@type{n}_ultimate_disp_mm}}"
        return f"1 + ({limit} − {DY}) / ({factor} × {DY})", source
    (factor, source), limit = _limit_factor(pier), f"{{δls{pier.performance}=@ls{pier.performance}_disp_mm}}"
    return greatest({f"{limit} / ({factor} × {DY})": Text("The limit displacement", "限界変位"), "1": _FLOOR}), source


# fmt: off
def compared_row(case: Case) -> StepRow:
    """The last step of a case that a jacket's ductility is held against."""
    formula, source = in_bending(case, 2)

    def allowed(numbers: Numbers) -> str | Working | None:
        at = rules.limit_states(case.old_hinge)[2 if case.old_hinge else case.whole.performance].at
        if f"@{at}disp_mm" not in numbers:
            return _NO_STATE if case.kind else None
        return formula(numbers) if callable(formula) else str(formula)

    symbol = {"bare_": "μb", "empty_jacket_": "μ0", "": "μj"}[case.kind] + "*" * bool(case.sound)
    en = "by a jacket's rules" if case.fitted else "in bending"
    ja = "巻立て後の算定方法による" if case.fitted else "曲げ破壊型としたときの"
    return ("ductility" if case.kind else "jacket_rule_ductility", f"allowable ductility {en}", f"{ja}許容塑性率",
            symbol,
            Aside(allowed), source)


def gain_rows(case: Case) -> Iterator[StepRow]:
    """What a jacket keeps of the ductility that a jacket's rules give it, from 2012."""
    pier, steel, left = case.whole, case.added.at_base if case.added else None, ""
    yield compared_row(case)
    if steel:
        full, left = pier.book[rules.FULL_JACKET], "(1 − {η=@full_jacket_share}) × "
        yield ("full_jacket_share", "how far a jacket's rules hold in full", "巻立て後の算定方法を適用する割合", "η",
               least({
            "1": Text("The cap", "上限値"),
            f"{steel.area} / ({full['anchored_share']:g} × {AS})": Text("The anchored steel", "定着鋼材量"),
            f"{{qj=@jacket_confinement_mpa}} / {full['confinement_mpa']:g}": Text("The confinement", "横拘束応力"),
        }), rules.THIN_JACKET)
    for at, star in [("", ""), *[("sound_", "*")] * bool(with_sound_concrete(pier))]:
        unearned = f"{left}max({{μ0{star}=@{at}empty_jacket_ductility}} − {{μb{star}=@{at}bare_ductility}}, 0)"
        en, ja = (", with sound concrete", "（健全なコンクリート）") if at else ("", "")
        yield (f"{at}earned_ductility", f"the same, less what the change of rules alone would give{en}",
               f"算定方法の違いによる増分を除いた許容塑性率{ja}", f"μe{star}",
               Aside(f"max({{μj{star}=@{at}jacket_rule_ductility}} − {unearned}, 1)"), rules.THIN_JACKET)
    kept = "{μj=@jacket_rule_ductility} × {μe*=@sound_earned_ductility} / {μj*=@sound_jacket_rule_ductility}"
    yield ("sound_ductility", "most ductility of weak concrete", "低強度コンクリートの許容塑性率の上限", "μa*",
           f"max({kept}, 1)", confinement.WEAK)


def _allowed(case: Case, n: int, bending: str) -> tuple[Formula, Source]:
    formula, source = in_bending(case, n)
    if case.added and case.whole.edition != 2002:
        formula, source = "{μe=@earned_ductility}", rules.THIN_JACKET
        if with_sound_concrete(case.whole):
            formula = least({formula: Text("Its own ductility", "この断面の値"),
                             "{μa*=@sound_ductility}": Text("The cap for weak concrete", "低強度コンクリートの上限")})
    words = Text("Only a pier that fails in bending is allowed any ductility.", "曲げ破壊型ではないため 1 とする。")

    def allowed(numbers: Numbers) -> str | Working | None:
        if numbers[f"@type{n}_failure_mode"] != rules.BENDING:
            return Working("1", f"{{Ps=@type{n}_shear_kn}} < {bending}", words=words)
        return formula(numbers) if callable(formula) else str(formula)

    return allowed, source


def motion_rows(case: Case, n: int, bending: str) -> Iterator[StepRow]:
    pier, book, at = case.whole, case.whole.book, f"type{n}_"
    periods: tuple[str | None, str | None] = None, None
    if shaking.has_period(pier, case.direction, bool(case.added)):
        periods = ("{Tmin=@shortest_s}", "{Tmax=@longest_s}") if case.added else ("{T=@period_s}", None)
    k, r, mu = f"{{k=@{at}seismic_coefficient}}", f"{{r=@{at}elastic_ratio}}", f"{{μr=@{at}response_ductility}}"
    terms = {f"{{cs=@{at}structure_factor}} × {k}": Text("The reduced coefficient", "cs を乗じた値"),
             f"{book[ductility.LEAST_STRENGTH]:g} × {{cz=@{at}region_factor}}": _FLOOR}
    elastic = Text("It stays elastic.", "弾性域にとどまる。")
    yield from level2_steps.coefficient_rows(pier, n, pier.ground_type, pier.edition, *periods)
    yield f"{at}allowable_ductility", "allowable ductility", "許容塑性率", "μa", *_allowed(case, n, bending)
    yield (f"{at}structure_factor", "factor for that ductility", "構造物特性補正係数", "cs",
           Aside(f"1 / √(2 × {{μa=@{at}allowable_ductility}} − 1)"), STRENGTH)
    yield (f"{at}design_coefficient", "design seismic coefficient", "設計水平震度", "khc", Aside(greatest(terms)),
           STRENGTH)
    yield f"{at}demand_kn", "strength needed", "必要水平耐力", "P", f"{{khc=@{at}design_coefficient}} × {_W}", STRENGTH
    yield f"{at}elastic_ratio", "elastic force over Pa", "弾性応答と耐力の比", "r", f"{k} × {_W} / {_PA}", _RESPONSE
    yield (f"{at}response_ductility", "response ductility", "最大応答塑性率", "μr", Aside(cases(
        Working(f"({r}² + 1) / 2", f"{r} > 1", words=Text("By the equal-energy rule.", "エネルギー一定則による。")),
        Working(r, f"{r} ≤ 1", words=elastic))), _RESPONSE)
    yield f"{at}response_disp_mm", "response", "応答変位", "δr", f"{mu} × {DY}", _RESPONSE
    yield (f"{at}residual_disp_mm", "residual displacement", "残留変位", "δR", cases(
        Working(f"{known('cR', book[ductility.RESIDUAL_SHARE])} × ({mu} − 1) × {DY}", f"{mu} > 1"),
        Working("0", f"{mu} ≤ 1", words=elastic)), _RESIDUAL)


def residual_rows(case: Case) -> Iterator[StepRow]:
    if case.whole.performance == 2:
        yield ("allowable_residual_mm", "allowable residual displacement", "許容残留変位", "δRa",
               Aside(f"{H} / {case.whole.book[ductility.HEIGHT_OVER_RESIDUAL]:g}"), RESIDUAL)
# fmt: on
