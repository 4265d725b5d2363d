"""The first stage: fetch each series' new bars, and store them."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager

from volwatch.config.idle import IDLE_ROLL
from volwatch.config.settings import Settings
from volwatch.errors import InputError
from volwatch.monitor.cycle.context import Cycle
from volwatch.monitor.cycle.fetching import fetch_all, request_for
from volwatch.monitor.cycle.ingest import Arrival, count_periods, ingest, recent_days, set_deadlines
from volwatch.prices.frequency import detect_frequency
from volwatch.prices.returns import takes_roll
from volwatch.storage.database import Session
from volwatch.storage.series import find_series
from volwatch.storage.tables import SeriesRow

log = logging.getLogger(__name__)


def take_in_prices(cycle: Cycle) -> None:
    watches, settings = cycle.plan.watches, cycle.settings
    with cycle.database.read() as session:
        requests = [request_for(session, watch, cycle.through) for watch in watches.values()]
    with cycle.around.progress("Fetching prices", len(requests)) as advance:
        for name, arrival in fetch_all(requests, advance):
            with (
                cycle.isolated(name),
                _doubting(cycle, name, arrival),
                cycle.database.write() as session,
            ):
                if isinstance(arrival, Exception):
                    raise arrival
                row = ingest(session, settings, name, arrival, cycle.through)
                set_deadlines(session, row, watches[name].source, settings.series[name])
                _note_idle_roll(session, settings, row)
    _renew_deadlines(cycle)


def _renew_deadlines(cycle: Cycle) -> None:
    """An edited `stale_after_days` or `holidays` matters most while the source is failing."""
    for name in list(cycle.failures):
        with cycle.isolated(name), cycle.database.write() as session:
            watch, row = cycle.plan.watches[name], find_series(session, name)
            if row and row.source == watch.source.identity:
                count_periods(session, row)
                set_deadlines(session, row, watch.source, cycle.settings.series[name])


def _note_idle_roll(session: Session, settings: Settings, row: SeriesRow) -> None:
    series, native = settings.series[row.name], row.frequency
    if series.roll and native != "daily":  # it may be resampled from daily prices
        native = detect_frequency(recent_days(session, row.name))
    row.idle_roll = bool(series.roll) and not takes_roll(native, series.returns)
    if row.idle_roll:
        log.warning("series.%s.roll has no effect: %s.", row.name, IDLE_ROLL)


@contextmanager
def _doubting(cycle: Cycle, name: str, arrival: Arrival | Exception) -> Iterator[None]:
    """Prices that came and were refused leave the stored ones in doubt, and the market not calm."""
    try:
        yield
    except InputError as error:
        if isinstance(arrival, Arrival):
            with cycle.database.write() as session:
                if row := find_series(session, name):
                    row.doubt = f"Its prices were refused: {error}"
        raise
