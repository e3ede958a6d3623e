"""The drawings of a column in its jacket, and its curves before and after."""

import contextlib
from collections.abc import Mapping

from pierfit.kernels.components import foundation
from pierfit.kernels.components.drafting import (
    outline_mark,
)
from pierfit.kernels.components.stem.figures import elevation
from pierfit.kernels.core.explain import Figure, box
from pierfit.kernels.core.method import Design, UnsolvableError
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods.jackets import detailing, parts
from pierfit.kernels.methods.jackets import figures as jacket
from pierfit.kernels.methods.jackets.column import bill
from pierfit.kernels.methods.jackets.figures import Views
from pierfit.kernels.piers.column.evaluation import as_it_stands
from pierfit.kernels.piers.column.figures import bilinear, curve, plan
from pierfit.kernels.piers.column.keys import ColumnPier


def figures(
    pier: ColumnPier, design: Design, values: Mapping[str, float], t_mm: float, label: Text, extra: Views | None = None
) -> list[Figure]:
    """``t_mm`` is the jacket's thickness, with any mortar behind a plate. ``extra`` is drawn over it."""
    own_mm = design.get("thickness_mm", 0.0)
    layers_mm = [one for one in (t_mm - own_mm, own_mm) if one]
    views = (extra or Views()).over(jacket.shell(pier.outline, (0, pier.stem_height_mm), layers_mm, label))
    if plies := design.get("hinge_layers"):
        more = Text("{} more as hoops at the base", "基部に周方向{}層を追加").format(plies)
        zone = jacket.zone(pier.width_mm / 2, float(bill.hinge_zone_mm(pier)), more)
        views = Views(zone, [outline_mark(pier.outline, "tie", more, filled=False)]).over(views)
    found = [elevation(pier, pier.outline, views.elevation), plan(pier, views.behind, views.plan)]
    for direction in pier.checked_directions:
        before = []
        with contextlib.suppress(UnsolvableError):
            before.append(bilinear(direction, as_it_stands(pier).found.values, "before", Text("as it stands", "現況")))
        found.append(curve(direction, values, before))
    return found + foundation.figures(pier)


def cage(pier: ColumnPier, design: Design, values: Mapping[str, float], inset_mm: float) -> Views:
    """The bars and ties of a jacket of concrete or mortar, with those that are anchored."""
    views, x_mm, y_mm = jacket.cage(pier.outline, (0, pier.stem_height_mm), design, inset_mm, values["hinge_zone_mm"])
    count = int(values["anchor_count"])
    drilled = [n * len(x_mm) // count for n in range(count)]
    depth_mm = float(parts.embedment_mm(pier.book, design["bar"], design["bar_grade"]))
    return jacket.anchors([x_mm[n] for n in drilled], [y_mm[n] for n in drilled], design["bar"], depth_mm, 0).over(
        views
    )


def collar(pier: ColumnPier, plate_mm: float) -> Views:
    """In elevation, on the flat faces."""
    size_mm, radius_mm = pier.book[detailing.COLLAR]["size_mm"], float(pier.outline.radius_mm)
    half_mm = pier.width_mm / 2 - radius_mm if radius_mm else pier.width_mm / 2 + plate_mm + size_mm
    label = Text("collar, {:g} mm deep", "下端拘束用形鋼（高さ {:g} mm）").format(size_mm)
    return Views([box("anchor", -half_mm, half_mm, 0, size_mm, label)] if half_mm else [])
