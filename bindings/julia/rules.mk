# make test-julia   test the package in a real Julia: the one on PATH, or one put in the cache
# make bench-julia  measure it, and print the tables

HOST_TESTS += test-julia
HOST_BENCHES += bench-julia

JULIA_RUN = julia=$$(bindings/julia/install-julia.sh "$(CACHE)") && \
	JULIA_DEPOT_PATH="$(CACHE)/julia-depot" ROOTBOUND_LIBRARY= \
	"$$julia" --startup-file=no --project=bindings/julia

.PHONY: test-julia bench-julia

test-julia:
	@scripts/packages.sh $(BUILD_PACKAGES) git
	$(MAKE) $(LIB)
	$(JULIA_RUN) --threads=2 bindings/julia/test/checkout.jl

bench-julia:
	@scripts/packages.sh $(BUILD_PACKAGES)
	$(MAKE) $(LIB)
	$(JULIA_RUN) benches/hosts/julia.jl
