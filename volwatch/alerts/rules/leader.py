"""Tell of a new best model, once it is significantly better than the last one told of."""

from volwatch.alerts.rules.edits import state_as_set
from volwatch.alerts.rules.event_writer import EventWriter
from volwatch.config.rules import Rule
from volwatch.market.losses import lead_confidence
from volwatch.market.state import current_leader
from volwatch.storage.days import day_back


def check_leaders(writer: EventWriter, series: str) -> None:
    for name, rule in writer.settings.rules_for(series).items():
        if rule.signal == "leader":
            _check(writer, series, name, rule)


def _check(writer: EventWriter, series: str, name: str, rule: Rule) -> None:
    row = state_as_set(writer, series, name, rule)
    row.judged_by = rule.terms
    incumbent, best = row.detail, current_leader(writer.session, series, rule.horizon)
    if best is None or best == incumbent:
        return
    confidence = incumbent and lead_confidence(
        writer.session, series, rule.horizon, best, incumbent, writer.settings.ranking
    )
    if not isinstance(confidence, float):  # the first leader, or the old one no longer runs
        row.detail = best
    elif confidence >= rule.above:
        row.detail = best
        writer.post(
            row,
            writer.is_silenced(row),
            kind="notice",
            date=day_back(writer.session, series, 0),
            value=confidence,
            threshold=rule.above,
            signal=rule.signal,
            model=best,
            horizon=rule.horizon,
            detail=f"{best} has overtaken {incumbent} (Diebold-Mariano p = {1 - confidence:.3f}).",
        )
