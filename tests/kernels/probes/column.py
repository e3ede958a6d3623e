from tests.kernels.probes import case_probe, probe
from tests.support import case

ROW = case("column-rc-jacket")["pier"][0]
CUTOFF = {"cutoff1_height_mm": 900, "cutoff1_bars": "12-D25"}

PROBES = [
    *(case_probe("column-oval-existing", edition=edition) for edition in (2002, 2012, 2017)),
    *(probe(ROW, name, max_jacket_thickness_mm=300, **CUTOFF) for name in ("rc_jacket", "steel_jacket", "cfrp_wrap")),
    case_probe("tiered-patent"),
    # Hoops within the range of 2012, so that either of its ends can be passed.
    probe(ROW, edition=2012, tie_legs=8, tie_spacing_mm=150),
]
