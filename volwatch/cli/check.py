"""`volwatch check`: validate the settings with the daemon's own loader."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import click

from volwatch.cli import clock
from volwatch.cli.options import config_option
from volwatch.cli.output import note
from volwatch.errors import InputError, VolwatchError

if TYPE_CHECKING:
    from volwatch.config.settings import Settings
    from volwatch.monitor.plan import Plan


@click.command()
@click.option(
    "--connect",
    is_flag=True,
    help="Also try each source, channel and the heartbeat's host. Sends no alert or ping.",
)
@config_option
def check(config: Path | None, connect: bool) -> None:
    """Validate the settings, and read any price files.

    Contacts nothing without --connect. With it, exits 1 if anything that it tries fails.
    """
    from volwatch.config.idle import idle_settings
    from volwatch.config.loading import commented_headings
    from volwatch.monitor.plan import load_plan

    plan = load_plan(config)
    settings = plan.settings
    unrolled = _read_files(plan)
    _require_same_environment(plan)
    click.echo(f"{plan.path or 'The built-in settings'}: OK")
    click.echo(f"  database  {settings.database}")
    click.echo(f"  schedule  daily at {settings.schedule.at:%H:%M} {settings.schedule.timezone}")
    for name, watch in plan.watches.items():
        rules = ", ".join(settings.rules_for(name)) or "none, so it cannot alert"
        models = len(watch.lineup.models)
        click.echo(f"  series    {name}: {watch.source.identity}; {models} models; rules: {rules}")
    for name in settings.exposures:
        click.echo("\n            ".join(_read_back(settings, name)))
    channels = ", ".join(f"{name} ({route.type})" for name, route in settings.channels.items())
    click.echo(f"  channels  {channels or 'none, so alerts go to the log only'}")
    if settings.channels and (unheard := _unrouted(settings)):
        click.echo(f"  log only  no channel takes {', '.join(unheard)}")
    for remark in [
        *commented_headings(plan.path),
        *plan.remarks,
        *idle_settings(settings, unrolled),
    ]:
        click.echo(f"  note      {remark}")
    for hint in _hints(settings):
        click.echo(f"  hint      {hint}")
    if connect:
        _connect(plan)


def _read_back(settings: "Settings", name: str) -> Iterator[str]:
    """An exposure in words, which show a wrong sign, unit or decimal point."""
    from volwatch.market.money.words import position_words
    from volwatch.phrases import limit

    currency, limits = settings.currency(name), settings.limits_on(name)
    rules = ", ".join(limits) or "none"
    yield f"  exposure  {name}: in {currency or 'no stated currency'}; rules: {rules}"
    for series, quantity in settings.exposures[name].positions.items():
        if quantity:
            held = position_words(quantity, settings.series[series].unit)
            harm = "rises" if quantity < 0 else "falls"
            yield f"{series}: {held}, so you lose if the price {harm}"
    for rule_name, rule in limits.items():
        yield f"{rule_name}: alerts when the loss at risk reaches {limit(rule.above, currency)}"


def _connect(plan: "Plan") -> None:
    from volwatch.monitor.probing import probe_all

    click.echo("\nConnecting:")
    failed = []
    for finding in probe_all(plan, clock.now()):
        click.echo(f"  {finding.verdict:<9} {finding.place}: {finding.text}")
        if finding.verdict == "FAILED":
            failed.append(finding.place)
    if failed:
        note(f"\nNot working: {', '.join(failed)}")
        raise SystemExit(1)


def _hints(settings: "Settings") -> Iterator[str]:
    rules = settings.rules.values()
    if rules and not any(rule.signal == "shock" for rule in rules):
        yield "add [rules.shock] to be told of one day's move far beyond its forecast"
    if "regime" in settings.models and not any(rule.model == "regime" for rule in rules):
        yield 'no rule reads [models.regime]: the alarm is ladder, or else set model = "regime"'
    held = {series for exposure in settings.exposures.values() for series in exposure.positions}
    for name in sorted(series for series in held if settings.series[series].unit is None):
        yield f"give series.{name} a `unit`, so that its exposures' currency can be checked"


def _unrouted(settings: "Settings") -> list[str]:
    from volwatch.alerts.delivery.routing import LOG, channels_for
    from volwatch.alerts.event import Event
    from volwatch.market.money.exposures import unknown_exposure

    now = clock.now()
    firing = partial(Event, kind="firing", timestamp=now, date=now.date())
    alerts = [
        firing(series=series, rule=rule)
        for series in settings.series
        for rule in settings.rules_for(series)
    ]
    alerts += [
        firing(label=name, exposure=name, exposures=(unknown_exposure(settings, name),), rule=rule)
        for name in settings.exposures
        for rule in settings.limits_on(name)
    ]
    return [
        f"{alert.rule} on {alert.subject}"
        for alert in alerts
        if channels_for(alert, settings.channels) == [LOG]
    ]


def _require_same_environment(plan: "Plan") -> None:
    """systemd gives a reload's check the EnvironmentFile as it is now, but not the daemon."""
    from volwatch.config.loading import variables_in
    from volwatch.monitor.daemon.systemd import changed_since_start

    if changed := changed_since_start(variables_in(plan.path)):
        raise InputError(
            f"{plan.path}: the daemon started with another {', '.join(changed)}, and a reload "
            "does not read the environment again. Restart it instead."
        )


def _read_files(plan: "Plan") -> list[str]:
    """Gives the series whose prices take no roll rule."""
    from volwatch.prices.files.reader import read_hours
    from volwatch.prices.frequency import detect_frequency
    from volwatch.prices.returns import takes_roll
    from volwatch.prices.sources.file import File

    unrolled = []
    for name, watch in plan.watches.items():
        for source in (watch.source, *watch.sides.values()):
            try:
                if isinstance(source, File):
                    bars = source.fetch(None, clock.now().date()).bars
                    series = plan.settings.series[name]
                    rolled = source is watch.source and series.roll
                    if rolled and not takes_roll(detect_frequency(bars.index), series.returns):
                        unrolled.append(name)
            except VolwatchError as error:
                raise InputError(f"{plan.path}: series.{name}: {error}") from None
        try:
            if isinstance(watch.intraday, File):
                read_hours(watch.intraday.path, watch.intraday)
        except VolwatchError as error:
            raise InputError(f"{plan.path}: series.{name}.intraday: {error}") from None
    return unrolled
