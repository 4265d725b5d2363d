"""The last stage: log the run, tell of volwatch's own state, and sum the cycle up."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass

from volwatch.alerts.delivery.open_alerts import open_alerts
from volwatch.alerts.rules import health
from volwatch.alerts.rules.digest import check_digest
from volwatch.alerts.rules.edits import retire_removed
from volwatch.alerts.rules.loose_ends import close_loose_ends, presume_open
from volwatch.config.rules import STALE_PRICES
from volwatch.monitor.cycle.clock_check import undo_fast_clock
from volwatch.monitor.cycle.context import Cycle
from volwatch.monitor.progress import Stopped
from volwatch.storage.database import Session
from volwatch.storage.faults import StorageError
from volwatch.storage.outbox import undelivered
from volwatch.storage.rule_states import WHOLE, is_firing
from volwatch.storage.runs import finish_run, start_run
from volwatch.storage.series import all_series


@dataclass(frozen=True)
class Outcome:
    failures: dict[str, str]  # by series; WHOLE for a fault outside any series
    undelivered: int
    awaited: list[str]  # series with a bar that is due and absent
    stale: list[str]  # series that have been so for too long, or are stuck on one price

    @property
    def good(self) -> bool:
        return not self.failures and not self.undelivered

    def __str__(self) -> str:
        faults = [f"{name or 'the cycle'} failed" for name in self.failures]
        faults += [f"{name} has no price yet for the last trading day" for name in self.awaited]
        faults += [f"{self.undelivered} undelivered"] if self.undelivered else []
        return ", ".join(faults) or "all up to date"


@contextmanager
def logged_run(cycle: Cycle) -> Iterator[None]:
    """Enter the cycle in the log of runs, and close it with the events about volwatch itself."""
    clock = cycle.around.clock
    presume_open(cycle.database, cycle.settings, cycle.plan.outbox, clock())
    with cycle.database.write() as session:
        undo_fast_clock(session, cycle.settings, clock())
        run_id = start_run(session, clock(), cycle.through)
    try:
        yield
    except (Stopped, KeyboardInterrupt):
        with suppress(StorageError), cycle.database.write() as session:
            finish_run(session, run_id, clock(), "interrupted", "")
        raise
    with cycle.writing_events() as writer:
        health.check_cycle(writer, WHOLE, cycle.failures.get(WHOLE), cycle.patience)
        retire_removed(writer)
        check_digest(writer)
        detail = " ".join(f"{name or 'volwatch'}: {why}" for name, why in cycle.failures.items())
        finish_run(writer.session, run_id, writer.now, "failed" if detail else "ok", detail)
    with open_alerts(cycle.database.path) as alerts:
        if alerts:
            with cycle.writing_events() as writer:
                close_loose_ends(writer, alerts, cycle.failures)


def count_undelivered(session: Session) -> int:
    return sum(backlog.pending + backlog.failed for backlog in undelivered(session))


def outcome(cycle: Cycle) -> Outcome:
    with cycle.database.read() as session:
        rows = [row for row in all_series(session) if row.name in cycle.plan.watches]
        return Outcome(
            cycle.failures,
            count_undelivered(session),
            [row.name for row in rows if row.due_at and row.due_at <= cycle.market_now],
            [row.name for row in rows if is_firing(session, row.name, STALE_PRICES)],
        )
