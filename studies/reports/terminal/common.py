"""Tables and warnings on standard output, for 80 columns or more. Users' text is never read as markup."""

import os
import re
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.table import Column, Table

from pierfit.studies.model.open_items import Item
from pierfit.studies.model.outcomes import placeholder_warning
from pierfit.studies.model.standings import PREDATES, Standing, figures_of, keys_to_give, total_of

#: Beyond so many piers a table shows the first ones, and the totals of all.
MOST_ROWS = 60
#: Up to so many piers, or designs of ``check``, each is given in full.
MOST_IN_FULL = 5
_MOST_NOTES, _MOST_WARNINGS, _MOST_NAMES, _MOST_WORDED, _MOST_KINDS = 12, 3, 3, 4, 5
_PIPED_COLUMNS = 160
#: The columns that give way in a narrow terminal. A figure is never broken.
_FOLDING = ("pier", "check", "governing", "open items")
_FIGURE = re.compile(r"(?<![\w.])\d+([.,]\d+)*")

#: Its cells and its style.
Row = tuple[Sequence[str], str | None]
#: The items of one subject, by their figures and their pier.
_Kinds = dict[tuple[str, ...], dict[str, list[Item]]]


def console() -> Console:
    width = None if sys.stdout.isatty() or "COLUMNS" in os.environ else _PIPED_COLUMNS
    return Console(markup=False, highlight=False, emoji=False, width=width)


def table(*headings: str, right: Sequence[str] = ()) -> Table:
    made = Table(box=box.SIMPLE_HEAD, padding=(0, 1, 0, 0), pad_edge=False, show_edge=False)
    for heading in headings:
        justify: Any = "right" if heading in right else "left"
        made.add_column(heading, justify=justify, overflow="fold", no_wrap=heading not in _FOLDING)
    return made


def print_table(
    out: Console, headings: Sequence[str], rows: Sequence[Row], right: Sequence[str], spare: Sequence[str] = ()
) -> None:
    """The ``spare`` columns are left out, one by one, until each row fits a line."""
    columns = zip(headings, *(cells for cells, _ in rows), strict=True)
    widths = {column[0]: max(map(cell_len, column)) for column in columns}
    for name in spare:
        if sum(widths.values()) + 2 * (len(widths) - 1) > out.width:
            del widths[name]
    made = table(*widths, right=right)
    for cells, style in rows:
        made.add_row(*(cell for name, cell in zip(headings, cells, strict=True) if name in widths), style=style)
    out.print(made)


def number(value: float | None) -> str:
    return "-" if value is None else f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _named(piers: Sequence[str], most: int = _MOST_NAMES) -> str:
    more = len(piers[most:])
    return ", ".join(piers[:most]) + (f" and {more:,} more" if more else "")


def print_warnings(out: Console, piers_by_text: Mapping[str, Sequence[str]], label: str, most: int) -> None:
    """Where there are too many, those that differ only in their figures are given once, and the commonest first."""
    many = len(piers_by_text) > most
    kinds: dict[str, list[str]] = {}
    for text in piers_by_text:
        kinds.setdefault(_FIGURE.sub("#", text) if many else text, []).append(text)
    found = [(texts, list(dict.fromkeys(p for text in texts for p in piers_by_text[text]))) for texts in kinds.values()]
    if many:
        found.sort(key=lambda kind: -len(kind[1]))
    for texts, piers in found[:most]:
        alike = len(texts) > 1 and len(piers) > 1
        named = _named(piers, 1) + ", with their own figures" if alike else _named(piers)
        out.print(f"{label} ({named}): {texts[0]}", style="yellow")
    if len(found) > most:
        out.print(
            f"... and {counted(len(found) - most, f'other {label.lower()}')}; --json, report and export give all."
        )


def print_totals(out: Console, standings: Sequence[Standing], *, priced: bool = True) -> None:
    """Firm and open answers apart."""
    if any(one.certainty == "unknown" for one in standings):
        out.print(PREDATES.en, style="yellow")
        return
    parts = []
    for certainty in ("firm", "open"):
        count, cost_yen = total_of(standings, certainty)
        cost = f", {cost_yen:,.0f} yen" if priced and count else ""
        parts.append(f"{certainty.title()}: {counted(count, 'pier') if count else 'none'}{cost}.")
    out.print(" ".join(parts), style="bold")


def print_open_items(out: Console, items_by_pier: Iterable[tuple[str, Sequence[Item]]]) -> None:
    """By subject, the commonest first: the piers, and their keys. Where there are few, each kind has its words too."""
    subjects: dict[str, _Kinds] = {}
    for pier, items in items_by_pier:
        for item in items:
            subjects.setdefault(item["about"], {}).setdefault(figures_of(item), {}).setdefault(pier, []).append(item)
    if not subjects:
        return
    few = sum(map(len, subjects.values())) <= _MOST_WORDED or len(set().union(*map(_piers_of, subjects.values()))) == 1
    out.print("\nOpen items. Give the keys, or put the subject in the pier's checked_elsewhere.", style="bold")
    rows = Table.grid(Column(style="yellow", no_wrap=True), Column(overflow="fold"), padding=(0, 2))
    for about, kinds in sorted(subjects.items(), key=lambda subject: -len(_piers_of(subject[1]))):
        commonest = sorted(_joined(kinds).items(), key=lambda kind: -len(kind[1]))
        for n, (figures, own) in enumerate(commonest[:_MOST_KINDS]):
            (pier, items), *others = own.items()
            keys = figures if others else dict.fromkeys(key for item in items for key in keys_to_give(item))
            rows.add_row("" if n else about, f"{_named(list(own))}: {', '.join(keys) or 'check it elsewhere'}")
            for item in items if few else items[: not figures]:
                rows.add_row("", f"{pier}: " * bool(others) + item["text"], style="dim")
        if rest := commonest[_MOST_KINDS:]:
            rows.add_row("", f"... and {len(rest)} more, of {counted(len(_piers_of(dict(rest))), 'pier')}")
    out.print(rows)
    if not few:
        out.print("--json, report and export say why, and what to look up first.", style="dim")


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
        self, pier: str, reason: str | None, warnings: Iterable[str] = (), placeholders: Sequence[str] = ()
    ) -> None:
        self.placeholders.update(placeholders)
        self._count += 1
        if reason:
            self.reasons.setdefault(reason, []).append(pier)
        for text in (text for text in warnings if text != placeholder_warning(placeholders).en):
            self.warnings.setdefault(text, []).append(pier)

    def print(self, out: Console, label: str = "Note") -> None:
        if self.reasons or self.warnings or self.placeholders:
            out.print()
        print_warnings(out, self.reasons, label, _MOST_NOTES)
        print_warnings(out, self.warnings, "Warning", _MOST_NOTES if self._count <= MOST_IN_FULL else _MOST_WARNINGS)
        if len(names := sorted(self.placeholders)) > _MOST_NAMES:
            out.print(
                f"Costs rest on {len(names)} placeholder prices: guesses. Set your own under [prices].", style="yellow"
            )
        elif names:
            out.print(placeholder_warning(names).en, style="yellow")
