"""Measurements of speed: `make bench`, or `make bench ARGS="http scale"`. docs/performance.md has the method."""
