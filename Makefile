PYTHON ?= python3
BIN := .venv/bin

.PHONY: parts test lint signatures validator benchmark

parts: .venv/installed
	$(BIN)/gearcad build parts

test: .venv/installed
	$(BIN)/pytest -n auto --maxprocesses 4 -q

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

signatures: .venv/installed
	$(BIN)/python tools/signatures.py > gearcad/jobs/signatures.pyi

validator: .venv/installed
	npm install --silent --no-package-lock --prefix .venv/validator gltf-validator

benchmark: .venv/installed
	$(BIN)/python benchmarks/run.py

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable ".[dev,web]"
	touch $@
