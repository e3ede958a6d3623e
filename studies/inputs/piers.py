"""From a row of flat keys to a validated pier."""

import functools
import itertools
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pydantic import ValidationError

from pierfit.kernels.core.coverage import OpenItem
from pierfit.kernels.core.keys import Conflict, Pier, keys_of, locate, parts_of
from pierfit.kernels.core.rules import AS_DECLARED, RuleBook
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import bars
from pierfit.kernels.methods import registry
from pierfit.studies.inputs.headings import row_keys
from pierfit.studies.inputs.pitches import counted, has_pitch, stand_in
from pierfit.studies.inputs.tables.words import CUTOFF_PLACE, UNKNOWN
from pierfit.studies.inputs.values import expectation, is_stray_boolean
from pierfit.studies.model.faults import Fault, InputError, unknown_key, wrong_value

_UNKNOWN_CUTOFF = Text(
    "A cut-off is unknown, and was not checked. Give its height and bars, or leave both blank if no bars stop.",
    "段落しが不明であり、照査していない。高さと主鉄筋を入力すること。段落しがなければ空欄とする。",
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


@functools.cache
def bar_keys(model: type[Pier]) -> frozenset[str]:
    located = ((name, locate(model, name)) for name in flat_names(model))
    return frozenset(name for name, found in located if found and bars.bars_text in found[0].validators)


def read_pier(row: Mapping[str, Any], place: str, faults: list[Fault], book: RuleBook = AS_DECLARED) -> Pier | None:
    """The pier, or None with all its faults added."""
    if "id" in row:
        place = f'{place}, pier "{row["id"]}"'
    type_name = row.get("type")
    kind = registry.pier_types().get(type_name) if isinstance(type_name, str) else None
    if kind is None:
        faults.append(wrong_value(place, "type", type_name, f"one of {', '.join(registry.pier_types())}"))
        return None
    before, model = len(faults), kind.model
    if isinstance(name := row.get("id"), str) and not name.strip():
        faults.append(wrong_value(place, "id", name, "a name that is not empty"))
    own = dict(row)
    del own["type"]
    has_cutoffs = ("cutoff1_height_mm" in own or "cutoff1_bars" in own) and "cutoff" in parts_of(model)
    doubts = _drop_unknown_cutoffs(own) if has_cutoffs else ()
    pitched = {n: own[n] for n in own.keys() & bar_keys(model) if type(own[n]) is str and has_pitch(own[n])}
    for name, text in pitched.items():
        own[name] = stand_in(text)
    try:
        pier = model.model_validate(_nested(model, own, place, faults)).under(book)
    except ValidationError as invalid:
        prefixes = {group.name: prefix for prefix, group in parts_of(model).items()}
        for error in invalid.errors():
            first, *rest = error["loc"]
            name = f"{prefixes[str(first)]}{int(rest[0]) + 1}_{rest[1]}" if first in prefixes else str(first)
            located = locate(model, name)
            assert located is not None
            faults.append(wrong_value(place, name, own.get(name), expectation(located[0], error)))
        return None
    if pitched:
        found = dict(sorted(counted(pier, pitched)))
        if unclear := [wrong_value(place, *one) for one in found.values() if isinstance(one, Conflict)]:
            faults += unclear
            return None
        pier = pier.changed({name: bars.bars_text(text) for name, text in found.items()})
    # The set of the keys that were given is half of a pier's memory, and most piers have the same one.
    object.__setattr__(pier, "__pydantic_fields_set__", _shared(frozenset(pier.__pydantic_fields_set__)))
    faults += [wrong_value(place, *conflict) for conflict in pier.conflicts()]
    for name in pier.excluded_methods if pier.exclude_methods else ():
        if name not in registry.retrofit_names():
            faults.append(unknown_key(f"{place}, exclude_methods", name, registry.retrofit_names(), "method"))
    return pier.with_doubts(doubts) if len(faults) == before else None


_is_cutoff_place = functools.lru_cache(maxsize=4096)(CUTOFF_PLACE.fullmatch)


def _drop_unknown_cutoffs(row: dict[str, Any]) -> list[OpenItem]:
    """A blank cut-off means none. One whose height or bars are typed as unknown is open, and those above move down."""
    unknown = [name for name in filter(_is_cutoff_place, row) if str(row[name]).lower() in UNKNOWN]
    if not (numbers := {int(found[1]) for name in unknown if (found := CUTOFF_PLACE.fullmatch(name))}):
        return []
    given = [(found, row.pop(name)) for name in list(row) if (found := re.fullmatch(r"cutoff(\d{1,3})(_.+)", name))]
    for found, value in given:
        if (n := int(found[1])) not in numbers:
            row[f"cutoff{n - sum(other < n for other in numbers)}{found[2]}"] = value
    return [OpenItem("cutoffs", (f"cutoff{n}_height_mm", f"cutoff{n}_bars"), _UNKNOWN_CUTOFF) for n in sorted(numbers)]


@functools.lru_cache(maxsize=4096)
def _shared(names: frozenset[str]) -> set[str]:
    return set(names)


def _nested(model: type[Pier], row: Mapping[str, Any], place: str, faults: list[Fault]) -> dict[str, Any]:
    """Gather numbered keys into their parts. A number that is skipped leaves an empty part, whose keys are missed."""
    plain, nested, parts = keys_of(model), dict(row), dict[str, list[dict[str, Any]]]()
    odd = bool in map(type, row.values()) or type(row.get("id")) is not str
    for name in list(row) if odd else itertools.filterfalse(plain.__contains__, row):
        value = nested.pop(name)
        if (located := locate(model, name)) is None:
            faults.append(unknown_key(place, name, flat_names(model), f"{model.type_name} key"))
            continue
        key, group, number = located
        if type(value) is bool and is_stray_boolean(key, value):
            faults.append(wrong_value(place, name, value, expectation(key)))
        if group is None:
            nested[name] = str(value) if name == "id" and isinstance(value, int) else value
        else:
            found = parts.setdefault(group.name, [])
            while len(found) < number:
                found.append({})
            found[number - 1][key.name] = value
    return nested | parts if parts else nested


def variant(pier: Pier, changes: Mapping[str, Any], place: str = "") -> Pier:
    """The pier with other values for those of the keys that its type has, under the same rule book."""
    if not (own := {name: value for name, value in changes.items() if locate(type(pier), name)}):
        return pier
    faults: list[Fault] = []
    if (changed := read_pier(pier.typed() | own, place, faults, pier.book)) is None:
        raise InputError(faults)
    return changed.with_doubts(pier.doubts)


def variants(pier: Pier, pier_keys: Mapping[str, Sequence[Any]], place: str = "") -> Iterator[Pier]:
    for values in itertools.product(*pier_keys.values()):
        yield variant(pier, dict(zip(pier_keys, values, strict=True)), place)
