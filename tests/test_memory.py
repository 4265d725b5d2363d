import platform
import subprocess
import sys

import pytest

THREADS_UNDER_THE_COMMAND = """
import ctypes, threading
from volwatch.__main__ import launch

try:
    launch()
except SystemExit:
    pass
together = threading.Barrier(4)
threads = [threading.Thread(target=lambda: (bytes(4096), together.wait())) for _ in range(4)]
for thread in threads:
    thread.start()
for thread in threads:
    thread.join()
ctypes.CDLL(None).malloc_stats()
"""


@pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="Only glibc has these arenas.")
def test_the_commands_threads_share_one_arena():
    command = [sys.executable, "-c", THREADS_UNDER_THE_COMMAND, "--version"]
    report = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert report.count("Arena ") == 1
