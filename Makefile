PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
# Labelled data, as <set>/train and <set>/dev folders. Only `models` and `benchmarks` need it.
LABELLED ?= ../shared/benchmark

.PHONY: demo test lint install

demo: $(INSTALLED)
	@$(BIN)/harvester demo

test: $(INSTALLED)
	$(BIN)/pytest -q

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

install: $(INSTALLED)

$(INSTALLED): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[dev]'
	@touch $@
