"""The C library: loading it, its signatures, GMP's layout, and one call with its limits."""
