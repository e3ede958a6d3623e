"""Where a stem's bars lie, and the section as a load in one direction meets it. Units: N, mm, MPa.

In plan, x runs across the bridge and y along it. The bars' positions are our choice.
"""

import functools
import math
from typing import NamedTuple

import numpy as np

from pierfit.kernels.components.stem.keys import LONGITUDINAL, HoopedStem
from pierfit.kernels.core.documents import OUR_COLUMN
from pierfit.kernels.core.rules import ASSUMED
from pierfit.kernels.materials import bars
from pierfit.kernels.materials.concrete import concrete_modulus_mpa
from pierfit.kernels.mechanics.sections.outlines import Outline
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.standards.road import confinement, hinge

# fmt: off
LAYOUT = OUR_COLUMN.rule("layout", ASSUMED, "the bars' positions, the hoop's span d and a uniform section",
    "鉄筋位置、横拘束筋の有効長 d、等断面の仮定")
BARS_ON_SPAN = OUR_COLUMN.rule("bars_on_span", ASSUMED, "the count of bars that push on one span of hoop",
    "横拘束筋の有効長内にある軸方向鉄筋の本数")
HOLLOW = OUR_COLUMN.rule("hollow", ASSUMED,
    "a hollow section: only its webs carry shear, and its inner face is unconfined",
    "中空断面はウェブのみがせん断力を負担し、内面は拘束されない")
HOLLOW_LEGS = HOLLOW.constant("hollow_legs", 4,
    "the most legs of hoop that lie in the webs", "ウェブ内の帯鉄筋の本数の上限")
# fmt: on


def face_layer(pier: HoopedStem, count: int, depth_mm: float, end_mm: float) -> tuple[Floats, Floats]:
    """x and y of a layer on both wide faces, ends included; or of a circle's ring, from the tension point."""
    inner_mm, steps = pier.along_mm / 2 - depth_mm, np.arange(count)
    if pier.shape == "circular":
        angle = 2 * math.pi / count * steps
        return inner_mm * np.sin(angle), -inner_mm * np.cos(angle)
    x_mm = (steps - (count - 1) / 2) * (pier.layer_length_mm(depth_mm, False, end_mm) / max(count - 1, 1))
    return np.concatenate([x_mm, x_mm]), np.repeat([-inner_mm, inner_mm], count)


def _side_layer(pier: HoopedStem, count: int, depth_mm: float) -> tuple[Floats, Floats]:
    share = np.arange(1, count + 1) / (count + 1) - 0.5
    if pier.shape == "oval":
        radius_mm = pier.along_mm / 2 - depth_mm
        x_mm = (pier.width_mm - pier.along_mm) / 2 + radius_mm * np.cos(math.pi * share)
        y_mm = radius_mm * np.sin(math.pi * share)
    else:
        x_mm, y_mm = np.full(count, pier.width_mm / 2 - depth_mm), (pier.along_mm - 2 * pier.bar_depth_mm) * share
    return np.concatenate([-x_mm, x_mm]), np.concatenate([y_mm, y_mm])


@functools.lru_cache(maxsize=32)
def bars_in_plan(pier: HoopedStem, level: int = 0) -> tuple[Floats, Floats, Floats]:
    """x, y and area of every main bar at the base (level 0), or above that cut-off."""
    found = []
    for group, side in zip(pier.bar_groups()[level], (False, True), strict=True):
        for (count, bar, _), depth_mm in zip(bars.layers(group), pier.layer_depths_mm(group), strict=True):
            x, y = _side_layer(pier, count, depth_mm) if side else face_layer(pier, count, depth_mm, pier.bar_depth_mm)
            found.append((x, y, np.full(len(x), bars.area_mm2(bar))))
    x_mm, y_mm, area_mm2 = np.concatenate(found, axis=1)
    return x_mm, y_mm, area_mm2


class Fibres(NamedTuple):
    """One for all the bars at one position along the load, in rising order."""

    y_mm: Floats
    area_mm2: Floats


class Bending(NamedTuple):
    """The stem under a load in one direction."""

    outline: Outline
    void: Outline
    modulus_mpa: float
    #: A circle, or an oval loaded transversely.
    round: bool
    #: Whether its hoops confine as rings, which those of a hollow section cannot.
    ringed: bool
    #: The bars at the base, and then above each cut-off.
    fibres: list[Fibres]
    steel_mm2: float
    legs: int
    #: Those of them that carry shear.
    shear_legs: int
    #: d: the length of hoop between supports.
    hoop_span_mm: float
    #: q = ρs fh.
    confinement_mpa: float
    #: The ties' strength in shear for each mm of height.
    tie_n_per_mm: float
    #: a − c: how far the centroid of the tension face's layers lies inside the first.
    layers_inset_mm: float
    #: ns: the bars that push on one span of hoop.
    bars_on_span: int


@functools.lru_cache(maxsize=32)
def bending_of(pier: HoopedStem, direction: str) -> Bending:
    along = direction == LONGITUDINAL or pier.shape == "circular"
    outline, is_round = pier.facing(direction), pier.shape == "circular" or (pier.shape == "oval" and not along)
    fibres = []
    for x_mm, y_mm, area_mm2 in (bars_in_plan(pier, level) for level in range(len(pier.cutoffs) + 1)):
        positions_mm, position = np.unique((y_mm if along else x_mm).round(6), return_inverse=True)
        fibres.append(Fibres(positions_mm, np.bincount(position, area_mm2).astype(np.float64)))
    legs, tie_mm2 = pier.tie_legs if along else pier.transverse_tie_legs, bars.area_mm2(pier.tie)
    span_mm = (float(outline.width_mm) - 2 * pier.bar_depth_mm) / (1 if is_round else legs - 1)
    face, ratio = pier.base_bars if along else pier.side_bars, 4 * tie_mm2 / (pier.tie_spacing_mm * span_mm)
    layers, depths_mm = bars.layers(face), pier.layer_depths_mm(face)
    moment_mm3 = sum(one.area_mm2 * (depth - pier.bar_depth_mm) for one, depth in zip(layers, depths_mm, strict=True))

    counts = [layer.bars for layer in layers]
    if is_round:
        on_span = max(math.floor(pier.book[hinge.ROUND_BAR_SHARE] * sum(counts) * (1 if along else 2) + 1e-9), 1)
    else:
        counts = counts if along else [2 + sum(counts[:1]), *counts[1:]]  # the corners stand in the first side layer
        on_span = sum((count - 1) // (legs - 1) + 1 for count in counts)
    hollow = bool(pier.hollow_width_mm)
    shear_legs = min(legs, int(pier.book[HOLLOW_LEGS])) if hollow else legs
    return Bending(
        outline,
        pier.void(direction),
        float(concrete_modulus_mpa(pier.book, pier.concrete_mpa)),
        is_round,
        is_round and not hollow,
        fibres,
        float(fibres[0].area_mm2.sum()),
        legs,
        shear_legs,
        span_mm,
        float(confinement.confinement_mpa(pier.book, ratio, pier.hoop_yield_mpa)),
        shear_legs * tie_mm2 * pier.hoop_yield_mpa / pier.tie_spacing_mm,
        moment_mm3 / bars.total_area_mm2(face) if face else 0.0,
        on_span,
    )
