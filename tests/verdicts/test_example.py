"""The shipped example is a model of complete data: all but one of its retrofits are firm."""

from importlib import resources

from pierfit import studies


def test_only_the_cap_of_the_manuals_bent_is_open(tmp_path):
    study = resources.files("pierfit.studies.inputs.examples") / "study.toml"
    results = studies.optimize(study, tmp_path / "out.zarr", workers=0)
    about = dict(zip(results["pier"].values.tolist(), results["open_about"].values.tolist(), strict=True))
    assert {pier: subjects for pier, subjects in about.items() if subjects} == {"Bent-steel": "cap"}
    assert int((results["firm"] == 1).sum()) == 10
