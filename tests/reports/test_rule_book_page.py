"""The page cites the office's clause, and says who confirmed it."""

from pierfit import studies
from tests.support import case, write_study


def test_a_calculation_cites_the_office_and_shows_its_text_as_text(tmp_path, visit):
    clause, by = "<b>Manual</b> 4.2", "<i>Sato</i>"
    rules = {"thesis.eq_6_16": {"clause": clause, "confirmed_by": by}}
    study = write_study(tmp_path / "study.toml", {"pier": case("side-5p-existing")["pier"], "rules": rules})
    studies.check(study, tmp_path / "sheet.html", workers=0)
    cited = visit(tmp_path / "sheet.html").locator(".source.office + .clause").all_text_contents()
    assert cited.count(f"{clause} (confirmed by {by})") >= 2  # by a step and by a check
