"""The arrays that the compiled loops work on."""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pierfit.kernels.numerics.arrays import Floats

#: What an element takes over from its beam as it is.
OF_BEAM = ("bar_depth_m", "peak_kpa", "yield_strain", "bar_hardening", "shear_kn", "torsion_knm2")
ELEMENT = np.dtype(
    [
        *((name, "f8") for name in ("length_m", "half_width_m", "half_thickness_m", *OF_BEAM)),
        ("per_peak_strain", "f8"),  # 1 / the strain at the peak, so that no loop over fibres divides
        ("bars_elastic", "f8", (3,)),  # EA and the two EI of the bars alone
        ("crack_knm", "f8"),  # where torsion_knm2 turns to its share torsion_hardening
        ("torsion_hardening", "f8"),
        ("watch_per_kn", "f8"),  # weighs its wide-way shear in choosing the instant of worst_force
        # Its free equations in rising order, and its deformations for a unit displacement in each.
        ("count", "i8"),
        ("equations", "i8", (12,)),
        ("kinematics", "f8", (12, 8)),
        # The state. A section's strain is that of its centre, then its thin-way and wide-way curvature.
        ("force", "f8", (6,)),
        ("strain", "f8", (3, 3)),
        ("settled_strain", "f8", (3, 3)),
        ("settled_axial_kn", "f8"),
        ("twist_per_m", "f8"),
        ("plastic_twist_per_m", "f8"),
        ("concrete_loading", "i8", (3,)),  # whether a section's concrete goes beyond all its earlier strains
        ("bars_yielded", "i8", (3,)),
        # The tangent: force = stiffness (deformation - slack), and strain = section_slack + flexibility (its forces).
        ("stiffness", "f8", (6, 6)),
        ("slack", "f8", (6,)),
        ("flexibility", "f8", (3, 3, 3)),
        ("section_slack", "f8", (3, 3)),
        ("peaks", "f8", (5,)),
        # As each of those was reached: the step, the element's forces, and for a strain that of its section.
        ("peak_step", "i8", (5,)),
        ("peak_force", "f8", (5, 6)),
        ("peak_section", "f8", (2, 3)),
        ("worst_force", "f8", (6,)),
    ]
)
AT_PEAKS = ["peaks", "peak_step", "peak_force", "peak_section"]
Elements: TypeAlias = NDArray[Any]
#: One record of `ELEMENT`.
Element: TypeAlias = Any


class Fibres(NamedTuple):
    """``concrete`` and ``bars`` are [element, (w, t, area), fibre], and the others [element, section, ..., fibre].

    Concrete remembers its largest strain, and the strain at zero stress and the slope of the line down from there.
    """

    concrete: Floats
    bars: Floats
    memory: Floats
    plastic_strain: Floats
