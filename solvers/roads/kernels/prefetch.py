"""Lets a kernel ask for memory before it needs it."""

from typing import Any

from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

_READ, _KEEP_IN_ALL_CACHES, _DATA = 0, 3, 1


def _prefetch(_context: Any, table: Any, row: Any) -> Any:
    def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        array = context.make_array(table)(context, builder, arguments[0])
        index = [context.cast(builder, arguments[1], row, types.intp), cgutils.intp_t(0)]
        cell = cgutils.get_item_pointer(context, builder, table, array, index)
        flags = [cgutils.int32_t(flag) for flag in (_READ, _KEEP_IN_ALL_CACHES, _DATA)]
        shape = cgutils.ir.FunctionType(
            cgutils.ir.VoidType(), [cgutils.voidptr_t, *[cgutils.int32_t] * 3]
        )
        function = cgutils.get_or_insert_function(builder.module, shape, "llvm.prefetch.p0")
        builder.call(function, [builder.bitcast(cell, cgutils.voidptr_t), *flags])
        return context.get_dummy_value()

    return types.void(table, row), generate


prefetch = intrinsic(_prefetch)
"""`prefetch(table, row)` starts to load a row of a 2-D array into the processor's cache."""
