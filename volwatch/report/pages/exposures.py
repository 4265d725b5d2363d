"""Exposures: what each could lose, where the risk lies, and whether such figures have held."""

from itertools import combinations, product

import numpy as np

from volwatch import phrases
from volwatch.config.money import LEVELS, QUOTED_LEVEL
from volwatch.market.facts import Exposure
from volwatch.market.money.exposures import exposure_states
from volwatch.market.money.words import (
    at_risk_words,
    detail_words,
    position_words,
    share_words,
)
from volwatch.market.overview import overview
from volwatch.phrases import count, day, money, periods, price
from volwatch.report import figures
from volwatch.report.address import Address
from volwatch.report.blocks import Block, Chart, Column, Facts, Note, Page, Section, Table
from volwatch.report.formats import share
from volwatch.report.pages.breaches import COUNTS, OVERLAP, TESTS, VERDICT, verdict
from volwatch.report.pages.correlations import correlation_chart
from volwatch.report.scope import Scope
from volwatch.scoring.value_at_risk import backtest_overlapping
from volwatch.storage.exposures import latest_risk, outcomes

_TALLIES = [*reversed(COUNTS), *TESTS]  # the rate first, which a phone has room for
_NONE = "No exposure is set. Add `[exposures.NAME]` with its `positions` to the settings."


def page(scope: Scope) -> Page:
    seen = overview(scope.session, scope.settings, scope.now) if scope.now else None
    exposures = seen.exposures if seen else exposure_states(scope.session, scope.settings, None)
    sections = [_section(scope, each) for each in sorted(exposures, key=lambda e: not e.firing)]
    lead = "Losses on the positions as they are set now, held to the horizon and rolled."
    if over := sum(bool(each.firing) for each in exposures):
        lead = f"{count(over, 'exposure')} at a limit. {lead}"
    sections = sections or [Section("", blocks=[Note(_NONE)])]
    return Page(Address("exposures"), "Exposures", lead, sections, seen)


def _section(scope: Scope, exposure: Exposure) -> Section:
    ahead = periods(exposure.horizon, exposure.frequency)
    rows = [at_risk_words(exposure, f"Over {ahead}")], detail_words(exposure)
    facts = [Facts(row) for row in rows if row]  # the first has too many words for half a phone
    if exposure.date is None:
        return Section(exposure.name, blocks=[*facts, _positions(exposure)])
    pairs = list(combinations([each.series for each in exposure.positions], 2))
    blocks: list[Block] = [*facts, _chart(scope, exposure), _positions(exposure)]
    blocks.append(_horizons(scope, exposure))
    deeper = [_record(scope, exposure), *correlation_chart(scope, pairs)]
    title = "Has it held?" + (" And how its markets move together" if pairs else "")
    return Section(exposure.name, "", blocks, deeper, title)


def _chart(scope: Scope, exposure: Exposure) -> Chart:
    rows = outcomes(scope.session, exposure.name, exposure.horizon, QUOTED_LEVEL)
    days, at_risk, _, realised = zip(*rows, strict=True)
    traces = [
        figures.line("Loss that followed", realised, "faint"),
        figures.line("Loss at risk", at_risk, "blue"),
    ]
    traces[0]["line"]["width"] = 1
    if exposure.limit:
        words = f"Limit of {phrases.limit(exposure.limit, exposure.currency)}"
        traces.append(figures.level(words, exposure.limit, days, "red", "dash"))
    y_axis = figures.axis(hover=",.3~r", title=figures.literal(exposure.currency or ""))
    title = f"Loss at risk over {periods(exposure.horizon, exposure.frequency)}"
    note = "Dated by the day of the forecast. A gain is under zero."
    return Chart(title, figures.timeline(days, traces, y_axis), note)


def _positions(exposure: Exposure) -> Table:
    columns = [
        Column("series", "Market", style="name"),
        Column("position", "Position", style="prose"),
        Column("price", "Price", price),
        Column("unit", "Unit", style="name"),
        Column("share", "Share of the risk", share_words),
    ]
    rows = [
        (p.label, position_words(p.quantity, p.unit), p.price, p.unit, p.share)
        for p in exposure.positions
    ]
    note = "A short position loses when the price rises. A hedge's share is under zero."
    return Table(f"{exposure.name}-positions", "Positions", columns, rows, note)


def _keys(exposure: Exposure) -> list[Column]:
    """Narrow, so that the figures beside them fit on a phone."""
    steps = f"{phrases.period_name(exposure.frequency).capitalize()}s"
    return [Column("horizon", steps, style="name"), Column("level", "Level", share)]


def _every(scope: Scope) -> list[tuple[int, float]]:
    return list(product(scope.settings.forecast.horizons, reversed(LEVELS)))


def _horizons(scope: Scope, exposure: Exposure) -> Table:
    amounts = {"loss_at_risk": "At risk", "shortfall": "Shortfall", "worst_loss": "Worst"}
    columns = _keys(exposure)
    columns += [Column(key, words, lambda at: money(at, None)) for key, words in amounts.items()]
    columns.append(Column("worst_from", "It began", day, "name"))
    rows = [
        [getattr(risk, column.key) for column in columns]
        for horizon, level in _every(scope)
        if (risk := latest_risk(scope.session, exposure.name, horizon, level))
        and risk.origin == exposure.date
    ]
    note = phrases.sentences(
        f"In {exposure.currency}" if exposure.currency else None,
        "The level is the chance of losing more than is at risk. The worst is that on record",
    )
    return Table(f"{exposure.name}-losses", "Every horizon", columns, rows, note)


def _record(scope: Scope, exposure: Exposure) -> Table | Note:
    rows = []
    for horizon, level in _every(scope):
        found = [row[1:] for row in outcomes(scope.session, exposure.name, horizon, level)]
        at_risk, shortfall, realised = np.array(found, dtype=float).reshape(-1, 3).T
        if record := backtest_overlapping(realised, at_risk, shortfall, "upper", level, horizon):
            counted = (getattr(record, column.key) for column in _TALLIES)
            rows.append((horizon, level, verdict(record), *counted))
    if not rows:
        return Note("No forecast has an outcome yet.")
    columns = [*_keys(exposure), VERDICT, *_TALLIES]
    return Table(f"{exposure.name}-breaches", "Breaches", columns, rows, OVERLAP)
