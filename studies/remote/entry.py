"""What a job runs on the cluster's head node: a study, or the handing over of its store."""

import hashlib
import json
import logging
import os
import signal
import sys
import tempfile
import time
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import platformdirs

from pierfit.cluster.connecting import OWN_CLUSTER, connected, offered
from pierfit.cluster.errors import RunError
from pierfit.kernels.core.text import Text
from pierfit.studies.jobs.execute import execute
from pierfit.studies.jobs.versions import require_version
from pierfit.studies.jobs.workers import RunOptions
from pierfit.studies.model import log
from pierfit.studies.model.faults import InputError
from pierfit.studies.model.language import speaking
from pierfit.studies.model.paths import user_path
from pierfit.studies.remote.shipping import REQUEST, make_job, received
from pierfit.studies.remote.watching import OFFERED, last_words
from pierfit.studies.reports.terminal.progress import progress_bar
from pierfit.studies.store.claims import copy, receiving
from pierfit.studies.store.opening import is_ours
from pierfit.studies.store.places import store_at

#: On the head node, the folder of stores that are not given a URL or a whole path.
RESULTS_VARIABLE = "PIERFIT_RESULTS_DIR"
#: How long a store stays on offer if nobody says that it has arrived. A download under way outlasts it.
_OFFER_S = 600.0
_log = logging.getLogger("pierfit")


def _results_folder() -> Path:
    default = Path(platformdirs.user_data_dir("pierfit", appauthor=False), "results")
    return Path(os.environ.get(RESULTS_VARIABLE) or default).absolute()


def _located(store: str) -> str:
    return store if "://" in store else str(_results_folder() / user_path(store))


def run_study(request: Mapping[str, Any]) -> None:
    require_version(request["version"])

    store, reuse = store_at(_located(request["output"])), request["reuse"] and _located(request["reuse"])
    with received(Path(), request) as source:
        job = make_job(request["kind"], source, store, request["options"])
    with connected(OWN_CLUSTER), progress_bar(True) as bar:
        _end_cleanly_when_stopped()  # in place of Ray's handler
        execute(job, store, RunOptions(None, OWN_CLUSTER, request["overwrite"], reuse, bar))
    log.inform(Text("The results are in {}.", "結果は {} にある。").format(store.location))


def hand_over(request: Mapping[str, Any]) -> None:
    store = store_at(_located(request["output"]))
    contents = store.contents() if is_ours(store) else None
    if not contents or contents.attrs["inputs_digest"] != request["inputs_digest"]:
        raise RunError(
            Text(
                "{} does not hold this job's results. It was removed, or written over.",
                "{} にこのジョブの結果がない。削除されたか、上書きされている。",
            ).format(store.location)
        )
    _results_folder().mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".fetch-", dir=_results_folder()) as folder:
        file = Path(folder, f"{request['name']}.zip")
        with receiving(packed := store_at(file), overwrite=False):
            copy(contents, packed)
        with file.open("rb") as content:
            digest = hashlib.file_digest(content, "sha256").hexdigest()
        with offered(file) as node:
            _end_cleanly_when_stopped()
            _log.info("%s%s %s %s", OFFERED, node, file.name, digest)
            time.sleep(_OFFER_S)


def _end_cleanly_when_stopped() -> None:
    signal.signal(signal.SIGTERM, signal.default_int_handler)


def main() -> int:
    _log.handlers, _log.propagate = [logging.StreamHandler()], False
    _log.setLevel(logging.DEBUG)
    _end_cleanly_when_stopped()
    request = json.loads(Path(REQUEST).read_bytes())
    try:
        with speaking(request.get("lang", "en")):
            (hand_over if request["kind"] == "fetch" else run_study)(request)
    except (InputError, RunError) as error:
        _log.error("%s", last_words(error, request.get("lang", "en")))
        return 2 if isinstance(error, InputError) else 1
    except KeyboardInterrupt:
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
