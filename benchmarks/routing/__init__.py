"""The routing benchmark: `python -m benchmarks.routing --help`."""
