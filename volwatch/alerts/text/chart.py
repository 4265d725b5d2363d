"""The email's one picture: recent prices above, and the probability with its level below.

A shock seen before the close shows its session instead.
"""

import datetime as dt
import io
import logging
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any
from zoneinfo import ZoneInfo

from volwatch import phrases
from volwatch.alerts.event import Event, LiveMove
from volwatch.alerts.text.urgency import by_urgency, is_market_news
from volwatch.config.rules import ALARM_MODEL, SIGNAL_MODELS
from volwatch.storage import readings
from volwatch.storage.database import Database, Session
from volwatch.storage.intraday import session_closes
from volwatch.storage.views import Selection, select

log = logging.getLogger(__name__)

_PERIODS = 90
# Middle tones on a clear ground, since a mail reader's dark mode does not recolour a picture.
_INK, _PRICE, _SIGNAL = "#78808f", "#3b82d6", "#e0533f"
_HEADINGS = {"regime": "Chance of the turbulent regime", "turbulence": "Chance of turbulence ahead"}
# One lasting thread draws: matplotlib is not thread-safe, and keeps fonts open for each thread.
_painter = ThreadPoolExecutor(1, "volwatch-chart")

_Points = dict[dt.date, float]


@dataclass(frozen=True)
class Chart:
    png: bytes
    description: str  # for a reader with images off
    event: str  # the id of the event that it illustrates


def draw_chart(database: Database, events: Sequence[Event]) -> Chart | None:
    """A chart for the most urgent market event, or None: an email never waits on its picture."""
    drawable = (each for each in by_urgency(events) if is_market_news(each))
    if (event := next(drawable, None)) is None:
        return None
    try:
        return (
            _session_chart(database, event, event.live) if event.live else _chart(database, event)
        )
    except Exception as error:
        log.warning("The email goes without its chart: %s", error)
        return None


def _chart(database: Database, event: Event) -> Chart | None:
    signal = "turbulence" if event.signal == "turbulence" else "regime"
    # The view holds the standard signals, so another model's level does not belong on it.
    standard = event.signal == "turbulence" or (
        event.signal == "regime"
        and (event.model or ALARM_MODEL, event.horizon or 1) == (ALARM_MODEL, 1)
    )
    end = max(event.date, (event.market and event.market.date) or event.date)
    with database.read() as session:
        recent = Selection(event.series, end=end, limit=_PERIODS, newest_first=True)
        prices = _points(session, "prices", "close", recent)
        if len(prices) < 2:
            return None
        span = min(prices) - dt.timedelta(days=1), end
        found = readings.signals(session, event.series or "", SIGNAL_MODELS[signal], signal, *span)
    chances = dict(found) if standard else {}
    png = _painter.submit(_draw, event, prices, chances, _HEADINGS[signal]).result()
    low, high = phrases.price(min(prices.values())), phrases.price(max(prices.values()), event.unit)
    description = (
        f"Chart: since {phrases.day(min(prices))} the price has ranged from {low} to {high}."
    )
    return Chart(png, description, event.id)


def _session_chart(database: Database, event: Event, live: LiveMove) -> Chart | None:
    settled_at, until = live.settled_at or live.at, live.latest_at or live.at
    with database.read() as session:
        closes = session_closes(session, event.series or "", settled_at, until)
    if len(closes) < 2:
        return None
    zone = ZoneInfo(live.timezone)
    png = _painter.submit(_draw_session, closes, settled_at, zone, event.unit).result()
    first, *_, last = (phrases.price(close, event.unit) for close in closes.values())
    return Chart(png, f"Chart: hour by hour, the price went from {first} to {last}.", event.id)


def _draw_session(
    closes: dict[dt.datetime, float], settled_at: dt.datetime, zone: ZoneInfo, unit: str | None
) -> bytes:
    """One step for each bar, so that a weekend takes no room."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(5.2, 2.3), dpi=200, layout="constrained")
    panel, ends = figure.subplots(), [end.astimezone(zone) for end in closes]
    points = dict(enumerate(closes.values()))
    opened = max(sum(end - dt.timedelta(hours=1) < settled_at for end in ends) - 1, 0)
    panel.plot(list(points.values())[: opened + 1], color=_PRICE, linewidth=1.8)
    heading = f"{unit or 'Price'} each hour, with this session in red ({ends[-1]:%Z})"
    _plot(panel, {at: close for at, close in points.items() if at >= opened}, _SIGNAL, heading)
    panel.axhline(points[opened], color=_INK, linewidth=1.1, linestyle=(0, (4, 3)))
    panel.locator_params(axis="y", nbins=4)
    ticks = range(len(ends) - 1, -1, -max(len(ends) // 4, 1))
    panel.set_xticks(ticks, [f"{ends[at]:%a\n%H:%M}" for at in ticks])
    return _png(figure)


def _png(figure: Any) -> bytes:
    picture = io.BytesIO()
    figure.savefig(picture, format="png", transparent=True)
    return picture.getvalue()


def _points(session: Session, topic: str, column: str, wanted: Selection) -> _Points:
    rows = select(session, topic, wanted)
    date, value = rows.columns.index("date"), rows.columns.index(column)
    known = sorted((row[date], row[value]) for row in rows.values if row[value] is not None)
    return {dt.date.fromisoformat(day): number for day, number in known}


def _draw(event: Event, prices: _Points, chances: _Points, heading: str) -> bytes:
    from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
    from matplotlib.figure import Figure

    figure = Figure(figsize=(5.2, 3.5 if chances else 2), dpi=200)
    figure.set_layout_engine("constrained", hspace=0.1)
    panels = figure.subplots(2 if chances else 1, sharex=True, squeeze=False)[:, 0]
    _plot(panels[0], prices, _PRICE, f"Price in {event.unit}" if event.unit else "Price")
    panels[0].locator_params(axis="y", nbins=4)
    if chances:
        _plot(panels[1], chances, _SIGNAL, heading)
        _mark_level(panels[1], event, chances)
    dates = AutoDateLocator(minticks=3, maxticks=6)
    panels[-1].xaxis.set_major_locator(dates)
    panels[-1].xaxis.set_major_formatter(ConciseDateFormatter(dates, show_offset=False))
    return _png(figure)


def _plot(panel: Any, points: dict[Any, float], colour: str, heading: str) -> None:
    last = max(points)
    panel.plot(list(points), list(points.values()), color=colour, linewidth=1.8)
    panel.plot([last], [points[last]], "o", color=colour, markersize=5, clip_on=False)
    panel.set_title(heading, loc="left", color=_INK, fontsize=12, weight="bold", parse_math=False)
    panel.tick_params(colors=_INK, labelsize=11, length=0, pad=5)
    panel.grid(axis="y", color=_INK, alpha=0.25, linewidth=0.6)
    panel.spines[:].set_visible(False)
    panel.margins(x=0.02, y=0.12)


def _mark_level(panel: Any, event: Event, chances: _Points) -> None:
    panel.fill_between(list(chances), list(chances.values()), color=_SIGNAL, alpha=0.15, lw=0)
    panel.set_ylim(-0.03, 1.05)
    panel.set_yticks([0, 0.5, 1], ["0%", "50%", "100%"])
    if event.threshold is None:
        return
    panel.axhline(event.threshold, color=_INK, linewidth=1.1, linestyle=(0, (4, 3)))
    name = "Clear" if event.kind == "resolved" else "Alert"
    panel.annotate(  # in the margin, where the curve cannot run through it
        f"{name}\nat {phrases.level(100 * event.threshold)}",
        (1, event.threshold),
        xycoords=("axes fraction", "data"),
        xytext=(4, 0),
        textcoords="offset points",
        va="center",
        color=_INK,
        fontsize=11,
    )
