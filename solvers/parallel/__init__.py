"""One master and many workers: task in, result out, on threads or on a Dask cluster."""

from solvers.parallel.compiling import compile_kernels
from solvers.parallel.master import supervise
from solvers.parallel.pool import Pool, open_pool, require_dask
from solvers.parallel.workers import Workers

__all__ = ["Pool", "Workers", "compile_kernels", "open_pool", "require_dask", "supervise"]
