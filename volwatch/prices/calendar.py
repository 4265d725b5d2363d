"""Which days are trading days, as known in advance."""

from collections.abc import Collection
from datetime import UTC, date, datetime, time, timedelta
from functools import cache, lru_cache
from typing import Literal
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import NDArray

Days = NDArray[np.datetime64]
Market = Literal["nymex", "london", "ice", "unknown"]

NEW_YORK = ZoneInfo("America/New_York")

LONGEST_HOLIDAY_WEEKDAYS = 3
"""In an unknown market, this many weekdays in a row without a price pass for a holiday."""

# CME_TradeDate lists days with a settlement. The Globex calendars list hours of trading, and
# count most holidays as short sessions.
_EXCHANGES = {"nymex": "CME_TradeDate", "london": "LSE"}
_ENERGY_TRADED = np.datetime64("2025-01-09")  # a day of mourning, which closed share markets


def trading_days(market: Market, holidays: Collection[date] = ()) -> np.busdaycalendar:
    """Monday to Friday, less the market's own holidays and the given ones."""
    return _trading_days(market, frozenset(holidays))


@lru_cache(maxsize=256)
def _trading_days(market: Market, holidays: frozenset[date]) -> np.busdaycalendar:
    extra = np.array(list(holidays), dtype="datetime64[D]")
    return np.busdaycalendar(holidays=np.concatenate([_closures(market), extra]))


@cache
def _closures(market: Market) -> Days:
    if market == "ice":
        # It trades on some holidays of each city, and vendors differ in which of those they give.
        return np.union1d(_closures("london"), _closures("nymex"))
    if market not in _EXCHANGES:
        return np.array([], dtype="datetime64[D]")
    from pandas_market_calendars import get_calendar

    listed = np.array(get_calendar(_EXCHANGES[market]).holidays().holidays, dtype="datetime64[D]")
    return listed[listed != _ENERGY_TRADED]


@cache
def yearly_nymex_holidays() -> Days:
    """The closures that are certain. On a day of mourning or a storm, energy may trade."""
    from pandas_market_calendars import get_calendar

    yearly = get_calendar(_EXCHANGES["nymex"]).regular_holidays
    return yearly.holidays().to_numpy("datetime64[D]")


def next_trading_day(day: date, calendar: np.busdaycalendar) -> date:
    """The first trading day after `day`."""
    return np.busday_offset(day, 1, roll="backward", busdaycal=calendar).astype(date)


def end_of_last_period(day: date, months: int) -> date:
    """The last day of the month before `day`'s or, with 3 months, of the quarter, and so on."""
    return date(day.year, day.month - (day.month - 1) % months, 1) - timedelta(days=1)


def last_finished_day(now: datetime) -> date:
    """The day before today in New York. Today's bar may still change."""
    return now.astimezone(NEW_YORK).date() - timedelta(days=1)


def new_york_time(day: date, hour: int) -> datetime:
    """That hour of that day in New York, as an instant in UTC."""
    return datetime.combine(day, time(hour), NEW_YORK).astimezone(UTC)
