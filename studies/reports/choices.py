"""The designs that the office chose, and what they cost over the optima: by pier, and by group of ``same_design``."""

import math
from typing import Any

from pierfit.kernels.core.explain import PIER, Chapter, Table
from pierfit.kernels.core.text import Text
from pierfit.studies.model.answers import Answer
from pierfit.studies.model.statuses import STATUSES, cost_yen_of
from pierfit.studies.reports.labels import method_title

TITLE = Text("Chosen designs", "指定した案")
_GROUPS = Text("Shared designs", "統一した案")
_BY = {"design": Text("[design]", "個別指定"), "same_design": Text("same_design", "諸元の統一")}
_METHOD, _COST = Text("method", "工法"), Text("cost (yen)", "工事費 (円)")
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
        self._extras_yen: list[float] = []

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
            self._extras_yen += [] if extra_yen is None else [extra_yen]

    def summary(self) -> Text:
        count, yen = len(self.piers), math.fsum(self._extras_yen)
        en = f"Chosen designs: {count:,}, at {yen:+,.0f} yen against the optima."
        ja = f"指定した案は {count:,} 基で、最安案との差額は {yen:+,.0f} 円である。"
        if others := count - len(self._extras_yen):
            en += f" That leaves out {others:,} where either has no cost."
            ja += f"いずれかの工事費がない {others:,} 基を除く。"
        return Text(en, ja)

    def tables(self) -> list[Table]:
        both = Table(TITLE, _OF_PIERS, self.piers), Table(_GROUPS, _OF_GROUPS, list(self.groups.values()))
        return [table for table in both if table.rows]

    def chapter(self) -> Chapter | None:
        return Chapter(title=TITLE, text=[self.summary()], tables=tables) if (tables := self.tables()) else None


def _whole(yen: float | None) -> int | None:
    return None if yen is None else round(yen)
