"""Kui Taishin-SSP (杭耐震SSP工法): a steel jacket pressed in round each pile of a bent, and filled with mortar.

The source is the method's design and construction manual (Public Works Research Institute and partners, 2002).
"""

from pierfit.kernels.methods.ssp.method import Ssp

METHODS = (Ssp(),)
