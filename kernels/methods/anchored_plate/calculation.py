"""Its calculation sheet: the anchors, and then that of a steel jacket."""

from collections.abc import Iterator

from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Step, steps_at
from pierfit.kernels.materials import bars
from pierfit.kernels.mechanics.sections.outlines import perimeter_mm
from pierfit.kernels.methods.anchored_plate.evaluation import BRACKET, BRACKETS
from pierfit.kernels.methods.jackets import detailing, parts
from pierfit.kernels.methods.jackets.column import calculation
from pierfit.kernels.piers.column.keys import ColumnPier

_T, _AREA = "{t=design.thickness_mm}", "{na=anchor_count} × A({bar=design.anchor})"


def steps(pier: ColumnPier) -> Iterator[Step]:
    old, turn = known("p", float(perimeter_mm(pier.outline))), "2 × π" if pier.outline.radius_mm else "8"
    grout = f"{pier.book[parts.GROUT_MM]:g}"
    # fmt: off
    yield from steps_at("", None, [
        ("anchor_offset_mm", "old face to the anchors", "既設面からアンカー筋中心まで", "e",
         f"{grout} + {_T} + {pier.book[BRACKET]['offset_mm']:g}", BRACKETS),
        ("anchor_count", "anchors", "アンカー筋の本数", "na",
         f"floor(({old} + {turn} × {{e=anchor_offset_mm}}) / {{s=design.anchor_spacing_mm}} + 1e-9)",
         detailing.DRILLED),
        ("anchor_yield_kn", "yield force of the anchors", "アンカー筋の降伏耐力", "Ta",
         bars.tabulated(f"{_AREA} × fy({{grade=design.anchor_grade}}) / 1000"), BRACKETS),
        ("plate_yield_kn", "yield force of the plate", "鋼板の降伏耐力", "Tp",
         bars.tabulated(f"({old} + {turn} × {grout}) × {_T} × fy({{grade=design.grade}}) / 1000"), BRACKETS),
    ])
    # fmt: on
    yield from calculation.plate(pier, _AREA)
