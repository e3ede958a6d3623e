"""Described foundations that tests put under a pier."""

from pierfit.kernels.components import foundation
from pierfit.kernels.core.checks import Check, Rule
from pierfit.kernels.core.method import Evaluation
from pierfit.kernels.core.text import Text
from pierfit.kernels.standards.road.ductility import STRENGTH
from tests.support import case

COLUMN = case("column-rc-jacket")["pier"][0]
LOAD = foundation.Load(2400.0, 2400.0, 8000.0, 5000.0, 1500.0, 6500.0, 5750.0, 1.75, 3500.0)


def layers(*rows):
    """Each is a soil, its thickness, N, its c or φ, and its other keys."""
    keys = {}
    for n, (soil, thickness_m, blows, strength, more) in enumerate(rows, 1):
        own = {"soil": soil, "thickness_m": thickness_m, "n_value": blows, "effective_weight_kn_m3": 8.0}
        own["cohesion_kpa" if soil == "clay" else "friction_deg"] = strength
        keys |= {f"layer{n}_{name}": value for name, value in (own | more).items()}
    return keys


def _piles(**keys):
    return {f"foundation_pile_{name}": value for name, value in keys.items()}


FIRM = {"de_level1": 1.0, "de_level2": 1.0}
FOOTING = {
    **{"footing_long_mm": 11_400, "footing_trans_mm": 8400, "footing_height_mm": 2200, "footing_concrete_mpa": 24},
    **{"footing_long_bottom_bars": "65-D32", "footing_long_top_bars": "65-D29", "footing_bar_grade": "SD345"},
    **{"footing_trans_bottom_bars": "90-D29", "footing_trans_top_bars": "90-D22", "footing_bar_depth_mm": 200},
    **{"footing_tie": "D19", "footing_tie_spacing_mm": 500, "groundwater_depth_m": 0.0},
}
#: FORUM8's sample Kui_1. Its footing and hoops, which the printed figures do not depend on, are made up.
PILES = {
    **FOOTING,
    **{"foundation_type": "piles", "foundation_long_piles": 4, "foundation_trans_piles": 3, "footing_depth_m": 0.0},
    **{"foundation_long_spacing_m": 3.0, "foundation_trans_spacing_m": 3.0, "foundation_tip_resistance_kpa": 3000},
    **_piles(kind="cast", diameter_mm=1200, length_m=25, concrete_mpa=24, bars="24-D25", bar_grade="SD345"),
    **_piles(bar_depth_mm=150, hoop="D16", hoop_spacing_mm=150, head="fixed"),
    **layers(
        ("clay", 5, 2, 30, FIRM), ("clay", 12, 3.8, 30, FIRM), ("sand", 6, 20, 30, FIRM), ("sand", 2, 50, 40, FIRM)
    ),
}
#: The same piles with loose sand at their heads.
LIQUEFYING = PILES | {"spreading_distance_m": 500} | layers(("sand", 5, 6, 28, {"fines_pct": 10}))
LIQUEFYING = {
    n: v for n, v in LIQUEFYING.items() if n not in ("layer1_de_level1", "layer1_de_level2", "layer1_cohesion_kpa")
}
STEEL = _piles(kind="steel", diameter_mm=800, thickness_mm=12, grade="SKK400")
SPREAD = FOOTING | {"foundation_type": "spread", "footing_depth_m": 3.0} | layers(("gravel", 20, 50, 40, FIRM))


def added(pier, load=LOAD, direction="longitudinal"):
    """What the foundation adds to a pier that passes its own check."""
    found = Evaluation(checks=[Check("own", Rule(Text("own", "橋脚"), STRENGTH), 0.0, 1.0)])
    foundation.add(found, pier, {direction: load})
    return found


#: A column that is adequate as it stands, with no blank that matters.
SOUND = COLUMN | {"superstructure_kn": 1000, "base_bars": "28-D29", "tie": "D22"}
SOUND |= {"tie_spacing_mm": 100, "tie_legs": 5, "transverse_tie_legs": 4, "tie_grade": "SD345"}
