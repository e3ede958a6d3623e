"""The foundation's part of a calculation sheet."""

from collections.abc import Iterator

from pierfit.kernels.components.foundation.keys import PREFIXES, OnFoundation
from pierfit.kernels.components.foundation.rules import WAYS
from pierfit.kernels.core.explain import Figure, Step, StepRow, known, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.standards.road.foundations import DEMAND, GAIN, OVERSTRENGTH


def steps(pier: OnFoundation) -> Iterator[Step]:
    factor = known("c_dF", pier.book[OVERSTRENGTH])
    # fmt: off
    rows: list[StepRow] = [
        ("strength_kn", "the most that the pier passes down", "橋脚が基礎に伝える最大の水平力", "Pu",
            Text("the lesser of its strengths in bending and in shear", "曲げ耐力とせん断耐力の小さい方"), DEMAND),
        ("bare_kn", "the same as it stands", "同、現況", "Pu0",
            Text("Pu with no retrofit", "補強のないときの Pu"), DEMAND),
        ("strength_gain", "strength over the bare pier's", "現況に対する耐力の比", "Pu/Pu0",
            "{Pu=@strength_kn} / {Pu0=@bare_kn}", GAIN),
        ("elastic_kn", "force of a pier that stayed elastic", "弾性応答の慣性力", "Pe",
            Text("c_z k_hc0 W of the stronger motion, plus M0 / h", "大きい方の地震動の c_z k_hc0 W と M0 / h の和"),
            DEMAND),
        ("demand_kn", "force on the foundation, at the inertia height", "基礎に作用させる水平力", "PF",
            Text(f"{factor} × {{Pu=@strength_kn}}, and at most Pe", f"{factor} × {{Pu=@strength_kn}}（Pe 以下）"),
            DEMAND),
    ]
    whole: list[StepRow] = [
        ("strength_gain", "strength over the bare pier's", "現況に対する耐力の比", "Pu/Pu0",
            Text("the larger of the directions", "各方向のうち大きい方"), GAIN),
        ("dead_load_gain", "dead load at the base over the bare pier's", "現況に対する基部の死荷重の比", "N/N0",
            Text("1 + the added weight over the bare axial force", "1 + 補強の重量 / 現況の基部軸力"), GAIN),
    ]
    # fmt: on
    for direction, way in WAYS.items():
        yield from steps_at(PREFIXES[direction], Text(f"Foundation, {way.en}", f"基礎（{way.ja}）"), rows)
    yield from steps_at("", None, whole)


def figures(pier: OnFoundation) -> list[Figure]:
    return []
