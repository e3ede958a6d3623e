"""Benchmarks. Each ``bench_NAME.py`` has ``run(folder)``, which yields rows of `benchmarks.measure.Row`."""
