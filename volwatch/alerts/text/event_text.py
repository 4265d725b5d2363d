"""What each kind of event says first: its title, and what crossed what."""

from collections import Counter
from dataclasses import dataclass, replace

from volwatch.alerts.event import EDITED, Event
from volwatch.alerts.text.live_text import live_facts, live_lead, live_title
from volwatch.alerts.text.market_lines import digest_lines, market_lines
from volwatch.alerts.text.money_lines import exposure_lines, limit_lines, live_money_lines
from volwatch.alerts.text.urgency import is_market_news
from volwatch.config import rules
from volwatch.config.turbulence import AHEAD
from volwatch.market.facts import by_state, state_words
from volwatch.market.money.words import budget_event
from volwatch.phrases import (
    Fact,
    chance,
    count,
    day,
    level,
    limit,
    money,
    next_periods,
    percent,
    period_name,
    periods,
    price,
    sentences,
)

_SIGNAL_TITLES = {
    "regime": {
        "firing": "{} has turned turbulent",
        "reminder": "{} is still turbulent",
        "resolved": "{} has left its turbulent regime",
        "summary": "{} had a turbulent spell, now over",
    },
    "turbulence": {
        "firing": "{}: raised risk of turbulence ahead",
        "reminder": "{}: the risk of turbulence is still raised",
        "resolved": "{}: the risk of turbulence has eased",
        "summary": "{}: the risk of turbulence rose, then eased",
    },
    "volatility": {
        "firing": "{}: high volatility is forecast",
        "reminder": "{}: forecast volatility is still high",
        "resolved": "{}: forecast volatility has eased",
        "summary": "{}: forecast volatility rose, then eased",
    },
    "budget": {
        "firing": "{}: the budget price is at risk",
        "reminder": "{}: the budget price is still at risk",
        "resolved": "{}: the risk to the budget price has eased",
        "summary": "{}: the risk to the budget price rose, then eased",
    },
    "exposure": {
        "firing": "{}: the loss at risk has reached its limit",
        "reminder": "{}: the loss at risk is still high",
        "resolved": "{}: the loss at risk is back under its limit",
        "summary": "{}: the loss at risk reached its limit, then eased",
    },
}
# While it lasts, what that means for the reader, and once it is over.
_HEALTH = {
    rules.STALE_PRICES: (
        "{}: no fresh prices",
        "Until this is mended, silence does not mean that the market is calm.",
        "{}: prices are arriving again",
    ),
    rules.STALE_IMPLIED: (
        "{}: no fresh implied volatility",
        "The forecasts go on from prices alone, and may warn later.",
        "{}: implied volatility is no longer missing",
    ),
    rules.STALE_INTRADAY: (
        "{}: no fresh hourly prices",
        "Until this is mended, a shock is told only on the morning after it.",
        "{}: hourly prices are no longer missing",
    ),
    rules.CYCLE_FAILING: (
        "{}: the daily run is failing",
        "Until this is mended, silence does not mean calm.",
        "{}: the daily run works again",
    ),
    rules.ALARM_MODEL_FAILING: (
        "{}: the alarm model cannot be fitted",
        "Until this is mended, the market's alerts may be late or missing.",
        "{}: the alarm model works again",
    ),
    rules.CHANNEL_FAILING: (
        "Alerts are not getting through to channel {}",
        "People who rely on that channel may have missed an alert.",
        "Channel {} is no longer failing",
    ),
}
_OTHER_RULE = ("{}: a warning is on", "See `volwatch status`.", "{}: a warning is over")


@dataclass(frozen=True)
class EventText:
    """An event in plain words, ready for a template to lay out."""

    title: str
    lead: str
    facts: tuple[Fact, ...] = ()


def describe(event: Event, *more: Event) -> EventText:
    """One event, or a story of several on one market, which the first of them leads."""
    name = event.label or event.series or "volwatch"
    if live := event.live:
        facts = (*live_facts(event, live), *live_money_lines(event))
        return EventText(live_title(event, live, name), live_lead(event, live), facts)
    if is_market_news(event):
        return _story([event, *more], name)
    if event.kind == "test":
        lead = "This is only a test, and says nothing about any market. Alerts will come this way."
        return EventText("Test message from volwatch", sentences(lead, event.detail))
    if event.kind == "digest":
        return _digest(event)
    if event.closed_by_settings and (event.series or event.exposure):
        fate = "was changed" if event.detail == EDITED else "is no longer watched"
        return EventText(f"{name}: the rule {event.rule} {fate}", sentences(event.detail))
    if event.signal == "exposure":
        title = _SIGNAL_TITLES[event.signal][event.kind].format(name)
        return EventText(title, sentences(*_crossing(event), event.detail), limit_lines(event))
    if event.signal == "shock":
        lead = f"The move of {day(event.date)} no longer counts as a shock"
        return EventText(f"{name}: a reported shock is withdrawn", sentences(lead, event.detail))
    if event.signal == "leader":
        return _leader(event, name)
    if event.rule == rules.NONPOSITIVE_PRICE:
        text = _nonpositive(event, name)
    else:
        text = _health(event, name)
    return replace(text, facts=exposure_lines(event))


def _story(events: list[Event], name: str) -> EventText:
    """What happened, with any shock first as the cause of the rest. Then the market's figures."""
    first = events[0]
    shocks = sorted((each for each in events if each.signal == "shock"), key=lambda each: each.date)
    if first.signal == "shock":
        title = f"{name} {_jump(first)}"
    else:
        titles = _SIGNAL_TITLES[first.signal or ""]
        title = titles.get(first.kind, titles["firing"]).format(name)
        title += f", and {_jump(shocks[-1])}" if shocks and first.signal == "regime" else ""
    lead = sentences(
        *map(_shock, shocks),
        *(part for each in events if each.signal != "shock" for part in _crossing(each)),
        *dict.fromkeys(each.detail for each in events),
    )
    return EventText(title, lead, market_lines(events))


def _jump(event: Event) -> str:
    period = period_name(_frequency(event))
    if event.value is None:
        return f"moved sharply in a {period}"
    return f"{'rose' if event.value > 0 else 'fell'} {abs(event.value):.1f}% in a {period}"


def _shock(event: Event) -> str:
    size = f", {event.multiple:.1f} times the usual move forecast for it" if event.multiple else ""
    return f"On {day(event.date)} the price {_jump(event)}{size}"


def _crossing(event: Event) -> list[str | None]:
    since, end = event.since, day(event.date)
    peaked = "" if event.peak is None else f", and peaked at {_amount(event, event.peak)}"
    if event.kind == "summary":
        start = f" on {day(since)}" if since else ""
        return [
            f"{_measure(event)} reached {_level(event)}{start}{peaked}",
            f"It had cleared by {end}, before you could be told",
        ]
    if event.peak == event.value:  # the spell may not have peaked yet
        peaked = ""
    spell = f"The spell began on {day(since)}{peaked}" if since and since < event.date else None
    if event.value is None:
        return [f"This is as of {end}", spell]
    reading = f"{_measure(event)} was {_amount(event, event.value)} on {end}"
    if event.signal == "budget" and event.value == 1:
        return [f"{reading}, with the price already there", spell]
    return [reading + _against_level(event, event.value), spell]


def _against_level(event: Event, value: float) -> str:
    if event.threshold is None:
        return ""
    if event.kind == "resolved":
        # When a silence ends, the value may have crept back up since the rule cleared.
        return f", below {_level(event)}" if value < event.threshold else ""
    if value < event.threshold:
        return f". That is back under {_level(event)}, but not low enough to clear it"
    return f", {'above' if value > event.threshold else 'at'} {_level(event)}"


def _level(event: Event) -> str:
    name = "the all-clear level" if event.kind == "resolved" else "the alert level"
    if event.threshold is None:
        return name
    if event.signal == "exposure":
        name = name.replace("alert level", "limit")
        return f"{name} of {limit(event.threshold, _currency(event))}"
    return f"{name} of {level(event.threshold * (1 if event.signal == 'volatility' else 100))}"


def _measure(event: Event) -> str:
    horizon = event.horizon or 1
    ahead, coming = periods(horizon, _frequency(event)), next_periods(horizon, _frequency(event))
    if event.signal == "exposure":
        return f"The loss at risk over {coming}"
    if event.budget:
        return f"The chance of {budget_event(event.budget, event.unit, _frequency(event))}"
    if event.signal == "turbulence":
        ahead = periods(event.horizon or AHEAD, _frequency(event))
        return f"The chance of turbulence over the next {ahead}"
    if event.signal == "volatility":
        span = f" for {coming}" if event.horizon else ""
        model = "" if event.model in (None, rules.HEADLINE_MODEL) else f' by "{event.model}"'
        return f"Volatility forecast{model}{span}"
    model = "" if event.model in (None, rules.ALARM_MODEL) else f', by "{event.model}",'
    return f"The chance of the turbulent regime{f' {ahead} ahead' if horizon > 1 else ''}{model}"


def _amount(event: Event, value: float) -> str:
    if event.signal == "exposure":
        return money(value, _currency(event), event.threshold)
    if event.signal == "budget" and value == 1:
        return "100%"
    return (percent if event.signal == "volatility" else chance)(value, event.threshold)


def _currency(event: Event) -> str | None:
    return event.exposures[0].currency if event.exposures else None


def _frequency(event: Event) -> str:
    if event.market:
        return event.market.frequency
    return event.exposures[0].frequency if event.exposures else "daily"


def _leader(event: Event, name: str) -> EventText:
    model = f'model "{event.model}"' if event.model else "another model"
    span = f" {periods(event.horizon, _frequency(event))} ahead" if event.horizon else ""
    lead = sentences(
        f"As of {day(event.date)}, {model} has the best record at forecasting volatility{span}",
        None if event.value is None else f"Confidence in its lead is {chance(event.value)}",
        event.detail,
        "This is news about the models, not a warning about the market",
    )
    return EventText(f"{name}: {model} now forecasts best", lead)


def _nonpositive(event: Event, name: str) -> EventText:
    at = None if event.value is None else f"at {price(event.value, event.unit)}"
    if event.kind == "resolved":
        lead = f"It closed {at or 'above zero'} on {day(event.date)}"
        return EventText(f"{name}: the price is above zero again", sentences(lead, event.detail))
    title = f"{name}: the price is at or below zero"
    lead = f"It closed {at or 'there'} on {day(event.date)}"
    if event.kind == "summary":
        title = f"{name}: the price was briefly at or below zero"
        start = f" on {day(event.since)}" if event.since else ""
        lowest = f", and its lowest close was {at}" if at else ""
        lead = f"It fell that far{start}{lowest}. It was above zero again by {day(event.date)}"
    meaning = "The models cannot see such a move, so volatility may be understated."
    return EventText(title, sentences(lead, meaning, event.detail))


def _health(event: Event, name: str) -> EventText:
    failing, meaning, mended = _HEALTH.get(event.rule, _OTHER_RULE)
    over = event.kind in ("resolved", "summary")
    title = (mended if over else failing).format(name)
    if not (event.label or event.series) and title.startswith(f"{name}: "):
        title = title.removeprefix(f"{name}: ").capitalize()
    since = event.since if event.since and event.since < event.date else None
    began = f"The trouble began on {day(since)}" if since else None
    if over:
        lead = sentences(f"This warning ended on {day(event.date)}", began, event.detail)
        return EventText(title, lead)
    if event.rule == rules.STALE_PRICES and event.value is not None and event.value > 1:
        began = f"It is {count(event.value, 'day')} since the last price"
    prefix = "Reminder: " if event.kind == "reminder" else ""
    return EventText(prefix + title, sentences(began, meaning, event.detail))


def _digest(event: Event) -> EventText:
    markets = event.markets or ()
    tally = Counter(map(state_words, by_state(markets)))
    summary = ", ".join(f"{number} {words}" for words, number in tally.items())
    if markets and tally["calm"] == len(markets):
        summary = "all calm"
    lead = sentences(f"How each market stood on {day(event.date)}", event.detail)
    if over := sum(bool(exposure.firing) for exposure in event.exposures or ()):
        summary += f", with {count(over, 'exposure')} at a limit"
    facts = (*digest_lines(markets), *exposure_lines(event))
    return EventText(f"Market digest: {summary or 'no markets yet'}", lead, facts)
