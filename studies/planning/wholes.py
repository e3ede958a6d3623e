"""What a plan does to each bridge and each route: whether it finishes it, and if not, why."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from pierfit.kernels.core.text import Text, as_is
from pierfit.kernels.numerics.arrays import Floats
from pierfit.studies.model.bridges import numbered
from pierfit.studies.model.plans import DECISIONS, STATES, UNFINISHABLE
from pierfit.studies.model.statuses import is_settled, needs_work
from pierfit.studies.model.words import named
from pierfit.studies.planning.works import Works

#: Each with its dimension, its long name and its data.
Variables = dict[str, tuple[str, str, Any]]

_MOST_NAMED = 5
_ABOUT = {
    "name": "its name; in brackets, that of what names none and so stands alone",
    "state": ", ".join(STATES),
    "finish_year": "the year in which its last deficient pier is done",
    "piers_needing_work": "its piers that are not adequate as they stand",
    "piers_planned": "those of them that the plan retrofits",
    "piers_open": "those of the planned that are not known to be firm",
    "left_yen": "what the rest of its retrofits would take from a budget",
    "reason": "why it is not finished",
    "reason_ja": "the same in Japanese",
}
_TOO_DEAR = Text("it costs more than all the years' budgets", "全期間の予算を超える")


def _reason(works: Works, left: Sequence[int], decisions: Sequence[str], too_dear: bool) -> Text:
    """What no money could mend comes first."""
    unsettled = [row for row in left if not is_settled(works.status[row])]
    if too_dear and not unsettled:
        return _TOO_DEAR
    piers: dict[str, list[str]] = {}
    for row in unsettled or left:
        piers.setdefault(decisions[row], []).append(works.piers[row])
    parts = [(DECISIONS[decision], named(own, _MOST_NAMED)) for decision, own in piers.items()]
    en, ja = UNFINISHABLE if unsettled else ("", "")
    return Text(
        en + "; ".join(f"{what.en}: {who.en}" for what, who in parts),
        ja + "。".join(f"{what.ja}: {who.ja}" for what, who in parts),
    )


def progress_of(
    kind: str, works: Works, decisions: Sequence[str], year: Floats, price_yen: Floats, total_yen: float
) -> Variables:
    """By bridge or by route, as ``kind`` says. Nothing if the inventory names none.

    ``year`` and ``price_yen``, which is what a retrofit takes from a budget, are by pier.
    """
    if not any(names := works.names[kind]):
        return {}
    members: dict[int, list[int]] = {}
    for row, number in enumerate(numbered(names)):
        members.setdefault(number, []).append(row)
    rows = []
    for own in members.values():
        deficient = [row for row in own if needs_work(works.status[row]) or not is_settled(works.status[row])]
        done, left = (
            [row for row in deficient if (decisions[row] == "planned") == planned] for planned in (True, False)
        )
        state = ("part_done" if done else "not_started") if left else "finished" if done else "adequate"
        why = _reason(works, left, decisions, float(np.nansum(price_yen[own])) > total_yen) if left else as_is("")
        last = year[done].max() if state == "finished" else np.nan
        counts = len(deficient), len(done), (works.firm[done] != 1).sum(), np.nansum(price_yen[left])
        rows.append((names[own[0]] or f"({works.piers[own[0]]})", state, last, *counts, *why))
    columns = (np.array(cells, object if isinstance(cells[0], str) else float) for cells in zip(*rows, strict=True))
    return {
        f"{kind}_{name}": (f"{kind}_name", about, data)
        for (name, about), data in zip(_ABOUT.items(), columns, strict=True)
    }
