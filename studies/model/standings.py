"""How firm each pier's answer is, the totals of the firm and the open apart, and what to look up first."""

import functools
import math
import re
from collections.abc import Iterable, Sequence
from typing import Any, Literal, NamedTuple

from pierfit.kernels.core.coverage import SUBJECTS, Subject
from pierfit.kernels.core.keys import locate
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import registry
from pierfit.studies.model.answers import Answer, chosen
from pierfit.studies.model.open_items import Item
from pierfit.studies.model.outcomes import Outcome
from pierfit.studies.model.statuses import (
    cost_yen_of,
    firm_alternative,
    is_firm,
    is_firm_answer,
    is_settled,
    verdict_of,
)

Certainty = Literal["firm", "open", "unknown"]
CERTAINTIES: dict[Certainty, Text] = {
    "firm": Text("firm", "確定"),
    "open": Text("open", "未確定"),
    "unknown": Text("not known to be firm", "未評価"),
}
OPEN_ITEMS = Text("open items", "未確定事項")
PREDATES = Text(
    "These results predate open items, so none is known to be firm: a pass may rest on a blank, or on a check that "
    "was not made. Run the study again.",
    "この結果は未確定事項を評価しない旧版によるもので、確定とはいえない。"
    "未入力の項目や未実施の照査により判定が変わりうる。再計算すること。",
)


class Standing(NamedTuple):
    """A pier's answer in brief. One that fails has no ``certainty``, and no ``items``."""

    pier: str
    status: str
    method: str | None
    cost_yen: float | None
    certainty: Certainty | None = None
    items: Sequence[Item] = ()
    #: The method and cost of the cheapest firm design, where the one that wins is open.
    firm_instead: tuple[str, float | None] | None = None


def certainty_of(outcome: Outcome) -> Certainty | None:
    if verdict_of(outcome) not in ("pass", "inconclusive"):
        return None
    return "firm" if is_firm(outcome) else "open" if "open_items" in outcome else "unknown"


def standing_of(pier: str, answer: Answer) -> Standing:
    status, best = answer["status"], chosen(answer)
    standing = Standing(pier, status, answer["method"], cost_yen_of(answer))
    if not (best and (is_settled(status) or status == "inconclusive")):
        return standing
    if is_firm_answer(answer) or "open_items" not in best:
        return standing._replace(certainty=certainty_of(best))
    items = [item for one in (answer["outcomes"] if status == "pass" else [best]) for item in one["open_items"]]
    instead = (other["method"], other["values"].get("cost_yen")) if (other := firm_alternative(answer)) else None
    return standing._replace(certainty="open", items=items, firm_instead=instead)


def subjects_of(items: Iterable[Item]) -> list[Subject]:
    return sorted({item["about"] for item in items}, key=list(SUBJECTS).index)


def subjects_text(subjects: str | Iterable[str]) -> Text:
    """Of a list, or of the store's ``open_about``. In English they are the names that ``checked_elsewhere`` takes."""
    names: list[Any] = re.findall(r"\w+", subjects) if isinstance(subjects, str) else list(subjects)
    return Text(", ".join(names), "、".join(SUBJECTS[name].ja if name in SUBJECTS else name for name in names))


def total_of(standings: Iterable[Standing], certainty: Certainty | None = None) -> tuple[int, float]:
    """How many piers have that certainty, or of any if none is given, and their cost."""
    costs_yen = [one.cost_yen or 0.0 for one in standings if certainty in (None, one.certainty)]
    return len(costs_yen), math.fsum(costs_yen)


@functools.cache
def _figure_of(key: str) -> str:
    """The numbered keys of a pier's parts are one figure to look up: ``layerN_fines_pct``."""
    for kind in registry.pier_types().values():
        if (located := locate(kind.model, key)) and located[1]:
            return f"{located[1].prefix}N_{located[0].name}"
    return key


def keys_to_give(item: Item) -> list[str]:
    """Besides ``checked_elsewhere``, which closes any."""
    return [key for key in item["keys"] if key != "checked_elsewhere"]


def figures_of(item: Item) -> tuple[str, ...]:
    return tuple(dict.fromkeys(map(_figure_of, keys_to_give(item))))


class Wanted(NamedTuple):
    """A row of the survey list. Figures that the same piers lack share one. With none, no key closes it."""

    subjects: set[Subject]
    figures: list[str]
    piers: list[Standing]


def survey_list(standings: Iterable[Standing]) -> list[Wanted]:
    """What decides the most piers comes first, and then what decides the most yen."""
    lacking: dict[tuple[str, str], tuple[set[Subject], dict[str, Standing]]] = {}
    for standing in standings:
        for item in standing.items:
            for figure in figures_of(item) or [""]:
                subjects, piers = lacking.setdefault((figure, "" if figure else item["about"]), (set(), {}))
                subjects.add(item["about"])
                piers[standing.pier] = standing
    rows: dict[tuple[str, ...], Wanted] = {}
    for (figure, keyless), (subjects, piers) in lacking.items():
        row = rows.setdefault((keyless, *piers), Wanted(set(), [], list(piers.values())))
        row.subjects.update(subjects)
        row.figures.extend(filter(None, [figure]))
    return sorted(rows.values(), key=lambda row: total_of(row.piers), reverse=True)


def as_json(answer: Answer) -> dict[str, Any]:
    """What ``optimize --json`` prints: the chosen outcome under the pier's status, and the others as alternatives."""
    best = chosen(answer)
    nothing = {"ok": False, "design": {}, "values": {}, "governing": None, "checks": [], "warnings": []}
    nothing["open_items"], instead = [], firm_alternative(answer)
    firmness = {"firm": is_firm_answer(answer), "firm_alternative": instead and instead["method"]}
    head = {name: value for name, value in answer.items() if name != "outcomes"}
    alternatives = [outcome for outcome in answer["outcomes"] if outcome["method"] != answer["method"]]
    return {**head, **(best or nothing), **head, **firmness, "alternatives": alternatives}
