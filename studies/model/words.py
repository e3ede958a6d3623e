"""Words and figures that the terminal and the chapters of a report share."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from pierfit.kernels.core.text import Text, as_is
from pierfit.studies.model.answers import Front
from pierfit.studies.model.outcomes import Chance, Outcome, Tried
from pierfit.studies.model.titles import COMMA, called, value_title

#: The sheet that explains a workbook to fill in, in each language.
GUIDE_SHEETS = {"en": "Guide", "ja": "記入要領"}
#: Of a front, in a report.
MOST_POINTS = 200
#: A lesser Sobol index is within the noise of its estimate.
_NOTABLE = 0.05


def named(piers: Sequence[str], most: int = 10) -> Text:
    first, more = ", ".join(piers[:most]), len(piers[most:])
    return Text(f"{first} and {more:,} more", f"{first} ほか {more:,} 基") if more else Text(first, first)


def joined(texts: Iterable[Text]) -> Text | None:
    texts = [Text(text.en, text.ja.removesuffix("。")) for text in texts]
    return Text("; ", "。").join(texts) if texts else None


def spread(count: int, most: int) -> list[int]:
    """Up to ``most`` of so many indices, evenly spaced, with both ends."""
    return [round(at) for at in np.linspace(0, count - 1, min(count, most))]


def value_text(value: Any) -> str:
    return f"{value:g}" if isinstance(value, float) else str(value)


def tried_text(name: str, tried: Tried, method: str) -> Text:
    shown, count = list(map(value_text, tried["values"])), tried["count"]
    if tried["ordered"] and count > len(shown):
        return Text(f"{shown[0]} to {shown[1]} ({count:,} values)", f"{shown[0]}～{shown[1]}（{count:,} 通り）")
    words = COMMA.join(Text(one, value_title(name, one, method=method).ja) for one in shown)
    return as_is("{}" + " …" * (count > len(shown))).format(words)


def edges_text(outcome: Outcome) -> Text | None:
    """The variables that lie at the edge of what was tried, each with that."""
    method, edges = outcome["method"], {name: one for name, one in outcome.get("tried", {}).items() if one["edge"]}
    texts = [
        Text("{}: {}", "{} {}").format(called(name, method=method), tried_text(name, one, method))
        for name, one in edges.items()
    ]
    return Text("; ", "、").join(texts) if texts else None


def _pct(share: float) -> str:
    return f"{100 * share:.3g} %"


def chance_text(chance: Chance) -> Text:
    middle, level = _pct(chance["failure_probability"]), _pct(chance["confidence"])
    low, high = _pct(chance["failure_probability_low"]), _pct(chance["failure_probability_high"])
    samples = chance["samples"]
    en = f"The chance of failing the checks is {middle} ({level} interval {low} to {high}, from {samples:,} samples)."
    ja = f"照査を満足しない確率は {middle}（{level} 信頼区間 {low}～{high}、{samples:,} 標本）。"
    if (low_yen := chance["cost_p05_yen"]) != (high_yen := chance["cost_p95_yen"]):
        en += f" Nine samples in ten cost {low_yen:,.0f} to {high_yen:,.0f} yen."
        ja += f"工事費は標本の9割が {low_yen:,.0f}～{high_yen:,.0f} 円に入る。"
    return Text(en, ja)


def input_title(name: str, pier_type: str | None) -> Text:
    """Of an uncertain key or price."""
    return Text("{}", "{}の単価" if "_yen_" in name else "{}").format(called(name, pier_type=pier_type))


def survey_text(chance: Chance, pier_type: str | None = None) -> Text | None:
    """The inputs that matter most: to failing where that is common enough to tell, and else to the utilization."""
    in_doubt = any("failure_total" in indices for indices in chance["sobol"].values())
    output = "failure" if in_doubt else "utilization"
    en, ja = ("whether it fails", "合否") if in_doubt else ("its utilization", "照査比")
    ranked = sorted(((indices[f"{output}_total"], name) for name, indices in chance["sobol"].items()), reverse=True)
    each = Text("{} ({:.2f})", "{}（{:.2f}）")
    listed = COMMA.join(
        each.format(input_title(name, pier_type), index) for index, name in ranked[:3] if index >= _NOTABLE
    )
    if not listed.en:
        return None
    return Text(
        f"Most worth a survey, by the total Sobol index of {en}: {listed.en}.",
        f"調査する価値が高い入力（{ja}の総合 Sobol 指標）: {listed.ja}。",
    )


def front_text(front: Front, titles: Iterable[Text]) -> Text:
    """``titles`` are those of its objectives."""
    count, names, ja = len(front["points"]), ", ".join(front["objectives"]), COMMA.join(titles).ja
    designs = "1 design" if count == 1 else f"{count:,} designs"
    if front["exact"]:
        return Text(
            f"The exact front in {names} has {designs}.", f"{ja}についての厳密なパレート解は {count:,} 案である。"
        )
    return Text(
        f"The front in {names} has {designs} of those tried; better ones may exist.",
        f"試行した案のうち、{ja}についてのパレート解は {count:,} 案である。より良い案が存在しうる。",
    )
