"""What each kind of machine would install, by asking a resolver. It needs the package index, as installing does."""

import re
import subprocess
import sys
from pathlib import Path

import pytest
import uv

PROJECT = Path(__file__).parent.parent / "pyproject.toml"
INTEL_MAC = "x86_64-apple-darwin"
OTHERS = "x86_64-pc-windows-msvc", "aarch64-apple-darwin", "x86_64-manylinux_2_28", "aarch64-manylinux_2_28"
PYTHONS = "3.11", "3.12", "3.13", "3.14"
#: No release of Numba has a build for Python 3.14 on an Intel Mac.
MACHINES = [(system, python) for system in (*OTHERS, INTEL_MAC) for python in PYTHONS][:-1]


def resolved(system, python, *options):
    machine = "--python", sys.executable, "--python-platform", system, "--python-version", python
    command = [uv.find_uv_bin(), "pip", "compile", "--quiet", "--extra", "s3", *machine, *options, PROJECT]
    done = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return dict(re.findall(r"(?m)^([\w.-]+)==(\S+)", done.stdout))


@pytest.mark.parametrize(("system", "python"), MACHINES)
def test_it_installs_with_no_compiler_and_with_ray_wherever_that_is_built(system, python):
    built = resolved(system, python, "--only-binary", ":all:")
    assert ("ray" in built) == (system != INTEL_MAC)
    # Left to itself an installer takes the newest version, even one that it would have to compile.
    assert resolved(system, python, "--no-deps")["numba"] == built["numba"]
