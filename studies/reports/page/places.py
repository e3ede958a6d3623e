"""What the page's rows need for the view of piers by place and by bridge."""

from typing import Any

from pierfit.studies.model.bridges import bridges_in
from pierfit.studies.model.coordinates import places_in


def add_places(columns: list[str], rows: list[dict[str, Any]]) -> None:
    """Each row gets what it has of ``bridgeName``, ``place`` and ``placeFault``, by its ``carried`` cells."""
    carried = [row["carried"] for row in rows]
    for row, bridge, place in zip(rows, bridges_in(columns, carried), places_in(columns, carried), strict=True):
        own = {"bridgeName": bridge, "place": place.point, "placeFault": place.fault}
        row.update({name: value for name, value in own.items() if value})
