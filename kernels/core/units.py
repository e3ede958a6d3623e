"""The unit that a name carries. Every output takes its units from here."""

import functools

#: Suffix to unit. The longest suffix that matches wins.
UNITS = {
    "mm": "mm",
    "m": "m",
    "mm2": "mm2",
    "mm4": "mm4",
    "m2": "m2",
    "m3": "m3",
    "t": "t",
    "kn": "kN",
    "knm": "kN m",
    "knm2": "kN m2",
    "mpa": "MPa",
    "kpa": "kPa",
    "kn_m3": "kN/m3",
    "kn_per_m": "kN/m",
    "knm_per_rad": "kN m/rad",
    "per_m": "1/m",
    "g_m2": "g/m2",
    "m_s2": "m/s2",
    "g": "g",
    "deg": "degree",
    "rad": "rad",
    "s": "s",
    "pct": "%",
    "yen": "yen",
}
_LONGEST_FIRST = sorted(UNITS, key=len, reverse=True)


@functools.cache
def split_unit(name: str) -> tuple[str, str]:
    """``"width_mm"`` gives ``("width", "mm")``; a name without a unit gives ``(name, "")``."""
    for suffix in _LONGEST_FIRST:
        if name.endswith(f"_{suffix}"):
            return name[: -len(suffix) - 1], suffix
    return name, ""


def unit_of(name: str) -> str:
    """The unit of a named value, or ``"1"`` for a ratio or a count."""
    return UNITS.get(split_unit(name)[1], "1")


GRAVITY_M_S2 = 9.80665
