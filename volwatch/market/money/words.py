"""Bands, budgets and exposures in the words that alerts, `status` and the pages share."""

from volwatch import phrases
from volwatch.config.money import measure_of
from volwatch.market.facts import Budget, Exposure, Market
from volwatch.market.money.exposures import EARLIER_PERIODS
from volwatch.phrases import Fact, chance, day, money, periods, price, sentences

HELD_AND_ROLLED = "That is for the contract held and rolled: a later delivery has its own price"

_MOST_SHARES = 4


def band_words(market: Market) -> Fact | None:
    if (band := market.band) is None:
        return None
    gist = f"Between {price(band.low)} and {price(band.high, market.unit)}"
    when = f"Nine times in ten, in {periods(band.horizon, market.frequency)}"
    return Fact("Likely price", gist, sentences(when, HELD_AND_ROLLED if band.rolled else None))


def band_sentence(market: Market) -> str | None:
    if (band := market.band) is None:
        return None
    between = f"between {price(band.low)} and {price(band.high, market.unit)}"
    rolled = ", for the contract held and rolled" if band.rolled else ""
    return f"Nine times in ten {between} in {periods(band.horizon, market.frequency)}{rolled}"


def budget_event(budget: Budget, unit: str | None, frequency: str) -> str:
    """What a budget rule watches the chance of."""
    side = "above" if budget.direction == "rise" else "below"
    return f"a close {side} {price(budget.price, unit)} within {periods(budget.horizon, frequency)}"


def budget_words(market: Market, budget: Budget) -> Fact:
    firing = f"The rule {budget.rule} is firing" if budget.firing else None
    if budget.chance == 1:
        note = f"The price is at or beyond {price(budget.price, market.unit)}"
        return Fact("Budget", "Already reached", sentences(note, firing))
    gist = "Unknown" if budget.chance is None else chance(budget.chance).capitalize()
    note = f"That is of {budget_event(budget, market.unit, market.frequency)}"
    return Fact("Budget", f"{gist} chance", sentences(note, firing))


def budget_sentence(market: Market, budget: Budget) -> str:
    fact = budget_words(market, budget)
    if budget.chance == 1:
        return sentences(fact.gist, fact.note)
    return f"{fact.gist} {fact.note.removeprefix('That is ')}"


def at_risk_words(exposure: Exposure, label: str | None = None) -> Fact:
    """The loss at risk, with whatever there is to say against it in the first words."""
    label, loss, currency = label or exposure.name, exposure.loss_at_risk, exposure.currency
    firing = f"The rule {exposure.firing[0]} is firing" if exposure.firing else None
    if loss is None or exposure.date is None:
        return Fact(label, "Loss at risk not known", sentences(exposure.note, firing))
    mark = {"stale": ", out of date", "marked": ", or more"}.get(exposure.state, "")
    limit = earlier = None
    if exposure.limit:
        side = "over" if loss >= exposure.limit else "under"
        limit = f"That is {side} its limit of {phrases.limit(exposure.limit, currency)}"
        if firing and side == "under":
            limit += ", but the alert has not cleared"
    if exposure.earlier_loss_at_risk is not None:
        before = money(exposure.earlier_loss_at_risk, currency)
        earlier = f"Looking back {periods(EARLIER_PERIODS, exposure.frequency)}, it was {before}"
    ahead = periods(exposure.horizon, exposure.frequency)
    odds = f"As of {day(exposure.date)}, one time in twenty it loses more than that in {ahead}"
    gist = f"{money(loss, currency, exposure.limit)} at risk{mark}"
    return Fact(label, gist, sentences(exposure.note, odds, limit or firing, earlier))


def detail_words(exposure: Exposure) -> list[Fact]:
    """The shortfall, the worst spell and the shares, where they are known."""
    facts, currency = [], exposure.currency
    if exposure.shortfall is not None:
        note = "The average loss, when the loss at risk is passed."
        facts.append(Fact("Shortfall", money(exposure.shortfall, currency), note))
    if exposure.worst_loss is not None and exposure.worst_from and exposure.worst_to:
        spell = f"{day(exposure.worst_from)} to {day(exposure.worst_to)}"
        note = f"What the moves of {spell} would cost today."
        facts.append(Fact("Worst on record", money(exposure.worst_loss, currency), note))
    shares = sorted(((p.share, p.label) for p in exposure.positions if p.share), reverse=True)
    if len(shares) > 1:
        first, *rest = (f"{label} {share_words(share)}" for share, label in shares[:_MOST_SHARES])
        facts.append(Fact("Largest share", first, sentences(f"Then {', '.join(rest)}")))
    return facts


def share_words(share: float) -> str:
    return f"{share:z.0%}".replace("-", "−")


def position_words(quantity: float, unit: str | None) -> str:
    """Such as "50,000 bbl to buy (short)", for a buyer as well as a trader."""
    amount = f"{abs(quantity):,.12g} {measure_of(unit or '')}".strip()
    return f"{amount} {'to buy (short)' if quantity < 0 else 'to sell (long)'}"
