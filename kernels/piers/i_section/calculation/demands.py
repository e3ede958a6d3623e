"""The steps of an I-section pier's period and its level 2 checks, and what it passes to its foundation."""

from collections.abc import Iterator

from pierfit.kernels.components import foundation, level2, period
from pierfit.kernels.components.level2_steps import MOTIONS, coefficient_rows
from pierfit.kernels.components.stem.keys import TRANSVERSE
from pierfit.kernels.core.branches import figure_of, greatest, least
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.quoting import quoted
from pierfit.kernels.core.steps import Aside, Numbers, Step, StepRow, Working, cases, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.i_section import shaking
from pierfit.kernels.piers.i_section.calculation.skeleton import BENDS, DY, PA, PF, SHEARS
from pierfit.kernels.piers.i_section.calculation.strengths import QY, WP, H, N
from pierfit.kernels.piers.i_section.keys import ISectionPier
from pierfit.kernels.piers.i_section.shaking import EDITION, STRENGTH
from pierfit.kernels.standards.road import ductility

_W, _T, _TP, _TF = "{W=equivalent_weight_kn}", "{T=period_s}", "{Tp=own_period_s}", "{Tf=springs_period_s}"
_BRITTLE, _DUCTILE = f"{QY} < {PF}", f"{QY} ≥ {PF}"
_CARRIED = Text("Carried over from the calculation of the pier as it stands.", "現況の計算書の値による。")


def _deck(pier: ISectionPier) -> str:
    return f"{{Wu=pier.{pier.weight_key(TRANSVERSE)}}}"


# fmt: off
def _periods(pier: ISectionPier, with_sheet: bool, swaying: str) -> Iterator[StepRow]:
    factor = f"{pier.book[ductility.PERIOD_FACTOR]:g}"
    own = f"{factor} × √({DY} / 1000 × ({swaying}) / {PA})"
    if not shaking.has_range(pier, with_sheet):
        yield "period_s", "natural period", "固有周期", "T", own, STRENGTH
        return
    yield "own_period_s", "period of the stem on rigid ground", "く体のみの固有周期", "Tp", own, STRENGTH
    yield ("bare_period_s", "the same as it stands", "く体のみの固有周期（現況）", "Tp0",
           lambda numbers: Working(quoted("Tp0", numbers["bare_period_s"]), words=_CARRIED), STRENGTH)
    yield ("springs_period_s", "period of a rigid stem on the foundation", "基礎の変形による周期", "Tf",
           f"{factor} × √({foundation.sway(TRANSVERSE)})", STRENGTH)
    bare, given = "{Tp0=bare_period_s}" if with_sheet else _TP, "{T0=pier.period_s}" if pier.period_s else None
    name, en, ja, symbol, usual, source = period.period_row(given, bare, _TP, None, _TF)
    old = given or f"√({bare}² + {_TF}²)"
    if not (given or pier.foundation_type):
        usual, source, old = _TP, STRENGTH, bare

    def is_given(numbers: Numbers) -> bool:
        """A design with no ply is the pier as it stands."""
        return bool(pier.retrofitted_period_s and with_sheet and numbers["anchorage_kn_per_m"])

    yield name, en, ja, symbol, lambda n: "{T1=pier.retrofitted_period_s}" if is_given(n) else str(usual), source
    yield ("shortest_s", "shortest period that counts", "考慮する最短の周期", "Tmin",
           lambda n: _T if is_given(n) else f"min({_T}, {old})", period.SHIFT)
    yield ("longest_s", "longest period that counts", "考慮する最長の周期", "Tmax",
           lambda n: _T if is_given(n) and not given else f"max({_T}, {old})", period.SHIFT)


def _motion(pier: ISectionPier, n: int) -> list[StepRow]:
    book, k, r, mu = pier.book, "{k=@seismic_coefficient}", "{r=@elastic_ratio}", "{μa=@allowable_ductility}"
    factor = figure_of("α", level2.safety_factor(pier, n), MOTIONS[n])
    if getattr(pier, f"type{n}_safety_factor"):
        factor = Aside(f"{{α=pier.type{n}_safety_factor}}")
    allowed = least({
        f"1 + ({{δ4=break4_mm}} − {DY}) / ({{α=@safety_factor}} × {DY})": Text("The skeleton", "骨格曲線"),
        "{μmax=pier.ductility_cap}": Text("The cap", "上限値"),
    })
    needed = greatest({
        f"{k} / √(2 × {mu} − 1)": Text("The ductility", "許容塑性率による値"),
        f"{book[ductility.LEAST_STRENGTH]:g} × {{cz=@region_factor}}": Text("The floor", "下限値"),
    })
    response = cases(
        Working(f"{DY} × ({r}² + 1) / 2", f"{r} > 1", words=Text("By equal energy.", "エネルギー一定則による。")),
        Working(f"{DY} × {r}", f"{r} ≤ 1", words=Text("It stays elastic.", "弾性域にとどまる。")),
    )
    return [
        ("safety_factor", "safety factor", "安全係数", "α", factor, level2.safety_source(pier, n)),
        ("allowable_ductility", "allowable ductility", "許容塑性率", "μa",
         lambda numbers: Working("1", _BRITTLE, words=SHEARS) if numbers["shear_first"] else allowed(numbers),
         STRENGTH),
        ("design_coefficient", "design seismic coefficient", "設計水平震度", "khc", Aside(needed), STRENGTH),
        ("demand_kn", "strength needed", "必要水平耐力", "P", f"{{khc=@design_coefficient}} × {_W}", STRENGTH),
        ("elastic_ratio", "elastic force over capacity", "弾性応答と耐力の比", "r", f"{k} × {_W} / {PA}", STRENGTH),
        ("response_disp_mm", "response", "応答変位", "δr", response, STRENGTH),
        ("residual_disp_mm", "residual displacement", "残留変位", "δR",
         f"{known('cR', book[ductility.RESIDUAL_SHARE])} × max({{δr=@response_disp_mm}} − {DY}, 0)",
         ductility.RESIDUAL),
    ]


def steps(pier: ISectionPier, with_sheet: bool) -> Iterator[Step]:
    yield from foundation.site_steps(pier, {TRANSVERSE: (_deck(pier), H)})
    if pier.superstructure_kn is None:
        return
    book, deck = pier.book, _deck(pier)
    swaying = f"{deck} + {known('cp', book[ductility.SWAYING_SHARE])} × {WP}"
    weight = cases(Working(f"{deck} + {WP}", _BRITTLE, words=SHEARS), Working(swaying, _DUCTILE, words=BENDS))
    yield from steps_at("", None, [
        ("equivalent_weight_kn", "equivalent weight", "等価重量", "W", weight, STRENGTH),
        *_periods(pier, with_sheet, swaying),
        ("allowable_residual_mm", "allowable residual displacement", "許容残留変位", "δRa",
         Aside(f"{H} / {book[ductility.HEIGHT_OVER_RESIDUAL]:g}"), ductility.RESIDUAL),
    ])
    periods = ("{Tmin=shortest_s}", "{Tmax=longest_s}") if shaking.has_range(pier, with_sheet) else (_T,)
    for n, motion in MOTIONS.items():
        yield from steps_at("", motion, coefficient_rows(pier, n, pier.ground_type, EDITION, *periods))
        yield from steps_at(f"type{n}_", motion, _motion(pier, n))
# fmt: on


def passed(pier: ISectionPier) -> foundation.Passed:
    if pier.superstructure_kn is None:
        deck = _deck(pier) if pier.trans_weight_kn else "0"
        return foundation.Passed(PA, None, H, deck, WP, N, f"({deck} + {WP})")
    coefficient = "max({kⅠ=type1_seismic_coefficient}, {kⅡ=type2_seismic_coefficient})"
    required = "max({PⅠ=type1_demand_kn}, {PⅡ=type2_demand_kn})"
    return foundation.Passed(PA, None, H, _deck(pier), WP, N, _W, coefficient, required)
