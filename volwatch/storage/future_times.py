"""Stored times that have not come yet, which only a wrong clock can give."""

import datetime as dt

from sqlmodel import Session, col, func, select

from volwatch.config.rules import (
    DIGEST,
    TROUBLES,
)
from volwatch.storage.rule_states import all_rule_states
from volwatch.storage.series import all_series
from volwatch.storage.tables import EventRow, SeriesRow

CLOCK_SLACK = dt.timedelta(minutes=5)  # a sound clock may be stepped back by this much


def is_ahead_of_clock(series: SeriesRow, now: dt.datetime) -> bool:
    """Prices are dated by their source, so they are a witness against the clock."""
    return series.newest is not None and series.newest > now.astimezone(dt.UTC).date()


def pull_back_days(session: Session, today: dt.date) -> None:
    """Undo the days that a fast clock stored, each of which would hold something up until then."""
    for row in all_rule_states(session):
        if row.told_on and row.told_on > today:
            row.told_on = _last_digest(session, today) if row.rule == DIGEST else today
        if row.rule in TROUBLES:
            row.seen = row.seen and min(row.seen, today)
            row.since = row.since and min(row.since, today)
    for series in all_series(session):
        if series.compared_on and series.compared_on > today:
            series.compared_on = None


def _last_digest(session: Session, by: dt.date) -> dt.date | None:
    days = select(func.max(EventRow.date)).where(col(EventRow.series).is_(None))
    return session.exec(days.where(EventRow.rule == DIGEST, EventRow.date <= by)).one()
