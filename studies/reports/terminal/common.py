"""What several commands print: totals, open items and warnings, for 80 columns or more."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from rich.console import Console
from rich.table import Column

from pierfit.kernels.core.text import Text
from pierfit.studies.model.language import say
from pierfit.studies.model.open_items import Item
from pierfit.studies.model.outcomes import placeholder_warning
from pierfit.studies.model.standings import (
    CERTAINTIES,
    PREDATES,
    Standing,
    figures_of,
    keys_to_give,
    subjects_text,
    total_of,
)
from pierfit.studies.model.titles import COMMA, titled
from pierfit.studies.model.words import named
from pierfit.studies.reports.terminal.layout import grid, tell

#: Beyond so many piers a table shows the first ones, and the totals of all.
MOST_ROWS = 60
#: Up to so many piers, or designs of ``check``, each is given in full.
MOST_IN_FULL = 5
_MOST_NOTES, _MOST_WARNINGS, _MOST_NAMES, _MOST_WORDED, _MOST_KINDS = 12, 3, 3, 4, 5
_FIGURE = re.compile(r"(?<![A-Za-z\d_.])\d+([.,]\d+)*")

METHOD, STATUS, COST = Text("method", "工法"), Text("status", "判定"), Text("cost (yen)", "工事費 (円)")
NOTE, WARNING = Text("Note", "備考"), Text("Warning", "注意")
#: A subject, and what there is to say of it.
LABELLED = Text("{}: {}", "{}: {}")
MORE = Text("... and {:,} more.", "ほか {:,} 件。")
_COUNTERS = {"pier": "基", "retrofit": "基", "design": "案"}
_OPEN_ITEMS = Text(
    "\nOpen items. Give the keys, or put the subject in the pier's checked_elsewhere.",
    "\n未確定事項。項目を入力するか、その橋脚の「別途確認済み」に対象を記入すると確定する。",
)
_WHY_OPEN = Text(
    "--json, report and export say why, and what to look up first.",
    "理由と調査の優先順位は、--json、`report`、`export` の出力に示す。",
)
_MORE_WARNINGS = Text(
    "... and {:,} other {}{}; --json, report and export give all.",
    "ほかに {:,} 件の{}がある。--json、`report`、`export` ですべて出力できる。",
)
_PLACEHOLDERS = Text(
    "Costs rest on {} placeholder prices: guesses. Set your own under [prices].",
    "工事費には仮の単価（市場価格ではない）を {} 件用いている。[prices] で単価を設定すること。",
)

#: The items of one subject, by their figures and their pier.
_Kinds = dict[tuple[str, ...], dict[str, list[Item]]]


def number(value: float | None) -> str:
    return "-" if value is None else f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"


def counted(count: int, noun: str) -> Text:
    return Text(f"{count:,} {noun}{'' if count == 1 else 's'}", f"{count:,} {_COUNTERS[noun]}")


def print_warnings(out: Console, piers_by_text: Mapping[str, Sequence[str]], label: Text, most: int) -> None:
    """Where there are too many, those that differ only in their figures are given once, and the commonest first."""
    many = len(piers_by_text) > most
    kinds: dict[str, list[str]] = {}
    for text in piers_by_text:
        kinds.setdefault(_FIGURE.sub("#", text) if many else text, []).append(text)
    found = [(texts, list(dict.fromkeys(p for text in texts for p in piers_by_text[text]))) for texts in kinds.values()]
    if many:
        found.sort(key=lambda kind: -len(kind[1]))
    for texts, piers in found[:most]:
        who = named(piers, _MOST_NAMES)
        if len(texts) > 1 and len(piers) > 1:
            who = Text("{}, with their own figures", "{}。数値は橋脚による").format(named(piers, 1))
        tell(out, Text("{} ({}): {}", "{}（{}）: {}").format(label, who, texts[0]), "yellow")
    if more := len(found[most:]):
        tell(out, _MORE_WARNINGS.format(more, Text(label.en.lower(), label.ja), "s" * (more > 1)))


def print_totals(out: Console, standings: Sequence[Standing], *, priced: bool = True) -> None:
    """Firm and open answers apart."""
    if any(one.certainty == "unknown" for one in standings):
        tell(out, PREDATES, "yellow")
        return
    parts = []
    for certainty in ("firm", "open"):
        count, cost_yen = total_of(standings, certainty)
        cost = Text(", {:,.0f} yen", "、{:,.0f} 円").format(cost_yen) if priced and count else ""
        title, piers = Text(certainty.title(), CERTAINTIES[certainty].ja), counted(count, "pier")
        parts.append(Text("{}: {}{}.", "{}: {}{}。").format(title, piers if count else Text("none", "なし"), cost))
    tell(out, Text(" ", "").join(parts), "bold")


def print_open_items(out: Console, items_by_pier: Iterable[tuple[str, Sequence[Item]]]) -> None:
    """By subject, the commonest first: the piers, and their keys. Where there are few, each kind has its words too."""
    subjects: dict[str, _Kinds] = {}
    for pier, items in items_by_pier:
        for item in items:
            subjects.setdefault(item["about"], {}).setdefault(figures_of(item), {}).setdefault(pier, []).append(item)
    if not subjects:
        return
    few = sum(map(len, subjects.values())) <= _MOST_WORDED or len(set().union(*map(_piers_of, subjects.values()))) == 1
    tell(out, _OPEN_ITEMS, "bold")
    rows = grid(Column(style="yellow", no_wrap=True), Column(overflow="fold"))
    for about, kinds in sorted(subjects.items(), key=lambda subject: -len(_piers_of(subject[1]))):
        commonest = sorted(_joined(kinds).items(), key=lambda kind: -len(kind[1]))
        for n, (figures, own) in enumerate(commonest[:_MOST_KINDS]):
            (pier, items), *others = own.items()
            keys = figures if others else dict.fromkeys(key for item in items for key in keys_to_give(item))
            wanted = COMMA.join(map(titled, keys)) if keys else Text("check it elsewhere", "別途確認する")
            rows.add("" if n else subjects_text([about]), LABELLED.format(named(list(own), _MOST_NAMES), wanted))
            for item in items if few else items[: not figures]:
                text = Text(item["text"], item["text_ja"])
                rows.add("", LABELLED.format(pier, text) if others else text, style="dim")
        if rest := commonest[_MOST_KINDS:]:
            piers = counted(len(_piers_of(dict(rest))), "pier")
            rows.add("", Text("... and {} more, of {}", "ほか {} 件（{}）").format(len(rest), piers))
    out.print(rows)
    if not few:
        tell(out, _WHY_OPEN, "dim")


def _joined(kinds: _Kinds) -> _Kinds:
    """Figures that the very same piers lack go together."""
    alike: dict[tuple[Any, ...], list[tuple[str, ...]]] = {}
    for figures, own in kinds.items():
        alike.setdefault((bool(figures), *own), []).append(figures)
    return {
        tuple(dict.fromkeys(sum(same, ()))): {
            pier: [item for one in same for item in kinds[one][pier]] for pier in piers
        }
        for (_, *piers), same in alike.items()
    }


def _piers_of(kinds: Mapping[Any, Iterable[str]]) -> set[str]:
    return set().union(*kinds.values())


class Remarks:
    """What follows a table: the piers that have each reason and each warning, and the placeholder prices."""

    def __init__(self, placeholders: Iterable[str] = ()) -> None:
        self.reasons: dict[str, list[str]] = {}
        self.warnings: dict[str, list[str]] = {}
        self.placeholders = set(placeholders)
        self._count = 0

    def add(
        self, pier: str, reason: Text | None, warnings: Iterable[Text] = (), placeholders: Sequence[str] = ()
    ) -> None:
        self.placeholders.update(placeholders)
        self._count += 1
        if reason:
            self.reasons.setdefault(say(reason), []).append(pier)
        of_prices = placeholder_warning(placeholders).en
        for text in (text for text in warnings if text.en != of_prices):
            self.warnings.setdefault(say(text), []).append(pier)

    def print(self, out: Console, label: Text = NOTE) -> None:
        if self.reasons or self.warnings or self.placeholders:
            out.print()
        print_warnings(out, self.reasons, label, _MOST_NOTES)
        print_warnings(out, self.warnings, WARNING, _MOST_NOTES if self._count <= MOST_IN_FULL else _MOST_WARNINGS)
        if names := sorted(self.placeholders):
            many = len(names) > _MOST_NAMES
            tell(out, _PLACEHOLDERS.format(len(names)) if many else placeholder_warning(names), "yellow")
