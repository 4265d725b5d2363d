"""Numbers and dates as a person would write them."""

import datetime as dt
from dataclasses import dataclass
from zoneinfo import ZoneInfo

_UNITS = {"daily": "trading day", "weekly": "week", "monthly": "month"}


@dataclass(frozen=True)
class Fact:
    """One labelled line of an alert or a page."""

    label: str
    gist: str  # the few words that someone skimming should take in
    note: str = ""


def day(date: dt.date) -> str:
    return f"{date.day} {date:%b %Y}"


def moment(at: dt.datetime, zone: str) -> str:
    local = at.astimezone(ZoneInfo(zone))
    return f"{local:%H:%M %Z} on {local:%a} {day(local.date())}"


def count(number: float, noun: str) -> str:
    whole = round(number)
    return f"{whole:,} {noun}{'' if whole == 1 else 's'}"


def periods(number: float, frequency: str) -> str:
    return count(number, _UNITS.get(frequency, "period"))


def next_periods(number: int, frequency: str) -> str:
    return f"the next {periods(number, frequency).removeprefix('1 ')}"


def period_name(frequency: str) -> str:
    """The one word: day, week or month."""
    return periods(1, frequency).rpartition(" ")[2]


def percent(value: float, beside: float | None = None) -> str:
    """Whole percent, with decimals only where rounding would hide the gap to `beside`."""
    places = 0
    while (
        beside not in (None, value)
        and places < 3
        and f"{value:.{places}f}" == f"{beside:.{places}f}"
    ):
        places += 1
    return f"{value:,.{places}f}%"


def chance(probability: float, beside: float | None = None) -> str:
    """A probability in percent, never rounded to certainty."""
    if probability >= 0.995:
        return "over 99%"
    if probability < 0.005:
        return "under 1%"
    return percent(100 * probability, None if beside is None else 100 * beside)


def level(value: float) -> str:
    """A level from the settings, in percent, exactly as it was set."""
    return f"{value:g}%"


def price(value: float, unit: str | None = None) -> str:
    if unit:
        return f"{price(value)} {unit}"
    if 0 < abs(value) < 0.1:
        return f"{value:.3g}"
    return f"{value:,.{2 if abs(value) >= 10 or round(value, 2) == round(value, 3) else 3}f}"


def money(amount: float, currency: str | None, beside: float | None = None) -> str:
    """To three figures, with more only where rounding would hide the gap to `beside`."""
    figures = 3
    while (
        beside not in (None, amount)
        and figures < 9
        and f"{amount:.{figures}g}" == f"{beside:.{figures}g}"
    ):
        figures += 1
    return f"{float(f'{amount:.{figures}g}'):z,.15g} {currency or ''}".strip()


def limit(amount: float, currency: str | None) -> str:
    """An amount from the settings, exactly as it was set."""
    return f"{amount:,.15g} {currency or ''}".strip()


def move(change_percent: float) -> str:
    if abs(change_percent) < 0.05:
        return "unchanged"
    return f"{'up' if change_percent > 0 else 'down'} {abs(change_percent):.1f}%"


def sentences(*parts: str | None) -> str:
    """Join what is known, each part with its full stop."""
    known = (part.strip() for part in parts if part and part.strip())
    return " ".join(part if part.endswith((".", "?", "!")) else f"{part}." for part in known)
