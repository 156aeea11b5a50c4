"""The searches. They drive the kernels, and nothing else does."""
