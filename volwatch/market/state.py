"""What is known about a market now, as alerts, `status` and the dashboard tell it."""

import datetime as dt
import statistics
from collections.abc import Mapping
from typing import Any

from volwatch.config.rules import (
    ALARM_MODEL,
    HEADLINE_MODEL,
    NONPOSITIVE_PRICE,
    SIGNAL_MODELS,
    STALE_PRICES,
    Rule,
)
from volwatch.config.settings import Settings
from volwatch.market.facts import LEADING_SIGNALS, Duration, Market, Mood, Outlook
from volwatch.market.intraday.so_far import session_so_far
from volwatch.market.money.bands import band_on, budgets_on
from volwatch.market.moves import change_percent
from volwatch.market.signals import annualised
from volwatch.market.spells import duration, replay
from volwatch.storage import lookups, readings
from volwatch.storage.database import Session
from volwatch.storage.days import day_back, latest_returns
from volwatch.storage.definitions import current_versions, outdated_models
from volwatch.storage.intraday import awaiting_close
from volwatch.storage.rows import END
from volwatch.storage.rule_states import rule_states
from volwatch.storage.series import find_series
from volwatch.storage.tables import RuleState, SeriesRow

_NORMAL_BLOCK = 20  # periods in each stretch of realised volatility
_RANKING_AGE = 5  # periods after which a ranking no longer names a leader


def current_leader(session: Session, series: str, horizon: int, end: dt.date = END) -> str | None:
    return lookups.leader(session, series, horizon, day_back(session, series, _RANKING_AGE, end))


def unknown_market(settings: Settings, series: str) -> Market:
    return Market(series=series, label=settings.label(series), state="unknown")


def market_state(
    session: Session, settings: Settings, series: str, now: dt.datetime, end: dt.date = END
) -> Market:
    """`end` is for a backtest, whose prices may run on past its last origin."""
    row = find_series(session, series)
    bar, last = (
        lookups.latest_bar(session, series, end),
        lookups.latest_return(session, series, end),
    )
    if row is None or bar is None or last is None:
        return unknown_market(settings, series)
    states = rule_states(session, series)
    rules = settings.level_rules_for(series) | settings.shock_rules_for(series)
    firing = {name: rule for name, rule in rules.items() if name in states and states[name].firing}
    live = {each.rule for each in awaiting_close(session, series)} & {*rules}
    firing |= {name: rules[name] for name in live}
    # A day with no return, such as a roll with no open, has not been read by any model.
    unread = row.frequency == "daily" and bar.date > last.date
    # A band from an old price would pass for today's, even while an alert hides the state "stale".
    fresh = END if unread or _is_stale(row, states, now) else last.date
    return Market(
        series=series,
        label=settings.label(series),
        state="turbulent"
        if live
        else _mood(session, row, rules, states, None if unread else last.date, now),
        session=session_so_far(session, settings, series, now),
        band=band_on(session, settings, series, fresh),
        budgets=budgets_on(session, settings, series, states, fresh) or None,
        unit=settings.series[series].unit,
        frequency=row.frequency,
        date=bar.date,
        price=None if row.return_kind == "given" else bar.close,
        change_percent=change_percent(session, row, last) if last.date == bar.date else None,
        firing=tuple(s for s in LEADING_SIGNALS if any(r.signal == s for r in firing.values()))
        or None,
        duration=_duration(session, series, firing, last.date),
        **({} if unread else _figures(session, settings, row, last.date)),
    )


def _mood(
    session: Session,
    row: SeriesRow,
    rules: Mapping[str, Rule],
    states: Mapping[str, RuleState],
    day: dt.date | None,
    now: dt.datetime,
) -> Mood:
    """Calm takes fresh prices that every rule, as now set, has read and found under its levels."""
    firing = {name for name, state in states.items() if state.firing}
    if firing & {*rules, NONPOSITIVE_PRICE}:
        return "turbulent"
    if _is_stale(row, states, now):
        return "stale"
    outdated = outdated_models(session, row.name)
    read = {
        name: states[name]
        for name, rule in rules.items()
        if name in states
        and day
        and states[name].seen == day
        and rule.model not in outdated
        and states[name].judged_by in (None, rule.terms)
    }
    if any((state.value or 0) >= rules[name].clear_below for name, state in read.items()):
        return "watch"
    return "calm" if read and len(read) == len(rules) and not row.doubt else "unknown"


def _is_stale(row: SeriesRow, states: Mapping[str, RuleState], now: dt.datetime) -> bool:
    warned = STALE_PRICES in states and states[STALE_PRICES].firing
    return warned or bool(row.stale_at and now >= row.stale_at)


def _duration(
    session: Session, series: str, firing: Mapping[str, Rule], day: dt.date
) -> Duration | None:
    """One answer for the market, from the leading rule of those that are firing."""
    for name, rule in sorted(
        firing.items(), key=lambda each: LEADING_SIGNALS.index(each[1].signal)
    ):
        if rule.signal != "shock" and (found := duration(replay(session, series, name, rule), day)):
            return found
    return None


def _figures(session: Session, settings: Settings, row: SeriesRow, day: dt.date) -> dict[str, Any]:
    on_the_day = readings.only(day)
    figures = {
        signal: value
        for signal, model in SIGNAL_MODELS.items()
        for _, value in readings.signals(session, row.name, model, signal, *on_the_day)
    }
    if "regime" not in figures and ALARM_MODEL not in current_versions(session, row.name):
        # A database that no cycle has touched since it was upgraded.
        for _, value in readings.signals(session, row.name, "regime", "regime", *on_the_day):
            figures["regime"] = value
    for _, chain in readings.chains(session, row.name, ALARM_MODEL, *on_the_day):
        figures["spell_periods"] = chain["stay"]
    return figures | (
        _volatilities(session, settings, row, day) if row.return_kind == "log" else {}
    )


def _volatilities(
    session: Session, settings: Settings, row: SeriesRow, day: dt.date
) -> dict[str, Any]:
    """Without `combined`, the benchmark gives the headline, under its own name."""

    def outlook(model: str | None, horizon: int) -> Outlook | None:
        found = model and readings.variances(session, row.name, model, horizon, *readings.only(day))
        if not model or not found:
            return None
        volatility = annualised(found[0][1], horizon, row.periods_per_year)
        return Outlook(model=model, horizon=horizon, volatility=volatility)

    horizon = settings.quoted_horizon
    headline = outlook(HEADLINE_MODEL, horizon) or outlook(settings.ranking.benchmark, horizon)
    soonest = headline and outlook(headline.model, settings.forecast.horizons[0])
    return {
        "volatility": soonest and soonest.volatility,
        "normal_volatility": _normal_volatility(session, row, settings.window(row.name), day),
        "forecast": headline,
        "leader": outlook(current_leader(session, row.name, horizon, day), horizon),
    }


def _normal_volatility(session: Session, row: SeriesRow, window: int, day: dt.date) -> float | None:
    squares = [move**2 for move in latest_returns(session, row.name, window, day)]
    starts = range(0, len(squares) - _NORMAL_BLOCK + 1, _NORMAL_BLOCK)
    sums = [sum(squares[start : start + _NORMAL_BLOCK]) for start in starts]
    typical = statistics.median(sums or [0])
    return annualised(typical, _NORMAL_BLOCK, row.periods_per_year) or None
