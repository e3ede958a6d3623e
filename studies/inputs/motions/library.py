"""Turns what a study says of a ground motion into a `Motion`. Each file is read once."""

import re
import unicodedata
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from pydantic import ValidationError

from pierfit.kernels.core.keys import Model, key, keys_of
from pierfit.kernels.core.rules import AS_DECLARED, RuleBook
from pierfit.kernels.core.text import Text
from pierfit.kernels.mechanics.dynamics.motion import Motion
from pierfit.studies.inputs.motions.formats import read_recording
from pierfit.studies.inputs.motions.recording import STEPS_S, UNIT_M_S2, Recording, only_unit
from pierfit.studies.inputs.text import named_file
from pierfit.studies.inputs.values import read_value
from pierfit.studies.model.causes import detail
from pierfit.studies.model.faults import Fault, InputError, once, refuse, unknown_key, wrong_value
from pierfit.studies.model.mentions import COMMAS, as_code, one_of

#: Above the largest acceleration ever recorded, which is about 4 g.
_LARGEST_M_S2 = 50.0
_WEAK_M_S2 = 1.0
#: The ground comes to rest, so that a mean beyond this share of the peak is the instrument's.
_OFFSET_SHARE = 0.01
#: Peaks in m/s2 that no design motion would have in g or in gal.
_PLAINLY_M_S2 = (2.0, 30.0)
SYNTHETIC = "synthetic"
_SEEDS = (1, 2, 3)
_ALONG_ROWS = "rows"
_OPTION = re.compile(r"\s+([A-Za-z_0-9]+) ?[=＝] ?([^\s=＝]+)$")


class FileRequest(Model):
    file: str = key("name of the file", "ファイル")
    unit: str | None = key(f"one of {', '.join(UNIT_M_S2)}", "単位", default=None)
    step_s: float | None = key("time between samples", "時間刻み", default=None, within=STEPS_S)
    component: str | None = key("a name such as NS, or a number from 1", "成分", default=None)
    sheet: str | None = key("name of a workbook's sheet", "シート", default=None)
    scale: float = key("multiplies the record", "倍率", default=1.0, within=(-1000, 1000))


class SyntheticRequest(Model):
    file: str = key(f"the word {SYNTHETIC}", "ファイル")
    type: int = key("of motion: 1 offshore, 2 inland", "地震動タイプ", within=(1, 2))
    ground_type: int = key("1 (firm) to 3 (soft)", "地盤種別", "1: I種、2: II種、3: III種", within=(1, 3))
    seed: int = key("the same seed gives the same record", "乱数の種", default=1, within=(0, 2**31))
    scale: float = key("multiplies the record", "倍率", default=1.0, within=(0.001, 10))


class Use(NamedTuple):
    """What a pier's key says of the motions that it takes."""

    #: The unit of a file of bare times and accelerations, if the key prescribes one.
    plain_unit: str = ""
    type: int | None = None
    ground_type: int | None = None


_ANY_USE = Use()


class MotionLibrary:
    """The motions of one study. ``named`` are its ``[motions.NAME]`` tables, whose files lie from ``folder``."""

    def __init__(
        self, folder: Path = Path(), named: Mapping[str, Any] | None = None, book: RuleBook = AS_DECLARED
    ) -> None:
        self.files: list[Path] = []
        self.warnings: list[Text] = []
        self._folder, self._named, self._book = folder, named or {}, book
        self._recordings: dict[tuple[Path, bool, str | None], Recording] = {}
        self._motions: dict[tuple[Path, str, Use], Motion | InputError] = {}

    def read_all(self, raw: Any, folder: Path, place: str, use: Use = _ANY_USE) -> tuple[Motion, ...]:
        """From a list, or a cell that parts them with commas. Raises `InputError` with the faults of them all.

        A synthetic record with no seed stands for three.
        """
        if isinstance(raw, str):
            raw = [part for part in re.split(r"[,;、，；\n]", raw) if part.strip()]
        motions, faults = [], list[Fault]()
        for one in raw if isinstance(raw, list) else [raw]:
            try:
                home, options = self._resolved(one, folder, place)
                seeds = _SEEDS if options.get("file") == SYNTHETIC and "seed" not in options else ()
                for each in [options | {"seed": seed} for seed in seeds] or [options]:
                    motions.append(self._motion(each, home, place, use))
            except InputError as error:
                faults += error.faults
        if faults:
            raise InputError(faults)
        return tuple(motions)

    def read(self, raw: Any, folder: Path, place: str, use: Use = _ANY_USE) -> Motion:
        """From a table, or a text such as ``kobe.txt unit=gal step_s=0.01``."""
        folder, options = self._resolved(raw, folder, place)
        return self._motion(options, folder, place, use)

    def _resolved(self, raw: Any, folder: Path, place: str) -> tuple[Path, dict[str, Any]]:
        options = _options(raw, place)
        if isinstance(name := options.get("file"), str) and name in self._named:
            del options["file"]
            return self._folder, _options(self._named[name], f"{place}, [motions.{name}]") | options
        return folder, options

    def _motion(self, options: dict[str, Any], folder: Path, place: str, use: Use) -> Motion:
        asked, motions = (folder, repr(sorted(options.items()))), self._motions
        if options.get("file") == SYNTHETIC:
            return once(motions, (*asked, use), lambda: _synthetic(options, place, use, self._book))
        return once(motions, (*asked, Use(use.plain_unit)), lambda: self._from_file(options, folder, place, use))

    def _from_file(self, options: dict[str, Any], folder: Path, place: str, use: Use) -> Motion:
        request, plain_unit = _validated(FileRequest, options, place), use.plain_unit
        source = (path := named_file(folder, request.file)), request.component == _ALONG_ROWS, request.sheet
        if source not in self._recordings:
            self._recordings[source] = read_recording(*source)
            self.files.append(path)
        recording = self._recordings[source]
        component = _component(recording, request, path)
        if problem := recording.problems.get(component):
            raise refuse(path, problem)
        samples, notes = recording.components[component], list(recording.warnings)
        peak, unit = float(np.abs(samples).max()), recording.units[component]
        if len(samples) < 2 or not 0 < peak < np.inf or request.scale == 0:
            raise refuse(
                path,
                Text(
                    "holds no motion: expected two samples or more, all finite and not all 0",
                    "波形がない。有限の値が2点以上あり、すべてが 0 ではないデータとすること。",
                ),
            )

        faults = []
        if request.unit is not None:
            given = only_unit(unicodedata.normalize("NFKC", request.unit))
            if given is None:
                faults.append(
                    wrong_value(str(path), "unit", request.unit, one_of(COMMAS.join(map(as_code, UNIT_M_S2))))
                )
            elif unit not in (None, given) and not recording.informal:
                faults.append(
                    wrong_value(
                        str(path),
                        "unit",
                        request.unit,
                        Text("none, or {} as the file says", "指定なし、またはファイルの記載と同じ `{}`").format(unit),
                    )
                )
            elif unit not in (None, given):
                notes.append(
                    Text(
                        "was read in {} as asked, though its header mentions {}",
                        "ヘッダには `{1}` とあるが、指定どおり `{0}` として読み込んだ。",
                    ).format(given, unit)
                )
            unit = given
        elif unit is None:
            low, high = _PLAINLY_M_S2
            if plain_unit and recording.has_times and low <= peak * UNIT_M_S2[plain_unit] <= high:
                unit = plain_unit
                notes.append(
                    Text(
                        "states no unit, and was read in {} as its key prescribes (peak {:.3g})",
                        "単位の記載がないため、この項目の標準である `{}` として読み込んだ（最大値 {:.3g}）。",
                    ).format(unit, peak)
                )
            else:
                example = Text(
                    '"{} unit=gal" (or m/s2, or g); its largest value is {:.4g}',
                    "`{} unit=gal` のように単位（`gal`、`m/s2`、`g`）を指定すること。最大値は {:.4g} である。",
                ).format(request.file, peak)
                faults.append(
                    Fault(
                        str(path), Text("does not give its unit; name it as {}", "単位の記載がない。{}").format(example)
                    )
                )
        step_s = recording.step_s or request.step_s
        if step_s is None:
            faults.append(
                Fault(
                    str(path),
                    Text(
                        'does not give its time step; name it as "{} step_s=0.01"',
                        "時間刻みの記載がない。`{} step_s=0.01` のように指定すること。",
                    ).format(request.file),
                )
            )
        elif request.step_s and abs(request.step_s / step_s - 1) > 0.001:
            faults.append(
                wrong_value(
                    str(path),
                    "step_s",
                    request.step_s,
                    Text("none, or {:g} as the file says", "指定なし、またはファイルの記載と同じ {:g}").format(step_s),
                )
            )
        elif not STEPS_S[0] <= step_s <= STEPS_S[1]:
            faults.append(
                Fault(
                    str(path),
                    Text(
                        "has a time step of {:g} s; expected {} to {}",
                        "時間刻みが {:g} 秒である。{}～{} 秒とすること。",
                    ).format(step_s, STEPS_S[0], STEPS_S[1]),
                )
            )
        if faults or unit is None or step_s is None:
            raise InputError(faults)

        factor = UNIT_M_S2[unit] * request.scale
        peak_gal = 100 * peak * abs(factor)
        if peak_gal > 100 * _LARGEST_M_S2:
            problem = Text(
                "read in {}, it peaks at {:,.6g} gal, beyond any earthquake; check its unit",
                "`{}` として読むと最大加速度が {:,.6g} gal となり、地震動としてあり得ない。単位を確認すること。",
            ).format(unit, peak_gal)
            raise refuse(path, problem)
        if min(abs(mean := samples.mean()), abs(np.median(samples))) > _OFFSET_SHARE * peak:
            notes.append(
                Text(
                    "has an offset of {:.3g} gal, which was not removed: correct its baseline",
                    "{:.3g} gal の基線のずれがあり、除去していない。基線を補正すること。",
                ).format(100 * mean * factor)
            )
        if peak_gal < 100 * _WEAK_M_S2:
            doubt = Text("too weak to try a pier. Is the unit right?", "橋脚の照査には小さすぎる。単位を確認すること。")
            notes.append(
                Text(
                    "peaks at only {:.3g} gal, read in {}: {}", "`{1}` として読むと最大加速度は {0:.3g} gal であり、{2}"
                ).format(peak_gal, unit, doubt)
            )
        if vertical := recording.is_vertical(component, path.name):
            notes.append(
                Text(
                    "is a vertical component, and will be applied horizontally",
                    "上下動成分であるが、水平方向に作用させる。",
                )
            )
        name = re.split(r"[/\\]", request.file)[-1] + (f" {component}" if len(recording.components) > 1 else "")
        self.warnings += [Text("{} {}", "{}：{}").format(name, note) for note in notes]
        name += f" × {request.scale:g}" * (request.scale != 1)
        return Motion(name, step_s, samples * factor, vertical=vertical)


def _synthetic(options: Mapping[str, Any], place: str, use: Use, book: RuleBook) -> Motion:
    from pierfit.kernels.standards.road.records import synthetic_motion

    implied = {name: value for name in ("type", "ground_type") if (value := getattr(use, name)) is not None}
    request = _validated(SyntheticRequest, implied | dict(options), place)
    for name, value in implied.items():
        if getattr(request, name) != value:
            raise InputError(
                [
                    wrong_value(
                        place,
                        name,
                        options[name],
                        Text("{}, to suit this pier and key", "この橋脚と項目に合う {}").format(value),
                    )
                ]
            )
    motion = synthetic_motion(book, request.type, request.ground_type, request.seed)
    if request.scale == 1:
        return motion
    return Motion(f"{motion.name} × {request.scale:g}", motion.step_s, motion.acceleration_m_s2 * request.scale, True)


def _options(raw: Any, place: str) -> dict[str, Any]:
    if isinstance(raw, dict):
        return {name: str(v) if name == "component" and isinstance(v, int) else v for name, v in raw.items()}
    if not isinstance(raw, str) or not raw.strip():
        raise refuse(
            place,
            Text(
                'expected the name of a file, or a table such as {{ file = "kobe.txt" }}, not {!r}',
                '`{!r}` は使用できない。ファイル名、または `{{ file = "kobe.txt" }}` のような表とすること。',
            ).format(raw),
        )
    text, options = " ".join(raw.split("\u3000")).strip() if "=" in raw else raw.strip(), {}
    while found := _OPTION.search(text[-300:]):
        if found[1].lower() in options:
            raise refuse(
                place,
                Text(
                    '"{}" gives {} twice; part one record from the next with a comma',
                    "「{}」に `{}` が2回ある。波形どうしはカンマで区切ること。",
                ).format(raw, found[1]),
            )
        options[found[1].lower()] = unicodedata.normalize("NFKC", found[2])
        text = text[: -len(found[0])]
    return {"file": text, **options}


def _validated(model: type[Model], options: Mapping[str, Any], place: str) -> Any:
    keys = keys_of(model)
    faults = [
        unknown_key(place, name, keys, Text("option of a ground motion", "地震波形のオプション"))
        for name in options
        if name not in keys
    ]
    required = (name for name in keys if name in options or keys[name].field.is_required())
    values = {name: read_value(model, name, options.get(name), place, faults) for name in required}
    if faults:
        raise InputError(faults)
    try:
        return model.model_validate(values)
    except ValidationError as error:
        raise refuse(place, detail(error.errors()[0]["msg"].removeprefix("Value error, "))) from error


def _named(components: list[str]) -> Text:
    return COMMAS.join(Text(name, f"「{name}」") for name in components)


def _component(recording: Recording, request: FileRequest, path: Path) -> str:
    def plain(name: str) -> str:
        return re.sub(r"[-\s]|[(\[].*", "", name).upper()

    names, wanted = list(recording.components), request.component
    if len(names) == 1 and wanted in (None, _ALONG_ROWS):
        return names[0]
    matches = [name for name in names if plain(name) == plain(wanted or "?")]
    matches = matches or [name for n, name in enumerate(names, 1) if str(n) == wanted]
    if len(matches) == 1:
        return matches[0]
    if wanted is not None:
        raise InputError([wrong_value(str(path), "component", wanted, one_of(_named(names)))])
    problem = Text(
        'has the components {}; choose one, as in "{} component={}"',
        "成分が複数（{}）ある。`{} component={}` のように一つを選ぶこと。",
    ).format(_named(names), request.file, plain(names[0]))
    if recording.informal and not recording.has_times:
        problem = Text(
            "{}, or component={} if one record runs on from line to line",
            "{}一つの波形が行をまたいで続く場合は `component={}` とする。",
        ).format(problem, _ALONG_ROWS)
    raise refuse(path, problem)
