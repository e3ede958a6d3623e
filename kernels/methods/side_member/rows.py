"""Where rows of anchors can pass between the vertical bars of the pier and of a member. Units: mm.

A position is across the pier's depth, from its middle, in whole millimetres. The bars lie symmetrically about it.
"""

from typing import NamedTuple

import numpy as np

from pierfit.kernels.core.method import Designs
from pierfit.kernels.materials import bars
from pierfit.kernels.methods.side_member.detailing import ANCHOR_EDGE_MM, ANCHOR_PITCH, Layouts, radius_mm
from pierfit.kernels.numerics.arrays import Array, Floats, lookup, over
from pierfit.kernels.numerics.compiled import compiled
from pierfit.kernels.piers.wall.keys import WallPier

_ROUNDING_MM = 1e-6


class _Bars(NamedTuple):
    pier_at_mm: Floats
    pier_radius_mm: Floats
    layer_depth_mm: Floats  # (layout, layer)
    layer_radius_mm: Floats


def _bars(pier: WallPier, layouts: Layouts) -> _Bars:
    """The pier's are those of its whole height, since a row is straight."""
    found = {(abs(pier.depth_mm / 2 - depth_mm), radius_mm(bar)) for depth_mm, bar in pier.side_bars_at(pier.side_bars)}
    for group in (pier.base_bars, *(cutoff.bars for cutoff in pier.cutoffs)):
        layers = zip(bars.layers(group), pier.layer_depths_mm(group), strict=True)
        found |= {(pier.depth_mm / 2 - depth_mm, radius_mm(layer.bar)) for layer, depth_mm in layers}
    tables = (np.array(table).reshape(-1, table.shape[-1]) for table in (layouts.depth_mm, layouts.radius_mm))
    return _Bars(*np.array(sorted(found)).T.copy(), *tables)


@compiled
def _edges_mm(steel: _Bars, layout: int, depth_mm: float) -> Floats:
    """The two edges of each bar, as (bar, edge), in the order of the first."""
    at_mm = np.concatenate((steel.pier_at_mm, depth_mm / 2 - steel.layer_depth_mm[layout]))
    bar_radius_mm = np.concatenate((steel.pier_radius_mm, steel.layer_radius_mm[layout]))
    edges_mm = np.empty((2 * len(at_mm), 2))
    for k in range(len(edges_mm)):
        centre_mm, place = -at_mm[k // 2] if k % 2 else at_mm[k // 2], k
        low_mm, high_mm = centre_mm - bar_radius_mm[k // 2], centre_mm + bar_radius_mm[k // 2]
        while place > 0 and edges_mm[place - 1, 0] > low_mm:
            edges_mm[place, 0], edges_mm[place, 1] = edges_mm[place - 1, 0], edges_mm[place - 1, 1]
            place -= 1
        edges_mm[place, 0], edges_mm[place, 1] = low_mm, high_mm
    return edges_mm


@compiled
def _free_mm(edges_mm: Floats, anchor_radius_mm: float, from_mm: float, bar: int) -> tuple[float, int]:
    """The first position from there on at which an anchor cuts no bar from that one on, and the next bar beyond."""
    at_mm = np.ceil(from_mm - _ROUNDING_MM)
    while bar < len(edges_mm) and at_mm + anchor_radius_mm > edges_mm[bar, 0] + _ROUNDING_MM:
        at_mm = max(at_mm, np.ceil(edges_mm[bar, 1] + anchor_radius_mm - _ROUNDING_MM))
        bar += 1
    return float(at_mm), bar


@compiled
def _room(
    steel: _Bars, layout: Floats, depth_mm: Floats, anchor_radius_mm: Floats, pitch_mm: Floats, half_mm: Floats
) -> Floats:
    """Rows packed from one edge, each as near the last as it can lie, are the most that fit."""
    out, edges_mm = np.zeros((2, len(layout))), np.empty((0, 2))
    for i in range(len(layout)):
        if i == 0 or layout[i] != layout[i - 1] or depth_mm[i] != depth_mm[i - 1]:
            edges_mm = _edges_mm(steel, int(layout[i]), depth_mm[i])
        at_mm, bar = _free_mm(edges_mm, anchor_radius_mm[i], -half_mm[i], 0)
        out[1, i] = max(-2 * at_mm, 0.0)
        while at_mm <= half_mm[i]:
            out[0, i] += 1
            at_mm, bar = _free_mm(edges_mm, anchor_radius_mm[i], at_mm + max(pitch_mm[i], 1.0), bar)
    return out


def _anchors(pier: WallPier, designs: Designs) -> tuple[Array, Array, Array]:
    """Their radius, their least pitch, and how far from the middle they may lie."""
    pitch_mm = pier.book[ANCHOR_PITCH] * lookup(bars.size_mm, designs["anchor"])
    half_mm = np.minimum(designs["depth_mm"], pier.depth_mm) / 2 - pier.book[ANCHOR_EDGE_MM]
    return lookup(radius_mm, designs["anchor"]), pitch_mm, half_mm


def room(pier: WallPier, designs: Designs, layouts: Layouts) -> tuple[Array, Array]:
    """The most rows that miss every bar, and the distance between the outermost."""
    steel = _bars(pier, layouts)
    most, band_mm = over(_room, layouts.index, designs["depth_mm"], *_anchors(pier, designs), shared=(steel,))
    return most, band_mm


class Packed(NamedTuple):
    at_mm: float
    #: The centre of the nearest bar, and the distance at which the anchor would touch it.
    bar_mm: float
    touching_mm: float


def packed(pier: WallPier, design: Designs) -> list[Packed]:
    """The rows that `room` counts for one design, and then the first that does not fit."""
    one = {name: np.asarray(value) for name, value in design.items()}
    edges_mm = _edges_mm(_bars(pier, Layouts(pier.book, one)), 0, float(one["depth_mm"]))
    anchor_radius_mm, pitch_mm, half_mm = map(float, _anchors(pier, one))
    centres_mm, touching_mm = edges_mm.mean(axis=1), np.diff(edges_mm)[:, 0] / 2 + anchor_radius_mm
    found, from_mm, bar = list[Packed](), -half_mm, 0
    while not found or found[-1].at_mm <= half_mm:
        at_mm, bar = _free_mm(edges_mm, anchor_radius_mm, from_mm, bar)
        nearest = np.argmin(abs(at_mm - centres_mm) - touching_mm)
        found.append(Packed(at_mm, round(float(centres_mm[nearest]), 6), float(touching_mm[nearest])))
        from_mm = at_mm + max(pitch_mm, 1.0)
    return found


def positions_mm(pier: WallPier, design: Designs) -> list[float]:
    """Of one design's rows: as evenly spaced as the bars allow. Where they do not fit, evenly through the bars."""
    edges_mm = _edges_mm(_bars(pier, Layouts(pier.book, design)), 0, float(design["depth_mm"]))
    count = int(design["anchor_rows"])
    anchor_radius_mm, pitch_mm, half_mm = map(float, _anchors(pier, design))

    def free_mm(from_mm: float) -> float:
        return _free_mm(edges_mm, anchor_radius_mm, from_mm, 0)[0]

    packed_mm = [free_mm(-half_mm if count > 1 else 0.0)]
    while len(packed_mm) < count:
        packed_mm.append(free_mm(packed_mm[-1] + pitch_mm))
    if packed_mm[-1] > half_mm:
        return [float(at_mm) for at_mm in np.linspace(-half_mm, half_mm, count)]
    found_mm = packed_mm[:1]
    for row, even_mm in enumerate(np.linspace(packed_mm[0], -packed_mm[0], count).tolist()[1:], 1):
        nearest_mm = min(free_mm(even_mm), -free_mm(-even_mm), key=lambda at_mm: abs(at_mm - even_mm))
        latest_mm = -packed_mm[count - 1 - row]  # which leaves room for the rest, packed from the other edge
        found_mm.append(min(max(nearest_mm, free_mm(found_mm[-1] + pitch_mm)), latest_mm))
    return found_mm
