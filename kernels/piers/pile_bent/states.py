"""The analyses of one design made again, with their states kept, for its calculation. Units: kN, m.

They load the frames as `linear` and `pushovers` do, which keep only the largest figures.
"""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pierfit.kernels.components.ground import springs
from pierfit.kernels.components.ground.springs import Case
from pierfit.kernels.mechanics.piles.beam import RESIDUAL_SLOPE, Nodes
from pierfit.kernels.mechanics.piles.frame import Event, Stop
from pierfit.kernels.numerics.arrays import Bools, Floats
from pierfit.kernels.piers.pile_bent import mesh
from pierfit.kernels.piers.pile_bent.linear import LONG, PINNED, TRANS
from pierfit.kernels.piers.pile_bent.mesh import NEVER, Frame, Records, Support
from pierfit.kernels.piers.pile_bent.site import Site

#: A force at the head that is less than this share of the largest is rounding, and is printed as 0.
_NOISE = 1e-8


class Solved:
    """One pile in one state, by node. An element goes by the node at its top."""

    def __init__(self, nodes: Nodes, curves: Floats, factor: float) -> None:
        self.nodes, self.curves = nodes, curves
        self.depths_m, self.parts = nodes["depth_m"], nodes["curve"]
        self.displacements_m, self.moments_knm = nodes["displacement_m"], nodes["moment_knm"]
        self.loads_kn, self.yielded = factor * nodes["load_kn"], nodes["side"] != 0
        elastic_kn = nodes["spring_kn_per_m"] * self.displacements_m
        at_limit_kn = nodes["side"] * nodes["yield_kn"] * (1 - RESIDUAL_SLOPE) + RESIDUAL_SLOPE * elastic_kn
        self.reactions_kn = np.where(self.yielded, at_limit_kn, elastic_kn)
        held_kn = np.cumsum((self.reactions_kn - self.loads_kn)[::-1])[::-1]
        #: The shear that the cap puts on it, and that below each node.
        self.head_kn, self.shears_kn = float(held_kn[0]), np.append(held_kn[1:], 0.0)
        if abs(self.head_kn) < _NOISE * abs(held_kn).max():  # as in flowing ground
            first = int(np.argmax(self.reactions_kn != self.loads_kn))
            self.head_kn = self.shears_kn[:first] = self.moments_knm[: first + 1] = 0.0
        if abs(self.moments_knm[0]) < _NOISE * abs(self.moments_knm).max():
            self.moments_knm[0] = 0.0

    @cached_property
    def bends(self) -> tuple[Floats, Floats, Floats]:
        """Each element's ∫ φ dz and the moment of that about its bottom; and each node's forward tilt."""
        own, lengths_m, below_knm = self.nodes[:-1], np.diff(self.depths_m), self.moments_knm[1:]
        turns_rad = own["g_t"] + own["f_tt"] * below_knm - own["f_ut"] * self.shears_kn[:-1]
        offsets_m = own["g_u"] + own["f_ut"] * below_knm - own["f_uu"] * self.shears_kn[:-1]
        tilts_rad = (offsets_m - np.diff(self.displacements_m)) / lengths_m
        return turns_rad, offsets_m, np.append(tilts_rad, tilts_rad[-1] - turns_rad[-1])

    def _within(self, parts: tuple[int, ...]) -> Bools:
        """By element."""
        found: Bools = np.array([part in parts for part in range(len(self.curves))])[self.parts[:-1]]
        return found

    def largest_moment(self, parts: tuple[int, ...]) -> int:
        """The node of `beam.largest_forces` in those lengths of the pile."""
        own = self._within(parts)
        return int(np.argmax(np.where(np.append(own, False) | np.append(False, own), abs(self.moments_knm), -1.0)))

    def largest_shear(self, parts: tuple[int, ...]) -> list[int]:
        """The one element, or the two, whose mean shear is that of `beam.largest_forces`."""
        own_kn = self.shears_kn[:-1]
        both = np.abs([own_kn, (own_kn + np.append(0.0, own_kn[:-1])) / 2]) * self._within(parts)
        is_mean, element = divmod(int(both.argmax()), len(own_kn))
        return [element - 1, element] if is_mean else [element]

    def nearest(self, bound: int) -> tuple[float, int, int]:
        """The largest moment over its curve's `beam.YIELD` or `beam.ULTIMATE`, its node, and that curve."""
        sides = np.array([np.append(self.parts[0], self.parts[:-1]), self.parts])
        ratios = abs(self.moments_knm) / self.curves[sides, bound]
        side, node = divmod(int(ratios.argmax()), len(self.parts))
        return float(ratios[side, node]), node, int(sides[side, node])


class State(NamedTuple):
    piles: list[Solved]
    settlements_m: Floats
    stop: Stop


def pushed(frame: Frame, factor: float, sway_m: float, until: Event) -> State | None:
    """None if the push fails."""
    stop = Stop._make(mesh.go(frame, float(factor), float(sway_m), until))
    if stop.event == Event.FAILED:
        return None
    piles = [Solved(pile, frame.curves, stop.factor) for pile in frame.piles.copy()]
    return State(piles, frame.joints["settlement_m"].copy(), stop)


class Frames:
    """Of one sound body. Each is ready to be `pushed`."""

    def __init__(self, site: Site, bodies: Records) -> None:
        self.bent, self.body = bent, body = site.bent, bodies.copy()[0]
        self.grid, self.tip_m = mesh.mesh_of(bent, site.ground, body), float(body["length_m"] - body["start_m"])
        sections = bent.diameter_m, bent.bending_knm2, body["diameter_m"], body["bending_knm2"]
        _, self.per_modulus = springs.characteristic(site.ground, *sections, self.tip_m)

    def _filled(self, curves: int, deck_kn: float, arm_m: float, case: Case, supports: list[Support]) -> Frame:
        frame = mesh.frame_of(self.bent, self.body, self.grid, curves, float(len(supports)), deck_kn, arm_m)
        for pile, support in zip(frame.piles, supports, strict=True):
            mesh.fill(pile, self.bent, self.body, self.grid, case, self.tip_m, support)
        return frame

    def level1(self, case: Case, model: int) -> Frame:
        bent, supports = self.bent, [Support(self.per_modulus, 0.0, 0.0, NEVER, 1.0, 1.0)]
        deck_kn = bent.long_deck_kn if model == LONG else bent.trans_deck_kn
        arm_m = {LONG: bent.long_arm_m, TRANS: bent.trans_arm_m, PINNED: 0.0}[model]
        frame = self._filled(mesh.ELASTIC, deck_kn, arm_m, case, supports * (int(bent.piles) if model == TRANS else 1))
        return frame._replace(cap=frame.cap._replace(link_m=0.0)) if model == PINNED else frame

    def along(self, case: Case) -> Frame:
        bent, shaken = self.bent, float(case != Case.FLOW)
        lower = bent.ground_coefficient / float(self.body["coefficient"]) if self.body["length_m"] > 0 else 1.0
        stiffness = bent.long_stiffness * self.per_modulus
        support = Support(stiffness, bent.sand_factor, bent.spacing_m, 0.0, shaken, shaken * lower)
        frame = self._filled(mesh.FOUNDATION, bent.long_deck_kn, bent.long_arm_m, case, [support])
        for load in ("sway_kn", "tilt_knm"):
            frame.joints[load] *= shaken
        return frame

    def across(self, case: Case, push_kn: float, pull_kn: float) -> Frame:
        bent, stiffness = self.bent, self.bent.trans_stiffness * self.per_modulus
        factors = [bent.trailing_sand_factor] * (int(bent.piles) - 1) + [bent.sand_factor]
        supports = [Support(stiffness, factor, math.inf, 0.0, 1.0, 1.0) for factor in factors]
        frame = self._filled(mesh.WHOLE, bent.trans_deck_kn, bent.trans_arm_m, case, supports)
        frame.joints["push_kn"], frame.joints["pull_kn"] = push_kn, pull_kn
        return frame
