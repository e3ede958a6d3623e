"""The configs in cluster/, as far as they can be tried without Kubernetes, Docker or other machines."""

import importlib.metadata
import json
import platform
import re
import subprocess
import sys

import pytest
import yaml

from pierfit.cluster.jobs_api import PACKAGE_BYTES
from pierfit.cluster.private import QUIET_SETTINGS
from tests.cluster.support import ROOT, environment

FOLDER = ROOT / "cluster"
#: Every setting but the one that confines Ray to a single machine.
SETTINGS = [f"{name}={value}" for name, value in QUIET_SETTINGS.items() if "WINDOWS_OR_OSX" not in name]
READ_BY_RAY = """
import json, sys
from ray._private.ray_constants import DASHBOARD_CLIENT_MAX_SIZE
from ray.autoscaler._private.kuberay.autoscaling_config import _derive_autoscaling_config_from_ray_cr
from ray.autoscaler._private.util import prepare_config, validate_config

launcher, manifest = json.load(sys.stdin)
validate_config(launcher := prepare_config(launcher))
print(json.dumps([launcher, _derive_autoscaling_config_from_ray_cr(manifest), DASHBOARD_CLIENT_MAX_SIZE]))
"""


def documents(name):
    return list(yaml.safe_load_all((FOLDER / name).read_text()))


def test_rays_launcher_and_autoscaler_accept_their_configs():
    [launcher], (_, manifest) = documents("on-premises.yaml"), documents("kuberay.yaml")
    manifest["metadata"]["namespace"] = "default"
    given, command = json.dumps([launcher, manifest]), [sys.executable, "-c", READ_BY_RAY]
    run = subprocess.run(command, input=given, capture_output=True, text=True, env=environment(**QUIET_SETTINGS))
    assert run.returncode == 0, run.stderr
    launcher, scaling, largest_request = json.loads(run.stdout.splitlines()[-1])
    assert largest_request == PACKAGE_BYTES
    assert launcher["max_workers"] == 2
    assert launcher["auth"]["ssh_private_key"], "without it the head cannot reach the workers"
    head, workers = (scaling["available_node_types"][name] for name in (scaling["head_node_type"], "workers"))
    assert not head["resources"].get("CPU")
    assert (workers["min_workers"], workers["max_workers"], workers["resources"]["CPU"]) == (0, 50, 8)


def test_every_config_has_a_token_and_keeps_ray_quiet():
    [launcher], (_, manifest) = documents("on-premises.yaml"), documents("kuberay.yaml")
    assert launcher["auth_mode"] == manifest["spec"]["authOptions"]["mode"] == "token"
    for node in ("head", "worker"):
        assert {*launcher[f"{node}_start_ray_commands"][-1].split(), "RAY_AUTH_MODE=token"} >= set(SETTINGS)
    assert set((FOLDER / "Dockerfile").read_text().split()) >= set(SETTINGS)


def test_the_configs_name_this_version_and_files_that_exist():
    dockerfile, manifest = ((FOLDER / name).read_text() for name in ("Dockerfile", "kuberay.yaml"))
    assert set(re.findall(r"pierfit:(\d\S+)", dockerfile + manifest)) == {importlib.metadata.version("pierfit")}
    assert f"ray=={documents('kuberay.yaml')[1]['spec']['rayVersion']}\n" in (ROOT / "constraints.txt").read_text()
    copied = [name for line in re.findall("(?m)^COPY (.*)", dockerfile) for name in line.split()[:-1]]
    assert {"kernels", "cluster", "studies"} <= set(copied)
    assert all((ROOT / name).exists() for name in copied)


@pytest.mark.skipif(sys.platform == "win32", reason="runs a line of a Linux node")
def test_a_node_whose_python_differs_in_the_last_number_is_stopped():
    [launcher] = documents("on-premises.yaml")
    for wanted, status in ((platform.python_version(), 0), ("{}.{}.99".format(*sys.version_info), 1)):
        line = re.sub(r"Python [\d.]+", f"Python {wanted}", launcher["setup_commands"][0])
        run = subprocess.run(["bash", "-c", line], capture_output=True, text=True, env=environment())
        assert (run.returncode, f"every node needs Python {wanted}" in run.stderr) == (status, bool(status))


def test_the_image_has_its_kernels_compiled_for_no_one_machine():
    """Numba keeps machine code by the name and the features of the processor, so the builder's must not be in it."""
    before, _, after = (FOLDER / "Dockerfile").read_text().partition("\nRUN pierfit compile\n")
    assert "\nUSER " in before
    assert not after
    [cpu], settings = re.findall(r"(?m)^ARG CPU=(.*)", before), re.findall(r"(NUMBA_\w+)=(\S+)", before)
    own = {name: value.replace("$CPU", cpu).strip('"') for name, value in settings}
    key = "from numba.core.registry import cpu_target as t; print(t.target_context.codegen().magic_tuple()[1:])"
    if platform.machine() == "x86_64":
        said = subprocess.check_output([sys.executable, "-c", key], env=environment(**own), text=True)
        assert said.strip() == repr((cpu, ""))
