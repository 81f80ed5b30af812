# Names and flags that depend on the machine built for.

# CROSS is Rust's name for another machine. CC must then compile for it, and GMP_FLAGS find its GMP.
ifdef CROSS
  SYSTEM := $(if $(findstring darwin,$(CROSS)),Darwin,Linux)
  BUILD := build/$(CROSS)
  CARGO_OUTPUT := target/cross-$(CROSS)/$(CROSS)/release
  CARGO_TARGET := --target-dir target/cross-$(CROSS) --target $(CROSS) --features gmp-mpfr-sys/force-cross
else
  SYSTEM := $(shell uname -s)
  BUILD := build
  CARGO_OUTPUT := target/release
  CARGO_TARGET := --target-dir target
endif

# For the callers' own GMP, which Homebrew and MacPorts keep off the compiler's path.
GMP_FLAGS ?= $(shell pkg-config --cflags --libs gmp 2>/dev/null || echo -lgmp)

# SONAME is the name that build.rs gives the library. ORIGIN is the folder of the file being linked.
ifeq ($(SYSTEM),Darwin)
  SO := dylib
  SONAME := librootbound.0.dylib
  INSTALLED_NAME := librootbound.$(VERSION).dylib
  ORIGIN := @loader_path
  SHARED := -dynamiclib
  INSTALL_NAME_TOOL ?= install_name_tool
  NAME_INSTALLED = $(INSTALL_NAME_TOOL) -id "$(LIBDIR)/$(SONAME)" "$(DESTDIR)$(LIBDIR)/$(INSTALLED_NAME)"
  REFRESH_LOADER :=
else
  SO := so
  SONAME := librootbound.so.0
  INSTALLED_NAME := librootbound.so.$(VERSION)
  ORIGIN := $$ORIGIN
  SHARED := -shared -Wl,-z,defs
  NAME_INSTALLED :=
  REFRESH_LOADER = if [ -z "$(DESTDIR)" ] && [ "$$(id -u)" = 0 ]; then /sbin/ldconfig || true; fi
endif

LIB_NAME := librootbound.$(SO)
LIB := $(BUILD)/$(LIB_NAME)
