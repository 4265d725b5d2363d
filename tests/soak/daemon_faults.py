"""One long-running `volwatch run`, woken each day by its own scheduler, and struck as it works."""

import datetime as dt
import resource
import signal
import sys
import time
from contextlib import ExitStack
from pathlib import Path

from tests.soak.faults import DURING_THE_RUN, Saboteur
from tests.soak.on_set_clock import read_clock, set_clock
from tests.support.processes import started, wait_until
from volwatch.config.loading import load_settings
from volwatch.market.overview import overview
from volwatch.storage.opening import open_database

OWN_KINDS = ("stop", "bad reload", "clock ahead", "clock behind", "restore")
_JUMPS = {"clock ahead": dt.timedelta(days=400), "clock behind": dt.timedelta(days=-9000)}
_PAST_EVERY_WAIT = dt.timedelta(hours=4, minutes=1)


class DaemonSaboteur(Saboteur):
    """Starts the daemon again only when it has died, as systemd would."""

    def __init__(self, world, random):
        super().__init__(world, random)
        self.process, self.stack = None, ExitStack()
        self.clock = world.desk.folder / "clock"
        world.desk.settings["web"] = {"enabled": False}
        self.config = world.desk.config
        self.settings = load_settings(self.config).settings

    def draw(self):
        own = self.random.random() < 0.4
        return {self.random.choice(OWN_KINDS)} if own else super().draw()

    def run(self, day, kinds=()):
        """Give 0 if, with the faults mended, the daemon comes back to health by itself."""
        world = self.world
        morning = dt.datetime.fromisoformat(f"{day}T12:00Z") + dt.timedelta(days=1)
        if self.clock.exists() and morning < read_clock(self.clock):  # a day that it has had
            return self._recover(day)
        if "restore" in kinds:
            world.desk.command("backup", str(world.desk.folder / "copy"))
        world.publish(day)
        cycles, heard = self._logged("Cycle started"), len(world.hook.requests)
        symbol = self.random.choice(world.symbols)
        if size := self._arrange(kinds, symbol):
            self._limit_files(size)
        set_clock(self.clock, morning)
        self._keep_running()
        wait_until(lambda: self._logged("Cycle started") > cycles)
        for kind in sorted(DURING_THE_RUN.intersection(kinds), reverse=True):
            self.injected[kind] += self._strike(kind, self.process)
        if "stop" in kinds:
            self._stop()
        wait_until(lambda: self.process.poll() is not None or self._is_idle())
        met = self._met(symbol, heard) | dict.fromkeys(OWN_KINDS, True)
        met["writes"] = not self._last_cycle_finished()
        self.injected.update(kind for kind in kinds if met.get(kind))
        world.mend()
        self._limit_files(resource.RLIM_INFINITY)
        self._between_cycles(kinds, day, morning)
        return self._recover(day)

    def close(self):
        self.stack.close()

    def _between_cycles(self, kinds, day, morning):
        for kind in _JUMPS.keys() & kinds:
            self._cycle_at(morning + _JUMPS[kind])
            if not self._problems():
                self.broken.append(f"{day}: healthy with the {kind}")
            self._cycle_at(morning + dt.timedelta(hours=1))
        if "bad reload" in kinds:
            good = self.config.read_text()
            self.config.write_text("[series")
            self._reload("Keeping the old settings")
            if not self._problems():
                self.broken.append(f"{day}: healthy after a refused reload")
            self.config.write_text(good)
            self._reload("Cycle finished")
        if "restore" in kinds:
            self._stop()
            self.world.desk.restore()

    def _recover(self, day):
        self._keep_running()
        for _ in range(3):
            if self._soon(lambda: self._is_idle() and not self._problems()):
                return 0
            set_clock(self.clock, read_clock(self.clock) + _PAST_EVERY_WAIT)
        if self._soon(lambda: not self._problems()):
            return 0
        self.broken.append(f"{day}: never recovered: {self._problems()}")
        return 1

    def _soon(self, condition):
        """Give the daemon time for a tick, and for any cycle that this starts."""
        deadline = time.monotonic() + 6
        while not condition() and time.monotonic() < deadline:
            time.sleep(0.2)
        wait_until(self._is_idle)
        return condition()

    def _keep_running(self):
        if self.process and self.process.poll() is None:
            return
        if self.process:
            self.exit_codes[self.process.returncode] += 1
        self.stack.close()
        cycles = self._logged("Cycle started")
        command = [sys.executable, "-m", "tests.soak.on_set_clock", self.clock]
        words, root = ("run", "--config", self.config), Path(__file__).parents[2]
        # Through a pipe, so that a limit on the daemon's files does not cut its log short.
        relay = ["bash", "-c", 'exec "$@" > >(cat) 2>&1', "-", *command]
        self.process = self.stack.enter_context(
            started(*words, log=self.log, command=relay, cwd=root)
        )
        wait_until(lambda: self._logged("Cycle started") > cycles)

    def _stop(self):
        self.process.terminate()
        if code := self.process.wait(120):
            self.broken.append(f"SIGTERM gave exit {code}")

    def _limit_files(self, size):
        if self.process and self.process.poll() is None:
            resource.prlimit(
                self.process.pid, resource.RLIMIT_FSIZE, (size, resource.RLIM_INFINITY)
            )

    def _reload(self, awaited):
        before = self._logged(awaited)
        self.process.send_signal(signal.SIGHUP)
        wait_until(lambda: self._logged(awaited) > before)

    def _cycle_at(self, now):
        before = self._logged("Cycle finished")
        set_clock(self.clock, now)
        wait_until(lambda: self._logged("Cycle finished") > before)

    def _logged(self, text):
        return self.log.read_text().count(text) if self.log.exists() else 0

    def _since_last_start(self):
        return self.log.read_text().rpartition("Cycle started")[2]

    def _last_cycle_finished(self):
        return "Cycle finished" in self._since_last_start()

    def _is_idle(self):
        return self._last_cycle_finished() or "database" in self._since_last_start()

    def _problems(self):
        with (
            open_database(self.settings.database, "existing") as database,
            database.read() as session,
        ):
            return overview(session, self.settings, read_clock(self.clock)).problems
