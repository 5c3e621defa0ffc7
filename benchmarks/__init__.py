"""Benchmarks and load tests. Run one with `python -m benchmarks.NAME`."""
