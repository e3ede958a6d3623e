"""What a report shows of an answer. It only explains the answer, so an error in making it must not discard that."""

import contextlib
import itertools
from collections.abc import Mapping, Sequence
from typing import Any, NotRequired

from pierfit.kernels.core.explain import Chapter
from pierfit.kernels.core.keys import Pier, keys_of
from pierfit.kernels.core.method import Design, Method
from pierfit.kernels.core.steps import Numbers, WorkedStep, worked_out
from pierfit.kernels.core.text import Text
from pierfit.studies.model.outcomes import Outcome
from pierfit.studies.model.titles import title_of

DRAWING, STEPS = Text("The drawing", "図"), Text("Writing out the steps", "計算過程")


_NOT_KEPT = Text(
    "In a large study only the pier as it stands and its answer keep their calculation. For that of this design, "
    "choose it for the pier.",
    "橋脚の多い検討では、計算過程は現況と採用案についてのみ保存する。"
    "この案の計算過程は、橋脚の案として指定すると得られる。",
)


class Detail(Chapter):
    """A chapter that may have the calculation of an outcome too."""

    steps: NotRequired[Sequence[WorkedStep]]
    #: The numbers of those steps that the outcome's own values lack.
    values: NotRequired[dict[str, float]]


def failure_of(what: Text, error: Exception) -> Text:
    cause = f"{type(error).__name__}: {error}"
    return Text(
        f"{what.en} failed ({cause}). The checks and the answer stand. Please report it, with the pier's row.",
        f"{what.ja}の作成に失敗した（`{cause}`）。照査と判定には影響しない。橋脚の入力行を添えて報告すること。",
    )


def _calculation(method: Method[Any], pier: Pier, design: Design, values: Mapping[str, float]) -> Detail:
    numbers = Numbers(pier.flat(), design, values)
    given = len(numbers.known)
    steps = worked_out(method.steps(pier), numbers) if values else []
    cited = (one if (own := pier.book.cite(one.source)) is one.source else one._replace(source=own) for one in steps)
    return Detail(
        title=method.title, steps=list(cited), values=dict(itertools.islice(numbers.known.items(), given, None))
    )


def detail_of(method: Method[Any], pier: Pier, outcome: Outcome, *, calculated: bool = True) -> Detail:
    """Figures need every value, so a design that was not solved through has its steps alone."""
    values = {name: value for name, value in outcome["values"].items() if value is not None}
    detail = Detail(title=method.title, steps=[], figures=[])
    try:
        if calculated:
            detail |= _calculation(method, pier, outcome["design"], values)
        elif values:
            detail["text"] = [_NOT_KEPT]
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


def value_title_in(method: Method[Any], pier: Pier, name: str) -> Text:
    """Of a variable or a value of a method, such as a study bounds or takes for an objective."""
    known = title_of(name, method=method.name, pier_type=pier.type_name)
    return known if name in keys_of(method.variables) else step_titles(method, pier).get(name, known)
