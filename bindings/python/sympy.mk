# The Python package in SymPy. After rules.mk, whose PYTHON_ variables it uses.

HOST_TESTS += test-sympy
HOST_BENCHES += bench-sympy
.PHONY: test-sympy bench-sympy

test-sympy: packages $(LIB)
	for ground in python gmpy flint; do \
		SYMPY_GROUND_TYPES=$$ground $(PYTHON_ENV) $(PYTHON_HOST) $(PYTHON_TESTS)/in_sympy || exit; \
	done

bench-sympy: $(LIB)
	$(PYTHON_ENV) $(PYTHON_HOST) -m hosts.sympy_calls
