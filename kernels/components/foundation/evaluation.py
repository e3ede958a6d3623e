"""What a pier's strength and weight ask of its foundation."""

from collections.abc import Iterator, Mapping

import numpy as np

from pierfit.kernels.components.foundation import described, rules, stiffness
from pierfit.kernels.components.foundation.keys import PREFIXES, TELLING_KEYS, OnFoundation
from pierfit.kernels.components.foundation.loads import Load, Springs
from pierfit.kernels.core.checks import TOLERANCE, Check, ratio
from pierfit.kernels.core.coverage import OpenItem
from pierfit.kernels.core.method import Evaluation, Notice
from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.arrays import Array, Mask
from pierfit.kernels.standards.road import foundations

_OWN = "foundation_"


def binds(pier: OnFoundation) -> bool:
    """Whether the foundation has any check."""
    is_known = pier.foundation_type or pier.foundation_long_capacity_kn or pier.foundation_trans_capacity_kn
    return bool(is_known and pier.foundation_counts)


def is_its_check(name: str) -> bool:
    return name.startswith(_OWN)


def springs(pier: OnFoundation, direction: str) -> Springs | None:
    """None unless the foundation is described."""
    return stiffness.springs_of(pier, direction) if pier.foundation_type else None


def _by_capacity(pier: OnFoundation, direction: str, load: Load) -> list[Check]:
    if not (capacity_kn := pier.foundation_capacity_kn(direction)):
        return []
    return [Check(f"{PREFIXES[direction]}capacity", rules.CAPACITY[direction], load.demand_kn(pier.book), capacity_kn)]


def checks(pier: OnFoundation, direction: str, load: Load) -> list[Check]:
    """The very checks that `add` makes in one direction, without values or words."""
    if not binds(pier):
        return []
    own = described.in_direction(pier, direction, load).checks if pier.foundation_type else []
    return _by_capacity(pier, direction, load) + own


def add(found: Evaluation, pier: OnFoundation, loads: Mapping[str, Load]) -> None:
    """Put the foundation's values, checks, warnings and open items into an evaluation, in place of any earlier ones.

    A pier that has no check of its own gets none here either: a foundation alone must not make it pass.
    """
    if "strength_gain" in found.values:
        _remove(found)
    values, is_checked = found.values, bool(found.checks) and pier.foundation_counts
    strength: Array = 0.0
    dead: Array = 1.0
    for direction, load in loads.items():
        at = PREFIXES[direction]
        values[f"{at}strength_kn"], values[f"{at}bare_kn"] = load.strength_kn, load.bare_kn
        gain = values[f"{at}strength_gain"] = ratio(load.strength_kn, load.bare_kn)
        values[f"{at}elastic_kn"] = np.where(np.isinf(elastic_kn := load.elastic_kn), np.nan, elastic_kn)
        values[f"{at}demand_kn"] = load.demand_kn(pier.book)
        strength, dead = np.maximum(strength, gain), np.maximum(dead, 1 + ratio(load.added_kn, load.axial_kn))
        found.checks += _by_capacity(pier, direction, load) if is_checked else []
    values["strength_gain"], values["dead_load_gain"] = strength, dead
    most = pier.book[foundations.MOST_GAIN]
    stronger, heavier = strength > most["strength"] * (1 + TOLERANCE), dead > most["dead_load"] * (1 + TOLERANCE)
    if pier.foundation_type and is_checked:
        for part in (described.of_the_whole(pier), *(described.in_direction(pier, *one) for one in loads.items())):
            values |= part.values
            found.checks += part.checks
            found.notices += part.notices
            found.basis += part.basis
            found.open_items += part.open_items
    elif not pier.foundation_type and any(pier.__dict__[name] for name in TELLING_KEYS):
        found.open_items.append(_NO_TYPE)
    if unknown := [one for one in loads if not (pier.foundation_type or pier.foundation_capacity_kn(one))]:
        found.open_items += _open_items(pier, found, unknown, stronger, heavier)
        found.basis += [foundations.MOST_GAIN.source] if np.any((strength > 1) | (dead > 1)) else []
    else:
        found.notices.append(Notice(_HEAVIER, heavier))
    found.notices += [Notice(_UNUSED[one]) for one in PREFIXES if one not in loads and pier.foundation_capacity_kn(one)]


_HEAVIER = Text(
    "The retrofit adds much to the dead load. The foundation was checked at level 2 alone: check its bearing under "
    "normal loads and at level 1.",
    "補強による死荷重の増加が大きい。基礎はレベル2のみを照査した。常時とレベル1の支持力を確認すること。",
)
_UNUSED = {
    direction: Text(
        f"{PREFIXES[direction]}capacity_kn was not used, since the pier is not checked {way.en}.",
        f"{way.ja}は橋脚を照査していないため、基礎の耐力（`{PREFIXES[direction]}capacity_kn`）は用いていない。",
    )
    for direction, way in rules.WAYS.items()
}
_NO_TYPE = OpenItem(
    "foundation",
    ("foundation_type",),
    Text(
        'The foundation is described in part, and that was not checked. Give foundation_type, "spread" or "piles".',
        "基礎の入力が一部のみであり、照査していない。"
        "基礎形式（`foundation_type`）に「直接基礎」または「杭基礎」を入力すること。",
    ),
)
_WORDS = {_HEAVIER, *_UNUSED.values(), *rules.NOTICES}


def _remove(found: Evaluation) -> None:
    found.values = {name: value for name, value in found.values.items() if not name.startswith(_OWN)}
    found.checks = [check for check in found.checks if not check.name.startswith(_OWN)]
    found.notices = [notice for notice in found.notices if notice.text not in _WORDS]
    found.open_items = [
        one for one in found.open_items if not (one.keys and one.keys[0].startswith((_OWN, "footing_")))
    ]


def _open_items(
    pier: OnFoundation, found: Evaluation, unknown: list[str], stronger: Mask, heavier: Mask
) -> Iterator[OpenItem]:
    """Only a single design has its own figures in the words. For a batch they name the values."""
    half_known = any(map(pier.foundation_capacity_kn, PREFIXES))
    if not (half_known or np.any(when := stronger | heavier)):
        return

    def shown(name: str, form: str, unit: str = "") -> str:
        return name if np.ndim(value := found.values[name]) else f"{float(value):{form}}{unit}"

    forces = [(shown(f"{PREFIXES[one]}demand_kn", ",.0f", " kN"), rules.WAYS[one]) for one in unknown]
    en = f"Check it for {' and '.join(f'{kn} {way.en}' for kn, way in forces)}, at the height of the inertia force."
    ja = f"慣性力作用位置の水平力（{'、'.join(f'{way.ja} {kn}' for kn, way in forces)}）に対して照査すること。"
    if half_known:
        why, when = (
            Text("The foundation's capacity is given one way only.", "基礎の耐力が1方向しか入力されていない。"),
            True,
        )
    else:
        strength, dead = shown("strength_gain", ".2f"), shown("dead_load_gain", ".2f")
        load = Text(f"its dead load by {dead}", f"死荷重は {dead} 倍となる")
        load = Text("adds to a dead load given as 0", "死荷重は入力値の 0 から増える") if dead == "inf" else load
        why = Text(
            f"The retrofit multiplies the pier's strength by {strength} and {load.en}, and the "
            "foundation was not checked.",
            f"補強により橋脚の耐力は {strength} 倍、{load.ja}が、基礎は照査していない。",
        )
    keys = tuple(f"{PREFIXES[one]}capacity_kn" for one in unknown)
    yield OpenItem("foundation", keys, Text(f"{why.en} {en}", why.ja + ja), when)
