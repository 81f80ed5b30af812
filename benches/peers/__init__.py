"""The jobs that are timed: ours and the outside systems'."""
