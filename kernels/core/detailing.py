"""Limits of detailing: whether a design can be built. A study enforces them, unless it has ``detailing = "warn"``."""

from collections.abc import Iterable

import numpy as np

from pierfit.kernels.core.checks import Check
from pierfit.kernels.core.method import Evaluation, Notice
from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.core.text import Text


def enforced(book: RuleBook, limits: Iterable[Check]) -> list[Check]:
    """Those that count in the verdict, for a search that needs no warnings."""
    return list(limits) if book.enforces_detailing else []


def add_limits(found: Evaluation, book: RuleBook, limits: Iterable[Check]) -> None:
    """As checks, or as a warning for each that is not met."""
    if book.enforces_detailing:
        found.checks += limits
        return
    for limit in limits:
        title, clause = limit.rule.title, book.cite(limit.rule.source).clause
        text = Text(
            f"A limit of detailing is not met, and was not enforced: {title.en} ({clause.en}).",
            f"構造細目を満足していない（判定には含めていない）: {title.ja}（{clause.ja}）。",
        )
        found.notices.append(Notice(text, np.logical_not(limit.holds(limit.ratio)) & limit.applies))
