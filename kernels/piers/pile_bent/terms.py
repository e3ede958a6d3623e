"""What the steps of a bent share: the terms of their formulas, and the piles that they are about."""

from collections.abc import Callable
from typing import NamedTuple

from pierfit.kernels.components.ground.calculation import Stretch
from pierfit.kernels.core.documents import SSP
from pierfit.kernels.core.steps import Numbers
from pierfit.kernels.piers.pile_bent.mesh import Records
from pierfit.kernels.piers.pile_bent.site import Site

LOADS = SSP.cite("II 7.3.1")
D, COUNT, SPACING = "{D=pier.pile_diameter_mm}", "{n=pier.pile_count}", "{s=pier.pile_spacing_m}"
ZS, EMBEDDED, CAP_HEIGHT = "{zs=pier.free_length_m}", "{L=pier.embedded_length_m}", "{hc=pier.cap_height_m}"
Z0, DJ, TIP = "{z0=design.start_elevation_m}", "{Dj=jacket_diameter_mm}", "{dj=jacket_depth_m}"
HEAD, NF = "{N0=pile_head_axial_kn}", "{NF=foundation_axial_kn}"
WEIGHT, JACKET_WEIGHT = "{w=pile_weight_kn_per_m}", "{wj=jacket_weight_kn_per_m}"
CAP_WEIGHT, KHP, KHG = "{WT=pile_cap_weight_kn}", "{khp=foundation_coefficient}", "{khg=ground_seismic_coefficient}"
#: By direction: the deck's weight on one pile, and its height over the cap.
DECK = {"long": "{WU=pile_deck_weight_kn}", "trans": "{WU=pile_trans_deck_weight_kn}"}
INERTIA = {way: f"{{hi=pier.{way}_inertia_height_m}}" for way in DECK}


class Piles(NamedTuple):
    """Those of one calculation."""

    site: Site
    #: The design's one jacket; None for piles as they stand.
    jacket: Callable[[Numbers], Records] | None = None
    #: Whether the stub has more shear capacity than the pile below.
    wrapped: bool = False

    def bodies(self, numbers: Numbers) -> Records:
        return self.jacket(numbers) if self.jacket else self.site.as_it_stands

    def stretches(self, numbers: Numbers) -> list[Stretch]:
        bent = self.site.bent
        found = [Stretch(bent.embedded_m, bent.diameter_m, bent.bending_knm2, self.site.pier.pile_installation)]
        if self.jacket:
            [body], way = self.jacket(numbers), numbers.design["installation"]
            found.insert(0, Stretch(numbers["jacket_depth_m"], body["diameter_m"], body["bending_knm2"], way))
        return found
