"""The sheets of the printed workbook whose figures are live: unit prices, the bill, and the piers.

A quantity times a unit price is a line, and a pier is the sum of its lines. Each formula refers to a few cells, so that
the cost of computing grows only as the bill does.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

from pierfit.kernels.core.method import EXISTING
from pierfit.kernels.core.text import Text, as_is
from pierfit.kernels.core.units import unit_of
from pierfit.studies.model.answers import Answer, chosen, outcome_by
from pierfit.studies.model.outcomes import BillLine
from pierfit.studies.model.standings import CERTAINTIES, Standing
from pierfit.studies.model.statuses import needs_work
from pierfit.studies.model.titles import unit_text, value_title
from pierfit.studies.reports.labels import method_title
from pierfit.studies.reports.tables.paper import Column, Formula, Input, Paper, Sheet
from pierfit.studies.reports.tables.wording import Words
from pierfit.studies.store.results import PierRecord

NOT_REOPTIMIZED = Text(
    "Changing a yellow cell changes the bill, the totals and the estimate. Designs are NOT re-optimized: at other "
    "prices another design or method may be the cheapest. To find it, set the prices under [prices] and run again.",
    "黄色のセルを変更すると、数量表・集計・概算工事費が再計算される。補強案は再最適化されない。"
    "単価が変われば別の諸元や工法が最安となりうるため、[prices] に単価を設定して再計算すること。",
)
_CHANGED = Text(
    "Unit prices have been changed. The designs were not re-optimized, and may no longer be the cheapest.",
    "単価が変更されている。補強案は再最適化されておらず、最安とは限らない。",
)
_BASES = {True: Text("placeholder: a guess", "仮の単価"), False: Text("the study's", "検討条件で指定")}
#: By the end of a price's name, what it is the price of.
_PER = {"_per_m_per_mm": as_is("m·mm"), "_per_m": as_is("m"), "_each": Text("each", "箇所")}
_KIND_UNITS = {"concrete_yen_per_m3": unit_text("MPa"), "sheet_yen_per_m2": unit_text("g/m2")}
_LUMP, _SUBTOTAL = Text("lump sum", "式"), Text("total of the pier", "計")

PriceKey = tuple[str, Any, float]


class Billed(NamedTuple):
    """Where a pier's lines are. Its total is in the last row of column H, which has nothing else."""

    sheet: str
    first: int
    last: int


def bill_of(answer: Answer) -> list[BillLine]:
    return best["bill"] if needs_work(answer["status"]) and (best := chosen(answer)) else []


def price_key(line: BillLine) -> PriceKey:
    return str(line["price"]), line["kind"], line["unit_yen"]


def _unit(price: str) -> Text:
    return next((unit for end, unit in _PER.items() if price.endswith(end)), unit_text(unit_of(price)))


def _kind(price: str, kind: Any, words: Words) -> str | None:
    if isinstance(kind, int | float):
        return f"{kind:g} {words.of(_KIND_UNITS.get(price, as_is('')))}".strip()
    return kind and words.of(value_title("installation", kind)).replace("_", " ")


class Prices:
    """One row for each price, grade or size that a bill uses."""

    def __init__(self, paper: Paper, words: Words, lines: Mapping[PriceKey, BillLine]) -> None:
        columns = [Column(words.heading(key), width) for key, width in (("item", 32), ("kind", 14), ("unit", 7))]
        columns += [Column(words.heading("unit_yen"), 13, "yen")]
        columns += [Column(words.of(Text("as optimized (yen)", "最適化時の単価 (円)")), 13, "yen")]
        columns += [Column(words.of(Text("basis of that price", "その根拠")), 20)]
        sheet = Sheet(paper, words.of(Text("unit prices", "単価表")), columns)
        sheet.note(words.of(NOT_REOPTIMIZED))
        first, last = sheet.last + 3, sheet.last + 2 + max(len(lines), 1)
        differ = f"SUMPRODUCT(--({sheet.at('D', first, last)}<>{sheet.at('E', first, last)}))>0"
        self._warning, self._words = Formula(f'=IF({differ},"{words.of(_CHANGED)}","")', ""), words
        self.warn_on(sheet)
        #: For a line of the bill: its grade or size, its unit, and its price.
        self.cells: dict[PriceKey, tuple[str | None, str, Formula]] = {}
        for key in sorted(lines, key=lambda key: (key[0], str(key[1]))):
            (price, kind, unit_yen), basis = key, words.of(_BASES[lines[key]["placeholder"]])
            named = _kind(price, kind, words), words.of(_unit(price))
            row = sheet.add([words.name(price), *named, Input(unit_yen), unit_yen, basis])
            self.cells[key] = *named, Formula(f"={sheet.at('D', row)}", unit_yen)
        sheet.close()

    def warn_on(self, sheet: Sheet) -> None:
        """A line that is empty until a price is changed."""
        sheet.note(self._warning, alarm=True, room_for=self._words.of(_CHANGED))


class Bill:
    def __init__(self, paper: Paper, words: Words, prices: Prices) -> None:
        self._words, self._prices = words, prices
        columns = [Column(words.heading(key), width) for key, width in (("pier", 18), ("item", 40), ("kind", 16))]
        columns += [Column(words.heading("amount"), 14, "quantity"), Column(words.heading("unit"), 9)]
        columns += [
            Column(words.heading("unit_yen"), 14, "yen"),
            Column(words.of(Text("amount (yen)", "金額 (円)")), 16, "yen"),
        ]
        columns += [Column(words.of(Text("pier's total (yen)", "橋脚計 (円)")), 16, "yen")]
        self.sheet = Sheet(paper, words.of(Text("bill of quantities", "数量表")), columns)
        prices.warn_on(self.sheet)

    def add(self, standing: Standing, lines: list[BillLine]) -> Billed:
        sheet, words = self.sheet, self._words
        sheet.make_room(len(lines) + 1)
        first = sheet.last + 1
        for row, line in enumerate(lines, first):
            price: Formula | Input
            if line["price"]:
                amount, (kind, unit, price) = line["amount"], self._prices.cells[price_key(line)]
            else:
                amount, kind, unit, price = 1, None, words.of(_LUMP), Input(line["cost_yen"] or 0.0)
            title, cost = (
                words.of(Text(line["title"], line["title_ja"])),
                Formula(f"=D{row}*F{row}", line["cost_yen"] or 0.0),
            )
            sheet.add([standing.pier, title, kind, amount, unit, price, cost, None])
        title = words.of(Text("{}: {}", "{}（{}）").format(_SUBTOTAL, method_title(standing.method)))
        total = Formula(f"=SUM(G{first}:G{sheet.last})", standing.cost_yen or 0.0)
        caveat = words.of(CERTAINTIES["open"]) if standing.certainty == "open" else None
        last = sheet.add([standing.pier, title, caveat, *[None] * 4, total], "total")
        return Billed(sheet.at("H", last).partition("!")[0], first, last)


class Piers:
    """Each pier's answer. The totals add up this sheet by its columns of status, method and certainty."""

    def __init__(self, paper: Paper, words: Words) -> None:
        texts = ("pier", 13), ("bridge", 15), ("type", 15), ("status", 14), ("method", 20), ("firm", 9)
        columns = [Column(words.heading(key), width) for key, width in texts]
        columns += [Column(words.heading("cost_yen"), 16, "yen")]
        columns += [Column(words.heading(key), 11, "ratio") for key in ("existing_utilization", "utilization")]
        columns += [Column(words.heading("governing"), 28)]
        self._words, self.sheet = words, Sheet(paper, words.of(Text("piers", "橋脚一覧")), columns, filtered=True)

    def terms(self, standing: Standing) -> tuple[str, str, str]:
        """Its cells of status, method and certainty. A method whose cost is in no total says so."""
        words, method = self._words, method_title(standing.method)
        if standing.cost_yen is None and standing.method not in (None, EXISTING):
            method = Text("{} (not counted)", "{}（計上外）").format(method)
        certainty = words.of(CERTAINTIES[standing.certainty]) if standing.certainty else ""
        return words.cell("status", standing.status), words.of(method), certainty

    def add(self, pier: PierRecord, standing: Standing, bridge: str, billed: Billed | None) -> None:
        words, best = self._words, chosen(pier.answer)
        cost = Formula(f"={billed.sheet}!$H${billed.last}", standing.cost_yen or 0.0) if billed else standing.cost_yen
        ratios = [one and one["utilization"] for one in (outcome_by(pier.answer, EXISTING), best)]
        governing = best and words.name(best["governing"], [best])
        kind = words.cell("type", pier.inputs["type"])
        self.sheet.add([standing.pier, bridge, kind, *self.terms(standing), cost, *ratios, governing])

    def column(self, letter: str) -> str:
        return self.sheet.at(letter, self.sheet.top + 1, max(self.sheet.last, self.sheet.top + 1))
