import datetime as dt
import json
import subprocess
import sys

import pytest

from volwatch.cli import clock
from volwatch.monitor.progress import Stopped, unseen

pytestmark = pytest.mark.usefixtures("lean")


@pytest.fixture
def status(desk, monkeypatch):
    def on(day, *words):
        monkeypatch.setattr(clock, "now", lambda: dt.datetime.fromisoformat(f"{day}T15:00Z"))
        return desk.command("status", *words)

    return on


def test_before_the_first_run_it_says_so_and_makes_no_database(desk, status):
    assert "No cycle has run yet" in status("2007-08-01").stdout
    assert not desk.database.exists()


def test_a_calm_market_turns_stale_when_no_cycle_comes(desk, status):
    desk.cycle("2007-07-31")
    fresh = json.loads(status("2007-08-01", "--format", "json").stdout)
    assert (fresh["markets"][0]["state"], fresh["problems"]) == ("calm", [])
    assert fresh["next_run"] == "2007-08-02T10:30:00Z"
    assert status("2007-08-01", "--check").exit_code == 0
    later = status("2007-08-20", "--check")
    assert later.exit_code == 1
    assert "calm" not in later.stdout
    assert "has not run" in later.stdout


def test_an_undelivered_alert_shows_with_its_cause(desk, status):
    desk.hook.behaviour = "gone"
    desk.cycle("2008-10-15")
    shown = status("2008-10-16").stdout
    assert "turbulent" in shown
    assert "1 failed" in shown
    assert "410" in shown


@pytest.mark.parametrize(
    ("words", "unwanted"), [(["--help"], ["pydantic", "sqlalchemy"]), (["status"], ["alembic"])]
)
def test_quick_commands_import_no_numerics(desk, words, unwanted):
    desk.cycle("2007-07-31")
    assert desk.config.exists()
    command = [sys.executable, "-X", "importtime", "-m", "volwatch", *words]
    done = subprocess.run(command, cwd=desk.folder, capture_output=True, text=True, check=True)
    imported = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert "click" in imported
    assert imported.isdisjoint(["numpy", "pandas", "numba", "requests", *unwanted])


def test_a_negative_price_is_not_calm(desk, status):
    desk.closes["2007-08-01"] = -5.0
    desk.publish(desk.closes)
    desk.cycle("2007-08-01")
    [market] = json.loads(status("2007-08-02", "--format", "json").stdout)["markets"]
    assert (market["price"], market["state"]) == (-5, "turbulent")


def test_cycles_that_start_on_time_and_never_finish_are_a_problem(desk, status):
    def stop_at_the_alarm(description, total):
        if description.startswith("Fitting"):
            raise Stopped
        return unseen(description, total)

    desk.cycle("2007-07-24")
    for day in ("2007-07-25", "2007-07-26"):
        with pytest.raises(Stopped):
            desk.cycle(day, progress=stop_at_the_alarm)
    shown = status("2007-07-27", "--check")
    assert shown.exit_code == 1
    assert "No cycle has finished since one began at 2007-07-26 12:00 UTC" in shown.stdout
    desk.cycle("2007-07-26")
    assert status("2007-07-27", "--check").exit_code == 0
