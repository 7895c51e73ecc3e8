PYTHON ?= python3
HOST ?= 127.0.0.1
PORT ?= 8000
WORKERS ?= 2
FAULTS ?= 1000
SEED ?= 1

VENV := .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt
# A file's tests share a server, so they stay with one worker.
SPREAD := -n $(WORKERS) --dist loadfile --no-loadscope-reorder

.PHONY: run test test-rest test-all faults lint screenshots bench bench-pages

run: $(VENV)/.run
	$(BIN)/thirdcard serve --host $(HOST) --port $(PORT)

# Playwright keeps an event loop of its own, so browser tests get a process to themselves.
test: $(VENV)/.test
	$(BIN)/pytest $(SPREAD) -m 'not slow' --ignore tests/browser
	$(BIN)/pytest $(SPREAD) -m 'not slow' tests/browser

# The slow tests, then the database tests again on PostgreSQL, and the live tests under uvicorn.
test-rest: $(VENV)/.test
	$(BIN)/pytest $(SPREAD) -m slow --ignore tests/browser
	$(BIN)/pytest $(SPREAD) -m slow tests/browser
	$(BIN)/python -m tests.on_postgres $(SPREAD) --ignore tests/browser
	THIRDCARD_SERVER=uvicorn $(BIN)/pytest $(SPREAD) tests/live

test-all: test test-rest

faults: $(VENV)/.test
	$(BIN)/python -m tests.cluster.harness --faults $(FAULTS) --seed $(SEED)

lint: $(VENV)/.lint node_modules/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	npx biome ci --error-on-warnings
	npx tsc
	DATABASE_URL=sqlite://:memory: $(BIN)/python manage.py makemigrations --check --dry-run --skip-checks

screenshots: $(VENV)/.test
	$(BIN)/python -m tests.browser.screenshots

# PARTS=soak, say, runs only that part.
bench: $(VENV)/.test
	$(BIN)/python -u -m tests.benchmarks.live $(PARTS)

bench-pages: $(VENV)/.test
	$(BIN)/python -m tests.benchmarks.table_page
	$(BIN)/python -m tests.benchmarks.odds
	$(BIN)/python -m tests.benchmarks.sheets
	$(BIN)/python -m tests.benchmarks.reports

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(0 if sys.version_info >= (3, 11) else "Third Card needs Python 3.11 or later. Try: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.run: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) -e .
	@touch $@

$(VENV)/.test $(VENV)/.lint: $(VENV)/.%: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) -e '.[$*]'
	@touch $@

node_modules/.installed: package.json
	npm install --no-package-lock --no-audit --no-fund
	@touch $@
