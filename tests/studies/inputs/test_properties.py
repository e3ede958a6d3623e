"""Whatever a file holds, reading ends in a value or in our own error. The examples are seeded."""

import contextlib
import io
import math
import os
import zipfile

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from pierfit.kernels.core.keys import keys_of
from pierfit.kernels.materials import bars
from pierfit.kernels.piers.wall.keys import WallPier
from pierfit.studies.inputs.motions.library import MotionLibrary
from pierfit.studies.inputs.study import read_study
from pierfit.studies.inputs.tables.cells import CellReader
from pierfit.studies.model.faults import InputError
from tests.studies.inputs import records
from tests.studies.inputs.ledgers import WALL, grid, save, text
from tests.support import write_study

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

SNIPPETS = [
    *',;\t\n"〃-－0.９@×()[<>&/ \0',
    "1e999",
    "9" * 400,
    "nan",
    "(m)",
    "②",
    "²",
    "幅",
    "id",
    "不明",
    "true",
    "D99",
]
words = st.one_of(st.sampled_from(SNIPPETS), st.text(max_size=6))
edits = st.lists(st.tuples(st.floats(0, 1), st.integers(0, 12), words), min_size=1, max_size=4)
scalars = st.one_of(
    words, st.booleans(), st.integers(-(10**30), 10**30), st.floats(allow_nan=False, allow_infinity=False)
)
toml_values = st.one_of(
    scalars,
    st.lists(scalars, max_size=2),
    st.dictionaries(st.sampled_from(["file", "x", "sheet", "encoding", "unit"]), scalars),
)


def seeded(examples):
    """PIERFIT_FUZZ multiplies the examples, for a longer search."""
    examples *= int(os.environ.get("PIERFIT_FUZZ", 1))
    return settings(
        max_examples=examples, derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
    )


def edited(content, changes, within=None):
    for share, removed, added in changes:
        at = int(share * min(len(content), within or len(content)))
        content = content[:at] + (added if isinstance(content, str) else added.encode()) + content[at + removed :]
    return content


@seeded(300)
@given(st.one_of(st.text(max_size=20), st.text("0123456789DRφ-×@,.本 ", max_size=16)))
def test_bar_notation(notation):
    with contextlib.suppress(ValueError):
        assert bars.layers(bars.bars_text(notation)) == bars.layers(notation)
        assert 0 < bars.total_area_mm2(notation) < math.inf


@seeded(100)
@given(
    st.integers(1, 9999),
    st.sampled_from(list(bars.DEFORMED_AREA_MM2)),
    st.sampled_from(["{n}-{d}", "{d}×{n}", "{d}-{n}本", "{n}本－{d}", " {d} x {n} "]),
)
def test_every_spelling_of_bars_says_the_same(count, bar, form):
    assert bars.bars_text(form.format(n=count, d=bar.lower())) == f"{count}-{bar}"


@seeded(200)
@given(st.decimals(0, 10**7, places=3), st.sampled_from(".,"), st.booleans())
def test_a_number_reads_back_under_either_decimal_mark(number, mark, grouped):
    typed = (f"{number:,f}" if grouped else f"{number:f}").translate(str.maketrans(",.", ",." if mark == "." else ".,"))
    assert CellReader(keys_of(WallPier)["width_mm"], mark=lambda: mark).read(typed) == float(number)


@seeded(200)
@given(edits, st.sampled_from(["utf-8", "cp932", "utf-16"]), st.sampled_from(",;\t"))
def test_text_inventories(tmp_path, changes, encoding, delimiter):
    rows = grid(
        WALL | {"帯鉄筋": "D16@150", "土被り(m)": "1,5", "tie_legs": 4}, WALL | {"id": "P2", "cutoff1_bars": "9-D29"}
    )
    (tmp_path / "a.csv").write_bytes(edited(text(rows, delimiter), changes).encode(encoding, "replace"))
    with contextlib.suppress(InputError):
        assert read_study(tmp_path / "a.csv").piers


@pytest.mark.parametrize("suffix", ["xlsx", "ods", "xls"])
def test_damaged_workbooks(tmp_path, suffix):
    whole = save(path := tmp_path / f"a.{suffix}", [["台帳"], *grid(WALL)], [(0, 0, 0, 3)]).read_bytes()

    @seeded(50)
    @given(edits)
    def attempt(changes):
        if suffix == "xls":
            path.write_bytes(whole[: int(changes[0][0] * len(whole))])
        else:
            with zipfile.ZipFile(io.BytesIO(whole)) as old, zipfile.ZipFile(path, "w") as new:
                for name in old.namelist():
                    cells = name.endswith(("sheet1.xml", "content.xml"))
                    new.writestr(name, edited(old.read(name), changes) if cells else old.read(name))
        with contextlib.suppress(InputError):
            assert read_study(path).piers

    attempt()


@seeded(250)
@given(
    st.sampled_from([records.knet(), records.jma(), records.peer(), records.spr(), ["dt=0.01 gal", *records.timed()]]),
    edits,
)
def test_motions(tmp_path, lines, changes):
    (tmp_path / "a.txt").write_text(edited("\n".join(lines), changes, 700), encoding="utf-8")
    with contextlib.suppress(InputError):
        motion = MotionLibrary().read("a.txt component=1", tmp_path, "test")
        assert motion.step_s > 0
        assert np.isfinite(motion.acceleration_m_s2).all()


@seeded(200)
@given(st.sampled_from([records.boring(), "土質,N値,下端深度(m),地下水位\n砂,3,4,1\n粘土,5,9\n"]), edits)
def test_borings(tmp_path, log, changes):
    (tmp_path / "log").write_text(edited(log, changes), encoding="utf-8")
    with contextlib.suppress(InputError):
        assert (
            read_study(write_study(tmp_path / "a.toml", {"pier": [records.BENT | {"boring": "log"}]})).piers[0].layers
        )


PIER_KEYS = ["id", "type", "pile_count", "ground_type", "boring", "boring_offset_m", "type1_motions", "water_level_m"]
PIER_KEYS += ["groundwater_depth_m", "layer1_soil", "layer1_n_value", "layer9_d50_mm", "exclude_methods", "bars"]


@seeded(300)
@given(
    st.sampled_from(["pier", "defaults", "", "soils", "motions", "columns"]), st.sampled_from(PIER_KEYS), toml_values
)
def test_study_files(tmp_path, table, name, value):
    (tmp_path / "log").write_text(records.boring(), encoding="utf-8")
    pier = records.BENT | {"boring": "log"} | ({name: value} if table == "pier" else {})
    study = ({table: {name: value}} if table else {"inventory": value}) | {"pier": [pier]}
    with contextlib.suppress(InputError):
        assert read_study(write_study(tmp_path / "a.toml", study)).piers
