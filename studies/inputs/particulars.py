"""Reads ``[job]``, under its English keys or the words of a Japanese cover."""

import datetime

from pierfit.kernels.core.text import Text
from pierfit.studies.inputs.tables.words import fold
from pierfit.studies.inputs.values import Entries, is_number
from pierfit.studies.model.faults import Fault, unknown_key
from pierfit.studies.model.particulars import PARTICULARS

_OTHER_NAMES = {
    "title": ("name", "業務名称", "件名", "委託名", "工事名"),
    "number": ("委託番号", "契約番号"),
    "route": ("路線",),
    "bridge": ("橋名",),
    "location": ("業務箇所", "業務場所", "履行場所", "場所"),
    "date": ("作成年月", "年月日", "日付"),
    "client": ("発注者名", "委託者"),
    "contractor": ("受注者名", "受託者", "会社名"),
    "manager": ("主任技術者",),
    "engineer": ("担当者", "設計者"),
}
_KEYS = {fold(name): key for key, title in PARTICULARS.items() for name in (key, *title, *_OTHER_NAMES.get(key, ()))}
#: A cover has no room for more.
_LONGEST = 200
_TWICE = Text("{} is {}, which is given twice", "{1}が2回指定されている（「{0}」）")
_NO_TEXT = Text(
    "{} should be a text in quotes, of up to {} characters", "「{}」は引用符で囲んだ {} 字以内の文字列とする"
)


def particular_named(name: str) -> str | None:
    return _KEYS.get(fold(name))


def read_particulars(table: Entries) -> dict[str, str]:
    """An empty text is kept, since it blanks what a store has."""
    given: dict[str, str] = {}
    for name, value in table.raw.items():
        if (key := particular_named(str(name))) is None:
            known = [*PARTICULARS, *(title.ja for title in PARTICULARS.values())]
            table.faults.append(unknown_key(table.place, str(name), known))
        elif key in given:
            table.faults.append(Fault(table.place, _TWICE.format(name, Text(key, PARTICULARS[key].ja))))
        elif (isinstance(value, str | datetime.date) or is_number(value)) and len(str(value)) <= _LONGEST:
            given[key] = str(value).strip()
        else:
            table.faults.append(Fault(table.place, _NO_TEXT.format(name, _LONGEST)))
    return given
