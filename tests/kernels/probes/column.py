from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.methods.jackets.column import bill
from pierfit.studies.model.spaces import one_design
from tests.kernels.probes import case_probe, probe
from tests.support import case, make_pier

STUDY = case("column-rc-jacket")
ROW = STUDY["pier"][0] | {"buried_depth_mm": 1000}
CONCRETE = one_design({"bar_grade": "SD345", "tie_grade": "SD345", "cross_ties": 0} | STUDY["methods"]["rc_jacket"])
CUTOFF = {"cutoff1_height_mm": 900, "cutoff1_bars": "12-D25"}

PROBES = [
    *(case_probe("column-oval-existing", edition=edition) for edition in (2002, 2012, 2017)),
    *(probe(ROW, name, max_jacket_thickness_mm=300, **CUTOFF) for name in ("rc_jacket", "steel_jacket", "cfrp_wrap")),
    lambda book: PriceList().cost_yen(bill.concrete(make_pier(ROW).under(book), CONCRETE)),
    case_probe("tiered-patent"),
    # Hoops within the range of 2012, so that either of its ends can be passed.
    probe(ROW, edition=2012, tie_legs=8, tie_spacing_mm=150),
]
