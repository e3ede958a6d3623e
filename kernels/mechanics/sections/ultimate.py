"""The ultimate moment of a solid section, bare or in a jacket: that when the concrete's edge crushes."""

import numpy as np

from pierfit.kernels.mechanics.sections.fibres import Law, Section
from pierfit.kernels.mechanics.sections.outlines import Outline, grown
from pierfit.kernels.mechanics.sections.rings import set_ring
from pierfit.kernels.mechanics.sections.solids import solid_of
from pierfit.kernels.mechanics.sections.states import Loaded, loaded_at_strain
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.numerics.compiled import compiled


@compiled
def ultimate_moments_nmm(
    outline: Outline,
    concrete: Law,
    crushing_strain: float,
    steel: Section,
    axial_n: float,
    thickness_mm: Floats,
    ring_mm2: Floats,
    ring_yield_mpa: Floats,
    ring_inset_mm: Floats,
) -> Floats:
    """For the outline grown by each thickness, with each ring. ``steel`` comes from `rings.with_room_for_ring`."""
    found = np.empty(len(ring_mm2))
    for i in range(len(found)):
        whole = grown(outline, thickness_mm[i])
        set_ring(steel, grown(whole, -ring_inset_mm[i]), ring_mm2[i], ring_yield_mpa[i])
        loaded = Loaded(steel, solid_of(whole, concrete), axial_n)
        edge_mm = float(whole.depth_mm) / 2
        found[i] = loaded_at_strain(loaded, edge_mm, crushing_strain, crushing_strain / (0.2 * edge_mm)).moment_nmm
    return found
