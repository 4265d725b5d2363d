"""The rules that set a daily value against a level to fire and a level to clear."""

import datetime as dt
from collections.abc import Callable, Container
from functools import partial, reduce
from typing import Any

from volwatch.alerts.rules.edits import state_as_set
from volwatch.alerts.rules.event_writer import EventWriter, advance
from volwatch.config.rules import Rule
from volwatch.config.settings import Settings
from volwatch.market.firing import Change, Reading, State, step
from volwatch.market.record import record_facts
from volwatch.market.signals import readings
from volwatch.storage.database import Session
from volwatch.storage.rows import BEGINNING, END
from volwatch.storage.rule_states import rule_state
from volwatch.storage.series import find_series
from volwatch.storage.tables import RuleState

Read = Callable[[dt.date], list[Reading]]  # those later than a day

_LEVELS_CHANGED = "The rule's levels were changed in the settings."
_JUDGED_AGAIN = "Past days were judged again, as their prices or the settings had changed."
_UPGRADED = "volwatch was upgraded, and judged past days again."


def check_levels(
    writer: EventWriter,
    series: str,
    reread_from: dt.date | None = None,
    edited_models: Container[str] = (),
) -> None:
    """Show each rule its new days. If past ones were reread, or it was edited, replay it."""
    session = writer.session
    for name, rule in writer.settings.level_rules_for(series).items():
        row = state_as_set(writer, series, name, rule)
        market = find_series(session, series)
        follow_levels(
            writer,
            row,
            rule,
            partial(readings, session, series, rule),
            partial(_record, writer, series, rule),
            reread=reread_from is not None,
            cause=market.correction if market else None,
            may_hold=rule.model not in edited_models,
        )


def follow_levels(
    writer: EventWriter,
    row: RuleState,
    rule: Rule,
    read: Read,
    facts: Callable[[], dict[str, Any]],
    *,
    reread: bool,
    cause: str | None,
    may_hold: bool = True,
) -> None:
    """`facts` gives an event's further fields, and `cause` says why past days were reread."""
    reason, revised = None, None
    if row.seen and (reread or row.judged_by != rule.terms):
        reason = _LEVELS_CHANGED if row.judged_by not in (None, rule.terms) else cause
        revised = _replayed(read, row, rule, may_hold and reason is None)
    why_revised = reason or (_JUDGED_AGAIN if row.judged_by else _UPGRADED)
    row.judged_by = rule.terms
    writer.follow(
        row,
        read((revised or row).seen or BEGINNING),
        lambda change: _describe(rule, change, why_revised if change.revised else reason) | facts(),
        needed=rule.days,
        remind_days=rule.remind_days,
        revised=revised,
    )


def _replayed(read: Read, row: RuleState, rule: Rule, may_hold: bool) -> State | None:
    """Where the rule would have stood on the last day that it saw. None with nothing to go on.

    With `may_hold`, an alert stands until a reading clears it. A late index or a restated high
    can take the day that it fired to just under the level, and that is no all-clear.
    """
    shown = [each for each in read(BEGINNING) if each.date <= (row.seen or END)]
    if not shown:
        return None
    state = reduce(partial(step, needed=rule.days), shown, State())
    spell = [each for each in shown if each.date >= (row.since or END)]
    if may_hold and row.firing and not state.firing and not any(each.clears for each in spell[-1:]):
        peak = max((each.value for each in spell if each.value is not None), default=None)
        return state._replace(firing=True, since=row.since, peak=peak)
    return state


def replay_levels(session: Session, settings: Settings, series: str) -> None:
    """Bring the rules' states up to date without raising an event, as a backtest does."""
    for name, rule in settings.level_rules_for(series).items():
        row = rule_state(session, series, name)
        advance(row, readings(session, series, rule, row.seen or BEGINNING), rule.days)


def _describe(rule: Rule, change: Change, detail: str | None) -> dict[str, Any]:
    return {
        "detail": detail,
        "threshold": rule.clear_below if change.kind == "resolved" else rule.above,
        "signal": rule.signal,
        "model": rule.model,
        "horizon": rule.horizon,
    }


def _record(writer: EventWriter, series: str, rule: Rule) -> dict[str, Any]:
    return {"record": record_facts(writer.session, writer.settings, series, rule)}
