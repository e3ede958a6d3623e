"""The exact search for side members: lays a design space out as the tables that `bound` searches."""

from collections.abc import Sequence

import numpy as np

from pierfit.kernels.core.checks import TOLERANCE, Check, judge
from pierfit.kernels.core.method import Axes, Design, Proposal, open_grid
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.materials import bars
from pierfit.kernels.methods.side_member import bill, bound, detailing, limits
from pierfit.kernels.methods.side_member.composite import solve
from pierfit.kernels.methods.side_member.evaluation import stirrup_shear_n
from pierfit.kernels.methods.side_member.variables import ROW_VARIABLES
from pierfit.kernels.numerics.arrays import Array, Floats, lookup
from pierfit.kernels.piers.wall.evaluation import stem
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
        self.group = {name: axes[name] for name in group}
        self.designs = open_grid({name: axes[name] for name in (*SHAPE_VARIABLES, *group, "tested_range")})
        self.sizes = [len(axis) for axis in self.group.values()]
        self.shape_sizes = [len(axes[name]) for name in SHAPE_VARIABLES]

    def table(self, array: Array) -> Floats:
        """As (shape, combination)."""
        full = np.empty((*self.shape_sizes, *self.sizes, 1))
        full[...] = array
        return full.reshape(np.prod(self.shape_sizes), -1)

    def row(self, array: Array) -> Floats:
        """As (combination,), for what does not depend on the shape."""
        full = np.empty((1, 1, 1, *self.sizes, 1))
        full[...] = array
        return full.ravel()

    def design(self, combination: int) -> dict[str, object]:
        indices = np.unravel_index(combination, self.sizes)
        return {name: axis[i].item() for (name, axis), i in zip(self.group.items(), indices, strict=True)}


def _score(checks: list[Check]) -> Array:
    return judge(checks).utilization


class _Space:
    def __init__(self, pier: WallPier, axes: Axes, prices: PriceList) -> None:
        self.pier, self.axes, self.prices = pier, axes, prices
        self.weak = wall_of(pier).weak
        self.enforce = limits.enforces(axes)
        self.shapes = _Grid(axes, ())
        self.sections = _Grid(axes, ("bars",) if "bars" in axes else ROW_VARIABLES)
        self.ends = _Grid(axes, END_VARIABLES)
        self.stirrups = _Grid(axes, STIRRUP_VARIABLES)
        self.anchors = _Grid(axes, ANCHOR_VARIABLES)
        self.layouts = detailing.Layouts(pier.book, self.sections.designs)
        checks = stem(pier).checks + limits.of_pier(pier) + limits.of_section(pier, self.sections.designs, self.layouts)
        if self.enforce:
            checks += limits.tested_section(pier, self.sections.designs, self.layouts)
        self.section_score = self.sections.table(_score(checks))

    def cutoff_table(self) -> bound.Cutoffs:
        columns = [(c.damage_mode, c.section.d_mm, c.section.yield_moment_nmm) for c in self.weak]
        damage_mode, d_mm, yield_nmm = np.array(columns).reshape(-1, 3).T.copy()
        return bound.Cutoffs(damage_mode, d_mm, yield_nmm, thesis.factors(self.pier.book, self.enforce))

    def section_table(self, most: float) -> bound.Sections:
        """The sections whose own score is at most ``most``, the lowest scores first. Only those are solved."""
        shape, layout = np.nonzero(self.section_score <= most)
        size = {name: self.shapes.table(self.shapes.designs[name])[shape, 0] for name in SHAPE_VARIABLES}
        moment_per_mpa, composites = solve(self.pier, self.weak, self.layouts, layout, size)
        score = self.section_score[shape, layout]
        stiffness = np.array([one.stiffness_ratio for one in composites]).reshape(len(self.weak), len(shape))
        if self.enforce:
            checks = [limits.tested_stiffness(self.pier, *pair) for pair in zip(self.weak, stiffness, strict=True)]
            score = np.maximum(score, _score(checks))
        keep = np.flatnonzero(score <= most)
        keep = keep[np.argsort(score[keep], kind="stable")]
        shape, layout = shape[keep], layout[keep]
        concrete_n = np.array([composite.concrete_shear_n for composite in composites]).reshape(stiffness.shape)
        return bound.Sections(
            shape=shape,
            layout=layout,
            score=score[keep],
            face_mm2=self.layouts.face_mm2.ravel()[layout],
            anchorage_mm=self.layouts.anchorage_mm.ravel()[layout],
            d_mm=size["depth_mm"][keep] - self.layouts.first_mm.ravel()[layout],
            moment_per_mpa=moment_per_mpa[keep],
            stiffness_ratio=stiffness.T[keep].copy(),
            concrete_shear_n=concrete_n.T[keep].copy(),
        )

    def end_table(self) -> bound.Ends:
        grid, designs = self.ends, self.ends.designs
        length_mm = grid.row(bill.length_mm(designs))
        reach_mm = [grid.row(limits.reach_mm(cutoff, designs)) for cutoff in self.weak]
        checks = limits.of_ends(self.pier, self.weak, designs) + limits.of_top(self.pier, wall_of(self.pier), designs)
        return bound.Ends(
            order=np.argsort(length_mm, kind="stable"),
            score=grid.row(_score(checks)),
            length_mm=length_mm,
            reach_mm=np.array(reach_mm).reshape(len(self.weak), len(length_mm)).T.copy(),
            body_yen=grid.table(self.prices.cost_yen(bill.body(self.pier, designs))).T.copy(),
        )

    def steel_table(self) -> bound.Steel:
        grades, grid = self.axes["bar_grade"], self.stirrups
        return bound.Steel(
            yield_mpa=lookup(bars.yield_mpa, grades),
            yen_per_face_mm3=np.asarray(self.prices.cost_yen(bill.main_bars(1.0, 1.0, grades))),
            stirrup_spacing_mm=grid.row(grid.designs["stirrup_spacing_mm"]),
            stirrup_n_per_mm=grid.row(stirrup_shear_n(self.pier, grid.designs, 1.0)),
            stirrup_level_yen=grid.table(self.prices.cost_yen(bill.stirrups(self.pier, grid.designs, 1.0))),
        )

    def anchor_table(self) -> bound.Anchors:
        grid, designs, book = self.anchors, self.anchors.designs, self.pier.book
        score = grid.table(_score(limits.of_anchors(self.pier, designs)))
        each_yen = grid.table(self.prices.cost_yen(bill.anchors(designs, bill.anchor_lengths(self.pier, designs), 1.0)))
        return bound.Anchors(
            rows=grid.row(designs["anchor_rows"]),
            spacing_mm=grid.row(designs["anchor_spacing_mm"]),
            area_mm2=grid.row(lookup(bars.area_mm2, designs["anchor"])),
            yield_mpa=grid.row(lookup(bars.yield_mpa, designs["anchor_grade"])),
            least_score=score.min(axis=0),
            least_yen=each_yen.min(axis=0),
            score=score,
            each_yen=each_yen,
            contact_mm=self.shapes.table(limits.contact_mm(self.pier, self.shapes.designs)).ravel(),
            edge_mm=float(book[detailing.ANCHOR_EDGE_MM]),
            friction=float(book[thesis.FRICTION]),
            least_pct=float(book[thesis.TESTED_LEAST]["anchor_pct"]) if self.enforce else 0.0,
        )

    def design(self, sections: bound.Sections, choice: bound.Choice) -> Design:
        shape = np.unravel_index(sections.shape[choice.section], self.shapes.shape_sizes)
        return {
            **{name: self.axes[name][i].item() for name, i in zip(SHAPE_VARIABLES, shape, strict=True)},
            **self.sections.design(sections.layout[choice.section]),
            **self.ends.design(choice.ends),
            **self.stirrups.design(choice.stirrup),
            **self.anchors.design(choice.anchor),
            "bar_grade": self.axes["bar_grade"][choice.grade].item(),
            "tested_range": self.axes["tested_range"][0].item(),
        }


@np.errstate(divide="ignore", invalid="ignore")
def search(pier: WallPier, axes: Axes, prices: PriceList, most_utilization: float) -> Proposal:
    """The cheapest design within ``most_utilization``, or else the cheapest of those with the least utilization."""
    space = _Space(pier, axes, prices)
    others = space.cutoff_table(), space.end_table(), space.steel_table(), space.anchor_table()
    most = most_utilization * (1 + TOLERANCE)
    sections = space.section_table(most)
    choice, miss = bound.cheapest(sections, *others, most), 0.0
    if choice.section < 0:
        sections = space.section_table(np.inf)
        miss, first = bound.least_utilization(sections, *others), bound.Choice(0, 0, 0, 0, 0)
        choice = bound.cheapest(sections, *others, miss * (1 + 1e-12)) if np.isfinite(miss) else first
    return Proposal(space.design(sections, choice), miss)
