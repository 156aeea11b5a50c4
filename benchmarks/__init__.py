"""Scripts that measure speed and quality."""

import os

# The benchmarks fill databases of their own, and must never reach a real one.
os.environ.pop("TOURNEE_DATABASE_URL", None)
