# make             build the command build/rootbound, and build/librootbound.so (.dylib on macOS)
# make library     build the library alone; make install-library installs it
# make demo        bound and isolate the roots of sample polynomials, or of ARGS="-2 0 1"
# make test        every test, in the real hosts too
# make test-quick  the tests that need no host
# make test-ports  build for ARM Linux and macOS, and run the C tests on emulated processors
# make lint        every linter
# make install     install under PREFIX (and DESTDIR); make uninstall undoes it
# make wheel       build the Python wheel for PyPI
# make header      write include/rootbound.h anew; make abi-freeze then records what it adds
# make fuzz        fuzz the C entry points and the reader of text, each for FUZZ_SECONDS
#
# `make` and `make install` never install a system package; the other targets install what they need.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
BINDIR ?= $(PREFIX)/bin
INCLUDEDIR ?= $(PREFIX)/include
CARGO ?= cargo
CFLAGS ?= -O2 -g
WARNINGS := -Wall -Wextra -Werror

CACHE := $(abspath $(or $(ROOTBOUND_CACHE),.cache))
export ROOTBOUND_CACHE := $(CACHE)

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
BUILD_PACKAGES := gcc libc6-dev m4
CARGO_RUSTC ?= $(CARGO) rustc

include scripts/platform.mk

# The fragments included below add their phony targets to these.
HOST_TESTS :=
LINTS :=
INSTALLS :=
UNINSTALLS :=

.PHONY: all demo packages header abi-freeze fuzz test test-quick test-rust test-c test-ports lint
.PHONY: library examples c-programs test-command test-installs
.PHONY: install install-library install-command uninstall clean
.DELETE_ON_ERROR:
# Packages must be installed before the builds that follow them. Cargo uses every core regardless.
.NOTPARALLEL:

# A build for another machine leaves out the command.
all: $(LIB) $(if $(CROSS),,build/rootbound)

library: $(LIB)

CRATE := Cargo.toml Cargo.lock build.rs .cargo/config.toml $(shell find src -name '*.rs')
COMMAND_CRATE := --manifest-path cli/Cargo.toml

# Cargo runs only for a change, so that `sudo make install` after `make` needs no Rust.
# It is asked for the shared library alone, since it skips LTO when it also builds the rlib.
# The copy is renamed into place, since a process may have the old one mapped.
$(LIB): $(CRATE)
	@for tool in $(CARGO) $(firstword $(CC)) m4; do command -v $$tool >/dev/null || \
	  { echo "The build needs $$tool: install Rust, and the packages $(BUILD_PACKAGES)" >&2; exit 1; }; done
	$(CARGO_RUSTC) --lib --crate-type cdylib --release --locked $(CARGO_TARGET)
	@mkdir -p $(@D)
	@ln -sf $(LIB_NAME) $(@D)/$(SONAME)
	@cp $(CARGO_OUTPUT)/$(LIB_NAME) $@.new && mv $@.new $@

# It holds its own copy of the library.
build/rootbound: $(CRATE) cli/Cargo.toml cli/Cargo.lock $(wildcard cli/src/*.rs) | $(LIB)
	$(CARGO) build --release --locked $(COMMAND_CRATE) --target-dir target/cli
	@cp target/cli/release/rootbound $@.new && mv $@.new $@

# A C program in build/DIRECTORY/ that finds the library beside that directory.
COMPILE = mkdir -p $(@D) && $(CC) $(CFLAGS) $(WARNINGS) -Iinclude -o $@ $<
LINK = -L$(BUILD) -Wl,-rpath,'$(ORIGIN)/..' -lrootbound $(GMP_FLAGS) -lm

$(BUILD)/examples/%: examples-c/%.c include/rootbound.h | $(LIB)
	$(COMPILE) $(LINK)

$(BUILD)/examples/vas: examples-c/vas.c
	$(COMPILE) $(GMP_FLAGS)

$(BUILD)/examples/vas-swapped: examples-c/vas.c include/rootbound.h | $(LIB)
	$(COMPILE) -DUSE_ROOTBOUND $(LINK)

$(BUILD)/tests/%: tests/c/%.c $(wildcard tests/c/*.h) include/rootbound.h | $(LIB)
	$(COMPILE) -pthread -DCARGO_VERSION='"$(VERSION)"' $(LINK)

$(BUILD)/tests/unload: LINK = -DLIBRARY='"$(LIB)"' -ldl $(GMP_FLAGS)

include $(sort $(wildcard bindings/*/*.mk)) $(wildcard benches/*.mk)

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

examples: $(LIB) $(patsubst examples-c/%.c,$(BUILD)/examples/%,$(wildcard examples-c/*.c)) \
  $(BUILD)/examples/vas-swapped

c-programs: examples $(patsubst tests/c/%.c,$(BUILD)/tests/%,$(wildcard tests/c/*.c))

test-c: packages c-programs build/rootbound
	@scripts/packages.sh binutils cmake g++ pkg-config valgrind
	tests/c/run.sh

test-command: packages build/rootbound
	@scripts/packages.sh python3
	python3 cli/tests/test_command.py

test-installs: packages $(LIB)
	@scripts/packages.sh git
	tests/installs/run.sh

test-ports: packages c-programs
	tests/ports/run.sh

test-quick: test-rust test-c test-command

test: test-quick test-installs $(HOST_TESTS)

lint: packages $(LINTS)
	@scripts/packages.sh git shellcheck
	$(CARGO) fmt --check
	$(CARGO) clippy --locked --all-targets -- -D warnings
	$(CARGO) fmt --check $(COMMAND_CRATE)
	$(CARGO) clippy --locked $(COMMAND_CRATE) --target-dir target -- -D warnings
	rustfmt --check --edition 2024 tests/installs/dependent.rs
	$(CARGO) fmt --check --manifest-path tests/fuzz/Cargo.toml
	$(CARGO) clippy --locked --manifest-path tests/fuzz/Cargo.toml --no-default-features \
	  --target-dir target -- -D warnings
	"$$(scripts/venv.sh lint ruff==0.17.8)"/bin/ruff check .
	git grep -lE '^#!.*\b(ba)?sh$$' -- ':!*.md' | xargs shellcheck

DEST_LIB = $(DESTDIR)$(LIBDIR)
DESCRIPTIONS := pkgconfig/rootbound.pc cmake/rootbound/rootbound-config.cmake \
  cmake/rootbound/rootbound-config-version.cmake

install: install-library $(if $(CROSS),,install-command) $(INSTALLS)

install-command: build/rootbound
	install -d "$(DESTDIR)$(BINDIR)"
	install -m 755 build/rootbound "$(DESTDIR)$(BINDIR)/rootbound"

install-library: $(LIB)
	install -d "$(DESTDIR)$(INCLUDEDIR)" "$(DEST_LIB)/pkgconfig" "$(DEST_LIB)/cmake/rootbound"
	install -m 644 include/rootbound.h "$(DESTDIR)$(INCLUDEDIR)/rootbound.h"
	install -m 755 $(LIB) "$(DEST_LIB)/$(INSTALLED_NAME)"
	$(NAME_INSTALLED)
	ln -sf $(INSTALLED_NAME) "$(DEST_LIB)/$(SONAME)"
	ln -sf $(SONAME) "$(DEST_LIB)/$(LIB_NAME)"
	@for file in $(DESCRIPTIONS); do \
	  sed -e 's|@PREFIX@|$(PREFIX)|; s|@LIBDIR@|$(LIBDIR)|; s|@INCLUDEDIR@|$(INCLUDEDIR)|' \
	    -e 's|@VERSION@|$(VERSION)|; s|@SONAME@|$(SONAME)|; s|@INSTALLED_NAME@|$(INSTALLED_NAME)|' \
	    "scripts/package/$${file##*/}.in" >"$(DEST_LIB)/$$file" && chmod 644 "$(DEST_LIB)/$$file" || exit; \
	done
	@$(REFRESH_LOADER)

uninstall: $(UNINSTALLS)
	rm -f "$(DESTDIR)$(INCLUDEDIR)/rootbound.h" "$(DESTDIR)$(BINDIR)/rootbound"
	for file in $(INSTALLED_NAME) $(SONAME) $(LIB_NAME) $(DESCRIPTIONS); do \
	  rm -f "$(DEST_LIB)/$$file"; \
	done
	[ ! -d "$(DEST_LIB)/cmake/rootbound" ] || rmdir "$(DEST_LIB)/cmake/rootbound"
	@$(REFRESH_LOADER)

clean:
	rm -rf build target cli/target
