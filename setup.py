"""Installs the three top folders, with every subpackage, under the one name ``pierfit``."""

from setuptools import find_packages, setup

FOLDERS = ("kernels", "studies", "cluster")

setup(
    package_dir={f"pierfit.{folder}": folder for folder in FOLDERS},
    packages=[f"pierfit.{name}" for name in find_packages(include=[f"{folder}*" for folder in FOLDERS])],
)
