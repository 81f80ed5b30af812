# make xcas        build the preloadable library and its launchers (needs libgiac-dev)
# make test-xcas   test them in the real giac and Xcas
# make bench-xcas  measure them, and write the table in docs/xcas.md

BINDIR ?= $(PREFIX)/bin
CXXFLAGS ?= -O2

XCAS_LIB := build/librootbound-xcas.so
XCAS_LAUNCHERS := rootbound-xcas rootbound-giac
XCAS_OBJECTS := $(patsubst bindings/xcas/src/%.cc,build/xcas/%.o,$(wildcard bindings/xcas/src/*.cc))
XCAS_PACKAGES := $(BUILD_PACKAGES) g++ xcas libgiac-dev libgmp-dev libmpfr-dev libmpfi-dev python3
XCAS_PYTHON := PYTHONPATH=benches:bindings/xcas/tests python3

HOST_TESTS += test-xcas
HOST_BENCHES += bench-xcas
INSTALLS += install-xcas
UNINSTALLS += uninstall-xcas
LINTS += lint-xcas

.PHONY: xcas test-xcas bench-xcas install-xcas uninstall-xcas lint-xcas

xcas: $(XCAS_LIB) $(addprefix build/,$(XCAS_LAUNCHERS))

build/xcas/%.o: bindings/xcas/src/%.cc bindings/xcas/src/glue.h include/rootbound.h
	@mkdir -p $(@D)
	$(CXX) -std=c++17 -fPIC -fno-strict-aliasing $(WARNINGS) -Iinclude $(CPPFLAGS) $(CXXFLAGS) -c -o $@ $<

# It finds librootbound beside itself, here and once installed.
$(XCAS_LIB): $(XCAS_OBJECTS) bindings/xcas/exports.map | $(LIB)
	$(CXX) -shared $(LDFLAGS) -o $@ $(XCAS_OBJECTS) -Wl,--version-script=bindings/xcas/exports.map \
		-Wl,-z,defs -Wl,-rpath,'$$ORIGIN' -Lbuild -lrootbound -lgiac -lmpfr -lgmp -ldl -pthread

$(addprefix build/,$(XCAS_LAUNCHERS)): bindings/xcas/launcher.sh
	install -D $< $@

test-xcas:
	@scripts/packages.sh $(XCAS_PACKAGES) xvfb xdotool
	$(MAKE) xcas
	$(XCAS_PYTHON) -m unittest discover -s bindings/xcas/tests

bench-xcas:
	@scripts/packages.sh $(XCAS_PACKAGES)
	$(MAKE) xcas
	$(XCAS_PYTHON) bindings/xcas/bench.py

lint-xcas:
	MYPYPATH=benches:bindings/xcas/tests "$$(scripts/venv.sh lint mypy)"/bin/mypy --cache-dir build/mypy-xcas --strict bindings/xcas/bench.py

install-xcas:
	@if echo '#include <giac/config.h>' | $(CXX) $(CPPFLAGS) -x c++ -E - >/dev/null 2>&1; then \
		$(MAKE) install-xcas-files; \
	else \
		echo "The Xcas glue is left out: it needs g++ and giac's headers (libgiac-dev, libmpfi-dev)."; \
	fi

.PHONY: install-xcas-files
install-xcas-files: xcas
	install -D -m 755 $(XCAS_LIB) "$(DESTDIR)$(LIBDIR)/$(notdir $(XCAS_LIB))"
	install -d "$(DESTDIR)$(BINDIR)"
	libdir=$$(realpath -m --relative-to="$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(LIBDIR)") && \
	for name in $(XCAS_LAUNCHERS); do \
		sed "s|^libdir=.*|libdir='$$libdir'|" bindings/xcas/launcher.sh | \
			install -m 755 /dev/stdin "$(DESTDIR)$(BINDIR)/$$name" || exit; \
	done

uninstall-xcas:
	rm -f "$(DESTDIR)$(LIBDIR)/$(notdir $(XCAS_LIB))" $(foreach name,$(XCAS_LAUNCHERS),"$(DESTDIR)$(BINDIR)/$(name)")
