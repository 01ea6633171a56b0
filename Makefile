PYTHON ?= python3
BIN := .venv/bin
LEAN := $(shell sed "s/.*:v//" proofs/minseq_proofs/lean/lean-toolchain)

.PHONY: verify test proofs lint docs floors mutants

verify: .venv/.installed
	$(BIN)/minseq verify

test: .venv/.installed-dev
	$(BIN)/pytest --numprocesses=auto --maxprocesses=4

# Installs Lean inside .venv, unless the right version is on PATH or there is no micromamba.
proofs: .venv/.installed
	@$(BIN)/python -m minseq_proofs.internal.lean >/dev/null 2>&1 || ! command -v micromamba >/dev/null \
		|| micromamba create --yes --quiet --prefix "$(CURDIR)/.venv/lean" -c conda-forge lean4=$(LEAN)
	$(BIN)/minseq verify --lean

# The tests on the lowest version of each dependency that pyproject.toml allows.
floors: | $(BIN)/pip
	$(BIN)/pip install --quiet uv
	$(BIN)/uv venv --quiet --clear --python $(BIN)/python .venv/floors
	$(BIN)/uv pip install --quiet --python .venv/floors --resolution lowest-direct --editable '.[dev]'
	.venv/floors/bin/pytest --numprocesses=auto --maxprocesses=4

# Faults planted in the checker, the judges and the fast search. It takes hours, so CI leaves it out.
mutants: .venv/.installed-dev
	$(BIN)/pip install --quiet --editable '.[mutants]'
	for target in checker judges search; do $(BIN)/python tests/mutants.py $$target || exit; done

lint: .venv/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: .venv/.installed-dev
	$(BIN)/python -m minseq_properties.report._pages docs
	$(BIN)/python tests/test_notebooks.py

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "minseq needs Python 3.11 or later: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	@touch $@

.venv/.installed-dev: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[dev]'
	@touch $@ .venv/.installed
