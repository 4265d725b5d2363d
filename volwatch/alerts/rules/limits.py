"""The rules in money: a market's budget price, and an exposure's limit."""

import datetime as dt
from functools import partial

from volwatch.alerts.rules.edits import state_as_set
from volwatch.alerts.rules.event_writer import EventWriter
from volwatch.alerts.rules.levels import follow_levels
from volwatch.config.money import QUOTED_LEVEL
from volwatch.config.rules import Rule
from volwatch.config.settings import Settings
from volwatch.market.firing import Reading, against_levels
from volwatch.market.money.bands import budget_of
from volwatch.market.signals import readings
from volwatch.market.stuck import stuck_days
from volwatch.storage.database import Session
from volwatch.storage.exposures import losses_at_risk
from volwatch.storage.rule_states import WHOLE

_POSITIONS_CHANGED = "Its positions were changed in the settings."


def check_budgets(writer: EventWriter, series: str, reread: bool, correction: str | None) -> None:
    for name, rule in writer.settings.budget_rules_for(series).items():
        row = state_as_set(writer, series, name, rule)
        read = partial(readings, writer.session, series, rule)
        facts = {"budget": budget_of(name, rule)}.copy
        follow_levels(writer, row, rule, read, facts, reread=reread, cause=correction)


def check_limits(writer: EventWriter, exposure: str, reread: bool, correction: str | None) -> None:
    """An exposure is no series, so its rules' states are kept with volwatch's own."""
    positions = str(sorted(writer.settings.exposures[exposure].positions.items()))
    for name, rule in writer.settings.limits_on(exposure).items():
        row = state_as_set(writer, WHOLE, name, rule)
        edited, row.detail = row.detail not in (None, positions), positions
        read = partial(_readings, writer.session, writer.settings, exposure, rule)
        facts = {"label": exposure, "exposure": exposure}.copy
        reason = _POSITIONS_CHANGED if edited else correction
        follow_levels(writer, row, rule, read, facts, reread=reread, cause=reason)


def _readings(
    session: Session, settings: Settings, exposure: str, rule: Rule, after: dt.date
) -> list[Reading]:
    losses = losses_at_risk(session, exposure, rule.horizon, QUOTED_LEVEL, after)
    held = settings.exposures[exposure].positions
    stuck = {day for series in held for day in stuck_days(session, series, after)}
    return against_levels(losses, rule.above, rule.clear_below, stuck)
