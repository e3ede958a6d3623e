"""The steps that every retrofit of a wall's cut-offs has: its weight, and what that does to the rest of the pier."""

import functools
import math
from collections.abc import Iterator

from pierfit.kernels.components import foundation
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.checks import Check
from pierfit.kernels.core.steps import Aside, Column, Numbers, Step, Tally, Working, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.concrete import UNIT_WEIGHT_KN_M3
from pierfit.kernels.piers import column
from pierfit.kernels.piers.column.keys import ColumnPier
from pierfit.kernels.piers.wall import burden_steps
from pierfit.kernels.piers.wall.calculation import BASE_STRENGTH, OVERTURNING
from pierfit.kernels.piers.wall.evaluation import BISECTIONS, SPARE, WEIGHTS, YIELD_COEFFICIENT, heavier_checks
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.passed import passed, passed_as_column
from pierfit.kernels.piers.wall.terms import BOTTOM, TOP

WEIGHT = Text("weight of the retrofit", "補強による重量の増加")
COEFFICIENT_AFTER = Text("yield coefficient with it", "補強後の基部の降伏震度")
_PLACE = Text("the retrofit's weight", "補強の重量")
_HALVED = Text(
    "It is found by halving, up to the axial force. The tables give the level 2 checks of the pier as it stands, "
    "with that weight added to Wp and to the axial force. Checking such a pier gives their calculation.",
    "基部軸力を上限として二分法で求める。表は、その重量を橋脚重量と基部軸力に加えた現況の橋脚に対するレベル2の照査である。"
    "その計算過程は、重量を加えた橋脚を照査すると得られる。",
)
_AT_MOST, _BEYOND = (
    Text("with that weight", "この重量を加えたとき"),
    Text("with one part more", "さらに1刻み加えたとき"),
)


def _below(pier: WallPier) -> Iterator[Step]:
    if same := pier.column:
        yield from foundation.steps(same, functools.partial(passed_as_column, same))
    else:
        yield from foundation.site_steps(pier, {})
        yield from foundation.steps(pier, functools.partial(passed, pier))


def as_it_stands(pier: WallPier) -> Iterator[Step]:
    """The level 2 checks of a wall that faces them, without its foundation's."""
    if not (same := pier.column):
        return
    existing, below = column.PIER_TYPE.existing, {step.name for step in _below(pier)}

    def recall(numbers: Numbers) -> None:
        """A jacket's outcome does not keep these values, since its form over the whole stem has the same names."""
        for name, value in existing.evaluate(same, {}).values.items():
            if name.startswith(same.checked_directions) and math.isfinite(value):
                numbers.known.setdefault(name, float(value))

    yield Step("as_it_stands", existing.title, "", Aside(recall), WEIGHTS)
    yield from (step for step in existing.steps(same) if step.name not in below)


def _table(title: Text, checks: list[Check]) -> Tally:
    shown = [one for one in checks if one.applies and math.isfinite(one.ratio) and one.capacity > 0]
    columns = [
        Column("demand", Text("demand", "作用値"), "Sd", cells=[float(one.demand) for one in shown]),
        Column("capacity", Text("capacity", "制限値"), "Rd", cells=[float(one.capacity) for one in shown]),
        Column("ratio", Text("ratio", "照査比"), "", "{Sd=row.demand} / {Rd=row.capacity}"),
    ]
    units = ("" if one.rule.unit == "1" else f" [{one.rule.unit.replace(' ', '·')}]" for one in shown)
    labels = [Text("", "").join([one.rule.title, unit]) for one, unit in zip(shown, units, strict=True)]
    return Tally(title, labels, columns)


@functools.lru_cache(maxsize=4)
def _spare(pier: WallPier, same: ColumnPier, spare_kn: float) -> Working:
    part_kn = same.axial_kn / 2**BISECTIONS
    trials = ((_AT_MOST, spare_kn), (_BEYOND, spare_kn + part_kn))
    tables = [_table(title, checks) for title, more_kn in trials if (checks := heavier_checks(pier, same, more_kn))]
    formula = f"{{N'dB=base_axial_kn}} × {known('n', round(spare_kn / part_kn))} / {2**BISECTIONS}"
    return Working(formula, words=_HALVED, tables=tables)


def weight_steps(pier: WallPier, volume_mm3: str) -> Iterator[Step]:
    """Of a retrofit that has so much concrete."""
    same, weight = pier.column, f"{known('γ', pier.book[UNIT_WEIGHT_KN_M3])} × {volume_mm3} / 10⁹"
    overturning = f"({OVERTURNING} + {{Wr=added_weight_kn}} × {{zr=added_centre_mm}} / 1000)"
    # fmt: off
    return steps_at("", _PLACE, [
        ("added_weight_kn", *WEIGHT, "Wr", Aside(weight), WEIGHTS),
        ("added_centre_mm", "height of its centre", "補強の重心の高さ", "zr", Aside(f"({BOTTOM} + {TOP}) / 2"),
         WEIGHTS),
        ("yield_coefficient_after", *COEFFICIENT_AFTER, "khy'", f"{BASE_STRENGTH} / {overturning}", YIELD_COEFFICIENT),
        ("spare_weight_kn", "weight that level 2 allows to be added", "レベル2照査が許す重量の増加", "Wmax",
         lambda numbers: _spare(pier, same, numbers["spare_weight_kn"]) if same else None, SPARE),
    ])
    # fmt: on


def effects(pier: WallPier) -> Iterator[Step]:
    """On level 2, and on the foundation."""
    yield from burden_steps.steps(pier.column) if pier.column else ()
    yield from _below(pier)
