"""Pile bents (パイルベント橋脚): one row of piles that rise out of the ground and carry a cap beam."""

from pierfit.kernels.core.method import PierType
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.pile_bent.existing import ExistingBent
from pierfit.kernels.piers.pile_bent.synthetic import synthetic_bent

PIER_TYPE = PierType(
    Text("pile bent", "パイルベント橋脚"),
    ("パイルベント", "パイルベント式"),
    ExistingBent(),
    synthetic_bent,
    share=0.15,
)
