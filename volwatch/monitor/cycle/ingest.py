"""Take a series' new bars into the database, and bring its returns up to date."""

import datetime as dt
import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Self

import numpy as np
import pandas as pd

from volwatch.config.settings import Frequency, Series, Settings
from volwatch.config.side_inputs import SIDE_INPUTS, SideInput
from volwatch.errors import InputError
from volwatch.monitor.cycle.corrections import reconcile, withdraw_misled, withdraw_weekends
from volwatch.prices.bars import SideBars
from volwatch.prices.calendar import new_york_time, trading_days
from volwatch.prices.frequency import TELLING_DAYS, detect_frequency, periods_per_year
from volwatch.prices.returns import require_returns, to_returns
from volwatch.prices.rolls import market_of
from volwatch.prices.sources.base import Source
from volwatch.storage import prices
from volwatch.storage.database import Session
from volwatch.storage.days import day_back, latest_returns
from volwatch.storage.definitions import mark_outdated
from volwatch.storage.rows import BEGINNING, END
from volwatch.storage.series import find_series
from volwatch.storage.tables import SeriesRow

_RECOMPUTED_PERIODS = 60  # enough bars before a change to tell their frequency


@dataclass(frozen=True)
class SideArrival:
    bars: pd.DataFrame | None  # None if the source failed
    identity: str = ""


@dataclass(frozen=True)
class Arrival:
    """What a series' sources gave. `identity` names its market."""

    identity: str
    bars: pd.DataFrame
    sides: Mapping[SideInput, SideArrival] = field(default_factory=dict)
    whole: bool = False  # whether the source was asked for all its history
    joined: tuple[dt.date, ...] = ()  # days of a weekend whose prices are in a weekday's bar

    @classmethod
    def given(cls, identity: str, bars: pd.DataFrame, sides: SideBars) -> Self:
        """From frames at hand, as in a backtest."""
        return cls(identity, bars, {side: SideArrival(each) for side, each in sides.items()})


def ingest(
    session: Session, settings: Settings, name: str, arrival: Arrival, through: dt.date
) -> SeriesRow:
    """Store what arrived. On an InputError the caller rolls back, so nothing stored changes."""
    series = settings.series[name]
    row = _series_row(session, name, series, arrival)
    weekend = withdraw_weekends(session, name, arrival.bars, arrival.joined)
    withdrawn, correction = reconcile(session, row, arrival.bars, series, through)
    row.compared_on = through if arrival.whole else row.compared_on
    changes = [weekend, withdrawn, prices.store_bars(session, name, "price", arrival.bars)]
    kinds = {side: prices.side_kind(side, came.identity) for side, came in arrival.sides.items()}
    for side, came in arrival.sides.items():
        if came.identity.startswith("file "):  # format 1 did not name the file
            prices.rename_kind(session, name, prices.side_kind(side, "file"), kinds[side])
        if came.bars is not None:
            changes.append(prices.store_bars(session, name, kinds[side], came.bars))
    recipe = json.dumps([series.roll, *map(kinds.get, SIDE_INPUTS), *map(str, series.holidays)])
    if row.recipe != recipe:
        row.recipe = recipe
        changes.append(BEGINNING)
    row.newest = prices.newest_bar(session, name, "price")
    changed = min(filter(None, changes), default=END)
    moved = _update_returns(session, row, series, kinds, changed)
    if correction and len(moved):
        row.correction = correction
        withdraw_misled(session, name, moved)
    _require_usable(session, row, settings.window(name), through)
    count_periods(session, row)
    return row


def count_periods(session: Session, row: SeriesRow) -> None:
    """Annualise by the days that the market now trades, and judge it again if they are others."""
    days = prices.load_bars(
        session, row.name, start=day_back(session, row.name, TELLING_DAYS)
    ).index
    if (found := periods_per_year(row.frequency, days)) != row.periods_per_year:
        row.periods_per_year = found
        mark_outdated(session, row.name, BEGINNING)


def set_deadlines(session: Session, row: SeriesRow, source: Source, series: Series) -> None:
    """Store when the next bar is due and overdue, so that readers need no calendar."""
    row.due_at, row.stale_at = deadlines(recent_days(session, row.name), source, series)


def deadlines(
    recent: pd.DatetimeIndex, source: Source, series: Series
) -> tuple[dt.datetime, dt.datetime]:
    # The roll rule knows holidays that a file does not, nor Yahoo of a market abroad.
    closed = trading_days(market_of(series.roll)).holidays.tolist()
    expected = (recent[-1].date(), detect_frequency(recent), [*series.holidays, *closed])
    due_at, stale_at = source.due_at(*expected), source.stale_at(*expected)
    if series.stale_after_days:
        stale_at = new_york_time(expected[0] + dt.timedelta(series.stale_after_days + 1), 0)
    return due_at, stale_at


def recent_days(session: Session, name: str) -> pd.DatetimeIndex:
    return prices.load_bars(session, name, start=day_back(session, name, 20)).index


def _series_row(session: Session, name: str, series: Series, arrival: Arrival) -> SeriesRow:
    row = find_series(session, name)
    if row is None:
        native = detect_frequency(arrival.bars.index)
        frequency: Frequency = native if series.frequency in (None, "daily") else series.frequency
        row = SeriesRow(
            name=name,
            source=arrival.identity,
            frequency=frequency,
            periods_per_year=periods_per_year(frequency, arrival.bars.index),
            return_kind=series.returns,
            recipe="",
        )
        session.add(row)
        return row
    frequency = series.frequency or row.frequency
    if frequency == "daily" != row.frequency:  # which asks for the prices' own, as it did above
        frequency = detect_frequency(recent_days(session, name))
    stored = f"{row.frequency} {row.return_kind} returns from {row.source}"
    wanted = f"{frequency} {series.returns} returns from {arrival.identity}"
    if stored != wanted:
        raise InputError(
            f"the database holds {stored} under this name, and the settings now ask for {wanted}. "
            "One history is never appended to another: give the new one a new series name."
        )
    return row


def _update_returns(
    session: Session,
    row: SeriesRow,
    series: Series,
    kinds: Mapping[SideInput, str],
    changed: dt.date,
) -> pd.Series:
    start = day_back(session, row.name, _RECOMPUTED_PERIODS, changed)
    sides = {side: prices.load_bars(session, row.name, kind, start) for side, kind in kinds.items()}
    returns = to_returns(
        prices.load_bars(session, row.name, "price", start),
        roll=series.roll,
        sides=sides,
        frequency=row.frequency,
        kind=series.returns,
        holidays=series.holidays,
    )
    return prices.replace_returns(session, row.name, start, returns)


def _require_usable(session: Session, row: SeriesRow, window: int, through: dt.date) -> None:
    returns = latest_returns(session, row.name, window, through)
    if row.return_kind == "given":
        require_returns(np.array(returns), "the source")
    if len(returns) > 1 and not any(returns):
        raise InputError(
            f"the price is constant over the last {len(returns):,} returns, so there is no "
            "volatility to model. Check that the source gives the right column."
        )
    if len(returns) < window:
        raise InputError(
            f"the history is too short: {len(returns):,} returns, and the window needs "
            f"{window:,}. Use a longer history, or a smaller window."
        )
