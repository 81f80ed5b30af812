# make             build build/librootbound.so
# make demo        bound and isolate the roots of sample polynomials, or of ARGS="-2 0 1"
# make test        every test, in the real hosts too
# make test-quick  the tests that need no host
# make lint        every linter
# make install     install under PREFIX (and DESTDIR); make uninstall undoes it
# make header      write include/rootbound.h anew; make abi-freeze then records what it adds
# make fuzz        fuzz the C entry points for FUZZ_SECONDS
#
# `make` and `make install` never install a system package; the other targets install what they need.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
CARGO ?= cargo
CFLAGS ?= -O2 -g
WARNINGS := -Wall -Wextra -Werror

CACHE := $(abspath $(or $(ROOTBOUND_CACHE),.cache))
export ROOTBOUND_CACHE := $(CACHE)

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
SONAME := librootbound.so.0
LIB := build/librootbound.so
BUILD_PACKAGES := gcc libc6-dev m4

# The fragments included below add their phony targets to these.
HOST_TESTS :=
LINTS :=
INSTALLS :=
UNINSTALLS :=

.PHONY: all demo packages header abi-freeze fuzz test test-quick test-rust test-c lint
.PHONY: install install-library uninstall clean
.DELETE_ON_ERROR:
# Packages must be installed before the builds that follow them. Cargo uses every core regardless.
.NOTPARALLEL:

all: $(LIB)

# Cargo runs only for a change, so that `sudo make install` after `make` needs no Rust.
# The copy is renamed into place, since a process may have the old one mapped.
$(LIB): Cargo.toml Cargo.lock build.rs .cargo/config.toml $(shell find src -name '*.rs')
	@for tool in $(CARGO) $(CC) m4; do command -v $$tool >/dev/null || \
	  { echo "The build needs $$tool: install Rust, and the packages $(BUILD_PACKAGES)" >&2; exit 1; }; done
	$(CARGO) build --release --locked --target-dir target
	@mkdir -p build
	@ln -sf librootbound.so build/$(SONAME)
	@cp target/release/librootbound.so $@.new && mv $@.new $@

# A C program in build/DIRECTORY/ that finds the library beside that directory.
COMPILE = mkdir -p $(@D) && $(CC) $(CFLAGS) $(WARNINGS) -Iinclude -o $@ $<
LINK = -Lbuild -Wl,-rpath,'$$ORIGIN/..' -lrootbound -lgmp -lm

build/examples/%: examples-c/%.c include/rootbound.h | $(LIB)
	$(COMPILE) $(LINK)

build/examples/vas: examples-c/vas.c
	$(COMPILE) -lgmp

build/examples/vas-swapped: examples-c/vas.c include/rootbound.h | $(LIB)
	$(COMPILE) -DUSE_ROOTBOUND $(LINK)

build/tests/%: tests/c/%.c $(wildcard tests/c/*.h) include/rootbound.h | $(LIB)
	$(COMPILE) -pthread -DCARGO_VERSION='"$(VERSION)"' $(LINK)

build/tests/unload: LINK = -ldl -lgmp

include $(wildcard bindings/*/rules.mk benches/*.mk)

packages:
	@scripts/packages.sh $(BUILD_PACKAGES) libgmp-dev

demo: packages $(LIB) build/examples/demo
	@build/examples/demo $(ARGS)

header:
	scripts/header.sh >include/rootbound.h.new && mv include/rootbound.h.new include/rootbound.h

abi-freeze: $(LIB)
	tests/c/abi/check.sh include
	cp include/rootbound.h tests/c/abi/rootbound.h

FUZZ_SECONDS ?= 60
fuzz: packages
	tests/fuzz/run.sh $(FUZZ_SECONDS)

test-rust: packages
	@scripts/packages.sh pari-gp
	$(CARGO) test --locked

C_PROGRAMS := $(patsubst tests/c/%.c,build/tests/%,$(wildcard tests/c/*.c)) \
  $(addprefix build/examples/,minimal demo vas vas-swapped)

test-c: packages $(LIB) $(C_PROGRAMS)
	@scripts/packages.sh binutils cmake g++ pkg-config valgrind
	tests/c/run.sh

test-quick: test-rust test-c

test: test-quick $(HOST_TESTS)

lint: packages $(LINTS)
	@scripts/packages.sh git shellcheck
	$(CARGO) fmt --check
	$(CARGO) clippy --locked --all-targets -- -D warnings
	$(CARGO) fmt --check --manifest-path tests/fuzz/Cargo.toml
	$(CARGO) clippy --locked --manifest-path tests/fuzz/Cargo.toml --no-default-features \
	  --target-dir target -- -D warnings
	"$$(scripts/venv.sh lint ruff==0.17.8)"/bin/ruff check .
	git grep -lE '^#!.*\b(ba)?sh$$' -- ':!*.md' | xargs shellcheck

DEST_LIB = $(DESTDIR)$(LIBDIR)
DESCRIPTIONS := pkgconfig/rootbound.pc cmake/rootbound/rootbound-config.cmake \
  cmake/rootbound/rootbound-config-version.cmake
REFRESH_LOADER = if [ -z "$(DESTDIR)" ] && [ "$$(id -u)" = 0 ]; then /sbin/ldconfig || true; fi

install: install-library $(INSTALLS)

install-library: $(LIB)
	install -D -m 644 include/rootbound.h "$(DESTDIR)$(INCLUDEDIR)/rootbound.h"
	install -D -m 755 $(LIB) "$(DEST_LIB)/librootbound.so.$(VERSION)"
	ln -sf librootbound.so.$(VERSION) "$(DEST_LIB)/$(SONAME)"
	ln -sf $(SONAME) "$(DEST_LIB)/librootbound.so"
	@for file in $(DESCRIPTIONS); do \
	  sed -e 's|@PREFIX@|$(PREFIX)|; s|@LIBDIR@|$(LIBDIR)|; s|@INCLUDEDIR@|$(INCLUDEDIR)|' \
	    -e 's|@VERSION@|$(VERSION)|; s|@SONAME@|$(SONAME)|' \
	    -e "s|@INCLUDEDIR_FROM_LIBDIR@|$$(realpath -ms --relative-to="$(LIBDIR)" "$(INCLUDEDIR)")|" \
	    "scripts/package/$${file##*/}.in" | install -D -m 644 /dev/stdin "$(DEST_LIB)/$$file" || exit; \
	done
	@$(REFRESH_LOADER)

uninstall: $(UNINSTALLS)
	rm -f "$(DESTDIR)$(INCLUDEDIR)/rootbound.h"
	for file in librootbound.so.$(VERSION) $(SONAME) librootbound.so $(DESCRIPTIONS); do \
	  rm -f "$(DEST_LIB)/$$file"; \
	done
	[ ! -d "$(DEST_LIB)/cmake/rootbound" ] || rmdir "$(DEST_LIB)/cmake/rootbound"
	@$(REFRESH_LOADER)

clean:
	rm -rf build target
