"""A workbook's sheets of settings and of prices, which stand in for a study file."""

import contextlib
import copy
import re
import tomllib
import unicodedata
from collections.abc import Collection, Iterator
from typing import Any

from pierfit.kernels.core.text import Text
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.headings import vocabularies
from pierfit.studies.inputs.overheads import overhead_named
from pierfit.studies.inputs.particulars import particular_named
from pierfit.studies.inputs.tables.cells import number_by, split_number
from pierfit.studies.inputs.tables.measures import unit_named
from pierfit.studies.inputs.tables.sheet import Sheet, text_of
from pierfit.studies.inputs.tables.words import BLANK, NOTE, fold
from pierfit.studies.model.faults import Fault

SETTINGS_SHEETS = {"en": "Settings", "ja": "設定"}
PRICES_SHEETS = {"en": "Prices", "ja": "単価"}
_HEADINGS = frozenset(map(fold, ("key", "name", "setting", "price", "item", "キー", "項目", "名称")))
_STEP = re.compile(r'"([^"]*)"|([^."]+)')


def take_settings(
    sheets: list[Sheet], raw: dict[str, Any], names: Collection[str], faults: list[Fault]
) -> dict[str, Any]:
    """Move those sheets' entries into ``raw``, where it has none of its own, and give them all.

    ``names`` may head a study file. Each row has a name and then a value. A sheet with no name that pierfit knows is
    the user's own, and is left.
    """
    taken: dict[str, Any] = {}
    for sheet in list(sheets):
        prices = fold(sheet.name) in map(fold, PRICES_SHEETS.values())
        if not prices and fold(sheet.name) not in map(fold, SETTINGS_SHEETS.values()):
            continue
        entries = [(at, _price(name) if prices else _setting(name, names), cell) for at, name, cell in _entries(sheet)]
        telling = [path for _, path, _ in entries if path[0] != "job"] or [path for _, path, _ in entries]
        if not any(path[1] in registry.prices() if prices else path[0] in names for path in telling):
            continue
        sheets.remove(sheet)
        found: dict[str, Any] = {}
        for place, path, cell in entries:
            if text_of(cell) not in BLANK and not _put(found, path, entry_value(cell, path)):
                faults.append(
                    Fault(
                        place,
                        Text("{} is given twice", "`{}` が2回入力されている。どちらか一方にすること。").format(
                            ".".join(path)
                        ),
                    )
                )
        if isinstance(own := raw.get("overheads"), dict) and isinstance(more := found.get("overheads"), dict):
            keys = {overhead_named(name)[0] for name in own}  # each has several names
            found["overheads"] = {name: cell for name, cell in more.items() if overhead_named(name)[0] not in keys}
        _merge(taken, copy.deepcopy(found))
        _merge(raw, found)
    return taken


def _entries(sheet: Sheet) -> Iterator[tuple[str, str, Any]]:
    for number, cells in enumerate(sheet.rows(), 1):
        at = next((n for n, cell in enumerate(cells) if text_of(cell)), None)
        if at is not None and not NOTE.match(name := text_of(cells[at])) and fold(name) not in _HEADINGS:
            yield sheet.at(number), name, [*cells, ""][at + 1]


def _path(name: str) -> list[str]:
    return [quoted or plain.strip() for quoted, plain in _STEP.findall(name)] or [name]


def _price(name: str) -> list[str]:
    first, _, kind = name.removeprefix("prices.").partition(".")
    titles = {fold(title): key for key, price in registry.prices().items() for title in price.title}
    return ["prices", titles.get(fold(first), first), *([kind] if kind else [])]


def _setting(name: str, names: Collection[str]) -> list[str]:
    """A pier's key, by any of its headings, is a default."""
    if (path := _path(name))[0] in names:
        return path
    if overhead_named(name)[0]:
        return ["overheads", name]
    if particular_named(name) and not name.isascii():
        return ["job", name]
    meanings = (vocabulary.meaning(name) for vocabulary in vocabularies().values())
    meaning = next((one for one in meanings if one and not one.piece), None)
    unit = f" {meaning.units[0].name}" if meaning and meaning.units else ""
    return ["defaults", meaning.name + unit] if meaning else path


def entry_value(cell: Any, path: list[str]) -> Any:
    """A default stays as it was typed. Anything else may be written as in a study file, or as a list with commas."""
    if path[0] == "defaults" and len(path) == 2:
        path[1], _, unit = path[1].partition(" ")
        return text_of(cell) + (
            unit if unit and split_number(text_of(cell))[0] and not split_number(text_of(cell))[1] else ""
        )
    if path[0] == "job" or (path[0] == "design" and path[-1] == "work"):
        return text_of(cell)
    if isinstance(cell, float):
        return int(cell) if cell.is_integer() else cell
    if path[0] in ("columns", "overheads", "soils") or isinstance(cell, bool):
        return cell if cell != '""' else ""
    text = unicodedata.normalize("NFKC", text_of(cell))
    digits, after = split_number(text)
    is_money = path[0] == "prices" or (path[0] == "design" and path[-1] == "cost_yen")
    if is_money and digits and (number := number_by(digits, ".")) is not None:
        yen = unit_named(after.partition("/")[0] or "yen")
        return number * yen.size if yen and yen.dimension == "money" and "/" not in after else text
    if after == "%" and (number := number_by(digits, ".")) is not None and not path[-1].endswith("_pct"):
        return number / 100
    if len(parts := re.split(r"\s*[,、]\s*", text)) > 1 and text[0] not in '[{"' and not path[-1].endswith("bars"):
        return [_parsed(part) for part in parts]
    return [text] if path[-1] in ("objectives", "keep") and text[0] != "[" else _parsed(text)


def _parsed(text: str) -> Any:
    with contextlib.suppress(ValueError, RecursionError):
        return tomllib.loads(f"value = {text}")["value"]
    return text


def _put(table: dict[str, Any], path: list[str], value: Any) -> bool:
    for name in path[:-1]:
        if not isinstance(table := table.setdefault(name, {}), dict):
            return False
    return bool(table.setdefault(path[-1], value) == value)


def with_sheets(own: Any, taken: Any) -> Any:
    """An entry of a study file, or None, as it is read beside that which was ``taken`` from the sheets."""
    if not (isinstance(own, dict) and isinstance(taken, dict)):
        return taken if own is None else own
    return {name: with_sheets(own.get(name), taken.get(name)) for name in own | taken}


def _merge(own: dict[str, Any], more: dict[str, Any]) -> None:
    for name, value in more.items():
        if isinstance(own.setdefault(name, value), dict) and isinstance(value, dict) and own[name] is not value:
            _merge(own[name], value)
