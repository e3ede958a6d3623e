"""The steps of a jacket's limits of fit and of detailing, on any pier. All are asides."""

from collections.abc import Iterator

from pierfit.kernels.core.branches import greatest
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.core.steps import Aside, Numbers, StepRow, Working
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.methods.jackets import detailing, parts
from pierfit.kernels.methods.jackets.takeoff import T, of_bar
from pierfit.kernels.piers.column.rules import JACKET

EMBEDMENT = "{La=footing_embedment_mm}"
_IN_PROPORTION, _IN_THINNEST = Text("The thickness", "巻立て厚に比例する値"), Text("The basic size", "基本の径")


def bond_factor(book: RuleBook, grade: str) -> str:
    """`parts.bond_factor`."""
    return f"max({known('σsy', bars.yield_mpa(grade))} / {book[parts.BOND_YIELD_MPA]:g}, 1)"


# fmt: off
def gaps(book: RuleBook) -> Iterator[StepRow]:
    gap = book[parts.CLEAR_GAP]
    pitch = f"<φ> + max({gap['diameters']:g} × <φ>, {gap['least_mm']:g})"
    for name, en, ja in (("bar", "bars", "軸方向鉄筋"), ("tie", "hoops", "帯鉄筋")):
        yield (f"least_{name}_pitch_mm", f"least pitch of the new {en}", f"{ja}の最小間隔（径とあきの和）", "",
               Aside(of_bar(name, pitch)), parts.FIT)


def largest_bar(book: RuleBook) -> StepRow:
    size, within = (f"{book[detailing.LARGEST_BAR][name]:g}" for name in ("size_mm", "in_mm"))
    return ("largest_new_bar_mm", "largest bar for the thickness", "巻立て厚に対する最大鉄筋径", "",
            Aside(greatest({size: _IN_THINNEST, f"{size} × {T} / {within}": _IN_PROPORTION})), detailing.LARGEST)


def embedment(book: RuleBook, bar: str, grade: str) -> StepRow:
    """``bar`` and ``grade`` are design variables."""
    def depth(numbers: Numbers) -> Working:
        bond = bond_factor(book, numbers.design[grade])
        return of_bar(bar, f"{book[parts.EMBEDMENT_DIAMETERS]:g} × √(4 × <A> / π) × {bond}")(numbers)

    return ("footing_embedment_mm", "depth of the bars in the footing", "フーチングへの定着長", "La", Aside(depth),
            JACKET)


def footing_depth(book: RuleBook) -> StepRow:
    """It is left out where the footing's thickness is blank."""
    return ("drillable_depth_mm", "depth to which the footing can be drilled", "フーチングに削孔できる深さ", "",
            Aside(f"{{tF=pier.footing_height_mm}} − {book[detailing.UNDRILLED_MM]:g}"), detailing.IN_FOOTING)
# fmt: on
