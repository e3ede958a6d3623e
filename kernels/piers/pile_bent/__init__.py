"""Pile bents (パイルベント橋脚): one row of piles that rise out of the ground and carry a cap beam."""

from pierfit.kernels.method import PierType
from pierfit.kernels.piers.pile_bent.existing import ExistingBent
from pierfit.kernels.piers.pile_bent.synthetic import synthetic_bent
from pierfit.kernels.text import Text

PIER_TYPE = PierType(
    Text("pile bent", "パイルベント橋脚"),
    ("パイルベント", "パイルベント式"),
    ExistingBent(),
    synthetic_bent,
    share=0.15,
)
