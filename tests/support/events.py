"""Events for tests, and an outbox on a real database with a clock that tests move."""

import datetime as dt

import pytest

from volwatch.alerts.delivery.channels.base import DeliveryError, Parcel
from volwatch.alerts.delivery.channels.registry import build_channel
from volwatch.alerts.delivery.outbox import Outbox
from volwatch.alerts.event import Event
from volwatch.alerts.text.rendering import Templates
from volwatch.config.settings import Settings
from volwatch.market.facts import Market, Outlook, Record
from volwatch.storage.outbox import undelivered
from volwatch.storage.rows import query

NOW = dt.datetime(2020, 3, 7, 11, 30, 2, tzinfo=dt.UTC)
DAY = dt.date(2020, 3, 6)
RECORD = Record(alerts=18, borne_out=4, base_rate=0.1, since=dt.date(2016, 1, 4), live_alerts=3)
TEMPLATES = Templates({})


def market(**changes):
    usual = {
        "series": "wti",
        "label": "WTI crude",
        "state": "turbulent",
        "date": DAY,
        "price": 41.28,
        "change_percent": -10.07,
        "regime": 0.86,
        "turbulence": 0.41,
        "volatility": 62.4,
        "normal_volatility": 31.0,
        "spell_periods": 24.6,
        "forecast": Outlook(model="combined", horizon=20, volatility=55.2),
        "leader": Outlook(model="gas", horizon=20, volatility=51.4),
    }
    return Market(**usual | changes)


def event(kind="firing", **changes):
    usual = {
        "timestamp": NOW,
        "series": "wti",
        "label": "WTI crude",
        "rule": "regime",
        "signal": "regime",
        "date": DAY,
        "value": 0.86,
        "threshold": 0.5,
        "market": market(),
        "record": RECORD,
    }
    if kind == "resolved":
        usual |= {"value": 0.12, "threshold": 0.2, "market": market(state="calm")}
    return Event(kind=kind, **usual | changes)


def channel(type, **options):
    return build_channel(type, options, "channels.desk")


def parcel(*events, **options):
    return Parcel(events or (event(),), TEMPLATES, **options)


class Office:
    """Each call builds a new Outbox from `channels`, as a restart would."""

    def __init__(self, database):
        self.database = database
        self.channels = {}
        self.now = NOW

    @property
    def outbox(self):
        return Outbox.from_settings(Settings(channels=self.channels), self.database.path.parent)

    def hook(self, name, receiver, **options):
        self.channels[name] = {"type": "webhook", "url": receiver.url, **options}

    def post(self, *events, muted=False):
        """Enqueue one batch, and give its ids."""
        with self.database.write() as session:
            return [self.outbox.enqueue(session, each, events[0].id, muted).id for each in events]

    def deliver(self, **options):
        self.outbox.deliver(self.database, lambda: self.now, **options)

    def wait(self, **length):
        self.now += dt.timedelta(**length)
        self.deliver()

    def statuses(self, name):
        sql = "SELECT status FROM deliveries WHERE channel = ? ORDER BY event"
        with self.database.read() as session:
            return list(query(session, sql, name).scalars())

    def undelivered(self):
        with self.database.read() as session:
            return undelivered(session)

    def next_retry(self):
        return min((each.retry_at for each in self.undelivered() if each.retry_at), default=None)


def failure(sender, sent=None):
    with pytest.raises(DeliveryError) as caught:
        sender.send(sent or parcel())
    return caught.value
