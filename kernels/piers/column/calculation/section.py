"""A column's materials and section, its axial force, and the law of its confined concrete."""

from collections.abc import Iterator

from pierfit.kernels.components import shear_factors
from pierfit.kernels.components.section_state import ES, Shape
from pierfit.kernels.components.stem import bar_steps, cutoffs
from pierfit.kernels.components.stem.bar_steps import COVER
from pierfit.kernels.components.stem.deck import reaction
from pierfit.kernels.components.stem.keys import LONGITUDINAL
from pierfit.kernels.components.stem.layout import HOLLOW, LAYOUT
from pierfit.kernels.core.branches import figure_of, least, serving
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.documents import PATENT
from pierfit.kernels.core.steps import Aside, Step, StepRow, Working, looked_up, steps_at
from pierfit.kernels.core.text import Text, as_is
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.concrete import MODULUS_MPA, TENSILE_FACTOR, UNIT_WEIGHT_KN_M3
from pierfit.kernels.mechanics.sections.outlines import Outline
from pierfit.kernels.piers.column import rules
from pierfit.kernels.piers.column.calculation.cases import AG, DEPTH, FC, FY, HOOP, HOOP_FY, WIDTH, WJ, Case
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.standards.road import confinement

SCC, ECC, EDES = "{σcc=¶confined_strength_mpa}", "{εcc=¶peak_concrete_strain}", "{Edes=¶concrete_descent_mpa}"
PITCH, SPAN, VOID = "{s=pier.tie_spacing_mm}", "{d=#hoop_span_mm}", "{Av=column_void_mm2}"
_Q, _RATIO = "{q=§confinement_mpa}", "{ρs=#hoop_ratio}"
_CAP = Text("The cap", "上限値")


def sizes(pier: ColumnPier, direction: str, keys: str = "", mark: str = "0") -> tuple[str, str]:
    """Along the load and across it, as keys: of the stem as it stands, or with ``hollow_`` of its hollow."""
    along = "depth_mm" if getattr(pier, f"{keys}depth_mm") else "width_mm"
    first, second = (along, "width_mm") if direction == LONGITUDINAL else ("width_mm", along)
    return f"{{D{mark}=pier.{keys}{first}}}", f"{{B{mark}=pier.{keys}{second}}}"


def shape_of(outline: Outline, depth: str, width: str) -> Shape:
    lesser = depth if outline.depth_mm <= outline.width_mm else width
    return Shape(depth, width, f"({lesser} / 2)" if outline.radius_mm else "", outline.depth_mm == outline.width_mm)


def area(outline: Outline, depth: str, width: str) -> str:
    if not outline.radius_mm:
        return f"{width} × {depth}"
    short, long = (depth, width) if outline.depth_mm <= outline.width_mm else (width, depth)
    return f"({long} − {short}) × {short} + " * bool(outline.depth_mm != outline.width_mm) + f"π × {short}² / 4"


def inertia(outline: Outline, depth: str, width: str) -> str:
    """`outlines.inertia_mm4` of a rectangle, a circle or an oval."""
    if not outline.radius_mm:
        return f"{width} × {depth}³ / 12"
    if outline.depth_mm <= outline.width_mm:
        return (
            f"({width} − {depth}) × {depth}³ / 12 + " * bool(outline.depth_mm < outline.width_mm) + f"π × {depth}⁴ / 64"
        )
    flat = f"({depth} − {width})"
    return f"{width} × {flat}³ / 12 + π × {width}² × {flat}² / 16 + {width}³ × {flat} / 6 + π × {width}⁴ / 64"


def _graded(grade: str | None) -> Text:
    return Text("Grade {}.", "材質は {}。").format(as_is(grade or ""))


# fmt: off
def _steel(pier: ColumnPier) -> Iterator[StepRow]:
    given, grade = pier.bar_yield_mpa, pier.tie_grade or pier.bar_grade
    own = Aside("{σsy=pier.bar_yield_mpa}") if given else figure_of("σsy", pier.yield_mpa, _graded(pier.bar_grade))
    hoops, name = (known("σsy", bars.yield_mpa(grade)), Text(f"Grade {grade}", f"{grade} の降伏点")) if grade else (
        FY, Text("That of the main bars", "軸方向鉄筋の降伏点"))
    if pier.tie_yield_mpa:
        hoops, name = "{σsy=pier.tie_yield_mpa}", Text("The given strength", "入力値")
    tie = Working(bar_steps.area_of("Ah", pier.tie), words=Text(f"Bars of {pier.tie}.", f"鉄筋は {pier.tie}。"))
    yield "yield_mpa", "yield strength of the bars", "軸方向鉄筋の降伏点", "σsy", own, LAYOUT
    yield "yield_strain", "their strain at yield", "軸方向鉄筋の降伏ひずみ", "εsy", Aside(f"{FY} / {ES}"), LAYOUT
    yield ("hoop_yield_mpa", "yield strength of the hoops", "帯鉄筋の降伏点", "σsyh",
           Aside(least({hoops: name, f"{pier.book[confinement.LARGEST_YIELD_MPA]:g}": _CAP})), confinement.CONFINEMENT)
    yield "hoop_mm2", "area of one leg of hoop", "帯鉄筋1本の断面積", "Ah", Aside(tie), LAYOUT
    yield ("steel_mm2", "area of the bars at the base", "基部の軸方向鉄筋量", "As",
           Aside(bar_steps.area(pier, 0, "@bars_mm2")), LAYOUT)
    for n in range(1, len(pier.cutoffs) + 1):
        en, ja = cutoffs.place(n)
        yield (f"cutoff{n}_steel_mm2", f"area of the bars above {en}", f"{ja}より上の軸方向鉄筋量", "As",
               Aside(bar_steps.area(pier, n, f"@cutoff{n}_bars_mm2")), LAYOUT)


def _concrete(pier: ColumnPier, strength: str) -> Iterator[StepRow]:
    yield ("modulus_mpa", "Young's modulus of the concrete", "コンクリートのヤング係数", "Ec",
           Aside(looked_up(pier.book, MODULUS_MPA, strength)), MODULUS_MPA.source)
    yield ("tensile_mpa", "its tensile strength in bending", "コンクリートの曲げ引張強度", "σbt",
           Aside(f"{pier.book[TENSILE_FACTOR]:g} × {strength}^(2/3)"), TENSILE_FACTOR.source)


def materials(pier: ColumnPier, sound: ColumnPier | None) -> Iterator[Step]:
    """What both directions share."""
    gate, book = f"{pier.checked_directions[0]}_axial_kn", pier.book
    rows = [*_concrete(pier, FC), shear_factors.stress_row(book, FC), shear_factors.crushing_row(book, FC),
            *_steel(pier)]
    if pier.hollow_width_mm:
        rows.append(("void_mm2", "area of the hollow", "中空部の面積", "Av",
                     Aside(area(pier.void(), *sizes(pier, LONGITUDINAL, "hollow_", "v"))), HOLLOW))
    yield from steps_at("column_", Text("materials", "材料と配筋"), serving(gate, rows))
    if sound:
        place = Text("sound concrete, for comparison", "比較用の健全なコンクリート")
        yield from steps_at("column_sound_", place, serving(gate, _concrete(sound, known("σck*", sound.concrete_mpa))))


def outline_rows(case: Case) -> Iterator[StepRow]:
    pier, outline = case.pier, case.bending.outline
    thickened, (depth, width) = bool(case.added and case.added.bar_depth), sizes(pier, case.direction)
    more, axial = " + 2 × {t=design.thickness_mm}" * thickened, f"{reaction(pier)} + {{Wp=pier.pier_weight_kn}}"
    volume = f"({AG} − {{A0=@old_area_mm2}}) × {{H=pier.stem_height_mm}} / 10⁹"
    weight = f"{known('γc', pier.book[UNIT_WEIGHT_KN_M3])} × {volume}"
    yield "overall_depth_mm", "size along the load", "載荷方向の断面寸法", "D", depth + more, LAYOUT
    yield "overall_width_mm", "size across it", "載荷方向に直交する断面寸法", "B", width + more, LAYOUT
    yield "gross_area_mm2", "area", "断面積", "Ag", area(outline, DEPTH, WIDTH), LAYOUT
    if thickened:
        yield "old_area_mm2", "area as it stands", "既設部の断面積", "A0", Aside(area(outline, depth, width)), LAYOUT
    if not case.kind:
        none = Working("0", words=Text("There is no new concrete.", "コンクリートの増設はない。"))
        yield ("added_weight_kn", "weight of new concrete", "巻立て重量", "Wj", weight if thickened else none,
               rules.JACKET)
    yield ("axial_kn", "axial force", "軸力", "N",
           (axial if pier.base_axial_kn is None else "{N0=pier.base_axial_kn}") + f" + {WJ}" * thickened,
           PATENT.cite("eq. 5"))


def legs(case: Case) -> str:
    along = case.direction == LONGITUDINAL or case.whole.shape == "circular"
    return f"{{nw=pier.{'tie_legs' if along else 'transverse_tie_legs'}}}"


def hoop_rows(case: Case) -> Iterator[StepRow]:
    across = f"{sizes(case.whole, case.direction)[1]} − 2 × {COVER}"
    largest = case.whole.book[confinement.LARGEST_RATIO]
    yield ("hoop_span_mm", "length of hoop between supports", "横拘束鉄筋の有効長", "d",
           across if case.bending.round else f"({across}) / ({legs(case)} − 1)", LAYOUT)
    yield ("hoop_ratio", "volume ratio of the hoops", "横拘束鉄筋の体積比", "ρs",
           Aside(least({f"4 × {HOOP} / ({PITCH} × {SPAN})": Text("The hoops' amount", "配筋量"),
                        f"{largest:g}": _CAP})),
           confinement.CONFINEMENT)


def confinement_row(case: Case) -> StepRow:
    own, book = f"{_RATIO} × {HOOP_FY}", case.whole.book
    most = f"{book[confinement.LARGEST_RATIO]:g} × {book[confinement.LARGEST_YIELD_MPA]:g}"
    both = {f"{own} + {{qj=@jacket_confinement_mpa}}": Text("The hoops with the jacket", "既設帯鉄筋と巻立ての和"),
            most: _CAP}
    return ("confinement_mpa", "confinement", "横拘束応力", "q", least(both) if case.added else own,
            confinement.CONFINEMENT)


def law_rows(case: Case) -> Iterator[StepRow]:
    book, ringed, fc = case.whole.book, case.bending.ringed, case.concrete_mpa
    (alpha, beta), strain = confinement.shape_factors(book, ringed), book[confinement.PEAK_STRAIN]
    shape = Text("α and β are those of rings.", "α、β は円形断面の値。") if ringed else Text(
        "α and β are those of flat sides.", "α、β は矩形断面の値。")
    least_mpa, ec = book[confinement.LEAST_CONCRETE_MPA], f"{{Ec={case.material}modulus_mpa}}"
    weak = case.pier.concrete_mpa < least_mpa
    in_range, because = (known("σck*", least_mpa), f"{fc} < {least_mpa:g}") if weak else (fc, "")
    words = Text("The least strength of the formula's range is used.",
                 "適用範囲の下限の強度を用いる。") if weak else None
    yield ("confined_strength_mpa", "strength of confined concrete", "横拘束コンクリートの強度", "σcc",
           Working(f"{fc} + {book[confinement.STRENGTH_GAIN]:g} × {known('α', alpha)} × {_Q}", words=shape),
           confinement.CONFINEMENT)
    yield ("peak_concrete_strain", "its strain at the peak", "最大圧縮応力時のひずみ", "εcc",
           Working(f"{strain['plain']:g} + {strain['gain']:g} × {known('β', beta)} × {_Q} / {in_range}", because,
                   words=words), confinement.PEAK_STRAIN.source)
    yield ("concrete_descent_mpa", "its slope beyond", "下降勾配", "Edes",
           f"{book[confinement.DESCENT]:g} × {in_range}² / {_Q}", confinement.DESCENT.source)
    yield ("concrete_power", "power of its rising curve", "応力度－ひずみ曲線の指数", "n",
           Aside(f"{ec} × {ECC} / ({ec} × {ECC} − {SCC})"), confinement.CONFINEMENT)
# fmt: on
