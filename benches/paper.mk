# make paper: recomputes the papers' tables into docs/paper.md, and draws its plots.

.PHONY: paper

paper: packages $(LIB)
	@venv=$$(scripts/venv.sh paper --only-binary :all: matplotlib) && \
	PYTHONPATH=bindings/python:benches ROOTBOUND_LIBRARY=$(CURDIR)/$(LIB) "$$venv/bin/python" -m paper
