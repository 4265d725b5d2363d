"""One day's `volwatch run --once`, as a real process, with things going wrong around it."""

import resource
import sqlite3
import time
from collections import Counter
from contextlib import closing, suppress
from functools import partial

import psutil

from tests.support.price_server import FAULTS
from tests.support.processes import started, wait_until

KINDS = ("kill", "kill worker", "source", "webhook", "mail", "lock", "writes")
_WEIGHTS = (5, 1, 3, 3, 1, 1, 2)
DURING_THE_RUN = {"kill", "kill worker", "lock"}


class Saboteur:
    """Counts, in `injected`, only the faults that a live process really met."""

    def __init__(self, world, random):
        self.world, self.random = world, random
        self.injected = Counter()
        self.exit_codes = Counter()
        self.log = world.desk.folder / "log"
        self.cycle_seconds = 2.0
        self.broken = []

    def draw(self):
        return set(self.random.choices(KINDS, _WEIGHTS, k=self.random.choice([1, 1, 2, 2, 3])))

    def run(self, day, kinds=()):
        world, desk = self.world, self.world.desk
        runs, heard = self._runs(), len(world.hook.requests)
        symbol = self.random.choice(world.symbols)
        size = self._arrange(kinds, symbol)
        limit = size and partial(resource.setrlimit, resource.RLIMIT_FSIZE, (size, size))
        words = ("run", "--once", "--as-of", day, "--config", desk.config)
        with started(*words, log=self.log, preexec_fn=limit) as process:
            wait_until(lambda: process.poll() is not None or self._runs() > runs)
            began = time.monotonic()
            for kind in sorted(DURING_THE_RUN.intersection(kinds), reverse=True):
                self.injected[kind] += self._strike(kind, process)
            code = process.wait(900)
        if code == 0 and runs and not DURING_THE_RUN.intersection(kinds):
            self.cycle_seconds = time.monotonic() - began
        met = self._met(symbol, heard) | {"writes": code == 2}
        self.injected.update(kind for kind in kinds if met.get(kind))
        self.exit_codes[code] += 1
        world.mend()
        return code

    def close(self):
        """Leave no process running."""

    def _met(self, symbol, heard):
        world = self.world
        reached = len(world.hook.requests) > heard
        return {
            "source": any(request.symbol == symbol for request in list(world.prices.requests)),
            "webhook": reached,
            "mail": reached,  # the two are sent side by side
        }

    def _arrange(self, kinds, symbol):
        """Give the size to which the process's files are to be held, if any."""
        world, choose = self.world, self.random.choice
        world.prices.requests.clear()
        if "source" in kinds:
            world.prices.fail(choose(FAULTS), symbol=symbol)
        if "webhook" in kinds:
            world.hook.behaviour = choose(
                ["refuse", "hang", "redirect", "reset", "drip", "throttle"]
            )
        if "mail" in kinds:
            world.mail.refusal = "451 try later"
        size = self.random.randrange(33_000, 400_000)
        return size if "writes" in kinds else None

    def _strike(self, kind, process):
        """Give whether the process was still there to be struck."""
        if kind == "lock":
            # One in ten outlasts volwatch's patience of 30 s.
            seconds = 33 if self.random.random() < 0.1 else self.random.uniform(0.3, 2)
            with closing(sqlite3.connect(self.world.desk.database, timeout=60)) as other:
                other.execute("BEGIN IMMEDIATE")
                struck = process.poll() is None
                time.sleep(seconds * struck)
            return struck
        time.sleep(self.random.uniform(0, self.cycle_seconds))
        if process.poll() is not None:
            return False
        if kind == "kill":
            process.kill()
            process.wait()  # or it could pass for alive, and not be started again
            return True
        with suppress(psutil.NoSuchProcess):
            for child in psutil.Process(process.pid).children():
                if "spawn_main" in " ".join(child.cmdline()):
                    child.kill()
                    return True
        return False

    def _runs(self):
        if not self.world.desk.database.exists():
            return 0
        with suppress(sqlite3.OperationalError):
            return self.world.desk.column("SELECT count(*) FROM run_history")[0]
        return 0
