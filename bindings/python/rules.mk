# The Python package, in Python itself.

HOST_TESTS += test-python
HOST_BENCHES += bench-python
LINTS += lint-python
.PHONY: test-python bench-python lint-python

# Expands to a command that installs what is missing and names the interpreter.
PYTHON_HOST = "$$(scripts/venv.sh python --only-binary :all: 'sympy==1.14.*' gmpy2 \
	'python-flint==0.9.*' numpy scipy pandas 'dask[array,distributed]' z3-solver pytest pexpect \
	build hatchling mypy)"/bin/python

PYTHON_ENV := PYTHONPATH=$(CURDIR)/bindings/python:$(CURDIR)/benches ROOTBOUND_LIBRARY=$(CURDIR)/$(LIB)
PYTHON_TESTS := -m pytest -q -p no:cacheprovider bindings/python/tests

test-python: packages $(LIB)
	$(PYTHON_ENV) $(PYTHON_HOST) $(PYTHON_TESTS)/core

bench-python: $(LIB)
	OPENBLAS_NUM_THREADS=1 $(PYTHON_ENV) $(PYTHON_HOST) -m hosts.python

lint-python:
	python=$(PYTHON_HOST) && cd bindings/python && "$$python" -m mypy --cache-dir $(CACHE)/mypy
