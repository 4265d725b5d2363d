"""A backtest with no price files, of the series that a settings file names."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from volwatch.cli import clock
from volwatch.config.loading import UNSET, SettingsFile, blamed_on
from volwatch.config.settings import Feed, Settings
from volwatch.errors import InputError
from volwatch.monitor.backtest import fetch_whole
from volwatch.monitor.backtest_settings import replay_settings
from volwatch.monitor.cycle.ingest import Arrival
from volwatch.prices.calendar import last_finished_day
from volwatch.prices.files.options import ReadOptions

_OF_A_SERIES = ("roll", "implied", "intraday", "frequency", "seasonal")


def required(
    file: SettingsFile | None, reading: ReadOptions, choices: Mapping[str, Any]
) -> SettingsFile:
    """The settings, if there are any and no flag contradicts their series."""
    if file is None:
        raise InputError("There is nothing to replay. Give price files, or --config with series.")
    flags = [key for key in _OF_A_SERIES if choices.get(key) is not None]
    flags += ["returns"] if choices["returns"] != "log" else []
    for flag in (*flags, *reading.model_dump(exclude_defaults=True)):
        raise InputError(
            f"--{flag.replace('_', '-')} is for price files. Without any, set it in {file.path}."
        )
    for name, feed in _feeds(file.settings):
        for key in (key for key, value in feed.options.items() if UNSET in str(value)):
            raise InputError(
                f"{file.path}: series.{name}: its {key} reads an environment variable that is not "
                "set. Set it, or write the value in the file."
            )
    return file


def paths(file: SettingsFile) -> list[Path]:
    named = (feed.options.get("path") for _, feed in _feeds(file.settings))
    return [file.folder / Path(str(path)).expanduser() for path in named if path]


def load(file: SettingsFile, choices: Mapping[str, Any]) -> tuple[Settings, dict[str, Arrival]]:
    settings = replay_settings(file.settings, choices)
    with blamed_on(file.path):
        arrivals = fetch_whole(settings, file.folder, last_finished_day(clock.now()))
    for name, series in settings.series.items():
        arrivals[name] = replace(
            arrivals[name], identity=str(series.options.get("path", arrivals[name].identity))
        )
    return settings, arrivals


def _feeds(settings: Settings) -> Iterator[tuple[str, Feed]]:
    for name, series in settings.series.items():
        yield from ((name, feed) for feed in (series, *series.sides.values()))
