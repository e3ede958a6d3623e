"""Whatever is exported must be kept for ever, so this list grows only on purpose. ``promises`` holds the parameters."""

from pierfit import studies

FUNCTIONS = """
cancel check compare export fetch init logs open_results optimize plan report
rules spectra status submit sweep synth
"""


def test_nothing_is_exported_by_accident():
    assert sorted(studies.__all__) == ["InputError", *FUNCTIONS.split()]
