"""A thin jacket of sprayed polymer-cement mortar (PCM 吹付け工法). See docs/methods/thin-jackets.md."""

from pierfit.kernels.methods.pcm_jacket.column import MortarOnColumn
from pierfit.kernels.methods.pcm_jacket.wall import MortarOnWall

METHODS = (MortarOnColumn(), MortarOnWall())
