"""Fixed concrete deck arches (RC固定アーチ橋), diagnosed as a fibre frame. No method retrofits them."""

from pierfit.kernels.core.method import PierType
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.arch.existing import ExistingArch
from pierfit.kernels.piers.arch.synthetic import synthetic_arch

PIER_TYPE = PierType(
    Text("fixed concrete arch", "RC固定アーチ橋"),
    ("アーチ", "アーチ橋", "固定アーチ"),
    ExistingArch(),
    synthetic_arch,
    share=0.001,
)
