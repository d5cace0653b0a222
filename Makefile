PYTHON ?= python3
SEED ?= 1
BIN := .venv/bin

.PHONY: demo docs test lint bench pdfa lowest mutate clean

demo: .venv/.product
	$(BIN)/memcalc build projects/house.yaml

# The manual, as output/manual/index.html. PROJECTS="a.yaml b.yaml" replaces the examples of its gallery.
docs: .venv/.docs
	$(BIN)/python tools/write_gallery.py $(PROJECTS)
	$(BIN)/python -m sphinx --quiet --fail-on-warning --doctree-dir output/doctrees docs output/manual

# Many tests start the program anew, which without cached bytecode would compile it each time.
test: .venv/.test
	PYTHONDONTWRITEBYTECODE= $(BIN)/python -m pytest -n auto --dist worksteal -rs

lint: .venv/.lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/.bench
	$(BIN)/python -m benchmarks

# Needs a JDK and Debian's libjaxb-java. PROJECTS="a.yaml b.yaml" replaces the examples.
pdfa: .venv/.pdfa
	$(BIN)/python tools/validate_pdfa.py $(PROJECTS)

# The tests, with each dependency at the lowest version that pyproject.toml allows. TESTS=tests/review runs a part.
lowest: .venv/.lowest
	$(BIN)/uv venv --quiet --clear --python $(BIN)/python .venv/lowest
	$(BIN)/uv pip compile --quiet --python .venv/lowest --resolution lowest-direct --only-binary :all: \
		--output-file .venv/lowest/versions.txt pyproject.toml
	$(BIN)/uv pip install --quiet --python .venv/lowest --constraint .venv/lowest/versions.txt --editable '.[test]'
	.venv/lowest/bin/python -m pytest -rs $(TESTS)

mutate: .venv/.mutate
	$(BIN)/python tools/mutate.py --seed $(SEED)

clean:
	rm -rf .venv output/* docs/gallery

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.product: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/.%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[$*]'
	touch $@
