"""Drawings and plots of a bent with its jackets."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from pierfit.kernels.components.drafting import (
    Part,
    Size,
)
from pierfit.kernels.core.explain import Figure, Mark, box
from pierfit.kernels.core.method import Design
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.dynamics import cantilever, yielding
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.kernels.methods.ssp.evaluation import Jackets
from pierfit.kernels.methods.ssp.pier_part import PierPart
from pierfit.kernels.methods.ssp.response import synthetic_records
from pierfit.kernels.piers.pile_bent import figures as bent
from pierfit.kernels.piers.pile_bent.keys import PileBent
from pierfit.kernels.piers.pile_bent.site import site_of
from pierfit.kernels.standards.road.seismic import MOTION_TYPES

#: A history is drawn through the extreme of each of so many stretches, which keeps its peak and the store small.
_STRETCHES = 800


def _histories(stub: PierPart, values: Mapping[str, float]) -> Iterator[Figure]:
    """For each motion type, the record with the largest peak: of the pier's own, or else of the synthetic ones."""
    site = stub.site
    for n in MOTION_TYPES:
        own: Sequence[Motion] = site.pier.motions(n)
        kind, (motions, scale) = (
            ("record", (own, site.region_factors[n])) if own else ("synthetic", synthetic_records(site, n))
        )
        peaks_m = [values.get(f"pier_type{n}_{kind}{i + 1}_displacement_m") or math.nan for i in range(len(motions))]
        if math.isnan(sum(peaks_m)):
            continue
        motion = motions[int(np.argmax(peaks_m))]
        allowed_m = values.get("pier_allowable_displacement_m", values["pier_yield_displacement_m"])  # if kept elastic
        moved_m = cantilever.trace_of(stub.cantilever, motion, scale)[:, yielding.MOVED]
        size = -(-len(moved_m) // _STRETCHES)
        stretches = np.pad(np.abs(moved_m), (0, -len(moved_m) % size)).reshape(-1, size)
        kept = size * np.arange(len(stretches)) + stretches.argmax(axis=1)
        bounds = [0.0, cantilever.STEP_S * (len(moved_m) - 1)] * 2, [allowed_m, allowed_m, -allowed_m, -allowed_m]
        history = (cantilever.STEP_S * kept).round(3).tolist(), moved_m[kept].round(5).tolist()
        allowed = Text("allowable, for the mean of the peaks", "許容変位（最大値の平均に対して）")
        name = Text(motion.name, "模擬地震動" if motion.name.startswith("synthetic type") else motion.name)
        marks = [Mark("line", "demand", *history, name), Mark("segments", "capacity", *bounds, allowed)]
        title = Text(f"time history of the pier part, type {n}", f"橋脚部の時刻歴応答（タイプ{'ⅠⅡ'[n - 1]}）")
        yield Figure(title, Text("time (s)", "時間 (s)"), Text("displacement (m)", "水平変位 (m)"), marks)


def figures(
    kind: type[Jackets], pier: PileBent, design: Design, values: Mapping[str, float], more: Sequence[Mark] = ()
) -> list[Figure]:
    """With ``more`` marks in the elevation."""
    site, start_m, length_m = site_of(pier), design["start_elevation_m"], values["jacket_length_m"]
    radius_mm = pier.pile_diameter_mm / 2
    gap_mm = radius_mm + design["clearance_mm"]
    outer_mm = gap_mm + design["plate_thickness_mm"]
    jackets = kind(site, {name: np.array(value) for name, value in {**design, "length_m": length_m}.items()})
    plate = f"{design['plate_thickness_mm']:g} mm {design['plate_grade']}"
    label = Text(f"jacket: {plate}, {length_m:g} m long", f"補強鋼板: {plate}、長さ{length_m:g} m")
    boxes: list[Part] = [
        box("retrofit", x - outer_mm / 1e3, x + outer_mm / 1e3, start_m - length_m, start_m, None if p else label)
        for p, x in enumerate(bent.pile_centres_m(pier))
    ]
    boxes.append(Size("left", [start_m - length_m, start_m], bent.pile_centres_m(pier)[0] - outer_mm / 1e3))
    boxes.append(Size("right", [0, start_m], bent.pile_centres_m(pier)[-1] + outer_mm / 1e3))
    rings: list[Part] = [
        bent.ring("retrofit", gap_mm, radius_mm, Text("mortar", "充填モルタル")),
        bent.ring("new_bar", outer_mm, gap_mm, Text(f"plate: {plate}", f"補強鋼板: {plate}")),
        Size("above", [radius_mm, gap_mm, outer_mm], 0),
        Size("below", [-outer_mm, outer_mm], 0, "φ"),
    ]
    (bodies, _), histories = (
        jackets.bodies(length_m),
        _histories(jackets.stub, values) if "pier_period_s" in values else (),
    )
    return [*bent.figures(site, bodies, [*boxes, *more], rings), *histories]
