"""Find the models' jobs, run them, and store what they give."""

import datetime as dt
import logging
from collections.abc import Iterator

from volwatch.config.rules import HEADLINE_MODEL
from volwatch.market.state import current_leader
from volwatch.monitor.cycle.context import Cycle
from volwatch.monitor.jobs import daemon_span, pending_jobs, slowest_first
from volwatch.monitor.runners.base import Runner
from volwatch.monitor.walk import Job, Walked
from volwatch.storage.database import Session
from volwatch.storage.definitions import mark_model_outdated
from volwatch.storage.forecasts import store_search, store_walk
from volwatch.storage.rule_states import WHOLE
from volwatch.storage.series import find_series
from volwatch.storage.steps import SOUND

log = logging.getLogger(__name__)


def find_jobs(cycle: Cycle) -> tuple[list[Job], list[Job]]:
    """The jobs that alerts need, and the rest. A failed fetch still leaves stored days."""
    settings = cycle.settings
    urgent: list[Job] = []
    rivals: list[Job] = []
    for name, watch in cycle.plan.watches.items():
        with cycle.isolated(name), cycle.database.write() as session:
            if find_series(session, name) is None:
                continue
            span = daemon_span(session, settings, name, cycle.through)
            if HEADLINE_MODEL not in watch.lineup.models:  # or its last figures would be quoted
                mark_model_outdated(session, name, HEADLINE_MODEL, span.last)
            leader = current_leader(session, name, settings.quoted_horizon)
            needed = {*watch.lineup.urgent(settings.ranking.benchmark), leader}
            current = {model for model in needed if model}
            jobs = pending_jobs(session, settings, name, watch.lineup.models, span, current)
            urgent += [job for job in jobs if job.name in needed]
            rivals += [job for job in jobs if job.name not in needed]
    return urgent, slowest_first(rivals)


def run_rivals(cycle: Cycle, runner: Runner, jobs: list[Job]) -> None:
    for walked in run_jobs(cycle, runner, jobs, "Fitting the rival models"):
        with cycle.isolated(WHOLE), cycle.database.write() as session:
            store(session, walked)


def run_jobs(cycle: Cycle, runner: Runner, jobs: list[Job], stage: str) -> Iterator[Walked]:
    if jobs:
        with cycle.around.progress(stage, sum(len(job.days) for job in jobs)) as advance:
            yield from runner.run(jobs, advance)


def store(session: Session, walked: Walked) -> dt.date | None:
    """Gives the first day that was reread, if any was."""
    reread_from = store_walk(session, walked.series, walked.model, walked.steps, walked.estimate)
    store_search(session, walked.series, walked.model, walked.search)
    if (last := walked.steps[-1]).status not in SOUND:
        instead = f"using its fit of {last.fitted_on}" if last.fitted_on else "no forecast"
        log.warning(
            "%s: %s on %s: %s (%s)", walked.series, walked.model, last.date, last.note, instead
        )
    return reread_from
