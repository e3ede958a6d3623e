"""A pier's front, joined to the chapter that the store has of it."""

from collections.abc import Mapping
from typing import Any

from pierfit.kernels.core.text import Text
from pierfit.studies.model.answers import Answer
from pierfit.studies.model.words import spread
from pierfit.studies.store.results import PierRecord

FRONT = "front"


def objective_titles(pier: PierRecord) -> dict[str, Text]:
    """With their units. They head the chapter's table, after the method."""
    if not (tables := pier.details().get(FRONT, {}).get("tables")):
        return {}
    return dict(zip(pier.answer["front"]["objectives"], tables[0].headings[1:], strict=False))


def with_points(details: Mapping[str, Any], answer: Answer) -> Mapping[str, Any]:
    """The chapter of the front is given the point of each row of its table, from which the page shows its design."""
    if tables := details.get(FRONT, {}).get("tables"):
        points = answer["front"]["points"]
        shown = [points[i] for i in spread(len(points), len(tables[0].rows))]
        return {**details, FRONT: details[FRONT] | {"points": shown}}
    return details
