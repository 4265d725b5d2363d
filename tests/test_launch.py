import platform
import subprocess
import sys
import threading
import time

import pytest

from tests.support.processes import started, wait_until
from tests.support.receivers import WebhookReceiver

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
# Widens the moment between the end of Python and the end of the process.
SLOW_TO_END = """
import ctypes
from volwatch.__main__ import launch

libc = ctypes.CDLL(None)
libc["__cxa_atexit"](libc.sleep, 5, None)
launch()
"""
WITH_A_THREAD_LEFT = """
import atexit, threading
from volwatch.__main__ import launch
from volwatch.cli.main import main

@main.result_callback()
def leave_a_thread(*_, **__):
    threading.Thread(target=threading.Event().wait, daemon=True).start()
    atexit.register(print, "tidied", end="")
    {ending}

launch()
"""

needs_glibc = pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="It calls glibc.")


@needs_glibc
def test_the_commands_threads_share_one_arena():
    command = [sys.executable, "-c", THREADS_UNDER_THE_COMMAND, "--version"]
    report = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert report.count("Arena ") == 1


@pytest.mark.parametrize(("ending", "code"), [("pass", 0), ("raise SystemExit(2)", 2), ("1/0", 1)])
def test_a_thread_left_running_costs_no_exit_code_output_or_tidying(ending, code, tmp_path):
    command = [sys.executable, "-c", WITH_A_THREAD_LEFT.format(ending=ending), "init"]
    done = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path)
    assert (done.returncode, done.stdout) == (code, "tidied")


@needs_glibc
@pytest.mark.long
def test_a_reply_that_comes_as_the_daemon_ends_does_not_crash_it(desk):
    asked, answer = threading.Event(), threading.Event()

    def late(_):
        asked.set()
        answer.wait(60)
        return "accept"

    with WebhookReceiver(late) as yahoo:
        desk.settings["series"]["wti"] = {"symbol": "CL=F", "base_url": yahoo.base_url}
        desk.settings["forecast"]["jobs"] = 1
        log, command = desk.folder / "log", [sys.executable, "-c", SLOW_TO_END]
        with started("run", "--config", desk.config, log=log, command=command) as daemon:
            assert asked.wait(120)
            daemon.terminate()
            wait_until(lambda: "Stopped." in log.read_text())
            time.sleep(2)
            answer.set()
            assert daemon.wait(60) == 0
