import numpy as np

from pierfit.kernels.mechanics.dynamics import hinge
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.kernels.mechanics.membrane.law import secant_stiffness
from pierfit.kernels.methods.arch_cfrp.evaluation import evaluate
from pierfit.kernels.piers.arch import coverage
from pierfit.kernels.piers.arch.analyses import analysis_of
from pierfit.kernels.piers.arch.notices import cautions
from pierfit.kernels.piers.arch.shaking import shake
from pierfit.kernels.piers.i_section import coverage as i_coverage
from pierfit.kernels.standards.railway import hinge_spectra
from pierfit.kernels.standards.road import torsion
from pierfit.kernels.standards.road.records import synthetic_motion
from tests.kernels.probes import case_probe, probe
from tests.support import case, make_pier

WAVES = tuple(Motion("wave", 0.01, np.linspace(0, 8, 200) * np.sin(np.arange(200) / n)) for n in (5, 7, 9))
RECORDED = make_pier(case("arch-example")["pier"][0]).model_copy(
    update={"type1_records": WAVES, "type2_records": WAVES}
)
BLANK_ARCH = make_pier(
    case("arch-example")["pier"][0],
    checked_elsewhere="records",
    elements_per_member=1,
    **dict.fromkeys(("rib_crown_thickness_mm", "deck_voids", "deck_load_kn_per_m", "post_concrete_mpa")),
)
BLANK_I_PIER = make_pier(case("i-pier-1")["pier"][0], superstructure_kn=100, wall_tie_yield_mpa=None)


def slab_torques(book):
    """A box with thin walls under heavy compression, whose bars, hoops and concrete each govern somewhere."""
    shape, fc, steel = torsion.box(6000.0, 1000.0, 150.0), np.array([[24.0], [60.0]]), np.geomspace(1e-2, 1e2, 9)
    ultimate = torsion.ultimate_nmm(book, shape, fc, (5800.0, 800.0), 300 * steel, 1e7 * steel[::-1, None, None])
    return torsion.cracking_nmm(book, shape, fc, 20.0), ultimate


def cracked_rib(book):
    """A point of the refined check's strip whose hoops have yielded, so that the cracks' interlock governs."""
    strip, _, _ = analysis_of(RECORDED.under(book)).unrolled(np.zeros(6))
    return secant_stiffness(strip.panel, 0.02, 0.002, 1e-4, 0.01, 0.01)


def hinge_ductility(book):
    dampings = [hinge_spectra.damping_ratio(book, t, ground) for t in (0.1, 0.3, 1.0) for ground in ("G3", "G4")]
    return dampings, hinge.model_of(hinge_spectra.thesis_pier(book), WAVES[2], 0.5, 0.5, 0.1).ductility(0.1)


def wide_posts(book):
    """Posts that need their sheet through the thickness."""
    row = case("arch-example")["pier"][0] | {"elements_per_member": 1, "pulse_cycles": 1, "post_tie_spacing_mm": 900}
    return len(evaluate(make_pier(row).under(book), {"post_layers": 1, "rib_layers": 0, "sheet_g_m2": 200}).open_items)


PROBES = [
    wide_posts,
    probe(case("arch-example")["pier"][0], "arch_cfrp", elements_per_member=1, pulse_cycles=1),
    slab_torques,
    cracked_rib,
    lambda book: [len(list(cautions(RECORDED.under(book), shake(BLANK_ARCH), ratio))) for ratio in (0.5, 0.9)],
    case_probe("i-pier-1", superstructure_kn=50, wall_tie_spacing_mm=60),
    lambda book: repr([blank.trials for blank in coverage.blanks(BLANK_ARCH.under(book))]),
    lambda book: repr([blank.trials for blank in i_coverage.blanks(BLANK_I_PIER.under(book))]),
    lambda book: len(list(coverage.open_items(RECORDED.under(book), np.array([0.3])))),
    case_probe("arch-example", elements_per_member=1, pulse_cycles=1),
    lambda book: len(list(coverage.open_items(BLANK_ARCH.under(book), np.array([0.3])))),
    hinge_ductility,
    lambda book: str(synthetic_motion(book, 2, 1, 1)),
    case_probe("i-pier-1", tension_rule="corrected", base_axial_kn=100),
    case_probe("i-pier-6", yield_curvature_per_m=None),
]
