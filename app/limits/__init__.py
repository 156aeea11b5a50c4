"""Holds requests and archives to `solvers.limits`, before memory is spent on them."""
