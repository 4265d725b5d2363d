"""WTI through the autumn of 2008, one real cycle for each morning."""

import base64
import datetime as dt
import secrets
from collections.abc import Callable
from contextlib import nullcontext
from dataclasses import dataclass
from pathlib import Path

from arch.data import wti

from volwatch.demo.receivers import LOOPBACK, Mailbox, mail_sink, webhook_receiver
from volwatch.errors import InputError, VolwatchError
from volwatch.monitor.cycle.context import Surroundings
from volwatch.monitor.cycle.stages import run_cycle
from volwatch.monitor.plan import Plan, load_plan
from volwatch.monitor.progress import Progress, unseen
from volwatch.monitor.runners.base import Runner
from volwatch.monitor.runners.choice import open_runner
from volwatch.prices.calendar import new_york_time
from volwatch.storage.database import Database
from volwatch.storage.opening import open_database

FIRST_DAY, LAST_DAY = "2008-08-15", "2008-10-31"

_MARK = "# Written by `volwatch demo`, whose receivers listen only while it runs."
_SETTINGS = """{mark}
database = "volwatch.db"

[forecast]
models = ["regime", "msgarch", "garch", "egarch", "gas", "combined"]
backfill = 1500

[series.wti]
label = "WTI crude"
source = "file"
path = "wti.csv"
unit = "USD/bbl"

[exposures.fleet]
positions = {{ wti = -30000 }}

[rules.regime]
[rules.turbulence]
[rules.shock]

[rules.fleet-limit]
signal = "exposure"
exposure = "fleet"
above = 750000

[channels.hook]
type = "webhook"
url = "http://{host}:{hook_port}/alerts"
secret = "whsec_{secret}"

[channels.mail]
type = "email"
host = "{host}"
port = {mail_port}
security = "none"
sender = "volwatch@example.org"
to = ["risk@example.org"]
"""
_OWN_FILES = (
    *("volwatch.db*", "open-alerts.volwatch.db.json"),
    *("wti.csv", "webhooks.jsonl", "email-[0-9][0-9].*", "report.html"),
)


@dataclass(frozen=True)
class Replayed:
    plan: Plan
    emails: list[Path]
    ended_at: dt.datetime  # on the replay's clock


def replay(folder: Path, progress: Progress, on_mail: Callable[[dt.date, str], None]) -> Replayed:
    """Fill `folder` with prices, settings, a database, and every webhook and email sent."""
    config = folder / "volwatch.toml"
    _clear(config)
    closes = wti.load()["DCOILWTICO"].dropna()[:LAST_DAY].rename("Close")
    closes.to_csv(folder / "wti.csv", index_label="Date")
    first, *later = closes[FIRST_DAY:].index.date
    mailbox = Mailbox(folder)
    with webhook_receiver(folder / "webhooks.jsonl") as hook_port, mail_sink(mailbox) as mail_port:
        secret = base64.b64encode(secrets.token_bytes(32)).decode()
        ports = {"host": LOOPBACK, "hook_port": hook_port, "mail_port": mail_port}
        config.write_text(_SETTINGS.format(mark=_MARK, secret=secret, **ports))
        plan = load_plan(config)
        with (
            open_database(plan.settings.database, "run") as database,
            open_runner(plan.settings.forecast) as runner,
        ):

            def morning_after(day: dt.date, shown: Progress) -> dt.datetime:
                told = len(mailbox.subjects)
                now = _cycle(plan, database, runner, day, shown)
                for subject in mailbox.subjects[told:]:
                    on_mail(now.date(), subject)
                return now

            now = morning_after(first, progress)
            with progress("Replaying the autumn of 2008", len(later)) as advance:
                for day in later:
                    now = morning_after(day, unseen)
                    advance(1)
    return Replayed(plan, mailbox.pages, now)


def _cycle(
    plan: Plan, database: Database, runner: Runner, day: dt.date, progress: Progress
) -> dt.datetime:
    now = new_york_time(day + dt.timedelta(days=1), 7)
    around = Surroundings(lambda: now, open_runner=lambda _: nullcontext(runner), progress=progress)
    if not (outcome := run_cycle(plan, database, around)).good:
        raise VolwatchError(f"The demo's cycle for {day} went wrong: {outcome}.")
    return now


def _clear(config: Path) -> None:
    """Remove an earlier demo's files, and never anyone else's."""
    folder = config.parent
    folder.mkdir(parents=True, exist_ok=True)
    found = [path for pattern in (config.name, *_OWN_FILES) for path in folder.glob(pattern)]
    if found and not (config.exists() and config.read_bytes().startswith(_MARK.encode())):
        raise InputError(f"{found[0]} is not from a demo, so it was left. Choose another --out.")
    for path in found:
        path.unlink()
    config.write_text(_MARK)
