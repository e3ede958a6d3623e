"""From checks to a status: of a design, of a pier that was checked, optimized or swept, and what each status means.

Nothing else decides whether something passes, or has a cost that counts.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.method import EXISTING, Evaluation
from pierfit.kernels.core.text import Text
from pierfit.studies.model.answers import Answer, DesignStatus, Status, chosen
from pierfit.studies.model.elsewhere import OTHER
from pierfit.studies.model.outcomes import Outcome, text_in
from pierfit.studies.model.titles import called, check_called
from pierfit.studies.model.words import edges_text, joined

#: Of a pier whose batch is not in the store yet.
PENDING: Status = "pending"
STATUSES: dict[str, Text] = {
    "adequate": Text("adequate", "補強不要"),
    "retrofit": Text("retrofit", "要補強"),
    "no_feasible_design": Text("no feasible design", "成立案なし"),
    "foundation_fails": Text("the foundation fails", "基礎の耐力不足"),
    "feasible": Text("has passing designs", "成立案あり"),
    "not_served": Text("no method serves it", "対象工法なし"),
    "pass": Text("pass", "照査を満足"),
    "fail": Text("fail", "照査を満足しない"),
    "inconclusive": Text("inconclusive", "判定不能"),
    "error": Text("error", "計算不能"),
    PENDING: Text("not computed yet", "未計算"),
}
_WORST_FIRST = ("error", "fail", "inconclusive", "pass")


def is_settled(status: str) -> bool:
    """Whether the pier passes, with its chosen design if it has one."""
    return status in ("adequate", "retrofit", "pass")


def needs_work(status: str) -> bool:
    """Whether the chosen design is something to build, and no nearest miss."""
    return status == "retrofit"


def cures_pier(answer: Answer) -> bool:
    """Whether the chosen design is a retrofit that the pier itself passes with, though its foundation may not."""
    return needs_work(answer["status"]) or (answer["status"] == "foundation_fails" and answer["method"] != EXISTING)


def cost_yen_of(answer: Answer) -> float | None:
    """A nearest miss has a cost too, but it is not the cost of an answer."""
    best = chosen(answer)
    return best["values"].get("cost_yen") if best and is_settled(answer["status"]) else None


def verdict_of(outcome: Outcome) -> DesignStatus:
    if outcome["error"]:
        return "error"
    if not outcome["ok"]:
        return "fail" if outcome["checks"] else "not_served"
    if outcome["method"] == OTHER:  # only the engineer can answer for it
        return "inconclusive" if outcome["open_items"] else "pass"
    return "inconclusive" if "inconclusive" in outcome or not outcome["checks"] else "pass"


def is_firm(outcome: Outcome) -> bool:
    """It passes, and nothing is open. One that was stored before there were open items is not known to be."""
    return verdict_of(outcome) == "pass" and outcome.get("open_items") == []


def is_firm_answer(answer: Answer) -> bool:
    """Of ``check``, every design must be."""
    own = answer["outcomes"] if answer["status"] == "pass" else [chosen(answer)]
    return is_settled(answer["status"]) and all(outcome and is_firm(outcome) for outcome in own)


def firm_alternative(answer: Answer) -> Outcome | None:
    """The cheapest firm design of another method, where the retrofit that wins has an open item."""
    if not needs_work(answer["status"]) or is_firm_answer(answer):
        return None
    return cheapest_of(one for one in answer["outcomes"] if one.get("ranked") and is_firm(one))


def cheapest_of(outcomes: Iterable[Outcome]) -> Outcome | None:
    """Of those that are acceptable."""
    return min(filter(is_acceptable, outcomes), key=lambda one: one["values"]["cost_yen"] or 0.0, default=None)


def is_acceptable(outcome: Outcome) -> bool:
    """Its checks hold, and it keeps the study's margin, bounds and target."""
    return outcome["ok"] and "ruled_out" not in outcome


def rivals_of(ranked: Mapping[str, bool]) -> list[str]:
    """A method that is not ranked gives the answer only where the pier has no other."""
    return [name for name in ranked if ranked[name]] or list(ranked)


def answer_of(
    pier: Pier,
    status: Status,
    outcomes: Iterable[Outcome] = (),
    method: str | None = None,
    reason: Text | None = None,
    proven: bool = False,
) -> Answer:
    why = reason.en if reason else None
    answer = Answer(pier=pier.id, status=status, method=method, proven_optimal=proven, reason=why, outcomes=[*outcomes])
    answer["japanese"] = dict([reason] if reason else [])
    return answer


def checked_verdict(outcome: Outcome) -> DesignStatus:
    """In ``check`` only a pier's own design can be ruled out. It then fails, as it does in ``optimize``."""
    return "fail" if "ruled_out" in outcome else verdict_of(outcome)


def checked_answer(pier: Pier, outcomes: Sequence[Outcome]) -> Answer:
    worst = min(outcomes, key=lambda outcome: _WORST_FIRST.index(checked_verdict(outcome)))
    return answer_of(pier, checked_verdict(worst), outcomes, worst["method"])


def optimized_answer(
    pier: Pier, existing: Outcome, tried: Sequence[Outcome], rivals: Sequence[str], served: bool
) -> Answer:
    """``rivals`` are the methods ``tried`` that compete. ``served`` is whether pierfit has any for this type."""
    outcomes, competing = [existing, *tried], [outcome for outcome in tried if outcome["method"] in rivals]
    if is_acceptable(existing) and not competing:
        if "inconclusive" in existing:
            return answer_of(pier, "inconclusive", outcomes, EXISTING, text_in(existing, existing["inconclusive"]))
        return answer_of(pier, "adequate", outcomes, EXISTING, proven="uncertainty" not in existing)
    errors = [_of_method(outcome, outcome["error"]) for outcome in competing if outcome["error"]]
    doubts = [doubt for outcome in competing if (doubt := _doubt(outcome))]
    if best := cheapest_of(competing):
        reason = joined(errors + doubts)
        return answer_of(pier, "retrofit", outcomes, best["method"], reason, best["proven_optimal"] and not reason)
    if errors:
        return answer_of(pier, "error", outcomes, reason=joined(errors))
    if not (misses := [outcome for outcome in competing if outcome["checks"] and not unmet_limits(outcome)]):
        return answer_of(pier, "no_feasible_design", outcomes, EXISTING, _nothing_to_try(existing, competing, served))
    nearest = min(misses, key=_shortfall)
    en, ja = ("No design that was tried", "試行した案に成立するもの") if doubts else ("No design", "成立する案")
    miss = _of_method(nearest, nearest["ruled_out"])
    reason = Text(
        f"{en} passes. The nearest miss is {miss.en}.", f"{ja}はない。最も近い案は次のとおりである。{miss.ja}。"
    )
    if edges := edges_text(nearest):
        en, ja = f" It lies at the edge of what was tried ({edges.en}).", f"この案は検討範囲の端にある（{edges.ja}）。"
        reason = Text(reason.en + en, reason.ja + ja)
    return answer_of(pier, "no_feasible_design", outcomes, nearest["method"], reason)


def decided_status(outcome: Outcome) -> Status:
    """Of a pier with the design that the study chose for it."""
    if outcome["error"] or not is_acceptable(outcome):
        return "error" if outcome["error"] else "fail"
    if outcome["method"] != EXISTING:
        return "retrofit"
    return "adequate" if verdict_of(outcome) == "pass" else "inconclusive"


def unmet_limits(outcome: Outcome) -> list[str]:
    """Of fit, room or scope, the worst first. A design with any is no nearest miss, since it could not be built."""
    unmet = (check for check in outcome["checks"] if check["limit"] and not check["ok"])
    return [check["name"] for check in sorted(unmet, key=lambda check: -(check["ratio"] or math.inf))]


def _of_method(outcome: Outcome, reason: str) -> Text:
    return Text("{}: {}", "{}: {}").format(called(outcome["method"]), text_in(outcome, reason))


def _nothing_to_try(existing: Outcome, competing: Sequence[Outcome], served: bool) -> Text:
    why = joined(_of_method(outcome, outcome["ruled_out"]) for outcome in competing) or (
        Text("no method of this study serves it", "この検討には適用できる工法がない")
        if served
        else Text("pierfit has no retrofit method for this type of structure", "この構造形式の補強工法は扱っていない")
    )
    governing = Text("{}", "{}を満足しない").format(check_called(existing["governing"], existing))
    fails = text_in(existing, existing["ruled_out"]) if "ruled_out" in existing else governing
    return Text("It fails {} as it stands, and {}.", "現況は{}。{}。").format(fails, why)


def _doubt(outcome: Outcome) -> Text | None:
    """Why a method might have a cheaper design than the one found."""
    name, title = called(outcome["method"])
    if search := outcome.get("search"):
        trials, why = search["trials"], text_in(outcome, search["why"])
        return Text(
            f"{name} was searched by Optuna in {trials:,} trials, since {why.en}",
            f"{why.ja}ため、{title}は Optuna で {trials:,} 回試行して探索した",
        )
    sampled = Text(f"{name} was chosen on samples", f"{title}は標本に基づいて選定した")
    return sampled if "uncertainty" in outcome else None


def _shortfall(outcome: Outcome) -> tuple[float, float]:
    """One that misses only the target for its chance of failing is nearer than one that fails as drawn."""
    chance, utilization = outcome.get("uncertainty"), outcome["utilization"]
    return chance["failure_probability"] if chance else math.inf, math.inf if utilization is None else utilization


def swept_flags(found: Evaluation, ok: Any) -> Any:
    """1 for each design that passes and 0 for one that fails; -1 where no check was made."""
    return ok if found.checks else np.where(ok, -1, 0)


def swept_status(*, error: bool, served: bool, passing: bool, complete: bool) -> str:
    if error or passing:
        return "error" if error else "feasible"
    return PENDING if not complete else "no_feasible_design" if served else "not_served"


def stored_status(*, error: bool, served: bool) -> str:
    """A sweep's store says only whether a pier was swept."""
    return "error" if error else "swept" if served else "not_served"
