# The Python package, in Python itself and in SymPy.

HOST_TESTS += test-python test-sympy
HOST_BENCHES += bench-python
LINTS += lint-python
.PHONY: test-python test-sympy bench-python lint-python

# Expands to a command that installs what is missing and names the interpreter.
PYTHON_HOST = "$$(scripts/venv.sh python --only-binary :all: 'sympy==1.14.*' gmpy2 \
	'python-flint==0.9.*' numpy 'dask[array,distributed]' z3-solver pytest pexpect build hatchling \
	mypy)"/bin/python

PYTHON_ENV := PYTHONPATH=$(CURDIR)/bindings/python:$(CURDIR)/benches ROOTBOUND_LIBRARY=$(CURDIR)/$(LIB)
PYTHON_TESTS := -m pytest -q -p no:cacheprovider bindings/python/tests

test-python: packages $(LIB)
	$(PYTHON_ENV) $(PYTHON_HOST) $(PYTHON_TESTS)/core

test-sympy: packages $(LIB)
	for ground in python gmpy flint; do \
		SYMPY_GROUND_TYPES=$$ground $(PYTHON_ENV) $(PYTHON_HOST) $(PYTHON_TESTS)/in_sympy || exit; \
	done

bench-python: $(LIB)
	$(PYTHON_ENV) $(PYTHON_HOST) bindings/python/bench_python.py
	$(PYTHON_ENV) $(PYTHON_HOST) bindings/python/bench_sympy.py

lint-python:
	python=$(PYTHON_HOST) && cd bindings/python && "$$python" -m mypy --cache-dir $(CACHE)/mypy
