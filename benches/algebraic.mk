# Numbers and sign charts against Z3's algebraic numbers: the tests, and the benchmark's driver.

Z3_PACKAGE := z3-solver==5.5.0.0
BENCH_PACKAGES += $(Z3_PACKAGE)
HOST_TESTS += test-z3
.PHONY: test-z3

test-z3: packages $(LIB)
	$(PYTHON_ENV) $(PYTHON_HOST) -m pytest -q -p no:cacheprovider tests/z3

# The wheel has Z3's C headers and its library.
build/bench/algebraic: benches/peers/drivers/algebraic.c include/rootbound.h | $(LIB) bench-packages
	venv=$$(scripts/venv.sh bench --only-binary :all: $(BENCH_PACKAGES)) && \
	z3=$$("$$venv/bin/python" -c 'import z3; print(z3.__path__[0])') && \
	$(COMPILE) -isystem "$$z3/include" -L"$$z3/lib" -Wl,-rpath,"$$z3/lib" -lz3 $(LINK)

bench: build/bench/algebraic
