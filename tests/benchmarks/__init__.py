"""The benchmarks behind `docs/performance.md`. They are run by hand, and are not tests."""
