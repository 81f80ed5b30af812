"""The sections of `make bench`, each a function from a run to Markdown."""
