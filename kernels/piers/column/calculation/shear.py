"""A column's shear capacity, its failure mode, and the lateral strength and equivalent weight that follow."""

from collections.abc import Iterator

from pierfit.kernels.components import shear_factors
from pierfit.kernels.components.shear_factors import CC, CE, CPT
from pierfit.kernels.components.stem import bar_steps
from pierfit.kernels.components.stem.bar_steps import COVER
from pierfit.kernels.components.stem.deck import reaction
from pierfit.kernels.components.stem.keys import LONGITUDINAL
from pierfit.kernels.components.stem.layout import HOLLOW_LEGS
from pierfit.kernels.core.branches import greatest, least
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Aside, Formula, Numbers, StepRow, Working
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.piers.column import rules
from pierfit.kernels.piers.column.calculation import section
from pierfit.kernels.piers.column.calculation.cases import AG, AS, DEPTH, HOOP, HOOP_FY, PU, WIDTH, Case, H
from pierfit.kernels.standards.road import ductility, road_shear
from pierfit.kernels.standards.road.ductility import FAILURE_MODE

B, DE, PS0 = "{b=@shear_width_mm}", "{de=@shear_depth_mm}", "{Ps0=@static_shear_kn}"
M0 = "{M0=#dead_moment_knm}"
DEAD = f"1000 × {M0} / {H}"
_SC, _A = "{Sc=@concrete_shear_kn}", "{a=@steel_inset_mm}"
_MOVED_OUT = Text(
    "The outer layer is taken at the new bars. The centroid of the old and new bars together would give less depth.",
    "最外段を新設鉄筋の位置とみなす。既設・新設鉄筋を合わせた図心による有効高はこれより小さい。",
)
_MODES = {
    rules.BENDING: Text("flexural failure", "曲げ破壊型"),
    rules.SHEAR_AFTER_BENDING: Text("shear failure after flexural damage", "曲げ損傷からせん断破壊移行型"),
    rules.SHEAR: Text("shear failure", "せん断破壊型"),
}


def _per_kn(case: Case) -> str:
    return "1000" + " / {γ=pier.shear_safety_factor}" * bool(case.whole.shear_safety_factor)


def concrete_share(case: Case, steel_factor: str) -> str:
    return f"{CE} × {steel_factor} × {{τc=column_mean_shear_mpa}} × {B} × {DE} / {_per_kn(case)}"


def capacity(concrete: str) -> Formula:
    both = Text("The sum of the concrete's share and the ties'", "コンクリートと帯鉄筋の負担分の和")
    crushing = Text("Crushing of the web", "斜め圧縮破壊に対する耐力")
    return least({f"{concrete} + {{Ss=@tie_shear_kn}}": both, "{Smax=@crushing_shear_kn}": crushing})


def _inset(case: Case) -> str:
    """The face to the centroid of the tension face's layers."""
    pier, first = case.whole, (case.added and case.added.bar_depth) or COVER
    face = pier.base_bars if case.direction == LONGITUDINAL or pier.shape == "circular" else pier.side_bars
    layers = enumerate(bars.layers(face), 1)
    areas = [f"{known(f'n{n}', layer.bars)} × {bar_steps.area_of(f'Ab{n}', layer.bar)}" for n, layer in layers]
    depths = enumerate(zip(areas, pier.layer_depths_mm(face), strict=True), 1)
    moments = [f"{area} × ({known(f'c{n}', mm)} − {COVER})" for n, (area, mm) in depths if mm != pier.bar_depth_mm]
    return f"{first} + ({' + '.join(moments)}) / ({' + '.join(areas)})" if moments else first


def _rectangle(case: Case) -> tuple[Working, str]:
    """The width and the effective depth."""
    pier, bending = case.whole, case.bending
    if bending.round:
        width, radius = f"√({AG})" if pier.shape == "circular" else WIDTH, f"{WIDTH} / 2"
        arm = f"{pier.book[rules.ROUND_ARM_SHARE]:g} × ({radius} − {_A})"
        depth = f"{AG} / (2 × {width}) + " + f"({DEPTH} − {WIDTH}) / 2 + " * (pier.shape == "oval") + arm
    else:
        width, depth = f"{AG} / {DEPTH}" if bending.outline.radius_mm else WIDTH, f"{DEPTH} − {_A}"
    words = (
        Text("Of a rectangle of the same area.", "面積の等しい矩形断面に換算する。")
        if bending.outline.radius_mm
        else None
    )
    if bending.void.width_mm:
        width += f" × (1 − {section.sizes(pier, case.direction, 'hollow_', 'v')[1]} / {WIDTH})"
        words = Text("Only the webs carry shear.", "ウェブのみがせん断力を負担する。")
    return Working(width, words=words), depth


# fmt: off
def capacity_rows(case: Case) -> Iterator[StepRow]:
    book, added, (width, depth) = case.whole.book, case.added, _rectangle(case)
    steel = f"({AS} + {added.at_base.area})" if added and added.bar_depth and added.at_base else AS
    legs = f"min({section.legs(case)}, {book[HOLLOW_LEGS]:g})" if case.whole.hollow_width_mm else section.legs(case)
    ties = f"{legs} × {HOOP} × {HOOP_FY} / {section.PITCH}"
    arm = {f"{DE} / {book[road_shear.DEPTH_OVER_ARM]:g}": Text("The effective depth", "有効高"),
           H: Text("The shear span", "せん断スパン")}
    yield "shear_width_mm", "width in shear", "せん断に対する断面幅", "b", width, rules.SHEAR_SECTION
    yield ("steel_inset_mm", "face to the centroid of the tension layers", "引張縁から引張鉄筋の図心まで", "a",
           Aside(Working(_inset(case), words=_MOVED_OUT if added and added.bar_depth else None)), rules.SHEAR_SECTION)
    yield "shear_depth_mm", "effective depth", "有効高", "de", depth, rules.SHEAR_SECTION
    yield ("tension_steel_pct", "tension steel, which is half of all", "軸方向引張鉄筋比（全鉄筋の 1/2）", "pt",
           f"100 × {steel} / 2 / ({B} × {DE})", rules.SHEAR_SECTION)
    yield shear_factors.depth_row(book, DE)
    yield shear_factors.steel_row(book, "{pt=@tension_steel_pct}")
    yield ("concrete_shear_kn", "concrete's shear, without reversals", "コンクリートが負担するせん断耐力（cc = 1）",
           "Sc",
           concrete_share(case, CPT), road_shear.SHEAR)
    yield ("tie_reach_mm", "height over which ties count", "帯鉄筋を見込む高さ", "hs", Aside(least(arm)),
           road_shear.RANGE)
    yield ("tie_shear_kn", "ties' shear", "帯鉄筋等が負担するせん断耐力", "Ss",
           f"{f'({ties} + {{V=@jacket_shear_kn_per_m}})' if added else ties} × {{hs=@tie_reach_mm}} / {_per_kn(case)}",
           road_shear.SHEAR)
    yield ("crushing_shear_kn", "shear that crushes the web", "斜め圧縮破壊に対する耐力", "Smax",
           f"{{τmax=column_crushing_shear_mpa}} × {B} × {DE} / {_per_kn(case)}", road_shear.CRUSHING)
    yield ("static_shear_kn", "shear capacity without reversals", "正負交番の影響を除くせん断耐力", "Ps0",
           capacity(_SC),
           road_shear.SHEAR)


def dead_rows(case: Case) -> Iterator[StepRow]:
    pier, terms = case.whole, {}
    if pier.eccentricity_mm:
        terms[f"{reaction(pier)} × abs({{e=pier.eccentricity_mm}}) / 1000"] = Text("The eccentricity", "偏心量による値")
    if pier.eccentric_moment_knm:
        terms["abs({M=pier.eccentric_moment_knm})"] = Text("The given moment", "入力値")
    if pier.dead_moment_knm(case.direction):
        yield ("dead_moment_knm", "eccentric moment", "偏心モーメント", "M0",
               greatest(terms) if len(terms) > 1 else next(iter(terms)), ductility.ECCENTRIC)


def mode_rows(case: Case, n: int, bending: str) -> Iterator[StepRow]:
    """``bending`` is the shear when the base reaches its strength."""
    at, ps = f"type{n}_", f"{{Ps=@type{n}_shear_kn}}"
    conditions = dict(zip(_MODES, (f"{bending} ≤ {ps}", f"{ps} < {bending} ≤ {PS0}", f"{PS0} < {bending}"),
                          strict=True))

    def mode(numbers: Numbers) -> Working:
        code = numbers[f"@{at}failure_mode"]
        return Working(f"{code:g}", conditions[code], result=_MODES[code])

    yield shear_factors.cyclic_row(case.whole.book, n)
    yield f"{at}shear_kn", "shear capacity", "せん断耐力", "Ps", capacity(f"{CC[n]} × {_SC}"), road_shear.CYCLIC
    yield f"{at}failure_mode", "failure mode", "破壊形態", "", mode, FAILURE_MODE


def strength_rows(case: Case, bending: str, pier_weight: str) -> Iterator[StepRow]:
    pier = case.whole
    weak_way = f"max({PU} − {DEAD}, 0)" if pier.dead_moment_knm(case.direction) else PU

    def share(numbers: Numbers) -> Working:
        if numbers.known.get(numbers.named("@type2_failure_mode")) == rules.SHEAR:
            return Working("1", f"{PS0} < {bending}", words=Text("It fails in shear.", "せん断破壊型。"))
        words = Text("It does not fail in shear first.", "せん断破壊型以外。")
        return Working(f"{pier.book[ductility.SWAYING_SHARE]:g}", words=words)

    yield ("strength_kn", "lateral strength", "地震時保有水平耐力", "Pa",
           least({weak_way: Text("Bending", "曲げ耐力"), PS0: Text("Shear", "せん断耐力")}), FAILURE_MODE)
    yield "swaying_share", "share of the pier's weight that sways", "等価重量算出係数", "cP", Aside(share), FAILURE_MODE
    yield ("equivalent_weight_kn", "equivalent weight", "等価重量", "W",
           f"{{Wu=pier.{pier.weight_key(case.direction)}}} + {{cP=@swaying_share}} × {pier_weight}", FAILURE_MODE)
# fmt: on
