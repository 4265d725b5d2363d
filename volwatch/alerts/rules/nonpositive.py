"""The rule for prices at or below zero."""

from typing import Any

from volwatch.alerts.rules.event_writer import EventWriter
from volwatch.config.rules import NONPOSITIVE_PRICE
from volwatch.market.firing import Change, Reading, State
from volwatch.storage import lookups
from volwatch.storage.days import day_back
from volwatch.storage.rows import END
from volwatch.storage.rule_states import rule_state
from volwatch.storage.series import get_series


def check_price_is_positive(writer: EventWriter, series: str) -> None:
    """Such a price has no log return, so no model would notice it."""
    if writer.settings.series[series].returns != "log":
        return
    session = writer.session
    row = rule_state(session, series, NONPOSITIVE_PRICE)
    closes = lookups.closes(session, series, row.seen or day_back(session, series, 1), END)
    revised, correction = None, get_series(session, series).correction
    if row.seen and (bar := lookups.latest_bar(session, series, row.seen)):
        low = bar.close <= 0
        if low != row.firing:
            revised = State(bar.date, bar.close, low, int(low), bar.date)
    lowest = min((close for _, close in closes), default=None)

    def describe(change: Change) -> dict[str, Any]:
        value = lowest if change.kind == "summary" else change.state.value
        value = change.state.value if value is None else value
        detail = correction if change.revised else None
        return {"threshold": 0.0, "value": value, "peak": None, "detail": detail}

    writer.follow(
        row, [Reading(day, at, at <= 0, at > 0) for day, at in closes], describe, revised=revised
    )
