"""Keeps numpy from asking the kernel for new memory at each frame.

Rendering makes and drops many arrays. numpy takes them from the C library, and musl,
which Home Assistant's image has, gives their memory back to the kernel at once. The
image runs Python on mimalloc, which keeps it, so we have numpy use that instead.

numpy lets each context choose an allocator (NEP 49), so other code is not affected.
Each array remembers its allocator, so any thread may keep it or drop it. The choice is
offered only in numpy's C API, which is reached here through ctypes.
"""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import Context
import ctypes
from ctypes import PYFUNCTYPE, c_char_p, c_int, c_size_t, c_uint, c_void_p, py_object
import os
from typing import Any

import numpy as np

# Compiled extensions call numpy through a table. Its entries keep their places for as
# long as the version of the binary interface stays the same.
_KNOWN_INTERFACE = 0x02000000
_GET_INTERFACE_VERSION, _SET_HANDLER = 0, 304
_PYMEM_DOMAIN_MEM = 1
# The buffers in which numpy broadcasts and converts always come from the C library.
# At their usual 8,192 values musl gives them back too, but it keeps small ones.
_BUFFERED_VALUES = 128


class _Allocator(ctypes.Structure):
    """Python's `PyMemAllocatorEx`, on which numpy modelled its `PyDataMemAllocator`.

    numpy also passes a size to `free`, which Python's function does not look at.
    """

    _fields_ = tuple(
        (name, c_void_p) for name in ("context", "malloc", "calloc", "realloc", "free")
    )


class _Handler(ctypes.Structure):
    """numpy's `PyDataMem_Handler`, followed by the name that its capsule needs."""

    _fields_ = (
        ("name", ctypes.c_char * 127),
        ("version", ctypes.c_uint8),
        ("allocator", _Allocator),
        ("capsule_name", ctypes.c_char * 16),
    )


def _python_function(name: str, result: Any, *arguments: Any) -> Any:
    # The functions of `pythonapi` are shared, so their signatures must not be set.
    return PYFUNCTYPE(result, *arguments)((name, ctypes.pythonapi))


def _mimalloc() -> _Allocator | None:
    """Return Python's allocator if it is mimalloc, the one that needs no GIL."""
    if os.environ.get("PYTHONMALLOC") != "mimalloc":
        return None
    allocator = _Allocator()
    get_allocator = _python_function("PyMem_GetAllocator", None, c_int, c_void_p)
    get_allocator(_PYMEM_DOMAIN_MEM, ctypes.byref(allocator))
    # An allocator with a context is a wrapper, such as tracemalloc's, and may go away.
    return None if allocator.context else allocator


def _capsule_for(allocator: _Allocator) -> object:
    """Return an allocator in the form that numpy takes."""
    # This is never freed, since arrays may outlive the module as Python shuts down.
    reserve = _python_function("PyMem_RawMalloc", c_void_p, c_size_t)
    address = reserve(ctypes.sizeof(_Handler))
    handler = _Handler.from_address(address)
    handler.name, handler.version, handler.allocator = b"led_drivers", 1, allocator
    handler.capsule_name = b"mem_handler"
    wrap = _python_function("PyCapsule_New", py_object, c_void_p, c_void_p, c_void_p)
    return wrap(address, address + _Handler.capsule_name.offset, None)


def _choose_mimalloc() -> None:
    """Have numpy use mimalloc in the present context, if Python runs on it."""
    if (allocator := _mimalloc()) is None:
        return
    unwrap = _python_function(
        "PyCapsule_GetPointer", ctypes.POINTER(c_void_p), py_object, c_char_p
    )
    table = unwrap(np._core._multiarray_umath._ARRAY_API, None)  # type: ignore[attr-defined]  # noqa: SLF001
    if PYFUNCTYPE(c_uint)(table[_GET_INTERFACE_VERSION])() == _KNOWN_INTERFACE:
        PYFUNCTYPE(py_object, py_object)(table[_SET_HANDLER])(_capsule_for(allocator))


# numpy keeps both choices in context variables. They are made once in an empty context,
# since copying its variables is much quicker than making them again for each action.
_CHOICES = Context()
_CHOICES.run(np.setbufsize, _BUFFERED_VALUES)
# A numpy or a Python that is built otherwise only costs the speed.
with suppress(AttributeError, ValueError):
    _CHOICES.run(_choose_mimalloc)


@contextmanager
def reusing_array_memory() -> Iterator[None]:
    """Have numpy reuse its memory, in this thread and until the block ends."""
    tokens = [variable.set(value) for variable, value in _CHOICES.items()]
    try:
        yield
    finally:
        for token in tokens:
            token.var.reset(token)
