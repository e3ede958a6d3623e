"""Drawings for CAD, read back with ezdxf."""

import cmath
import math
import zipfile
from pathlib import Path

import ezdxf
import pytest

from pierfit import studies
from pierfit.studies.reports.cad.arcs import with_arcs
from pierfit.studies.reports.cad.lettering import literal
from tests.japanese import assert_japanese
from tests.reports import stores


def read(path):
    document = ezdxf.readfile(path)
    audit = document.audit()
    assert (audit.errors, audit.fixes, document.header["$INSUNITS"]) == ([], [], 4)
    return document.modelspace()


def measured(space):
    return {round(one.get_measurement(), 1) for one in space.query("DIMENSION")}


def words(space):
    return [ezdxf.decode_dxf_unicode(one.plain_text()) for one in space.query("TEXT")]


def test_a_drawing_is_at_true_size_with_the_designs_dimensions(optimized, tmp_path):
    space = read(studies.export(optimized, tmp_path / "5P.dxf", piers=["5P"]))
    design = stores.chosen_outcomes(optimized)["5P"]["design"]
    length_mm = design["top_mm"] - design["bottom_mm"]
    assert measured(space) >= {9000, 1500, 9900, 2350, design["width_mm"], design["depth_mm"], length_mm}
    outlines = [list(zip(*one.get_points("xy"), strict=True)) for one in space.query('LWPOLYLINE[layer=="RETROFIT"]')]
    sizes = {(round(max(x) - min(x)), round(max(y) - min(y))) for x, y in outlines}
    assert sizes >= {(design["width_mm"], length_mm), (design["width_mm"], design["depth_mm"])}
    assert {one.dxf.layer for one in space} >= {
        "EXISTING",
        "EXISTING-BARS",
        "NEW-STEEL",
        "TIES",
        "ANCHORS",
        "INDICATIVE",
    }
    bars = [one for one in space.query('CIRCLE[layer=="NEW-STEEL"]') if one.dxf.radius == int(design["bar"][1:]) / 2]
    assert len(bars) == 4 * design["rows"] * design["bars_per_row"]
    assert {"5P", "side members", "retrofit (firm)"} <= set(words(space))
    assert f"bar grade {design['bar_grade']}" in " ".join(words(space))
    stems = [list(one.vertices()) for one in space.query('LWPOLYLINE[layer=="EXISTING"]')]
    levels = [(min(y for _, y in one), max(y for _, y in one)) for one in stems]
    front, side = (one for one in levels if one[1] - one[0] == 9900)
    assert front == side


def test_a_nearest_miss_says_that_it_fails_in_shift_jis(optimized, tmp_path):
    path = studies.export(optimized, tmp_path / "miss.dxf", piers=[stores.NUMERAL], lang="ja")
    assert "照査を満足しない".encode("cp932") in path.read_bytes()
    space = read(path)
    assert {"007", "成立案なし"} <= set(words(space))


def test_every_japanese_drawing_is_in_letters_that_shift_jis_has(optimized, tmp_path):
    path = studies.export(optimized, tmp_path / "all.dxf", lang="ja")
    assert b"\\U+00B" not in path.read_bytes()
    space, root = read(path), studies.open_results(optimized)
    texts = [text.replace("m2", "m²") for text in words(space)]  # it has no superscripts
    own = ["study.toml", *root["pier"].values]
    assert_japanese([*texts, *(one.dxf.layer for one in space)], own)


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("P%%c1", "P％％c1"),
        (r"{\P1}^J", r"{\P1}^J"),
        ("表ソ能 ①髙 한", "表ソ能 ①髙 한"),
        (r"\U+0041", r"\U+0041"),
        ("a\n0\n𠮷", "a 0 〓"),
    ],
)
def test_a_users_text_is_no_code(typed, shown, tmp_path):
    document = ezdxf.new("R2000")
    document.encoding = "cp932"
    document.modelspace().add_text(literal(typed))
    document.saveas(tmp_path / "text.dxf")
    assert words(ezdxf.readfile(tmp_path / "text.dxf").modelspace()) == [shown]


def test_a_polygon_of_equal_chords_becomes_a_circle_and_a_rectangle_stays():
    circle = [300 * cmath.exp(1j * math.tau * n / 32) for n in range(33)]
    assert [bulge for *_, bulge in with_arcs(circle)] == pytest.approx([1, 1, 0])
    assert with_arcs([0j, 2 + 0j, 2 + 1j, 1j]) == [(0, 0, 0), (2, 0, 0), (2, 1, 0), (0, 1, 0)]


def test_an_old_store_is_drawn_in_mm_with_the_sizes_of_its_bodies(tmp_path):
    with zipfile.ZipFile(Path(__file__).parents[1] / "stores" / "format-1-optimize.zip") as archive:
        archive.extractall(tmp_path)
    for name, outcome in stores.chosen_outcomes(store := tmp_path / "store.zarr").items():
        space = read(studies.export(store, tmp_path / "old.dxf", piers=[name], overwrite=True))
        assert min(measured(space)) > 20
        if outcome["method"] == "side_member":
            assert measured(space) >= {outcome["design"]["width_mm"], outcome["design"]["depth_mm"]}
        assert "caution" in words(space)


def test_only_our_own_drawing_is_replaced_and_refusals_leave_no_file(optimized, unfinished, swept, tmp_path):
    for store, name, options, why in (
        (optimized, "a.dxf", {"piers": ["5p"]}, 'has no pier "5p"'),
        (unfinished, "a.dxf", {"piers": [stores.SLASHED]}, "no drawing of"),
        (swept, "a.dxf", {}, "has no drawings"),
        (optimized, "a.dxf", {"table": "bill"}, "is for .xlsx and .csv"),
        (optimized, "a.xlsx", {"piers": ["5P"]}, "is for .dxf and .geojson"),
        (optimized, "a.geojson", {}, "has no coordinates"),
    ):
        with pytest.raises(studies.InputError, match=why):
            studies.export(store, tmp_path / name, **options)
    assert not list(tmp_path.iterdir())
    ezdxf.readfile(path := studies.export(optimized, tmp_path / "a.dxf", piers=["5P"])).save()
    with pytest.raises(studies.InputError, match="does not replace it"):
        studies.export(optimized, path, piers=["5P"], overwrite=True)
