"""Tables and warnings on standard output, for 80 columns or more. Users' text is never read as markup."""

import os
import re
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table

from pierfit.studies.model.outcomes import placeholder_warning

#: Beyond so many piers a table shows the first ones, and the totals of all.
MOST_ROWS = 60
_MOST_WARNINGS, _MOST_NAMES = 20, 3
_PIPED_COLUMNS = 160
#: The columns that give way in a narrow terminal. A figure is never broken.
_FOLDING = ("pier", "check", "governing")
_DECIMAL = re.compile(r"(?<![\w.])\d+\.\d+")


def console() -> Console:
    width = None if sys.stdout.isatty() or "COLUMNS" in os.environ else _PIPED_COLUMNS
    return Console(markup=False, highlight=False, emoji=False, width=width)


def table(*headings: str, right: Sequence[str] = ()) -> Table:
    made = Table(box=box.SIMPLE_HEAD, padding=(0, 1, 0, 0), pad_edge=False, show_edge=False)
    for heading in headings:
        justify: Any = "right" if heading in right else "left"
        made.add_column(heading, justify=justify, overflow="fold", no_wrap=heading not in _FOLDING)
    return made


def number(value: float | None) -> str:
    return "-" if value is None else f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def print_warnings(out: Console, piers_by_text: Mapping[str, Sequence[str]], label: str = "Warning") -> None:
    """Where there are many, those that differ only in their figures are given once, and the commonest first."""
    many = len(piers_by_text) > _MOST_WARNINGS
    kinds: dict[str, list[str]] = {}
    for text in piers_by_text:
        kinds.setdefault(_DECIMAL.sub("#", text) if many else text, []).append(text)
    found = [(texts, list(dict.fromkeys(p for text in texts for p in piers_by_text[text]))) for texts in kinds.values()]
    if many:
        found.sort(key=lambda kind: -len(kind[1]))
    for texts, piers in found[:_MOST_WARNINGS]:
        named = piers[: _MOST_NAMES if len(texts) == 1 else 1]
        others = f" and {len(piers) - len(named):,} more" if len(piers) > len(named) else ""
        alike = ", with their own figures" if others and len(texts) > 1 else ""
        out.print(f"{label} ({', '.join(named)}{others}{alike}): {texts[0]}", style="yellow")
    if len(found) > _MOST_WARNINGS:
        out.print(f"... and {counted(len(found) - _MOST_WARNINGS, 'other')}; --json, report and export give all.")


class Remarks:
    """What follows a table: the piers that have each reason and each warning, and the placeholder prices."""

    def __init__(self, placeholders: Iterable[str] = ()) -> None:
        self.reasons: dict[str, list[str]] = {}
        self.warnings: dict[str, list[str]] = {}
        self.placeholders = set(placeholders)

    def add(
        self, pier: str, reason: str | None, warnings: Iterable[str] = (), placeholders: Sequence[str] = ()
    ) -> None:
        self.placeholders.update(placeholders)
        if reason:
            self.reasons.setdefault(reason, []).append(pier)
        for text in (text for text in warnings if text != placeholder_warning(placeholders).en):
            self.warnings.setdefault(text, []).append(pier)

    def print(self, out: Console, label: str = "Note") -> None:
        print_warnings(out, self.reasons, label)
        print_warnings(out, self.warnings)
        if self.placeholders:
            out.print(placeholder_warning(sorted(self.placeholders)).en, style="yellow")
