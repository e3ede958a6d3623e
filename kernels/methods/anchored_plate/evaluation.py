"""The anchors as a ring of bars round the old base, the plate as on any steel jacket, and the limits of both."""

from pierfit.kernels.core.checks import Check, Rule
from pierfit.kernels.core.documents import OUR_JACKET
from pierfit.kernels.core.method import Designs, Evaluation
from pierfit.kernels.core.rules import ASSUMED, RECALLED
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.mechanics.sections.outlines import grown, perimeter_mm
from pierfit.kernels.methods.jackets import detailing, parts
from pierfit.kernels.methods.jackets.column.evaluation import collar_item, in_jacket, overhang_mm, plate_jacket
from pierfit.kernels.numerics.arrays import Array, lookup
from pierfit.kernels.piers.column.capacity import Jacket
from pierfit.kernels.piers.column.keys import ColumnPier

# fmt: off
METHOD = OUR_JACKET.rule("anchored_plate", RECALLED,
    "a plate that stops short of the footing adds strength only by its anchors",
    "下端に間隙を設けた鋼板は、アンカー筋の分だけ基部の曲げ耐力を増す")
BRACKETS = OUR_JACKET.rule("anchor_brackets", ASSUMED, "the anchors' brackets, and a plate that outlasts the anchors",
    "アンカー筋の定着金具と、アンカー筋より先に降伏しない鋼板")
BRACKET = BRACKETS.constant("bracket", {"offset_mm": 75.0, "height_mm": 600.0, "kg_per_mm2": 0.03},
    "an anchor's bracket: the plate to the bar's centre, which is half its reach; its top; its mass for the bar's area",
    "定着金具: 鋼板からアンカー筋中心まで（張出しの半分）、上端の高さ、アンカー筋の断面積あたりの質量")
OVERSTRENGTH = BRACKETS.constant("anchor_overstrength", 1.3,
    "the plate's yield force over that of the anchors", "アンカー筋の降伏耐力に対する鋼板の降伏耐力の比")
# fmt: on
_PLATE = Rule(
    Text("plate that outlasts its anchors", "アンカー筋に対する鋼板の耐力"), BRACKETS, "kN", limit=True, at_least=True
)


def plate_mm(pier: ColumnPier, designs: Designs) -> Array:
    """The old face to the plate's."""
    return pier.book[parts.GROUT_MM] + designs["thickness_mm"]


def offset_mm(pier: ColumnPier, designs: Designs) -> Array:
    """The old face to the anchors."""
    return plate_mm(pier, designs) + pier.book[BRACKET]["offset_mm"]


def anchor_count(pier: ColumnPier, designs: Designs) -> Array:
    return detailing.whole(perimeter_mm(grown(pier.outline, offset_mm(pier, designs))) / designs["anchor_spacing_mm"])


def anchors_mm2(pier: ColumnPier, designs: Designs) -> Array:
    return anchor_count(pier, designs) * lookup(bars.area_mm2, designs["anchor"])


def jacket(pier: ColumnPier, designs: Designs, direction: str) -> Jacket:
    plate = plate_jacket(pier, designs, direction)
    return plate._replace(
        anchored_mm2=anchors_mm2(pier, designs),
        yield_mpa=lookup(bars.yield_mpa, designs["anchor_grade"]),
        inset_mm=-offset_mm(pier, designs),
        plate_yield_mpa=plate.yield_mpa,
        plate_inset_mm=plate.inset_mm,
    )


def _yield_forces_kn(pier: ColumnPier, designs: Designs) -> tuple[Array, Array]:
    """Of all the anchors, and of the plate."""
    anchors_n = anchors_mm2(pier, designs) * lookup(bars.yield_mpa, designs["anchor_grade"])
    plate_n = parts.plate_mm2(pier.book, pier.outline, designs) * parts.plate_yield_mpa(pier.book, designs)
    return anchors_n / 1e3, plate_n / 1e3


def _depth_mm(pier: ColumnPier, designs: Designs) -> Array:
    return parts.embedment_mm(pier.book, designs["anchor"], designs["anchor_grade"])


def analyse(pier: ColumnPier, designs: Designs) -> Evaluation:
    found = in_jacket(pier, designs, jacket).found
    found.values["anchor_offset_mm"] = offset_mm(pier, designs)
    found.values["anchor_yield_kn"], found.values["plate_yield_kn"] = _yield_forces_kn(pier, designs)
    found.open_items.append(collar_item(pier, plate_mm(pier, designs)))
    found.open_items += detailing.embedment_items(pier.book, _depth_mm(pier, designs), pier.footing_height_mm)
    found.basis.append(METHOD)
    return found


def limits(pier: ColumnPier, designs: Designs) -> tuple[list[Check], list[Check]]:
    """Brackets that lie under the soil take none of the site's room."""
    bracket, (anchors_kn, plate_kn) = pier.book[BRACKET], _yield_forces_kn(pier, designs)
    reach_mm = 2 * bracket["offset_mm"] * (pier.buried_depth_mm < bracket["height_mm"])
    of_fit = parts.room_checks(plate_mm(pier, designs) + reach_mm, pier.max_jacket_thickness_mm)
    of_fit.append(Check("jacket_plate", _PLATE, pier.book[OVERSTRENGTH] * anchors_kn, plate_kn))
    edge = detailing.edge_limits(offset_mm(pier, designs) + pier.book[detailing.UNDRILLED_MM], overhang_mm(pier))
    pitch = detailing.anchor_pitch_limit(pier.book, designs["anchor_spacing_mm"])
    return of_fit, [
        pitch,
        *detailing.embedment_limits(pier.book, _depth_mm(pier, designs), pier.footing_height_mm),
        *edge,
    ]
