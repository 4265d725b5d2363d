"""`volwatch silence`: mute a series or a rule for a while."""

import datetime as dt
import re
import zoneinfo
from pathlib import Path

import click

from volwatch.cli import clock
from volwatch.cli.options import config_option
from volwatch.cli.output import format_option, note, print_rows
from volwatch.errors import InputError

_UNITS = {"m": "minutes", "h": "hours", "d": "days", "w": "weeks"}
_SPELLINGS = "m|mins?|minutes?|h|hrs?|hours?|d|days?|w|weeks?"
_PART = re.compile(rf"(\d+(?:\.\d+)?) *({_SPELLINGS})(?![a-z]) *")
_COLUMNS = ["id", "series", "rule", "until", "reason"]


@click.group()
def silence() -> None:
    """Mute a series or a rule until a time.

    Muted events are recorded but not sent. A running daemon needs no restart.
    """


@silence.command()
@click.option("--series", metavar="NAME", help="The series to mute.  [default: every series]")
@click.option("--rule", metavar="NAME", help="The rule to mute.  [default: every rule]")
@click.option("--all", "everything", is_flag=True, help="Mute every rule on every series.")
@click.option("--until", metavar="TIME", help="The end, such as 2030-03-09 or 2030-03-09T17:00.")
@click.option("--for", "length", metavar="LENGTH", help="How long, such as 90m, 12h, 3d or 2w.")
@click.option("--reason", default="", help="A note for whoever lists the silences.")
@format_option()
@config_option
def add(
    series: str | None,
    rule: str | None,
    everything: bool,
    until: str | None,
    length: str | None,
    reason: str,
    output_format: str,
    config: Path | None,
) -> None:
    """Start a silence, and print it.

    A time with no offset is in the schedule's time zone, and a date alone is that day's start.
    """
    from volwatch.config.loading import load_settings
    from volwatch.config.rules import CHANNEL_FAILING, DIGEST, TEST
    from volwatch.config.section import unknown
    from volwatch.storage.opening import open_database
    from volwatch.storage.silences import add_silence

    if everything == (series is not None or rule is not None):
        raise InputError("Say what to mute: --series, --rule or both, or else --all alone.")
    settings = load_settings(config, need_secrets=False).settings
    rules = [name for name in settings.rule_names if name != TEST]
    for what, name, known in (("series", series, list(settings.series)), ("rule", rule, rules)):
        if name is not None and name not in known:
            raise InputError(f"--{what}: {unknown(what, name, known)}")
    if series and rule in (CHANNEL_FAILING, DIGEST):
        raise InputError(f"The {rule} rule belongs to no series. Leave --series out.")
    now = clock.now()
    end = _end(until, length, now, settings.schedule.timezone)
    with open_database(settings.database, "create") as database, database.write() as session:
        added = add_silence(session, series, rule, end, reason, now)
    print_rows(_COLUMNS, [[getattr(added, column) for column in _COLUMNS]], output_format)
    if rule is None:
        note("This also mutes warnings of stale prices and failed fits. --rule narrows it.")


@silence.command("list")
@format_option()
@config_option
def list_silences(output_format: str, config: Path | None) -> None:
    """Show the silences in force. An empty series or rule means all."""
    from volwatch.config.loading import load_settings
    from volwatch.storage.opening import open_database
    from volwatch.storage.silences import active_silences

    path = load_settings(config, need_secrets=False).settings.database
    with open_database(path, "read") as database, database.read() as session:
        active = active_silences(session, clock.now())
    rows = ([getattr(each, column) for column in _COLUMNS] for each in active)
    print_rows(_COLUMNS, rows, output_format)


@silence.command()
@click.argument("number", metavar="ID", type=int)
@config_option
def lift(number: int, config: Path | None) -> None:
    """End a silence now."""
    from volwatch.config.loading import load_settings
    from volwatch.storage.opening import open_database
    from volwatch.storage.silences import lift_silence

    path = load_settings(config, need_secrets=False).settings.database
    with open_database(path, "existing") as database, database.write() as session:
        if not lift_silence(session, number, clock.now()):
            raise InputError(f"No silence {number} is in force. See `volwatch silence list`.")
    note(f"Lifted silence {number}.")


def _end(until: str | None, length: str | None, now: dt.datetime, zone: str) -> dt.datetime:
    try:
        if length is not None and until is None:
            end = now + _duration(length)
        elif until is not None and length is None:
            end = _instant(until, zone)
        else:
            raise InputError("Say when the silence ends, with either --until or --for.")
    except OverflowError:
        raise InputError("That time is out of range. Choose a nearer end.") from None
    if end <= now:
        raise InputError(f"The silence would end in the past, at {end:%F %R} UTC. End it later.")
    return end


def _duration(text: str) -> dt.timedelta:
    plain = text.strip().lower()
    if not plain or _PART.sub("", plain):
        raise InputError(f"--for: '{text}' is not a length. Write it as 90m, 12h, 3d or 2w.")
    parts = (dt.timedelta(**{_UNITS[unit[0]]: float(size)}) for size, unit in _PART.findall(plain))
    return sum(parts, dt.timedelta())


def _instant(text: str, zone: str) -> dt.datetime:
    try:
        given = dt.datetime.fromisoformat(text.strip())
    except ValueError:
        raise InputError(
            f"--until: '{text}' is not a time. Write it as 2030-03-09 or 2030-03-09T17:00."
        ) from None
    return given.replace(tzinfo=given.tzinfo or zoneinfo.ZoneInfo(zone)).astimezone(dt.UTC)
