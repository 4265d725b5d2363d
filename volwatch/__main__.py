"""Where the `volwatch` process starts and ends."""

import atexit
import os
import sys
import threading
from contextlib import suppress

from volwatch.garbage_collection import collect_less_often, share_one_arena


def launch() -> None:
    code = 1
    atexit.register(lambda: _leave_threads_behind(code))  # first, so that it runs last
    collect_less_often()
    share_one_arena()
    from volwatch.cli.main import main

    try:
        main(prog_name="volwatch")
    except SystemExit as end:
        code = end.code if isinstance(end.code, int) else int(end.code is not None)
        raise


def _leave_threads_behind(code: int) -> None:
    """End at once if a thread was abandoned, such as a fetch that a stop did not wait for.

    libcurl would crash the process if its reply came after Python had been taken down.
    """
    if threading.active_count() > 1:
        for stream in filter(None, (sys.stdout, sys.stderr)):
            with suppress(OSError, ValueError):
                stream.flush()
        os._exit(code)


if __name__ == "__main__":
    launch()
