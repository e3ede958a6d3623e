"""How a table words what the store has by name. Only plain data in English keeps the names of the JSON."""

import functools
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from pierfit.kernels.core.coverage import SUBJECTS
from pierfit.kernels.core.text import Text, as_is
from pierfit.kernels.core.units import split_unit, unit_of
from pierfit.studies.model.open_items import STATES
from pierfit.studies.model.standings import CERTAINTIES
from pierfit.studies.model.statuses import STATUSES
from pierfit.studies.model.titles import title_of, unit_text, value_title, with_unit
from pierfit.studies.reports import labels

Outcomes = Sequence[Mapping[str, Any]]

HEADINGS = {name: Text(*words) for name, words in {
    "pier": ("pier", "橋脚番号"), "bridge": ("bridge", "橋梁名"), "type": ("type", "橋脚形式"),
    "status": ("status", "判定"), "method": ("method", "工法"), "cost_yen": ("direct cost (yen)", "直接工事費 (円)"),
    "utilization": ("utilization", "照査比"), "governing": ("governing check", "決定要因"),
    "proven_optimal": ("proven cheapest", "最安の証明"), "reason": ("reason", "理由"),
    "warnings": ("warnings", "注意事項"), "chosen": ("chosen", "採用"), "ok": ("verdict", "照査結果"),
    "design": ("design", "補強諸元"), "check": ("check", "照査項目"), "title": ("title", "名称"),
    "demand": ("demand", "作用値"), "capacity": ("limit", "制限値"), "computed": ("computed", "計算値"),
    "required": ("required", "必要値"), "unit": ("unit", "単位"), "ratio": ("ratio", "照査比"),
    "limit": ("of fit or scope", "構造細目・適用範囲"), "clause": ("source", "出典"),
    "provenance": ("provenance", "出典の確度"), "item": ("item", "費目"), "kind": ("grade or size", "規格"),
    "amount": ("quantity", "数量"), "unit_yen": ("unit price (yen)", "単価 (円)"),
    "placeholder": ("placeholder", "仮の単価"), "placeholder_prices": ("placeholder prices", "仮の単価"),
    "piers": ("piers", "基数"), "designs": ("designs", "検討案数"), "passing": ("passing", "成立案数"),
    "existing_utilization": ("utilization as it stands", "現況の照査比"), "firm": ("firm or open", "確定"),
    "open_about": ("open items", "未確定事項"), "about": ("subject", "対象"), "keys": ("to give", "入力項目"),
    "text": ("what is open", "内容"), "state": ("state", "状況"), "firm_piers": ("firm piers", "確定の基数"),
    "firm_cost_yen": ("firm cost (yen)", "確定の直接工事費 (円)"), "open_piers": ("open piers", "未確定の基数"),
    "open_cost_yen": ("open cost (yen)", "未確定の直接工事費 (円)"), "firm_designs": ("of which firm", "うち確定"),
    "firm_method": ("method of a firm alternative", "確定する代案の工法"), "remark": ("remark", "内容"),
}.items()}  # fmt: skip
#: The arrays of spectra and their groups, which no kernel declares.
OF_SPECTRA = {name: Text(*words) for name, words in {
    "record": ("record", "地震波"), "hinge_height_ratio": ("hinge height h/H", "ヒンジ高さ比 h/H"),
    "ductility": ("ductility μ", "塑性率 μ"), "yield_coefficient": ("yield coefficient Ky", "降伏震度 Ky"),
    "period_s": ("natural period T", "固有周期 T"), "acceleration_m_s2": ("absolute acceleration", "絶対加速度応答"),
    "displacement_m": ("displacement", "相対変位応答"), "duration_s": ("duration", "継続時間"),
    "ground": ("ground", "地盤種別"), "peak_m_s2": ("peak acceleration", "最大加速度"), "step_s": ("step", "時間刻み"),
    "synthetic": ("synthetic", "模擬地震動"), "required": ("required", "所要降伏震度（全点）"),
    "response": ("response", "応答塑性率（全点）"), "elastic": ("elastic", "弾性応答（全点）"),
}.items()}  # fmt: skip
#: Names that a sentence may have, and that nothing declares.
_OTHERS = {
    "rotation_factor": Text("the rotation factor", "降伏回転角の補正係数"),
    "checked_elsewhere": Text("checked elsewhere", "別途確認済み"),
    "same_design": Text("same design", "諸元の統一"),
}
_FLAGS = {"ok": (as_is("OK"), as_is("NG")), "firm": (CERTAINTIES["firm"], CERTAINTIES["open"])}
_YES_NO = Text("yes", "○"), Text("no", "－")
#: The glossary's Japanese, for what a store of an earlier version has.
_TERMS = {
    "MPa": "N/mm²", "kN m": "kN·m", "m/s2": "m/s²", "g/m2": "g/m²", "タイプII": "タイプⅡ", "タイプI": "タイプⅠ",
    "橋軸直角方向": "橋軸直角方向", "直角方向": "橋軸直角方向", "主鉄筋": "軸方向鉄筋",
}  # fmt: skip
_OLD_TERM = re.compile("|".join(_TERMS))
#: What is quoted is the user's. A name as code after its title is for typing, and a printed sheet does without it.
_NAME = re.compile(
    r'"[^"]*"|「[^」]*」|(?P<aside>（`[a-z][a-z0-9_N]*`）)|`(?P<code>[a-z][a-z0-9_N]*)`|`[^`]*`'
    r"|(?<![\w\[./-])(?P<name>[a-z][a-z0-9_N]+)(?![\w\]]|\.\w)",
    re.ASCII,
)
_SWEPT_KEY = "pier_"


@functools.cache
def _terms() -> dict[str, Mapping[Any, Text]]:
    """By a column's name, the words for its cells."""
    terms: dict[str, Mapping[Any, Text]] = {"status": STATUSES, "provenance": labels.PROVENANCES, "about": SUBJECTS}
    terms |= {"state": STATES, "type": labels.type_titles()}
    return terms | {"method": labels.method_titles(), "firm_method": labels.method_titles()}


@functools.lru_cache(maxsize=4096)
def _known(name: str, method: str | None = None, pier_type: str | None = None) -> Text | None:
    """In English a key is its name in words, since its title may lean on another's, as "their pitch" does."""
    if found := _OTHERS.get(name) or labels.method_titles().get(name):
        return found
    if (title := title_of(name, method=method, pier_type=pier_type)).ja == f"`{name}`":
        return None
    return Text(title.en if "_yen_" in name else _in_words(name), title.ja)


def _quantity(name: str) -> Text | None:
    """Such as ``concrete_m3``, by its price."""
    price = _known("{}_yen_per_{}".format(*split_unit(name)))
    return price and Text(_in_words(name), price.ja)


def _in_words(name: str) -> str:
    return re.sub(r"(?<=[a-z]{4})([\dN]+)\b", r" \1", split_unit(name)[0].replace("_", " "))


@dataclass(frozen=True)
class Words:
    """``printed`` is for the workbook that people read. ``own`` are the users' names, which stay as typed."""

    lang: str
    printed: bool = False
    own: frozenset[str] = frozenset()

    @property
    def raw(self) -> bool:
        return self.lang == "en" and not self.printed

    def of(self, text: Text) -> str:
        return text.en if self.lang == "en" else _OLD_TERM.sub(lambda term: _TERMS[term[0]], text.ja)

    def heading(self, key: str) -> str:
        return key if self.raw else self.of(HEADINGS[key])

    def cell(self, key: str, cell: Any) -> Any:
        """Of the column ``key``."""
        if self.raw:
            return cell
        if isinstance(cell, bool):
            return self.of(_FLAGS.get(key, _YES_NO)[not cell])
        return self.of(text) if (text := _terms().get(key, {}).get(cell)) else cell

    def name(self, name: str | None, outcomes: Outcomes = (), method: str | None = None) -> str | None:
        """Of a key, a variable, a price or a method; or of a check or a line of the bill of ``outcomes``."""
        if self.raw or not name:
            return name
        return self._title(name, outcomes, method) or self.of(Text(_in_words(name), f"`{name}`"))

    def _title(self, name: str, outcomes: Outcomes, method: str | None = None) -> str | None:
        for outcome in outcomes:
            if any(one["name"] == name for one in (*outcome["checks"], *outcome.get("bill", ()))):
                return self.of(title_of(name, outcomes=[outcome]))
        return self.of(found) if (found := _known(name, method)) else None

    def names(self, names: Iterable[str], between: str = ", ") -> str:
        return (between if self.raw else self.of(Text(", ", "、"))).join(str(self.name(name)) for name in names)

    def variable(self, name: str, method: str | None = None, pier_type: str | None = None) -> str:
        """As a heading, with its unit. A key of the pier that a sweep varies has ``pier_`` before it."""
        if self.raw:
            return name
        title = _known(name, method, pier_type) or _quantity(name)
        if not title and name.startswith(_SWEPT_KEY) and (key := _known(name.removeprefix(_SWEPT_KEY))):
            title = Text("the pier's {}", "橋脚の{}").format(key)
        return self.of(with_unit(title or Text(_in_words(name), f"`{name}`"), name))

    def value(self, name: str, value: Any, method: str | None = None) -> Any:
        """Of a variable. A number stays one."""
        if self.raw or not isinstance(value, str | bool):
            return value
        words = self.of(value_title(name.removeprefix(_SWEPT_KEY), value, method=method))
        return words.replace("_", " ") if re.fullmatch("[a-z_]+", words) and name != "work" else words

    def design(self, outcome: Mapping[str, Any], pier_type: str | None = None) -> str:
        if self.raw:
            return ", ".join(f"{name} = {value}" for name, value in outcome["design"].items())
        method, parts = outcome["method"], []
        for name, given in outcome["design"].items():
            if given is not None:
                title, value = _known(name, method, pier_type) or as_is(name), self.value(name, given, method)
                shown = f"{value:,.10g}" if isinstance(value, int | float) else value
                parts.append(f"{self.of(title)} {shown} {self.unit(unit_of(name))}".rstrip())
        return self.of(Text("; ", "、")).join(parts)

    def unit(self, unit: str) -> str:
        return unit if self.raw else self.of(unit_text(unit))

    def sentence(self, text: str | None, outcomes: Outcomes = ()) -> str | None:
        """With titles for the names in it."""
        if self.raw or not text:
            return text
        is_english = self.lang == "en" or text.isascii()

        def worded(found: re.Match[str]) -> str:
            if found["aside"]:
                return "" if self.printed else found[0]
            name = found["name"] or (self.printed and found["code"])
            if not name or name in self.own or (is_english and "_" not in name and name not in ("ssp", "cfrp")):
                return found[0]
            return self._title(name, outcomes) or found[0]

        return _NAME.sub(worded, text)

    def stored(self, english: str | None, japanese: Mapping[str, str] | None, outcomes: Outcomes = ()) -> str | None:
        """A reason, which the store has in English, with the pier's Japanese apart."""
        return self.sentence(english and self.of(labels.both(english, japanese)), outcomes)

    def said(self, cells: Iterable[Any], outcomes: Outcomes = ()) -> list[Any]:
        """A `Text` is ours, and any other text the user's."""
        return [self.sentence(self.of(cell), outcomes) if isinstance(cell, Text) else cell for cell in cells]
