"""The evaluator's parts, in plain Python. Each rule is written here once, and once in `kernels`."""
