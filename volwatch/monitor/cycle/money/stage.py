"""The cycle's work in money. A failure here is told of, and never costs a market its alarm."""

import datetime as dt
from collections.abc import Mapping
from functools import cache, partial

from volwatch.alerts.rules.event_writer import EventWriter
from volwatch.alerts.rules.limits import check_budgets, check_limits
from volwatch.config.settings import Settings
from volwatch.monitor.cycle.context import Cycle
from volwatch.monitor.cycle.money.bands import update_bands
from volwatch.monitor.cycle.money.correlations import update_correlations
from volwatch.monitor.cycle.money.exposures import update_exposure
from volwatch.monitor.cycle.money.holdings import load_holding
from volwatch.monitor.jobs import backfill_start
from volwatch.storage.database import Session
from volwatch.storage.rule_states import WHOLE
from volwatch.storage.series import find_series
from volwatch.storage.timelines import walked_span


def put_in_money(cycle: Cycle, writer: EventWriter, corrections: Mapping[str, str | None]) -> None:
    """For these series, each with any correction: bands, the exposures in them, and their rules."""
    session, settings = writer.session, cycle.settings
    for series, correction in corrections.items():
        with cycle.attempt(series, writer):
            if find_series(session, series):
                reread = update_bands(session, settings, series, _first(cycle, session, series))
                check_budgets(writer, series, reread, correction)
    load = cache(partial(load_holding, session))
    for name, exposure in settings.exposures.items():
        if {*exposure.positions} <= {*corrections}:
            with cycle.attempt(WHOLE, writer):
                first = max(_first(cycle, session, series) for series in exposure.positions)
                reread = update_exposure(session, settings, name, first, load)
                correction = next(filter(None, map(corrections.get, exposure.positions)), None)
                check_limits(writer, name, reread, correction)


def correlate(cycle: Cycle) -> None:
    with cycle.isolated(WHOLE), cycle.database.write() as session:
        firsts = {series: _first(cycle, session, series) for series in cycle.settings.series}
        update_correlations(session, cycle.settings, firsts, cycle.through)


def replay_money(session: Session, settings: Settings, last: dt.date) -> None:
    """Every origin that was walked, with no event raised, as in a backtest."""
    firsts = {name: span[0] for name in settings.series if (span := walked_span(session, name))}
    for series, first in firsts.items():
        update_bands(session, settings, series, first)
    load = cache(partial(load_holding, session))
    for name, exposure in settings.exposures.items():
        first = max(firsts[series] for series in exposure.positions)
        update_exposure(session, settings, name, first, load)
    update_correlations(session, settings, firsts, last)


def _first(cycle: Cycle, session: Session, series: str) -> dt.date:
    return backfill_start(session, cycle.settings, series, cycle.through)
