"""What the user types, as a message mentions it: by itself in English, and in Japanese by its title and then as code.

Faults are made where the kernels are not loaded, so this loads them only for a name that needs them.
"""

import functools
import re
from collections.abc import Iterable
from typing import TYPE_CHECKING

from pierfit.kernels.core.text import Text

if TYPE_CHECKING:
    from pierfit.kernels.core.keys import Model

COMMAS = Text(", ", "、")
#: What no pier type, method or price declares.
_SETTINGS = {
    "inventory": "台帳", "file": "ファイル名", "sheet": "シート名", "encoding": "文字コード",
    "decimal": "小数点の記号", "same_design": "諸元を統一する単位", "detailing": "構造細目", "rules": "規定",
    "objectives": "目的関数", "max_utilization": "照査比の上限", "search": "探索方法", "trials": "試行回数",
    "max_failure_probability": "照査を満足しない確率の上限", "seed": "乱数の種", "keep": "保存する値",
    "boring_offset_m": "孔口から設計地盤面までの深さ", "design_ground_elevation_m": "設計地盤面標高",
    "value": "採用値", "clause": "出典", "confirmed_by": "確認者", "samples": "標本数", "confidence": "信頼水準",
    "sensitivity_samples": "感度解析の標本数", "records": "地震波形", "ground": "地盤種別", "motions": "地震波形",
    "weights_kn": "質点の重量", "heights_m": "質点の高さ", "unit": "単位", "step_s": "時間刻み", "component": "成分",
    "scale": "倍率", "lang": "言語", "soil": "土質", "n_value": "N値", "top_m": "上端深度", "bottom_m": "下端深度",
    "thickness_m": "層厚", "common_temporary_rate": "共通仮設費率", "site_management_rate": "現場管理費率",
    "general_management_rate": "一般管理費率", "tax_rate": "消費税率", "setup_yen_per_bridge": "橋梁ごとの準備費",
}  # fmt: skip


def as_code(name: object) -> Text:
    """Words that are no name in code, such as a heading, are quoted."""
    text = str(name)
    return Text(text, f"`{text}`" if text.isascii() and "`" not in text else f"「{text}」")


@functools.lru_cache(maxsize=4096)
def mention(name: str, model: "type[Model] | None" = None) -> Text:
    """A key, a variable, a setting, a price, a method or a type of pier. ``model`` is whose key it is, if known."""
    if not re.fullmatch("[a-z][a-z0-9_]*", name):
        return as_code(name)
    if model is None and name in _SETTINGS:
        return Text(name, f"{_SETTINGS[name]}（`{name}`）")
    from pierfit.kernels.core.keys import keys_of
    from pierfit.studies.model.titles import titled

    if model and name in keys_of(model):
        return Text(name, f"{keys_of(model)[name].title.ja}（`{name}`）")
    return titled(name, pier_type=getattr(model, "type_name", None))


def mentions(names: Iterable[str]) -> Text:
    return COMMAS.join(map(mention, names))


def one_of(choices: Text) -> Text:
    return Text("one of {}", "{}のいずれか").format(choices)
