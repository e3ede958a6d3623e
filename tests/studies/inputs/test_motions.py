import numpy as np
import pytest

from pierfit.studies.inputs import largest
from pierfit.studies.inputs.motions.library import MotionLibrary, Use
from pierfit.studies.inputs.study import read_study
from pierfit.studies.model.faults import InputError
from tests.studies.inputs.ledgers import grid, refusal, save
from tests.studies.inputs.records import BENT, GAL, jma, knet, nied_csv, peer, spr, timed, wrapped
from tests.support import write_study

BARE = [f"{a:g}" for a in GAL]
ROWS = "unit=gal step_s=0.01 component=rows"
SOIL = {"layer1_soil": "sand", "layer1_thickness_m": 9, "layer1_n_value": 9, "layer1_effective_weight_kn_m3": 9}


@pytest.fixture
def read(tmp_path):
    def reader(lines, options="", encoding="cp932", end="\r\n", use=None):
        (tmp_path / "地震 波.txt").write_bytes(end.join([*lines, ""]).encode(encoding))
        library = MotionLibrary()
        return library.read(f"地震 波.txt {options}", tmp_path, "test", use or Use()), [
            text.en for text in library.warnings
        ]

    return reader


FILES = {
    "K-NET": (knet(), ""),
    "KiK-net": (knet("4"), "component=NS"),
    "JMA": (jma(), "component=e-w"),
    "JMA saved by Excel": ([line + ",,," for line in jma()], "component=2"),
    "AT2": (peer(), ""),
    "old AT2": (peer("400    0.0100    NPTS, DT"), "unit=g step_s=0.01"),
    "AT2 run together": (peer(form="% .8E"), ""),
    "SPR": (spr(), ""),
    "two columns": (timed(), "unit=gal"),
    "time last": (timed(form="{1:g} {0:.2f}"), "unit=gal"),
    "a count above": (["400 0.01", *timed(0.01)], "unit=m/s²"),
    "one column": (BARE, "unit=ｇａｌ step_s=0.01"),
    "headings": (["時間(s),加速度(gal)", *timed(form="{:.2f},{:g}")], ""),
    "milliseconds": (["t [ms]\ta [m/s^2]", *timed(0.01, "{:g}\t{:g}", 10)], ""),
    "decimal commas": ([line.replace(".", ",") for line in timed(form="{:.2f};{:g}")], "unit=gal"),
    "numbered": (timed(form="{:g} {:g}", step=1), "unit=gal step_s=0.01"),
    "prose": (["% Two components. Acc. in cm/sec^2 and dt=0.01 sec.", *(f"1\t\t{a}" for a in BARE)], "component=2"),
    "along rows": (wrapped(GAL, "%8.1f", 7), "unit=gal step_s=0.01 component=rows"),
    "NIED's CSV": (nied_csv(), "component=EW"),
    "a count above rows": (["WAVE (gal)", "   400   0.010", *wrapped(GAL, "%8.1f", 7)], "component=rows"),
    "a count and a step above a column": (["400", "0.01", *BARE], "unit=gal"),
    "numbered rows": ([f"{line}{n:6}" for n, line in enumerate(wrapped(GAL, "%8.1f", 7), 1)], ROWS),
    "run together": (wrapped(GAL, "%7.2f", 10), ROWS),
    "labels with commas": (["データ数,400", "時間刻み(s),0.01", "最大加速度(gal),500", *BARE], ""),
    "times of day": ([f"2020/1/1 9:59:{50 + n / 100:05.2f},{a}" for n, a in enumerate(BARE)], "unit=gal"),
    "scaled": (timed(-0.5), "unit=gal scale=-2"),
}


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize(("encoding", "end"), [("cp932", "\r\n"), ("utf-8-sig", "\n"), ("utf-16", "\r")])
def test_every_format_gives_the_record_that_was_written(read, name, encoding, end):
    motion, warnings = read(*FILES[name], encoding, end)
    assert (motion.step_s, warnings) == (0.01, [])
    assert motion.acceleration_m_s2 == pytest.approx(GAL / 100, abs=1e-7)  # eight digits were written


@pytest.mark.parametrize(
    ("lines", "options", "cause"),
    [
        (timed(), "", "does not give its unit"),
        (timed(0.01), "", "does not give its unit"),
        (["converted from gal to g", *timed()], "", "does not give its unit"),
        (["acceleration (x10 gal)", *timed(0.1)], "", "does not give its unit"),
        (["t,acc(gal),vel(cm/s)", *timed(form="{0:.2f},{1},{1}")], "component=vel", "holds a velocity"),
        (["時間(s),速度(cm/s)", *timed(form="{:.2f},{}")], "unit=gal", "holds a velocity"),
        (["Velocity in kine", *BARE], "unit=gal step_s=0.01", "holds a velocity"),
        (["t(s),x(cm)", *timed(form="{:.2f},{}")], "unit=gal", "holds a displacement"),
        (["4000 0.01", *wrapped(GAL, "%8.1f", 8)], ROWS, "nor a count of the 400 below it"),
        (["400 0.02", *wrapped(GAL, "%8.1f", 8)], ROWS, "0.02 as the file says"),
        (["4000", *BARE], "unit=gal step_s=0.01", "has 4000 at one end"),
        ([*BARE, "-9999"], "unit=gal step_s=0.01", "has -9999 at one end"),
        (nied_csv()[:-150], "component=EW", "is it cut short?"),
        (BARE, "unit=gal", "does not give its time step"),
        (timed(form="{:g} {:g}", step=1), "unit=gal", "does not give its time step"),
        (jma(), "", "has the components NS, EW, UD"),
        ([f"{a} {a}" for a in BARE], "unit=gal step_s=0.01", "has the components 1, 2"),
        (knet(), "component=EW", "expected one of NS"),
        (timed(), "unit=g", "beyond any earthquake"),
        (peer(), "unit=gal", "g as the file says"),
        (timed(), "unit=gal step_s=0.02", "0.01 as the file says"),
        (timed(), "unit=gal dt=0.01", 'unknown option of a ground motion "dt"'),
        (peer(kind="VELOCITY TIME SERIES IN UNITS OF CM/S"), "", "expected acceleration"),
        (peer()[:-1], "", "399 samples, where its header says 400"),
        (spr()[:-1], "", "399 samples, where its header says 400"),
        (knet()[:-20], "", "is it cut short?"),
        (knet(peak=250), "", "peak at 500, where its header says 250"),
        (timed()[:50] + timed()[51:], "unit=gal", "line 51: the time goes from 0.49 to 0.51"),
        ([*BARE[:9], "NaN", *BARE[9:]], "unit=gal step_s=0.01", 'line 10: has "NaN"'),
        ([*jma()[:9], "1,,2", *jma()[9:]], "component=EW", "line 10: has an empty cell"),
        (["NaN 0", *timed()[1:]], "unit=gal", 'line 1: has "NaN 0"'),
        (timed(form="{:g}"), "unit=gal step_s=0.01", "has only numbers that rise"),
        ([*BARE[:9], "#REF!", *BARE[9:]], "unit=gal step_s=0.01", 'line 10: has "#REF!"'),
        (["0"] * 9, "unit=gal step_s=0.01", "holds no motion"),
    ],
)
def test_nothing_is_guessed(read, lines, options, cause):
    with pytest.raises(InputError) as error:
        read(lines, options)
    assert cause in str(error.value)


@pytest.mark.parametrize(
    ("lines", "options", "warning"),
    [
        (timed(0.01), "unit=gal", "too weak"),
        (knet("1"), "", "borehole"),
        (jma(), "component=UD", "vertical"),
        ([f"{a + 100:g}" for a in GAL], "unit=gal step_s=0.01", "has an offset of 100 gal"),
    ],
)
def test_a_record_that_is_probably_the_wrong_one_is_warned_of(read, lines, options, warning):
    assert warning in read(lines, options)[1][0]


def test_a_unit_that_a_key_prescribes_holds_only_where_no_other_is_plausible(read):
    motion, [warning] = read(timed(0.01), use=Use("m/s2"))
    assert (motion.acceleration_m_s2.min(), "states no unit" in warning) == (-5, True)
    for scale in (1, 1 / 980):
        with pytest.raises(InputError, match="does not give its unit"):
            read(timed(scale), use=Use("m/s2"))


def test_the_size_limit(read, monkeypatch):
    monkeypatch.setattr(largest, "MOTION_BYTES", 100)
    with pytest.raises(InputError, match="is larger than"):
        read(peer())


def test_piers_name_records_in_cells_tables_and_defaults_and_share_them(tmp_path):
    (ledgers := tmp_path / "ledgers").mkdir()
    for path, lines in {ledgers / "a.AT2": peer(), ledgers / "j.csv": jma(), tmp_path / "bare.txt": BARE}.items():
        path.write_text("\n".join(lines), encoding="utf-8")
    cell = {"type2_motions": "a.AT2、 j.csv component=EW; kobe scale=0.5"}
    save(ledgers / "a.csv", grid(*(BENT | SOIL | cell | {"id": name} for name in "AB")))
    settings = {
        "inventory": "ledgers/a.csv",
        "motions": {"kobe": {"file": "bare.txt", "unit": "gal", "step_s": 0.01}},
        "defaults": {"type1_motions": ["kobe", "ledgers/a.AT2", {"file": "ledgers/j.csv", "component": 1}]},
    }
    study = read_study(write_study(tmp_path / "a.toml", settings))
    first, second = study.piers
    assert [m.name for m in first.type2_motions] == ["a.AT2", "j.csv EW", "bare.txt × 0.5"]
    assert [np.abs(m.acceleration_m_s2).max() for m in first.type1_motions] == pytest.approx([5, 5, 2.5])
    assert first.type2_motions[0] is second.type2_motions[0]
    assert sorted(path.name for path in study.files) == ["a.AT2", "a.csv", "a.toml", "bare.txt", "j.csv"]
    (tmp_path / "bare.txt").unlink()
    assert refusal(tmp_path / "a.toml").count("bare.txt: cannot be read") == 1


def test_synthetic_records_suit_their_key_and_their_pier(tmp_path):
    def study(**keys):
        return write_study(tmp_path / "a.toml", {"pier": [BENT | SOIL | keys]})

    [pier] = read_study(study(type2_motions="synthetic", ground_type=3)).piers
    assert [(m.name, m.synthetic) for m in pier.type2_motions] == [
        (f"synthetic type 2, ground 3, seed {n}", True) for n in (1, 2, 3)
    ]
    assert "ground_type is missing" in refusal(study(type2_motions="synthetic"))
    assert "expected 2, to suit this pier" in refusal(study(type2_motions="synthetic type=1", ground_type=3))


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_a_record_in_a_workbook(tmp_path, suffix):
    def sheet(scale):
        return [
            ["波形"],
            ["", "時刻(s)", "加速度(gal)"],
            *(["", n / 100, scale * a] for n, a in enumerate(GAL.tolist())),
        ]

    save(tmp_path / f"a.{suffix}", {"表紙": [["地震波"]], "NS": sheet(1)})
    motion = MotionLibrary().read(f"a.{suffix}", tmp_path, "test")
    assert (motion.step_s, motion.acceleration_m_s2) == (0.01, pytest.approx(GAL / 100))
    save(tmp_path / f"a.{suffix}", {"NS": sheet(1), "EW": sheet(0.5)})
    assert MotionLibrary().read(f"a.{suffix} sheet=EW", tmp_path, "test").acceleration_m_s2 == pytest.approx(GAL / 200)
    with pytest.raises(InputError, match="has records on the sheets NS, EW"):
        MotionLibrary().read(f"a.{suffix}", tmp_path, "test")


QUIET = np.round(np.random.default_rng(1).normal(0, 200, 800) * np.sin(np.arange(800) * np.pi / 800) ** 2, 2)
SHAKING = [f"{a:.2f}" for a in np.roll(QUIET, 400)]


@pytest.mark.parametrize(
    "lines",
    [
        ["100", *map(str, QUIET)],
        ["1995", *map(str, QUIET)],
        [*map(str, QUIET), "-999"],
        ["799", *SHAKING],
        ["1000", "0.01", *SHAKING],
        [*SHAKING, "800"],
    ],
)
def test_a_figure_at_an_end_that_is_out_of_line_is_no_sample(read, lines):
    with pytest.raises(InputError, match="is it a count or an end mark"):
        read(lines, "unit=gal step_s=0.01")


@pytest.mark.parametrize(("label", "form"), [("  1", "{:10.2f}"), ("", "{:11.5E}")])
def test_a_label_on_each_line_and_exponents_that_run_together(read, label, form):
    lines = [label + "".join(map(form.format, row)) for row in QUIET.reshape(-1, 8)]
    assert 100 * read(lines, ROWS)[0].acceleration_m_s2 == pytest.approx(QUIET)


@pytest.mark.parametrize("header", [["速度波形 最大加速度 700gal"], ["VELOCITY (from acceleration)"]])
def test_a_velocity_is_refused_though_its_header_mentions_an_acceleration(read, header):
    with pytest.raises(InputError, match="holds a velocity"):
        read([*header, *BARE], "unit=gal step_s=0.01")
    assert len(read(["最大速度 80kine", *BARE], "unit=gal step_s=0.01")[0].acceleration_m_s2) == len(BARE)
