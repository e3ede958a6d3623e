"""A batch of SSP jackets on one bent, from what needs no analysis to the whole of its checks."""

import functools

import numpy as np

from pierfit.kernels.core.method import Designs, Evaluation, Notice
from pierfit.kernels.core.prices import Quantity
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
from pierfit.kernels.standards.road.pressing import TOP_TOLERANCE_MM

_NO_HINGE = Text(
    "No start makes the pier part yield. The manual then allows a jacket on just the length that would yield under "
    "the elastic force (II 7.2.1), which is the method ssp_elastic.",
    "どの補強開始位置でも橋脚部は降伏しない。この場合マニュアル（II 7.2.1）は"
    "降伏モーメントを超える範囲のみの補強を認めており、"
    "「SSP工法（降伏する範囲のみ補強）」（`ssp_elastic`）がこれに当たる。",
)


class Jackets:
    """In one state: on the piles of that ``site``, with their tops and tips ``shift_m`` higher than drawn."""

    def __init__(self, site: Site, designs: Designs, shift_m: float = 0.0) -> None:
        designs = {name: column[()] for name, column in designs.items()}  # one design is quicker as scalars
        self.drawn_m, self.shift_m = designs["start_elevation_m"], shift_m
        if shift_m:  # a top below the ground lengthens the stub, and leaves the soil a jacket from its surface down
            top_m = np.round(self.drawn_m + shift_m, 9)
            designs["start_elevation_m"] = np.maximum(top_m, 0.0)
            if "length_m" in designs:
                designs["length_m"] = designs["length_m"] - np.minimum(top_m, 0.0)
        self.site, self.designs, self.start_m, book = site, designs, designs["start_elevation_m"], site.pier.book
        plate_mm, clearance_mm = designs["plate_thickness_mm"], designs["clearance_mm"]
        self.section, self.grades = site.pile.jacketed(plate_mm, clearance_mm), book[PLATE_STRESSES]
        self.yield_mpa = lookup(lambda grade: self.grades[grade].yield_mpa, designs["plate_grade"])[()]
        step_m, margin_m = site.bent.length_step_m, book[works.TIP_MARGIN_M]
        margin_m += book.enforces_detailing * book[TOP_TOLERANCE_MM] / 1e3
        #: The least and the largest length that keep the tip on the pile, however the top is built.
        self.reach_m = least_m, most_m = self.start_m + margin_m, self.start_m + (site.bent.embedded_m - margin_m)
        #: The lengths that may be derived, or the one that the design gives.
        self.shortest_m = designs.get("length_m", step_m * np.ceil(least_m / step_m - 1e-9))
        self.longest_m = designs.get("length_m", step_m * np.floor(most_m / step_m + 1e-9))
        #: What tells one body from another. Sorted like this, those that share a section are neighbours.
        self.columns = self.drawn_m, plate_mm, clearance_mm, self.yield_mpa, self.shortest_m

    @functools.cached_property
    def stub(self) -> PierPart:
        return PierPart(self.site, self.drawn_m, self.shift_m)

    @property
    def stub_shear_kn(self) -> Array | None:
        """The stub's shear capacity, where that is more than the pile's."""
        return None

    def quantities(self, length_m: Array, whole_lots: bool = True) -> list[Quantity]:
        return bill.quantities(self.site.pier, self.designs, length_m, whole_lots)

    def above_ground(self, found: Evaluation) -> Evaluation:
        """Add the room and the pier part, without its synthetic histories."""
        works.check_room(found, self.site.pier, self.designs, self.section.diameter_m)
        self.stub.check(found)
        return found

    def add_works(self, found: Evaluation, length_m: Array) -> Evaluation:
        works.check_pressing(found, self.site, self.designs, self.section.diameter_m, length_m - self.start_m)
        found.quantities = self.quantities(length_m)
        return found

    @functools.cached_property
    def _bodies(self) -> tuple[Records, Ints]:
        site, (pick, index) = self.site, distinct(*self.columns)
        columns = self.start_m, *self.columns[1:4]
        start_m, plate_mm, clearance_mm, yield_mpa = np.array([*map(pick, columns)], dtype=float)
        bodies = site.bodies(start_m, self.section, pick)
        bodies["coefficient"] = pick(self.stub.coefficient)
        axial_kn = pick(site.foundation_kn(self.start_m, self.section))
        points, bare = bodies["points"], site.pile.points(np.array([pick(self.stub.axial_kn), axial_kn]))
        points[:, STUB], points[:, PILE] = site.pile.knees(bare)
        points[:, JACKET] = site.pile.jacket_points(axial_kn, plate_mm, clearance_mm, yield_mpa)
        return bodies, index[()]

    def bodies(self, length_m: Array) -> tuple[Records, Ints]:
        """The distinct jackets with their curves, at lengths that are one for each; and which each design has."""
        bodies, index = self._bodies
        bodies["length_m"][index] = length_m
        return bodies, index

    def deep_enough_m(self, longest_m: Array, most: float = 1.0, must_pass: bool = False) -> Array:
        """As `shortest_lengths`, from `shortest_m` up. Designs that share a body share the longest of their limits."""
        bodies, index = self.bodies(self.shortest_m)
        bodies["longest_m"] = 0.0
        np.fmax.at(bodies["longest_m"], index, longest_m)
        return shortest_lengths(self.site.bent, self.site.ground, bodies, float(most), must_pass)[index]

    def evaluate(self, length_m: Array | None = None, shaken: bool = True) -> Evaluation:
        """At the designs' own length, unless they have none. The synthetic histories may be left out."""
        site, designs, stub = self.site, self.designs, self.stub
        length_m = designs["length_m"] if length_m is None else length_m
        found = Evaluation(preference=self.yield_mpa)  # of designs that cost the same, that of the plainer steel
        self.above_ground(found)
        for hinge in (check for check in found.checks if check.name == "pier_hinge_forms"):
            stays_elastic = np.logical_not(hinge.holds(hinge.ratio))
            found.notices.append(Notice(_NO_HINGE, stays_elastic.any() and _never_yields(site) and stays_elastic))
        if shaken:
            stub.shake(found)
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
        jetted, (bodies, index) = np.asarray(designs["installation"] == "jet_first"), self.bodies(length_m)
        piles = bodies, index, self.section, self.start_m, allowable_mpa, jetted, self.stub_shear_kn
        Assessment(found, site, *piles).run()
        return self.add_works(found, length_m)


@functools.lru_cache(maxsize=16)
def _never_yields(site: Site) -> bool:
    hinge = PierPart(site, np.array(variables.starts_m(site.pier))).assess(Evaluation())
    return not np.any(hinge.holds(hinge.ratio))
