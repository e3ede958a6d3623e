"""A pier whose foundation fails with every design: the shortfall, and the retrofit that the pier itself needs.

Where the foundation holds under some design that cures the pier, its checks simply move the optimum, and nothing here
is used.
"""

from collections.abc import Callable

from pierfit.kernels.components import foundation
from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.method import EXISTING
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import registry
from pierfit.studies.model.answers import Answer, Shortfall, chosen
from pierfit.studies.model.outcomes import CheckResult, Outcome, finite, kept, outcome_of
from pierfit.studies.model.standings import subjects_of, subjects_text
from pierfit.studies.model.statuses import answer_of
from pierfit.studies.model.study import Settings
from pierfit.studies.model.titles import called, check_called, unit_text

_MOST_NAMED = 3
_NOR_ALONE = Text(" No design passes even without the foundation's checks.", "基礎の照査を除いても、成立する案はない。")


def with_own_retrofit(answer: Answer, pier: Pier, settings: Settings, solve: Callable[[Pier], Answer]) -> Answer:
    """Where ``answer`` has no design, ``solve`` the pier again without its foundation's checks."""
    if not (answer["status"] == "no_feasible_design" and isinstance(pier, foundation.OnFoundation)):
        return answer
    if not foundation.binds(pier):
        return answer
    alone = solve(pier.alone())
    if alone["status"] == "no_feasible_design" and (reason := answer["reason"]):
        answer["reason"] = reason + _NOR_ALONE.en
        answer["japanese"] = {reason + _NOR_ALONE.en: answer["japanese"].get(reason, reason) + _NOR_ALONE.ja}
    if alone["status"] not in ("adequate", "inconclusive", "retrofit"):
        return answer
    outcomes = [_on_its_foundation(outcome, pier, settings) for outcome in alone["outcomes"]]
    best = chosen(found := answer_of(pier, "foundation_fails", outcomes, alone["method"]))
    if not (best and (failed := _failed(best))):  # it misses only the study's margin, bounds or target
        return answer
    why = _reason(best, failed, proven=alone["proven_optimal"])
    found["reason"], found["japanese"] = why.en, dict([why])
    found["foundation_shortfall"] = list(map(_shortfall, failed))
    if "front" in answer:
        found["front"] = answer["front"]
    return found


def _failed(outcome: Outcome) -> list[CheckResult]:
    """The foundation's checks that fail, the worst first."""
    own = (check for check in outcome["checks"] if foundation.is_its_check(check["name"]) and not check["ok"])
    return sorted(own, key=lambda check: -(check["ratio"] or float("inf")))


def _on_its_foundation(alone: Outcome, pier: Pier, settings: Settings) -> Outcome:
    """The same design with every check, so that ``ok`` says what it always does. What its search found stays."""
    if not alone["checks"]:
        return alone
    method = registry.methods_for(pier.type_name)[alone["method"]]
    whole = outcome_of(method, pier, alone["design"], settings.prices)
    outcome = alone | whole
    outcome["japanese"] = alone.get("japanese", {}) | whole["japanese"]
    outcome["open_items"] = alone["open_items"] + [one for one in whole["open_items"] if one not in alone["open_items"]]
    if failed := _failed(outcome):
        outcome.pop("inconclusive", None)
        outcome.pop("uncertainty", None)
        if "proven_optimal" in outcome:
            outcome["proven_optimal"] = False
        if alone["ok"] and "ruled_out" not in alone:
            text = Text("the pier holds, but its foundation fails {}", "橋脚は満足するが、基礎が{}を満足しない")
            outcome["ruled_out"] = kept(outcome, text.format(check_called(failed[0]["name"], outcome)))
    return outcome


def _shortfall(check: CheckResult) -> Shortfall:
    demand, capacity = check["demand"], check["capacity"]
    short = None if demand is None or capacity is None else finite(demand - capacity)
    return Shortfall(check=check["name"], demand=demand, capacity=capacity, shortfall=short, unit=check["unit"])


def _in_words(check: CheckResult) -> Text:
    demand, capacity, unit = check["demand"], check["capacity"], "" if check["unit"] == "1" else f" {check['unit']}"
    if demand is None or capacity is None:
        return Text(f"{check['title']}: no solution", f"{check['title_ja']}: 解なし")
    a, b, short = (
        f"{x:,.0f}{unit}" if demand >= 100 else f"{x:.3g}{unit}" for x in (demand, capacity, demand - capacity)
    )
    en, ja = ("short", "不足") if "kN" in unit else ("over", "超過")
    figures = f"{a}（制限値 {b}、{ja} {short}）".replace(check["unit"], unit_text(check["unit"]).ja if unit else "1")
    return Text(f"{check['title']}: {a} against {b}, {en} by {short}", f"{check['title_ja']}: {figures}")


def _reason(best: Outcome, failed: list[CheckResult], *, proven: bool) -> Text:
    named, more = list(map(_in_words, failed[:_MOST_NAMED])), len(failed[_MOST_NAMED:])
    en = "; ".join(text.en for text in named) + f"; and {more} more" * bool(more)
    ja = "、".join(text.ja for text in named) + f"、ほか {more} 件" * bool(more)
    if best["method"] == EXISTING:
        own = Text("The pier itself passes as it stands. Under it", "橋脚自体は現況で照査を満足する。このとき")
    else:
        method, yen = best["method"], f"{best['values']['cost_yen'] or 0.0:,.0f}"
        found, found_ja = ("", "") if proven else (" found", "試行した中で")
        own = Text(
            f"The pier's own cheapest retrofit{found} is {method}, at {yen} yen, which no total includes. With it",
            f"橋脚自体の{found_ja}最も安い補強は{called(method).ja}（{yen} 円。合計には含めない）である。このとき",
        )
    left = Text("", "")
    if (about := subjects_text(subjects_of(best["open_items"]))).en:
        left = Text(f" Still open: {about.en}.", f"未確定事項: {about.ja}。")
    return Text(
        "The foundation fails with every design that was tried and cures the pier, and needs work that pierfit does "
        f"not design. {own.en} the foundation fails: {en}.{left.en}",
        "検討した案のうち橋脚が照査を満足するものは、すべて基礎が照査を満足しない。基礎の補強は本ソフトの対象外である。"
        f"{own.ja}基礎は次を満足しない。{ja}。{left.ja}",
    )
