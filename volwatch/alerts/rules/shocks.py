"""Tell of each shock, once. It is a fact and not a state, so no resolution follows it."""

import datetime as dt

from volwatch.alerts.rules.edits import state_as_set
from volwatch.alerts.rules.event_writer import EventWriter
from volwatch.config.rules import Rule
from volwatch.config.settings import Settings
from volwatch.market.shocks import Shock, find_shocks
from volwatch.storage.database import Session
from volwatch.storage.days import day_back
from volwatch.storage.rows import BEGINNING
from volwatch.storage.rule_states import rule_state
from volwatch.storage.series import find_series
from volwatch.storage.shocks import stored_shocks, was_told
from volwatch.storage.tables import RuleState, ShockRow
from volwatch.storage.timelines import last_origin

_STILL_NEWS = 10  # periods for which a shock that a correction reveals or removes is told of


def check_shocks(writer: EventWriter, series: str, reread_from: dt.date | None = None) -> None:
    session, settings = writer.session, writer.settings
    if (market := find_series(session, series)) is None:
        return
    for name, rule in settings.shock_rules_for(series).items():
        row = state_as_set(writer, series, name, rule)
        seen = row.seen if row.judged_by == rule.terms else None
        after = seen or BEGINNING
        if seen and reread_from:
            after = min(seen, reread_from - dt.timedelta(days=1))
        new, gone = _record(session, settings, row, rule, after, dt.date.max)
        recent = day_back(session, series, _STILL_NEWS if market.correction else 1)
        news_after = min(seen, recent) if seen else day_back(session, series, 1)
        # These go first: a rise corrected to a fall must not end on word that there was no shock.
        for day in gone if market.correction else ():
            if day > recent and was_told(session, series, name, day):
                facts = {"date": day, "signal": rule.signal, "detail": market.correction}
                writer.post(row, writer.is_silenced(row), kind="notice", **facts)
        for shock in new:
            if shock.date > news_after:
                corrected = seen is not None and shock.date <= seen
                _tell(writer, row, rule, shock, market.correction if corrected else None)


def replay_shocks(session: Session, settings: Settings, series: str, through: dt.date) -> None:
    """Store the shocks without raising an event, as a backtest does."""
    for name, rule in settings.shock_rules_for(series).items():
        _record(session, settings, rule_state(session, series, name), rule, BEGINNING, through)


def _record(
    session: Session, settings: Settings, row: RuleState, rule: Rule, after: dt.date, end: dt.date
) -> tuple[list[Shock], list[dt.date]]:
    """Make the stored shocks later than `after` true. Gives the new ones, and the days lost."""
    series = row.series
    newest = day_back(session, series, 0, min(last_origin(session, series, rule.model), end))
    found = find_shocks(session, settings, series, rule, after, newest)
    stored = {(s.date, s.rising): s for s in stored_shocks(session, series, row.rule, after)}
    new = []
    for shock in found:
        if (known := stored.pop((shock.date, shock.rising), None)) is None:
            known = ShockRow(series=series, date=shock.date, rule=row.rule, rising=shock.rising)
            session.add(known)
            new.append(shock)
        known.move_percent, known.confirmed = shock.percent, True
    gone = [each for each in stored.values() if each.confirmed]
    for each in gone:
        each.confirmed = False
        if each.seen_at is None:  # one that was seen live stays, as one that faded
            session.delete(each)
    if newest > BEGINNING:
        # It counts as firing for the day of the move, which is not a calm one.
        was = row.firing and row.seen == newest and after >= newest
        row.firing = was or any(shock.date == newest for shock in found)
        row.seen, row.judged_by = newest, rule.terms
    return new, [each.date for each in gone]


def _tell(
    writer: EventWriter, row: RuleState, rule: Rule, shock: Shock, detail: str | None
) -> None:
    percent = shock.percent
    writer.post(
        row,
        writer.is_silenced(row),
        kind="firing",
        date=shock.date,
        value=percent,
        threshold=percent and percent * shock.least_multiple / shock.multiple,
        multiple=shock.multiple,
        signal=rule.signal,
        model=rule.model,
        horizon=rule.horizon,
        detail=detail,
    )
