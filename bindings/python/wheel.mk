# make wheel   build the wheel for PyPI in build/wheel/; on Linux, for every glibc from 2.17
# make sdist   build the source distribution there

HOST_TESTS += test-python-install
.PHONY: wheel sdist test-python-install

PACKAGING = "$$(scripts/venv.sh packaging build hatchling pytest \
	$(if $(filter Linux,$(SYSTEM)),auditwheel patchelf))"/bin
DISTRIBUTE = $(PACKAGING)/python -m build --no-isolation bindings/python
# Rust's standard library needs no newer one.
GLIBC := 2.17
MACHINE := $(shell uname -m)

ifeq ($(SYSTEM),Linux)
# Zig only links. GMP is compiled as ever, with its assembly for every processor. auditwheel gives
# the wheel its tag, and fails if a symbol is too new for that.
wheel: packages
	rm -rf build/wheel/*.whl build/wheel-untagged
	ROOTBOUND_ZIG_TARGET=$(MACHINE)-unknown-linux-gnu.$(GLIBC) \
	  scripts/with-zig.sh $(DISTRIBUTE) --wheel --outdir build/wheel-untagged
	PATH=$(PACKAGING):$$PATH auditwheel repair --plat manylinux_$(subst .,_,$(GLIBC))_$(MACHINE) \
	  --only-plat --wheel-dir build/wheel build/wheel-untagged/*.whl
else
wheel:
	$(DISTRIBUTE) --wheel --outdir build/wheel
endif

sdist:
	rm -f build/wheel/*.tar.gz
	$(DISTRIBUTE) --sdist --outdir build/wheel

test-python-install: wheel sdist $(LIB)
	@scripts/packages.sh binutils git
	$(PYTHON_ENV) $(PACKAGING)/python $(PYTHON_TESTS)/test_install.py
