"""The answer of a pier whose design the study decides, beside the optimum that it replaces."""

import math

from pierfit.kernels.core.search import SAME
from pierfit.kernels.core.text import Text
from pierfit.studies.model.answers import Answer, Optimum, Sharing, chosen
from pierfit.studies.model.faults import some_of
from pierfit.studies.model.outcomes import Outcome, text_in
from pierfit.studies.model.statuses import cost_yen_of, decided_status, is_settled
from pierfit.studies.model.titles import called, check_called
from pierfit.studies.model.words import named

_MOST_FAILURES = 3
#: What a reader must know of an optimum that has no cost, by its status.
_NO_OPTIMUM = {
    "inconclusive": Text("The pier fails no check as it stands.", "この橋脚は現況で満足しない照査がない。"),
    "foundation_fails": Text(
        "The foundation fails with every design that pierfit tried and that cures the pier.",
        "検討した案のうち橋脚が照査を満足するものは、すべて基礎が照査を満足しない。",
    ),
    "no_feasible_design": Text("The study's methods have no design that passes.", "検討した工法には成立する案がない。"),
    "error": Text("The pier's optimum could not be computed.", "この橋脚の最安案は計算できなかった。"),
}


def failures_text(outcome: Outcome) -> Text | None:
    """The checks that it fails, the worst first, as a predicate."""
    ratios = {check["name"]: check["ratio"] for check in outcome["checks"] if not check["ok"]}
    worst = sorted(ratios.items(), key=lambda item: -(item[1] or math.inf))
    rated, plain = Text("{} ({:.3f})", "{}（照査比 {:.3f}）"), Text("{}", "{}")
    named = [
        (plain if ratio is None else rated).format(check_called(name, outcome), max(ratio or 0.0, 1.001))
        for name, ratio in worst
    ]
    en, more = some_of([one.en for one in named], _MOST_FAILURES), len(named[_MOST_FAILURES:])
    ja = "、".join(one.ja for one in named[:_MOST_FAILURES]) + f"ほか {more} 件" * bool(more)
    return Text(f"fails {en}", f"{ja}を満足しない") if named else None


def decided_answer(optimum: Answer, outcome: Outcome, sharing: Sharing | None = None) -> Answer:
    """The ``outcome`` takes the place of its method's best design, whether it passes or not."""
    method, answer, best, least_yen = outcome["method"], optimum.copy(), chosen(optimum), cost_yen_of(optimum)
    outcomes = {one["method"]: one for one in (*optimum["outcomes"], outcome)}
    answer.update({"status": decided_status(outcome), "method": method, "outcomes": list(outcomes.values())})
    answer.pop("foundation_shortfall", None)  # it was of the design that is replaced
    answer["chosen_by"] = "same_design" if sharing else "design"
    design = best["design"] if best and least_yen is not None else {}
    answer["optimum"] = Optimum(status=optimum["status"], method=optimum["method"], design=design, cost_yen=least_yen)
    cost_yen, answer["extra_cost_yen"] = cost_yen_of(answer), None
    if cost_yen is not None and least_yen is not None:
        answer["extra_cost_yen"] = cost_yen - least_yen if abs(cost_yen - least_yen) > SAME * cost_yen else 0.0
    answer["proven_optimal"] = optimum["proven_optimal"] and answer["extra_cost_yen"] == 0
    if sharing:
        answer["shared"], answer["proven_optimal"] = sharing, sharing["proven"] and is_settled(answer["status"])
    outcome["proven_optimal"] = answer["proven_optimal"]
    return _with_reason(answer, _shared(sharing) if sharing else _own(answer, outcome), _beside(answer))


def unshared_answer(optimum: Answer, sharing: Sharing) -> Answer:
    """The pier keeps its optimum, and says so."""
    answer, piers = optimum.copy(), some_of(sharing["piers"])
    answer["shared"], earlier = sharing, optimum["reason"] or ""
    en, ja = ("serves", "がない") if sharing["proven"] else ("was found for", "が見つからなかった")
    text = Text(
        f"No one design {en} all of {piers}, so each keeps its own optimum.",
        f"{named(sharing['piers'], 5).ja} に共通する案{ja}ため、個別の最安案とした。",
    )
    return _with_reason(answer, text, Text(earlier, optimum.get("japanese", {}).get(earlier, earlier)))


def _with_reason(answer: Answer, first: Text, second: Text) -> Answer:
    reason = Text(f"{first.en} {second.en}".strip(), first.ja + second.ja)
    answer["reason"], answer["japanese"] = reason.en, dict([reason])
    return answer


def _own(answer: Answer, outcome: Outcome) -> Text:
    if answer["status"] not in ("fail", "error"):
        return Text("The study chose this design.", "検討条件で指定された案である。")
    if objection := outcome["error"] or outcome.get("ruled_out"):
        why = text_in(outcome, objection)
    else:
        failures = failures_text(outcome) or Text("fails", "照査を満足しない")
        why = Text(f"as it stands, the pier {failures.en}", f"現況は{failures.ja}")
    return Text(f"The chosen design does not pass: {why.en}.", f"指定された案は成立しない（{why.ja}）。")


def _shared(sharing: Sharing) -> Text:
    group, count, yen = sharing["group"], len(sharing["piers"]), sharing["premium_yen"]
    en = f"{count} piers of {group} share this section, for {yen:+,.0f} yen in all against their own optima."
    ja = f"{group} の {count} 基で諸元を統一した（個別の最安案との差額は合計 {yen:+,.0f} 円）。"
    if sharing["proven"]:
        return Text(en, ja)
    return Text(
        f"{en} It is not proven to be the cheapest that serves them.", f"{ja}最安であることは証明されていない。"
    )


def _beside(answer: Answer) -> Text:
    method, least_yen, extra_yen = answer["optimum"]["method"], answer["optimum"]["cost_yen"], answer["extra_cost_yen"]
    if "shared" in answer:
        return Text("", "")
    if least_yen is None:
        return _NO_OPTIMUM[answer["optimum"]["status"]]
    if answer["optimum"]["status"] == "adequate":
        return Text("The pier is adequate as it stands.", "この橋脚は現況で補強不要である。")
    en, ja = (f", and this is {extra_yen:+,.0f}", f"、この案との差額は {extra_yen:+,.0f} 円") if extra_yen else ("", "")
    optimum = Text("The optimum is {} at {:,.0f} yen{}.", "最安案は{}の {:,.0f} 円{}である。")
    return optimum.format(called(str(method)), least_yen, Text(en, ja))
