"""Write a database of today's format into formats/, with a row in every table.

Run `python -m tests.storage.keep_format` once, when a new format is released.
"""

from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

from tests.storage.kept import FORMATS, dump
from tests.support.desk import Desk
from tests.support.hourly import gapped, quiet_hours, write_hours
from tests.support.receivers import WebhookReceiver
from volwatch.storage.database import FORMAT_VERSION


def _fill(desk):
    """Two markets and an exposure, then a correction, a storm, a silence and a live shock."""
    days = pd.bdate_range(end="2021-03-30", periods=128)
    moves = np.random.default_rng(2).standard_normal((2, len(days)))
    moves[0, -2:] = -9, 8
    own, other = (pd.Series(50 * np.exp(m.cumsum() / 100), days, name="close") for m in moves)
    desk.settings |= {
        "forecast": {"window": 60, "horizons": [1], "models": ["garch"], "backfill": 62, "jobs": 1},
        "series": {
            "made-up": {"path": "wti.csv", "unit": "USD/t", "intraday": {"path": "hours.csv"}},
        },
        "rules": {"regime": {}, "shock": {"model": "garch", "above": 2}},
    }
    hours = gapped(quiet_hours("2021-03-18", "2021-04-01"), "2021-03-31 09:00", 40)
    write_hours(desk.folder / "hours.csv", hours)
    desk.publish(own.round(2))
    desk.publish(other.round(2)[-66:], "other")
    desk.cycle("2021-03-25")
    desk.settings["forecast"] |= {"backfill": 1, "models": ["combined"]}
    desk.settings["series"]["other"] = {"path": "other.csv"}
    desk.settings["exposures"] = {"fleet": {"positions": {"made-up": -1000, "other": 500}}}
    desk.cycle("2021-03-26")
    own["2021-03-25"] += 0.2
    desk.publish(own.round(2))
    desk.hook.behaviour = "refuse"
    desk.cycle("2021-03-30")
    desk.command("run", "--once", "--at", "2021-03-31T15:05Z")
    desk.command("silence", "add", "--series", "other", "--for", "1d", "--reason", "hedged")


if __name__ == "__main__":
    with TemporaryDirectory() as folder, WebhookReceiver() as hook:
        _fill(desk := Desk(Path(folder), pd.Series(name="close"), hook))
        text = dump(desk.database, f"A database of format {FORMAT_VERSION}, with made-up prices.")
    with (FORMATS / f"{FORMAT_VERSION}.sql").open("x") as file:
        file.write(text.replace(folder, "/data"))
