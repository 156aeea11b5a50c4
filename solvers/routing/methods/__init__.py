"""The search methods. Each drives the kernels and reads like its paper."""
