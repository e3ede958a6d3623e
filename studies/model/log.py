"""What pierfit tells its user as it goes, in their language."""

import logging

from pierfit.kernels.core.text import Text
from pierfit.studies.model.language import say

_log = logging.getLogger("pierfit")


def inform(text: Text) -> None:
    _log.info("%s", say(text))


def tell(text: Text) -> None:
    """It is shown even where information is not."""
    _log.warning("%s", say(text))


def warn(text: Text) -> None:
    tell(Text("Warning: {}", "注意：{}").format(text))
