"""Real roads: agreement with OSRM, and speed. Run with `python -m benchmarks.roads`."""
