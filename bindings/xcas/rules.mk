# make xcas        build the preloadable library and its launchers (needs libgiac-dev)
# make test-xcas   test them in the real giac and Xcas
# make bench-xcas  measure them

BINDIR ?= $(PREFIX)/bin
CXXFLAGS ?= -O2

XCAS_LIB := build/librootbound-xcas.$(SO)
XCAS_LAUNCHERS := rootbound-xcas rootbound-giac
XCAS_OBJECTS := $(patsubst bindings/xcas/src/%.cc,build/xcas/%.o,$(wildcard bindings/xcas/src/*.cc))
XCAS_PACKAGES := $(BUILD_PACKAGES) g++ xcas libgiac-dev libgmp-dev libmpfr-dev libmpfi-dev python3
XCAS_PYTHON := PYTHONPATH=benches:bindings/xcas/tests python3

# Only what stands in for giac's functions is exported. Apple's linker matches mangled names.
ifeq ($(SYSTEM),Darwin)
  XCAS_LINK := $(foreach name,8posubLMQ 9poslbdLMQ 4_VAS 13_VAS_positive 9_realroot 3vas 7sturmab \
    6_solve 5solve 6_floor 5_ceil 6_round 4sign,\
    '-Wl,-exported_symbol,__ZN4giac$(name)E*')
else
  XCAS_LINK := -Wl,--version-script=bindings/xcas/exports.map -ldl
endif

HOST_TESTS += test-xcas
HOST_BENCHES += bench-xcas
INSTALLS += install-xcas
UNINSTALLS += uninstall-xcas

.PHONY: xcas test-xcas bench-xcas install-xcas uninstall-xcas

xcas: $(XCAS_LIB) $(addprefix build/,$(XCAS_LAUNCHERS))

build/xcas/%.o: bindings/xcas/src/%.cc $(wildcard bindings/xcas/src/*.h) include/rootbound.h
	@mkdir -p $(@D)
	$(CXX) -std=c++17 -fPIC -fno-strict-aliasing $(WARNINGS) -Iinclude $(filter -I%,$(GMP_FLAGS)) \
		$(CPPFLAGS) $(CXXFLAGS) -c -o $@ $<

# It finds librootbound beside itself, here and once installed.
$(XCAS_LIB): $(XCAS_OBJECTS) bindings/xcas/exports.map | $(LIB)
	$(CXX) $(SHARED) $(LDFLAGS) -o $@ $(XCAS_OBJECTS) $(XCAS_LINK) -Wl,-rpath,'$(ORIGIN)' \
		-Lbuild -lrootbound -lgiac -lmpfi -lmpfr $(GMP_FLAGS) -pthread

$(addprefix build/,$(XCAS_LAUNCHERS)): bindings/xcas/launcher.sh
	@mkdir -p $(@D)
	install $< $@

test-xcas:
	@scripts/packages.sh $(XCAS_PACKAGES) xvfb xdotool
	$(MAKE) xcas
	$(XCAS_PYTHON) -m unittest discover -s bindings/xcas/tests

bench-xcas:
	@scripts/packages.sh $(XCAS_PACKAGES)
	$(MAKE) xcas
	$(XCAS_PYTHON) -m hosts.xcas_calls

install-xcas:
	@if echo '#include <giac/config.h>' | $(CXX) $(CPPFLAGS) -x c++ -E - >/dev/null 2>&1; then \
		$(MAKE) install-xcas-files; \
	else \
		echo "The Xcas glue is left out: it needs g++ and giac's headers (libgiac-dev, libmpfi-dev)."; \
	fi

.PHONY: install-xcas-files
install-xcas-files: xcas
	install -d "$(DESTDIR)$(LIBDIR)" "$(DESTDIR)$(BINDIR)"
	install -m 755 $(XCAS_LIB) "$(DESTDIR)$(LIBDIR)/$(notdir $(XCAS_LIB))"
	libdir=$$(bindings/xcas/relative-path.sh "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(LIBDIR)") && \
	for name in $(XCAS_LAUNCHERS); do \
		launcher="$(DESTDIR)$(BINDIR)/$$name" && rm -f "$$launcher" && \
		sed "s|^libdir=.*|libdir='$$libdir'|" bindings/xcas/launcher.sh >"$$launcher" && \
		chmod 755 "$$launcher" || exit; \
	done

uninstall-xcas:
	rm -f "$(DESTDIR)$(LIBDIR)/$(notdir $(XCAS_LIB))" $(foreach name,$(XCAS_LAUNCHERS),"$(DESTDIR)$(BINDIR)/$(name)")
