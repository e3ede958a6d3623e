"""Tells a front end when a kernel is being compiled, so that it can say why an answer is slow."""

from collections.abc import Callable
from typing import Any

from numba.core import event


def on_compiling(tell: Callable[[bool], None]) -> None:
    """``tell`` hears True as compiling starts in this process, and False as it ends. Loading a kept kernel is none."""

    class Listener(event.Listener):  # type: ignore[misc]
        depth = 0

        def on_start(self, _: Any) -> None:
            self.depth += 1
            if self.depth == 1:
                tell(True)

        def on_end(self, _: Any) -> None:
            self.depth -= 1
            if self.depth == 0:
                tell(False)

    event.register("numba:compile", Listener())
