# Each target sets up its own environment in .venv. It needs Python 3.11 or later.
PYTHON ?= python3
BIN := .venv/bin
READY := .venv/ready

# The pinned Numba has no build for Intel Macs.
PINS := $(if $(filter Darwin-x86_64,$(shell uname -s)-$(shell uname -m)),,--constraints constraints.txt)

.PHONY: example test lint bench lowest wine

example: $(READY)  ## optimize the shipped inventory on two Ray workers
	$(BIN)/pierfit optimize studies/inputs/examples/study.toml -o example.zarr --workers 2 --overwrite

test: $(READY)
	$(BIN)/pytest -n 2 --dist loadfile

lint: $(READY) node_modules/ready  ## only this needs Node, for the report's page
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	PYTHONPATH=typings $(BIN)/lint-imports --no-logo
	node_modules/.bin/biome ci --error-on-warnings
	node_modules/.bin/tsc

bench: $(READY)  ## the peers pin older libraries, so they get an environment of their own
	$(BIN)/uv venv --quiet --allow-existing --python $(BIN)/python .venv/peers
	$(BIN)/uv pip install --quiet --compile-bytecode --python .venv/peers/bin/python -e . --group peers
	.venv/peers/bin/python -m benchmarks $(ONLY)

lowest: $(READY)  ## the tests, or ONLY these, with the oldest version of each dependency that pyproject.toml allows
	$(BIN)/uv venv --quiet --clear --python $(BIN)/python .venv/lowest
	$(BIN)/uv pip compile --quiet --python $(BIN)/python --resolution lowest-direct --no-deps --extra s3 pyproject.toml -o .venv/lowest/pins.txt
	$(BIN)/uv pip install --quiet --python .venv/lowest/bin/python --constraints .venv/lowest/pins.txt -e ".[s3]" --group test
	PIERFIT_CACHE_DIR=$(CURDIR)/.venv/lowest-kernels .venv/lowest/bin/pytest -n 2 --dist loadfile $(ONLY)

wine: $(READY)  ## Python for Windows under Wine, compared with Linux; docs/platforms.md says what that needs and shows
	rm -rf .venv/wine
	$(BIN)/python -m tests.wine .venv/wine

$(READY): pyproject.toml setup.py constraints.txt
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	test -x $(BIN)/uv || $(BIN)/python -m pip install --quiet uv
	$(BIN)/uv pip install --quiet --compile-bytecode --python $(BIN)/python $(PINS) -e ".[s3]" --group test --group lint
	touch $@

node_modules/ready: package.json
	npm install --no-package-lock --no-audit --no-fund --ignore-scripts
	touch $@
