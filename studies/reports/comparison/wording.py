"""A comparison in words, for the terminal, the workbook and the page."""

import collections
import json
from typing import Any, NamedTuple

from pierfit.kernels.core.rules import Constant
from pierfit.kernels.core.text import Text, as_is
from pierfit.studies.model.rules import declared
from pierfit.studies.model.titles import COMMA, as_typed, title_of, value_title, with_unit
from pierfit.studies.reports import labels
from pierfit.studies.reports.comparison.causes import Cause
from pierfit.studies.reports.comparison.changes import Change, Comparison
from pierfit.studies.reports.conditions import Address, setting_title, setting_value
from pierfit.studies.store.estimates import estimate_in

CHANGES = {"changed": Text("changed", "変更"), "added": Text("added", "追加"), "removed": Text("removed", "削除")}
COUNTED = CHANGES | {"unchanged": Text("unchanged", "変化なし")}
KINDS = {
    "input": Text("input", "入力"),
    "price": Text("price", "単価"),
    "rule": Text("rule", "規定"),
    "setting": Text("setting", "設定"),
    "version": Text("version", "版"),
    "unknown": Text("unknown", "不明"),
}
_ABSENT = {"input": Text("blank", "空欄"), "price": Text("placeholder", "仮の単価")}
_PARTS = {"with": "対象の橋脚", "clause": "出典", "confirmed_by": "確認者"}
_NOT_GIVEN = Text("not given", "指定なし")
_ONLY_VERSION = Text("nothing but pierfit's version changed", "pierfit の版のみが異なる")
_VERSION_TOO = Text("pierfit's version", "pierfit の版")
_UNKNOWN = {
    "reading": Text(
        "its keys are the same, but its row was read differently: a column that went unread, or a record's source",
        "入力値は同じだが、読み取りの状況（未使用の列、地震波形の出所など）が異なる",
    ),
    "libraries": Text(
        "nothing that the stores record changed; NumPy, Numba or Optuna may have",
        "記録された条件に違いはない（NumPy、Numba、Optuna の版の違いが考えられる）",
    ),
}


def spelt(value: Any) -> str:
    if isinstance(value, list):
        return ", ".join(f"[{spelt(one)}]" if isinstance(one, list) else spelt(one) for one in value)
    if isinstance(value, float):
        return f"{value:,.10g}" if abs(value) >= 1e4 else f"{value:.10g}"
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def _address(cause: Cause) -> Address:
    """Of a setting. A pier's name may have dots in it."""
    first, *rest = cause.name.split(".")
    if first == "design" and rest[1:]:
        end = -2 if rest[-1] in ("from", "to", "step") else -1
        return first, ".".join(rest[:end]), *rest[end:]
    return ("goals", first, *rest) if first == "uncertainty" else (first, *rest)


def value_text(cause: Cause, value: Any, type_name: str = "") -> Text:
    """One end of what changed."""
    if value is None:
        return _ABSENT.get(cause.kind, _NOT_GIVEN)
    english = spelt(value)
    if cause.kind == "setting" and cause.part is None:
        return Text(english, setting_value(_address(cause), value).ja)
    if cause.kind == "input" and not isinstance(value, float):
        return Text(english, value_title(cause.name, value, pier_type=type_name).ja)
    is_code = cause.kind == "version" or (cause.kind == "rule" and not isinstance(value, str))
    return as_typed(english) if is_code else as_is(english)


def variable_text(name: str, value: Any, method: str) -> Text:
    if value is None:
        return _NOT_GIVEN
    return Text(spelt(value), value_title(name, value, method=method).ja if isinstance(value, str) else spelt(value))


def name_text(cause: Cause, type_name: str = "") -> Text:
    """In English it is the name that a study file uses, and in Japanese its title."""
    title = cause.name
    if cause.kind == "input":
        title = with_unit(title_of(cause.name, pier_type=type_name), cause.name).ja
    elif cause.kind == "price":
        title = setting_title(("prices", cause.name), start=1).ja
    elif cause.kind == "setting":
        title = setting_title(_address(cause)).ja
    elif cause.kind == "rule":
        one = declared().get(cause.name)
        title = (one.meaning.ja if isinstance(one, Constant) else one.clause.ja if one else "") + f"（`{cause.name}`）"
    if not cause.part:
        return Text(cause.name, title)
    return Text(f"{cause.name} [{cause.part}]", f"{title}［{_PARTS.get(cause.part) or as_typed(cause.part).ja}］")


def _step(name: Text, old: Text, new: Text, arrow: str) -> Text:
    return Text("{}: {} {} {}", "{}: {} {} {}").format(name, old, arrow, new)


def type_of(change: Change) -> str:
    return str(next(pier.inputs["type"] for pier in (change.new, change.old) if pier))


def cause_texts(change: Change, arrow: str = "→") -> list[Text]:
    found = []
    for cause in change.causes:
        if cause.kind in ("version", "unknown"):
            found.append(_UNKNOWN.get(cause.name) or (_ONLY_VERSION if change.only_version else _VERSION_TOO))
            continue
        old, new = (value_text(cause, end, type_of(change)) for end in (cause.old, cause.new))
        (en, ja), kind = _step(name_text(cause, type_of(change)), old, new, arrow), KINDS[cause.kind]
        of = (f" of {cause.of_pier},", f"（{cause.of_pier}）") if cause.of_pier else ("", "")
        found.append(Text(f"{kind.en}{of[0]} {en}", f"{kind.ja}{of[1]} {ja}"))
    return found


def design_texts(change: Change, arrow: str = "→") -> list[Text]:
    """The variables that changed; or the whole design, if its method is new."""
    method = (change.new and change.new.method) or ""

    def title(name: str) -> Text:
        return Text(name, labels.variable_heading(method, name))

    if change.new and change.new.design and not (change.old and change.old.method == method):
        each, design = Text("{} = {}", "{} = {}"), change.new.design.items()
        return [COMMA.join(each.format(title(name), variable_text(name, one, method)) for name, one in design)]
    return [
        _step(title(name), variable_text(name, old, method), variable_text(name, new, method), arrow)
        for name, old, new in change.variables
    ]


class Difference(NamedTuple):
    """One thing that differs between the studies, with the changed piers that it bears on."""

    kind: str
    name: Text
    old: Text
    new: Text
    piers: int


_VARIOUS = Text("by pier", "橋脚による")


def differences_of(comparison: Comparison) -> list[Difference]:
    """Every price, rule and setting that differs, and each key that does for a changed pier. Most piers first."""
    own, causes = comparison.differences, dict[tuple[Any, ...], list[tuple[Cause, str]]]()
    piers = collections.defaultdict[tuple[Any, ...], set[str]](set)
    for change in comparison.changes:
        for cause in (cause for cause in change.causes if cause.kind != "unknown"):
            causes.setdefault(key := (cause.kind, cause.name, cause.part), []).append((cause, type_of(change)))
            piers[key].add(change.pier)
    priced = {name for kind, name, _ in causes if kind == "price"}
    for cause in (*own.prices, *own.rules, *own.reviews, *own.settings.values(), *own.version):
        if not (cause.kind == "price" and cause.part is None and cause.name in priced):  # which is there by its grades
            causes.setdefault((cause.kind, cause.name, cause.part), [(cause, "")])
    found = []
    for key, alike in causes.items():
        (first, type_name), ends = alike[0], zip(*((cause.old, cause.new) for cause, _ in alike), strict=True)
        old, new = (value_text(first, end[0], type_name) if end.count(end[0]) == len(end) else _VARIOUS for end in ends)
        found.append(Difference(first.kind, name_text(first, type_name), old, new, len(piers[key])))
    return sorted(found, key=lambda one: -one.piers)


def counts_of(comparison: Comparison) -> dict[str, int]:
    counts = collections.Counter[str](change.change for change in comparison.changes)
    return {name: counts[name] for name in CHANGES} | {"unchanged": len(comparison.piers) - len(comparison.changes)}


def totals_of(comparison: Comparison) -> list[tuple[Text, float | None, float | None]]:
    """Each as it was and as it is."""
    old, new = sides = comparison.old, comparison.new
    found: list[tuple[Text, float | None, float | None]]
    found = [(Text("total direct cost", "直接工事費の合計"), comparison.total_yen(old), comparison.total_yen(new))]
    before, after = (one.lines[-1].amount_yen if (one := estimate_in(side.results)) else None for side in sides)
    return found + [(Text("contract total", "請負工事費"), before, after)] * (before is not None or after is not None)
