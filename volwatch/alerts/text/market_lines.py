"""How bad is it, how long will it last, and should I believe it? Unknowns are left out."""

from collections.abc import Iterable, Sequence

from volwatch.alerts.event import Event
from volwatch.alerts.text.money_lines import exposure_lines
from volwatch.market.answers import how_long, record_words
from volwatch.market.facts import Market, Record, by_state, state_words
from volwatch.market.money.words import band_sentence, band_words, budget_sentence, budget_words
from volwatch.phrases import (
    Fact,
    chance,
    day,
    move,
    next_periods,
    percent,
    periods,
    price,
    sentences,
)

_A_FACT = Fact("Track record", "A fact, not a forecast", "The move has happened, whatever follows.")
_WHY_ON_ALERT = {
    "shock": "There was a shock",
    "turbulence": "The risk of turbulence ahead is raised",
    "volatility": "Forecast volatility is high",
}


def market_lines(events: Sequence[Event]) -> tuple[Fact, ...]:
    """The figures of a story, which its first event leads."""
    event = events[0]
    ongoing = event.kind in ("firing", "reminder")
    facts: list[Fact | None] = []
    if market := event.market:
        later = market.date is not None and market.date > event.date
        # One rule's all-clear must not read as calm while another is still firing.
        if later or market.state == "stale" or (not ongoing and market.state != "calm"):
            facts.append(_now(market, later))
        if market.price is not None:
            facts.append(Fact("Price", _price(market, dated=market.date != event.date)))
        told = {each.rule for each in events}
        budgets = (each for each in market.budgets or () if each.rule not in told)
        facts += [band_words(market), *(budget_words(market, each) for each in budgets)]
        facts += [*exposure_lines(event), _volatility(market), _forecast(market)]
        if ongoing and (event.signal not in ("shock", "budget") or market.duration):
            facts.append(how_long(market, "How long"))
        elif ongoing and event.signal == "shock" and not later:
            chances = sentences(_regime(market), _outlook(market))
            facts.append(Fact("How long", "No lasting spell so far", chances) if chances else None)
    if ongoing:
        records = (each.record for each in events if each.kind in ("firing", "reminder"))
        record = next(filter(None, records), None)
        facts.append(_record(record) if record else _A_FACT if event.signal == "shock" else None)
    return tuple(fact for fact in facts if fact)


def _now(market: Market, later: bool) -> Fact:
    words = state_words(market)
    why = _WHY_ON_ALERT.get(market.firing[0]) if market.firing else None
    return Fact(
        "Market now",
        words.capitalize(),
        sentences(why, _regime(market) if later else None, _outlook(market)),
    )


def digest_lines(markets: Iterable[Market]) -> tuple[Fact, ...]:
    return tuple(
        Fact(m.label, state_words(m).capitalize(), _digest_note(m)) for m in by_state(markets)
    )


def _digest_note(market: Market) -> str:
    last = None if market.price is None else f"Last price {_price(market, dated=True)}"
    if market.state == "stale":  # its readings are old, and would pass for today's
        return sentences("No fresh prices", last)
    volatility = _volatility(market)
    return sentences(
        last,
        f"Volatility {volatility.gist}" if volatility else None,
        _outlook(market),
        band_sentence(market),
        *(budget_sentence(market, budget) for budget in market.budgets or ()),
    )


def _regime(market: Market) -> str:
    if market.regime is None or market.state == "stale":
        return ""
    return f"The chance of the turbulent regime is now {chance(market.regime)}."


def _outlook(market: Market) -> str:
    if market.turbulence is None or market.state == "stale":
        return ""
    return f"The chance of turbulence ahead is {chance(market.turbulence)}."


def _price(market: Market, dated: bool) -> str:
    close = "" if market.price is None else price(market.price, market.unit)
    when = f" on {day(market.date)}" if dated and market.date else ""
    change = "" if market.change_percent is None else f", {move(market.change_percent)}"
    return close + when + change


def _volatility(market: Market) -> Fact | None:
    if market.volatility is None:
        return None
    now, normal = f"{percent(market.volatility)} a year", market.normal_volatility
    if not normal:
        return Fact("Volatility", now)
    gist = f"{market.volatility / normal:.1f} times normal"
    return Fact("Volatility", gist, f"{now}, against a normal {percent(normal)}.")


def _forecast(market: Market) -> Fact | None:
    leader, first = market.leader, market.forecast or market.leader
    if first is None:
        return None
    ahead = next_periods(first.horizon, market.frequency)
    note = ""
    if leader == first:
        note = f'From the leading model, "{first.model}".'
    elif leader:
        span = f" over {periods(leader.horizon, market.frequency)}"
        says = percent(leader.volatility) + ("" if leader.horizon == first.horizon else span)
        note = f'The leading model, "{leader.model}", says {says}.'
    gist = f"{percent(first.volatility)} volatility"
    return Fact("Forecast", gist, sentences(f"Over {ahead}", note))


def _record(record: Record) -> Fact:
    return Fact("Track record", *record_words(record))
