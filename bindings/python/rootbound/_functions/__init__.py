"""The public functions. Each reads its input, calls the library and wraps the result."""
