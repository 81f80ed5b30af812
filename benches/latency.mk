# make bench-latency: measures how soon each long operation can be cancelled, for docs/safety.md.
.PHONY: bench-latency

build/benches/latency: benches/latency.c $(wildcard tests/c/*.h) include/rootbound.h | $(LIB)
	$(COMPILE) -pthread $(LINK)

bench-latency: packages $(LIB) build/benches/latency
	build/benches/latency >build/latency.md
	printf '\nProcessor:%s.\n' "$$(grep -m 1 '^model name' /proc/cpuinfo | cut -d : -f 2)" >>build/latency.md
	sed -i -e '/latency:begin/,/latency:end/{/<!-- latency:/!d}' -e '/latency:begin/r build/latency.md' docs/safety.md
	@cat build/latency.md
