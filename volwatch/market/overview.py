"""Every market and volwatch's own health, for `status`, the dashboard and /healthz."""

import datetime as dt
from dataclasses import dataclass
from typing import Any

from volwatch.config.idle import idle_settings
from volwatch.config.rules import (
    CYCLE_FAILING,
    STALE_PRICES,
    TROUBLES,
)
from volwatch.config.settings import Settings
from volwatch.market.facts import Exposure, Market
from volwatch.market.money.exposures import exposure_states, unknown_exposure
from volwatch.market.state import market_state, unknown_market
from volwatch.storage.alerts_file import outages
from volwatch.storage.database import Session
from volwatch.storage.future_times import CLOCK_SLACK, is_ahead_of_clock
from volwatch.storage.installation import running
from volwatch.storage.outbox import undelivered
from volwatch.storage.rule_states import WHOLE, rule_states
from volwatch.storage.runs import latest_runs, unfinished_since
from volwatch.storage.series import all_series, find_series
from volwatch.storage.silences import active_silences
from volwatch.storage.tables import Run, SeriesRow

_LATE_START = dt.timedelta(hours=1)
_LONGEST_CYCLE = dt.timedelta(hours=1)


@dataclass(frozen=True)
class Overview:
    """`problems` has a sentence for each reason not to trust volwatch's silence now."""

    markets: list[Market]
    last_run: Run | None
    next_run: dt.datetime
    undelivered: int
    problems: list[str]
    silences: list[str]
    channels: list[str]  # empty when alerts go only to the log
    notes: list[str]  # settings that have no effect
    exposures: tuple[Exposure, ...] = ()

    def as_json(self) -> dict[str, Any]:
        run = self.last_run
        return {
            "markets": [market.model_dump(mode="json") for market in self.markets],
            "last_run": run and run.model_dump(mode="json"),
            "next_run": self.next_run.astimezone(dt.UTC).strftime("%Y-%m-%dT%H:%M:%SZ"),
            "undelivered": self.undelivered,
            "channels": self.channels or ["log"],
            "silences": self.silences,
            "problems": self.problems,
            "notes": self.notes,
            "exposures": [exposure.model_dump(mode="json") for exposure in self.exposures],
        }


def overview(session: Session, settings: Settings, now: dt.datetime) -> Overview:
    last_run = next(iter(latest_runs(session, 1)), None)
    backlogs = undelivered(session)
    problems = [
        *(_run_problems(settings, last_run, now) or _unfinished(session, now)),
        *(f"The last cycle failed: {cause}" for cause in outages(settings.database)),
        *_refused_reload(session),
        *(
            text
            for name in (WHOLE, *settings.series)
            for text in _problems(session, settings, name, now)
        ),
        *(
            f"Channel {backlog.channel}: {backlog.pending} waiting, {backlog.failed} failed. "
            f"{backlog.error or ''}".strip()
            for backlog in backlogs
        ),
    ]
    return Overview(
        markets=[market_state(session, settings, name, now) for name in settings.series],
        last_run=last_run,
        next_run=settings.schedule.next_after(now),
        undelivered=sum(backlog.pending + backlog.failed for backlog in backlogs),
        problems=problems,
        silences=[
            f"{silence.rule or 'every rule'} on {silence.series or 'every series'} "
            f"until {silence.until:%Y-%m-%d %H:%M} UTC"
            for silence in active_silences(session, now)
        ],
        channels=list(settings.channels),
        notes=idle_settings(settings, [row.name for row in all_series(session) if row.idle_roll]),
        exposures=exposure_states(session, settings, now),
    )


def overview_before_first_run(settings: Settings, now: dt.datetime) -> Overview:
    return Overview(
        markets=[unknown_market(settings, name) for name in settings.series],
        last_run=None,
        next_run=settings.schedule.next_after(now),
        undelivered=0,
        problems=_run_problems(settings, None, now),
        silences=[],
        channels=list(settings.channels),
        notes=idle_settings(settings),
        exposures=tuple(unknown_exposure(settings, name) for name in settings.exposures),
    )


def clock_behind(row: SeriesRow, now: dt.datetime) -> str | None:
    """Under such a clock no new price is taken, and none is ever overdue."""
    if not is_ahead_of_clock(row, now):
        return None
    return (
        f"The clock says {now:%Y-%m-%d}, but a price from {row.newest} is stored, "
        "so no new one can be taken. Check this machine's clock."
    )


def _run_problems(settings: Settings, run: Run | None, now: dt.datetime) -> list[str]:
    if run is None:
        return ["No cycle has run yet."]
    if run.started_at > now + CLOCK_SLACK:
        return [
            f"The last cycle is dated {run.started_at:%Y-%m-%d %H:%M} UTC, which is still to come. "
            "Check this machine's clock, and then run a cycle."
        ]
    due = settings.schedule.latest_by(now - _LATE_START)
    if run.started_at < due:
        return [f"The cycle due at {due:%Y-%m-%d %H:%M %Z} has not run."]
    return []


def _unfinished(session: Session, now: dt.datetime) -> list[str]:
    """Cycles that hang, or are killed every time, start on schedule and record no failure."""
    since = unfinished_since(session, now)
    if since is None or now - since < _LONGEST_CYCLE:
        return []
    return [f"No cycle has finished since one began at {since:%Y-%m-%d %H:%M} UTC."]


def _refused_reload(session: Session) -> list[str]:
    daemon = running(session)
    if daemon is None or daemon.refusal is None:
        return []
    return [f"The daemon refused its new settings, and kept the old ones: {daemon.refusal}"]


def _problems(session: Session, settings: Settings, series: str, now: dt.datetime) -> list[str]:
    states = rule_states(session, series)
    details = {
        rule: detail for rule in TROUBLES if rule in states and (detail := states[rule].detail)
    }
    row = find_series(session, series)
    if row and row.stale_at and now >= row.stale_at:  # true even if no cycle has noticed
        details.setdefault(STALE_PRICES, f"Prices are stale: the newest is from {row.newest}.")
    if row and (behind := clock_behind(row, now)):
        details[STALE_PRICES] = behind
    if row and row.doubt:
        details.setdefault(CYCLE_FAILING, row.doubt)
    subject = settings.label(series) if series else "The last cycle failed"
    return [f"{subject}: {detail}" for detail in details.values()]
