"""The calculation of an arch with carbon sheet: its diagnosis, with what the sheet adds."""

from collections.abc import Iterator

from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Step, StepRow, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials import carbon
from pierfit.kernels.methods.arch_cfrp import bill
from pierfit.kernels.methods.arch_cfrp.evaluation import HOOPS, clear_mm
from pierfit.kernels.methods.arch_cfrp.variables import WRAPPED
from pierfit.kernels.piers.arch import calculation
from pierfit.kernels.piers.arch.capacity import web
from pierfit.kernels.piers.arch.evaluation import joined
from pierfit.kernels.piers.arch.keys import GROUPS, Arch, Group
from pierfit.kernels.piers.arch.layout import Layout
from pierfit.kernels.standards.road import road_shear

_WAYS = {"long": Text("through the thickness", "厚さ方向"), "trans": Text("across the width", "幅方向")}
_LARGEST = Text("the largest of the shear checks that count", "判定に用いるせん断の照査比の最大値")


def _sheet_rows(layout: Layout, group: Group) -> Iterator[StepRow]:
    book, first = layout.arch.book, layout.first(group)
    ply = f"{{w=design.sheet_g_m2}} / 1800 × {known('ff', carbon.design_mpa(book))}"
    force = f"2 × {{n=design.{group}_layers}} × {ply}"
    yield "sheet_kn_per_m", "force of the sheet's two legs", "シート2面の引張力", "Vf", force, HOOPS
    most = known("τmax", float(book.read(road_shear.CRUSHING_MPA, layout.sections.concrete_mpa[first])))
    for way, (en, ja) in _WAYS.items():
        web_mm, d_mm, _ = web(layout.arch, layout.sections, wide=way == "trans")
        de, clear = known("de", d_mm[first]), known("Lc", clear_mm(layout)[first])
        share = f"{{Vf=@sheet_kn_per_m}} × min({de} / {book[road_shear.DEPTH_OVER_ARM]:g}, {clear}) / 1000"
        yield f"{way}_sheet_kn", f"the sheet's shear {en}", f"シートが負担する{ja}のせん断力", "Sf", share, HOOPS
        crushing = f"{most} × {known('bw', web_mm[first])} × {de} / 1000"
        whole = f"min({{Ps=@{way}_shear_kn}} + {{Sf=@{way}_sheet_kn}}, {crushing})"
        title = f"shear capacity {en} with the sheet, type 2", f"補強後の{ja}のせん断耐力（タイプII）"
        yield f"{way}_wrapped_shear_kn", *title, "Ps + Sf", whole, HOOPS


def _bill_rows(layout: Layout) -> list[StepRow]:
    faces, plies, lap = [], [], known("lap", layout.arch.book[bill.LAP_MM] / 1e3)
    for group in WRAPPED:
        (face_m2, length_m), layers = bill.size_of(layout, group), f"{{n_{group}=design.{group}_layers}}"
        face = known(f"A_{group}", face_m2)
        faces.append(f"min({layers}, 1) × {face}")
        plies.append(f"{layers} × ({face} + {lap} × {known(f'L_{group}', length_m)})")
    return [
        (
            "scaffold_m2",
            "scaffolding, on the finished face",
            "足場（仕上がり面で計上）",
            "",
            " + ".join(faces),
            bill.BILLED,
        ),
        ("sheet_m2", "carbon sheet", "炭素繊維シート", "", " + ".join(plies), bill.BILLED),
    ]


def steps(pier: Arch) -> Iterator[Step]:
    layout, added = Layout(pier), list[Step]()
    for group in WRAPPED:
        place = joined(GROUPS[group], calculation.first_element(group))
        added += steps_at(f"{group}_", place, _sheet_rows(layout, group))
    yield from calculation.steps(pier, added, WRAPPED)
    rows: list[StepRow] = [
        (
            "bare_shear_ratio",
            "shear over capacity as it stands",
            "現況のせん断の照査比",
            "",
            _LARGEST,
            road_shear.SHEAR,
        ),
        ("shear_ratio", "shear over capacity with the sheet", "補強後のせん断の照査比", "", _LARGEST, HOOPS),
    ]
    for group in WRAPPED:
        yield from steps_at(f"{group}_", GROUPS[group], rows)
    yield from steps_at("", None, _bill_rows(layout))
