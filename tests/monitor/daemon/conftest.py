import datetime as dt
from contextlib import ExitStack

import pytest

from volwatch.cli import clock
from volwatch.monitor.cycle.context import Surroundings
from volwatch.monitor.daemon.scheduler import Daemon
from volwatch.monitor.plan import load_plan
from volwatch.storage.opening import open_database


class Driver:
    """A daemon that ticks when told to, on a clock that the commands share."""

    def __init__(self, desk):
        self.desk, self.now, self.daemon = desk, None, None
        self._open = ExitStack()

    def set(self, time):
        self.now = dt.datetime.fromisoformat(f"{time}Z")

    def tick(self, time):
        self.set(time)
        if self.daemon is None:
            database = self._open.enter_context(open_database(self.desk.database, "run"))
            around = Surroundings(lambda: self.now, open_runner=self.desk.open_runner)
            self.daemon = Daemon(load_plan(self.desk.config), database, around)
        self.daemon.tick()

    def reload(self):
        assert self.desk.config.exists()
        self.daemon.reload()

    def stop(self):
        self._open.close()
        self.daemon = None


@pytest.fixture
def driver(desk, lean, monkeypatch):
    driver = Driver(desk)
    monkeypatch.setattr(clock, "now", lambda: driver.now)
    yield driver
    driver.stop()
