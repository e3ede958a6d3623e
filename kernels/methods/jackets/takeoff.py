"""The take-off (数量計算) of each line of a jacket's bill, on any pier. The site works have their own."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from pierfit.kernels.components.stem.bar_steps import area_of
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.core.steps import Aside, Numbers, StepRow, Working
from pierfit.kernels.core.text import Text, as_is
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.steel import STEEL_T_PER_MM3
from pierfit.kernels.mechanics.sections.outlines import Outline
from pierfit.kernels.methods.jackets import detailing, parts
from pierfit.kernels.piers.column.rules import JACKET

T = "{t=design.thickness_mm}"
STEEL = known("γs", STEEL_T_PER_MM3 * 1e9)
_FACE = "{Af=blasting_m2}"


class Covered(NamedTuple):
    """A `parts.Stretch` as formulas of one term each."""

    book: RuleBook
    outline: Outline
    #: Of the stem as it stands.
    perimeter: str
    length: str

    def round_at(self, outside: str) -> str:
        """The perimeter so far outside the old face."""
        return f"({self.perimeter} + {'2 × π' if self.outline.radius_mm else '8'} × {outside})"

    def volume(self, thickness: str) -> str:
        return f"{self.round_at(f'{thickness} / 2')} × {thickness} × {self.length} / 10⁹"


def of_bar(variable: str, formula: str) -> Callable[[Numbers], Working]:
    """``formula`` has ``<A>`` for the area of the bar that the design names, and ``<φ>`` for its nominal size."""

    def named(numbers: Numbers) -> Working:
        bar = numbers.design[variable]
        area = area_of("Ahj" if variable == "tie" else "Ab", bar)
        sized = formula.replace("<A>", area).replace("<φ>", known("φ", bars.size_mm(bar)))
        return Working(sized, words=Text("Bars of {}.", "鉄筋は {}。").format(as_is(bar)))

    return named


def _line(formula: str | Callable[[Numbers], Working]) -> Aside:
    """One of several lines that share a name, or a figure on the way to one."""
    return Aside(formula, "blasting_m2")


# fmt: off
def blasting(on: Covered) -> StepRow:
    return "blasting_m2", "blasting", "表面処理", "Af", f"{on.perimeter} × {on.length} / 10⁶", JACKET


def _pins(book: RuleBook, name: str, count: str) -> Iterator[StepRow]:
    pins, (en, ja) = book[detailing.PINS], detailing.PIN_TITLES[name]
    size = known("φ", pins["size_mm"])
    yield f"{name}_count", en, ja, "n", f"ceil({count} − 10⁻⁹)", detailing.FIXINGS
    yield (f"{name}_drilling_m_by_size", f"holes for {en}: m × mm of bar", f"{ja}の削孔長 m × 径 mm", "",
           f"{{n={name}_count}} × ({pins['diameters']:g} × {size} / 1000) × {size}", detailing.FIXINGS)


def _pins_on_face(book: RuleBook, name: str) -> Iterator[StepRow]:
    return _pins(book, name, f"{book[detailing.PINS]['per_m2']:g} × {_FACE}")


def collar(book: RuleBook, length: str) -> Iterator[StepRow]:
    size, run = book[detailing.COLLAR], "{Lc=collar_length_mm}"
    yield ("collar_length_mm", "flat faces, which the collar holds", "形鋼の延長（平面部）", "Lc",
           Aside(length, "collar_t"), detailing.FIXINGS)
    yield ("collar_t", "collar at the base", "下端拘束用形鋼", "", f"{known('w', size['kg_per_m'])} × {run} / 10⁶",
           detailing.FIXINGS)
    yield from _pins(book, "collar_anchor", f"{run} / {known('s', size['anchor_pitch_mm'])}")


class Cage(NamedTuple):
    """The bars of a jacket of concrete or mortar, as formulas of one term each."""

    #: The new face to their centres.
    inset: str
    #: The count of those drilled into the footing, and their depth in it, if any can be.
    anchored: tuple[str, str] | None = None
    #: The sum of the heights of any columns of ties besides ``cross_ties``.
    hinge_ties: str = ""


def cage(on: Covered, steel: Cage) -> Iterator[StepRow]:
    ring, pitch, levels = "{pj=cage_ring_mm}", "{s=design.tie_spacing_mm}", "{nt=cross_tie_count}"
    along = "{D0=pier.depth_mm}" if on.outline.depth_mm != on.outline.width_mm else "{D0=pier.width_mm}"
    heights = f"{{nc=design.cross_ties}} × {on.length}" + f" + {steel.hinge_ties}" * bool(steel.hinge_ties)
    in_footing = " + {} × {}".format(*steel.anchored) if steel.anchored else ""
    yield from _pins_on_face(on.book, "dowel")
    yield ("cage_ring_mm", "length round the new bars", "補強鉄筋位置の周長", "pj",
           _line(on.round_at(f"({T} − {steel.inset})")[1:-1]), JACKET)
    yield ("vertical_bars_t", "vertical bars", "軸方向鉄筋", "W1", _line(of_bar("bar",
           f"{STEEL} × <A> × ({ring} / {{sj=design.bar_spacing_mm}} × {on.length}{in_footing}) / 10⁹")), JACKET)
    yield ("cross_tie_count", "cross ties in all, by their pitch", "中間貫通鋼材の総本数（間隔による）", "nt",
           _line(f"({heights}) / {pitch}"), JACKET)
    yield ("hoops_t", "hoops and cross ties", "帯鉄筋・中間貫通鋼材", "W2", _line(of_bar("tie",
           f"{STEEL} × <A> × ({ring} × {on.length} / {pitch} + {levels} × ({along} + 2 × {T})) / 10⁹")), JACKET)
    yield "rebar_t", "bars in all", "鉄筋の合計", "", "{W1=vertical_bars_t} + {W2=hoops_t}", JACKET
    through = "holes for cross ties: m × mm of bar", "貫通削孔長 m × 径 mm"
    holes = of_bar("tie", f"{levels} × {along} / 1000 × <φ>")
    if not steel.anchored:
        yield "drilling_m_by_size", *through, "", holes, JACKET
        return
    yield "through_m_by_size", *through, "L1", _line(holes), JACKET
    yield ("footing_m_by_size", "holes in the footing: m × mm of bar", "フーチング削孔長 m × 径 mm", "L2",
           _line(of_bar("bar", "{} × {} / 1000 × <φ>".format(*steel.anchored))), JACKET)
    yield ("drilling_m_by_size", "both kinds of hole: m × mm of bar", "削孔の合計 m × 径 mm", "",
           "{L1=through_m_by_size} + {L2=footing_m_by_size}", JACKET)


def casing(on: Covered, steel: Cage) -> Iterator[StepRow]:
    """Of concrete or of mortar: a design has the lines of its own."""
    yield blasting(on)
    yield "formwork_m2", "formwork", "型枠", "", f"{on.round_at(T)} × {on.length} / 10⁶", JACKET
    yield "concrete_m3", "concrete", "コンクリート", "", on.volume(T), JACKET
    yield "pcm_m3", "polymer-cement mortar", "ポリマーセメントモルタル", "", on.volume(T), JACKET
    yield from cage(on, steel)


def plate(on: Covered) -> Iterator[StepRow]:
    grout = known("tg", on.book[parts.GROUT_MM])
    yield blasting(on)
    yield "grout_m3", "mortar behind the plate", "無収縮モルタル", "", on.volume(grout), JACKET
    yield from _pins_on_face(on.book, "plate_anchor")
    yield "plate_t", "plate", "鋼板", "", f"{STEEL} × {on.round_at(grout)} × {T} × {on.length} / 10⁹", JACKET


def sheet(on: Covered, vertical_width: str, more_hoops: str = "") -> Iterator[StepRow]:
    """``more_hoops`` is the sum of the heights of any hoop plies besides ``layers``."""
    lap = known("ℓ", on.book[parts.BILLED]["lap_mm"])
    heights = f"{{n=design.layers}} × {on.length}"
    heights = f"({heights} + {more_hoops})" if more_hoops else heights
    yield blasting(on)
    yield ("hoop_plies_m2", "hoop plies", "周方向シート", "A1", _line(f"({on.perimeter} + {lap}) × {heights} / 10⁶"),
           JACKET)
    yield ("vertical_plies_m2", "vertical plies", "軸方向シート", "A2",
           _line(f"{vertical_width} × {{nv=design.vertical_layers}} × {on.length} / 10⁶"), JACKET)
    yield "sheet_m2", "sheet in all", "シートの合計", "", "{A1=hoop_plies_m2} + {A2=vertical_plies_m2}", JACKET
# fmt: on
