"""The foundation (基礎) under a column, a wall or an I-pier: unknown, given by its capacity, or described.

A pier type mixes in `OnFoundation`, and all else is the same for the three forms:

- Last of all, every evaluation calls ``add(found, pier, {direction: Load(...)})``, with each direction that it checks.
- A method's own search judges ``checks(pier, direction, load)`` with its other checks, as soon as it knows a design's
  strength. They are closed forms on what was analysed once for the pier, and there are none unless ``binds(pier)``.
- Its calculation ends with ``steps(pier, passing)``, where ``passing`` gives that load's formulas as a `Passed`.
  `site_steps` come earlier: before its period, which stands on their `sway`.
- Its drawings end with ``figures(pier)``.
- The pier type's blanks and topics include ``blanks(pier)`` and ``topics(pier)``.
- Its period stands on ``springs(pier, direction)``.
"""

from pierfit.kernels.components.foundation.calculation import site_steps, steps
from pierfit.kernels.components.foundation.calculation.period import sway
from pierfit.kernels.components.foundation.coverage import blanks, topics
from pierfit.kernels.components.foundation.drawings import figures
from pierfit.kernels.components.foundation.evaluation import add, binds, checks, is_its_check, springs
from pierfit.kernels.components.foundation.keys import OnFoundation
from pierfit.kernels.components.foundation.loads import Load, Springs
from pierfit.kernels.components.foundation.passed import Passed

__all__ = [
    "Load", "OnFoundation", "Passed", "Springs", "add", "binds", "blanks", "checks", "figures", "is_its_check",
    "site_steps", "springs", "steps", "sway", "topics",
]  # fmt: skip
