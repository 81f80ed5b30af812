"""The polynomials that are measured."""
