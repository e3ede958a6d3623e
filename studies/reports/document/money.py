"""A bill and an estimate whose printed lines multiply out and add up.

Results are stored unrounded, so a line of rounding brings each printed total to the store's.
"""

import math
from collections.abc import Iterator, Sequence
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import prices
from pierfit.studies.model import titles
from pierfit.studies.model.estimates import estimate_of
from pierfit.studies.model.outcomes import BillLine, Outcome
from pierfit.studies.model.overheads import Overheads
from pierfit.studies.model.statuses import STATUSES, is_settled, needs_work
from pierfit.studies.reports.document import wording
from pierfit.studies.reports.document.blocks import NOTHING, Block, Cell, Column, Paragraph, Part, Row, Table
from pierfit.studies.reports.document.formulas import figure
from pierfit.studies.reports.document.wording import NONE, heading, whole_yen, yen

_AMOUNT = Column(Text("Amount (yen)", "金額 (円)"), 18, "right", "cost")
_REMARKS = Column(Text("Remarks", "摘要"), 14)
_BILL = (
    Column(wording.ITEM, 36),
    Column(Text("Quantity", "数量"), 12, "right", "quantity"),
    Column(wording.UNIT, 8, "centre"),
    Column(Text("Price (yen)", "単価 (円)"), 14, "right", "price"),
    _AMOUNT,
    _REMARKS,
)
_PIERS = (Column(Text("Pier", "橋脚"), 24), Column(wording.METHOD, 30), _AMOUNT, _REMARKS._replace(share=28))
_ESTIMATE = (Column(Text("Item", "費目"), 36), Column(Text("Working", "算定"), 42, name="basis"), _AMOUNT)
_ROUNDING, _DIRECT = Text("Rounding", "端数調整"), Text("Direct cost", "直接工事費")
_SUM, _EACH, _PLACEHOLDER = Text("sum", "式"), Text("no.", "箇所"), Text("placeholder price", "仮単価")
_KIND_UNITS = {prices.CONCRETE.name: Text(" MPa", " N/mm²"), prices.SHEET.name: Text(" g/m²", " g/m²")}
_HOW = Text(
    "Each amount is the printed quantity times the printed price, to the nearest yen. The rounding is the difference "
    "from the total of the unrounded quantities.",
    "金額は、表示の数量×単価を円未満四捨五入したものである。端数調整は、丸める前の数量による合計との差である。",
)
PLACEHOLDERS = Text(
    "The cost rests on placeholder prices, which are guesses and not market prices.",
    "工事費には仮単価（市場価格ではない）を用いている。",
)
_NO_OVERHEADS = Text(
    "This is direct cost alone. The study gives no rates for temporary works, site and general management, or tax.",
    "直接工事費のみを示す。共通仮設費・現場管理費・一般管理費等・消費税は、率の指定がないため含まない。",
)
_RATES = Text(
    "The rates are those that the study gives, for just the piers of this document. Each line is to the nearest yen, "
    "and the rounding is the difference from the unrounded total.",
    "率は検討条件の指定による。対象は本計算書の橋脚のみである。各行は円未満を四捨五入し、丸めない合計との差を端数調整とした。",
)
_NO_WORK = Text("No retrofit is priced.", "計上する補強工事はない。")
_LEFT_OUT = Text("{}; not counted", "{}（計上しない）")
_OPEN = Text("has open items", "未確定事項あり")
_INCOMPLETE = Text(
    "The piers that are not counted may yet need work, whose cost is not known.",
    "計上しない橋脚にも補強が必要となりうるが、その工事費は定まっていない。",
)


class Priced(NamedTuple):
    """What an estimate needs of a pier."""

    pier: str
    bridge: str
    status: str
    method: Text
    cost_yen: float | None
    is_open: bool
    placeholders: bool


def _times(one: Decimal, other: Decimal) -> int:
    return int((one * other).to_integral_value(ROUND_HALF_UP))


def _line(line: BillLine, outcome: Outcome, pier_type: str) -> tuple[list[Cell], int]:
    title: list[Part] = [heading(Text(line["title"], line["title_ja"]))]
    if (kind := line["kind"]) is not None:
        name = next((name for name, value in outcome["design"].items() if value == kind), "")
        title += (Text(" (", "（"), wording.given(name, kind, outcome["method"], pier_type))
        title += (_KIND_UNITS.get(line["price"] or "", NOTHING), Text(")", "）"))
    remark = _PLACEHOLDER if line["placeholder"] else NOTHING
    if line["amount"] is None or line["cost_yen"] is None:
        return [title, NONE, NOTHING, NONE, NONE, remark], 0
    if not line["price"]:
        return [title, "1", _SUM, yen(line["cost_yen"]), yen(line["cost_yen"]), remark], whole_yen(line["cost_yen"])
    quantity = text if "×" not in (text := figure(line["amount"])) else f"{line['amount']:.9f}"
    price, unit = f"{line['unit_yen']:,.2f}".removesuffix(".00"), titles.unit_text(line["unit"])
    unit = unit if unit.en else _EACH if line["name"].endswith(("_count", "_total")) else NONE
    amount_yen = _times(Decimal(quantity.replace("−", "-")), Decimal(price.replace(",", "")))
    return [title, quantity, unit, price, yen(amount_yen), remark], amount_yen


def bill(outcome: Outcome, pier_type: str) -> list[Block]:
    lines, total_yen = [_line(line, outcome, pier_type) for line in outcome["bill"]], outcome["values"].get("cost_yen")
    rows = [Row(cells) for cells, _ in lines]
    if total_yen is not None and (rest_yen := whole_yen(total_yen) - sum(amount for _, amount in lines)):
        rows.append(Row([_ROUNDING, NOTHING, NOTHING, NOTHING, yen(rest_yen), NOTHING]))
    rows.append(Row([_DIRECT, NOTHING, NOTHING, NOTHING, yen(total_yen), NOTHING], "total"))
    return [Table("bill", _BILL, rows), Paragraph(_HOW, "note")]


def _pier_row(one: Priced) -> Row:
    if needs_work(one.status):
        return Row([one.pier, one.method, yen(one.cost_yen), _OPEN if one.is_open else NOTHING])
    status = heading(STATUSES[one.status])
    return Row(
        [one.pier, NONE, "0", status] if is_settled(one.status) else [one.pier, NONE, NONE, _LEFT_OUT.format(status)]
    )


def _overhead_rows(overheads: Overheads, direct_yen: float, bridges: int) -> Iterator[Row]:
    (direct, *lines, total), base_yen = overheads.lines(direct_yen, bridges), whole_yen(direct_yen)
    so_far_yen = base_yen
    yield Row([heading(direct.title), NOTHING, yen(base_yen)], "total")
    for line in lines:
        if line.basis is None:
            yield Row([heading(line.title), NOTHING, yen(base_yen := so_far_yen)], "total")
            continue
        if line.rate is None:
            each_yen = whole_yen(overheads.setup_yen_per_bridge)
            working, amount_yen = f"{each_yen:,} × {bridges}", each_yen * bridges
        else:
            pct = f"{100 * line.rate:.6f}".rstrip("0").removesuffix(".")
            working, amount_yen = f"{base_yen:,} × {pct} %", _times(Decimal(base_yen), Decimal(pct) / 100)
        so_far_yen += amount_yen
        yield Row([heading(line.title), working, yen(amount_yen)])
    if rest_yen := whole_yen(total.amount_yen) - so_far_yen:
        yield Row([_ROUNDING, NOTHING, yen(rest_yen)])
    yield Row([heading(total.title), NOTHING, yen(total.amount_yen)], "total")


def estimate(piers: Sequence[Priced], overheads: Overheads | None) -> Iterator[Block]:
    works, rows = [one for one in piers if needs_work(one.status)], list(map(_pier_row, piers))
    direct_yen, settled = math.fsum(one.cost_yen or 0.0 for one in works), all(is_settled(one.status) for one in piers)
    if rest_yen := whole_yen(direct_yen) - sum(whole_yen(one.cost_yen or 0.0) for one in works):
        rows.append(Row([_ROUNDING, NOTHING, yen(rest_yen), NOTHING]))
    yield Table(
        "direct",
        _PIERS,
        [*rows, Row([_DIRECT, NOTHING, yen(direct_yen if works or settled else None), NOTHING], "total")],
    )
    if not settled:
        yield Paragraph(_INCOMPLETE, "alert")
    if not (works and overheads):
        yield Paragraph(_NO_OVERHEADS if works else _NO_WORK, "note")
    else:
        ids, bridges, statuses, _, costs_yen, *_ = zip(*works, strict=True)
        whole = estimate_of(overheads, ids, statuses, costs_yen, bridges)
        rows = list(_overhead_rows(overheads, direct_yen, len(whole.sites)))
        yield Table("estimate", _ESTIMATE, rows, Text("Contract total", "請負工事費の算定"))
        yield from (Paragraph(text, "note") for text in (_RATES, *(whole.cautions() if len(works) > 1 else ())))
    if any(one.placeholders for one in works):
        yield Paragraph(PLACEHOLDERS, "notice", "prices")
