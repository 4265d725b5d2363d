"""A small real watch: a price file, a settings file, a database and a receiver."""

import datetime as dt
import json
import shutil
import sqlite3
from contextlib import closing
from dataclasses import replace

from click.testing import CliRunner

from tests.support.remembering import new_database, remembering
from volwatch.cli.main import main
from volwatch.monitor.cycle.context import Surroundings
from volwatch.monitor.cycle.stages import run_cycle
from volwatch.monitor.daemon.heartbeat import ping_if_well
from volwatch.monitor.plan import load_plan
from volwatch.monitor.runners.base import in_process
from volwatch.storage.opening import open_database

HISTORY = ("forecast_history", "signal_history", "ranking_history", "fit_history")


def toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{json.dumps(k)} = {toml(v)}" for k, v in value.items()) + "}"
    return json.dumps(value, ensure_ascii=False)


def write_settings(path, settings):
    path.write_text("".join(f"{key} = {toml(value)}\n" for key, value in settings.items()), "utf-8")
    return path


def read_rows(database, sql, *values):
    with closing(sqlite3.connect(database)) as connection:
        connection.row_factory = sqlite3.Row
        return [dict(row) for row in connection.execute(sql, values)]


class Desk:
    """Change `settings` at will: it is written out before each cycle or command."""

    def __init__(self, folder, closes, hook, open_runner=remembering):
        folder.mkdir(parents=True, exist_ok=True)
        self.folder, self.closes, self.hook = folder, closes.copy(), hook
        self._given = closes
        self.database, self.open_runner = folder / "volwatch.db", open_runner
        self.settings = {
            "forecast": {"window": 500, "backfill": 70, "horizons": [1, 5], "models": ["gjr"]},
            "series": {"wti": {"source": "file", "path": "wti.csv"}},
            "rules": {"regime": {}},
            "channels": {"hook": {"type": "webhook", "url": hook.url}},
            "web": {"listen": "127.0.0.1:0"},
        }
        self.publish(self.closes)

    def twin(self, name="twin"):
        """The same prices and settings, with a database of its own and every fit made afresh."""
        twin = Desk(self.folder / name, self.closes, self.hook, in_process)
        twin.settings = json.loads(json.dumps(self.settings))
        return twin

    def publish(self, closes, name="wti"):
        closes.to_csv(self.folder / f"{name}.csv", index_label="date")

    def start_from(self, month):
        """Publish the closes from then on. A first cycle reads every one, so fewer are quicker."""
        self.closes = self._given[month:].copy()
        self.publish(self.closes)

    def calm_then(self, moves):
        """Publish a market that ends calm, then moves by these percentages. Gives their days."""
        closes = self.closes[:"2007-07-31"].copy()
        days = self.closes["2007-08-01":].index[: len(moves)]
        for day, move in zip(days, moves, strict=True):
            closes[day] = round(closes.iloc[-1] * (1 + move / 100), 2)
        self.publish(closes)
        return [f"{day:%Y-%m-%d}" for day in days]

    @property
    def config(self):
        return write_settings(self.folder / "volwatch.toml", self.settings)

    def cycle(self, as_of, models=None, **surroundings):
        """Run a cycle on the morning after `as_of`. `models` join or replace those set."""
        plan = load_plan(self.config)
        watches = {
            name: replace(w, lineup=replace(w.lineup, models={**w.lineup.models, **(models or {})}))
            for name, w in plan.watches.items()
        }
        now = dt.datetime.fromisoformat(f"{as_of}T12:00Z") + dt.timedelta(days=1)
        around = replace(Surroundings(lambda: now, open_runner=self.open_runner), **surroundings)
        if not self.database.exists():
            new_database(self.database)
        with open_database(self.database, "run") as database:
            outcome = run_cycle(replace(plan, watches=watches), database, around)
        ping_if_well(plan.settings, outcome)
        return outcome

    def command(self, *words):
        return CliRunner().invoke(
            main, [*words, "--config", str(self.config)], catch_exceptions=False
        )

    def restore(self):
        """Put the backup named `copy` in the database's place."""
        for file in self.folder.glob("volwatch.db*"):
            file.unlink()
        shutil.copy(self.folder / "copy", self.database)

    def rows(self, sql, *values):
        return read_rows(self.database, sql, *values)

    def column(self, sql, *values):
        return [next(iter(row.values())) for row in self.rows(sql, *values)]

    def history(self):
        return {view: self.rows(f"SELECT * FROM {view} ORDER BY 1, 2, 3, 4") for view in HISTORY}

    def told(self, rule="regime"):
        """The kinds of event about a rule that the receiver has accepted, in order."""
        return [payload["type"].removeprefix("alert.") for payload in self.payloads(rule)]

    def payloads(self, rule="regime"):
        return [payload for payload in self.hook.payloads if payload["data"]["rule"] == rule]
