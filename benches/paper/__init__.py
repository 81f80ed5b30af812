"""Recomputes the tables of the papers on LQ and on Hong's bound; `make paper` runs it."""
