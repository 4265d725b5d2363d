"""Close the alerts that a channel still holds open and that no rule is going to close.

A restore leaves such alerts, and so do an outage of the database and a renamed channel.
"""

import datetime as dt
from collections.abc import Collection, Iterator

from volwatch.alerts.delivery.open_alerts import OpenAlert, is_lost, open_alerts
from volwatch.alerts.delivery.outbox import Outbox, record_sent
from volwatch.alerts.delivery.routing import channels_for
from volwatch.alerts.event import REMOVED, Event
from volwatch.alerts.rules.edits import is_watched
from volwatch.alerts.rules.event_writer import EventWriter
from volwatch.config.rules import (
    CHANNEL_FAILING,
    CYCLE_FAILING,
    NONPOSITIVE_PRICE,
    STALE_IMPLIED,
    STALE_INTRADAY,
    STALE_PRICES,
    TROUBLES,
)
from volwatch.config.settings import Settings
from volwatch.market.money.exposures import unknown_exposure
from volwatch.market.state import market_state
from volwatch.storage.alert_trail import end_of, find_event
from volwatch.storage.database import Database
from volwatch.storage.outbox import add_delivery, deliveries_of, failing_channels, undelivered
from volwatch.storage.rule_states import WHOLE, is_firing, rule_states
from volwatch.storage.runs import latest_runs
from volwatch.storage.tables import EventRow

_ABOUT = {"series", "label", "rule", "signal", "model", "horizon", "exposure", "budget"}
_JUDGED_EACH_CYCLE = {*TROUBLES} - {STALE_INTRADAY}  # that one waits for an hourly look


def presume_open(database: Database, settings: Settings, outbox: Outbox, now: dt.datetime) -> None:
    """With the list of open alerts lost, a pager may hold any. It ignores a needless end."""
    if not is_lost(database.path):
        return
    with database.read() as session:
        has_run = bool(latest_runs(session, 1))
    pagers = {name for name, channel in outbox.channels.items() if channel.keeps_incidents}
    with open_alerts(database.path) as alerts:
        for firing in _possible_alerts(settings, now) if has_run else ():
            if names := pagers.intersection(channels_for(firing, outbox.routes)):
                alerts.append(OpenAlert(firing=firing, origin="presumed", heard_by=names))


def _possible_alerts(settings: Settings, now: dt.datetime) -> Iterator[Event]:
    def firing(rule: str, **about: object) -> Event:
        facts = {"kind": "firing", "timestamp": now, "date": dt.date.min, "rule": rule}
        return Event.model_validate(facts | about)

    yield firing(CYCLE_FAILING)
    yield from (firing(CHANNEL_FAILING, label=name) for name in settings.channels)
    for name in settings.exposures:
        held = (unknown_exposure(settings, name),)
        for rule in settings.limits_on(name):
            yield firing(rule, label=name, exposure=name, exposures=held)
    for series in settings.series:
        rules = settings.level_rules_for(series) | settings.budget_rules_for(series)
        own = settings.series[series]
        has_feed = {STALE_IMPLIED: bool(own.implied), STALE_INTRADAY: bool(own.intraday)}
        for rule in (*rules, *TROUBLES, NONPOSITIVE_PRICE):
            if has_feed.get(rule, True):
                yield firing(rule, series=series)


def close_loose_ends(writer: EventWriter, alerts: list[OpenAlert], failed: Collection[str]) -> None:
    """`failed` names the series that this cycle could not judge. Changes `alerts` to suit."""
    for alert in [each for each in alerts if _is_over(writer, each, failed)]:
        if alert.origin == "presumed":
            if names := alert.heard_by & {*writer.outbox.channels}:
                writer.outbox.enqueue(writer.session, _end(writer, alert), writer.batch, only=names)
            alert.heard_by = set()
        elif alert.heard_by or alert.origin == "direct":
            _close(writer, alert)
        if not alert.heard_by:
            alerts.remove(alert)


def _is_removed(settings: Settings, firing: Event) -> bool:
    if firing.exposure is not None:
        return firing.rule not in settings.limits_on(firing.exposure)
    return not is_watched(settings, firing.series or WHOLE, firing.rule)


def _is_over(writer: EventWriter, alert: OpenAlert, failed: Collection[str]) -> bool:
    """A restored database is quiet about days that it has not seen yet. That is no all-clear."""
    session, firing = writer.session, alert.firing
    if firing.rule == CHANNEL_FAILING:
        refusing = {backlog.channel for backlog in undelivered(session) if backlog.error}
        return firing.label not in {*refusing, *failing_channels(session)}
    if _is_removed(writer.settings, firing):
        return True
    series = firing.series or WHOLE
    row = rule_states(session, series).get(firing.rule)
    if row is None or row.seen is None or row.firing or row.announced or series in failed:
        return False
    if firing.rule in _JUDGED_EACH_CYCLE or _stored_end(writer, firing):
        return True
    held = writer.settings.exposures[firing.exposure].positions if firing.exposure else [series]
    return row.seen >= firing.date and not any(is_firing(session, s, STALE_PRICES) for s in held)


def _stored_end(writer: EventWriter, firing: Event) -> EventRow | None:
    stored = find_event(writer.session, firing.id)
    return end_of(writer.session, stored) if stored else None


def _close(writer: EventWriter, alert: OpenAlert) -> None:
    """Owe the alert's end to each channel that heard it, and strike off those that have had it."""
    session, outbox, firing = writer.session, writer.outbox, alert.firing
    if find_event(session, firing.id) is None:
        row = record_sent(session, firing, dict.fromkeys(alert.heard_by))
        if alert.origin == "direct":  # whoever missed it then hears it now, ahead of its end
            for name in sorted({*channels_for(firing, outbox.routes)} - alert.heard_by):
                add_delivery(session, row, name, "pending")
    alert.origin = "outbox"
    if (end := _stored_end(writer, firing)) is None:
        end = outbox.enqueue(session, _end(writer, alert), writer.batch)
    statuses = {each.channel: each.status for each in deliveries_of(session, end)}
    # One that has gone, with none in its place, stays on the list in case it comes back.
    alert.heard_by = {
        heir for name in alert.heard_by for heir in alert.successors(name, outbox.routes) or [name]
    }
    alert.roster = {name: route.type for name, route in outbox.routes.items()}
    for name in sorted(alert.heard_by & {*outbox.channels}):
        if name not in statuses:
            add_delivery(session, end, name, "pending")
        elif statuses[name] not in ("pending", "failed"):
            alert.heard_by.remove(name)


def _end(writer: EventWriter, alert: OpenAlert) -> Event:
    firing, settings = alert.firing, writer.settings
    end = Event(
        kind="resolved",
        timestamp=writer.now,
        date=writer.today,
        **firing.model_dump(include=_ABOUT),
    )
    if _is_removed(settings, firing):
        return end.model_copy(update={"detail": REMOVED})
    if alert.origin != "presumed":
        end = end.model_copy(update={"since": min(firing.since or firing.date, end.date)})
    if firing.series is None:
        return end.model_copy(update={"exposures": writer.exposures_for(end) or None})
    market = market_state(writer.session, settings, firing.series, writer.market_now)
    day = rule_states(writer.session, firing.series)[firing.rule].seen
    return end.model_copy(update={"label": market.label, "market": market, "date": day})
