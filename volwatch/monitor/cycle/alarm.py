"""Run the models that the rules read, and judge each market by them."""

from collections import Counter, defaultdict

from volwatch.alerts.rules import health
from volwatch.alerts.rules.event_writer import EventWriter
from volwatch.alerts.rules.levels import check_levels
from volwatch.alerts.rules.live_shocks import check_closes, match_closes
from volwatch.alerts.rules.nonpositive import check_price_is_positive
from volwatch.alerts.rules.shocks import check_shocks
from volwatch.config.rules import ALARM_MODEL
from volwatch.config.settings import Settings
from volwatch.monitor.cycle.context import Cycle
from volwatch.monitor.cycle.forecasts import run_jobs, store
from volwatch.monitor.cycle.money.stage import put_in_money
from volwatch.monitor.runners.base import Runner
from volwatch.monitor.walk import Job, Walked
from volwatch.storage.definitions import edited_models, outdated_models
from volwatch.storage.rule_states import WHOLE
from volwatch.storage.series import find_series

Group = tuple[str, ...]


def sound_alarms(cycle: Cycle, runner: Runner, jobs: list[Job]) -> None:
    """Commit each series' signals together with the events that they raise.

    Series that share an exposure commit together, since an alert about one quotes them all.
    """
    groups = _groups(cycle.settings)
    expected = Counter(groups[job.series] for job in jobs)
    done: dict[Group, list[Walked]] = defaultdict(list)
    for walked in run_jobs(cycle, runner, jobs, "Fitting the alarm"):
        group = groups[walked.series]
        done[group].append(walked)
        if len(done[group]) == expected[group]:
            _judge(cycle, group, done.pop(group))
    for group in dict.fromkeys(groups.values()):
        if group not in expected:
            _judge(cycle, group, [])


def _groups(settings: Settings) -> dict[str, Group]:
    """Each series, with all those that exposures tie it to."""
    groups: dict[str, Group] = {name: (name,) for name in settings.series}
    for exposure in settings.exposures.values():
        tied = {other for name in exposure.positions for other in groups[name]}
        groups |= dict.fromkeys(tied, tuple(name for name in settings.series if name in tied))
    return groups


def _judge(cycle: Cycle, group: Group, walks: list[Walked]) -> None:
    blind: dict[str, str | None] = {}
    with cycle.isolated(WHOLE if group[1:] else group[0]), cycle.writing_events() as writer:
        rows = {name: find_series(writer.session, name) for name in group}
        corrections = {name: row.correction if row else None for name, row in rows.items()}
        for name in group:
            if rows[name]:
                with cycle.attempt(name, writer):  # told even if no model's work can be stored
                    check_price_is_positive(writer, name)
            with cycle.attempt(name, writer):
                own = [walked for walked in walks if walked.series == name]
                blind[name] = _judge_market(cycle, writer, name, own)
        put_in_money(cycle, writer, corrections)
    with cycle.writing_events() as writer:
        for name in group:
            health.check_cycle(writer, name, cycle.failures.get(name), cycle.patience)
    for name, why in blind.items():
        if why:  # only now, since its own rule has told of it
            cycle.fail(name, why)


def _judge_market(cycle: Cycle, writer: EventWriter, name: str, walks: list[Walked]) -> str | None:
    """Gives the reason, if its rules cannot be trusted today."""
    edited = edited_models(writer.session, name)
    rereads = [store(writer.session, walked) for walked in walks]
    reread_from = min(filter(None, rereads), default=None)
    health.check_freshness(writer, name)
    health.check_implied(writer, name)
    check_levels(writer, name, reread_from, edited)
    match_closes(writer.session, cycle.settings, name)
    check_shocks(writer, name, reread_from)
    check_closes(writer, name)
    row = find_series(writer.session, name)
    if row and ALARM_MODEL not in outdated_models(writer.session, name):
        row.correction = None
    watched = cycle.plan.watches[name].lineup.watched
    return health.check_alarm_models(writer, name, watched, cycle.through)
