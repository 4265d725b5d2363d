"""How urgent an event is, and so its colour and its place in a message."""

from collections.abc import Iterable
from typing import Literal

from volwatch.alerts.event import Event
from volwatch.market.facts import LEADING_SIGNALS

Tone = Literal["alert", "warning", "clear", "news"]

# Most urgent first. Each is dark enough to carry white text.
COLOURS: dict[Tone, str] = {
    "alert": "#b42318",
    "warning": "#a15c07",
    "clear": "#067647",
    "news": "#475467",
}


def tone(event: Event) -> Tone:
    """An alert is about a market, and a warning is about volwatch's own sight."""
    if event.kind == "resolved":
        return "clear"
    if event.kind not in ("firing", "reminder", "notice") or (
        event.kind == "notice" and event.signal
    ):
        return "news"
    return "alert" if event.signal else "warning"


def by_urgency(events: Iterable[Event]) -> list[Event]:
    """The most urgent first, with each market's events together.

    A rule is as urgent as its latest event, which comes before its earlier ones.
    """
    subjects: dict[str | None, dict[str, list[Event]]] = {}
    for event in events:
        rules = subjects.setdefault(event.subject, {})
        rules.setdefault(event.rule, []).insert(0, event)
    groups = [
        [event for thread in sorted(rules.values(), key=_urgency) for event in thread]
        for rules in subjects.values()
    ]
    return [event for group in sorted(groups, key=_urgency) for event in group]


def is_market_news(event: Event) -> bool:
    if event.closed_by_settings:  # which would read as an all-clear
        return False
    return event.signal in LEADING_SIGNALS and event.kind not in ("notice", "digest", "test")


def stories(events: Iterable[Event]) -> list[list[Event]]:
    """The most urgent first, with all the news of one market's rules as one story."""
    found: dict[object, list[Event]] = {}
    for event in by_urgency(events):
        shared = is_market_news(event) and not event.provisional  # which is of another day
        found.setdefault((event.series,) if shared else event.id, []).append(event)
    return list(found.values())


def _urgency(events: list[Event]) -> tuple[int, int]:
    first = events[0]
    place = LEADING_SIGNALS.index(first.signal) if first.signal in LEADING_SIGNALS else 0
    return list(COLOURS).index(tone(first)), place
