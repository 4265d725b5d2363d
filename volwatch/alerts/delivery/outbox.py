"""The outbox: events go in with the transaction that caused them, and out when receivers accept."""

import datetime as dt
import math
import threading
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Self

from pydantic import BaseModel

from volwatch.alerts.delivery.channel_queue import ChannelQueue, attempt, channel_event
from volwatch.alerts.delivery.channels.base import Channel, Parcel
from volwatch.alerts.delivery.channels.registry import build_channel
from volwatch.alerts.delivery.event_ids import id_for
from volwatch.alerts.delivery.incidents import with_incidents
from volwatch.alerts.delivery.open_alerts import incident_held, note_heard
from volwatch.alerts.delivery.routing import LOG, channels_for
from volwatch.alerts.event import REMOVED, Event
from volwatch.alerts.text.rendering import Templates
from volwatch.config.secrets import redact
from volwatch.config.settings import Route, Settings
from volwatch.errors import InputError
from volwatch.storage.alert_trail import hearers, open_spell
from volwatch.storage.database import Database, Session
from volwatch.storage.outbox import (
    Owed,
    add_delivery,
    add_event,
    deliveries_of,
    failing_channels,
    owed,
)
from volwatch.storage.tables import EventRow


@dataclass
class _Lane:
    """A channel's state in this process. It outlives an Outbox, which a reload replaces."""

    turn: threading.Lock = field(default_factory=threading.Lock)
    unmarked: set[str] = field(default_factory=set)


_lanes: dict[tuple[Path, str], _Lane] = {}


@dataclass(frozen=True)
class Outbox:
    routes: Mapping[str, Route]
    channels: Mapping[str, Channel]  # those of `routes`, and always the log
    templates: Templates

    @classmethod
    def from_settings(cls, settings: Settings, folder: Path) -> Self:
        """Validate every channel and template override, and name all that are wrong."""
        routes = settings.channels or {LOG: Route(type=LOG)}
        channels, faults = {}, []
        if LOG in routes and routes[LOG].type != LOG:
            faults.append(f"channels.{LOG}: volwatch uses this name itself. Choose another.")
        for name, route in {LOG: Route(type=LOG), **routes}.items():
            try:
                channels[name] = build_channel(
                    route.type, route.options, f"channels.{name}", folder
                ).on(settings.network)
            except InputError as error:
                faults.append(str(error))
        if faults:
            raise InputError("\n".join(faults))
        return cls(routes, channels, Templates.load(settings.alerts.templates))

    def enqueue(
        self,
        session: Session,
        event: Event,
        batch: str,
        muted: bool = False,
        only: Iterable[str] | None = None,
    ) -> EventRow:
        """Store the event, under its lasting id, and its deliveries in the caller's transaction.

        A resolution also goes to every channel that had the firing, whatever its filters now say.
        """
        names = channels_for(event, self.routes) if only is None else sorted(only)
        closes, spell = None, []
        if event.kind in ("resolved", "reminder") and not muted:
            spell = open_spell(session, event.series, event.subject, event.rule)
        if event.kind == "resolved":
            closes = next((each.id for each in reversed(spell) if each.kind == "firing"), None)
            heard = hearers(session, spell)
            names += [name for name in self.routes if name in heard and name not in names]
        event = event.model_copy(update={"id": id_for(session, event, muted, closes)})
        row = _row(with_incidents(session, event, spell), batch)
        add_event(session, row, dict.fromkeys(names, "silenced" if muted else "pending"))
        return row

    def deliver(
        self,
        database: Database,
        clock: Callable[[], dt.datetime],
        *,
        everything: bool = False,
        stop: threading.Event | None = None,
    ) -> None:
        """Try what is due, or with `everything` all that is pending. Hold the runner's lock.

        Once `stop` is set, sends under way finish and no other starts. Threads may call this at
        the same time. Only a fault of the database is raised.
        """
        stop = stop or threading.Event()
        self._rehome(database, clock())

        def drain(name: str, everything: bool) -> None:
            lane = _lanes.setdefault((database.path, name), _Lane())
            queue = ChannelQueue(
                name,
                self.channels[name],
                self.templates,
                database,
                clock,
                self.enqueue,
                lambda events: note_heard(database.path, events, name, self.routes),
                lambda event: incident_held(database.path, event, name),
                lane.unmarked,
            )
            with lane.turn:
                queue.drain(everything, stop)

        # The second pass carries word of the channels that failed or recovered in the first.
        for forced in (everything, False):
            with database.read() as session:
                names = {item.delivery.channel for item in owed(session, statuses=["pending"])}
            if not names:
                return
            with ThreadPoolExecutor(len(self.channels), "volwatch-channel") as pool:
                jobs = [pool.submit(drain, name, forced) for name in self.channels if name in names]
            for job in jobs:
                job.result()

    def send_now(self, event: Event, names: Iterable[str] | None = None) -> dict[str, str | None]:
        """Try once, with no database, and give each channel's error or None.

        Without `names`, the event is routed like any other.
        """
        chosen = channels_for(event, self.routes) if names is None else list(names)
        parcel = Parcel((_fit_to_send(event),), self.templates)
        with ThreadPoolExecutor(len(self.channels), "volwatch-channel") as pool:
            errors = pool.map(lambda name: attempt(self.channels[name], parcel), chosen)
        return {name: str(e) if e else None for name, e in zip(chosen, errors, strict=True)}

    def _rehome(self, database: Database, now: dt.datetime) -> None:
        """Settle the affairs of channels that are no longer in the settings."""
        with database.read() as session:
            names = {item.delivery.channel for item in owed(session)} | {*failing_channels(session)}
        for name in sorted(names - {*self.channels}):
            with database.write() as session:
                for item in owed(session, name):
                    self._pass_on(session, item)
                if since := failing_channels(session).get(name):
                    event = channel_event(name, REMOVED, now, since)
                    self.enqueue(session, event, event.id)

    def _pass_on(self, session: Session, item: Owed) -> None:
        """Hand an event to the channels that would get it today, so that a rename loses nothing."""
        have_it = {delivery.channel for delivery in deliveries_of(session, item.event)}
        for name in channels_for(Event.model_validate(item.event.notice), self.routes):
            if name not in have_it:
                status = "pending" if name == LOG else item.delivery.status
                heir = add_delivery(session, item.event, name, status)
                heir.error, heir.reached = item.delivery.error, item.delivery.reached
        item.delivery.status, item.delivery.retry_at = "dropped", None
        item.delivery.error = "the channel was removed from the settings"


def record_sent(session: Session, event: Event, errors: Mapping[str, str | None]) -> EventRow:
    """Add to the history what was sent without this database."""
    statuses = {name: "failed" if error else "sent" for name, error in errors.items()}
    row = _row(event, event.id)
    for delivery in add_event(session, row, statuses):
        delivery.attempts, delivery.error = 1, errors[delivery.channel]
        delivery.sent_at = None if delivery.error else event.timestamp
    return row


def _fit_to_send(event: Event) -> Event:
    return _finite(event).model_copy(update={"detail": event.detail and redact(event.detail)})


def _finite(value: Any) -> Any:
    """A number that is not finite becomes unknown, and so does a fact that cannot do without it."""
    if isinstance(value, float) and not math.isfinite(value):
        return None
    if isinstance(value, tuple):
        return tuple(map(_finite, value))
    if not isinstance(value, BaseModel):
        return value
    fields = {name: _finite(each) for name, each in value}
    needed = (name for name, field in type(value).model_fields.items() if field.is_required())
    return None if any(fields[name] is None for name in needed) else value.model_copy(update=fields)


def _row(event: Event, batch: str) -> EventRow:
    event = _fit_to_send(event)
    return EventRow(
        id=event.id,
        batch=batch,
        series=event.series,
        rule=event.rule,
        kind=event.kind,
        date=event.date,
        value=event.value,
        created_at=event.timestamp,
        notice=event.model_dump(mode="json"),
    )
