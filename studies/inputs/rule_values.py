"""Reads the value that a study gives a constant, in whole or in part, into the shape of the declared one."""

import contextlib
import math
import unicodedata
from collections.abc import Mapping
from itertools import pairwise
from typing import Any

from pierfit.kernels.core.rules import Constant, DesignTable, figures_in, parts_of_value
from pierfit.kernels.core.text import Text
from pierfit.studies.inputs.values import is_number
from pierfit.studies.model.faults import Fault, listed, wrong_value
from pierfit.studies.model.mentions import as_code, mention
from pierfit.studies.model.rules import part_name

#: A figure so many times off the declared one is taken for a slip of the unit.
_SLIP_FACTOR = 10
#: A spreadsheet keeps 15 digits of a figure, and the workbook names a case by 4.
_SAME_FIGURE, _SAME_CASE = 1e-13, 1e-3
_IN_ORDER = (("least", "most"), ("from", "to"))
_POINTS = Text(
    "To give other points, list them all: [[x, y], [x, y], ...]",
    "別の点を与えるには、`[[x, y], [x, y], ...]` のようにすべての点を並べること。",
)

Path = tuple[Any, ...]


class ValueReader:
    """For one constant. A part with a fault stays as it was."""

    def __init__(self, constant: Constant[Any], place: str, faults: list[Fault]) -> None:
        self._constant, self._place, self._faults = constant, place, faults
        self._declared = dict(figures_in(constant.value))

    def merged(self, old: Any, raw: Any) -> Any:
        """The ``old`` value, with what ``raw`` gives."""
        is_table = isinstance(self._constant, DesignTable)
        return self._points(old, raw) if is_table and isinstance(raw, list | tuple) else self._part(old, raw, ())

    def check_order(self, value: Any) -> None:
        figures = dict(figures_in(value))
        for path, figure in figures.items():
            for low, high in _IN_ORDER:
                if path[-1:] == (low,) and figure > (most := figures.get((*path[:-1], high), math.inf)):
                    self._wrong(
                        path, figure, Text("no more than {}, which is {:g}", "`{}` の値 {:g} 以下").format(high, most)
                    )

    def _wrong(self, path: Path, raw: Any, expected: Text) -> None:
        named = Text("{} ({})", "{}の「{}」").format(mention("value"), part_name(path)) if path else None
        self._faults.append(wrong_value(self._place, "value", raw, expected, named))

    def _part(self, old: Any, raw: Any, path: Path) -> Any:
        if (parts := parts_of_value(old)) is None:
            return self._figure(old, raw, path)
        positional, names = type(old) in (tuple, list), [part_name([name]) for name in parts]
        if isinstance(raw, list | tuple) and isinstance(old, tuple | list) and len(raw) == len(parts):
            raw = dict(zip(parts, raw, strict=True))
        if not isinstance(raw, Mapping) or not raw:
            shape = (
                Text("a list of {}", "{} 個の値のリスト").format(len(parts))
                if positional
                else Text("a table with any of {}", "{} のいずれかを持つ表").format(listed(names, 12, as_code))
            )
            self._wrong(path, raw, shape)
            return old
        for typed, part in raw.items():
            if (name := _named(typed, parts)) is not None:
                parts[name] = self._part(parts[name], part, (*path, name))
                continue
            hint = Text(". {}", "{}").format(_POINTS) if isinstance(self._constant, DesignTable) else ""
            if isinstance(part, Mapping) and any(isinstance(name, float) for name in parts):
                hint = Text(". Put a name that has a decimal point in quotes", "小数点を含む名前は引用符で囲むこと。")
            problem = Text(
                'value has no part "{}"; expected one of {}{}',
                "採用値（`value`）に「{}」という部分はない。{} のいずれかとすること。{}",
            ).format(part_name((*path, typed)), listed(names, 12, as_code), hint)
            self._faults.append(Fault(self._place, problem, "value"))
        if isinstance(old, Mapping):
            return parts
        return type(old)(parts.values()) if positional else old._make(parts.values())

    def _figure(self, old: Any, raw: Any, path: Path) -> Any:
        declared = self._declared.get(path, old)
        if isinstance(declared, bool | str) or declared is None:
            if type(raw) is not type(declared):
                self._wrong(
                    path, raw, Text("one like the declared {!r}", "既定値 `{!r}` と同じ種類の値").format(declared)
                )
            return raw if type(raw) is type(declared) else old
        if declared == math.inf and raw in ("inf", math.inf):
            return declared
        if not is_number(raw):
            self._wrong(
                path, raw, Text("a number, such as the declared {:.6g}", "既定値 {:.6g} のような数値").format(declared)
            )
        elif math.isclose(raw, declared, rel_tol=_SAME_FIGURE):
            return declared
        elif not path and isinstance(declared, int) and raw % 1:
            self._wrong(
                path, raw, Text("a whole number, such as the declared {}", "既定値 {} のような整数").format(declared)
            )
        elif doubt := self._doubt(raw, declared, path):
            self._wrong(path, raw, doubt)
        else:
            return int(raw) if isinstance(declared, int) and not raw % 1 else float(raw)
        return old

    def _doubt(self, figure: float, declared: float, path: Path) -> Text | None:
        """A figure is near the declared one, or within the range that its part has in the other cases."""
        finite = {at: one for at, one in self._declared.items() if is_number(one)}
        kin = [one for at, one in finite.items() if at[-1:] == path[-1:]] or [1.0]
        if min(kin) <= figure <= max(kin) and len(kin) > 1:
            return None
        if declared in (0, math.inf):
            most = _SLIP_FACTOR * (max(map(abs, kin)) or max(map(abs, finite.values())) or 1)
            return (
                None
                if _SLIP_FACTOR * min(0, *kin) <= figure < most and figure
                else Text("above 0 and below {:g}", "0 より大きく {:g} 未満の値").format(most)
            )
        low, high = sorted((declared / _SLIP_FACTOR, declared * _SLIP_FACTOR))
        if low + abs(low) * 1e-9 < figure < high - abs(high) * 1e-9:
            return None
        slip = (
            Text("; is it in another unit?", "単位を取り違えていないか確認すること。") if figure * declared > 0 else ""
        )
        return Text(
            "above {:.6g} and below {:.6g}, as the declared figure is {:.6g}{}",
            "{:.6g} より大きく {:.6g} 未満の値。既定値は {:.6g} である。{}",
        ).format(low, high, declared, slip)

    def _points(self, old: Mapping[float, float], raw: Any) -> Mapping[float, float]:
        """A whole table, with points of its own."""
        is_pair = (isinstance(one, list | tuple) and len(one) == 2 and all(map(is_number, one)) for one in raw)
        if len(raw) < 2 or not all(is_pair) or any(a[0] >= b[0] for a, b in pairwise(raw)):
            self._wrong(
                (),
                raw,
                Text(
                    "two points or more, each [x, y], with x rising; or any of {}",
                    "x の昇順に並べた2点以上の `[x, y]`、または {} のいずれかに対する値",
                ).format(listed(list(old), 12)),
            )
            return old
        declared = self._constant.value
        for name, axis, given in zip("xy", (declared, declared.values()), zip(*raw, strict=True), strict=True):
            low, high = min(axis) / _SLIP_FACTOR, max(axis) * _SLIP_FACTOR
            if not (min(low, min(axis) * _SLIP_FACTOR) <= min(given) and high / _SLIP_FACTOR**2 < max(given) < high):
                self._wrong(
                    (),
                    raw,
                    Text(
                        "{} of the order of {:g} to {:g}; is it in another unit?",
                        "{} が {:g}～{:g} 程度の値。単位を取り違えていないか確認すること。",
                    ).format(name, min(axis), max(axis)),
                )
                return old
        points = {float(x): float(y) for x, y in raw}
        return dict(zip(declared, points.values(), strict=True)) if list(points) == list(declared) else points


def _named(typed: Any, parts: Mapping[Any, Any]) -> Any:
    """The part that is meant, if there is one."""
    text = unicodedata.normalize("NFKC", str(typed)).strip()
    for same in (lambda name: str(name) == text, lambda name: str(name).lower() == text.lower()):
        for name in filter(same, parts):
            return name
    with contextlib.suppress(ValueError):
        for name in parts:
            if is_number(name) and math.isclose(float(text), name, rel_tol=_SAME_CASE * isinstance(name, float)):
                return name
    return None
