"""Shocks: single periods whose move was far beyond what had been forecast for them."""

import datetime as dt
import math
from dataclasses import dataclass

import pandas as pd

from volwatch.config.rules import Rule
from volwatch.config.settings import Settings
from volwatch.config.turbulence import AHEAD
from volwatch.market.moves import change_percent
from volwatch.scoring.outcomes import turbulence_limits
from volwatch.storage import lookups, readings
from volwatch.storage.database import Session
from volwatch.storage.days import day_back
from volwatch.storage.prices import load_returns
from volwatch.storage.rows import BEGINNING, END
from volwatch.storage.series import get_series

# In a quiet market three standard deviations are no news. So a shock must also hold this share
# of the variance that would make ten periods turbulent.
_SHARE_OF_LIMIT = 0.3


@dataclass(frozen=True)
class ShockLevel:
    """For the period after an origin, in the returns' units."""

    size: float  # a move beyond this, either way, is a shock
    usual: float  # the standard deviation that was forecast


@dataclass(frozen=True)
class Shock:
    date: dt.date
    rising: bool
    percent: float | None
    multiple: float  # of the standard deviation that was forecast
    least_multiple: float  # at which it would have been a shock


def shock_levels(
    session: Session, settings: Settings, series: str, rule: Rule, after: dt.date, through: dt.date
) -> dict[dt.date, ShockLevel]:
    """By origin. Each rests on that day and earlier ones alone."""
    horizon = settings.forecast.horizons[0]
    forecasts = readings.variances(session, series, rule.model, horizon, after, through)
    if not forecasts:
        return {}
    window = settings.rolling_window(series)
    start = day_back(session, series, window + AHEAD, forecasts[0][0]) if window else BEGINNING
    limits = turbulence_limits(load_returns(session, series, start, through)["returns"], window)
    known = limits.reindex(pd.DatetimeIndex([day for day, _ in forecasts])).fillna(0).tolist()
    levels = {}
    for (origin, variance), limit in zip(forecasts, known, strict=True):
        usual = math.sqrt(variance / horizon)
        levels[origin] = ShockLevel(
            max(rule.above * usual, (_SHARE_OF_LIMIT * limit) ** 0.5), usual
        )
    return levels


def find_shocks(
    session: Session,
    settings: Settings,
    series: str,
    rule: Rule,
    after: dt.date,
    through: dt.date = END,
) -> list[Shock]:
    row, first_origin = get_series(session, series), day_back(session, series, 0, after)
    levels = shock_levels(
        session, settings, series, rule, day_back(session, series, 1, after), through
    )
    returns = load_returns(session, series, first_origin, through)["returns"]
    days, shocks = returns.index.date, []
    for origin, day, move in zip(days, days[1:], returns.tolist()[1:], strict=False):
        if (level := levels.get(origin)) and abs(move) > level.size:
            period = lookups.latest_return(session, series, day)
            percent = change_percent(session, row, period) if period else None
            shocks.append(
                Shock(day, move > 0, percent, abs(move) / level.usual, level.size / level.usual)
            )
    return shocks
