# Everything is installed into .venv. `make example` and `make test` work in a fresh clone.
PYTHON ?= python3
BIN = .venv/bin
SOURCES = setup.py $(shell find dpll oracles -name '*.py' -o -name '*.pxd' -o -name '*.pyx' -o -name '*.h')

.PHONY: example install test test-slow test-interpreted test-sanitized test-races fuzz lint clean

example: install
	$(BIN)/dpll --stats --search dpll examples/switches.cnf; test $$? -eq 20

install: .venv/built

test: .venv/built .venv/extra-test
	$(BIN)/python -m pytest -q -n auto --dist worksteal -m "not slow"

test-slow: .venv/built .venv/extra-test
	$(BIN)/python -m pytest -q -n auto --dist worksteal -m slow

# These four work in a copy without the compiled modules.
test-interpreted: .venv/extra-test
	$(call copy,build/interpreted)
	cd build/interpreted && DPLL_CHECK_INVARIANTS=1 ../../$(BIN)/python -m pytest -q -n auto --dist worksteal

# ASan must find the C++ library at its start, or an exception in a package that the tests import aborts the run.
test-sanitized: .venv/extra-test
	$(call copy,build/sanitized)
	cd build/sanitized && DPLL_CHECK_INVARIANTS=1 CFLAGS="-O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all" \
	    ../../$(BIN)/python setup.py -q build_ext --inplace
	cd build/sanitized && LD_PRELOAD="$$($(CC) -print-file-name=libasan.so) libstdc++.so.6" DPLL_CHECK_INVARIANTS=1 \
	    ASAN_OPTIONS=detect_leaks=0:malloc_context_size=2:quarantine_size_mb=32 \
	    ../../$(BIN)/python -m pytest -q -n auto --dist worksteal -m "not slow" tests/oracles tests/dpll --ignore tests/dpll/cli \
	    --ignore tests/dpll/parallel --ignore tests/dpll/planning

# ThreadSanitizer needs the address space to be laid out in a fixed way, which setarch asks for.
test-races: .venv/extra-test
	$(call copy,build/races)
	cd build/races && CFLAGS="-O1 -g1 -fsanitize=thread" ../../$(BIN)/python setup.py -q build_ext --inplace
	cd build/races && setarch -R env LD_PRELOAD=$$($(CC) -print-file-name=libtsan.so) TSAN_OPTIONS=halt_on_error=1 \
	    ../../$(BIN)/python -m pytest -q -s -m "not slow" tests/dpll/parallel -k "portfolio or cubes or users_oracle"

FUZZ ?= -seed=1 -runs=20000
fuzz: .venv/extra-fuzz
	$(call copy,build/fuzz)
	cd build/fuzz && ../../$(BIN)/python -m tests.fuzz dimacs -max_len=200 -verbosity=0 $(FUZZ)
	cd build/fuzz && ../../$(BIN)/python -m tests.fuzz proof -max_len=60 -verbosity=0 $(FUZZ)
	cd build/fuzz && ../../$(BIN)/python -m tests.fuzz certificate -verbosity=0 $(FUZZ)

lint: .venv/extra-lint .venv/extra-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports

clean:
	rm -rf .venv build *.egg-info
	find dpll oracles -name '*.so' -delete

copy = rm -rf $1 && mkdir -p $1 && tar -c --exclude='*.so' --exclude=__pycache__ \
    dpll oracles bench tests examples docs README.md CHANGELOG.md Makefile pyproject.toml setup.py | tar -x -C $1

# A recent pip writes a launcher that starts faster.
$(BIN)/python:
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install -q --upgrade pip 'setuptools>=70.1' 'Cython>=3.1,<4'

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install -q --no-build-isolation -e .
	touch $@

# After an edit, only its package is compiled again.
.venv/built: $(SOURCES) | .venv/installed
	$(BIN)/python setup.py -q build_ext --inplace
	$(BIN)/python -m compileall -q dpll oracles
	touch $@

.venv/extra-%: pyproject.toml | .venv/installed
	$(BIN)/python -c "import tomllib; print(*tomllib.load(open('pyproject.toml', 'rb'))['project']['optional-dependencies']['$*'], sep='\n')" > $@.txt
	$(BIN)/python -m pip install -q -r $@.txt
	touch $@
