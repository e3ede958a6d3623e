"""Which element governs each ratio of an arch under each record, and the table of its forces or strains then."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Column, Numbers, Tally
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.concrete import PARABOLA
from pierfit.kernels.mechanics.fibre_frame import elements as beam
from pierfit.kernels.numerics.arrays import Floats
from pierfit.kernels.piers.arch.analyses import RUNS, STEP_S, Run
from pierfit.kernels.piers.arch.calculation import terms
from pierfit.kernels.piers.arch.capacity import Strengthening, shear_capacity_kn
from pierfit.kernels.piers.arch.evaluation import allowed_strain, is_refined, kinds_of, refined_ratio
from pierfit.kernels.piers.arch.keys import GROUPS, Arch, Group
from pierfit.kernels.piers.arch.shaking import Kind, MotionSet, Shaking

#: What one design adds to the strength in shear.
Adding: TypeAlias = Callable[[Numbers], Strengthening]
Tabled: TypeAlias = Callable[[Numbers], list[Tally]]


class Peak(NamedTuple):
    """A ratio: the mean over the records of that of one element under each."""

    run: Run
    motions: MotionSet
    kind: Kind
    group: Group
    elements: Sequence[int]
    #: Whether it is against the capacity as it stands, where there is a retrofit.
    bare: bool = False

    @property
    def name(self) -> str:
        """That of its group's own step."""
        return f"{self.run}_{self.motions.name}_{self.group}_{self.kind}_ratio"

    @property
    def capacity(self) -> str:
        """Which table of capacities it needs, if any: torsion, or a way of shear."""
        if self.kind in ("shear", "thin_shear"):
            return "trans" if self.kind == "shear" and self.run != "long" else "long"
        return self.kind


class Worst(NamedTuple):
    """What governs a member, or a group's shear."""

    ratio: float
    peak: Peak
    #: Whether the peak is the group's own, and whether the refined check takes the place of that.
    of_group: bool
    refined: bool


class Peaks:
    """Of one design, by the name of their steps."""

    def __init__(self, shaking: Shaking, added: Strengthening | None) -> None:
        self.shaking, self.added, self.layout = shaking, added, shaking.analysis.layout
        self.groups, self.worst = dict[str, Peak](), dict[str, Worst]()
        for motions in shaking.sets:
            for run in (one for one in RUNS if one != "trans_nl" or shaking.across == one):
                for kind in self._kinds(run):
                    self._add(run, motions, kind)
            for run, kind in ("long", "shear"), (shaking.across, "thin_shear"), (shaking.across, "shear"):
                for group in added.groups if added else ():
                    self._add_bare(run, motions, kind, group)

    def _kinds(self, run: Run) -> Iterator[Kind]:
        yield from (kind for kind, _, _ in kinds_of(self.shaking.analysis.arch, run))
        if run == self.shaking.across:
            yield "thin_shear"

    def _governing(self, ratios: Floats, group: Group) -> list[int]:
        return [int(one) for one in np.where(self.layout.group == group, ratios, -1.0).argmax(axis=1)]

    def is_refined(self, peak: Peak) -> bool:
        """Whether the refined check takes the place of its ratio."""
        added = None if peak.bare else self.added
        return (peak.group, peak.capacity) == ("rib", "trans") and bool(is_refined(self.shaking, peak.motions, added))

    def _offer(self, name: str, worst: Worst) -> None:
        if name not in self.worst or worst.ratio > self.worst[name].ratio:
            self.worst[name] = worst

    def _add(self, run: Run, motions: MotionSet, kind: Kind) -> None:
        shaking, layout, ratios = self.shaking, self.layout, self.shaking.ratios(run, motions, kind, self.added)
        for group in GROUPS:
            peak = Peak(run, motions, kind, group, self._governing(ratios, group))
            self.groups[peak.name] = peak
            if run not in ("long", shaking.across):
                continue
            whole, each = float(shaking.of_group(ratios, group)), ratios.mean(axis=0) * (layout.group == group)
            refined = self.is_refined(peak)
            scale = refined_ratio(shaking, motions) / whole if refined else 1.0
            scale /= allowed_strain(layout.arch, group) if kind == "bar" else 1.0
            by_member, top = each.reshape(len(layout.members), -1), each.max() * (1 - 1e-12)
            for n, member in ((n, member) for n, member in enumerate(layout.members) if member.group == group):
                own = float(each[element := n * by_member.shape[1] + int(by_member[n].argmax())])
                # As in the evaluation, the element with the largest mean stands for its group.
                if own >= top and (kind != "thin_shear" or len(ratios) == 1):
                    worst = Worst(whole * scale, peak, True, refined)
                else:
                    worst = Worst(own * scale, peak._replace(elements=[element] * len(ratios)), False, refined)
                self._offer(f"{member.name}_ratio", worst)

    def _add_bare(self, run: Run, motions: MotionSet, kind: Kind, group: Group) -> None:
        shaking, ratios = self.shaking, self.shaking.ratios(run, motions, kind)
        peak = Peak(run, motions, kind, group, self._governing(ratios, group), bare=True)
        refined = self.is_refined(peak)
        ratio = refined_ratio(shaking, motions) if refined else float(shaking.of_group(ratios, group))
        self._offer(f"{group}_bare_shear_ratio", Worst(ratio, peak, refined, refined))

    def table(self, peak: Peak, total: str) -> Tally:
        """Its ratios add up to ``total``."""
        layout, responses = self.layout, self.shaking.responses(peak.run, peak.motions)
        sheared = beam.WIDE_SHEAR if peak.capacity == "trans" else beam.THIN_SHEAR
        which = {"bar": beam.BAR, "concrete": beam.CORNER, "torsion": beam.TWIST}.get(peak.kind, sheared)
        at = [response.at_peaks[element] for response, element in zip(responses, peak.elements, strict=True)]
        forces, elements = np.array([one["peak_force"][which] for one in at]).T, list(peak.elements)
        columns = [Column("time_s", TIME, "t", cells=[STEP_S * one["peak_step"][which] for one in at])]
        if peak.kind == "torsion":
            columns += self._twisted(peak, forces[beam.TORQUE])
        elif which == sheared:
            columns += self._sheared(peak, forces)
        else:
            strains = np.array([one["peak_section"][which] for one in at]).T
            columns += self._strained(peak, forces[beam.AXIAL], strains)
        columns[-1] = columns[-1]._replace(total=total)
        names = (terms.element_name(layout, one) for one in elements)
        labels = [Text("{}: {}", "{}: {}").format(*pair) for pair in zip(records(peak.motions), names, strict=True)]
        return Tally(Text("the governing element at its peak", "最大となる要素と、その時刻の応答"), labels, columns)

    def _twisted(self, peak: Peak, torque_knm: Floats) -> list[Column]:
        torsion = self.shaking.analysis.torsion
        symbol, limit_knm = ("Mty", torsion.yield_knm) if peak.run == "trans_nl" else ("Mtu", torsion.ultimate_knm)
        return [
            Column("torque_knm", Text("torque", "ねじりモーメント"), "Mt", cells=torque_knm.tolist()),
            Column("limit_knm", _CAPACITY, symbol, cells=limit_knm[list(peak.elements)].tolist()),
            Column("ratio", _RATIO, "r", f"abs({{Mt=row.torque_knm}}) / {{{symbol}=row.limit_knm}}"),
        ]

    def _sheared(self, peak: Peak, forces: Floats) -> list[Column]:
        layout, elements, wide = self.layout, list(peak.elements), peak.capacity == "trans"
        start, added = beam.WIDE_START if wide else beam.THIN_START, None if peak.bare else self.added
        capacity_kn = shear_capacity_kn(layout.arch, layout.sections, peak.motions.motion_type, wide=wide, added=added)
        shear = "abs({Mi=row.start_knm} + {Mj=row.end_knm}) / {L=row.length_m}"
        return [
            Column("start_knm", Text("moment at its start", "始端のモーメント"), "Mi", cells=forces[start].tolist()),
            Column("end_knm", Text("moment at its end", "終端のモーメント"), "Mj", cells=forces[start + 1].tolist()),
            Column("length_m", Text("length", "要素長"), "L", cells=layout.length_m[elements].tolist()),
            Column("shear_kn", Text("shear", "せん断力"), "S", shear),
            Column("limit_kn", _CAPACITY, "Ps", cells=capacity_kn[elements].tolist()),
            Column("ratio", _RATIO, "r", "{S=row.shear_kn} / {Ps=row.limit_kn}"),
        ]

    def _strained(self, peak: Peak, axial_kn: Floats, strains: Floats) -> list[Column]:
        layout, is_bar = self.layout, peak.kind == "bar"
        inset = f" − {terms.COVER}" * is_bar
        thickness_mm = layout.sections.thickness_mm[list(peak.elements)].tolist()
        columns = [
            Column("axial_kn", Text("axial force", "軸力"), "N", cells=axial_kn.tolist()),
            Column("thickness_mm", Text("thickness", "部材厚"), "h", cells=thickness_mm),
            Column("centre", Text("compression at the centre", "図心の圧縮ひずみ"), "ε0", cells=strains[0].tolist()),
            Column("thin_per_m", Text("curvature, thin way", "厚さ方向の曲率"), "φh", cells=abs(strains[1]).tolist()),
        ]
        bent = f"{{φh=row.thin_per_m}} × ({{h=row.thickness_mm}} / 2{inset})"
        if peak.run != "long":
            wide = Text("curvature, wide way", "幅方向の曲率")
            columns.append(Column("wide_per_m", wide, "φb", cells=abs(strains[2]).tolist()))
            bent = f"({bent} + {{φb=row.wide_per_m}} × ({{b=pier.{peak.group}_width_mm}} / 2{inset}))"
        if is_bar:
            title, sign, limit = Text("tension in a bar", "鉄筋の引張ひずみ"), "−", "{εy=yield_strain}"
        else:
            title, sign = Text("compression at a corner", "隅角部の圧縮ひずみ"), "+"
            limit = known("εc0", layout.arch.book[PARABOLA].peak_strain)
        strain = Column("strain", title, "ε", f"{bent} / 1000 {sign} {{ε0=row.centre}}")
        return [*columns, strain, Column("ratio", _RATIO, "r", f"{{ε=row.strain}} / {limit}")]


TIME, _RATIO, _CAPACITY = Text("time", "時刻"), Text("ratio", "比"), Text("its capacity, from above", "耐力（前出）")


def records(motions: MotionSet) -> list[Text]:
    """In the order in which they were given."""
    if motions.name == "pulse":
        return [motions.title]
    return [Text(f"record {n}", f"波形{n}") for n in range(1, len(motions.records) + 1)]


def peaks_of(arch: Arch, numbers: Numbers, adding: Adding | None) -> Peaks:
    return numbers.once("peaks", lambda: Peaks(terms.shaken(arch, numbers), adding(numbers) if adding else None))


def others(arch: Arch, numbers: Numbers, adding: Adding | None, group: Group, capacity: str) -> list[int]:
    """The elements of the left half, beyond the group's first, whose `Peak.capacity` of that name some step uses."""
    found = peaks_of(arch, numbers, adding)
    shown = [*found.groups.values(), *(one.peak for one in found.worst.values())]
    used = {n for peak in shown if (peak.group, peak.capacity) == (group, capacity) for n in peak.elements}
    return sorted({min(n, int(found.layout.twin[n])) for n in used} - {found.layout.first(group)})
