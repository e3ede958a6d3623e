"""Python's collector of cycles, for a process that is pierfit's own: the command, or a worker."""

import gc

_ALLOCATIONS = 100_000


def collect_seldom() -> None:
    """Imports and results are many small objects that are no garbage, and by default it walks them every 700."""
    gc.set_threshold(_ALLOCATIONS)
