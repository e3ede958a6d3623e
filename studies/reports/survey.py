"""The survey list: which missing figure decides how many piers and how many yen."""

from collections.abc import Iterable
from typing import Any

from pierfit.kernels.core.coverage import SUBJECTS
from pierfit.kernels.core.explain import Chapter, Table
from pierfit.kernels.core.text import Text
from pierfit.studies.model.standings import Standing, subjects_text, survey_list, total_of
from pierfit.studies.model.titles import title_of

TITLE = Text("Survey list", "調査リスト")
#: By their names in an export.
HEADINGS = {
    "about": Text("subject", "対象"),
    "look_up": Text("to look up", "調査する項目"),
    "keys": Text("keys", "キー"),
    "piers": Text("piers", "橋脚数"),
    "inconclusive_piers": Text("of which inconclusive", "うち判定不能"),
    "cost_yen": Text("retrofits at stake (yen)", "影響する直接工事費（円）"),
    "first_piers": Text("first piers", "橋脚の例"),
}
_MOST_NAMED = 3
_NO_KEY = Text("no key: check it elsewhere", "入力項目なし（別途確認する）")
_HOW_TO_READ = Text(
    "Each row is a missing figure that could overturn answers, and the one that decides the most piers is first. The "
    "cost is that of the retrofits which rest on it. An inconclusive pier adds none, since its work is not known. A "
    "pier may be in several rows, so they do not add up. Give the keys, or put the subject in checked_elsewhere.",
    "各行は判定を覆しうる未入力の項目で、影響する橋脚の多い順に並べた。工事費は、その項目に左右される補強案の合計である。"
    "判定不能の橋脚は補強内容が不明のため金額に含まない。同じ橋脚が複数の行に現れるため、行の合計に意味はない。"
    "該当する項目を入力するか、「別途確認済み」に対象を記入すると確定する。",
)


def survey_rows(standings: Iterable[Standing]) -> list[list[Any]]:
    rows = []
    for subjects, figures, piers in survey_list(standings):
        titles = list(map(title_of, figures)) or [_NO_KEY]
        look_up = Text("; ".join(title.en for title in titles), "、".join(title.ja for title in titles))
        about = subjects_text(name for name in SUBJECTS if name in subjects)
        count, cost_yen = total_of(piers)
        named = ", ".join(one.pier for one in piers[:_MOST_NAMED]) + " …" * (count > _MOST_NAMED)
        inconclusive = sum(one.status == "inconclusive" for one in piers)
        keys = Text(", ".join(figures), "、".join(f"`{name}`" for name in figures))
        rows.append([about, look_up, keys, count, inconclusive, cost_yen, named])
    return rows


def survey_chapter(standings: Iterable[Standing]) -> Chapter | None:
    table = Table(Text("Missing figures", "未入力の項目"), list(HEADINGS.values()), survey_rows(standings))
    return Chapter(title=TITLE, text=[_HOW_TO_READ], tables=[table]) if table.rows else None
