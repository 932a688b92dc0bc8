"""Measurements of speed, run by `make bench`. docs/performance.md has the method."""
