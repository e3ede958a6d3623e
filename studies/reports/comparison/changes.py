"""The piers whose answers changed."""

import math
from collections.abc import Iterator
from typing import Any, Literal, NamedTuple

from pierfit.kernels.core.text import Text
from pierfit.studies.reports.comparison.causes import Cause, Differences
from pierfit.studies.reports.comparison.sides import PierState, Side, same
from pierfit.studies.store.results import Results

#: A lesser change of cost is rounding.
_LEAST_YEN = 0.5
_SHOWN = ("status", "method", "design", "cost_yen", "firm")


class Change(NamedTuple):
    """One that was added has no ``old``, and one that was removed no ``new``."""

    pier: str
    old: PierState | None
    new: PierState | None
    #: Of "status", "method", "design" and "cost_yen".
    changed: list[str]
    #: The variables that changed, from what and to what. There are none if the method did.
    variables: list[tuple[str, Any, Any]]
    causes: list[Cause]

    @property
    def change(self) -> Literal["added", "removed", "changed"]:
        return "added" if self.old is None else "removed" if self.new is None else "changed"

    @property
    def cost_change_yen(self) -> float:
        """What it does to the total, to which a pier with no answer adds nothing."""
        old_yen, new_yen = ((pier and pier.cost_yen) or 0.0 for pier in (self.old, self.new))
        return new_yen - old_yen

    @property
    def only_version(self) -> bool:
        return [cause.kind for cause in self.causes] == ["version"]

    def as_json(self) -> dict[str, Any]:
        old, new = (pier and {name: getattr(pier, name) for name in _SHOWN} for pier in (self.old, self.new))
        found: dict[str, Any] = {
            "pier": self.pier,
            "change": self.change,
            "changed": self.changed,
            "old": old,
            "new": new,
        }
        found["cost_change_yen"] = self.cost_change_yen
        found["variables"] = [dict(zip(("name", "old", "new"), one, strict=True)) for one in self.variables]
        return found | {"causes": [cause._asdict() for cause in self.causes], "only_version": self.only_version}


class Comparison:
    """``changes`` are in the order of the new store, and then come the piers that were removed."""

    def __init__(self, old: Results, new: Results) -> None:
        self.old, self.new = Side(old), Side(new)
        self.differences, self.pending = Differences(self.old, self.new), self.old.pending | self.new.pending
        self.piers = [name for name in self.new.piers | self.old.piers if name not in self.pending]
        self.changes = list(filter(None, map(self._change_of, self.piers)))

    def _change_of(self, name: str) -> Change | None:
        old, new = self.old.piers.get(name), self.new.piers.get(name)
        if old is None or new is None:
            return Change(name, old, new, [], [], [])
        # A variable that only one version has is no change of design.
        names = (
            [one for one in old.design if one in new.design] if self.differences.version else old.design | new.design
        )
        pairs = ((one, old.design.get(one), new.design.get(one)) for one in names)
        variables = [pair for pair in pairs if not same(*pair[1:])] if old.method == new.method else []
        costs_yen = [math.inf if pier.cost_yen is None else pier.cost_yen for pier in (old, new)]
        differs = {
            "status": old.status != new.status,
            "method": old.method != new.method,
            "design": bool(variables or (old.method != new.method and (old.design or new.design))),
            "cost_yen": not math.isclose(*costs_yen, abs_tol=_LEAST_YEN),
        }
        changed = [what for what in differs if differs[what]]
        return Change(name, old, new, changed, variables, self.differences.causes_of(name)) if changed else None

    def total_yen(self, side: Side) -> float:
        return math.fsum(side.piers[name].cost_yen or 0.0 for name in self.piers if name in side.piers)

    def cautions(self) -> Iterator[Text]:
        if self.pending:
            yield Text(
                f"A store is unfinished. The piers that it has not computed ({len(self.pending):,}) are left out.",
                f"未完了の結果がある。未計算の橋脚（{len(self.pending):,} 基）は比較していない。",
            )
        if self.differences.version:
            yield Text(
                "The two were made by different versions of pierfit, which may have a part in any change. To tell it "
                "from the rest, run the old study again, and compare with that.",
                "2つの結果は pierfit の版が異なり、どの変化にも版の違いが影響しうる。"
                "切り分けるには、変更前の条件を現在の版で再計算して比較すること。",
            )
