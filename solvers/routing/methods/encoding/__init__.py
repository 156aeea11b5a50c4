"""From the problem document to the kernels' arrays."""
