from pierfit.kernels.core.prices import PriceList
from pierfit.kernels.methods.jackets import detailing
from pierfit.kernels.methods.jackets.column import bill, evaluation
from pierfit.kernels.piers.column import PIER_TYPE
from pierfit.studies.model.spaces import one_design
from tests.kernels.probes import case_probe, probe
from tests.support import case, make_pier

STUDY = case("column-rc-jacket")
ROW = STUDY["pier"][0] | {"buried_depth_mm": 1000}
CONCRETE = one_design({"bar_grade": "SD345", "tie_grade": "SD345", "cross_ties": 0} | STUDY["methods"]["rc_jacket"])
CUTOFF = {"cutoff1_height_mm": 900, "cutoff1_bars": "12-D25"}


def open_on(row, **changes):
    """The subjects that are open, and the trials of the blanks."""

    def found(book):
        pier = make_pier(row, **changes).under(book)
        items = PIER_TYPE.existing.evaluate(pier, {}).open_items
        return [item.about for item in items if item.when], [blank.trials for blank in PIER_TYPE.blanks(pier)]

    return found


PROBES = [
    *(case_probe("column-oval-existing", edition=edition) for edition in (2002, 2012, 2017)),
    *(probe(ROW, name, max_jacket_thickness_mm=300, **CUTOFF) for name in ("rc_jacket", "steel_jacket", "cfrp_wrap")),
    lambda book: PriceList().cost_yen(bill.concrete(make_pier(ROW).under(book), CONCRETE)),
    case_probe("tiered-patent"),
    # Hoops within the range of 2012, so that either of its ends can be passed.
    probe(ROW, edition=2012, tie_legs=8, tie_spacing_mm=150, superstructure_kn=400),
    probe(ROW, concrete_mpa=13.5, base_bars="8-D22", side_bars=None, tie="D32", tie_spacing_mm=75),
    probe(ROW, hollow_width_mm=1800, hollow_depth_mm=900, tie_legs=6),
    *(probe(ROW, tie="D19", tie_spacing_mm=150, superstructure_kn=kn, bar_yield_mpa=240) for kn in (100, 400)),
    probe(ROW, "steel_jacket", superstructure_kn=500),
    *(probe(ROW, "rc_jacket", STUDY["methods"]["rc_jacket"] | {"anchored_pct": pct}) for pct in range(10, 101, 10)),
    *(open_on(ROW, skew_deg=58), open_on(ROW, superstructure_kn=20_000, shear_span_mm=14_000)),
    *(open_on(ROW, pier_weight_kn=20_000, shear_span_mm=10_000), open_on(ROW, tie="R13")),
    *(probe(ROW, period_s=period_s) for period_s in (0.1, 0.5, 3.0)),
    probe(ROW, "rc_jacket", {"anchored_pct": 5, "tie": "D13", "cross_ties": 0, "hinge_ties": 0}, tie="D19"),
    probe(ROW, "rc_jacket", {"anchored_pct": 100, "tie": "D13", "cross_ties": 0, "hinge_ties": 0}, tie="D19"),
    probe(ROW, "steel_jacket", buried_depth_mm=0, max_jacket_thickness_mm=300),
    *(probe(ROW, name, {"bar_grade": "SD490"}, **CUTOFF) for name in ("pcm_jacket", "anchored_steel_jacket")),
    probe(ROW, "rc_jacket", footing_height_mm=1000),
    probe(ROW, "cfrp_wrap", {"vertical_layers": 2}),
    lambda book: detailing.embedment_items(book, 900.0, None)[0].when,
    lambda book: (
        evaluation.collar_item(make_pier(ROW, buried_depth_mm=0, max_jacket_thickness_mm=300).under(book), 40).when
    ),
    open_on(ROW | CUTOFF, base_bars="23-D29, 12-D29", bar_grade="SD345"),
]
