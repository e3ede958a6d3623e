"""What units and raw names are called in each language. docs/glossary.md has the terms."""

import functools
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from pierfit.kernels.core.coverage import SUBJECTS
from pierfit.kernels.core.keys import Key, keys_of, locate
from pierfit.kernels.core.text import Text, as_is
from pierfit.kernels.core.units import unit_of
from pierfit.kernels.methods import registry
from pierfit.studies.model.elsewhere import ELSEWHERE

_UNITS = {
    "1": Text("", ""),
    "MPa": Text("MPa", "N/mm²"),
    "kPa": Text("kPa", "kN/m²"),
    "yen": Text("yen", "円"),
    "degree": Text("°", "°"),
    "each": Text("each", "箇所"),
}
#: Names that nothing else declares.
_OTHERS = {
    "type": Text("type of pier", "橋脚形式"),
    "cost_yen": Text("direct cost", "直接工事費"),
    "utilization": Text("utilization", "照査比"),
    "margin": Text("margin", "余裕"),
    "failure_probability": Text("chance of failing", "照査を満足しない確率"),
    "method": Text("method", "工法"),
    "boring": Text("boring log", "ボーリング柱状図"),
}
_GROUND_TYPES = {"1": "Ⅰ種", "2": "Ⅱ種", "3": "Ⅲ種"}
_EDITIONS = {"2002": "平成14年道示", "2012": "平成24年道示", "2017": "平成29年道示"}
_NUMBERED_CHOICES = {"ground_type": _GROUND_TYPES, "edition": _EDITIONS}
COMMA = Text(", ", "、")


@functools.cache
def unit_text(unit: str) -> Text:
    """Of a unit as `unit_of` and checks give it: ``kN m`` is kN·m, and ``MPa`` is N/mm² in Japanese."""
    if unit in _UNITS:
        return _UNITS[unit]
    if "/" in unit:
        return as_is("/").join(part if part == "1" else unit_text(part) for part in unit.split("/"))
    return as_is(re.sub(r"(?<=[a-z])[234]", lambda power: "²³⁴"[int(power[0]) - 2], unit).replace(" ", "·"))


def with_unit(title: Text, name: str) -> Text:
    """A title with the unit that ``name`` carries, if any."""
    unit = unit_text(unit_of(name))
    return Text("{} ({})", "{} ({})").format(title, unit) if unit.en else title


def check_title(check: Mapping[str, Any]) -> Text:
    """Of a check of an outcome, with what its name tells of its place: ``cutoff1_shear`` is at cut-off 1."""
    cutoff = re.search(r"(?:^|_)cutoff(\d+)_", check["name"])
    places = [Text(f"cut-off {cutoff[1]}", f"段落し{cutoff[1]}")] if cutoff else []
    places += [Text("base", "基部")] * check["name"].startswith("base_")
    en, ja = check["title"], check["title_ja"]
    return Text(
        en + "".join(f" ({place.en})" for place in places if place.en not in en.lower()),
        ja + "".join(f"（{place.ja}）" for place in places if place.ja not in ja),
    )


def _variables(name: str, method: str | None, pier_type: str | None) -> Iterator[tuple[Key, Text]]:
    methods = sorted((*registry.all_methods(), ELSEWHERE), key=lambda one: not _serves(one, pier_type))
    for one in methods:
        if method in (None, one.name) and (key := keys_of(one.variables).get(name)):
            yield key, key.title


def _serves(method: Any, pier_type: str | None) -> bool:
    return getattr(method.pier_model, "type_name", None) == pier_type


def _keys(name: str, pier_type: str | None) -> Iterator[tuple[Key, Text]]:
    """``N`` stands for any part's number."""
    kinds = registry.pier_types()
    for kind in sorted(kinds, key=lambda kind: (kind != pier_type, kind != "column_pier")):
        if located := locate(kinds[kind].model, name.replace("N_", "1_")):
            key, part, number = located
            if part is None:
                yield key, key.title
            else:
                n = "" if "N_" in name else str(number)
                en = f"{part.prefix} {n}".strip()
                yield key, Text(f"{en}: {key.title.en}", f"{part.title.ja}{n}の{key.title.ja}")


@functools.lru_cache(maxsize=4096)
def _declared(name: str, method: str | None, pier_type: str | None) -> tuple[Key, Text] | None:
    own = _variables(name, method, pier_type) if method else ()
    return next(iter((*own, *_keys(name, pier_type), *_variables(name, None, pier_type))), None)


@functools.cache
def _titles() -> dict[str, Text]:
    titles = {str(name): title for name, title in SUBJECTS.items()} | _OTHERS
    titles |= {name: price.title for name, price in registry.prices().items()}
    titles |= {name: kind.title for name, kind in registry.pier_types().items()}
    return titles | {method.name: method.title for method in (*reversed(registry.all_methods()), ELSEWHERE)}


def title_of(
    name: str, *, method: str | None = None, pier_type: str | None = None, outcomes: Iterable[Mapping[str, Any]] = ()
) -> Text:
    """Of a method, pier type, key, variable, price or subject; or of a check or a line of the bill of ``outcomes``.

    A key and a variable may share a name: the variable of ``method`` comes first, then the key of ``pier_type``.
    A name that this version does not know is set as code.
    """
    for outcome in outcomes:
        for check in outcome["checks"]:
            if check["name"] == name:
                return check_title(check)
        for line in outcome.get("bill", ()):
            if line["name"] == name:
                return Text(line["title"], line["title_ja"])
    if found := _declared(name, method, pier_type):
        return found[1]
    return _titles().get(name) or Text(name, f"`{name}`")


def called(name: str, **where: Any) -> Text:
    """For a sentence: the name itself in English, and its title in Japanese. ``where`` is as for `title_of`."""
    return Text(name, title_of(name, **where).ja)


def titled(name: str, **where: Any) -> Text:
    """The same for a name that the user must type: 帯鉄筋間隔（`tie_spacing_mm`）."""
    title = title_of(name, **where).ja
    return Text(name, title if title == f"`{name}`" else f"{title}（`{name}`）")


def as_typed(name: str) -> Text:
    """What has no title, such as a rule's id. In Japanese it is set as code, unless it is a figure or a grade."""
    return Text(name, f"`{name}`" if name.isascii() and re.search("[a-z]{2}", name) else name)


def record_title(name: str) -> Text:
    """That of a file is the user's own. A synthetic record is named in English."""
    if not (made := re.match(r"synthetic type ([12]), ground ([123]), seed (\d+)", name)):
        return as_is(name)
    kind, ground = "ⅠⅡ"[int(made[1]) - 1], _GROUND_TYPES[made[2]]
    return Text(name, f"模擬地震動（タイプ{kind}、{ground}地盤、乱数の種 {made[3]}）{name[made.end() :]}")


def all_called(names: Iterable[str], **where: Any) -> Text:
    return COMMA.join(called(name, **where) for name in names)


def check_called(name: str | None, *outcomes: Mapping[str, Any]) -> Text:
    """The same for a check, whose title is a phrase and so is quoted."""
    return Text(str(name), f"「{title_of(str(name), outcomes=outcomes).ja}」")


def setting_text(name: str, value: Any, **where: Any) -> Text:
    """``width_mm=600`` in English, and 補強部材の幅 600 mm in Japanese."""
    shown, unit = value_title(name, value, **where), unit_text(unit_of(name)).ja
    return Text(f"{name}={shown.en}", f"{title_of(name, **where).ja} {shown.ja} {unit}".rstrip())


def choice_words(key: Key) -> dict[str, str]:
    """The Japanese for the values of a choice, by their text."""
    return _NUMBERED_CHOICES.get(key.name) or {str(value): word for word, value in reversed(key.ja_values.items())}


def value_title(name: str, value: Any, *, method: str | None = None, pier_type: str | None = None) -> Text:
    """A value of a key or a variable: as it is typed in English, and in Japanese by its word, if it has one."""
    if isinstance(value, list | tuple):
        return COMMA.join(value_title(name, one, method=method, pier_type=pier_type) for one in value)
    if isinstance(value, bool):
        return Text("yes", "あり") if value else Text("no", "なし")
    text = f"{value:.10g}" if isinstance(value, float) else str(value)
    if name in ("type", "method", "exclude_methods", "checked_elsewhere"):
        titles = SUBJECTS if name == "checked_elsewhere" else _titles()
        words = {str(raw): title.ja for raw, title in titles.items()}
        return Text(text, "、".join(words.get(one, one) for one in re.findall(r"[^\s,、;]+", text)))
    if name.endswith(("records", "_motions")):
        return record_title(text)
    found = _declared(name, method, pier_type)
    return Text(text, choice_words(found[0]).get(text, text) if found else text)
