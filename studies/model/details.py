"""What a report shows of an answer. It only explains the answer, so an error in making it must not discard that."""

import contextlib
from collections.abc import Sequence
from typing import Any, NotRequired

from pierfit.kernels.core.explain import Chapter, Step
from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.method import Method
from pierfit.kernels.core.text import Text
from pierfit.studies.model.outcomes import Outcome

DRAWING, STEPS = Text("The drawing", "図"), Text("Writing out the steps", "計算過程")


class Detail(Chapter):
    """A chapter that may have the calculation of an outcome too."""

    steps: NotRequired[Sequence[Step]]


def failure_of(what: Text, error: Exception) -> Text:
    cause = f"{type(error).__name__}: {error}"
    return Text(
        f"{what.en} failed ({cause}). The checks and the answer stand. Please report it, with the pier's row.",
        f"{what.ja}の作成に失敗した（{cause}）。照査と判定には影響しない。橋脚の入力行を添えて報告すること。",
    )


def _cited(step: Step, pier: Pier) -> Step:
    return step if (source := pier.book.cite(step.source)) is step.source else step._replace(source=source)


def detail_of(method: Method[Any], pier: Pier, outcome: Outcome) -> Detail:
    """Figures need every value, so a design that was not solved through has its steps alone."""
    values = {name: value for name, value in outcome["values"].items() if value is not None}
    detail = Detail(title=method.title, steps=[], figures=[])
    try:
        steps = [step for step in method.steps(pier) if step.name in values] if values else []
        detail["steps"] = [_cited(step, pier) for step in steps]
    except Exception as error:
        detail["text"] = [failure_of(STEPS, error)]
    try:
        if outcome["utilization"] is not None:
            detail["figures"] = method.figures(pier, outcome["design"], values)
    except Exception as error:
        detail["text"] = [*detail.get("text", ()), failure_of(DRAWING, error)]
    return detail


def step_titles(method: Method[Any], pier: Pier) -> dict[str, Text]:
    """By the name of their value. None if the steps fail, which `detail_of` reports."""
    with contextlib.suppress(Exception):
        return {step.name: step.title for step in method.steps(pier)}
    return {}
