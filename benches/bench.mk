# make bench [SECTION=suite,...] [CASE='laguerre-*,...'] [LIMIT=seconds] [POLYS=folder] [WRITE=1]
# docs/benchmarks.md describes them.
# make complex-picture  draw docs/plots/complex-roots.png

BENCH_DRIVERS := $(foreach name,ours flint giac mpsolve poly_cool,build/bench/$(name).so)
BENCH_PACKAGES += python-flint==0.9.0 sympy==1.14.0 gmpy2 matplotlib \
	$(foreach part,flint modules pari,passagemath-$(part)==10.8.13)

.PHONY: bench bench-packages complex-picture lint-bench
LINTS += lint-bench

bench-packages:
	@scripts/packages.sh $(BUILD_PACKAGES) g++ libgmp-dev libgiac-dev libmps-dev
	@mkdir -p build/bench

$(BENCH_DRIVERS): | bench-packages

build/bench/ours.so: benches/peers/drivers/ours.c include/rootbound.h | $(LIB)
	$(CC) -O2 $(WARNINGS) -shared -fPIC -Iinclude $< -o $@ -Lbuild -lrootbound -lgmp -Wl,-rpath,'$$ORIGIN/..'

build/bench/flint.so: benches/peers/drivers/flint.c
	$(CC) -O2 $(WARNINGS) -shared -fPIC $< -o $@

build/bench/giac.so: benches/peers/drivers/giac.cpp
	$(CXX) -O2 $(WARNINGS) -shared -fPIC $< -o $@ -lgiac -lgmp

build/bench/mpsolve.so: benches/peers/drivers/mpsolve.c
	$(CC) -O2 $(WARNINGS) -shared -fPIC $< -o $@ -lmps -lgmp

POLY_COOL := --manifest-path benches/peers/drivers/poly-cool/Cargo.toml

build/bench/poly_cool.so: benches/peers/drivers/poly-cool/src/lib.rs
	RUSTFLAGS=-Ctarget-cpu=native $(CARGO) build --quiet --release --locked $(POLY_COOL) --target-dir target/poly-cool
	cp target/poly-cool/release/libpoly_cool_loop.so $@

bench: bench-packages $(LIB) $(BENCH_DRIVERS)
	@venv=$$(scripts/venv.sh bench --only-binary :all: $(BENCH_PACKAGES)) && \
	"$$venv/bin/python" benches/bench.py --hosts '$(HOST_BENCHES)' \
		$(if $(SECTION),--section '$(SECTION)') $(if $(CASE),--case '$(CASE)') \
		$(if $(LIMIT),--limit '$(LIMIT)') $(if $(POLYS),--polys '$(POLYS)') $(if $(WRITE),--write)

complex-picture: $(LIB) build/bench/ours.so
	@venv=$$(scripts/venv.sh bench --only-binary :all: $(BENCH_PACKAGES)) && \
	PYTHONPATH=benches "$$venv/bin/python" -m reports.complex_picture

lint-bench:
	$(CARGO) fmt --check $(POLY_COOL)
	$(CARGO) clippy --locked $(POLY_COOL) --target-dir target/poly-cool -- -D warnings
	"$$(scripts/venv.sh lint mypy)"/bin/mypy --cache-dir build/mypy-benches \
		--disallow-untyped-defs --ignore-missing-imports benches
