"""Column piers (単柱式橋脚): one solid concrete cantilever, checked by the road bridge specification, part V."""

from pierfit.kernels.core.method import PierType
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.column.existing import ExistingColumn
from pierfit.kernels.piers.column.synthetic import synthetic_column

PIER_TYPE = PierType(
    Text("column pier", "単柱式橋脚"),
    ("単柱", "単柱式", "柱式", "張出し式"),
    ExistingColumn(),
    synthetic_column,
    share=0.35,
)
