"""Garbage collection for processes that are volwatch's own, and never for a host program."""

import atexit
import gc
import sys

_YOUNG_OBJECTS = 50_000  # Python's 700 has it search the libraries' objects again and again
_M_ARENA_MAX = -8  # from glibc's malloc.h


def collect_less_often() -> None:
    gc.set_threshold(_YOUNG_OBJECTS)
    atexit.register(gc.freeze)  # spares a last search of everything, just before it all goes


def share_one_arena() -> None:
    """Have all threads started from now on allocate from one pool.

    glibc otherwise gives each its own, whose end it cannot trim, and a daemon's size creeps up.
    """
    _call_glibc("mallopt", _M_ARENA_MAX, 1)


def release_memory() -> None:
    """Free what a cycle left, such as a chart's buffers, and hand it back to the system."""
    gc.collect()
    _call_glibc("malloc_trim", 0)


def _call_glibc(name: str, *arguments: int) -> None:
    import ctypes

    if sys.platform == "linux" and (function := getattr(ctypes.CDLL(None), name, None)):
        function(*arguments)
