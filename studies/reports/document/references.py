"""The standards and papers that a document's rules cite, and how to read its marks."""

import functools
import re
from collections.abc import Collection, Iterator

from pierfit.kernels.core import documents
from pierfit.kernels.core.text import Text, as_is
from pierfit.studies.model.titles import value_title
from pierfit.studies.reports.document import wording
from pierfit.studies.reports.document.blocks import NOTHING, Block, Cite, Column, Paragraph, Row, Section, Table
from pierfit.studies.reports.labels import PROVENANCES

_ROAD = "Specifications for Highway Bridges{}, Japan Road Association", "道路橋示方書・同解説{}（日本道路協会）"
#: By what finds it in the English of a clause: its short name, and its title.
_WORKS = {
    r"road specification V\b": (
        documents.ROAD_V.name,
        Text(_ROAD[0].format(", V Seismic Design"), _ROAD[1].format(" Ⅴ 耐震設計編")),
    ),
    r"road specification(?! V\b)": (documents.ROAD.name, Text(_ROAD[0].format(""), _ROAD[1].format(""))),
    "railway concrete standard": (
        documents.RAILWAY.name,
        Text(
            "Design Standards for Railway Structures: Concrete Structures, Railway Technical Research Institute",
            "鉄道構造物等設計標準・同解説 コンクリート構造物（鉄道総合技術研究所）",
        ),
    ),
    r"JIS G 3112": (as_is("JIS G 3112"), Text("Steel bars for concrete reinforcement", "鉄筋コンクリート用棒鋼")),
    "SSP manual": (
        documents.SSP.name,
        Text(
            "Design and construction manual of the Kui Taishin-SSP method, "
            "Public Works Research Institute and others, 2002",
            "既設基礎の耐震補強技術の開発に関する共同研究報告書（その3）"
            "SSP工法 設計・施工マニュアル（土木研究所ほか、平成14年9月）",
        ),
    ),
    "side-member thesis": (
        documents.THESIS.name,
        Text(
            "Watanabe, doctoral thesis on side members for RC piers with cut-offs, University of Yamanashi, 2016",
            "渡部太一郎: 段落しを有する既設RC橋脚を対象とした側面剛体補強工法の開発"
            "（山梨大学 博士学位論文、2016年3月）",
        ),
    ),
    "I-section paper": (
        documents.I_PAPER.name,
        Text(
            "Otsuka and others, on the restoring force of flexible RC piers of I-section "
            "and their retrofit with CFRP sheet",
            "大塚久哲ほか: I型断面フレキシブルRC橋脚の復元力特性及びCFRPシートによる補強に関する検討",
        ),
    ),
    "arch paper": (
        documents.ARCH_PAPER.name,
        Text(
            "Shiohata and others, on the seismic diagnosis of an existing fixed RC arch bridge",
            "塩畑英俊ほか: 既設鉄筋コンクリート固定アーチ橋の耐震診断",
        ),
    ),
    "patent JP 2022-164157": (
        documents.PATENT.name,
        Text(
            "Japanese patent application on RC piers of tiered capacity",
            "公開特許公報「耐力階層化RC橋脚及びその設計方法」",
        ),
    ),
}
_COLUMNS = (Column(Text("Cited as", "本書での略称"), 28, name="cited"), Column(Text("Document", "基準・文献"), 72))
_ABOUT = Text(
    "The rules of this calculation cite the following. Each step and check gives its own clause, with a mark of how "
    "well it is founded.",
    "本計算の規定が出典とする基準・文献を示す。個々の出典とその確度は、各計算・照査の右欄に示す。",
)
_NONE_CITED = Text("No standard is cited, since no check was made.", "照査を行っていないため、出典とする基準はない。")
_EDITIONS = Text("The edition of the road specification that is checked to: {}.", "照査に用いた示方書は、{}である。")
_OFFICE = Text("confirmed in the study's rule book", "検討条件の規定一覧で確認された出典")
_MEANINGS = {
    "printed": Text("In a source that was at hand.", "原典で確認した規定"),
    "confirmed": Text(
        "Agrees with a second-hand source; the standard itself was not opened.", "二次資料と一致（基準の原本は未確認）"
    ),
    "recalled": Text("From memory, and unconfirmed: review it.", "記憶によるもので未確認（要確認）"),
    "assumed": Text(
        "pierfit's choice where the sources are silent: review it.", "資料に規定がなく pierfit が仮定（要確認）"
    ),
    "office": Text(
        "Confirmed in the study's rule book, by the person named.", "規定一覧で、記載の確認者が確認した規定"
    ),
}
_NOTES = (
    Text(
        "Results are printed to five significant digits and computed unrounded, so a line that is worked by hand may "
        "differ in its last digit.",
        "計算値は有効数字5桁で表示し、計算は丸めずに行っている。表示の数値で検算すると末位が異なることがある。",
    ),
    Text(
        "Utilization is demand over capacity, or required over calculated. "
        "A check that fails is marked NG, however narrowly.",
        "照査比は、作用値／制限値、または必要値／計算値である。わずかでも満足しない照査は NG とする。",
    ),
    Text(
        "pierfit supports an engineer's judgement and certifies nothing. A name on the cover does not say that the "
        "calculation was reviewed.",
        "pierfit は技術者の判断を支援するものであり、設計の妥当性を保証するものではない。"
        "表紙の記名は照査の完了を示すものではない。",
    ),
)
LEGEND = Section(
    Text("How to read this document", "凡例"),
    [
        Table(
            "legend",
            (Column(Text("Mark", "出典の確度"), 28), Column(Text("Meaning", "意味"), 72)),
            [Row([Cite(name, mark, NOTHING), _MEANINGS[name]]) for name, mark in PROVENANCES.items()],
        ),
        *(Paragraph(text, "item") for text in _NOTES),
    ],
    alone=True,
)


@functools.lru_cache(maxsize=2**12)
def works_in(clause: str) -> frozenset[str]:
    """Those that the English of a clause names."""
    return frozenset(pattern for pattern in _WORKS if re.search(pattern, clause))


def references(works: Collection[str], editions: Collection[int], confirmed: Collection[Text]) -> Iterator[Block]:
    """``confirmed`` are the clauses that the study's own rule book confirms, and that name none of the ``works``."""
    rows = [Row(names) for pattern, names in _WORKS.items() if pattern in works]
    rows += [Row([_OFFICE, clause]) for clause in sorted(confirmed)]
    yield Paragraph(_ABOUT if rows else _NONE_CITED)
    yield from [Table("references", _COLUMNS, rows)] if rows else ()
    if editions and any("road" in work for work in works):
        yield Paragraph(_EDITIONS.format(wording.listed(value_title("edition", one) for one in sorted(editions))))
