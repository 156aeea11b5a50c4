PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
BIOME := npx --yes @biomejs/biome@2.6.11

.PHONY: run test lint format wheel-check browser kernels kernels-routing kernels-lab

run: $(VENV)/.run  ## Serve the demo. ARGS="--port 8080" passes options on.
	$(BIN)/tournee serve --demo $(ARGS)

test: $(VENV)/.dev browser  ## Run every test, those in a real browser included.
	$(BIN)/python -m pytest $(ARGS)

lint: $(VENV)/.dev  ## Check style, types and layers. Biome needs Node.js.
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIOME) ci --error-on-warnings

format: $(VENV)/.dev
	$(BIN)/ruff format .
	$(BIN)/ruff check --fix .
	$(BIOME) check --write

wheel-check: $(BIN)/python  ## Install the wheel outside the checkout and use it.
	$(BIN)/python .ci/check_wheel.py

kernels: kernels-routing kernels-lab  ## Compile the solvers now, not in the first search.

kernels-routing: $(VENV)/.run
	$(BIN)/python -c 'import solvers.routing; solvers.routing.warm_up(every_method=True)'

kernels-lab: $(VENV)/.run
	$(BIN)/python -c 'import solvers.lab; solvers.lab.warm_up()'

browser: $(VENV)/.dev
	@sh .ci/install-chromium $(BIN)/python

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Tournee needs Python 3.11 or later: try PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.run: pyproject.toml constraints.txt | $(BIN)/python
	@echo "Installing Tournee into $(VENV), which takes a minute or two"
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable .
	touch $@

$(VENV)/.dev: pyproject.toml constraints.txt | $(BIN)/python
	@echo "Installing Tournee into $(VENV), which takes a minute or two"
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@ $(VENV)/.run
