import re

import pytest

from pierfit.kernels.core.explain import PLACEHOLDER
from pierfit.kernels.methods import registry
from pierfit.studies.reports.japanese import both
from tests.support import make_pier, synthetic_row


@pytest.mark.parametrize(
    ("english", "japanese"),
    [
        ("side-member thesis eq. 6.10 to 6.14", "側面剛体論文 式6.10～6.14"),
        ("{he=pier.depth_mm} − depth of the first layer", "{he=pier.depth_mm} − 芯かぶり"),
        (
            "its best design reaches 1.081 in base_shear, against 1",
            "最良案でも base_shear の照査比が 1.081（上限 1）となる",
        ),
        ("side-member thesis eq. 6.10, but with some change", "side-member thesis eq. 6.10, but with some change"),
    ],
)
def test_a_text_is_translated_whole_or_not_at_all(english, japanese):
    assert both(english) == (english, japanese)


@pytest.mark.parametrize("type_name", registry.pier_types())
def test_no_clause_or_formula_of_a_sheet_stays_in_english(type_name):
    pier = make_pier(synthetic_row(type_name, 0))
    steps = [step for method in registry.methods_for(type_name).values() for step in method.steps(pier)]
    texts = {both(text).ja for step in steps for text in (step.wording.en, step.source.clause.en)}
    assert not [text for text in texts if re.search(r"\b(the|of|with|under|and)\b", text)]


@pytest.mark.parametrize("type_name", registry.pier_types())
def test_a_translated_formula_keeps_every_number_that_is_put_in(type_name):
    pier = make_pier(synthetic_row(type_name, 0))
    texts = [
        both(step.wording.en) for method in registry.methods_for(type_name).values() for step in method.steps(pier)
    ]
    assert any(en != ja for en, ja in texts)
    assert all(sorted(PLACEHOLDER.findall(en)) == sorted(PLACEHOLDER.findall(ja)) for en, ja in texts)
