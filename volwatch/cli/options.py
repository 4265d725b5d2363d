"""Options that several commands share."""

import datetime as dt
from pathlib import Path
from typing import Any

import click

from volwatch.cli.output import note
from volwatch.config.finding import DEFAULT_FILE, find_settings
from volwatch.errors import InputError


class Day(click.ParamType):
    name = "date"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        try:
            day = dt.date.fromisoformat(str(value))
        except ValueError:
            self.fail(f"'{value}' is not a date. Write it as YYYY-MM-DD, such as 2020-03-09.")
        if not 1700 <= day.year <= 2200:
            self.fail(f"'{value}' is out of range. Use a Gregorian date, such as 2020-03-09.")
        return day


class Instant(click.ParamType):
    name = "instant"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        try:
            at = dt.datetime.fromisoformat(str(value))
        except ValueError:
            at = None
        if at is None or at.tzinfo is None or not 1700 <= at.year <= 2200:
            self.fail(
                f"'{value}' is not a time with an offset. Write it as 2019-09-15T21:05-04:00."
            )
        return at.astimezone(dt.UTC)


def names(ctx: click.Context, param: click.Parameter, text: str | None) -> list[str] | None:
    """A list, given with commas."""
    if text is None:
        return None
    if listed := [name.strip() for name in text.split(",") if name.strip()]:
        return listed
    raise click.BadParameter("give at least one, or leave the flag out.")


def _say_if_built_in(ctx: click.Context, param: click.Parameter, given: Path | None) -> Path | None:
    """From the wrong folder, a command would otherwise seem to have lost its user's markets."""
    if find_settings(given) is None:
        note(
            f"There is no {DEFAULT_FILE} in {Path.cwd()}, so the built-in settings are used. "
            "If yours are elsewhere, go to their folder, or name them with --config."
        )
    return given


FILE = click.Path(dir_okay=False, path_type=Path)
FOLDER = click.Path(file_okay=False, path_type=Path)

config_option = click.option(
    "--config",
    type=FILE,
    callback=_say_if_built_in,
    help="The settings file.  [default: $VOLWATCH_CONFIG, then volwatch.toml, then built-in]",
)
from_option = click.option("--from", "start", type=Day(), help="The first day, as YYYY-MM-DD.")
to_option = click.option("--to", "end", type=Day(), help="The last day, as YYYY-MM-DD.")
roll_option = click.option(
    "--roll",
    type=click.Choice(["cl", "ng", "bz", "month-end", "ttf", "gasoil"]),
    help="When the futures contract rolls. Leave out for spot prices.",
)
frequency_option = click.option(
    "--frequency",
    type=click.Choice(["daily", "weekly", "monthly"]),
    help="Resample to this.  [default: that of the file]",
)
returns_option = click.option(
    "--returns",
    type=click.Choice(["log", "diff", "given"]),
    default="log",
    show_default=True,
    help="Model 100 × log returns, price changes, or the file's values as they are.",
)


def check_span(start: dt.date | None, end: dt.date | None) -> None:
    if start and end and start > end:
        raise InputError(f"--from {start} is later than --to {end}. Swap them.")
