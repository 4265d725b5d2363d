"""volwatch as a real process."""

import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

COMMAND = [sys.executable, "-m", "volwatch"]


def modules_loaded_by(module):
    program = f"import sys, {module}; print(*sys.modules)"
    return set(subprocess.check_output([sys.executable, "-c", program], text=True).split())


def wait_until(condition, seconds=180):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.05)
    return found


@contextmanager
def started(*words, log, env=None, command=COMMAND, **options):
    """Start a command with its output in the file `log`, and leave nothing of it running."""
    with log.open("ab") as output:
        process = subprocess.Popen(
            [*command, *map(str, words)],
            stdout=output,
            stderr=output,
            # Under a limit on file size, Python 3.11 would leave bytecode that is cut short.
            env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"} | (env or {}),
            start_new_session=True,
            **options,
        )
    try:
        yield process
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()
