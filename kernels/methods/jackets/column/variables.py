"""The design variables that only a column's jackets have."""

from pierfit.kernels.core.keys import key
from pierfit.kernels.methods.jackets.variables import Concrete, Sheet


class ColumnConcrete(Concrete):
    anchored_pct: float = key(
        "share of the vertical bars drilled into the footing", "フーチング定着率", within=(0, 100)
    )


class ColumnSheet(Sheet):
    hinge_layers: int = key("more hoop plies over four hinge lengths", "基部の追加層数", default=0, within=(0, 30))
