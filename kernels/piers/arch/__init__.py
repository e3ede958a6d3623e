"""Fixed concrete deck arches (RC固定アーチ橋), diagnosed as a fibre frame. No method retrofits them."""

from pierfit.kernels.method import PierType
from pierfit.kernels.piers.arch.existing import ExistingArch
from pierfit.kernels.piers.arch.synthetic import synthetic_arch
from pierfit.kernels.text import Text

PIER_TYPE = PierType(
    Text("fixed concrete arch", "RC固定アーチ橋"),
    ("アーチ", "アーチ橋", "固定アーチ"),
    ExistingArch(),
    synthetic_arch,
    share=0.001,
)
