"""The estimate as a chapter: from direct cost to the contract total, in all and by bridge."""

from pierfit.kernels.core.explain import Chapter, Table
from pierfit.kernels.core.text import Text
from pierfit.studies.model.estimates import Estimate
from pierfit.studies.model.overheads import DIRECT_COST

TITLE = Text("Estimate", "概算工事費")
_SUBTOTAL = Text("sum", "計")
_HOW_TO_READ = Text(
    "The rates are the study's [overheads], the same for every size of contract, and nothing is rounded. The total "
    "covers the retrofits, firm and open. A pier that is inconclusive or has no design adds nothing.",
    "率は検討条件の [overheads] により、工事規模によらず一定とし、端数処理は行わない。"
    "対象は要補強の橋脚（確定・未確定とも）であり、判定不能の橋脚と成立案のない橋脚は含まない。",
)


def estimate_tables(estimate: Estimate) -> list[Table]:
    headings = [Text("item", "費目"), Text("basis", "算定"), Text("amount (yen)", "金額（円）")]
    tables = [Table(TITLE, headings, [[one.title, one.basis or _SUBTOTAL, one.amount_yen] for one in estimate.lines])]
    if any(site.bridge for site in estimate.sites):
        headings = [Text("bridge", "橋梁"), Text("retrofits", "要補強の基数")]
        headings += [Text("direct cost (yen)", "直接工事費（円）"), Text("contract total (yen)", "請負工事費（円）")]
        rows = [
            (bridge or f"({piers[0]})", len(piers), direct_yen, estimate.overheads.contract_yen(direct_yen, 1))
            for bridge, piers, direct_yen in estimate.sites
        ]
        tables.append(Table(Text("Estimate by bridge", "橋梁別の概算工事費"), headings, rows))
    return tables


def estimate_chapter(estimate: Estimate) -> Chapter:
    text = [DIRECT_COST, _HOW_TO_READ, *estimate.cautions()]
    return Chapter(title=TITLE, text=text, tables=estimate_tables(estimate))
