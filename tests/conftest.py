"""The suite speaks English, and never reads or writes the settings of whoever runs it."""

import os
import tempfile

_SETTINGS = tempfile.TemporaryDirectory(prefix="pierfit-settings-")
os.environ |= {"PIERFIT_LANG": "en", "PIERFIT_CONFIG_DIR": _SETTINGS.name}
