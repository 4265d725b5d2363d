"""What becomes of a rule's state, and its alert, when the rule is edited or removed."""

from typing import Any

from volwatch.alerts.event import EDITED, REMOVED
from volwatch.alerts.rules.event_writer import EventWriter
from volwatch.config.rules import HEALTH_RULES, Rule
from volwatch.config.settings import Settings
from volwatch.market.firing import State
from volwatch.storage.database import Session
from volwatch.storage.event_log import last_told
from volwatch.storage.rule_states import WHOLE, all_rule_states, rule_state
from volwatch.storage.tables import RuleState

_WATCHED = ("signal", "model", "horizon", "exposure", "direction")


def state_as_set(writer: EventWriter, series: str, name: str, rule: Rule) -> RuleState:
    """A rule that now watches something else is a new rule, and the old one's alert is closed."""
    row = rule_state(writer.session, series, name)
    before = row.judged_by or _as_last_told(writer.session, row, rule)
    if any(before.get(key) != rule.terms.get(key) for key in _WATCHED):
        _close(writer, row, EDITED)
        row.sqlmodel_update(State()._asdict() | {"announced": False, "detail": None})
    return row


def _close(writer: EventWriter, row: RuleState, why: str) -> None:
    if row.announced:
        exposure = (row.judged_by or {}).get("exposure")
        about = {"label": exposure, "exposure": exposure}
        writer.post(row, False, kind="resolved", date=writer.today, detail=why, **about)


def _as_last_told(session: Session, row: RuleState, rule: Rule) -> dict[str, Any]:
    """Format 1 kept no terms. The default model has changed since, which is no edit."""
    told = last_told(session, row.series, row.rule) if row.announced else None
    return rule.terms | {key: told[key] for key in ("signal", "horizon") if told and told.get(key)}


def retire_removed(writer: EventWriter) -> None:
    """Forget rules and series that left the settings, so that one put back starts afresh.

    An alert that they left open is closed, or a receiver would hold it open for ever.
    """
    for row in all_rule_states(writer.session):
        if not is_watched(writer.settings, row.series, row.rule):
            _close(writer, row, REMOVED)
            writer.session.delete(row)


def is_watched(settings: Settings, series: str, rule: str) -> bool:
    if series == WHOLE:
        return rule in HEALTH_RULES or (
            rule in settings.rules and bool(settings.rules[rule].exposure)
        )
    return series in settings.series and rule in {*settings.rules_for(series), *HEALTH_RULES}
