"""The place of a fault. It is made for every row that is read, and so in English alone until a fault needs it.

A place is a file, a store or an option, followed by any of these, each after a comma: ``sheet "A"``, ``row 12``,
``column C``, ``line 3``, ``pier "P1"``, ``[[pier]] 2``, ``[a.table]``, and a key.
"""

import re

from pierfit.kernels.core.text import Text
from pierfit.studies.model.mentions import mention

_PART = re.compile(
    r', (?:(?P<noun>[a-z]+) (?:"(?P<name>.*?)"|(?P<number>[^,]+))|\[\[pier\]\] (?P<table>\d+)|(?P<heading>\[.*?\])'
    r"|(?P<key>[a-z][a-z0-9_.]*))(?=, |$)",
    re.DOTALL,
)
_NAMED = {"sheet": "シート「{}」", "pier": "橋脚「{}」", "row": "行「{}」", "column": "列「{}」"}
_NUMBERED = {"row": "{}行目", "line": "{}行目", "column": "{}列"}


#: The places that are no file.
_ARGUMENTS = {
    "options": "オプション", "workers": "ワーカー数（--workers）", "address": "クラスタのアドレス（--address）",
    "reuse": "再利用する結果データ（--reuse）", "batch_designs": "バッチ当たりの案の数（`batch_designs`）",
    "store": "結果データ", "study": "検討条件", "inventory": "台帳", "list": "橋脚のリスト", "columns": "追加の列",
    "init": "`init`", "synth": "`synth`", "submit": "`submit`",
}  # fmt: skip


def _in_japanese(part: re.Match[str]) -> str:
    if part["table"]:
        return f"、{part['table']}番目の `[[pier]]`"
    if part["heading"]:
        return f"、`{part['heading']}`"
    if part["key"]:
        return f"、{mention(part['key']).ja}"
    number, noun = part["number"] or "", part["noun"]
    if number == "of headings":
        return "、見出しの行"
    if noun in _NUMBERED and re.fullmatch("[0-9]+|[A-Z]{1,3}", number):
        return "、" + _NUMBERED[noun].format(number)
    return "、" + _NAMED[noun].format(number or part["name"]) if noun in _NAMED else part[0]


def placed(place: object) -> Text:
    if isinstance(place, Text):
        return place
    first = (en := str(place)).partition(", ")[0]
    return Text(en, _ARGUMENTS.get(first, first) + _PART.sub(_in_japanese, en[len(first) :]))
