"""The designs that the office chose, and what they cost over the optima: by pier, and by group of ``same_design``."""

import math
from typing import Any

from pierfit.kernels.core.explain import PIER, Chapter, Table
from pierfit.kernels.core.text import Text
from pierfit.studies.model.answers import Answer
from pierfit.studies.model.statuses import STATUSES, cost_yen_of
from pierfit.studies.model.words import named
from pierfit.studies.reports.labels import method_title

TITLE = Text("Chosen designs", "指定した案")
_GROUPS = Text("Shared designs", "統一した案")
_BY = {"design": Text("[design]", "個別指定"), "same_design": Text("same_design", "諸元の統一")}
_KINDS = {
    "design": Text("a design of their own", "案を個別に指定した橋脚"),
    "same_design": Text("a shared design", "諸元を統一した橋脚"),
}
_METHOD, _COST = Text("method", "工法"), Text("direct cost (yen)", "直接工事費 (円)")
_OF_PIERS = (
    PIER,
    Text("chosen by", "指定方法"),
    Text("status", "判定"),
    _METHOD,
    _COST,
    Text("optimum's method", "最安案の工法"),
    Text("optimum's cost (yen)", "最安案の工事費 (円)"),
    Text("extra cost (yen)", "増額 (円)"),
)
_OF_GROUPS = (
    Text("group", "グループ"),
    Text("piers", "橋脚"),
    _METHOD,
    Text("premium (yen)", "個別最適からの増額 (円)"),
)
_NONE = Text("none serves them all", "共通の案なし")


class Choices:
    """Gathers them from answers that go by once."""

    def __init__(self) -> None:
        self.piers: list[list[Any]] = []
        self.groups: dict[tuple[str, ...], list[Any]] = {}
        self._extras_yen: dict[str, list[float | None]] = {}
        self._failing: list[str] = []

    def add(self, answer: Answer) -> None:
        if sharing := answer.get("shared"):
            method = _NONE if sharing["premium_yen"] is None else method_title(answer["method"])
            row = [sharing["group"], ", ".join(sharing["piers"]), method, _whole(sharing["premium_yen"])]
            self.groups.setdefault(tuple(sharing["piers"]), row)
        if "chosen_by" in answer:
            optimum, extra_yen = answer["optimum"], answer["extra_cost_yen"]
            own = _BY[answer["chosen_by"]], STATUSES[answer["status"]], method_title(answer["method"])
            cheapest = method_title(optimum["method"]) if optimum["cost_yen"] is not None else ""
            costs = _whole(cost_yen_of(answer)), cheapest, _whole(optimum["cost_yen"]), _whole(extra_yen)
            self.piers.append([answer["pier"], *own, *costs])
            if answer["status"] in ("fail", "error"):
                self._failing.append(answer["pier"])
            else:
                self._extras_yen.setdefault(answer["chosen_by"], []).append(extra_yen)

    def summary(self) -> list[Text]:
        texts = []
        for by, extras_yen in self._extras_yen.items():
            count, yen = len(extras_yen), math.fsum(one or 0.0 for one in extras_yen)
            en = f"Piers with {_KINDS[by].en}: {count:,}, at {yen:+,.0f} yen against their optima."
            ja = f"{_KINDS[by].ja}は {count:,} 基で、最安案との差額は {yen:+,.0f} 円である。"
            if others := extras_yen.count(None):
                en += f" That sum leaves out {others:,} whose optimum has no cost."
                ja += f"差額は、最安案の工事費がない {others:,} 基を除く。"
            texts.append(Text(en, ja))
        if self._failing:
            who = named(self._failing)
            en = f"Chosen designs that do not pass, and so are in no total: {who.en}."
            texts.append(Text(en, f"次の橋脚は指定した案が成立しないため、合計に含まない: {who.ja}。"))
        return texts

    def tables(self) -> list[Table]:
        both = Table(TITLE, _OF_PIERS, self.piers), Table(_GROUPS, _OF_GROUPS, list(self.groups.values()))
        return [table for table in both if table.rows]

    def chapter(self) -> Chapter | None:
        return Chapter(title=TITLE, text=self.summary(), tables=tables) if (tables := self.tables()) else None


def _whole(yen: float | None) -> int | None:
    return None if yen is None else round(yen)
