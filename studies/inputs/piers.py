"""From a row of flat keys to a validated pier."""

import functools
import itertools
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from pydantic import ValidationError

from pierfit.kernels.components.foundation.keys import OnFoundation
from pierfit.kernels.core.coverage import OpenItem
from pierfit.kernels.core.keys import Conflict, Pier, Unlikely, keys_of, locate, parts_of
from pierfit.kernels.core.rules import AS_DECLARED, RuleBook
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.building import Builder
from pierfit.studies.inputs.headings import row_keys
from pierfit.studies.inputs.pitches import counted, crowding, has_pitch, stand_in
from pierfit.studies.inputs.tables.words import CUTOFF_PLACE, UNKNOWN
from pierfit.studies.inputs.values import expectation, is_stray_boolean
from pierfit.studies.model.faults import METHOD, Fault, InputError, demanded, unknown_key, wrong_value
from pierfit.studies.model.mentions import mention, mentions, one_of

#: From so many piers on, a `Builder` repays the time that it takes to start.
_MANY, _made = 250, itertools.count()

_UNKNOWN_CUTOFF = Text(
    "A cut-off is unknown, and was not checked. Give its height and bars, or leave both blank if no bars stop.",
    "段落しが不明であり、照査していない。高さと軸方向鉄筋を入力すること。段落しがなければ空欄とする。",
)


@functools.cache
def flat_names(model: type[Pier]) -> list[str]:
    """A pier type's keys as the user writes them, with the first few of each repeated part."""
    numbered = [
        f"{prefix}{n}_{name}"
        for prefix, group in parts_of(model).items()
        for n in range(1, 10)
        for name in keys_of(group.model)
    ]
    return [*row_keys(model.type_name), *numbered]


def all_flat_names() -> list[str]:
    return [name for kind in registry.pier_types().values() for name in flat_names(kind.model)]


class _Layout(NamedTuple):
    """What follows from which keys a row gives, and their types. A ledger has few such sets, however many its rows."""

    #: For each group of parts, each part's flat keys, their names in it and their types. A skipped part has none.
    parts: dict[str, list[list[tuple[str, str, type]]]]
    bars: list[str]
    cutoff_places: list[str]
    builder: Builder[Pier]
    part_builders: dict[str, list[Builder[Any]]]
    #: Whether it has every key that is required, no unknown one, and no true or false, which may be a stray.
    is_whole: bool


@functools.lru_cache(maxsize=4096)
def _layout(model: type[Pier], names: tuple[str, ...], types: tuple[type, ...]) -> _Layout:
    return _layout_in_any_order(model, frozenset(zip(names, types, strict=True)))


@functools.lru_cache(maxsize=4096)
def _layout_in_any_order(model: type[Pier], typed: frozenset[tuple[str, type]]) -> _Layout:
    names = dict(typed)
    located = {name: found for name in sorted(names) if (found := locate(model, name))}
    parts: dict[str, list[list[tuple[str, str, type]]]] = {}
    for name, (key, group, number) in located.items():
        if group:
            own = parts.setdefault(group.name, [])
            own.extend([] for _ in range(number - len(own)))
            own[number - 1].append((name, key.name, names[name]))
    models = {group.name: group.model for group in parts_of(model).values()}
    builder = Builder(
        model, [(name, name, names[name]) for name, (_, group, _) in located.items() if not group], list(parts)
    )
    builders = {group: [Builder(models[group], part) for part in own] for group, own in parts.items()}
    every: list[Builder[Any]] = [builder, *itertools.chain(*builders.values())]
    is_whole = len(located) == len(names) and bool not in names.values()
    is_whole = is_whole and all(one.is_whole for one in every)
    groups = [name for name, (key, _, _) in located.items() if bars.bars_text in key.validators]
    return _Layout(parts, groups, list(filter(CUTOFF_PLACE.fullmatch, located)), builder, builders, is_whole)


def read_pier(
    row: Mapping[str, Any], place: str, faults: list[Fault], book: RuleBook = AS_DECLARED, odd: list[Text] | None = None
) -> Pier | None:
    """The pier, or None with all its faults added. ``odd`` gains its warnings, each with {} for the pier's name."""
    if "id" in row:
        place = f'{place}, pier "{row["id"]}"'
    type_name = row.get("type")
    kind = registry.pier_types().get(type_name) if isinstance(type_name, str) else None
    if kind is None:
        faults.append(wrong_value(place, "type", type_name, one_of(mentions(registry.pier_types()))))
        return None
    before, model, doubts = len(faults), kind.model, []
    if isinstance(name := row.get("id"), str) and not name.strip():
        faults.append(wrong_value(place, "id", name, Text("a name that is not empty", "空でない名前")))
    own = dict(row)
    del own["type"]
    layout, pitched = _layout(model, tuple(own), tuple(map(type, own.values()))), {}
    for name in layout.cutoff_places:
        if type(value := own[name]) is str and value.lower() in UNKNOWN:
            doubts = _drop_unknown_cutoffs(own)
            layout = _layout(model, tuple(own), tuple(map(type, own.values())))
            break
    for name in layout.bars:
        if type(text := own[name]) is str and has_pitch(text):
            pitched[name], own[name] = text, stand_in(text)
    if (pier := _validated(model, own, layout, place, faults)) is None:
        return None
    if book is not AS_DECLARED:
        pier = pier.under(book)
    if pitched:
        found = dict(counted(pier, pitched))
        if unclear := [wrong_value(place, *one) for one in found.values() if isinstance(one, Conflict)]:
            faults += unclear
            return None
        pier = pier.changed({name: bars.bars_text(text) for name, text in found.items()})
        if odd is not None:
            odd += map(_was_counted, pitched)
    object.__setattr__(pier, "__pydantic_fields_set__", layout.builder.given)
    for conflict in pier.conflicts():
        if isinstance(conflict, Unlikely):
            doubts.append(crowding(conflict.key, conflict.value))
            if odd is not None:
                odd.append(
                    Text("{} of {{}} is an open item: {}", "橋脚{{}}の{}は未確定事項とした。{}").format(
                        mention(conflict.key), demanded(conflict.expected)
                    )
                )
        else:
            faults.append(wrong_value(place, *conflict, mention(conflict.key, model)))
    for name in pier.excluded_methods if pier.exclude_methods else ():
        if name not in registry.retrofit_names():
            cell = "exclude_methods"
            faults.append(unknown_key(f"{place}, {cell}", name, registry.retrofit_names(), METHOD, cell))
    return None if len(faults) > before else pier.with_doubts(doubts) if doubts else pier


@functools.cache
def _was_counted(name: str) -> Text:
    return Text(
        "{} of {{}} has a pitch, and was counted over its face; check --inputs shows the count.",
        "橋脚{{}}の{}は間隔で入力されているため、面の長さから本数を求めた。本数は `check --inputs` で確認できる。",
    ).format(mention(name))


def _drop_unknown_cutoffs(row: dict[str, Any]) -> list[OpenItem]:
    """A blank cut-off means none. One whose height or bars are typed as unknown is open, and those above move down."""
    unknown = [name for name in filter(CUTOFF_PLACE.fullmatch, row) if str(row[name]).lower() in UNKNOWN]
    if not (numbers := {int(found[1]) for name in unknown if (found := CUTOFF_PLACE.fullmatch(name))}):
        return []
    given = [(found, row.pop(name)) for name in list(row) if (found := re.fullmatch(r"cutoff(\d{1,3})(_.+)", name))]
    for found, value in given:
        if (n := int(found[1])) not in numbers:
            row[f"cutoff{n - sum(other < n for other in numbers)}{found[2]}"] = value
    return [OpenItem("cutoffs", (f"cutoff{n}_height_mm", f"cutoff{n}_bars"), _UNKNOWN_CUTOFF) for n in sorted(numbers)]


def _validated(model: type[Pier], row: dict[str, Any], layout: _Layout, place: str, faults: list[Fault]) -> Pier | None:
    if layout.is_whole and next(_made) > _MANY:
        try:
            parts = {name: tuple([one.build(row) for one in own]) for name, own in layout.part_builders.items()}
            return layout.builder.build(row, parts)
        except (ValueError, TypeError):
            pass  # the model tells what is wrong, if anything is
    nested = row.copy()
    if not layout.is_whole:
        for name, value in row.items():
            if (located := locate(model, name)) is None:
                faults.append(
                    unknown_key(
                        place, name, flat_names(model), Text("{} key", "{}の項目").format(mention(model.type_name))
                    )
                )
                del nested[name]
            elif is_stray_boolean(located[0], value):
                faults.append(wrong_value(place, name, value, expectation(located[0])))
    if isinstance(row.get("id"), int):
        nested["id"] = str(row["id"])
    for group, own in layout.parts.items():
        nested[group] = [{name: nested.pop(flat) for flat, name, _ in part} for part in own]
    try:
        return model.model_validate(nested)
    except ValidationError as invalid:
        prefixes = {group.name: prefix for prefix, group in parts_of(model).items()}
        for error in invalid.errors():
            first, *rest = error["loc"]
            name = f"{prefixes[str(first)]}{int(rest[0]) + 1}_{rest[1]}" if first in prefixes else str(first)
            located = locate(model, name)
            assert located is not None
            faults.append(wrong_value(place, name, row.get(name), expectation(located[0], error), mention(name, model)))
        return None


def variant(pier: Pier, changes: Mapping[str, Any], place: str = "") -> Pier:
    """The pier with other values for those of the keys that its type has, under the same rule book."""
    if not (own := {name: value for name, value in changes.items() if locate(type(pier), name)}):
        return pier
    faults: list[Fault] = []
    if (changed := read_pier(pier.typed() | own, place, faults, pier.book)) is None:
        raise InputError(faults)
    if isinstance(pier, OnFoundation) and isinstance(changed, OnFoundation) and not pier.foundation_counts:
        return changed.alone().with_doubts(pier.doubts + pier.read_by)
    return changed.with_doubts(pier.doubts + pier.read_by)


def variants(pier: Pier, pier_keys: Mapping[str, Sequence[Any]], place: str = "") -> Iterator[Pier]:
    for values in itertools.product(*pier_keys.values()):
        yield variant(pier, dict(zip(pier_keys, values, strict=True)), place)
