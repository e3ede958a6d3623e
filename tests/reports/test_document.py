"""The calculation document, in Word and on the page."""

import collections
import math
import re
import shutil
import subprocess
import zipfile
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path

import docx
import pytest

from pierfit import studies
from pierfit.kernels.core.text import Text
from pierfit.studies.reports import writing
from pierfit.studies.reports.document.calculation import calculation_of, worked
from pierfit.studies.reports.document.formulas import figure
from pierfit.studies.reports.page import parts
from pierfit.studies.store.details import StoredStep
from pierfit.studies.store.results import PierRecord
from tests.japanese import assert_japanese
from tests.reports.documents import W, from_page, from_word, part_of, table, text_of, worked_lines
from tests.reports.reading import follow, open_pier
from tests.reports.stores import MARKUP, NUMERAL, SLASHED, chosen_outcomes
from tests.support import CASES, case, needs, synthetic_row

BRIDGE, FIELD = "第１<b>橋", '{ INCLUDETEXT "a" } &amp; </w:t> M_y^2'
RATES = {"common_temporary_rate": 0.1234, "site_management_rate": 0.31, "general_management_rate": 0.18}


@pytest.fixture(scope="module")
def store(folder):
    """A retrofit and a pier with no design on one bridge, and a retrofit on another."""
    wall = case("side-5p-optimum")["pier"][0] | {"checked_elsewhere": "base, shear"}
    piers = [
        wall | {"id": MARKUP},
        wall | {"id": "P9", "base_axial_kn": 7000},
        wall | {"id": "P2", "max_member_width_mm": 400},
    ]
    rows = [pier | {"橋梁名": name} for pier, name in zip(piers, (BRIDGE, "別の橋", BRIDGE), strict=True)]
    study = {"inventory": rows, "methods": {"side_member": {}}, "job": {"業務名": "補強設計業務", "発注者": FIELD}}
    study["overheads"] = RATES | {"tax_rate": 0.1, "setup_yen_per_bridge": 500_000}
    studies.optimize(study, folder / "bridges.zarr", workers=0)
    return folder / "bridges.zarr"


@pytest.fixture(scope="module")
def of_bridge(store, folder):
    return studies.report(store, folder / "bridge.docx", bridges=["第1<b>橋"], lang="ja")


@pytest.fixture(scope="module")
def of_all(store, folder):
    return from_word(studies.report(store, folder / "all.docx"))


def assert_same(word, page):
    assert re.sub(r"\s", "", word["text"]) == re.sub(r"\s", "", page["text"])
    assert sorted(word["captions"]) == sorted(page["captions"])
    assert (word["steps"], word["tallies"]) == (page["steps"], page["tallies"])


def yen(text):
    return int(text.replace(",", "").replace("−", "-"))


def to_the_yen(amount):
    return int(amount.to_integral_value(ROUND_HALF_UP))


def test_a_bridges_document_is_reached_from_its_pier_and_is_that_of_word(visit, store, of_bridge, tmp_path):
    page = visit(studies.report(store, tmp_path / "report.html", lang="ja"))
    open_pier(page, "P2")
    follow(page, page.get_by_role("link", name="橋梁の計算書"))
    assert_same(word := from_word(of_bridge), from_page(page))
    assert [row[0] for row in table(word, "overview")[1:]] == [MARKUP, "P2"]
    assert table(word, "overview")[2][3] == "側面剛体補強工法（最も近い案・不成立）"
    assert page.locator("main img, .cover b").count() == 0
    assert_japanese(word["text"], own=[MARKUP, BRIDGE, FIELD, *(cell for row in table(word, "made") for cell in row)])


@pytest.mark.parametrize("name", ["column-rc-jacket", "side-5p-as-built"])
def test_the_printed_lines_give_the_printed_results_in_both(visit, tmp_path, name):
    for suffix in ("docx", "html"):
        studies.check(CASES / f"{name}.toml", tmp_path / f"sheet.{suffix}", workers=0)
    word, page = from_word(tmp_path / "sheet.docx"), from_page(visit(tmp_path / "sheet.html"))
    assert_same(word, page)
    counts = collections.Counter(worked_lines(word))
    assert counts.keys() == {"formula", "condition", "balance", "check", "cell", "total"}
    assert counts["formula"] > 50


def checked_document(path, pier, methods, lang):
    studies.check({"pier": [pier | {"id": "橋脚"}], "methods": methods}, path, workers=0, lang=lang)
    return from_word(path)


@pytest.mark.parametrize("kind", ["column_pier", "wall_pier", "i_pier", "pile_bent", "arch"])
def test_the_whole_japanese_document_of_every_type_is_japanese(kind, tmp_path):
    name = {"column_pier": "column-rc-jacket", "wall_pier": "side-5p-as-built"}.get(kind)
    pier, methods = (case(name)["pier"][0], case(name)["methods"]) if name else (synthetic_row(kind, 0), {})
    pier |= {"arch": {"elements_per_member": 1}, "wall_pier": {"base_axial_kn": 0}}.get(kind, {})
    methods = {"cfrp": {"wall_plies": 1}} if kind == "i_pier" else methods
    word = checked_document(tmp_path / "one.docx", pier, methods, "ja")
    own = [cell for name, rows in word["tables"] if name in ("made", "carried") for row in rows for cell in row]
    body = part_of(tmp_path / "one.docx", "document")
    paragraphs = [text_of(one) for one in body.iter(f"{W}p")]
    assert_japanese(paragraphs, own)
    assert not [text for text in paragraphs if text.count("（") != text.count("）")]
    assert not [one.text for one in body.iter(f"{W}t") if "`" in (one.text or "")]


def test_a_piers_check_stands_by_its_own_steps_and_not_by_the_foundations(tmp_path):
    steps = checked_document(tmp_path / "one.docx", synthetic_row("i_pier", 0), {}, "en")["steps"]
    above = [steps[n - 1] for n, lines in enumerate(steps) if lines[0][1].startswith("calculated")]
    assert [lines[0] for lines in above] == [["P", "= khc × W"]] * 2


def test_a_half_goes_up_whichever_side_of_it_the_last_bit_fell():
    for half, printed in ((1.23455, "1.2346"), (12344.5, "12345"), (-0.100025, "−0.10003")):
        assert {figure(math.nextafter(half, way)) for way in (-math.inf, half, math.inf)} == {printed}


def test_a_page_of_very_many_piers_says_that_it_has_no_tables_of_sums(visit, store, tmp_path, monkeypatch):
    monkeypatch.setattr(parts, "MOST_IN_FULL", 2)
    page = visit(studies.report(store, tmp_path / "report.html"))
    open_pier(page, "P9")
    follow(page, page.get_by_role("link", name="Calculation sheet"))
    document = from_page(page)
    assert document["tallies"] == []
    assert "leaves out the tables behind sums" in document["text"]
    assert worked_lines(document).count("formula") > 50


def test_only_a_step_with_all_the_same_numbers_is_left_out():
    def steps_of(width_mm, depth_mm):
        rows = {"area_mm2": "{B=pier.width_mm} × {D=pier.depth_mm}", "cover_mm": "2 × {c=pier.cover_mm}"}
        steps = [StoredStep(name, Text(name, name), "", formula, "", "assumed") for name, formula in rows.items()]
        pier = PierRecord({"width_mm": width_mm, "depth_mm": depth_mm, "cover_mm": 50}, [], {}, "", {}, None)
        return pier, worked(pier, outcome, {"steps": steps})

    outcome = {"design": {}, "values": {"area_mm2": 6.0, "cover_mm": 100.0}, "checks": [], "bill": []}
    (_, first), (pier, second) = steps_of(2, 3), steps_of(3, 2)
    found = calculation_of(pier, outcome, second, first)
    assert ([form.name for form in found.checking.forms], found.omits) == (["area_mm2"], True)


def test_a_spring_of_the_ground_is_no_quantity():
    values = {"layer1_kh_kn_m3": 136126.0, "mortar_m3": 2.6}
    steps = [StoredStep(name, Text(name, name), "", "{D=pier.depth_mm}", "", "assumed") for name in values]
    pier = PierRecord({"depth_mm": 1}, [], {}, "", {}, None)
    outcome = {"design": {}, "values": values, "checks": [], "bill": [{"name": "mortar_m3"}]}
    found = calculation_of(pier, outcome, worked(pier, outcome, {"steps": steps}), None)
    assert [[form.name for form in part.forms] for part in found[:2]] == [["layer1_kh_kn_m3"], ["mortar_m3"]]


def test_a_bill_multiplies_out_and_adds_up_to_the_store(of_all, store):
    outcomes, bills = chosen_outcomes(store), [cells[1:] for name, cells in of_all["tables"] if name == "bill"]
    for pier, (*lines, total) in zip((MARKUP, "P2", "P9"), bills, strict=True):  # bridge by bridge
        priced = [line for line in lines if line[0] != "Rounding"]
        assert len(priced) == len(outcomes[pier]["bill"])
        for _, quantity, _, price, amount, _ in priced:
            assert to_the_yen(Decimal(quantity) * Decimal(price.replace(",", ""))) == yen(amount)
        assert sum(yen(line[4]) for line in lines) == yen(total[4]) == round(outcomes[pier]["values"]["cost_yen"])


def test_the_estimate_is_of_the_documents_own_piers_and_adds_up(of_all, of_bridge, store):
    costs_yen = studies.open_results(store)["cost_yen"].to_series()
    for document, piers in ((of_all, [MARKUP, "P9"]), (from_word(of_bridge), [MARKUP])):
        (_, (_, _, direct), *lines), direct_yen = table(document, "estimate"), costs_yen[piers].sum()
        assert yen(direct) == round(direct_yen)
        assert sum(yen(row[2]) for row in table(document, "direct")[1:-1] if row[2] != "–") == yen(direct)
        so_far_yen = yen(direct)
        for title, working, amount in lines:
            if working:
                base, factor = map(Decimal, working.replace(",", "").removesuffix(" %").split(" × "))
                assert to_the_yen(base * factor / (100 if "%" in working else 1)) == yen(amount)
            if working or title in ("Rounding", "端数調整"):
                so_far_yen += yen(amount)
            else:
                assert yen(amount) == so_far_yen
        assert so_far_yen == round((1.1234 * direct_yen + 500_000 * len(piers)) * 1.31 * 1.18 * 1.1)


def test_conditions_tell_defaults_from_typed_values_and_references_are_those_cited(of_all):
    origins = {row[0].partition(" (")[0]: row[-1] for row in table(of_all, "conditions")}
    assert (origins["Width"], origins["Water level"]) == ("typed", "default *")
    cited = [row[0] for row in table(of_all, "references")]
    assert "side-member thesis" in cited
    assert not {"SSP manual", "arch paper", "I-section paper"} & set(cited)


def test_the_cover_has_the_particulars_as_typed_and_blanks_for_the_rest(store, of_bridge, tmp_path):
    cover = dict(table(from_word(of_bridge), "cover"))
    assert [cover[name] for name in ("業務名", "発注者", "橋梁名", "照査技術者")] == ["補強設計業務", FIELD, BRIDGE, ""]
    codes = {one.text.split()[0] for one in part_of(of_bridge, "document").iter(f"{W}instrText")}
    assert codes == {"TOC", "PAGEREF"}
    (job := tmp_path / "job.toml").write_text('"発注者" = "A\\u0000B\\u000bC"\ntitle = ""\n', encoding="utf-8")
    cover = dict(table(from_word(studies.report(store, tmp_path / "P9.docx", piers=["P9"], job=job)), "cover"))
    assert [cover[name] for name in ("Project", "Client", "Bridge")] == ["", "A B C", "別の橋"]


def test_a_pier_without_a_pass_is_never_shown_as_one(optimized, unfinished, tmp_path):
    def document(store, pier):
        return from_word(studies.report(store, tmp_path / "one.docx", piers=[pier], overwrite=True))

    failing, adequate, pending = (
        document(optimized, NUMERAL),
        document(optimized, SLASHED),
        document(unfinished, NUMERAL),
    )
    assert table(failing, "summary")[0][1:] == ["As it stands", "Nearest miss, which fails"]
    assert ["Verdict", "Fail", "Fail"] in table(failing, "summary")
    assert table(failing, "direct")[-1][2] == "–"
    assert ["Rank", "–"] in table(failing, "comparison")
    assert "Adequate (firm)" in adequate["text"]
    assert "has not been computed" in pending["text"]
    assert not re.search(r"Pass|OK|Adequate", pending["text"])


def test_a_store_of_the_first_release_gives_a_document_that_says_what_it_cannot_tell(tmp_path):
    with zipfile.ZipFile(Path(__file__).parents[1] / "stores" / "format-1-optimize.zip") as archive:
        archive.extractall(tmp_path)
    document = from_word(studies.report(tmp_path / "store.zarr", tmp_path / "old.docx"))
    assert "predate open items" in document["text"]
    assert "which are defaults" in document["text"]
    assert not re.search(r"(Retrofit|Adequate) \(firm\)", document["text"])
    assert len(document["steps"]) > 50


def test_what_cannot_be_a_document_is_refused_and_edits_are_never_replaced(
    store, swept, of_bridge, tmp_path, monkeypatch
):
    edited = docx.Document(of_bridge)
    edited.core_properties.last_modified_by = "Sato"
    edited.save(tmp_path / "edited.docx")
    monkeypatch.setattr(writing, "MOST_PIERS", 2)
    for source, name, options, why in (
        (store, "edited.docx", {"overwrite": True}, "does not replace"),
        (store, "a.docx", {}, "choose some with --bridge or --pier"),
        (store, "a.docx", {"bridges": ["別の"]}, 'the nearest is "別の橋"'),
        (store, "a.docx", {"job": {"clinet": "a"}}, "nearest known one is client"),
        (swept, "a.docx", {}, "results of sweep"),
    ):
        with pytest.raises(studies.InputError, match=why):
            studies.report(source, tmp_path / name, **options)
    assert [path.name for path in tmp_path.iterdir()] == ["edited.docx"]


def test_libreoffice_lays_it_out_on_a4_with_the_pages_that_the_contents_give(store, tmp_path):
    needs(shutil.which("soffice") and shutil.which("pdftotext"), "LibreOffice Writer and pdftotext")
    path = studies.report(store, tmp_path / "P9.docx", piers=["P9"], lang="ja")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(["soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", tmp_path, path], check=True)
    text = subprocess.run(["pdftotext", "-layout", tmp_path / "P9.pdf", "-"], check=True, capture_output=True).stdout
    cover, contents, *pages = (re.sub(" +", "", page) for page in text.decode().split("\f"))
    assert "耐震補強設計計算書" in cover
    listed = re.findall(r"^(\d+[^\d.][^.\n]*)\.+(\d+)$", contents, re.MULTILINE)
    assert listed[:2] == [("1結果の概要", "1"), ("2適用基準・参考文献", "2")]  # so the summary takes one page
    assert {"工法比較表", "数量計算書", "概算工事費"} <= {title[1:] for title, _ in listed}
    assert "補強諸元" in pages[next(int(number) for title, number in listed if "工法比較表" in title) - 1]
    for title, number in listed:
        lines = pages[int(number) - 1].split()
        assert (title in lines, "補強設計業務別の橋" in lines[0], lines[-1]) == (True, True, number)
    [size] = set(re.findall(rb"/MediaBox ?\[0 0 (\d+)[.\d]* (\d+)", (tmp_path / "P9.pdf").read_bytes()))
    assert size == (b"595", b"841")


def test_another_methods_sheet_has_its_own_chapters_and_says_that_it_is_not_the_answer(visit, tmp_path):
    study = {"pier": case("side-5p-optimum")["pier"], "methods": {"side_member": {}, "rc_jacket": {}}}
    found = studies.optimize(study, tmp_path / "two.zarr", workers=0)
    page = visit(studies.report(tmp_path / "two.zarr", tmp_path / "two.html"))
    follow(page, page.locator('[data-table="alternatives"] [data-key="rc_jacket"] a'))
    follow(page, page.get_by_role("link", name="Calculation sheet"))
    document = from_page(page)
    assert found["method"].item() == "side_member"
    assert ["Rank", "1", "2"] in table(document, "comparison")
    assert all("this method's cheapest" in cell for cell in table(document, "comparison")[-1][1:])
    assert yen(table(document, "bill")[-1][4]) == round(found["rc_jacket"]["cost_yen"].item())
    assert "This design is not the pier's answer." in document["text"]
    assert "Estimate" not in document["text"]
