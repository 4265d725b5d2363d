"""What an event says in money: of its own exposure, or of those that hold its market."""

from dataclasses import replace

from volwatch.alerts.event import Event
from volwatch.market.facts import Exposure
from volwatch.market.money.words import (
    at_risk_words,
    band_words,
    detail_words,
    position_words,
    share_words,
)
from volwatch.phrases import Fact, count, money, sentences


def exposure_lines(event: Event) -> tuple[Fact, ...]:
    return tuple(_line(event, exposure) for exposure in event.exposures or ())


def limit_lines(event: Event) -> tuple[Fact, ...]:
    """The figures of the exposure whose limit it is."""
    facts = []
    for exposure in event.exposures or ():
        facts += [at_risk_words(exposure, "Now"), *detail_words(exposure), _positions(exposure)]
    return tuple(facts)


def _positions(exposure: Exposure) -> Fact:
    held = [
        f"{each.label}: {position_words(each.quantity, each.unit)}" for each in exposure.positions
    ]
    if len(held) == 1:
        return Fact("Position", held[0])
    return Fact("Positions", count(len(held), "market"), sentences(*held))


def live_money_lines(event: Event) -> tuple[Fact, ...]:
    """Before the close, the band is the last settlement's, which the price has left behind."""
    band = band_words(event.market) if event.market else None
    if band and event.provisional:
        band = replace(band, note=sentences("As forecast before this move", band.note))
    return (*filter(None, [band]), *exposure_lines(event))


def _line(event: Event, exposure: Exposure) -> Fact:
    position = next((each for each in exposure.positions if each.series == event.series), None)
    if position is None:
        return at_risk_words(exposure)
    brief = exposure.model_copy(update={"earlier_loss_at_risk": None})
    fact = at_risk_words(brief, f"Exposure {exposure.name}")
    held = f"In {position.label} it has {position_words(position.quantity, position.unit)}"
    if position.share is not None and len(exposure.positions) > 1:
        role = "a hedge, at" if position.share < 0 else "which is"
        held += f", {role} {share_words(position.share)} of the risk"
    moved = None
    if change := _price_change(event):
        gain = position.quantity * change
        which = "This session's move so far" if event.provisional else "The last move"
        moved = (
            f"{which} {'gained' if gain > 0 else 'cost'} it {money(abs(gain), exposure.currency)}"
        )
    return Fact(fact.label, fact.gist, sentences(fact.note, held, moved))


def _price_change(event: Event) -> float | None:
    """In the price's unit: the session's so far, or else the last period's."""
    if (market := event.market) is None or market.price is None or market.state == "stale":
        return None
    if event.provisional:
        percent = event.live.percent if event.live else None
        return percent and market.price * percent / 100
    if not market.change_percent or market.change_percent == -100:
        return None
    return market.price * market.change_percent / (100 + market.change_percent)
