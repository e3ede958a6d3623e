"""Units as people write them in a heading or a cell, and the factors between them."""

import functools
import math
import re
import unicodedata
from typing import NamedTuple

from pierfit.kernels.core.units import GRAVITY_M_S2, UNITS, unit_of

_G = GRAVITY_M_S2
_SIZES: dict[str, dict[str, float]] = {
    "length": {"mm": 1e-3, "ミリ": 1e-3, "cm": 0.01, "m": 1, "メートル": 1, "km": 1e3, "ft": 0.3048, "inch": 0.0254},
    "area": {"mm2": 1e-6, "cm2": 1e-4, "m2": 1},
    "force": {"n": 1e-3, "kn": 1, "mn": 1e3, "kgf": _G / 1e3, "tf": _G, "tonf": _G, "t": _G, "ton": _G, "トン": _G},
    "moment": {"nm": 1e-3, "nmm": 1e-6, "knm": 1, "mnm": 1e3, "tfm": _G, "tm": _G},
    "stress": {"pa": 1e-3, "kpa": 1, "kn/m2": 1, "mpa": 1e3, "n/mm2": 1e3, "mn/m2": 1e3, "gpa": 1e6, "kn/mm2": 1e6}
    | {"kgf/cm2": 10 * _G, "kg/cm2": 10 * _G, "kgf/mm2": 1e3 * _G, "kg/mm2": 1e3 * _G, "tf/m2": _G, "t/m2": _G},
    "unit weight": {"kn/m3": 1, "tf/m3": _G, "t/m3": _G, "g/cm3": _G, "kgf/m3": _G / 1e3, "kg/m3": _G / 1e3},
    "force per length": {"kn/m": 1, "n/mm": 1, "kn/mm": 1e3, "mn/m": 1e3, "tf/m": _G, "t/m": _G},
    "rotational stiffness": {"knm/rad": 1, "mnm/rad": 1e3, "tfm/rad": _G},
    "curvature": {"1/m": 1, "/m": 1, "1/mm": 1e3, "1/cm": 100},
    "acceleration": {"g": _G, "gal": 0.01, "cm/s2": 0.01, "m/s2": 1},
    "angle": {"degree": 1, "degrees": 1, "deg": 1, "°": 1, "度": 1, "rad": 180 / math.pi},
    "time": {"s": 1, "sec": 1, "秒": 1, "ms": 1e-3},
    "share": {"%": 1},
    "money": {"yen": 1, "jpy": 1, "円": 1, "千円": 1e3, "万円": 1e4, "百万円": 1e6, "億円": 1e8},
    "count": dict.fromkeys(("本", "個", "回", "組", "段", "基", "波", "年", "西暦", "種", "種地盤", "無次元"), 1),
}


DIMENSIONS = {
    "length": "長さ", "area": "面積", "force": "力", "moment": "モーメント", "stress": "応力度",
    "unit weight": "単位体積重量", "force per length": "単位長さ当たりの力", "rotational stiffness": "回転ばね",
    "curvature": "曲率", "acceleration": "加速度", "angle": "角度", "time": "時間", "share": "割合", "money": "金額",
}  # fmt: skip


class Unit(NamedTuple):
    name: str
    dimension: str
    size: float


def _spelling(text: str) -> str:
    return re.sub(r"[\s^·・⋅*.-]", "", unicodedata.normalize("NFKC", text).lower())


_KNOWN = {name: (dimension, size) for dimension, sizes in _SIZES.items() for name, size in sizes.items()}
_KNOWN = {_spelling(name): (name, 1.0) for name in UNITS.values()} | _KNOWN


@functools.lru_cache(maxsize=4096)
def unit_named(text: str) -> Unit | None:
    """From ``m``, ``(㎜)``, ``[kN/m^2]``, ``単位:m`` or a key's suffix such as ``kn_m3``."""
    name = re.sub(
        r"(?i)^(?:単位|units?)\s*[:=は]?|^in ", "", unicodedata.normalize("NFKC", text).strip("()[]【】〔〕 ")
    )
    name = UNITS.get(name.strip().lower(), name.strip()) if "_" in name or name.lower() == "pct" else name.strip()
    found = _KNOWN.get(_spelling(name))
    return Unit(name, *found) if found else None


@functools.lru_cache(maxsize=4096)
def unit_of_key(name: str) -> Unit:
    return unit_named(unit_of(name)) or Unit("", "count", 1.0)


def converted(value: float, unit: Unit, to: Unit) -> float:
    """Rounded, so that 2.35 m is exactly 2350 mm."""
    return value if unit.size == to.size else float(f"{value * unit.size / to.size:.14g}")
