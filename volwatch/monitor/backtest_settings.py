"""The settings of a backtest, from the choices of a command line or a call."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from volwatch.config.rules import ALARM_MODEL
from volwatch.config.section import Section, parse_section, unknown
from volwatch.config.settings import Feed, Forecasting, Ranking, Series, Settings
from volwatch.config.side_inputs import SIDE_INPUTS
from volwatch.errors import InputError
from volwatch.monitor.cycle.ingest import Arrival
from volwatch.monitor.lineup import lineups, named_model

_OWN_KEYS = ("market", "label", "unit", "roll", "returns", "frequency", "seasonal", "window")
_SETTING = re.compile(r"(forecast|ranking|series\..+?)\.(?P<key>[a-z_]+)(\.\d+)?(?=: )")


def backtest_settings(
    arrivals: Mapping[str, Arrival], choices: Mapping[str, Any], base: Settings | None = None
) -> Settings:
    """Settings from a flat table of forecast, ranking and series keys. None means "not chosen".

    `base` lends its variants, rules and defaults. A rule is kept only if its model runs anyway,
    but a shock is then measured by the alarm's. An error in a choice starts with that choice's key.
    """
    base = base or Settings()
    with _naming(choices):
        settings = parse_section(Settings, _settings_table(arrivals, choices, base))
        _require_sides(settings)
        running = [lineup.models for lineup in lineups(settings).values()]
    rules = {}
    for name, rule in base.rules.items():
        if rule.signal in ("budget", "exposure"):  # which are about other series than these
            continue
        runs = all(rule.model in models for models in running)
        if rule.signal == "shock" and not runs:
            rules[name] = rule.model_copy(update={"series": None, "model": ALARM_MODEL})
        elif runs and (rule.signal != "volatility" or rule.horizon in settings.forecast.horizons):
            rules[name] = rule.model_copy(update={"series": None})
    return settings.model_copy(update={"rules": rules})


def replay_settings(base: Settings, choices: Mapping[str, Any]) -> Settings:
    """A file's own series, exposures and rules, with other choices of forecast and ranking."""
    with _naming(choices):
        forecast, ranking = (
            parse_section(type(old), old.model_dump() | _chosen(type(old), choices), place)
            for place, old in (("forecast", base.forecast), ("ranking", base.ranking))
        )
        settings = base.model_copy(update={"forecast": forecast, "ranking": ranking})
        rules = {
            name: rule
            for name, rule in base.rules.items()
            if not rule.needs_forecast or rule.horizon in settings.forecast.horizons
        }
        series = {n: each.model_copy(update={"intraday": None}) for n, each in base.series.items()}
        lineups(settings := settings.model_copy(update={"rules": rules, "series": series}))
    return settings


def _settings_table(
    arrivals: Mapping[str, Arrival], choices: Mapping[str, Any], base: Settings
) -> dict[str, Any]:
    def series(name: str, arrival: Arrival) -> dict[str, Any]:
        sides = {side.key: Feed() if side in arrival.sides else None for side in SIDE_INPUTS}
        own = choices.get("series", {}).get(name, {})
        for key in {*own} - {*_OWN_KEYS}:
            raise InputError(f"series.{name}: {unknown('key', key, _OWN_KEYS)}")
        return {**_chosen(Series, choices), **own, **sides, "intraday": None}

    return {
        "forecast": base.forecast.model_dump() | _chosen(Forecasting, choices),
        "ranking": base.ranking.model_dump() | _chosen(Ranking, choices),
        "models": {**base.models, **choices.get("variants", {})},
        "series": {name: series(name, arrival) for name, arrival in arrivals.items()},
        "exposures": choices.get("exposures", {}),
        "rules": {},
        "schedule": base.schedule,
    }


def _chosen(section: type[Section], choices: Mapping[str, Any]) -> dict[str, Any]:
    return {key: choices[key] for key in section.model_fields if choices.get(key) is not None}


def _require_sides(settings: Settings) -> None:
    """The daemon skips a model that lacks a side input. Here it was asked for by name."""
    places = dict.fromkeys(settings.forecast.models or (), "forecast.models")
    for name, place in (places | {settings.ranking.benchmark: "ranking.benchmark"}).items():
        for series in settings.series.values():
            named_model(settings, name, place).require(series.sides, name)


@contextmanager
def _naming(choices: Mapping[str, Any]) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        lines = (_by_choice(line, choices) for line in str(error).splitlines())
        raise InputError("\n".join(dict.fromkeys(lines))) from None


def _by_choice(fault: str, choices: Mapping[str, Any]) -> str:
    """Turn "forecast.window: ..." into "window: ...", where the window was among the choices."""
    if (match := _SETTING.match(fault)) and choices.get(match["key"]) is not None:
        return match["key"] + fault[match.end() :]
    return re.sub(r"^models\.", "variants.", fault) if choices.get("variants") else fault
