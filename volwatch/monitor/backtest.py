"""Replay history through the daemon's own ingest, walk and ranking, into a database."""

import datetime as dt
import logging
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from volwatch.alerts.rules.levels import replay_levels
from volwatch.alerts.rules.shocks import replay_shocks
from volwatch.config.settings import Settings
from volwatch.errors import InputError, VolwatchError
from volwatch.monitor.cycle.fetching import Request, fetch_all
from volwatch.monitor.cycle.ingest import Arrival, ingest
from volwatch.monitor.cycle.money.stage import replay_money
from volwatch.monitor.cycle.ranking import score_and_rank
from volwatch.monitor.jobs import Span, pending_jobs, slowest_first
from volwatch.monitor.lineup import Lineup, lineups
from volwatch.monitor.plan import build_watches
from volwatch.monitor.progress import Progress, unseen
from volwatch.monitor.runners.base import Runner
from volwatch.monitor.walk import Job
from volwatch.scoring.losses import QLIKE_FLOOR
from volwatch.storage.database import Database, Session
from volwatch.storage.days import day_back, first_full_window, latest_returns
from volwatch.storage.forecasts import store_walk
from volwatch.storage.opening import open_database
from volwatch.storage.rows import BEGINNING, END
from volwatch.storage.steps import SOUND

log = logging.getLogger(__name__)


def fetch_whole(settings: Settings, folder: Path, through: dt.date) -> dict[str, Arrival]:
    """Each series' whole history, from its own sources."""
    watches = build_watches(settings, folder).values()
    requests = [Request(each, None, dict.fromkeys(each.sides), through) for each in watches]
    arrivals = {}
    for name, came in fetch_all(requests, lambda done: None):
        if isinstance(came, VolwatchError):
            is_file = settings.series[name].source_name == "file"
            raise (InputError if is_file else VolwatchError)(f"series.{name}: {came}")
        if isinstance(came, Exception):
            raise came
        arrivals[name] = came
    return arrivals


@contextmanager
def scratch_database() -> Iterator[Database]:
    with (
        TemporaryDirectory(prefix="volwatch-") as folder,
        open_database(Path(folder, "backtest.db"), "scratch") as database,
    ):
        yield database


def run_backtest(
    database: Database,
    settings: Settings,
    arrivals: Mapping[str, Arrival],
    runner: Runner,
    *,
    start: dt.date | None = None,
    end: dt.date | None = None,
    progress: Progress = unseen,
) -> None:
    """Forecast from each origin between `start` and `end`. Later prices serve only as outcomes."""
    models = lineups(settings)
    jobs: list[Job] = []
    for name, arrival in arrivals.items():
        try:
            with database.write() as session:
                ingest(session, settings, name, arrival, arrival.bars.index[-1].date())
                jobs += _jobs(session, settings, name, models[name], start, end or END)
        except InputError as error:
            place = f"series.{name}" if arrival.whole else arrival.identity
            raise InputError(f"{place}: {error}") from None
    with progress("Walking forward", sum(len(job.days) for job in jobs)) as advance:
        for walked in runner.run(slowest_first(jobs), advance):
            with database.write() as session:
                store_walk(session, walked.series, walked.model, walked.steps, walked.estimate)
            if failed := [step for step in walked.steps if step.status not in SOUND]:
                where = f"{walked.series}: {walked.model} failed on {len(failed)} of"
                log.warning("%s %d days, last: %s", where, len(walked.steps), failed[-1].note)
    with progress("Ranking the models", len(arrivals)) as advance:
        for name in arrivals:
            with database.write() as session:
                score_and_rank(session, settings, name, models[name].models, end or END)
                replay_levels(session, settings, name)
                replay_shocks(session, settings, name, end or END)
            advance(1)
    with progress("Putting it in money", 1) as advance, database.write() as session:
        replay_money(session, settings, end or END)
        advance(1)


def _jobs(
    session: Session,
    settings: Settings,
    name: str,
    lineup: Lineup,
    start: dt.date | None,
    end: dt.date,
) -> list[Job]:
    window = settings.window(name)
    full, last = first_full_window(session, name, window) or END, day_back(session, name, 0, end)
    if last < full:
        raise InputError(
            f"the first full window of {window:,} returns ends on {full}, after the last day "
            "asked for. Choose a later `end`, or a smaller window."
        )
    if start and start > last:
        raise InputError(
            f"there is no origin on or after {start}: the last is {last}. "
            "Choose an earlier `start`."
        )
    if (start or BEGINNING) < full:
        level = logging.WARNING if start else logging.INFO
        log.log(
            level, "%s: starting on %s, the first full window of %d returns", name, full, window
        )
    if settings.ranking.loss == "qlike":
        _warn_of_small_units(name, latest_returns(session, name, window, end))
    return pending_jobs(session, settings, name, lineup.models, Span(start or full, last))


def _warn_of_small_units(name: str, returns: list[float]) -> None:
    if sum(each**2 for each in returns) / len(returns) < 100 * QLIKE_FLOOR:
        log.warning(
            "%s: these returns are so small that QLIKE's floor of %g sways the ranking. "
            "Scale them up, as to percent, or rank by squared error.",
            name,
            QLIKE_FLOOR,
        )
