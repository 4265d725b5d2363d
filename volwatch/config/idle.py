"""Settings that are valid and have no effect. Older files have them, so none is refused."""

from collections.abc import Collection, Iterator

from volwatch.config.markets import unit_of_symbol
from volwatch.config.money import currency_of, measure_of
from volwatch.config.settings import Settings

IDLE_ROLL = "only daily prices take a roll rule, so each change of contract counts as a move"


def idle_settings(settings: Settings, unrolled: Collection[str] = ()) -> list[str]:
    """A sentence for each. `unrolled` names the series whose prices take no roll rule."""
    return [f"{key} has no effect: {reason}." for key, reason in _idle(settings, unrolled)]


def _idle(settings: Settings, unrolled: Collection[str]) -> Iterator[tuple[str, str]]:
    for name, series in settings.series.items():
        if series.roll and name in unrolled:
            yield f"series.{name}.roll", IDLE_ROLL
        quoted = series.source_name == "yahoo" and unit_of_symbol(series.options.get("symbol"))
        if quoted and series.unit and _parts(series.unit) != _parts(quoted):
            why = f"it changes only the label, and the prices stay in {quoted}"
            cure = f"Remove it, and give any position in {measure_of(quoted)}"
            yield f"series.{name}.unit", f"{why}. {cure}"
    for name, rule in settings.rules.items():
        if rule.series == ():
            yield f"rules.{name}", "its list of series is empty"
        if rule.signal == "leader":
            stated = {
                "days": rule.days != 1,
                "remind_days": rule.remind_days,
                "model": rule.model,
                "clear_below": rule.clear_below != rule.above,
            }
            for key in (key for key, is_set in stated.items() if is_set):
                yield f"rules.{name}.{key}", "a leader rule reads only `above` and `horizon`"
    if settings.rules and all(r.signal in ("exposure", "budget") for r in settings.rules.values()):
        cure = "Add [rules.regime], [rules.turbulence] and [rules.shock] to keep them"
        yield "The alarm", f"listing a limit or a budget replaces the default rules. {cure}"
    if settings.forecast.models is not None:
        used = {settings.ranking.benchmark, *settings.forecast.models}
        used |= {rule.model for rule in settings.rules.values()}
        for name, variant in settings.models.items():
            if name not in used and variant.family not in (None, name):
                yield f"models.{name}", "it is not in forecast.models, and no rule reads it"
    for name, route in settings.channels.items():
        if route.type == "apprise" and settings.network.proxy:
            yield f"network.proxy, for channels.{name},", "Apprise reads only HTTPS_PROXY"
    for name, exposure in settings.exposures.items():
        for held in (held for held, quantity in exposure.positions.items() if not quantity):
            yield f"exposures.{name}.positions.{held}", "its quantity is 0"
    if settings.alerts.digest != "weekly" and settings.alerts.digest_day != "mon":
        yield "alerts.digest_day", 'it needs digest = "weekly"'


def _parts(unit: str) -> tuple[str, str]:
    return currency_of(unit), measure_of(unit).lower()
