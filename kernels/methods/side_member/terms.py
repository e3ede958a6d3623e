"""What the steps of a side-member design write their formulas with."""

from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.core.steps import Formula, Numbers
from pierfit.kernels.methods.side_member.detailing import placed
from pierfit.kernels.piers.wall.terms import bounded

BR, HR, DR = "{br=design.width_mm}", "{hr=design.depth_mm}", "{dr=member_effective_depth_mm}"
LENGTH, CONTACT, LR = "{L=member_length_mm}", "{hj=member_contact_mm}", "{Lr=@reach_mm}"
FCK, FSYA, ASA = "{f'cr=design.concrete_mpa}", "{fsya=anchor_yield_mpa}", "{Asa=anchor_area_mm2}"
HOLE, INSIDE = "{le=anchor_embedment_mm}", "{lr=anchor_member_embedment_mm}"


def layers_of(book: RuleBook, numbers: Numbers) -> list[tuple[int, str, float]]:
    """The count, the size and the depth of each layer at one end face."""
    design = numbers.design
    text = design.get("bars") or ", ".join([f"{design['bars_per_row']}-{design['bar']}"] * design["rows"])
    return [(layer.bars, layer.bar, depth_mm) for layer, depth_mm in placed(book, text)]


def levels(each: str, length: str, of: str) -> Formula:
    """So many at each of the `detailing.levels` along a length, ``of`` being ``anchor`` or ``stirrup``."""
    return bounded(f"{each} × (floor({length} / {{s{of[0]}=design.{of}_spacing_mm}}) + 1)", 0)
