"""What a cost covers, and the estimate, on standard output."""

import re

from rich.console import Console

from pierfit.studies.model.estimates import Estimate
from pierfit.studies.model.overheads import DIRECT_COST
from pierfit.studies.reports.terminal.common import table


def fitted(out: Console, text: str) -> str:
    """Without its Japanese in brackets, if the console has none."""
    return text if "直".encode(out.encoding, "ignore") else re.sub(r" \([^\0-\x7f]+\)", "", text)


def print_cost_basis(out: Console) -> None:
    out.print(fitted(out, DIRECT_COST.en), style="dim")


def print_estimate(out: Console, estimate: Estimate) -> None:
    rows = table("estimate", "basis", "yen", right=["yen"])
    for line in estimate.lines:
        basis, style = (line.basis.en, None) if line.basis else ("", "bold")
        rows.add_row(line.title.en, basis, f"{line.amount_yen:,.0f}", style=style)
    out.print()
    out.print(rows)
    total_yen = estimate.lines[-1].amount_yen
    out.print(fitted(out, f"Contract total (請負工事費) {total_yen:,.0f} yen, with overheads and tax."), style="bold")
    for caution in estimate.cautions():
        out.print(fitted(out, caution.en), style="yellow")
