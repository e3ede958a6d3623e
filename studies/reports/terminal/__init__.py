"""Results on standard output, and progress on standard error."""

import json
import sys
from collections.abc import Iterable
from typing import Any


def print_json(items: Iterable[Any]) -> None:
    """A list, one item a line, in ASCII so that it survives any code page."""
    sys.stdout.write("[")
    for n, item in enumerate(items):
        sys.stdout.write(("," if n else "") + "\n" + json.dumps(item, allow_nan=False))
    sys.stdout.write("\n]\n")
