"""How the pages word figures that an alert never quotes. The rest is in `volwatch.phrases`."""

import datetime as dt
import math
import zoneinfo

from volwatch.config.settings import Settings
from volwatch.phrases import day


def known(value: float) -> float | None:
    return float(value) if math.isfinite(value) else None


def whole(value: float) -> str:
    return f"{value:,.0f}"


def tenths(value: float) -> str:
    return f"{value:,.1f}"


def hundredths(value: float) -> str:
    return f"{value:,.2f}"


def significant(value: float) -> str:
    return whole(value) if abs(value) >= 1000 else f"{value:.4g}"


def signed(value: float, places: int) -> str:
    return f"{value:+,.{places}f}".replace("-", "−")


def share(value: float) -> str:
    return f"{value:.0%}"


def against(ratio: float) -> str:
    """A ratio to the benchmark's figure, such as "12.5% lower"."""
    if ratio == 1:
        return "the same"
    return f"{abs(ratio - 1):,.1%} {'lower' if ratio < 1 else 'higher'}"


def pvalue(value: float) -> str:
    return "< 0.001" if value < 0.001 else f"{value:.3f}"


def instant(at: dt.datetime, settings: Settings) -> str:
    """In the schedule's time zone."""
    local = at.astimezone(zoneinfo.ZoneInfo(settings.schedule.timezone))
    return f"{day(local.date())}, {local:%H:%M %Z}"


def listed(names: list[str], most: int = 4) -> str:
    """Such as "a, b and c", or "a, b, c and 5 more"."""
    if len(names) > most:
        names = [*names[: most - 1], f"{len(names) - most + 1} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))
