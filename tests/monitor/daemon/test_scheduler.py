import datetime as dt
import json
import os
import re
import signal
import socket

import psutil
import pytest
import requests
from filelock import FileLock
from standardwebhooks import Webhook

from tests.support.price_server import PriceServer
from tests.support.processes import started, wait_until
from tests.support.receivers import MailSink
from volwatch.monitor.cycle.context import Surroundings
from volwatch.monitor.daemon.scheduler import Daemon
from volwatch.monitor.plan import load_plan
from volwatch.storage.opening import open_database

SECRET = "whsec_" + "c2lnbmluZyBrZXkgZm9yIHRoZSB0ZXN0cyBvbmx5"


@pytest.fixture
def yahoo(desk, lean):
    with PriceServer() as server:
        desk.settings["series"]["wti"] = {"symbol": "CL=F", "base_url": server.url}
        desk.settings["forecast"]["jobs"] = 1
        server.publish("CL=F", desk.closes[:"2007-07-31"])
        yield server


def test_the_real_daemon_cycles_at_start_and_on_schedule_reloads_and_stops(desk, yahoo):
    log = desk.folder / "log"

    def logged(text, times=1):
        wait_until(lambda: log.read_text().count(text) >= times)

    desk.settings["log"] = {"format": "json"}
    desk.settings["channels"]["hook"]["secret"] = "${HOOK_SECRET}"
    with MailSink() as sink, socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as systemd:
        desk.settings["channels"]["mail"] = sink.options
        address = f"volwatch-test-{sink.port}"
        systemd.bind(f"\0{address}")
        systemd.settimeout(180)
        env = {"HOOK_SECRET": SECRET, "NOTIFY_SOCKET": f"@{address}", "WATCHDOG_USEC": "9000000"}
        with started("run", "--config", desk.config, log=log, env=env) as daemon:
            assert [systemd.recv(99), systemd.recv(99)] == [b"READY=1", b"WATCHDOG=1"]
            logged("Cycle finished")
            assert desk.told() == []

            url = re.search(r"http://127.0.0.1:\d+", log.read_text())[0]
            assert "volwatch_" in requests.get(f"{url}/metrics", timeout=60).text
            assert json.loads(desk.command("status", "--format", "json").stdout)["running"]
            assert desk.command("backup", str(desk.folder / "copy.db")).exit_code == 0

            desk.config.write_text("[forecast]\nwindow = 'wide'")
            daemon.send_signal(signal.SIGHUP)
            logged("Keeping the old settings")

            soon = dt.datetime.now(dt.UTC) + dt.timedelta(seconds=9)
            desk.settings["schedule"] = {"at": f"{soon:%H:%M:%S}", "timezone": "UTC"}
            assert desk.config.exists()
            daemon.send_signal(signal.SIGHUP)
            logged("Cycle started (new settings)")
            logged("Cycle started (schedule)")
            logged("Cycle finished", times=3)

            daemon.terminate()
            assert daemon.wait(60) == 0
    assert desk.column("SELECT status FROM run_history") == ["ok"] * 3
    request = desk.hook.accepted[0]
    assert Webhook(SECRET).verify(request.body, dict(request.headers))["data"]["series"] == "wti"
    assert len(sink.mails) == 1  # that prices from 2007 are stale
    assert all(json.loads(line)["level"] for line in log.read_text().splitlines())


@pytest.mark.long
def test_sigterm_stops_a_cycle_that_waits_on_a_hung_source(desk, yahoo):
    desk.settings["series"]["wti"]["timeout_seconds"] = 3000
    yahoo.fail("hang")
    with started("run", "--config", desk.config, log=desk.folder / "log") as daemon:
        wait_until(lambda: any(request.symbol for request in list(yahoo.requests)))
        second = desk.command("run", "--once")
        daemon.terminate()
        assert daemon.wait(60) == 0
    assert second.exit_code == 2
    assert "in use by another `volwatch run`" in second.stderr
    assert desk.column("SELECT status FROM run_history") == ["interrupted"]


@pytest.mark.long
def test_signals_that_come_during_start_up_wait_for_it(desk, lean):
    desk.settings["forecast"]["jobs"] = 1
    settings, log = desk.config.read_text(), desk.folder / "log"
    os.mkfifo(slow := desk.folder / "slow.toml")
    with started("run", "--config", slow, log=log) as daemon:
        with slow.open("w") as pipe:  # opens only once the daemon is reading its settings
            daemon.send_signal(signal.SIGHUP)
            desk.config.replace(slow)
            pipe.write(settings)
        wait_until(lambda: daemon.poll() or "Reloaded" in log.read_text())
        daemon.terminate()
        assert daemon.wait(60) == 0


@pytest.mark.long
def test_workers_do_not_outlive_a_killed_daemon(desk):
    with started("run", "--config", desk.config, log=desk.folder / "log") as daemon:
        workers = wait_until(lambda: psutil.Process(daemon.pid).children()[1:])
        daemon.kill()

        def gone(worker):
            try:
                return worker.status() == psutil.STATUS_ZOMBIE
            except psutil.NoSuchProcess:
                return True

        assert wait_until(lambda: all(map(gone, workers)))


@pytest.fixture
def tick(desk, yahoo):
    """Give the daemon one tick at a time of our choosing."""
    clock = []
    with open_database(desk.database, "run") as database:
        around = Surroundings(lambda: clock[-1], open_runner=desk.open_runner)
        daemon = Daemon(load_plan(desk.config), database, around)

        def at(time):
            clock.append(dt.datetime.fromisoformat(f"{time}-04:00"))
            daemon.tick()

        yield at


def test_a_bar_that_is_due_and_absent_is_fetched_later_that_day(desk, yahoo, tick):
    tick("2007-08-02T06:30")
    yahoo.publish("CL=F", desk.closes)
    tick("2007-08-02T06:50")
    assert desk.column("SELECT max(date) FROM signal_history") == ["2007-07-31"]
    tick("2007-08-02T07:00")
    tick("2007-08-02T23:00")
    assert desk.column("SELECT max(date) FROM signal_history") == ["2007-08-01"]
    assert len(desk.rows("SELECT * FROM run_history")) == 2


def test_an_alert_is_retried_between_cycles(desk, yahoo, tick):
    yahoo.publish("CL=F", desk.closes)
    desk.hook.behaviour = "refuse"
    tick("2008-10-16T06:30")
    desk.hook.behaviour = "accept"
    tick("2008-10-16T06:35")
    assert desk.told() == ["firing"]
    assert len({request.id for request in desk.hook.requests}) == 1
    assert len(desk.rows("SELECT * FROM run_history")) == 1


def test_a_database_that_fails_is_told_of_without_it_and_so_is_its_recovery(
    desk, tick, monkeypatch
):
    monkeypatch.setattr("volwatch.storage.locks.WAIT_SECONDS", 0.01)
    with FileLock(f"{desk.database}.write.lock"):
        desk.hook.behaviour = "refuse"
        tick("2007-08-01T06:30")
        desk.hook.behaviour = "accept"
        tick("2007-08-01T07:00")
        tick("2007-08-01T08:00")
    tick("2007-08-01T10:00")
    assert desk.told("cycle-failing") == ["firing", "resolved"]
    assert "is locked" in desk.payloads("cycle-failing")[0]["data"]["detail"]


@pytest.mark.parametrize("text", ["", "database = 'other.db'"])
def test_a_reload_refuses_an_emptied_file_and_another_database(desk, text, caplog):
    plan = load_plan(desk.config)
    with open_database(desk.database, "run") as database:
        daemon = Daemon(plan, database, Surroundings(lambda: dt.datetime.now(dt.UTC)))
        plan.path.write_text(text)
        daemon.reload()
    assert daemon.plan is plan
    assert "Keeping the old settings" in caplog.text
