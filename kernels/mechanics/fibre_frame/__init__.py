"""Space frames of reinforced concrete, in force-based fibre beams with P-delta. Units: kN, m, t, s.

Compression is positive. In a section, w runs across the width and t through the thickness; bending and shear are
``thin`` where they act through the thickness and ``wide`` where they act across the width.
"""
