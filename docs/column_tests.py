"""The 33 column tests of ``column-tests.csv``, beside what pierfit allows each column."""

import csv
from pathlib import Path
from typing import NamedTuple

from pierfit.kernels.piers.column import PIER_TYPE

CREDIT = (
    "The tests are from the PEER Structural Performance Database (University of Washington and PEER), by way of the\n"
    "copy in the repository migagf/RC_Column_Model at commit 34bac64. Bars were rounded to the nearest size, and the\n"
    "peak and the travel were derived from the recorded curves. The figures are in `docs/column-tests.csv`."
)
_OF_THE_TEST = ("type", "test", "observed_failure", "measured_peak", "measured_travel", "lost_a_fifth")
_MODES = {1: "bending", 2: "shear after bending", 3: "shear"}


class Compared(NamedTuple):
    name: str
    experimenters: str
    observed: str
    mode: str
    strength_kn: float
    peak_kn: float
    allowed_mm: float
    travel_mm: float
    #: Else the test stopped sooner, and its travel is only a lower bound.
    lost_a_fifth: bool

    @property
    def overrated(self):
        return self.strength_kn > self.peak_kn or (self.lost_a_fifth and self.allowed_mm > self.travel_mm)


def compared(**keys):
    """Pa, and μa δy of the motion type that allows more, with these ``keys`` for every column."""
    with Path(__file__).with_name("column-tests.csv").open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            pier = PIER_TYPE.model(
                **{name: cell for name, cell in row.items() if cell and name not in _OF_THE_TEST}, **keys
            )
            found = PIER_TYPE.existing.evaluate(pier, {}).values
            own = {name.removeprefix("longitudinal_"): float(value) for name, value in found.items()}
            ductility = max(own["type1_allowable_ductility"], own["type2_allowable_ductility"])
            yield Compared(
                row["id"],
                row["test"],
                row["observed_failure"].lower(),
                _MODES[own["type2_failure_mode"]],
                own["strength_kn"],
                float(row["measured_peak"]),
                ductility * own["yield_disp_mm"],
                float(row["measured_travel"]),
                row["lost_a_fifth"] == "True",
            )


def section(table):
    """The paragraphs of the validation page. ``table`` writes headings and rows."""
    tests = list(compared())
    rows = [
        [
            *one[:4],
            f"{one.strength_kn:,.0f} / {one.peak_kn:,.0f} = {one.strength_kn / one.peak_kn:.2f}",
            f"{one.allowed_mm:,.0f} / {'' if one.lost_a_fifth else 'over '}{one.travel_mm:,.0f}",
        ]
        for one in tests
    ]
    shares = [one.strength_kn / one.peak_kn for one in tests]
    travels = [one.allowed_mm / one.travel_mm for one in tests if one.lost_a_fifth]
    return [
        "## Against column tests",
        "A column is overrated if its strength Pa exceeds the measured peak, or if its allowable displacement μa δy\n"
        "exceeds the travel at which it had lost a fifth of that peak. Under the edition of 2017 at performance 2,\n"
        f"{sum(one.overrated for one in tests)} of {len(tests)} are overrated. Pa is {min(shares):.2f} to "
        f"{max(shares):.2f} of the peak, and μa δy is {min(travels):.2f} to {max(travels):.2f} of the travel\n"
        f"in the {len(travels)} tests that went so far. The columns are small, and none has a jacket or a cut-off.",
        CREDIT,
        table(["Test", "By", "Observed", "Mode, type 2", "Pa / peak (kN)", "μa δy / travel (mm)"], rows),
    ]
