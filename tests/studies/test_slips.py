"""The ordinary slips of a study file and a command line get advice that leads the right way."""

import openpyxl
import pytest

from pierfit import studies
from pierfit.kernels.methods import registry
from pierfit.studies.cli.commands.inputs import init
from pierfit.studies.inputs.study import read_study
from pierfit.studies.inputs.template import columns_of
from pierfit.studies.model.answers import Answer
from pierfit.studies.model.faults import find_piers
from pierfit.studies.planning.options import read_budgets
from pierfit.studies.reports.terminal.piers import print_answers
from pierfit.studies.reports.terminal.sweeps import print_sweep
from pierfit.studies.store.places import store_at
from tests.support import case, checked, make_pier, synthetic_row, write_study

START = 'inventory = "piers.csv"\n'


@pytest.fixture
def study(tmp_path):
    studies.synth(tmp_path / "piers.csv", piers=1, pier_type="wall_pier")

    def written(text):
        (tmp_path / "study.toml").write_text(text, encoding="cp932")
        return tmp_path / "study.toml"

    return written


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (r'inventory = "C:\temp\new.csv"', "write a Windows path with / or in single quotes"),
        ("[prices]\n" + START, "[prices]: inventory belongs at the top"),
        (START + "[methods.rc_jacket]\nmax_utilization = 0.9", "max_utilization belongs at the top"),
        (START + "[prices]\nformwork_yen_per_m2 = ９５００", "half-width digits"),
        (START + "[prices]\nformwork_yen_per_m2 = 9500円", "without its unit"),
        (START + '[defaults]\n"地域区分" = "B1"', "expected its English name"),
        (START + '[methods."鋼板巻立て"]', "expected one of existing,"),
    ],
)
def test_a_slip_in_a_study_is_one_fault_with_its_cure(study, text, words):
    with pytest.raises(studies.InputError) as raised:
        read_study(study(text))
    [fault] = raised.value.faults
    assert words in str(fault)


def test_a_price_in_thousands_of_yen_is_warned_of(study):
    prices = "formwork_yen_per_m2 = 9.5\nrebar_yen_per_t = { SD345 = 190, SD390 = 195000 }\nscaffold_yen_per_m2 = 0"
    formwork, rebar = read_study(study(f"{START}[prices]\n{prices}")).warnings
    assert "formwork_yen_per_m2 = 9.5 is" in formwork
    assert "rebar_yen_per_t.SD345 = 190 is" in rebar


def test_a_store_is_not_given_the_name_of_a_workbook(study, tmp_path):
    with pytest.raises(studies.InputError, match="a store is a folder"):
        studies.optimize(study(START), tmp_path / "結果.xlsx", workers=0)
    assert not (tmp_path / "結果.xlsx").exists()


def test_the_nearest_pier_is_the_one_that_differs_only_in_width():
    with pytest.raises(studies.InputError, match='the nearest is "髙瀬Ｐ１"'):
        find_piers(["髙瀬Ｐ１", "髙瀬Ｐ２"], ["髙瀬P1"], "results.zarr")


@pytest.mark.parametrize(
    ("typed", "amounts_yen"),
    [
        ("1億5000万円", [1.5e8]),
        ("１億５，０００万", [1.5e8]),
        ("50,000千円", [5e7]),
        ("50百万円,5千万,1.5億,2億5千万", [5e7, 5e7, 1.5e8, 2.5e8]),
    ],
)
def test_a_budget_as_an_office_writes_it(typed, amounts_yen):
    assert read_budgets(typed, None).tolist() == amounts_yen


def test_the_placeholders_of_a_method_that_lost_are_named(study, capsys):
    existing = checked(read_study(study(START)).piers[0])
    won = existing | {"method": "side_member"}
    lost = existing | {"method": "cfrp_wrap", "placeholder_prices": ["sheet_yen_per_m2"]}
    verdict = {"status": "retrofit", "method": "side_member", "proven_optimal": True, "reason": None}
    print_answers([Answer(pier="P1", outcomes=[existing, won, lost], **verdict)])
    assert "sheet_yen_per_m2" in capsys.readouterr().out


def test_a_sweep_names_the_piers_that_it_left_out(tmp_path, capsys):
    built = case("side-5p-as-built")
    built["pier"].append(synthetic_row("pile_bent", 0))
    studies.sweep(write_study(tmp_path / "study.toml", built), tmp_path / "out.zarr", workers=0)
    print_sweep(store_at(tmp_path / "out.zarr"))
    said = " ".join(capsys.readouterr().out.split())
    assert "1 design of 1 pier." in said
    assert "Note (pile_bent-0): No method of this study serves it" in said


def test_init_in_japanese_explains_the_columns_and_gives_a_command_that_can_be_pasted(tmp_path, capsys):
    init(tmp_path / "耐震 補強", lang="ja")
    assert f'optimize "{tmp_path / "耐震 補強" / "study.toml"}" -o' in capsys.readouterr().out
    sheet = openpyxl.load_workbook(tmp_path / "耐震 補強" / "template.xlsx")["壁式橋脚"]
    assert any("片面分" in rule.prompt for rule in sheet.data_validations.dataValidation)
    keys = [column.key for name in registry.pier_types() for column in columns_of(name)]
    assert [key.name for key in keys if key.meaning.ja.isascii()] == []


def test_a_pitch_in_centimetres_is_named(tmp_path):
    row = case("column-oval-existing")["pier"][0]
    rows = [row, row | {"id": "in cm", "tie_spacing_mm": 30}]
    [warning] = read_study(write_study(tmp_path / "study.toml", {"pier": rows})).warnings
    assert warning.startswith('tie_spacing_mm of "in cm" is under 50 mm')


def test_a_soils_weight_in_tonnes_is_named():
    row = case("ssp-rc-pile")["pier"][0]
    for weight, expected in ((9, []), (1.8, ["Layer 2"])):
        warnings = checked(make_pier(row, layer2_effective_weight_kn_m3=weight))["warnings"]
        assert [text.partition(":")[0] for text in warnings if "t/m³" in text] == expected
