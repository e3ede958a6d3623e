"""The design variables that only a column's jackets have."""

from pierfit.kernels.core.keys import key
from pierfit.kernels.methods.jackets.variables import Concrete, Sheet


class ColumnConcrete(Concrete):
    anchored_pct: float = key(
        "share of the vertical bars drilled into the footing", "フーチング定着率", within=(0, 100)
    )
    hinge_ties: int = key(
        "more ties drilled through over four hinge lengths; they confine, and carry no shear",
        "基部の追加貫通鋼材の本数",
        "塑性ヒンジ長の4倍の範囲に追加する中間貫通鋼材の本数。横拘束のみに見込み、せん断には見込まない",
        default=0,
        within=(0, 50),
    )


class ColumnSheet(Sheet):
    hinge_layers: int = key("more hoop plies over four hinge lengths", "基部の追加層数", default=0, within=(0, 30))
