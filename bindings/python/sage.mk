# The Python package in Sage. After rules.mk, whose PYTHON_ENV and PYTHON_TESTS it uses.

HOST_TESTS += test-sage
HOST_BENCHES += bench-sage
.PHONY: test-sage bench-sage

# Expands to a command that installs what is missing and names the interpreter. To test another
# Sage, set it to that Sage's Python, with pytest and pexpect.
SAGE_HOST = "$$(scripts/venv.sh sage --only-binary :all: \
	$(foreach part,flint modules pari repl symbolics,'passagemath-$(part)==10.8.*') pytest pexpect)"/bin/python

test-sage: packages $(LIB)
	$(PYTHON_ENV) $(SAGE_HOST) $(PYTHON_TESTS)/in_sage

bench-sage: $(LIB)
	$(PYTHON_ENV) $(SAGE_HOST) -m hosts.sage_calls
