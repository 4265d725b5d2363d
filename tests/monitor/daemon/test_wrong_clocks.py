"""A clock that is fast, slow or put right holds nothing up, and never passes for calm."""

import datetime as dt
import queue
import signal
import threading

import pytest

from tests.support.processes import wait_until
from volwatch.monitor.cycle.context import Surroundings
from volwatch.monitor.daemon.scheduler import Daemon
from volwatch.monitor.plan import load_plan
from volwatch.storage.opening import open_database

STORM = [-9, 8, -7]  # from 2007-08-01


@pytest.mark.parametrize("wrong", ["2007-08-20", "1970-01-05"])
def test_the_serving_daemon_runs_one_cycle_once_its_clock_is_put_right(
    desk, lean, wrong, monkeypatch
):
    monkeypatch.setattr("volwatch.monitor.daemon.scheduler._TICK_SECONDS", 0.02)
    desk.calm_then([])
    clock, signals = [dt.datetime.fromisoformat(f"{wrong}T12:00Z")], queue.SimpleQueue()
    finished = "SELECT date FROM run_history WHERE finished_at IS NOT NULL"
    with open_database(desk.database, "run") as database:
        around = Surroundings(lambda: clock[-1], open_runner=desk.open_runner)
        daemon = Daemon(load_plan(desk.config), database, around)
        serving = threading.Thread(target=daemon.serve, args=[signals])
        serving.start()
        try:
            wait_until(lambda: desk.column(finished))
            desk.calm_then(STORM)
            clock.append(dt.datetime.fromisoformat("2007-08-04T12:00Z"))
            wait_until(lambda: desk.told() and len(desk.column(finished)) > 1)
        finally:
            signals.put(signal.SIGTERM)
            serving.join()
    assert (desk.told(), desk.column(finished)[1:]) == (["firing"], ["2007-08-03"])


@pytest.mark.parametrize("fast", ["2008-08-04T12:00", "2007-08-05T02:00"])
def test_a_retry_timed_by_a_fast_clock_does_not_block_its_channel(desk, driver, fast):
    desk.calm_then(STORM)
    desk.hook.behaviour = "refuse"
    driver.tick(fast)
    driver.stop()
    desk.hook.behaviour = "accept"
    driver.tick("2007-08-04T12:00")
    assert desk.told() == ["firing"]
    assert desk.command("status", "--check").exit_code == 0


def test_digests_and_reminders_resume_after_a_fast_clock(desk, driver):
    desk.settings["alerts"] = {"digest": "daily"}
    desk.settings["rules"]["regime"]["remind_days"] = 2
    desk.calm_then(STORM)
    for day in ("2007-08-04", "2009-01-01", "2007-08-04", "2007-08-05", "2007-08-06"):
        driver.tick(f"{day}T12:00")
    digests = [payload["data"]["date"] for payload in desk.payloads("digest")]
    assert digests == ["2007-08-04", "2009-01-01", "2007-08-05", "2007-08-06"]
    assert desk.payloads()[-1]["timestamp"].startswith("2007-08-06")
    assert desk.told("stale-prices") == ["firing", "resolved"]
    assert desk.payloads("stale-prices")[-1]["data"]["since"] == "2007-08-04"


def test_a_silence_made_under_a_fast_clock_mutes_nothing_now_or_later(desk, driver, caplog):
    desk.calm_then(STORM)
    driver.set("2008-08-04T12:00")
    desk.command("silence", "add", "--all", "--for", "2h")
    driver.tick("2007-08-04T12:00")
    assert desk.told() == ["firing"]
    assert "Lifted silence 1" in caplog.text
    driver.set("2008-08-04T13:00")
    assert "Silenced:" not in desk.command("status").stdout


def test_a_clock_behind_the_prices_is_told_of_and_costs_no_silence(desk, driver):
    driver.tick("2007-08-01T12:00")
    desk.command("silence", "add", "--rule", "regime", "--for", "2w")
    driver.tick("2007-06-01T12:00")
    status = desk.command("status", "--check")
    assert (status.exit_code, "Check this machine's clock" in status.stdout) == (1, True)
    assert "calm" not in status.stdout
    driver.tick("2007-08-01T13:00")
    assert desk.told("stale-prices") == ["firing", "resolved"]
    status = desk.command("status", "--check")
    assert (status.exit_code, "Silenced:" in status.stdout) == (0, True)
