"""Events, and where each one's delivery to each channel stands."""

import datetime as dt
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import groupby
from typing import Any, cast

from sqlmodel import Session, col, or_, select
from sqlmodel.sql.expression import Select

from volwatch.config.rules import CHANNEL_FAILING
from volwatch.storage.tables import Delivery, EventRow

STATES = ("firing", "reminder", "resolved")  # the kinds that tell a receiver how a rule stands


@dataclass(frozen=True)
class Owed:
    """An event that a channel has yet to accept."""

    event: EventRow
    delivery: Delivery

    @property
    def due_at(self) -> dt.datetime:
        return self.delivery.retry_at or self.event.created_at

    @property
    def holds_the_queue(self) -> bool:
        """False once some recipients have it: one full mailbox must not delay the others."""
        return not self.delivery.reached


@dataclass(frozen=True)
class Undelivered:
    """One channel's backlog, with its next try and its latest error."""

    channel: str
    pending: int
    failed: int
    retry_at: dt.datetime | None
    error: str | None


def add_event(session: Session, event: EventRow, statuses: Mapping[str, str]) -> list[Delivery]:
    """Store an event with one delivery for each channel in `statuses`."""
    session.add(event)
    session.flush()
    return [add_delivery(session, event, name, status) for name, status in statuses.items()]


def add_delivery(session: Session, event: EventRow, channel: str, status: str) -> Delivery:
    delivery = Delivery(event=cast(int, event.number), channel=channel, status=status)
    session.add(delivery)
    session.flush()
    return delivery


def _owed(channel: str | None, statuses: Iterable[str]) -> Select[EventRow, Delivery]:
    found = (
        select(EventRow, Delivery)
        .join(Delivery)
        .where(col(Delivery.status).in_(statuses), EventRow.kind != "test")
        .order_by(Delivery.channel, col(Delivery.event))
    )
    return found if channel is None else found.where(Delivery.channel == channel)


def owed(
    session: Session, channel: str | None = None, statuses: Iterable[str] = ("pending", "failed")
) -> list[Owed]:
    """What is undelivered, by channel and then oldest first. A test is never owed."""
    return [Owed(*row) for row in session.exec(_owed(channel, statuses))]


def queue(session: Session, channel: str) -> list[Owed]:
    return owed(session, channel, ["pending"])


def front_of_queue(session: Session, channel: str, length: int) -> list[Owed]:
    """The oldest pending events: `length` more than those that do not hold the queue."""
    pending = _owed(channel, ["pending"])
    partly_sent = session.exec(pending.where(col(Delivery.reached).is_not(None))).all()
    return [Owed(*row) for row in session.exec(pending.limit(len(partly_sent) + length))]


def undelivered(session: Session) -> list[Undelivered]:
    """The backlog of each channel that has one."""
    return [
        _backlog(channel, list(items))
        for channel, items in groupby(owed(session), lambda item: item.delivery.channel)
    ]


def _backlog(channel: str, items: list[Owed]) -> Undelivered:
    pending = [item for item in items if item.delivery.status == "pending"]
    errors = [item.delivery.error for item in items if item.delivery.error]
    times = []
    for item in pending:
        times.append(item.due_at)
        if item.holds_the_queue:
            break
    return Undelivered(
        channel=channel,
        pending=len(pending),
        failed=len(items) - len(pending),
        retry_at=min(times, default=None),
        error=errors[-1] if errors else None,
    )


def deliveries_of(session: Session, event: EventRow) -> list[Delivery]:
    return list(session.exec(select(Delivery).where(Delivery.event == event.number)))


def is_overtaken(session: Session, item: Owed) -> bool:
    """Whether someone who is owed this event has had later word of the same rule.

    Sending it now would leave them believing the older state.
    """
    if item.event.kind not in STATES or (item.event.notice or {}).get("signal") == "shock":
        return False
    later = (
        select(EventRow, Delivery)
        .join(Delivery)
        .where(col(EventRow.number) > item.event.number, col(EventRow.kind).in_(STATES))
        .where(EventRow.rule == item.event.rule, Delivery.channel == item.delivery.channel)
        .where(or_(Delivery.status == "sent", col(Delivery.reached).is_not(None)))
    )
    reached = set(item.delivery.reached or ())
    return any(
        delivery.status == "sent" or not reached.issuperset(delivery.reached or ())
        for event, delivery in session.exec(later)
        if subject_of(event) == subject_of(item.event)
    )


def subject_of(event: EventRow) -> str | None:
    """The series that an event is about or, for a failing channel, that channel."""
    return event.series or (event.notice or {}).get("label")


def update_deliveries(session: Session, items: Iterable[Owed], **values: Any) -> None:
    """Change deliveries that were read in an earlier transaction."""
    for item in items:
        key = (item.delivery.event, item.delivery.channel)
        session.get_one(Delivery, key).sqlmodel_update(values)


def requeue(session: Session, channel: str | None) -> int:
    """Make every undelivered event due now, with a fresh allowance of days. Gives their number."""
    items = owed(session, channel)
    for item in items:
        if item.delivery.status == "failed":
            item.delivery.failing_since = None
    update_deliveries(session, items, status="pending", retry_at=None)
    return len(items)


def drop_failed(session: Session, channel: str | None) -> int:
    """Give up on failed deliveries for good. Gives their number."""
    items = owed(session, channel, ["failed"])
    update_deliveries(session, items, status="dropped")
    return len(items)


def failing_channels(session: Session) -> dict[str, dt.date]:
    """The channels reported as failing and not yet as recovered, with the day that each began."""
    reports = (
        select(EventRow)
        .where(col(EventRow.series).is_(None), EventRow.rule == CHANNEL_FAILING)
        .order_by(col(EventRow.number))
    )
    latest = {str(subject_of(event)): event for event in session.exec(reports)}
    return {name: event.date for name, event in latest.items() if event.kind == "firing"}
