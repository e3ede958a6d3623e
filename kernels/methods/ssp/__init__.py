"""Kui Taishin-SSP (杭耐震SSP工法): a steel jacket pressed in round each pile of a bent, and filled with mortar.

The source is the method's design and construction manual (Public Works Research Institute and partners, 2002).
`elastic` and `wrap` are its two remedies for a stub that is too strong to yield, and for one that would shear first.
"""

from pierfit.kernels.methods.ssp.elastic import ElasticSsp
from pierfit.kernels.methods.ssp.method import Ssp
from pierfit.kernels.methods.ssp.wrap import WrappedSsp

METHODS = (Ssp(), ElasticSsp(), WrappedSsp())
