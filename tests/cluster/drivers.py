"""Programs that the tests run in processes of their own, so that Ray is never loaded into the tests' process."""

import contextlib
import functools
import json
import logging
import os
import sys
from pathlib import Path

from pierfit import studies
from pierfit.kernels.core.text import Text
from pierfit.studies.jobs.execute import execute
from pierfit.studies.jobs.optimize import search_job
from pierfit.studies.jobs.workers import RunOptions
from pierfit.studies.store.places import store_at
from tests.cluster.support import Meddled, wait_until


def hold(folder, _):
    """Say which node this is, and wait for leave to go on."""
    import ray

    Path(folder, f"node-{ray.get_runtime_context().get_node_id()}").touch()
    wait_until(Path(folder, "go").exists)


def die_on(name, pier):
    if pier.id == name:
        os._exit(1)


def meddle(study, store, address, how, argument):
    before = functools.partial(globals()[how], argument)
    execute(Meddled(search_job(study), before), store_at(store), RunOptions(address=address))


def unsolvable(_):
    from pierfit.kernels.core.method import UnsolvableError

    raise UnsolvableError(Text("in an engineer's words", "技術者の言葉で"))


def look_around(_):
    from pierfit.cluster.runners import nested_map

    try:
        nested_map(unsolvable, [1, 2])
    except Exception as error:
        return {"environment": dict(os.environ), "nested": nested_map(abs, [-3, 2, -1]), "error": error.reason}


def on_private_ray(study, folder, workers):
    """All three commands on one Ray, since each start is dear."""
    import psutil

    from pierfit.studies.jobs.workers import open_runner

    before = dict(os.environ)
    with open_runner(RunOptions(int(workers)), 0) as runner:
        assert runner.parallel
        [(_, seen)] = runner.map(look_around, [0])
        seen["home"] = Path(seen["environment"]["HOME"], "ray_bootstrap_config.yaml").read_text()
        studies.optimize(study, Path(folder, "optimize.zarr"), address="auto")
        studies.sweep(study, Path(folder, "sweep.zarr"), address="auto", batch_designs=40)
        seen["check"] = (
            studies.check(Path(study).with_name("check.toml"), address="auto")["existing"].to_dataset().to_dict()
        )
        family = [psutil.Process(), *psutil.Process().children(recursive=True)]
        sockets = []
        for process in family:
            with contextlib.suppress(psutil.NoSuchProcess):
                sockets += process.net_connections()
        seen["hosts"] = sorted({end.ip for one in sockets for end in (one.laddr, one.raddr) if end})
        seen["processes"] = [process.pid for process in family[1:]]
    seen["restored"] = before == dict(os.environ)
    print(json.dumps(seen))


if __name__ == "__main__":
    from tests.cluster import drivers

    logging.basicConfig(level=logging.INFO)
    getattr(drivers, sys.argv[1])(*sys.argv[2:])
