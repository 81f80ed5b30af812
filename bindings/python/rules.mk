# The Python package, in Python itself, in SymPy and in Sage.

HOST_TESTS += test-python test-sympy test-sage test-python-install
HOST_BENCHES += bench-python
LINTS += lint-python
.PHONY: test-python test-sympy test-sage test-python-install bench-python lint-python wheel

# Each expands to a command that installs what is missing and names the interpreter.
PYTHON_HOST = "$$(scripts/venv.sh python --only-binary :all: 'sympy==1.14.*' gmpy2 \
	'python-flint==0.9.*' numpy pytest pexpect build hatchling mypy)"/bin/python
SAGE_HOST = "$$(scripts/venv.sh sage --only-binary :all: \
	$(foreach part,flint modules pari repl,'passagemath-$(part)==10.8.*') pytest pexpect)"/bin/python

PYTHON_ENV := PYTHONPATH=$(CURDIR)/bindings/python:$(CURDIR)/benches ROOTBOUND_LIBRARY=$(CURDIR)/$(LIB)
PYTHON_TESTS := -m pytest -q -p no:cacheprovider bindings/python/tests

test-python: packages $(LIB)
	$(PYTHON_ENV) $(PYTHON_HOST) $(PYTHON_TESTS)/core

test-sympy: packages $(LIB)
	for ground in python gmpy flint; do \
		SYMPY_GROUND_TYPES=$$ground $(PYTHON_ENV) $(PYTHON_HOST) $(PYTHON_TESTS)/in_sympy || exit; \
	done

test-sage: packages $(LIB)
	$(PYTHON_ENV) $(SAGE_HOST) $(PYTHON_TESTS)/in_sage

test-python-install: packages $(LIB)
	@scripts/packages.sh git
	$(PYTHON_ENV) $(PYTHON_HOST) $(PYTHON_TESTS)/test_install.py

bench-python: $(LIB)
	$(PYTHON_ENV) $(PYTHON_HOST) bindings/python/bench.py python
	$(PYTHON_ENV) $(PYTHON_HOST) bindings/python/bench.py sympy
	$(PYTHON_ENV) $(SAGE_HOST) bindings/python/bench.py sage

lint-python:
	python=$(PYTHON_HOST) && cd bindings/python && "$$python" -m mypy --cache-dir $(CACHE)/mypy

wheel:
	$(PYTHON_HOST) -m build --wheel --outdir build bindings/python
