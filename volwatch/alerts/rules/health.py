"""The rules about volwatch itself, which keep "broken" from passing for "calm"."""

import datetime as dt
from collections.abc import Collection

from volwatch.alerts.rules.event_writer import EventWriter
from volwatch.config.rules import (
    ALARM_MODEL_FAILING,
    CYCLE_FAILING,
    STALE_IMPLIED,
    STALE_INTRADAY,
    STALE_PRICES,
)
from volwatch.config.side_inputs import CARRY_DAYS, IMPLIED
from volwatch.market.firing import Reading
from volwatch.market.intraday.so_far import why_unseen
from volwatch.market.overview import clock_behind
from volwatch.market.stuck import FROZEN_REPEATS
from volwatch.storage.database import Session
from volwatch.storage.days import day_back
from volwatch.storage.intraday import find_feed
from volwatch.storage.lookups import closes, latest_fits, repeats
from volwatch.storage.prices import newest_bar, side_sources
from volwatch.storage.rule_states import is_firing, rule_state
from volwatch.storage.series import find_series
from volwatch.storage.steps import SOUND

_REMIND_DAYS = 7
_FAILED_REFITS = 3  # parameters a day or two old are as good as new


def check_cycle(writer: EventWriter, series: str, problem: str | None, patience: int) -> None:
    """Fire once `patience` cycles in a row have had a problem."""
    _follow(writer, series, CYCLE_FAILING, problem, needed=patience)


def check_freshness(writer: EventWriter, series: str) -> None:
    row = find_series(writer.session, series)
    if row is None or row.newest is None or row.stale_at is None:
        return
    problem, session = None, writer.session
    same = repeats(session, series, day_back(session, series, FROZEN_REPEATS + 1))
    if writer.market_now >= row.stale_at:
        problem = f"The newest price is from {row.newest}, and later ones are overdue."
    elif same[row.newest] > FROZEN_REPEATS:
        problem = f"The source has repeated one price at least {FROZEN_REPEATS} times running."
    cure = problem and f"{problem} Check the source ({row.source})."
    cure = clock_behind(row, writer.now) or cure
    age = writer.settings.schedule.local_day(writer.market_now) - row.newest
    _follow(writer, series, STALE_PRICES, cure, max(age.days, 0))


def check_implied(writer: EventWriter, series: str) -> None:
    """Fire once the index is too far behind the prices to be carried."""
    session, problem = writer.session, None
    row = find_series(session, series)
    if row is None or row.newest is None:
        return
    kind = side_sources(row).get(IMPLIED)
    if kind is None and not is_firing(session, series, STALE_IMPLIED):
        return
    if kind:
        newest = newest_bar(session, series, kind)
        if newest is None or len(closes(session, series, newest, row.newest)) > CARRY_DAYS:
            since = (
                f"Its newest implied volatility is from {newest}"
                if newest
                else "No implied volatility has arrived"
            )
            problem = f"{since}. Check the source ({kind}), or take `implied` out of the series."
    _follow(writer, series, STALE_IMPLIED, problem)


def check_hourly_feed(writer: EventWriter, series: str) -> None:
    """Fire once a whole day's usual hours have passed with no new bar."""
    feed, problem = find_feed(writer.session, series), None
    if feed and writer.market_now >= (feed.dead_at or feed.watched_from + dt.timedelta(days=1)):
        problem = (
            f"{why_unseen(feed, writer.settings.schedule.timezone)} "
            f"Check the source ({feed.source}), or take `intraday` out of the series."
        )
    _follow(writer, series, STALE_INTRADAY, problem)


def check_alarm_models(
    writer: EventWriter, series: str, models: Collection[str], through: dt.date
) -> str | None:
    """Fire, and give the reason, if the rules on a series cannot be trusted today."""
    problem = _alarm_problem(writer.session, series, models, through)
    _follow(writer, series, ALARM_MODEL_FAILING, problem)
    return problem


def _alarm_problem(
    session: Session, series: str, models: Collection[str], through: dt.date
) -> str | None:
    for model in sorted(models):
        fits = latest_fits(session, series, model, _FAILED_REFITS, through)
        if fits and fits[0].fitted_on is None:
            return f"The model {model} gave no forecast on {fits[0].date}: {fits[0].note}"
        if sum(fit.status not in SOUND for fit in fits) == _FAILED_REFITS:
            return (
                f"The model {model} is running on its parameters of {fits[0].fitted_on}, "
                f"as it cannot be refitted: {fits[0].note}"
            )
    return None


def _follow(
    writer: EventWriter,
    series: str,
    rule: str,
    problem: str | None,
    value: float | None = None,
    needed: int = 1,
) -> None:
    row = rule_state(writer.session, series, rule)
    row.detail = problem
    writer.follow(
        row,
        [Reading(writer.today, value, raises=bool(problem), clears=not problem)],
        lambda change: {"detail": problem},
        needed=needed,
        remind_days=_REMIND_DAYS,
    )
