"""What the parts of an arch's calculation share."""

from collections.abc import Sequence

from pierfit.kernels.core.steps import Column, Numbers, Tally
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.arch.keys import GROUPS, Arch, Group
from pierfit.kernels.piers.arch.layout import Layout
from pierfit.kernels.piers.arch.shaking import Shaking, shake

SPAN, RISE, COVER = "{Ls=pier.span_m}", "{f=pier.rise_m}", "{c=pier.bar_depth_mm}"
X_M = "{x=row.x_m}"
#: The most rows of a table of elements.
MOST_ROWS = 30


def shaken(arch: Arch, numbers: Numbers) -> Shaking:
    """The analyses that the evaluation made."""
    return numbers.once("arch", lambda: shake(arch))


def first_element(group: Group) -> Text:
    """Where `Layout.first` lies."""
    if group == "post":
        return Text("lowest left element", "左端最下部の要素")
    return Text("leftmost element", "左端の要素")


def element_name(layout: Layout, element: int) -> Text:
    """Its member from the left, and its place in that from the left or from below."""
    member, number = layout.members[layout.member[element]], element % layout.arch.elements_per_member + 1
    return Text(f"{member.group} {member.number}-{number}", f"{GROUPS[member.group].ja}{member.number}-{number}")


def from_crown(layout: Layout, elements: Sequence[int]) -> Column:
    cells = abs(layout.ends_m[list(elements), :, 0].mean(axis=1))
    return Column("x_m", Text("from the crown", "クラウンからの距離"), "x", cells=cells.tolist())


def rib_thickness(arch: Arch, x: str) -> str:
    """At ``x`` from the crown."""
    if not arch.rib_crown_thickness_mm:
        return "{hs=pier.rib_thickness_mm}"
    crown = "{hc=pier.rib_crown_thickness_mm}"
    return f"{crown} + ({{hs=pier.rib_thickness_mm}} − {crown}) × 2 × {x} / {SPAN}"


def post_length(x: str) -> str:
    """Between the axes of rib and deck."""
    return f"{{e=pier.deck_offset_m}} + {RISE} × (2 × {x} / {SPAN})²"


def one_row(title: Text, label: Text, columns: Sequence[Column]) -> Tally:
    """Results of an analysis, which the step then uses by the names under which they are read."""
    return Tally(title, [label], columns)
