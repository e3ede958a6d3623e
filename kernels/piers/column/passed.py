"""What a column passes to its foundation, as formulas of its own steps."""

from pierfit.kernels.components.foundation import Passed
from pierfit.kernels.components.stem.deck import reaction
from pierfit.kernels.components.stem.keys import TRANSVERSE
from pierfit.kernels.core.steps import Numbers
from pierfit.kernels.piers.column.ductilities import with_sound_concrete
from pierfit.kernels.piers.column.keys import ColumnPier


def deck_of(pier: ColumnPier, direction: str) -> tuple[str, str]:
    """The weight that sways, and its height."""
    span = "trans_shear_span_mm" if direction == TRANSVERSE and pier.trans_shear_span_mm else "shear_span_mm"
    return f"{{Wu=pier.{pier.weight_key(direction)}}}", f"{{h=pier.{span}}}"


def passed(pier: ColumnPier, numbers: Numbers, direction: str) -> Passed:
    at, wp = f"{direction}_", "{Wp=pier.pier_weight_kn}"
    (deck, h), m0 = deck_of(pier, direction), f"{{M0={at}dead_moment_knm}}" if pier.dead_moment_knm(direction) else ""
    sound, star = ("sound_", "*") if with_sound_concrete(pier) else ("", "")

    def strength(of: str) -> str:
        bending = f"{{Pu{star}={at}{sound}{of}capacity_kn}}" + f" + 1000 × {m0} / {h}" * bool(m0)
        return f"min({bending}, {{Ps0={at}{of}static_shear_kn}})"

    return Passed(
        strength=strength(""),
        bare=strength("bare_" * (f"{at}bare_period_s" in numbers)),
        height=h,
        deck=deck,
        pier=wp,
        axial=f"({reaction(pier)} + {wp})" if pier.base_axial_kn is None else "{N0=pier.base_axial_kn}",
        weight=f"{{W={at}equivalent_weight_kn}}",
        coefficient=f"max({{kⅠ={at}type1_seismic_coefficient}}, {{kⅡ={at}type2_seismic_coefficient}})",
        required=f"max({{PⅠ={at}type1_demand_kn}}, {{PⅡ={at}type2_demand_kn}})",
        added=f"{{Wj={at}added_weight_kn}}" if numbers.known.get(f"{at}added_weight_kn") else "",
        dead_moment=m0,
    )
