"""What passes between a pier and its foundation."""

import math
from typing import NamedTuple

import numpy as np

from pierfit.kernels.core.rules import RuleBook
from pierfit.kernels.numerics.arrays import Array
from pierfit.kernels.standards.road.foundations import OVERSTRENGTH


class Load(NamedTuple):
    """A pier under the earthquake in one direction. Heights are from the footing's top.

    An ``Array`` broadcasts over the designs. A ``float`` is the bare pier's, and must be the same for every design.
    """

    #: Pu: the most that the pier can pass down, as a force at ``height_mm``. That is the lesser of its strengths in
    #: bending (ultimate, and the stronger way under an eccentric load) and in shear.
    strength_kn: Array
    #: The same of the pier as it stands.
    bare_kn: float
    #: Of the deck's inertia.
    height_mm: float
    #: Wu, the deck's weight that sways in this direction, and Wp, that of stem and cap.
    deck_kn: float
    pier_kn: float
    #: The dead load at the base.
    axial_kn: float
    #: W (等価重量), with the retrofit.
    weight_kn: Array
    #: c_z k_hc0 of the stronger motion, at the design's period. Infinite where the pier has no seismic demand.
    coefficient: Array = math.inf
    #: k_hc W: the strength that level 2 requires with the design's ductility, under the motion that requires more.
    required_kn: Array = math.inf
    #: The retrofit's weight, and the height of its centre if that may be above the middle of the stem.
    added_kn: Array = 0.0
    added_height_mm: Array = 0.0
    #: M0, of an eccentric dead load.
    dead_moment_knm: float = 0.0

    @property
    def elastic_kn(self) -> Array:
        """The force of a pier that stayed elastic, with M0 as a force at the same height."""
        return self.coefficient * self.weight_kn + 1e3 * self.dead_moment_knm / self.height_mm

    def demand_kn(self, book: RuleBook) -> Array:
        """The force on the foundation, at ``height_mm``."""
        return np.minimum(book[OVERSTRENGTH] * self.strength_kn, self.elastic_kn)


class Springs(NamedTuple):
    """How the footing's top moves under a shear H in kN and a moment M in kN m there, both of a forward push.

    It sways ``sway × H + coupled × M`` in m, and tilts ``coupled × H + tilt × M`` in rad.
    """

    sway_m_per_kn: float
    coupled_per_kn: float
    tilt_per_knm: float
    #: The footing's weight, and the depth of its centre below its top.
    footing_kn: float
    centre_m: float

    def sway_m(self, shear_kn: Array, moment_knm: Array, height_m: float, footing_share: float) -> Array:
        """δ0 + θ0 h0 at that height, with that share of the footing's own weight pushing sideways too."""
        own_kn = footing_share * self.footing_kn
        shear_kn, moment_knm = shear_kn + own_kn, moment_knm - own_kn * self.centre_m
        tilt_rad = self.coupled_per_kn * shear_kn + self.tilt_per_knm * moment_knm
        return self.sway_m_per_kn * shear_kn + self.coupled_per_kn * moment_knm + tilt_rad * height_m
