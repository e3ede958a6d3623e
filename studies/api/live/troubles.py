"""Whatever went wrong, as texts for the page."""

from collections.abc import Sequence

from pierfit.cluster.errors import RunError
from pierfit.kernels.core.method import UnsolvableError
from pierfit.kernels.core.text import Text
from pierfit.kernels.numerics.watching import on_compiling
from pierfit.studies.model.causes import cause_of
from pierfit.studies.model.faults import InputError
from pierfit.studies.model.language import Language

__all__ = ["STOPPED", "Language", "Text", "TroubleError", "on_compiling", "trouble_of"]

STOPPED = Text("The calculation was stopped before it ended.", "計算は終了する前に停止した。")
_MOST_FAULTS = 20
_UNFORESEEN = Text("pierfit failed ({}). Please report it.", "プログラムの不具合が生じた（{}）。報告すること。")


class TroubleError(Exception):
    def __init__(self, texts: Sequence[Text], is_ours: bool = False) -> None:
        super().__init__(texts, is_ours)
        self.texts, self.is_ours = list(texts), is_ours


def trouble_of(error: Exception) -> TroubleError:
    if isinstance(error, TroubleError):
        return error
    if isinstance(error, InputError):
        return TroubleError([fault.text for fault in error.faults[:_MOST_FAULTS]])
    if isinstance(error, RunError):
        return TroubleError([Text(*error.text)])
    if isinstance(error, OSError):
        return TroubleError([cause_of(error)])
    if isinstance(error, UnsolvableError):
        return TroubleError([error.reason])
    return TroubleError([_UNFORESEEN.format(f"{type(error).__name__}: {error}")], is_ours=True)
