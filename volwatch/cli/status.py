"""`volwatch status`: each market now, and whether volwatch's silence can be trusted."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from volwatch.cli import clock
from volwatch.cli.options import config_option
from volwatch.cli.output import aligned, format_option, note, print_json, print_rows

if TYPE_CHECKING:
    from volwatch.config.settings import Settings
    from volwatch.market.facts import Exposure, Market
    from volwatch.market.overview import Overview

_COLUMNS = (
    "series state date price change_percent regime turbulence volatility normal_volatility unit"
)


@click.command()
@config_option
@format_option()
@click.option("--check", is_flag=True, help="Exit 1 if volwatch itself has a problem.")
def status(config: Path | None, output_format: str, check: bool) -> None:
    """Show each market now, the last and next run, and undelivered alerts."""
    from volwatch.cli.running_settings import settings_in_force
    from volwatch.market.overview import overview, overview_before_first_run
    from volwatch.storage.locks import is_running
    from volwatch.storage.opening import open_database

    settings, unread = settings_in_force(config)
    now = clock.now()
    running: bool | None = False
    if settings.database.exists():
        with open_database(settings.database, "read") as database, database.read() as session:
            seen, running = overview(session, settings, now), is_running(settings.database)
    else:
        seen = overview_before_first_run(settings, now)
    if unread:
        seen = replace(seen, problems=[*seen.problems, unread])
    if output_format == "json":
        print_json({**seen.as_json(), "running": running})
    elif output_format == "csv":
        columns = _COLUMNS.split()
        print_rows(columns, ([getattr(m, c) for c in columns] for m in seen.markets), "csv")
        note("\n".join(_summary(seen, settings, running)))
    else:
        click.echo(_market_table(seen))
        if seen.exposures:
            click.echo(f"\n{_exposure_table(seen)}")
        click.echo("\n".join(["", *_summary(seen, settings, running)]))
    if check and seen.problems:
        raise SystemExit(1)


def _market_table(seen: "Overview") -> str:
    head = [
        "series",
        "state",
        "date",
        "price",
        "unit",
        "move",
        "regime",
        "turbulence",
        "volatility",
        "firing",
    ]
    return aligned(head, [_market_row(market) for market in seen.markets], right=(3, 5, 6, 7, 8))


def _market_row(market: "Market") -> list[str]:
    def shown(value: Any, form: str) -> str:
        return "-" if value is None else form.format(value)

    volatility = shown(market.volatility, "{:.0f}%")
    if market.volatility and market.normal_volatility:
        volatility += f" (normal {market.normal_volatility:.0f}%)"
    return [
        market.series,
        market.state,
        shown(market.date, "{}"),
        shown(market.price, "{:,.2f}"),
        market.unit or "-",
        shown(market.change_percent, "{:+.1f}%"),
        shown(market.regime, "{:.0%}"),
        shown(market.turbulence, "{:.0%}"),
        volatility,
        ", ".join(market.firing or "-"),
    ]


def _exposure_table(seen: "Overview") -> str:
    from volwatch import phrases

    def row(exposure: "Exposure") -> list[str]:
        amounts = (exposure.loss_at_risk, exposure.shortfall, exposure.worst_loss)
        return [
            exposure.name,
            exposure.state,
            str(exposure.date or "-"),
            str(exposure.horizon),
            *("-" if each is None else phrases.money(each, None) for each in amounts),
            phrases.limit(exposure.limit, None) if exposure.limit else "-",
            exposure.currency or "-",
            ", ".join(exposure.firing or "-"),
        ]

    head = ["exposure", "state", "date", "horizon", "at risk (5%)", "shortfall", "worst", "limit"]
    return aligned([*head, "in", "firing"], list(map(row, seen.exposures)), right=range(3, 8))


def _in_money(seen: "Overview") -> Iterator[tuple[str, str]]:
    from volwatch.market.money.words import band_sentence, budget_sentence

    for market in seen.markets:
        if band := band_sentence(market):
            yield "Price band:", f"{market.series}: {band}."
        for budget in market.budgets or ():
            yield "Budget:", f"{market.series}: {budget_sentence(market, budget)}"
    for exposure in seen.exposures:
        if exposure.note:
            yield "Exposure:", f"{exposure.name}: {exposure.note}"


def _summary(seen: "Overview", settings: "Settings", running: bool | None) -> list[str]:
    last = "never"
    if run := seen.last_run:
        started = run.started_at.astimezone(seen.next_run.tzinfo)
        last = f"{started:%Y-%m-%d %H:%M %Z}, up to {run.as_of}: {run.status}"
    idle = ", but the daemon is not running" if running is False else ""
    lines = {
        "Last run": last,
        "Next run": f"{seen.next_run:%Y-%m-%d %H:%M %Z}{idle}",
        "Channels": ", ".join(settings.channels) or "none set, so alerts go to the log only",
        "Undelivered": seen.undelivered,
    }
    return [
        *(f"{name + ':':<13}{text}" for name, text in lines.items()),
        *(f"{name:<13}{text}" for name, text in _in_money(seen)),
        *(f"{'Session:':<13}{text}" for text in _sessions(seen, settings)),
        *(f"{'Silenced:':<13}{text}" for text in seen.silences),
        *(f"{'Note:':<13}{text}" for text in seen.notes),
        *(f"{'Problem:':<13}{text}" for text in seen.problems),
    ]


def _sessions(seen: "Overview", settings: "Settings") -> list[str]:
    from volwatch.market.intraday.so_far import session_words

    zone = settings.schedule.timezone
    words = {m.series: session_words(m.session, zone, m.unit) for m in seen.markets if m.session}
    return [f"{series}: {fact.gist}. {fact.note}" for series, fact in words.items()]
