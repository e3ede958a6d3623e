"""A study's settings in words: for the page's view of them, and for a comparison."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pierfit.kernels.core.keys import keys_of
from pierfit.kernels.core.text import Text, as_is
from pierfit.kernels.core.units import unit_of
from pierfit.kernels.methods import registry
from pierfit.studies.model.kinds import KINDS
from pierfit.studies.model.spectra import Keys
from pierfit.studies.model.titles import COMMA, as_typed, called, title_of, unit_text, value_title

#: The steps to a setting, as the store nests them.
Address = tuple[str, ...]

_GROUPS = {
    "methods": Text("methods and values tried", "工法と検討範囲"),
    "prices": Text("unit prices", "単価"),
    "goals": Text("search", "探索の条件"),
    "sweep": Text("sweep", "全数計算"),
    "design": Text("chosen designs", "指定した案"),
    "overheads": Text("overheads", "諸経費"),
}
_GENERAL = Text("general", "全般")
_WORDS = _GROUPS | {
    "max_utilization": Text("highest utilization", "照査比の上限"),
    "max_failure_probability": Text("highest chance of failing", "照査を満足しない確率の上限"),
    "objectives": Text("objectives", "目的関数"),
    "bounds": Text("bounds", "値の範囲"),
    "search": Text("kind of search", "探索方法"),
    "trials": Text("trials", "試行回数"),
    "seed": Text("seed", "乱数の種"),
    "uncertainty": Text("uncertainty", "不確かさ"),
    "inputs": Text("inputs", "入力"),
    "pier": Text("pier", "橋脚"),
    "samples": Text("samples", "標本数"),
    "sensitivity_samples": Text("samples for sensitivities", "感度解析の標本数"),
    "confidence": Text("confidence", "信頼水準"),
    "keep": Text("values kept", "保存する値"),
    "same_design": Text("one design for each", "諸元を統一する単位"),
    "detailing": Text("detailing rules", "構造細目"),
    "common_temporary_rate": Text("rate of common temporary works", "共通仮設費率"),
    "site_management_rate": Text("rate of site management", "現場管理費率"),
    "general_management_rate": Text("rate of general management", "一般管理費等率"),
    "tax_rate": Text("rate of consumption tax", "消費税率"),
    "setup_yen_per_bridge": Text("set-up of a bridge (yen)", "橋梁ごとの積上げ分 (円)"),
    "records": Text("records", "地震波形"),
    "kind": Text("distribution", "分布形"),
    "mean": Text("mean", "平均"),
    "sd": Text("standard deviation", "標準偏差"),
    "cov": Text("coefficient of variation", "変動係数"),
    "mode": Text("mode", "最頻値"),
    "plus_minus": Text("plus or minus", "変動幅"),
    "plus_minus_pct": Text("plus or minus (%)", "変動幅 (%)"),
    "values": Text("values", "値"),
    "weights": Text("weights", "重み"),
    "step": Text("step", "刻み"),
    **dict.fromkeys(("low", "min", "from"), Text("least", "下限")),
    **dict.fromkeys(("high", "max", "to"), Text("most", "上限")),
}
_VALUES = {
    "kind": {
        "normal": "正規分布",
        "lognormal": "対数正規分布",
        "uniform": "一様分布",
        "triangular": "三角分布",
        "choice": "離散分布",
    },
    "search": {"exact": "厳密探索", "optuna": "Optuna"},
    "detailing": {"enforce": "制限として適用", "warn": "警告のみ"},
    "reloading": {"straight": "最大点指向", "retrace": "除荷経路を戻る"},
    "same_design": {"bridge": "橋梁"},
}
#: Steps that only hold others.
_SILENT = ("goals", "given")
_MOST_LISTED = 12


def flattened(value: Any, at: Address = ()) -> Iterator[tuple[Address, Any]]:
    if isinstance(value, Mapping):
        for name, part in value.items():
            yield from flattened(part, (*at, str(name)))
    elif value is not None:
        yield at, value


def _method_in(at: Address) -> str | None:
    return at[1] if at[0] == "methods" and at[1:] else None


def _named(name: str, method: str | None) -> Text:
    """A key, variable or price has its own name in English, since its English title may lean on its neighbour's."""
    key = keys_of(Keys).get(name)
    title = key.title if key else title_of(name, method=method)
    if name in ("method", *registry.retrofit_names()):
        return title
    per = name.partition("_yen_")[2].removeprefix("per_")
    unit = _PER.get(per) or f"円/{unit_text(per).ja}" if per else unit_text(unit_of(name)).ja
    return Text(name, f"{title.ja} ({unit})" if unit else title.ja)


_PER = {"each": "円/箇所", "m_per_mm": "円/m、径1 mm あたり"}


def setting_title(at: Address, method: str | None = None, *, start: int = 0) -> Text:
    """Of its steps from ``start`` on. The names of piers, and the grades of a price, stay as they were typed."""
    typed = {"design": 1, "prices": 2}.get(at[0], 3 if at[:3] == ("goals", "uncertainty", "pier") else None)
    steps = [
        as_is(step) if n == typed else _WORDS.get(step) or _named(step, method or _method_in(at))
        for n, step in enumerate(at)
        if n >= start and (n == typed or step not in _SILENT)
    ]
    return Text(": ", "・").join(steps)


def setting_value(at: Address, value: Any, method: str | None = None) -> Text:
    name = at[-3] if at[-2:] == ("given", "values") else at[-1]
    if isinstance(value, Mapping):  # an objective
        way = Text(" (the most)", "（最大化）") if value.get("maximize") else Text(" (the least)", "（最小化）")
        return as_is("").join([_named(value.get("name", ""), None), way])
    if isinstance(value, list):
        if len(value) > _MOST_LISTED and all(isinstance(one, int | float) for one in value):
            return Text("{:g} to {:g} ({:,} values)", "{:g}～{:g}（{:,} 通り）").format(
                min(value), max(value), len(value)
            )
        return COMMA.join(setting_value(at, one, method) for one in value)
    if name in ("keep", "methods"):
        return _named(value, None)
    if name in _VALUES:
        return Text(str(value), _VALUES[name].get(value, as_typed(str(value)).ja if name == "kind" else str(value)))
    if at[0] == "prices" or "_yen" in name or (name in ("low", "high") and "_yen" in at[-2]):
        return as_is(f"{value:,.10g}" if isinstance(value, int | float) else str(value))
    return value_title(name, value, method=method or _method_in(at))


def conditions_of(settings: Mapping[str, Any]) -> list[tuple[Text, Sequence[tuple[Text, Text]]]]:
    """Each group's title, with its settings and their values. The rule book has a chapter of its own."""
    groups: dict[Text, list[tuple[Text, Text]]] = {}
    for at, value in flattened(settings):
        if at[0] != "rules" and value not in ("", []):
            method = settings["design"][at[1]]["method"] if at[0] == "design" else None
            line = setting_title(at, method, start=int(at[0] in _GROUPS)), setting_value(at, value, method)
            groups.setdefault(_GROUPS.get(at[0], _GENERAL), []).append(line)
    return list(groups.items())


def study_words(attrs: Mapping[str, Any]) -> dict[str, Any]:
    """What the page says of a study, from the attributes of its store."""
    command = [(Text("kind of study", "計算の種類"), KINDS.get(attrs["kind"], as_is(attrs["kind"])))]
    groups, warnings = dict(conditions_of(attrs.get("settings", {}))), attrs.get("input_warnings", [])
    return {
        "conditions": [(_GENERAL, [*command, *groups.pop(_GENERAL, ())]), *groups.items()],
        "placeholderPrices": list(map(called, attrs.get("placeholder_prices", ()))),
        "warnings": list(map(Text, warnings, attrs.get("input_warnings_ja", warnings))),
    }
