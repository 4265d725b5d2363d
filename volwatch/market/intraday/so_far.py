"""The session so far, as the last look left it, and whether the watch can judge it now."""

import datetime as dt

from volwatch.config.settings import Settings
from volwatch.market.facts import SessionSoFar
from volwatch.phrases import Fact, moment, move, percent, price, sentences
from volwatch.storage.database import Session
from volwatch.storage.intraday import find_feed
from volwatch.storage.series import find_series
from volwatch.storage.tables import HourlyFeed


def session_so_far(
    session: Session, settings: Settings, series: str, now: dt.datetime
) -> SessionSoFar | None:
    """None if the series has no hourly feed."""
    if settings.series[series].intraday is None:
        return None
    if (feed := find_feed(session, series)) is None:
        return SessionSoFar(sight="blind", note="It has not looked yet.")
    seen = SessionSoFar.model_validate(feed.so_far or {"sight": "blind"})
    row = find_series(session, series)
    if seen.date and row and row.newest and seen.date <= row.newest:
        seen = SessionSoFar(sight="full", note="The next session has no bar yet.")
    if feed.error or feed.late_at is None or now >= feed.late_at:
        note = why_unseen(feed, settings.schedule.timezone)
        return seen.model_copy(update={"sight": "blind", "note": note})
    return seen


def why_unseen(feed: HourlyFeed, zone: str) -> str:
    newest = "No hourly price has arrived"
    if feed.newest_at:
        newest = f"The newest hourly price is from {moment(feed.newest_at, zone)}"
    waiting = f"It will ask again at {moment(feed.retry_at, zone)}" if feed.retry_at else None
    return sentences(newest, feed.error, waiting)


def session_words(seen: SessionSoFar, zone: str, unit: str | None = None) -> Fact:
    """As `status` and the dashboard tell it."""
    if seen.sight == "blind":
        return Fact("This session", "Cannot be judged", seen.note or "")
    if seen.at is None or seen.price is None:
        return Fact("This session", "Not begun", seen.note or "")
    gist = "open" if seen.move_percent is None else move(seen.move_percent)
    if seen.sight == "partial":
        gist = (
            f"partly seen, {gist.replace(' ', ' at least ').replace('unchanged', 'no sure move')}"
        )
    share = seen.share_of_shock or 0
    size = f"{share:.1f} times the size" if share > 1 else f"{percent(100 * share)} of the size"
    at = f"The price was {price(seen.price, unit)} at {moment(seen.at, zone)}"
    return Fact(
        "This session",
        gist.capitalize(),
        sentences(at, f"The move is {size} of a shock", seen.note),
    )
