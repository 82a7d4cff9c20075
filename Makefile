PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
# Labelled data, as <set>/train and <set>/dev folders. Only `models` and `benchmarks` need it.
LABELLED ?= ../shared/benchmark
AFFILIATIONS ?= ../shared/affiliations

.PHONY: demo test lint install models benchmarks

demo: $(INSTALLED)
	@$(BIN)/harvester demo

test: $(INSTALLED)
	$(BIN)/pytest -q

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Every shipped model and statistic, each after those that it builds on.
models: $(INSTALLED)
	$(BIN)/python -m harvester.normalize.affiliations.training $(AFFILIATIONS)/organizations.jsonl.gz $(AFFILIATIONS)/gold/*.csv
	$(BIN)/python -m harvester.learn.statistics $(LABELLED)/*/train
	HARVESTER_DATA_DIR=.venv/no-user-tables $(BIN)/harvester train $(LABELLED)/*/train --output disambig/models

install: $(INSTALLED)

$(INSTALLED): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[dev]'
	@touch $@
