"""From a cell as typed to the value of its key. What cannot be read is passed on as it is, for the key to refuse."""

import datetime
import itertools
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from typing import Any, Literal, TypeAlias

from pierfit.kernels.core.keys import Key
from pierfit.kernels.core.text import Text, TextError
from pierfit.studies.inputs.tables.measures import Unit, converted, unit_named, unit_of_key
from pierfit.studies.inputs.tables.sheet import text_of
from pierfit.studies.inputs.tables.words import fold

DecimalMark: TypeAlias = Literal[".", ","]

_PLAIN = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?")
#: 1,500 and 1.500 are each a thousand and a half in some countries, and one and a half in others.
_EITHER = re.compile(r"[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_FORMS: dict[DecimalMark, re.Pattern[str]] = {
    ".": re.compile(r"[-+]?[1-9][0-9]{0,2}([, '])[0-9]{3}(?:\1[0-9]{3})*(?:\.[0-9]*)?|" + _PLAIN.pattern),
    ",": re.compile(
        r"[-+]?(?:[1-9][0-9]{0,2}([. '])[0-9]{3}(?:\1[0-9]{3})*|[0-9]+)(?:,[0-9]+)?(?:[eE][-+]?[0-9]{1,3})?"
    ),
}
#: What may stand before a number: its symbol, as in σck=21, or the sign of a diameter, a price or a pitch.
_SYMBOL = r"(?:(?:[A-Za-zα-ωΦ'][A-Za-z0-9']{0,3} ?=|(?i:σck|f'?ck?|ctc)) ?)?[φΦ¥\\@]?"
_QUANTITY = re.compile(_SYMBOL + r" ?([-+]?[0-9.,' ]*[0-9]\.?(?:[eE][-+]?[0-9]{1,3})?) ?(.*)")
_BATCH = 2000
_SIGNS = str.maketrans(dict.fromkeys("−‐–▲△", "-") | {"’": "'"})
_TIMES = (datetime.date, datetime.time, datetime.timedelta)
_ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4}
_YES = dict.fromkeys(("○", "〇", "◯", "有", "あり", "有り", "はい"), True) | dict.fromkeys(("×", "いいえ"), False)


class CellError(TextError):
    """The message says what was expected."""


def split_number(text: str) -> tuple[str, str]:
    """The digits, and the unit after them; two empty texts if it is no quantity."""
    found = _QUANTITY.fullmatch(unicodedata.normalize("NFKC", text[:100]).translate(_SIGNS).lstrip("'"))
    return (found[1].strip(), found[2]) if found and len(text) <= 100 else ("", "")


def number_by(digits: str, mark: DecimalMark) -> float | None:
    if not _FORMS[mark].fullmatch(digits):
        return None
    return float(re.sub("[, ']", "", digits) if mark == "." else re.sub("[. ']", "", digits).replace(",", "."))


def choices_of(key: Key) -> list[Any]:
    return [value for value in key.types if isinstance(value, str | int)]


def takes_any_text(key: Key) -> bool:
    return not (key.within or key.validators or choices_of(key) or bool in key.types)


class CellReader:
    """Reads the cells of one key. ``mark`` tells the table's decimal mark, or None, and is asked only when needed."""

    def __init__(
        self, key: Key, unit: Unit | None = None, mark: Callable[[], DecimalMark | None] = lambda: "."
    ) -> None:
        self.key, self.own_unit, self.mark = key, unit_of_key(key.name), mark
        self.unit = unit or self.own_unit
        self.whole = int in key.types or any(isinstance(choice, int) for choice in choices_of(key))
        self.numeric = self.whole or float in key.types
        self.words: dict[str, Any] = {fold(str(word)): word for word in choices_of(key) if isinstance(word, str)}
        self.words |= {fold(word): value for word, value in key.ja_values.items()}
        self.words |= _YES if bool in key.types else {}

    def read(self, cell: Any) -> Any:
        if isinstance(cell, _TIMES):
            raise CellError(
                Text(
                    "no date or time: Excel may have made one of it. Format the column as text and retype it",
                    "日付や時刻でない値。Excel が自動で変換した可能性がある。列の書式を文字列にして入力し直すこと。",
                )
            )
        if self.numeric and isinstance(cell, int | float) and not isinstance(cell, bool):
            return self.in_own_unit(cell, self.unit)
        text = text_of(cell)
        if self.words and (word := fold(text)) in self.words:
            return self.words[word]
        if self.key.name == "region":
            return self.words.get(fold(text).removeprefix("地域").removesuffix("地域"), text)
        return self._number(text) if self.numeric else text

    def accepted(self, text: str) -> Any:
        """The value, or None if the key would refuse it."""
        try:
            value = self.read(text)
            if self.key.within:
                return (
                    value if not isinstance(value, str) and self.key.within[0] <= value <= self.key.within[1] else None
                )
            if self.words:
                return value if value in self.words.values() else None
            for validate in self.key.validators:
                validate(value)
        except ValueError:
            return None
        return value

    def _number(self, text: str) -> Any:
        digits, after = (text, "") if _PLAIN.fullmatch(text) else split_number(text)
        if not digits:
            numeral = re.fullmatch(
                rf"(?:第|{re.escape(fold(self.key.title.ja))})?([iv]+|[1-9])種?(?:地盤)?", fold(text)
            )
            return (_ROMAN.get(numeral[1], numeral[1]) if numeral and self.whole else None) or text
        unit = unit_named(after) if after else self.unit
        if unit is None or unit.dimension != self.own_unit.dimension:
            return text
        if _EITHER.fullmatch(digits):
            if (mark := self.mark()) is None:
                readings = Text(" or ", " とも ").join(f"{number_by(digits, one):g}" for one in _FORMS)
                raise CellError(
                    Text(
                        'one reading, but it may be {}; give decimal = "." or "," under [inventory]',
                        '一通りに読める数値。この値は {} とも読める。`[inventory]` に `decimal = "."` または '
                        '`decimal = ","` を指定すること。',
                    ).format(readings)
                )
            value = number_by(digits, mark)
        else:
            value = next((found for one in _FORMS if (found := number_by(digits, one)) is not None), None)
        return text if value is None else self.in_own_unit(value, unit)

    def in_own_unit(self, value: float, unit: Unit) -> float:
        value = converted(value, unit, self.own_unit)
        return int(value) if self.whole and float(value).is_integer() else value

    def fits(self, value: float | None) -> bool:
        low, high = self.key.within or (float("-inf"), float("inf"))
        return value is not None and low <= converted(value, self.unit, self.own_unit) <= high


def decimal_mark_of(rows: Iterator[list[Any]], readers: Mapping[int, CellReader], delimiter: str) -> DecimalMark | None:
    """A point, as in Japan, unless semicolons or a number like 1,5 raise a doubt. Then all the evidence must agree."""
    columns: dict[int, set[Any]] = {n: set() for n in readers}
    while batch := list(itertools.islice(rows, _BATCH)):
        for n, cells in enumerate(itertools.zip_longest(*batch, fillvalue="")):
            if n in columns:
                columns[n].update(cells)
    shown, implied = Counter[DecimalMark](), set[DecimalMark]()
    for n, distinct in columns.items():
        for digits in (split_number(c.strip())[0] for c in distinct if isinstance(c, str) and not c.isdigit()):
            marks = [mark for mark in _FORMS if number_by(digits, mark) is not None]
            if _EITHER.fullmatch(digits):
                marks = [mark for mark in marks if readers[n].fits(number_by(digits, mark))]
                implied.update(marks if len(marks) == 1 else ())
            elif len(marks) == 1:
                shown.update(marks)
    if delimiter != ";" and not shown[","]:
        return "."
    found = implied | set(shown)
    # Away from semicolons, a single 1,5 is more likely a slip than a custom.
    return found.pop() if len(found) == 1 and (delimiter == ";" or shown[","] > 1) else None
