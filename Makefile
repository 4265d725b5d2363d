PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.installed
TOOLS := .venv/.tools-installed
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt
# Tests start many processes, and without bytecode each would compile the package again.
PYTEST := PYTHONDONTWRITEBYTECODE= OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest -q -n auto --dist worksteal

.PHONY: demo test test-long lint soak histories benchmarks screenshot reference clean

demo: $(READY)
	@$(BIN)/volwatch demo

test: $(TOOLS)
	$(PYTEST)

test-long: $(TOOLS)
	$(PYTEST) -m long

lint: $(TOOLS)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

soak: $(TOOLS)
	$(BIN)/python -m tests.soak

histories: $(TOOLS)
	OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 $(BIN)/python -m tests.histories

benchmarks: $(TOOLS)
	$(BIN)/python -m benchmarks

screenshot: $(TOOLS) demo
	$(BIN)/python docs/screenshot.py volwatch-demo

reference: $(TOOLS)
	$(BIN)/python docs/reference.py

clean:
	rm -rf .venv volwatch-demo dist

$(READY): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("volwatch needs Python 3.11 or later. Name one, as in: make demo PYTHON=python3.12")'
	@echo "Installing volwatch into .venv. This takes a minute or two, once."
	@$(PYTHON) -m venv .venv
	@$(INSTALL) -e .
	@touch $@

$(TOOLS): $(READY)
	@echo "Installing the test tools."
	@$(INSTALL) -e '.[dev]'
	@touch $@
