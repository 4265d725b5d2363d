"""What one event says. The webhook's payload, the emails and the chat messages all come from it."""

import datetime as dt
import uuid
from typing import Any, Literal

from pydantic import Field

from volwatch.market.facts import Budget, Exposure, Facts, Market, Record

PAYLOAD_VERSION = 1
# The `detail` of a resolution that is no recovery.
REMOVED = "It was removed from the settings."
EDITED = "It now watches something else, so its alert is closed. That is no all-clear."

Kind = Literal["firing", "resolved", "reminder", "summary", "notice", "digest", "test"]


class LiveMove(Facts):
    """A move seen before the close, in the hourly feed."""

    at: dt.datetime  # the end of the bar that showed it
    timezone: str  # the reader's
    percent: float | None = None
    price: float | None = None
    settled_at: dt.datetime | None = None  # the settlement that it is measured from
    at_least: bool = False  # a step that may not be the market's was left out
    doubled: bool = False
    latest_at: dt.datetime | None = None  # if it is told late, the newest bar's end and move
    latest_percent: float | None = None


class Event(Facts):
    """One event. `kind` "notice" is news with no resolution to follow, such as a new leader."""

    id: str = Field(default_factory=lambda: f"evt_{uuid.uuid4().hex}")
    kind: Kind
    timestamp: dt.datetime
    series: str | None = None  # None when the event is about volwatch as a whole
    label: str | None = None
    rule: str
    date: dt.date
    value: float | None = None
    threshold: float | None = None  # the level to clear, when resolved; else the level to fire
    signal: str | None = None  # None for the rules that are always on
    model: str | None = None
    horizon: int | None = None
    since: dt.date | None = None  # the day that the spell began
    peak: float | None = None
    detail: str | None = None  # a sentence with the cause and the cure
    market: Market | None = None  # later than `date` after downtime
    record: Record | None = None
    markets: tuple[Market, ...] | None = None  # in a digest
    multiple: float | None = None  # a shock's size, in standard deviations of its forecast
    provisional: bool | None = None  # True for a shock seen before the close
    confirmed: bool | None = None  # in the notice of how such a shock closed
    live: LiveMove | None = None  # in both of those
    incidents: tuple[str, ...] = ()  # the keys of what it opens or closes at a pager
    budget: Budget | None = None  # a budget rule's terms
    exposure: str | None = None  # the one that a limit is on, which is also the `label`
    exposures: tuple[Exposure, ...] | None = None  # that one, those that hold the market, or all

    @property
    def subject(self) -> str | None:
        """The series that it is about or else the exposure or the failing channel."""
        return self.series or self.label

    @property
    def unit(self) -> str | None:
        """Of its market's prices."""
        return self.market.unit if self.market else None

    @property
    def opens_alert(self) -> bool:
        """Whether a resolution is owed to whoever hears it. A shock has none."""
        return self.kind in ("firing", "reminder") and self.signal != "shock"

    @property
    def closed_by_settings(self) -> bool:
        """Whether it ends an alert only because the rule was edited or removed."""
        return self.detail in (EDITED, REMOVED)

    def payload(self) -> dict[str, Any]:
        """The webhook's body. Five keys are always in `data`; the rest only when known."""
        always = dict.fromkeys(("series", "rule", "date", "value", "threshold"))
        known = self.model_dump(
            mode="json", exclude={"kind", "timestamp", "incidents"}, exclude_none=True
        )
        return {
            "type": f"alert.{self.kind}",
            "timestamp": self.timestamp.astimezone(dt.UTC).strftime("%Y-%m-%dT%H:%M:%SZ"),
            "version": PAYLOAD_VERSION,
            "data": always | known,
        }
