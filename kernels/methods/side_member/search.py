"""The exact search for side members: lays a design space out as the tables that `bound` searches."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from pierfit.kernels.core.checks import TOLERANCE, UNFIT, Check, fits, judge
from pierfit.kernels.core.detailing import enforced
from pierfit.kernels.core.method import Axes, Design, Designs, Proposal, open_grid
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.materials import bars
from pierfit.kernels.methods.side_member import anchorage, bill, bound, detailing, limits
from pierfit.kernels.methods.side_member.composite import solve
from pierfit.kernels.methods.side_member.evaluation import of_the_pier, stirrup_shear_n
from pierfit.kernels.methods.side_member.variables import ROW_VARIABLES
from pierfit.kernels.numerics.arrays import Array, Floats, Ints, lookup
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.kernels.piers.wall.strength import wall_of
from pierfit.kernels.standards.railway import side_members as thesis

SHAPE_VARIABLES = ("width_mm", "depth_mm", "concrete_mpa")
END_VARIABLES = ("bottom_mm", "top_mm")
STIRRUP_VARIABLES = ("stirrup", "stirrup_grade", "stirrup_legs", "stirrup_spacing_mm")
ANCHOR_VARIABLES = ("anchor", "anchor_grade", "anchor_rows", "anchor_spacing_mm")
#: All that decides whether the rows of anchors can miss the bars, in the order of the groups above.
_BAR_PATTERN, _ROW_PATTERN = ("depth_mm", "bars", "bar", "rows"), ("anchor", "anchor_rows")
_ANY_FINITE = float(np.finfo(float).max)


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

    def by_shape(self, array: Array) -> bound.ByShape:
        own = np.broadcast_shapes(np.shape(array), (1, 1, 1, *self.sizes[3:]))
        row = np.broadcast_to(np.arange(math.prod(own[:3])).reshape(own[:3]), self.sizes[:3])
        return bound.ByShape(row.flatten(), np.full(own, array, float).reshape(math.prod(own[:3]), -1))

    def number(self, names: Sequence[str]) -> Floats:
        """Which combination of these variables each design has."""
        sizes = [len(axis) if name in names else 1 for name, axis in self.axes.items()]
        return np.arange(math.prod(sizes), dtype=float).reshape(sizes)

    def design(self, shape: int, combination: int) -> Design:
        indices = np.unravel_index(shape * math.prod(self.sizes[3:]) + combination, self.sizes)
        return {name: axis[i].item() for (name, axis), i in zip(self.axes.items(), indices, strict=True)}


def _score(checks: Sequence[Check], unfit: float) -> Floats:
    if unfit == 1:
        return judge(checks).utilization
    return np.where(fits(checks), judge([check for check in checks if not check.rule.limit]).utilization, unfit)


def _sections(pier: WallPier, grid: _Grid, most: float, unfit: float) -> bound.Sections:
    """The sections whose own score is at most ``most``, the lowest scores first. Only those are solved."""
    weak, enforce, layouts = wall_of(pier).weak, limits.enforces(grid.axes), detailing.Layouts(pier.book, grid.designs)
    checks = limits.of_pier(pier) + limits.of_section(pier, grid.designs, layouts)
    if enforce:
        checks += limits.tested_section(pier, grid.designs, layouts)
    scores = grid.table(_score(checks, unfit))
    shape, layout = np.nonzero(scores <= most)
    at = np.unravel_index(shape, grid.sizes[:3])
    size = {name: grid.axes[name][i].astype(float) for name, i in zip(SHAPE_VARIABLES, at, strict=True)}
    moment_per_mpa, composites = solve(pier, weak, layouts, layout, size)
    score = scores[shape, layout]
    stiffness = np.array([one.stiffness_ratio for one in composites]).reshape(len(weak), len(shape))
    if enforce:
        checks = [limits.tested_stiffness(pier, *pair) for pair in zip(weak, stiffness, strict=True)]
        score = np.maximum(score, _score(checks, unfit))
    keep = np.flatnonzero(score <= most)
    keep = keep[np.argsort(score[keep], kind="stable")]
    shape, layout = shape[keep], layout[keep]
    concrete_n = np.array([composite.concrete_shear_n for composite in composites]).reshape(stiffness.shape)
    return bound.Sections(
        shape=shape,
        layout=layout,
        pattern=grid.table(grid.number(_BAR_PATTERN))[shape, layout].astype(np.int64),
        score=score[keep],
        face_mm2=layouts.face_mm2.ravel()[layout],
        anchorage_mm=layouts.anchorage_mm.ravel()[layout],
        d_mm=size["depth_mm"][keep] - layouts.first_mm.ravel()[layout],
        moment_per_mpa=moment_per_mpa[keep],
        stiffness_ratio=stiffness.T[keep].copy(),
        concrete_shear_n=concrete_n.T[keep].copy(),
    )


def _end_score(pier: WallPier, designs: Designs, unfit: float) -> Floats:
    return _score(limits.of_ends(pier, designs) + enforced(pier.book, limits.detailing_of_ends(pier, designs)), unfit)


def _end_grid(pier: WallPier, axes: Axes, unfit: float) -> _Grid:
    """Without the levels at which no member fits, if only those that fit are searched."""
    bottoms_mm, tops_mm = (axes[name] for name in END_VARIABLES)
    score = _end_score(pier, open_grid({"bottom_mm": bottoms_mm, "top_mm": tops_mm}), unfit)
    if unfit > 1 and (fit := np.isfinite(score)).any():
        axes = {**axes, "bottom_mm": bottoms_mm[fit.any(axis=1)], "top_mm": tops_mm[fit.any(axis=0)]}
    return _Grid(axes, END_VARIABLES)


def _ends(pier: WallPier, grid: _Grid, prices: PriceList, unfit: float) -> bound.Ends:
    length_mm = grid.row(bill.length_mm(grid.designs))
    reach_mm = [grid.row(limits.reach_mm(cutoff, grid.designs)) for cutoff in wall_of(pier).weak]
    pier_score = grid.table(_score(of_the_pier(pier, grid.designs).checks, unfit))
    return bound.Ends(
        order=np.argsort(length_mm, kind="stable"),
        score=np.maximum(grid.row(_end_score(pier, grid.designs, unfit)), pier_score.min(axis=0)),
        length_mm=length_mm,
        reach_mm=np.array(reach_mm).reshape(len(reach_mm), len(length_mm)).T.copy(),
        pier_score=pier_score.T.copy(),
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


def _clear_score(pier: WallPier, axes: Axes, unfit: float) -> Floats:
    """As (pattern of bars, pattern of rows)."""
    own = {name: axes[name] for name in (*_BAR_PATTERN, *_ROW_PATTERN) if name in axes}
    designs = {"bars_per_row": np.array(1), **open_grid(own)}
    score = np.zeros(sizes := tuple(map(len, own.values())))
    if pier.book.enforces_detailing:
        score[...] = _score(limits.detailing_of_rows(pier, designs, detailing.Layouts(pier.book, designs)), unfit)
    return score.reshape(-1, math.prod(sizes[-len(_ROW_PATTERN) :]))


def _hold_score(pier: WallPier, grid: _Grid, unfit: float) -> bound.ByShape:
    """Members that are wide enough for every anchor share a row of zeros."""
    row, values = np.zeros(grid.sizes[:3], np.int64), np.zeros((1, math.prod(grid.sizes[3:])))
    narrow = np.ravel(anchorage.room_mm(pier, grid.axes) < np.max(anchorage.least_depth_mm(pier, grid.axes)))
    if pier.book.enforces_detailing and narrow.any():
        few = _Grid({**grid.axes, "width_mm": grid.axes["width_mm"][narrow]}, ANCHOR_VARIABLES)
        own = few.by_shape(_score(limits.detailing_of_anchors(pier, few.designs), unfit))
        row[narrow], values = 1 + own.row.reshape(few.sizes[:3]), np.concatenate([values, own.values])
    return bound.ByShape(row.ravel(), values)


def _anchors(pier: WallPier, grid: _Grid, prices: PriceList, clear_score: Floats, unfit: float) -> bound.Anchors:
    designs, book, shapes = grid.designs, pier.book, _Grid(grid.axes, ())
    score = grid.by_shape(_score(limits.of_anchors(pier, designs), unfit))
    each_yen = grid.by_shape(prices.cost_yen(bill.anchors(designs, *anchorage.lengths(pier, designs), 1.0)))
    pattern = grid.row(grid.number(_ROW_PATTERN)).astype(np.int64)
    return bound.Anchors(
        rows=grid.row(designs["anchor_rows"]),
        spacing_mm=grid.row(designs["anchor_spacing_mm"]),
        area_mm2=grid.row(lookup(bars.area_mm2, designs["anchor"])),
        yield_mpa=grid.row(lookup(bars.yield_mpa, designs["anchor_grade"])),
        least_score=np.maximum(score.values.min(axis=0), clear_score.min(axis=0)[pattern]),
        least_yen=each_yen.values.min(axis=0),
        score=score,
        hold_score=_hold_score(pier, grid, unfit),
        each_yen=each_yen,
        contact_mm=shapes.table(limits.contact_mm(pier, shapes.designs)).ravel(),
        pattern=pattern,
        clear_score=clear_score,
        edge_mm=float(book[detailing.ANCHOR_EDGE_MM]),
        friction=float(book[thesis.FRICTION]),
        least_pct=float(book[thesis.TESTED_LEAST]["anchor_pct"]) if limits.enforces(designs) else 0.0,
    )


def _cutoffs(pier: WallPier, axes: Axes, unfit: float) -> bound.Cutoffs:
    bare = np.array([(one.damage_mode, one.section.d_mm, one.section.yield_moment_nmm) for one in wall_of(pier).weak])
    damage_mode, d_mm, yield_nmm = bare.reshape(-1, 3).T.copy()
    return bound.Cutoffs(damage_mode, d_mm, yield_nmm, thesis.factors(pier.book, limits.enforces(axes)), unfit)


class Tables:
    """A pier's space as `bound` takes it. With an infinite ``unfit``, it has only the designs that fit."""

    @np.errstate(divide="ignore", invalid="ignore")
    def __init__(self, pier: WallPier, axes: Axes, prices: PriceList, unfit: float = math.inf) -> None:
        groups = ("bars",) if "bars" in axes else ROW_VARIABLES, STIRRUP_VARIABLES, ANCHOR_VARIABLES
        self._bodies, self._stirrups, self._anchors = (_Grid(axes, group) for group in groups)
        self._grades, self._ends = axes["bar_grade"], _end_grid(pier, axes, unfit)
        self.sections = _sections(pier, self._bodies, _ANY_FINITE if unfit > 1 else math.inf, unfit)
        self.others = (
            _cutoffs(pier, axes, unfit),
            _ends(pier, self._ends, prices, unfit),
            _steel(pier, self._grades, self._stirrups, prices),
            _anchors(pier, self._anchors, prices, _clear_score(pier, axes, unfit), unfit),
        )

    def cheapest(self, most: float) -> Ints:
        return bound.cheapest(self.sections, *self.others, most, np.empty(0))

    def numbers(self) -> Ints:
        """Of its sections: the same for every pier that has these axes."""
        return self.sections.shape * math.prod(self._bodies.sizes[3:]) + self.sections.layout

    def design(self, choice: Sequence[int] | Ints) -> Design:
        section, end, grade, stirrup, anchor = choice
        shape, design = self.sections.shape[section], {"bar_grade": self._grades[grade].item()}
        rows = self.sections.layout[section], end, stirrup, anchor
        for grid, row in zip((self._bodies, self._ends, self._stirrups, self._anchors), rows, strict=True):
            design |= grid.design(shape, row)
        return design


def search(pier: WallPier, axes: Axes, prices: PriceList, most_utilization: float) -> Proposal:
    """The cheapest design within ``most_utilization``, or else the cheapest nearest miss, which fits if any does."""
    for unfit, weight in ((math.inf, 1.0), (1.0, UNFIT)):
        tables = Tables(pier, axes, prices, unfit)
        if unfit > 1 and (choice := tables.cheapest(most_utilization * (1 + TOLERANCE)))[0] >= 0:
            return Proposal(tables.design(choice), 0.0)
        if math.isfinite(least := bound.least_utilization(tables.sections, *tables.others)):
            return Proposal(tables.design(tables.cheapest(least * (1 + 1e-12))), weight * least)
    return Proposal(tables.design([0] * 5), math.inf)
