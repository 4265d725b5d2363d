"""1.0.0 ran into a storm, and this release takes over.

It had told a pager that `regime` fired, and could not tell a webhook. `wild` fired in a silence.
"""

import json
import os
import signal
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

from tests.storage.kept import contents, restore, storm_closes
from tests.support.receivers import WebhookReceiver
from tests.support.site import Site, noon
from volwatch.cli.history import TOPICS
from volwatch.config.loading import load_settings
from volwatch.report.contents import every_address
from volwatch.storage.locks import sole_runner
from volwatch.storage.opening import open_database

WAITING = "evt_d3c9cbfe8d2a456490fe7c1f9a3f7e96"
INCIDENT = "volwatch-982d049c6a0ee96dfdefbc7b83ad9e4a"  # as the pager heard it from 1.0.0
FORMAT = "PRAGMA user_version"

# Kills a migration at every ninth statement, and prints what each left, until one finishes.
KILLER = """
import itertools, os, signal, sys
from pathlib import Path
from tests.storage.kept import contents
from volwatch.storage import database, migrate, opening

path = Path(sys.argv[1])
before, connect = contents(path), database.Database.connect
for last in itertools.count(0, 9):
    if not (child := os.fork()):
        statements = itertools.count()
        def doomed(self):
            connection = connect(self)
            connection.set_trace_callback(
                lambda _: next(statements) == last and os.kill(os.getpid(), signal.SIGKILL))
            return connection
        database.Database.connect = doomed
        with opening.open_database(path, "run"):
            os._exit(0)
    code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    print(code, contents(path, like=before) == before)
    if code != -signal.SIGKILL:
        break
"""


@pytest.fixture
def pager():
    with WebhookReceiver() as receiver:
        yield receiver


@pytest.fixture
def old(desk, pager):
    restore("1-storm", desk.database)
    desk.publish(storm_closes())
    desk.settings["forecast"] = {
        "window": 250,
        "backfill": 100,
        "horizons": [1],
        "models": ["garch"],
    }
    desk.settings["rules"]["wild"] = {"signal": "volatility", "model": "garch", "horizon": 1}
    desk.settings["rules"]["wild"]["above"] = 50
    paged = {"type": "pagerduty", "routing_key": "a-long-key", "base_url": pager.base_url}
    desk.settings["channels"]["pager"] = paged
    return desk


def assert_commands_read(old):
    status = json.loads(old.command("status", "--format", "json").stdout)
    assert (status["markets"][0]["state"], status["undelivered"]) == ("turbulent", 1)
    assert status["markets"][0]["regime"] == pytest.approx(0.8922, abs=1e-4)
    assert WAITING in old.command("history", "alerts").stdout
    assert old.command("silence", "list").exit_code == 0


def test_commands_and_pages_read_it_before_the_first_cycle(old):
    assert_commands_read(old)
    assert all(old.command("history", topic).exit_code == 0 for topic in TOPICS)
    settings = load_settings(old.config).settings
    paths = ["metrics", "api/status", *(f"api/{topic}" for topic in TOPICS)]
    with open_database(old.database, "existing") as database:
        client = Site(database, settings, noon("2008-09-24")).client()
        for path in (*paths, *every_address(settings)):
            assert client.get(f"/{path}").status_code == 200, path


def test_it_is_read_but_left_as_it_is_while_the_old_daemon_runs(old):
    with sole_runner(old.database):
        assert_commands_read(old)
        assert old.command("report", "--out", str(old.folder / "report.html")).exit_code == 0
        refusal = old.command("silence", "add", "--all", "--for", "1h")
    assert refusal.exit_code and "before the upgrade, restart it" in refusal.stderr
    assert old.column(FORMAT) == [1]


def test_it_is_read_by_a_user_who_may_not_write(old):
    heed_permissions = ["setpriv", "--bounding-set=-dac_override"] if os.geteuid() == 0 else []
    words = [sys.executable, "-m", "volwatch", "history", "alerts", "--config", old.config]
    old.database.chmod(0o444)
    assert WAITING in subprocess.check_output([*heed_permissions, *words], text=True)
    assert old.column(FORMAT) == [1]


def test_a_backup_is_one_that_the_old_release_can_open(old):
    assert old.command("backup", str(old.folder / "copy.db")).exit_code == 0
    assert contents(old.folder / "copy.db") == contents(restore("1-storm", old.folder / "kept.db"))


def test_a_killed_migration_loses_nothing_and_the_next_completes(old):
    before = contents(old.database)
    printed = subprocess.check_output([sys.executable, "-c", KILLER, old.database], text=True)
    *killed, last = printed.splitlines()
    assert len(killed) > 5 and set(killed) == {f"{-signal.SIGKILL} True"} and last == "0 True"
    assert contents(old.folder / "volwatch.db.format-1.backup") == before
    assert_commands_read(old)


def test_the_watch_carries_on_to_the_end_of_the_storm(old, pager):
    def paged():
        acts = [each for each in pager.payloads if each.get("dedup_key") == INCIDENT]
        return [each["event_action"] for each in acts]

    old.command("status")
    before = old.history()
    assert old.cycle("2008-09-24").good
    assert [request.id for request in old.hook.accepted] == [WAITING]
    assert "trigger" not in {each["event_action"] for each in pager.payloads} and not paged()

    after = old.history()
    for view in ("signal_history", "fit_history"):
        assert all(row in after[view] for row in before[view])
    assert after["signal_history"][-1]["regime_model"] == "ladder"
    kept, new = after["ranking_history"][:-3], after["ranking_history"][-3:]
    assert kept == before["ranking_history"]
    assert {(row["model"], row["days"]) for row in new} == {
        (model, kept[-1]["days"] + 1) for model in ("garch", "ladder", "regime")
    }

    assert old.cycle("2008-10-01").good
    assert old.told("wild") == ["firing"]  # now that the silence has ended

    old.settings["forecast"]["refit_every"] = 200
    assert old.cycle("2009-08-31").good
    assert old.told()[:2] == ["firing", "resolved"]
    assert paged() == ["resolve"]


def test_an_alert_that_the_new_alarm_alone_raises_blames_the_upgrade(old):
    with closing(sqlite3.connect(old.database)) as connection, connection:
        connection.execute("UPDATE rule_states SET firing = 0, announced = 0 WHERE rule = 'regime'")
    old.cycle("2008-09-23")
    assert "volwatch was upgraded" in old.payloads()[-1]["data"]["detail"]
