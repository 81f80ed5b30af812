"""Timing a job, and checking its answer."""
