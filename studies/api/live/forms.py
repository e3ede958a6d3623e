"""The study's settings as fields of forms, and what may be typed for each key of a pier."""

import dataclasses
import functools
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pierfit.kernels.core.keys import Key, locate
from pierfit.kernels.core.prices import Price
from pierfit.kernels.core.rules import Constant, figures_in
from pierfit.kernels.core.text import Text, as_is
from pierfit.kernels.methods import registry
from pierfit.studies.api.live.opened import Opened
from pierfit.studies.inputs.confinement import confined_to
from pierfit.studies.inputs.headings import row_keys
from pierfit.studies.inputs.overheads import overhead_named
from pierfit.studies.inputs.particulars import particular_named
from pierfit.studies.inputs.piers import flat_names
from pierfit.studies.inputs.study import read_toml
from pierfit.studies.inputs.tables.cells import choices_of
from pierfit.studies.inputs.tables.sheet import text_of
from pierfit.studies.model.faults import InputError
from pierfit.studies.model.outcomes import BillLine
from pierfit.studies.model.overheads import Overheads
from pierfit.studies.model.particulars import PARTICULARS
from pierfit.studies.model.rules import declared, part_name
from pierfit.studies.model.titles import choice_words, title_of, unit_text, value_title
from pierfit.studies.reports import labels
from pierfit.studies.reports.rules.listing import listed

Field = dict[str, Any]

_YES_AND_NO = [("true", Text("yes", "あり")), ("false", Text("no", "なし"))]
_OVERHEADS = (
    Text("common temporary works, rate", "共通仮設費率"),
    Text("site management, rate", "現場管理費率"),
    Text("general management, rate", "一般管理費等率"),
    Text("consumption tax, rate", "消費税率"),
    Text("set-up of each bridge", "橋梁ごとの準備費"),
)
_BY_KIND, _YEN = Text("by grade or size", "規格による"), Text("yen", "円")
_OPTIONS: dict[str, Field] = {
    "max_utilization": {"title": Text("largest utilization of a retrofit", "補強後の照査比の上限"), "hint": "1"},
    "same_design": {
        "title": Text("one design for the piers of each", "諸元を統一する単位"),
        "options": [("bridge", Text("bridge", "橋梁")), ("route", Text("route", "路線"))],
        "hint": Text("none", "統一しない"),
    },
    "detailing": {
        "title": Text("limits of detailing", "構造細目の扱い"),
        "options": [("warn", Text("only warn of them", "注意のみとする"))],
        "hint": Text("enforced", "満足させる"),
    },
}


def _options(type_name: str, name: str, key: Key) -> Sequence[tuple[str, Text]]:
    if name == "type":
        return list(labels.type_titles().items())
    if bool in key.types:
        return _YES_AND_NO
    values = choices_of(key) or (sorted(choice_words(key)) if int in key.types else [])
    return [(str(value), value_title(name, value, pier_type=type_name)) for value in values]


@functools.cache
def key_fields() -> dict[str, list[Any]]:
    """By pier type, each key's name, label, meaning and options."""
    found: dict[str, list[Any]] = {}
    for type_name, kind in registry.pier_types().items():
        for name in flat_names(kind.model):
            key = located[0] if (located := locate(kind.model, name)) else row_keys(type_name)[name]
            label = labels.key_label(type_name, name) if located else (key.title, {})
            found.setdefault(type_name, []).append([name, label, key.meaning, _options(type_name, name, key)])
    return found


def _at(entries: Any, path: Sequence[str]) -> Any:
    for name in path:
        entries = entries.get(name) if isinstance(entries, Mapping) else None
    return entries


def _text(value: Any) -> str:
    return "" if value is None else ", ".join(map(_text, value)) if isinstance(value, list) else text_of(value)


def _price_field(price: Price, kind: Any = None) -> Field:
    """Without its text."""
    per = price.name.partition("_yen")[2].removeprefix("_per_")
    units = [Text("each", "箇所")] if per == "_each" else map(unit_text, per.split("_per_"))
    title = price.title if kind is None else Text("{}: {}", "{}（{}）").format(price.title, _text(kind))
    usual = price.placeholder if not callable(price.placeholder) else None
    path = ["prices", price.name, *([] if kind is None else [_text(kind)])]
    hint = _BY_KIND if usual is None else f"{usual:,.0f}"
    return {"path": path, "title": title, "unit": as_is("/").join([_YEN, *units]), "hint": hint}


def price_fields(entries: Mapping[str, Any], lines: Sequence[BillLine]) -> list[Field]:
    """Of the prices that those lines use. One figure for every grade stays one, so that no grade loses its price."""
    found = {}
    for line in (line for line in lines if line["price"]):
        price = registry.prices()[str(line["price"])]
        given = _at(entries, ["prices", price.name])
        kind = line["kind"] if price.kind and (given is None or isinstance(given, Mapping)) else None
        if price.kind and kind is not None:  # under the study's own spelling
            kind = next((name for name in given or () if price.kind(name) == kind), kind)
        figure = f"{line['unit_yen']:.15g}"
        field = _price_field(price, kind) | {"text": "" if line["placeholder"] else figure}
        found[tuple(field["path"])] = field | ({"hint": f"{line['unit_yen']:,.0f}"} if line["placeholder"] else {})
    return list(found.values())


class Forms:
    """A field has the text of the study file. What its workbook's sheets give is a hint, as a default is."""

    def __init__(self, opened: Opened) -> None:
        if not opened.reading.is_readable:
            raise InputError(opened.faults)
        with confined_to(opened.folder):
            self._own = read_toml(opened.path)
        self._all, self._book = opened.reading.entries, opened.reading.book

    def _table(self, name: str) -> Mapping[str, Any]:
        return table if isinstance(table := self._all.get(name), Mapping) else {}

    def _filled(self, field: Field) -> Field:
        own, held = (_at(entries, field["path"]) for entries in (self._own, self._all))
        return field | {"text": _text(own)} | ({"hint": _text(held)} if own is None and held is not None else {})

    def _prices(self) -> Iterator[Field]:
        for name, price in registry.prices().items():
            kinds = given if isinstance(given := self._table("prices").get(name), Mapping) else [None]
            yield from (_price_field(price, kind) for kind in kinds)

    def _overheads(self) -> Iterator[Field]:
        spelt = {overhead_named(name)[0]: name for name in self._table("overheads")}
        for one, title in zip(dataclasses.fields(Overheads), _OVERHEADS, strict=True):
            name = spelt.get(one.name, one.name)
            unit = overhead_named(name)[1] or ("" if one.name.endswith("_rate") else _YEN)
            yield {"path": ["overheads", name], "title": title, "unit": unit}

    def fields(self) -> dict[str, Any]:
        spelt = {particular_named(name): name for name in self._table("job")}
        forms = {
            "prices": self._prices(),
            "overheads": self._overheads(),
            "options": ({"path": [name], **field} for name, field in _OPTIONS.items()),
            "job": ({"path": ["job", spelt.get(name, name)], "title": title} for name, title in PARTICULARS.items()),
        }
        given, designs = self._table("prices"), self._table("design")
        by_kind = (one for name, one in registry.prices().items() if isinstance(given.get(name, {}), Mapping))
        return {name: list(map(self._filled, fields)) for name, fields in forms.items()} | {
            "byKind": [(price.name, price.title) for price in by_kind if price.kind],
            "defaults": [(key, _text(one), self._has("defaults", key)) for key, one in self._table("defaults").items()],
            "designs": [
                (one, title_of(str(_at(designs, [one, "method"]))), self._has("design", one)) for one in designs
            ],
        }

    def _has(self, *path: str) -> bool:
        return _at(self._own, path) is not None

    def rules(self) -> Iterator[dict[str, Any]]:
        for name, one in declared().items():
            row, own = listed(one, self._book), _at(self._own, ["rules", name]) or {}
            clause, kind = labels.as_cited(
                Text(row["clause"], row["clause_ja"]), row["provenance"], row["confirmed_by"]
            )
            usual = dict(figures_in(one.value)) if isinstance(one, Constant) else {}
            now = dict(figures_in(self._book[one])) if isinstance(one, Constant) else {}
            figures = [
                {"part": [part_name([step]) for step in path], "now": _text(figure), "declared": _text(usual.get(path))}
                for path, figure in now.items()
            ]
            yield {
                "id": name,
                "meaning": Text(row["meaning"], row["meaning_ja"]),
                "clause": clause,
                "provenance": {"name": kind, "title": labels.PROVENANCES[kind]},
                "own": {field: _text(_at(own, [field])) for field in ("clause", "confirmed_by")},
                "figures": figures,
                # A list of points cannot be changed figure by figure.
                "fixed": list(now) != list(usual) or isinstance(_at(own, ["value"]), list),
            }
