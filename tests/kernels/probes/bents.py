import numpy as np

from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.kernels.methods import registry
from pierfit.kernels.piers.pile_bent.coverage import blanks
from pierfit.kernels.standards.road import resistance
from pierfit.studies.inputs.borings import derivation
from pierfit.studies.inputs.borings.log import Spt
from pierfit.studies.model.spaces import one_design
from tests.kernels.probes import case_probe, probe
from tests.kernels.test_pile_bent import JACKET, PC, RC, RC_JACKET, SAND, STEEL, with_layers
from tests.support import make_pier


def _layer(soil, thickness_m, n_value, **more):
    strength = {"cohesion_kpa": 12} if soil == "clay" else {"friction_deg": 30}
    return {"soil": soil, "thickness_m": thickness_m, "n_value": n_value, "effective_weight_kn_m3": 8} | strength | more


#: Every kind of soil that is checked for liquefaction, weak, strong and deep, under a crust and over a base.
_LAYERS = [
    _layer("clay", 1, 0),
    _layer("clay", 1, 2),
    _layer("sand", 2, 3, fines_pct=30, d50_mm=0.3, d10_mm=0.05),
    _layer("gravel", 2, 14, fines_pct=5, d50_mm=4),
    _layer("clay", 2, 2, fines_pct=70, plasticity_index=12),
    _layer("sand", 2, 12, fines_pct=15),
    _layer("sand", 11, 20, fines_pct=12),
    _layer("clay", 2, 26),
    _layer("sand", 2, 50),
]
_LOOSE = with_layers(SAND, _LAYERS) | {"ground_type": None, "water_level_m": -1.5}
_PULSES = tuple(Motion(f"pulse {n}", 0.01, n * np.sin(np.arange(200) / 4)) for n in (2, 3, 4))
_SHAKEN = make_pier(STEEL).model_copy(update={"type2_motions": _PULSES})

_UNLOADED = {"live_load_kn": None, "trans_inertia_height_m": None}

PROBES = [
    probe(RC, layer2_fines_pct=30, layer2_plasticity_index=20),
    case_probe("ssp-example-retrofit", ground_type=None),
    case_probe("ssp-example-retrofit", {"length_m": 7.0, "start_elevation_m": 0.5}, water_level_m=1.0),
    case_probe("ssp-rc-pile", {"lot_length_m": 1.5}),
    case_probe("ssp-example-retrofit", pile_corrosion_mm=3, max_gravel_mm=40),
    probe(RC, layer1_n_value=2, bars="16-D25", concrete_mpa=50),
    probe(PC, "ssp", RC_JACKET),
    probe(RC, "ssp_wrap", RC_JACKET),
    probe(RC, "ssp_elastic", RC_JACKET),
    probe(PC, dead_load_kn=3000, prestress_mpa=8, concrete_mpa=80),
    probe(PC, dead_load_kn=3000, prestress_mpa=4, concrete_mpa=80),
    probe(SAND, free_length_m=12),
    probe(_LOOSE, "ssp", JACKET | {"length_m": 18.0}),
    case_probe("ssp-sand-liquefaction", layer1_de_level2=None, spreading_distance_m=80, liquefaction_index=11),
    probe(RC, layer2_fines_pct=10, layer2_n_value=25, spreading_distance_m=80),
    probe(with_layers(RC, [_layer("sand", 1, 30), _layer("clay", 11, 5, cohesion_kpa=8)])),
    case_probe("ssp-example-retrofit", water_level_m=1.0),
    probe(_LOOSE, spreading_distance_m=20),
    lambda book: registry.methods_for("pile_bent")["ssp"].evaluate(_SHAKEN.under(book), one_design(JACKET)).values,
    lambda book: [resistance.usual_weight_kn_m3(book, soil, 12, 1.0) for soil in ("clay", "sand", "gravel")],
    lambda book: [derivation.strength_keys("", soil, n, 20.0, book) for soil in ("clay", "sand") for n in (3, 12)],
    lambda book: [
        list(blanks(make_pier(row).under(book)))
        for row in (STEEL | _UNLOADED, RC, SAND | {"ground_type": None, "layer4_n_value": 50})
    ],
    lambda book: list(make_pier(SAND).under(book).conflicts()),
    probe(RC, layer2_fines_pct=10, layer2_n_value=25, edition=2012, region_factor=2),
    lambda book: derivation.n_of(Spt(1.0, 40, 0.3), book),
    lambda book: list(_SHAKEN.under(book).conflicts()),
]
