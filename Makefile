PYTHON ?= python3
BIND ?= 127.0.0.1:8000
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt

.PHONY: run demo test lint faults year bench pins

run: .venv/installed
	$(BIN)/navwarn serve --bind $(BIND) $(ARGS)

# In a data folder of its own, so that no fiction gets into a real register.
demo: .venv/installed
	env -u DATABASE_URL -u REDIS_URL NAVWARN_DATA_DIR=.demo $(BIN)/navwarn serve --bind $(BIND) --demo

test: .venv/installed-test
	$(BIN)/python -m pytest $(ARGS)

lint: .venv/installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	DJANGO_SETTINGS_MODULE=tests.settings $(BIN)/python manage.py makemigrations --check --dry-run

faults: .venv/installed-test
	FAULTS=100 $(BIN)/python -m pytest -s tests/deployment/test_faults.py

year: .venv/installed-test
	DAYS=365 $(BIN)/python -m pytest -s tests/broadcasts/watchdog/test_a_year_on_air.py

bench: .venv/installed-test
	$(BIN)/python -m benchmarks $(ARGS)

pins: .venv/installed-lint
	$(BIN)/python -m pip freeze --exclude-editable > constraints.txt

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable .
	@touch $@

.venv/installed-test: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable '.[test]'
	@touch $@ .venv/installed

.venv/installed-lint: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable '.[test,lint]'
	@touch $@ .venv/installed .venv/installed-test
