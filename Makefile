PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
# Labelled data, as <set>/train and <set>/dev folders. Only `models` and `benchmarks` need it.
LABELLED ?= ../shared/benchmark
AFFILIATIONS ?= ../shared/affiliations
# Keeps the developer's own tables and models out of what is shipped and measured.
ISOLATED := HARVESTER_DATA_DIR=.venv/empty

.PHONY: demo test lint install models benchmarks

demo: $(INSTALLED)
	@$(BIN)/harvester demo

# Many tests start the command, which would compile the sources each time without their bytecode.
test: $(INSTALLED)
	PYTHONDONTWRITEBYTECODE= $(BIN)/pytest -q --numprocesses auto --maxprocesses 4 --dist worksteal

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Every shipped model and statistic, each after those that it builds on.
models: $(INSTALLED)
	$(BIN)/python -m harvester.normalize.affiliations.training $(AFFILIATIONS)/organizations.jsonl.gz $(AFFILIATIONS)/gold/*.csv
	$(BIN)/python -m harvester.learn.statistics $(LABELLED)/*/train
	$(ISOLATED) $(BIN)/harvester train $(LABELLED)/*/train --output disambig/models

# PEER="python baseline.py" also times S2AND; see docs/benchmarks.md.
benchmarks: $(INSTALLED)
	$(ISOLATED) OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 $(BIN)/python -m benchmarks.people $(LABELLED) $(if $(PEER),--peer $(PEER))
	$(ISOLATED) $(BIN)/python -m benchmarks.choosing $(LABELLED)
	$(ISOLATED) $(BIN)/python -m benchmarks.living $(LABELLED)
	$(ISOLATED) $(BIN)/python -m benchmarks.scale $(LABELLED) $(if $(PEER),--peer $(PEER))
	$(ISOLATED) $(BIN)/python -m benchmarks.names $(LABELLED)
	$(ISOLATED) $(BIN)/python -m benchmarks.affiliations $(AFFILIATIONS)/organizations.jsonl.gz $(AFFILIATIONS)/gold/*.csv

install: $(INSTALLED)

$(INSTALLED): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv
	@echo "Installing into .venv, which takes a minute or two..."
	@$(BIN)/pip install --constraint constraints.txt --editable '.[dev,neural,postgres,dask]' >.venv/install.log 2>&1 || { cat .venv/install.log; exit 1; }
	@touch $@
