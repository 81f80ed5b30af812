# make bench-latency: prints how soon each long operation can be cancelled, and the stack that it uses.
.PHONY: bench-latency

build/benches/latency: benches/latency.c $(wildcard tests/c/*.h) include/rootbound.h | $(LIB)
	$(COMPILE) -pthread $(LINK)

bench-latency: packages $(LIB) build/benches/latency
	build/benches/latency
