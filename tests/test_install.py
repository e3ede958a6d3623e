"""The package as a user gets it: from a wheel and from a git URL, outside the checkout."""

import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import psutil
import pytest
import uv

from tests.support import needs
from tests.workbench.serving import Client

ROOT = Path(__file__).parent.parent
FOLDERS = ("kernels", "studies", "cluster")


def run(*command, **options):
    done = subprocess.run([*map(str, command)], capture_output=True, encoding="utf-8", **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    copy = tmp_path_factory.mktemp("source")
    for name in FOLDERS:
        shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "setup.py", "README.md"):
        shutil.copy(ROOT / name, copy)
    return copy


def wheel(source, folder):
    run(uv.find_uv_bin(), "build", "--wheel", "--python", sys.executable, "--out-dir", folder, source)
    [built] = folder.glob("*.whl")
    files = {
        f"pierfit/{p.relative_to(source).as_posix()}"
        for name in FOLDERS
        for p in (source / name).rglob("*")
        if p.is_file()
    }
    assert files <= set(zipfile.ZipFile(built).namelist())
    return built


def git_url(source, folder):
    needs(shutil.which("git"), "git")
    identity = "-c", "user.name=test", "-c", "user.email=test@example.invalid"
    for command in (
        ["init"],
        ["add", *FOLDERS, "pyproject.toml", "setup.py", "README.md"],
        [*identity, "commit", "-m", "."],
    ):
        run("git", *command, cwd=source)
    return f"git+{source.as_uri()}"


def installed(package, source, folder):
    """The dependencies are this environment's."""
    site, install = folder / "site", (uv.find_uv_bin(), "pip", "install", "--no-deps", "--python", sys.executable)
    run(*install, "--target", site, package(source, folder))
    return site


@pytest.mark.parametrize("package", [wheel, git_url])
def test_init_then_optimize(package, source, tmp_path):
    site = installed(package, source, tmp_path)
    options = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(site)}}
    where = run(sys.executable, "-c", "import pierfit.kernels as k; print(k.__file__)", **options)
    assert Path(where.strip()).is_relative_to(site)
    command = next(path for path in (site / "bin").iterdir() if path.stem == "pierfit")
    run(command, "init", **options)
    answers = json.loads(
        run(command, "optimize", "study.toml", "-o", "out.zarr", "--json", "--workers", "0", **options)
    )
    assert [answer["status"] for answer in answers if answer["pier"] == "5P"] == ["retrofit"]
    assert "error" not in {answer["status"] for answer in answers}


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere it would open a browser")
def test_the_double_click_opens_the_workbench_of_a_wheel_in_the_users_documents(source, tmp_path):
    site = installed(wheel, source, tmp_path)
    command = next(path for path in (site / "bin").iterdir() if path.stem == "pierfit-ui")
    own = {"PYTHONPATH": str(site), "HOME": str(tmp_path), "XDG_CONFIG_HOME": str(tmp_path), "BROWSER": "true"}
    with psutil.Popen([command], cwd=tmp_path, env=os.environ | own, stdout=subprocess.PIPE, text=True) as process:
        try:
            address = next(line.strip() for line in process.stdout if "http://" in line)
            client = Client(address, None, process)
            assert client.state["folder"] == str(tmp_path / "Documents" / "pierfit")
            for path in ("/", "/workbench/page/main.js", "/workbench/page/icon.svg", "/reports/page/all.css"):
                assert client.raw("GET", path, Authorization=f"Bearer {client.token}").status == 200
        finally:
            process.kill()
