"""What pierfit tells its user as it goes, in their language."""

import logging

from pierfit.cluster.errors import Words
from pierfit.kernels.core.text import Text
from pierfit.studies.model.language import say

_log = logging.getLogger("pierfit")


def _in_language(record: logging.LogRecord) -> bool:
    """The cluster's code knows no language, and logs both."""
    if isinstance(record.msg, Words):
        record.msg = say(Text(*record.msg))
    return True


_log.addFilter(_in_language)


def inform(text: Text) -> None:
    _log.info("%s", say(text))


def tell(text: Text) -> None:
    """It is shown even where information is not."""
    _log.warning("%s", say(text))


def warn(text: Text) -> None:
    tell(Text("Warning: {}", "注意：{}").format(text))
