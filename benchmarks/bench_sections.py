"""First yield and two limit states of a column's section, against two programs that step along the curve.

The sections are seeded synthetic columns of every shape, each with its own confinement and axial force. OpenSeesPy
runs twice, as the method needs (whole, and with the cover lost), with steps that grow after yield. Its "coarse" setting
is the cheapest that we found to keep strengths within about 0.5 %. Errors are against OpenSeesPy with 1,000 strips.
concreteproperties is no dependency: its row appears where it is installed.
"""

import importlib.util
import warnings

import numpy as np
import openseespy.opensees as ops

from benchmarks import opensees_column
from benchmarks.measure import Row, duration, once, seconds, versus
from pierfit import studies
from pierfit.kernels.components.stem import layout
from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.mechanics.sections.limit_states import Column, Limit, limit_states
from pierfit.kernels.mechanics.sections.rings import with_room_for_ring
from pierfit.kernels.methods import registry
from pierfit.kernels.standards.road.confinement import confined_concrete
from pierfit.studies.inputs.study import read_study
from pierfit.studies.model import spaces
from pierfit.studies.search.exact import best_design

PIERS = 12
BATCH = 1000
#: Strips, and steps to first yield.
SETTINGS = {"coarse": (50, 4), "as accurate as ours": (200, 20)}
_LONG_STEPS = {"kappa_inc": 4e-7, "kappa_inc_max": 1e-5, "delta_m_min": 0.3, "delta_m_max": 0.6}


def _ours(pier, count):
    """A function that solves ``count`` different sections. The first is the pier's own."""
    bending = layout.bending_of(pier, "longitudinal")
    spread = np.linspace(1, 1.5, count)
    limits = Limit(0.05, 0.0), Limit(0.05, 0.2)
    column = Column(bending.outline, bending.modulus_mpa, pier.yield_mpa, False, pier.bar_depth_mm, limits)
    steel, zeros = with_room_for_ring(*bending.fibres[0], pier.yield_mpa), np.zeros(count)
    concrete = confined_concrete(pier.book, pier.concrete_mpa, bending.round, bending.confinement_mpa * spread)
    columns = zeros, pier.axial_kn * 1e3 * spread, zeros, zeros, zeros, *concrete
    return lambda: limit_states(column, steel, True, *columns)[1:, 0].reshape(3, 2)


def _case(pier):
    bending = layout.bending_of(pier, "longitudinal")
    peak, strain, descent = confined_concrete(pier.book, pier.concrete_mpa, bending.round, bending.confinement_mpa)
    concrete = bending.modulus_mpa, peak, strain, descent
    steel = [opensees_column.plastic(pier.yield_mpa, *bending.fibres[0])]
    case = opensees_column.Case(*bending.outline, pier.bar_depth_mm, pier.axial_kn * 1e3, concrete, steel)
    return case, [(strain, 0.05), (strain + 0.2 * peak / descent, 0.05)]


def _errors(states, reference):
    curvature, moment = np.abs(np.array(states) / reference - 1).max(axis=(0, 1))
    return f"{moment:.2%} in moment and {curvature:.2%} in curvature"


def _concreteproperties(case, limit):
    """The moment at the last limit state of a rectangle, with each level of bars lumped into one."""
    from concreteproperties import stress_strain_profile as profiles
    from concreteproperties.concrete_section import ConcreteSection
    from concreteproperties.material import Concrete, SteelBar
    from concreteproperties.pre import add_bar
    from sectionproperties.pre.library import rectangular_section

    strain, stress = opensees_column.concrete_table(*case.concrete, points=8)
    law = profiles.ConcreteServiceProfile([-1, *strain], [0, *stress], limit)
    block = profiles.RectangularStressBlock(case.concrete[1], 0.85, 0.8, 0.003)  # required, and not used here
    concrete = Concrete("concrete", 0, law, "grey", block, 0)
    _, stresses, ys, areas = case.steel[0]
    steel = SteelBar("steel", 0, profiles.SteelElasticPlastic(stresses[-1], 2e5, 0.05), "black")
    shape = rectangular_section(case.depth - case.cover, case.width, concrete).shift_section(
        -case.width / 2, -case.depth / 2
    )
    for n, (y, area) in enumerate(zip(ys, areas, strict=True)):
        shape = add_bar(shape, area, steel, 0.3 * case.width * (n % 3 - 1), y)
    section = ConcreteSection(shape, moment_centroid=(0, 0))
    return section.moment_curvature_analysis(n=case.axial, progress_bar=False, **_LONG_STEPS).m_x[-1]


def run(folder):
    piers = read_study(studies.synth(folder / "columns.csv", piers=PIERS, pier_type="column_pier")).piers
    cases, batches = [_case(pier) for pier in piers], [_ours(pier, BATCH) for pier in piers]
    reference = np.array([opensees_column.limit_states(ops, *case, 1000, 100) for case in cases])
    ours_s, ours = seconds(lambda: [batch() for batch in batches])
    ours_s /= PIERS * BATCH
    for name, setting in SETTINGS.items():
        peer_s, peer = seconds(lambda: [opensees_column.limit_states(ops, *case, *setting) for case in cases])  # noqa: B023
        agreement = f"worst errors: ours {_errors(ours, reference)}; the peer's {_errors(peer, reference)}"
        yield versus("a section's limit states, in a batch", ours_s, f"OpenSeesPy, {name}", peer_s / PIERS, agreement)

    alone = [_ours(pier, 1) for pier in piers]
    alone_s, _ = seconds(lambda: [one() for one in alone])
    yield versus("the same, one call a section", alone_s / PIERS, f"OpenSeesPy, {name}", peer_s / PIERS, agreement)

    if importlib.util.find_spec("concreteproperties"):
        n = next(n for n, pier in enumerate(piers) if pier.shape == "rectangular")
        with warnings.catch_warnings(action="ignore"):
            _concreteproperties(cases[n][0], 1e-3)  # imports, and compiles what it compiles
            peer_s, moment = once(lambda: _concreteproperties(cases[n][0], cases[n][1][-1][0]))
        agreement = f"{moment / ours[n][-1, 1] - 1:+.2%} in the last moment; it deducts the bars' area, and runs once"
        yield versus("a section's limit states, in a batch", ours_s, "concreteproperties", peer_s, agreement)

    jackets = [registry.methods_for("column_pier")[name] for name in ("rc_jacket", "steel_jacket", "cfrp_wrap")]
    searches = [(method, pier, spaces.axes_of(method, pier, {})) for pier in piers for method in jackets]
    search_s, _ = seconds(lambda: [best_design(*search, PriceList()) for search in searches])
    designs = sum(spaces.size_of(axes) for _, _, axes in searches) // PIERS
    yield Row(f"exact search of a column's {designs:,} jackets", duration(search_s / PIERS))
