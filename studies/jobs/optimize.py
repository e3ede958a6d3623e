"""An optimization as a job: batches of piers, each solved over all its methods."""

from typing import TYPE_CHECKING

from pierfit.studies.inputs.goals import search_options
from pierfit.studies.inputs.study import read_study
from pierfit.studies.model.faults import Fault, InputError
from pierfit.studies.model.spaces import refuse_bad_spaces
from pierfit.studies.model.study import PathLike
from pierfit.studies.search.names import unknown_names

if TYPE_CHECKING:
    pass

import dataclasses
import functools
import logging
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import zarr
from pydantic_core import from_json, to_jsonable_python

from pierfit.cluster.runners import Runner
from pierfit.kernels.core.keys import Pier
from pierfit.kernels.core.method import EXISTING, UnsolvableError
from pierfit.kernels.methods import registry
from pierfit.studies.jobs.job import Layout, Output
from pierfit.studies.jobs.reuse import Earlier
from pierfit.studies.model import spaces
from pierfit.studies.model.answers import Answer, chosen, error_answer
from pierfit.studies.model.outcomes import detail_of, reason_for
from pierfit.studies.model.study import Settings, Study
from pierfit.studies.search.answers import answer_for
from pierfit.studies.search.sampling import TrialLog
from pierfit.studies.search.sections import sections_of
from pierfit.studies.search.solving import solve_seconds
from pierfit.studies.search.uncertainty.assessing import assessment_seconds
from pierfit.studies.store import ragged
from pierfit.studies.store.arrays import ArraySpec, Kind, described, group, missing
from pierfit.studies.store.groups import write_method_groups
from pierfit.studies.store.inputs import describe_inputs, json_text
from pierfit.studies.store.reading import records, texts
from pierfit.studies.store.tables import VERDICT
from pierfit.studies.store.writing import StoreWriter

_BATCH_S = 0.5
_LARGEST_BATCH = 128
_SAMPLE = 4

_ROOT: dict[str, tuple[Kind, str]] = {
    "status": ("text", "adequate, retrofit, no_feasible_design or error; empty until computed"),
    "method": ("text", "the method chosen, or that of the nearest miss"),
    "cost_yen": ("number", "cost of the cheapest passing design; missing where there is none"),
    "utilization": ("number", VERDICT["utilization"]),
    "governing": ("text", VERDICT["governing"]),
    "proven_optimal": ("flag", "whether no design of the space is cheaper and passes"),
    "reason": ("text", "why there is no design, or why it is not proven"),
    "answer": ("text", "the whole answer with every method's best design, as JSON"),
    "detail": ("text", "calculation sheets and figures by method, as JSON"),
    "trial_log": ("text", "Optuna's trials by method, as JSON; empty where the search was exact"),
}


def _root_arrays(count: int, chunk: int) -> list[ArraySpec]:
    return [
        ArraySpec(name, kind, ("pier",), (count,), (chunk,), described(name, long_name))
        for name, (kind, long_name) in _ROOT.items()
    ]


def with_goals(study: Study, **changes: Any) -> Study:
    goals = dataclasses.replace(study.settings.goals, **changes)
    return dataclasses.replace(study, settings=dataclasses.replace(study.settings, goals=goals))


class Result(NamedTuple):
    answer: Answer
    #: A `Detail` for each method, and a `Section` for whatever else a report is to show.
    detail: Mapping[str, Any]
    logs: Mapping[str, TrialLog]


#: Piers have most steps in common, and pydantic is slow on named tuples.
_plain_step = functools.lru_cache(2**14)(to_jsonable_python)


def _detail_json(detail: Mapping[str, Any]) -> str:
    def plain(steps: Sequence[Any]) -> list[Any]:
        return [_plain_step(step) if isinstance(step, tuple) else step for step in steps]

    return json_text({k: v | {"steps": plain(v["steps"])} if "steps" in v else v for k, v in detail.items()})


def _front_rows(answer: Answer) -> ragged.Rows:
    return [ragged.flat(point) for point in answer["front"]["points"]] if "front" in answer else []


def _trial_rows(logs: Mapping[str, TrialLog] | None, method: str) -> ragged.Rows:
    return [ragged.flat(point) for point in logs[method]["trials"]] if logs and method in logs else []


@dataclass(frozen=True)
class SearchBatch:
    number: int
    pieces: Sequence[Pier]
    settings: Settings
    pier_count: int
    chunk: int
    #: By pier, the ``trial_log`` to go on from.
    earlier_logs: Mapping[str, str]

    @property
    def size(self) -> int:
        return len(self.pieces)

    def solve(self, piece: Pier) -> Result:
        methods, logs = registry.methods_for(piece.type_name), from_json(self.earlier_logs.get(piece.id) or "{}")
        try:
            answer = answer_for(piece, self.settings, logs)
            detail = {o["method"]: detail_of(methods[o["method"]], piece, o) for o in answer["outcomes"]}
            return Result(answer, {**detail, **sections_of(piece, answer, logs)}, logs)
        except Exception as error:
            return self.lost(piece, reason_for(error))

    def lost(self, piece: Pier, reason: str) -> Result:
        return Result(error_answer(piece, reason), {}, {})

    def pack(self, results: Sequence[Result]) -> Output:
        rows: list[dict[str, Any]] = []
        for answer, detail, logs in results:
            best = chosen(answer)
            cost_yen = best["values"]["cost_yen"] if best and answer["status"] in ("adequate", "retrofit") else None
            whole = {
                "answer": json_text(answer),
                "detail": _detail_json(detail),
                "trial_log": json_text(logs) if logs else None,
            }
            verdict = {"utilization": best["utilization"], "governing": best["governing"]} if best else {}
            rows.append({**verdict, **answer, "cost_yen": cost_yen, **whole})
        region = (slice(self.number * self.chunk, self.number * self.chunk + self.size),)
        outcomes = [outcome for result in results for outcome in result.answer["outcomes"]]
        sampled = sorted({method for result in results for method in result.logs})
        note = {
            "placeholder_prices": sorted({name for outcome in outcomes for name in outcome["placeholder_prices"]}),
            "front": ragged.survey(_front_rows(result.answer) for result in results),
            "trials": {name: ragged.survey(_trial_rows(result.logs, name) for result in results) for name in sampled},
        }
        output = Output(note=note)
        for spec in _root_arrays(self.pier_count, self.chunk):
            data = missing(_ROOT[spec.path][0], self.size)
            for i, row in enumerate(rows):
                if row.get(spec.path) is not None:
                    data[i] = row[spec.path]
            output.files |= spec.encode(data, region)
        return output


class SearchJob:
    unit = "piers"

    def __init__(self, study: Study) -> None:
        self.study, self.size = study, len(study.piers)
        self._earlier_logs: dict[str, str] = {}
        by_type: dict[str, list[Pier]] = {}
        for pier in study.piers:
            by_type.setdefault(pier.type_name, []).append(pier)
        self.seconds = sum(
            len(piers) * sum(map(self._seconds, piers[:_SAMPLE])) / len(piers[:_SAMPLE]) for piers in by_type.values()
        )
        self.chunk = max(1, min(round(_BATCH_S * self.size / self.seconds), _LARGEST_BATCH, math.ceil(self.size / 4)))
        self.batch_count = math.ceil(self.size / self.chunk)

    def _seconds(self, pier: Pier) -> float:
        existing, settings = registry.methods_for(pier.type_name)[EXISTING], self.study.settings
        seconds = existing.seconds(pier, 1) + assessment_seconds(existing, pier, settings)
        for method in spaces.retrofits(pier, settings):
            try:
                seconds += solve_seconds(method, pier, settings) + assessment_seconds(method, pier, settings)
            except UnsolvableError:
                continue
        return seconds

    def layout(self) -> Layout:
        attrs, files = describe_inputs(self.study, "optimize")
        for spec in _root_arrays(self.size, self.chunk):
            files |= spec.encode()
        return Layout(attrs, files)

    def batches(self) -> Iterator[SearchBatch]:
        for number in range(self.batch_count):
            piers = self.study.piers[number * self.chunk : (number + 1) * self.chunk]
            logs = {pier.id: self._earlier_logs[pier.id] for pier in piers if pier.id in self._earlier_logs}
            yield SearchBatch(number, piers, self.study.settings, self.size, self.chunk, logs)

    def recall(self, earlier: Earlier, batch: Any, piece: Pier) -> Result | None:
        """The pier's result from an earlier store. Errors are tried afresh."""
        row = earlier.rows.get(piece.id)
        if row is None or not (answer := earlier.record("answer", row)) or answer["status"] == "error":
            return None
        return Result(answer, earlier.record("detail", row), earlier.record("trial_log", row) or {})

    def extend(self, root: zarr.Group) -> bool:
        """Whether the store is of this very study with fewer trials. If so, the search will go on from them."""
        attrs: Mapping[str, Any] = root.attrs
        trials = attrs.get("settings", {}).get("goals", {}).get("trials", math.inf)
        if trials >= self.study.settings.goals.trials:
            return False
        if (
            describe_inputs(with_goals(self.study, trials=trials), "optimize")[0]["inputs_digest"]
            != attrs["inputs_digest"]
        ):
            return False
        logs = zip(self.study.piers, texts(root, "trial_log"), strict=True)
        self._earlier_logs = {pier.id: text for pier, text in logs if text}
        logging.getLogger("pierfit").info("Going on from the stored trials, %s a search at most.", f"{trials:,}")
        return True

    def gather(self, store: StoreWriter, runner: Runner) -> None:
        write_method_groups(store, self.study.piers, runner)

    def finish(self, store: StoreWriter, notes: Iterator[dict[str, Any]]) -> dict[str, Any]:
        used, front, trials = set[str](), ragged.survey([]), dict[str, Any]()
        for note in notes:
            used.update(note["placeholder_prices"])
            front = ragged.merged([front, note["front"]])
            trials |= {name: ragged.merged([trials.get(name, one), one]) for name, one in note["trials"].items()}
        if front["length"]:
            rows = map(_front_rows, records(store.open(), "answer"))
            ragged.write_ragged(store, "front", "point", rows, self.size, front, "Pareto fronts, by rising cost")
        if trials:
            self._write_trials(store, trials)
        return {"placeholder_prices": sorted(used)}

    def _write_trials(self, store: StoreWriter, surveys: Mapping[str, Any]) -> None:
        from pierfit.studies.search.journal import journals

        store.put(group("trials", {"title": "Optuna's trials, by method"}))
        for name, survey in surveys.items():
            rows = (_trial_rows(logs, name) for logs in records(store.open(), "trial_log"))
            ragged.write_ragged(store, f"trials/{name}", "trial", rows, self.size, survey, f"Optuna's trials of {name}")
        searches = (
            (f"{pier.id}: {name}", log["trials"])
            for pier, logs in zip(self.study.piers, records(store.open(), "trial_log"), strict=True)
            for name, log in (logs or {}).items()
        )
        for name, content in journals(searches, self.study.settings.goals.objectives):
            store.put({name: content})


def search_job(
    source: PathLike, *, search: str | None = None, trials: int | None = None, seed: int | None = None
) -> SearchJob:
    faults: list[Fault] = []
    options = search_options({"search": search, "trials": trials, "seed": seed}, "options", faults)
    try:
        study = with_goals(read_study(source), **options)
        faults += unknown_names(study)
        refuse_bad_spaces(study, continuous=study.settings.goals.search != "exact")
    except InputError as error:
        faults += error.faults
    if faults:
        raise InputError(faults)
    return SearchJob(study)
