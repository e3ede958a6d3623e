"""A batch of SSP jackets on one bent, from what needs no analysis to the whole of its checks."""

import functools

import numpy as np

from pierfit.kernels.core.checks import Check
from pierfit.kernels.core.method import Designs, Evaluation, Notice
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.steel import PLATE_STRESSES
from pierfit.kernels.methods.ssp import bill, variables, works
from pierfit.kernels.methods.ssp.pier_part import PierPart
from pierfit.kernels.numerics.arrays import Array, Ints, lookup
from pierfit.kernels.numerics.distinct import distinct
from pierfit.kernels.piers.pile_bent.evaluation import Assessment
from pierfit.kernels.piers.pile_bent.mesh import JACKET, PILE, STUB, Records
from pierfit.kernels.piers.pile_bent.pushovers import shortest_lengths
from pierfit.kernels.piers.pile_bent.site import Site

_NO_HINGE = Text(
    "No start makes the pier part yield. The manual then allows a jacket on just the length that would yield under "
    "the elastic force (II 7.2.1), which is not designed here.",
    "どの補強開始位置でも橋脚部は降伏しない。この場合マニュアル（II 7.2.1）は"
    "降伏モーメントを超える範囲のみの補強を認めているが、その設計は行っていない。",
)
_NO_LENGTH = Text(
    "No length of jacket is deep enough, so the longest that fits the pile was checked.",
    "補強下端の条件を満たす補強長がないため、杭に収まる最大の長さで照査した。",
)


class Jackets:
    def __init__(self, site: Site, designs: Designs) -> None:
        designs = {name: column[()] for name, column in designs.items()}  # one design is quicker as scalars
        self.site, self.designs, self.start_m = site, designs, designs["start_elevation_m"]
        plate_mm, clearance_mm = designs["plate_thickness_mm"], designs["clearance_mm"]
        self.section, self.grades = site.pile.jacketed(plate_mm, clearance_mm), site.pier.book[PLATE_STRESSES]
        self.yield_mpa = lookup(lambda grade: self.grades[grade].yield_mpa, designs["plate_grade"])[()]
        #: The lengths that may be tried, which are one if the design gives it; and that which `evaluate` took.
        self.shortest_m = self.longest_m = self.length_m = designs.get("length_m", np.nan)
        if "length_m" not in designs:
            step_m, margin_m = site.bent.length_step_m, site.pier.book[works.TIP_MARGIN_M]
            self.shortest_m = step_m * np.ceil((self.start_m + margin_m) / step_m - 1e-9)
            self.longest_m = step_m * np.floor((self.start_m + (site.bent.embedded_m - margin_m)) / step_m + 1e-9)
        #: What tells one body from another. Sorted like this, those that share a section are neighbours.
        self.columns = self.start_m, plate_mm, clearance_mm, self.yield_mpa, self.shortest_m

    @functools.cached_property
    def stub(self) -> PierPart:
        return PierPart(self.site, self.start_m)

    def above_ground(self, found: Evaluation) -> Check:
        """Add the room and the pier part, and return the check that the pier part yields first."""
        works.check_room(found, self.site.pier, self.designs, self.section.diameter_m)
        return self.stub.assess(found)

    def add_works(self, found: Evaluation, length_m: Array) -> Evaluation:
        works.check_pressing(found, self.site, self.designs, self.section.diameter_m, length_m - self.start_m)
        found.quantities = bill.quantities(self.site.pier, self.designs, length_m)
        return found

    def bodies(self) -> tuple[Records, Ints]:
        """The distinct jackets with their curves, each at its shortest length; and which of them each design has."""
        site, (pick, index) = self.site, distinct(*self.columns)
        start_m, plate_mm, clearance_mm, yield_mpa, shortest_m = np.array([*map(pick, self.columns)], dtype=float)
        bodies = site.bodies(start_m, self.section, pick)
        bodies["length_m"], bodies["longest_m"] = shortest_m, pick(self.longest_m)
        bodies["coefficient"] = pick(self.stub.coefficient)
        axial_kn = pick(site.foundation_kn(self.start_m, self.section))
        points, bare = bodies["points"], site.pile.points(np.array([pick(self.stub.axial_kn), axial_kn]))
        points[:, STUB], points[:, PILE] = site.pile.knees(bare)
        points[:, JACKET] = site.pile.jacket_points(axial_kn, plate_mm, clearance_mm, yield_mpa)
        return bodies, index[()]

    def evaluate(self, across: bool = True) -> Evaluation:
        """Everything or, for a search's bounds, all but level 2 across the bridge."""
        site, designs, stub = self.site, self.designs, self.stub
        found = Evaluation(preference=self.yield_mpa)  # of designs that cost the same, that of the plainer steel
        hinge = self.above_ground(found)
        stays_elastic = np.logical_not(hinge.holds(hinge.ratio))
        found.notices.append(Notice(_NO_HINGE, stays_elastic.any() and _never_yields(site) and stays_elastic))
        bodies, index = self.bodies()
        if "length_m" not in designs:
            lengths_m = shortest_lengths(site.bent, site.ground, bodies, False)
            bodies["length_m"] = np.minimum(lengths_m, bodies["longest_m"])
            found.notices.append(Notice(_NO_LENGTH, (lengths_m[index] == np.inf) & (stub.coefficient > 0)))
        self.length_m = length_m = bodies["length_m"][index]
        own_kn = site.bent.ground_coefficient * self.section.weight_kn_per_m * self.start_m
        found.values |= {
            "jacket_diameter_mm": 1e3 * self.section.diameter_m,
            "jacket_weight_kn_per_m": self.section.weight_kn_per_m,
            "jacket_length_m": length_m,
            "jacket_depth_m": length_m - self.start_m,
            "foundation_shear_kn": stub.shear_kn + own_kn,
            "foundation_moment_knm": stub.moment_knm + (stub.shear_kn + own_kn / 2) * self.start_m,
        }
        allowable_mpa = lookup(lambda grade: self.grades[grade].allowable_mpa, designs["plate_grade"])[()]
        jetted = np.asarray(designs["installation"] == "jet_first")
        Assessment(found, site, bodies, index, self.section, self.start_m, allowable_mpa, jetted).run(across)
        return self.add_works(found, length_m)


@functools.lru_cache(maxsize=16)
def _never_yields(site: Site) -> bool:
    hinge = PierPart(site, np.array(variables.starts_m(site.pier))).assess(Evaluation())
    return not np.any(hinge.holds(hinge.ratio))
