"""Drawings of an arch with its sheet."""

from collections.abc import Mapping

from pierfit.kernels.components.drafting import (
    drafted,
)
from pierfit.kernels.core.explain import Figure, Mark
from pierfit.kernels.core.method import Design
from pierfit.kernels.core.text import Text
from pierfit.kernels.methods.arch_cfrp.variables import WRAPPED
from pierfit.kernels.piers.arch import figures as bare
from pierfit.kernels.piers.arch.keys import GROUPS, Arch
from pierfit.kernels.piers.arch.layout import members_of


def figures(pier: Arch, design: Design, values: Mapping[str, float]) -> list[Figure]:
    weight, labels = f"{design['sheet_g_m2']:g} g/m²", {}
    for group in WRAPPED:
        if layers := design[f"{group}_layers"]:
            en, ja = GROUPS[group]
            labels[group] = Text(f"{en}: {layers} × {weight}", f"{ja}: {weight} × {layers}層")
    marks, unnamed = [], dict(labels)
    for member in sorted(members_of(pier), key=lambda member: member.group != "post"):
        outline, label = bare.outline(pier, member), unnamed.pop(member.group, None)
        marks.append(Mark("area", "retrofit" if member.group in labels else "existing", *outline, label))
    wrapped = drafted(Text("the members that are wrapped", "シートの巻立て範囲"), [*marks, *bare.sizes(pier)], "m")
    drawings = wrapped, bare.sections(pier, labels), bare.elevation(pier, values)
    return [*drawings, bare.pushover_curves(pier), *bare.histories(pier)]
