"""Reads ``[overheads]``, under its English keys or the words of a Japanese estimate."""

import re
import unicodedata
from typing import Any

from pierfit.kernels.core.text import Text
from pierfit.studies.inputs.tables.cells import number_by, split_number
from pierfit.studies.inputs.tables.measures import unit_named
from pierfit.studies.inputs.tables.words import fold
from pierfit.studies.inputs.values import Entries, is_number
from pierfit.studies.model.faults import unknown_key
from pierfit.studies.model.mentions import COMMAS, mention
from pierfit.studies.model.overheads import Overheads
from pierfit.studies.model.places import placed

_SETUP = "setup_yen_per_bridge"
#: The other names of each key, the usual Japanese first. A rate's may end in 率.
_NAMES = {
    "common_temporary_rate": ("共通仮設費", "common_temporary"),
    "site_management_rate": ("現場管理費", "site_management"),
    "general_management_rate": ("一般管理費", "一般管理費等", "general_management"),
    "tax_rate": ("消費税", "消費税等", "税", "tax"),
    _SETUP: ("橋梁ごとの準備費", "準備費", "段取り費", "setup_yen"),
}
_KEYS = {fold(name): key for key, names in _NAMES.items() for name in (key, *names)}
_UNIT = re.compile(r"(.*?)\s*(?:\((.*)\))?", re.DOTALL)
#: A set-up below this is probably in thousands of yen.
_LEAST_SETUP_YEN = 10_000


def overhead_named(name: str) -> tuple[str | None, str]:
    """The key that a name stands for, and the unit that it gives in brackets: 共通仮設費率(%)."""
    stem, unit = _UNIT.fullmatch(unicodedata.normalize("NFKC", name)).groups("")  # type: ignore[union-attr]
    return _KEYS.get(fold(stem).removesuffix("率")), unit.strip()


def _figure(value: Any, unit: str) -> tuple[float | None, str]:
    """A text's own unit comes before its name's."""
    if not isinstance(value, str):
        return value if is_number(value) else None, unit
    digits, after = split_number(unicodedata.normalize("NFKC", value).strip())
    return number_by(digits, ".") if digits else None, after.strip() or unit


def _rate(value: Any, unit: str) -> float | None:
    number, own = _figure(value, unit)
    if number is None or own not in ("", "%"):
        return None
    if own and not isinstance(value, str) and 0 < number < 1:  # under "(%)", a cell that shows 15% holds 0.15
        return float(number)
    rate = number / 100 if own else float(number)
    return rate if 0 <= rate < 1 else None


def _yen(value: Any, unit: str) -> float | None:
    number, own = _figure(value, unit)
    yen = unit_named(own.partition("/")[0] or "yen")
    return number * yen.size if number is not None and number >= 0 and yen and yen.dimension == "money" else None


def read_overheads(table: Entries, warnings: list[Text]) -> Overheads | None:
    """None if the study gives none."""
    given: dict[str, float] = {}
    for name, value in table.raw.items():
        key, unit = overhead_named(name)
        if key is None:
            table.faults.append(unknown_key(table.place, name, [*_NAMES, *(names[0] for names in _NAMES.values())]))
        elif key in given:
            table.fault(
                Text(
                    "{} is {}, which is given twice",
                    "「{}」は{}のことであり、2回入力されている。どちらか一方にすること。",
                ).format(name, mention(key))
            )
        elif (figure := (_yen if key == _SETUP else _rate)(value, unit)) is None:
            table.wrong(
                name,
                Text("yen, 0 or more", "0 以上の金額（円）")
                if key == _SETUP
                else Text(
                    'a rate from 0 to below 1; 15 % is 0.15, or "15%"',
                    "0 以上 1 未満の率。15 % は 0.15 または「15%」と書く。",
                ),
            )
        else:
            given[key] = figure
    if 0 < given.get(_SETUP, 0) < _LEAST_SETUP_YEN:
        warnings.append(
            Text(
                "{}: {} = {:,.12g} is very little. Is it in yen (not 千円)?",
                "{}：{}の {:,.12g} は小さすぎる。千円ではなく円で入力しているか確認すること。",
            ).format(placed(table.place), mention(_SETUP), given[_SETUP])
        )
    absent = [
        Text(f"{key} ({names[0]})", mention(key).ja) for key, names in _NAMES.items() if key not in (*given, _SETUP)
    ]
    if given and absent and len(given) == len(table.raw):
        warnings.append(
            Text(
                "{}: the contract total leaves out {}. Give 0 if that is meant.",
                "{}：請負工事費に{}が含まれていない。意図したものであれば 0 を入力すること。",
            ).format(placed(table.place), COMMAS.join(absent))
        )
    return Overheads(**given) if given else None
