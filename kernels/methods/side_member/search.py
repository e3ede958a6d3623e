"""The exact search for side members: lays a design space out as the tables that `bound` searches."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from pierfit.kernels.core.checks import TOLERANCE, judge
from pierfit.kernels.core.method import Axes, Design, Proposal, open_grid
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.materials import bars
from pierfit.kernels.methods.side_member import bill, bound, detailing, limits
from pierfit.kernels.methods.side_member.composite import solve
from pierfit.kernels.methods.side_member.evaluation import of_the_pier, stirrup_shear_n
from pierfit.kernels.methods.side_member.variables import ROW_VARIABLES
from pierfit.kernels.numerics.arrays import Array, Floats, lookup
from pierfit.kernels.piers.wall.evaluation import Added, with_cutoffs_cured
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.strength import wall_of
from pierfit.kernels.standards.railway import side_members as thesis

SHAPE_VARIABLES = ("width_mm", "depth_mm", "concrete_mpa")
END_VARIABLES = ("bottom_mm", "top_mm")
STIRRUP_VARIABLES = ("stirrup", "stirrup_grade", "stirrup_legs", "stirrup_spacing_mm")
ANCHOR_VARIABLES = ("anchor", "anchor_grade", "anchor_rows", "anchor_spacing_mm")


class _Grid:
    """Every shape of member against every combination of one other group of variables."""

    def __init__(self, axes: Axes, group: Sequence[str]) -> None:
        self.axes = {name: axes[name] for name in (*SHAPE_VARIABLES, *group, "tested_range")}
        self.designs, self.sizes = open_grid(self.axes), tuple(map(len, self.axes.values()))

    def table(self, array: Array) -> Floats:
        """As (shape, combination)."""
        return np.full(self.sizes, array, float).reshape(math.prod(self.sizes[:3]), -1)

    def row(self, array: Array) -> Floats:
        """As (combination,), for what does not depend on the shape."""
        return np.full((1, 1, 1, *self.sizes[3:]), array, float).ravel()

    def design(self, shape: int, combination: int) -> Design:
        indices = np.unravel_index(shape * math.prod(self.sizes[3:]) + combination, self.sizes)
        return {name: axis[i].item() for (name, axis), i in zip(self.axes.items(), indices, strict=True)}


def _sections(pier: WallPier, grid: _Grid, most: float) -> bound.Sections:
    """The sections whose own score is at most ``most``, the lowest scores first. Only those are solved."""
    weak, enforce, layouts = wall_of(pier).weak, limits.enforces(grid.axes), detailing.Layouts(pier.book, grid.designs)
    checks = with_cutoffs_cured(pier, Added()).checks  # a floor, since the members' weight only adds to them
    checks += limits.of_pier(pier) + limits.of_section(pier, grid.designs, layouts)
    if enforce:
        checks += limits.tested_section(pier, grid.designs, layouts)
    scores = grid.table(judge(checks).utilization)
    shape, layout = np.nonzero(scores <= most)
    at = np.unravel_index(shape, grid.sizes[:3])
    size = {name: grid.axes[name][i].astype(float) for name, i in zip(SHAPE_VARIABLES, at, strict=True)}
    moment_per_mpa, composites = solve(pier, weak, layouts, layout, size)
    score = scores[shape, layout]
    stiffness = np.array([one.stiffness_ratio for one in composites]).reshape(len(weak), len(shape))
    if enforce:
        checks = [limits.tested_stiffness(pier, *pair) for pair in zip(weak, stiffness, strict=True)]
        score = np.maximum(score, judge(checks).utilization)
    keep = np.flatnonzero(score <= most)
    keep = keep[np.argsort(score[keep], kind="stable")]
    shape, layout = shape[keep], layout[keep]
    concrete_n = np.array([composite.concrete_shear_n for composite in composites]).reshape(stiffness.shape)
    return bound.Sections(
        shape=shape,
        layout=layout,
        score=score[keep],
        face_mm2=layouts.face_mm2.ravel()[layout],
        anchorage_mm=layouts.anchorage_mm.ravel()[layout],
        d_mm=size["depth_mm"][keep] - layouts.first_mm.ravel()[layout],
        moment_per_mpa=moment_per_mpa[keep],
        stiffness_ratio=stiffness.T[keep].copy(),
        concrete_shear_n=concrete_n.T[keep].copy(),
    )


def _ends(pier: WallPier, grid: _Grid, prices: PriceList) -> bound.Ends:
    length_mm = grid.row(bill.length_mm(grid.designs))
    reach_mm = [grid.row(limits.reach_mm(cutoff, grid.designs)) for cutoff in wall_of(pier).weak]
    return bound.Ends(
        order=np.argsort(length_mm, kind="stable"),
        score=grid.row(judge(limits.of_ends(pier, grid.designs)).utilization),
        length_mm=length_mm,
        reach_mm=np.array(reach_mm).reshape(len(reach_mm), len(length_mm)).T.copy(),
        pier_score=grid.table(judge(of_the_pier(pier, grid.designs).checks).utilization).T.copy(),
        body_yen=grid.table(prices.cost_yen(bill.body(pier, grid.designs))).T.copy(),
    )


def _steel(pier: WallPier, grades: NDArray[np.str_], grid: _Grid, prices: PriceList) -> bound.Steel:
    return bound.Steel(
        yield_mpa=lookup(bars.yield_mpa, grades),
        yen_per_face_mm3=np.asarray(prices.cost_yen(bill.main_bars(1.0, 1.0, grades))),
        stirrup_spacing_mm=grid.row(grid.designs["stirrup_spacing_mm"]),
        stirrup_n_per_mm=grid.row(stirrup_shear_n(pier, grid.designs, 1.0)),
        stirrup_level_yen=grid.table(prices.cost_yen(bill.stirrups(pier, grid.designs, 1.0))),
    )


def _anchors(pier: WallPier, grid: _Grid, prices: PriceList) -> bound.Anchors:
    designs, book, shapes = grid.designs, pier.book, _Grid(grid.axes, ())
    score = grid.table(judge(limits.of_anchors(pier, designs)).utilization)
    each_yen = grid.table(prices.cost_yen(bill.anchors(designs, *bill.anchor_lengths(pier, designs), 1.0)))
    return bound.Anchors(
        rows=grid.row(designs["anchor_rows"]),
        spacing_mm=grid.row(designs["anchor_spacing_mm"]),
        area_mm2=grid.row(lookup(bars.area_mm2, designs["anchor"])),
        yield_mpa=grid.row(lookup(bars.yield_mpa, designs["anchor_grade"])),
        least_score=score.min(axis=0),
        least_yen=each_yen.min(axis=0),
        score=score,
        each_yen=each_yen,
        contact_mm=shapes.table(limits.contact_mm(pier, shapes.designs)).ravel(),
        edge_mm=float(book[detailing.ANCHOR_EDGE_MM]),
        friction=float(book[thesis.FRICTION]),
        least_pct=float(book[thesis.TESTED_LEAST]["anchor_pct"]) if limits.enforces(designs) else 0.0,
    )


@np.errstate(divide="ignore", invalid="ignore")
def search(pier: WallPier, axes: Axes, prices: PriceList, most_utilization: float) -> Proposal:
    """The cheapest design within ``most_utilization``, or else the cheapest of those with the least utilization."""
    groups = ("bars",) if "bars" in axes else ROW_VARIABLES, END_VARIABLES, STIRRUP_VARIABLES, ANCHOR_VARIABLES
    bodies, ends, stirrups, anchors = (_Grid(axes, group) for group in groups)
    bare = np.array([(one.damage_mode, one.section.d_mm, one.section.yield_moment_nmm) for one in wall_of(pier).weak])
    damage_mode, d_mm, yield_nmm = bare.reshape(-1, 3).T.copy()
    cutoffs = bound.Cutoffs(damage_mode, d_mm, yield_nmm, thesis.factors(pier.book, limits.enforces(axes)))
    steel, most = _steel(pier, axes["bar_grade"], stirrups, prices), most_utilization * (1 + TOLERANCE)
    others = cutoffs, _ends(pier, ends, prices), steel, _anchors(pier, anchors, prices)
    sections = _sections(pier, bodies, most)
    choice, miss = bound.cheapest(sections, *others, most), 0.0
    if choice[0] < 0:
        sections = _sections(pier, bodies, np.inf)
        miss = bound.least_utilization(sections, *others)
        choice = bound.cheapest(sections, *others, miss * (1 + 1e-12)) if np.isfinite(miss) else np.zeros_like(choice)
    section, end, grade, stirrup, anchor = choice
    shape, design = sections.shape[section], {"bar_grade": axes["bar_grade"][grade].item()}
    for grid, row in ((bodies, sections.layout[section]), (ends, end), (stirrups, stirrup), (anchors, anchor)):
        design |= grid.design(shape, row)
    return Proposal(design, miss)
