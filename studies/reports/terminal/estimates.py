"""What a cost covers, and the estimate, on standard output."""

import re

from rich.console import Console

from pierfit.kernels.core.text import Text
from pierfit.studies.model.estimates import Estimate
from pierfit.studies.model.overheads import DIRECT_COST
from pierfit.studies.reports.terminal.layout import table, tell

_TOTAL = Text(
    "Contract total (請負工事費) {:,.0f} yen, with overheads and tax.", "請負工事費 {:,.0f} 円（諸経費・消費税込み）。"
)


def fitted(out: Console, text: Text) -> Text:
    """The English without its Japanese in brackets, if the console has none."""
    return text if "直".encode(out.encoding, "ignore") else text._replace(en=re.sub(r" \([^\0-\x7f]+\)", "", text.en))


def print_cost_basis(out: Console) -> None:
    tell(out, fitted(out, DIRECT_COST), "dim")


def print_estimate(out: Console, estimate: Estimate) -> None:
    yen = Text("yen", "金額 (円)")
    rows = table(Text("estimate", "概算工事費"), Text("basis", "算定"), yen, right=[yen])
    for line in estimate.lines:
        rows.add(line.title, line.basis or "", f"{line.amount_yen:,.0f}", style=None if line.basis else "bold")
    out.print()
    out.print(rows)
    tell(out, fitted(out, _TOTAL.format(estimate.lines[-1].amount_yen)), "bold")
    for caution in estimate.cautions():
        tell(out, fitted(out, caution), "yellow")
