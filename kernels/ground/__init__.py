"""Soil by the road bridge specification: its resistance to a pile, and its liquefaction. Units: kN, m, kPa."""
