# make             build build/librootbound.so
# make demo        bound and isolate the roots of sample polynomials, or of ARGS="-2 0 1"
# make test        every test, in the real hosts too
# make test-quick  the tests that need no host
# make lint        every linter
# make install     install under PREFIX (and DESTDIR); make uninstall undoes it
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

.PHONY: all demo test test-quick test-rust lint install uninstall clean packages FORCE
.DELETE_ON_ERROR:

all: $(LIB)

# Cargo knows what is stale. The copy is renamed into place, since a process may have it mapped.
$(LIB): FORCE
	@command -v m4 >/dev/null || { echo "GMP's build needs m4: apt-get install m4" >&2; exit 1; }
	$(CARGO) build --release --locked --target-dir target
	@mkdir -p build
	@cmp -s target/release/librootbound.so $@ || { cp target/release/librootbound.so $@.new && mv $@.new $@; }
	@ln -sf librootbound.so build/$(SONAME)

include $(wildcard bindings/*/rules.mk benches/*.mk)

packages:
	@scripts/packages.sh $(BUILD_PACKAGES) libgmp-dev pari-gp

test-rust: packages
	$(CARGO) test --locked

test-quick: test-rust

test: test-quick $(HOST_TESTS)

lint: $(LINTS)
	@scripts/packages.sh $(BUILD_PACKAGES) shellcheck
	$(CARGO) fmt --check
	$(CARGO) clippy --locked --all-targets -- -D warnings
	"$$(scripts/venv.sh lint ruff)"/bin/ruff check .

clean:
	rm -rf build target
