from tests.kernels.probes import case_probe, probe
from tests.support import case

P5 = case("side-5p-existing")["pier"][0]
MEMBERS = case("side-5p-as-built")["methods"]["side_member"]
TIES = {"tie": "D16", "tie_spacing_mm": 300, "tie_legs": 10}
ENDS = {"bottom_mm": 1000, "top_mm": 8000}

PROBES = [
    probe(P5, **TIES),
    probe(P5, base_axial_kn=0, **TIES),  # its cut-offs are in tension
    # Shear near the limit at which stronger bars are warned of, by the factor and by the least strength.
    *(probe(P5, bar_yield_mpa=fy, shear_span_mm=mm) for fy in (235, 390) for mm in range(9900, 18_000, 150)),
    *(probe(P5, name, ENDS) for name in ("rc_jacket", "steel_jacket", "cfrp_wrap")),
    case_probe("side-5p-as-built"),
    probe(P5, "side_member", MEMBERS | {"width_mm": 660}),  # slender, and too narrow for its anchors
]
