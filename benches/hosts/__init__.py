"""Benchmarks of the bindings, each inside its host."""
