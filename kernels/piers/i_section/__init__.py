"""I-section piers (I型断面橋脚): two columns joined by a thin wall, checked in the plane of the wall."""

from pierfit.kernels.core.method import PierType
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.i_section.existing import ExistingISection
from pierfit.kernels.piers.i_section.synthetic import synthetic_i_section

PIER_TYPE = PierType(
    Text("I-section pier", "I型断面橋脚"), ("I型", "I形", "I型断面"), ExistingISection(), synthetic_i_section, share=0.1
)
