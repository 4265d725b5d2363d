"""Overview: every market at a glance, then whether volwatch's silence can be trusted."""

import datetime as dt
from collections import Counter

from volwatch.config.rules import SIGNAL_MODELS
from volwatch.market.facts import Market, by_state, state_words
from volwatch.market.money.words import at_risk_words
from volwatch.market.overview import Overview, overview
from volwatch.phrases import Fact, count, day, sentences
from volwatch.report import figures
from volwatch.report.address import Address
from volwatch.report.blocks import Block, Cards, Chart, Column, Facts, Page, Section, Table, Tag
from volwatch.report.cards import card, market_at_end
from volwatch.report.formats import instant, listed, tenths
from volwatch.report.pages.events import channel_table, event_table
from volwatch.report.scope import Scope
from volwatch.storage import readings
from volwatch.storage.runs import latest_runs
from volwatch.storage.timelines import walked_span

_MOST_LINES = 5
_LATEST_EVENTS = 10
_LATEST_RUNS = 20
_SIGNALS = {
    "turbulence": "Chance of turbulence ahead",
    "regime": "Chance of the turbulent regime",
}
_RUN_TAGS = {"ok": Tag("Succeeded", "good"), "running": Tag("Running")}


def overview_page(scope: Scope) -> Page:
    if scope.now is None:
        return _backtest_page(scope)
    seen = overview(scope.session, scope.settings, scope.now)
    markets = by_state(seen.markets)
    events = event_table(scope, None, _LATEST_EVENTS)
    sections = [
        Section("", blocks=[_cards(scope, markets), *_signal_chart(scope, markets)]),
        *_exposures(seen),
        _health(scope, seen),
        Section("Latest alerts", blocks=[events]),
    ]
    tally = Counter(map(state_words, markets))
    lead = ", ".join(f"{number} {words}" for words, number in tally.items())
    lead = f"{count(len(markets), 'market')}: {lead}." if len(markets) > 1 else ""
    return Page(Address("overview"), _headline(markets, seen), lead, sections, seen)


def _backtest_page(scope: Scope) -> Page:
    from volwatch.report.pages import results  # needs pandas, and starting the server should not

    markets = [market_at_end(scope, series) for series in scope.settings.series]
    sections = [
        Section("", blocks=[_cards(scope, markets), *_signal_chart(scope, markets)]),
        *results.sections(scope),
    ]
    lead = "Each day's forecasts and warnings used only the prices up to that day."
    title = f"Backtest of {listed([market.label for market in markets])}"
    return Page(Address("overview"), title, lead, sections)


def _headline(markets: list[Market], seen: Overview) -> str:
    """The most pressing state. It says calm only when nothing at all is wrong."""
    worst = state_words(markets[0])
    if worst == "calm" and seen.problems:
        return "volwatch needs attention"
    if worst == "calm" and (over := [each.name for each in seen.exposures if each.firing]):
        return f"{listed(over, 3)} {'is at its' if len(over) == 1 else 'are at their'} limit"
    names = [market.label for market in markets if state_words(market) == worst]
    if len(names) == len(markets) > 1:
        return f"All markets are {worst}"
    return f"{listed(names, 3)} {'is' if len(names) == 1 else 'are'} {worst}"


def _cards(scope: Scope, markets: list[Market]) -> Cards:
    return Cards([card(scope, market) for market in markets])


def _signal_chart(scope: Scope, markets: list[Market]) -> list[Block]:
    """The most pressing markets side by side, on the better signal that they have."""
    for signal, title in _SIGNALS.items():
        lines = {}
        for market in markets[:_MOST_LINES]:
            if values := _signal(scope, market.series, signal):
                lines[market.series] = dict(values)
        if days := sorted({day for values in lines.values() for day in values}):
            traces = [
                figures.nth_line(
                    place,
                    scope.settings.label(series),
                    (100 * values[day] if day in values else None for day in days),
                    connectgaps=True,  # markets keep different holidays
                )
                for place, (series, values) in enumerate(lines.items())
            ]
            note = f"The first {_MOST_LINES} markets." if len(markets) > _MOST_LINES else ""
            figure = figures.timeline(days, traces, figures.chance_axis())
            return [Chart(title, figure, note, half=len(markets) == 1)]
    return []


def _signal(scope: Scope, series: str, signal: str) -> list[tuple[dt.date, float]]:
    if (span := walked_span(scope.session, series)) is None:
        return []
    model = SIGNAL_MODELS[signal]
    return readings.signals(scope.session, series, model, signal, span[0] - dt.timedelta(days=1))


def _exposures(seen: Overview) -> list[Section]:
    facts = Facts([at_risk_words(exposure) for exposure in seen.exposures])
    return [Section("Exposures", blocks=[facts])] if seen.exposures else []


def _health(scope: Scope, seen: Overview) -> Section:
    settings, run = scope.settings, seen.last_run
    last = Fact("Last run", "Never")
    if run:
        when = f"{instant(run.started_at, settings)}, for prices to {day(run.as_of)}."
        last = Fact("Last run", _run_tag(run.status).text, when)
    channels = "No channel is set, so alerts go only to the log."
    if seen.channels:
        channels = f"Alerts go to {listed(seen.channels)}."
    backlog = f"{seen.undelivered} undelivered" if seen.undelivered else "Nothing waiting"
    facts = [
        last,
        Fact("Next run", instant(seen.next_run, settings), "If the daemon is running."),
        Fact("Delivery", backlog, channels),
    ]
    if seen.silences:
        silenced = sentences(*(f"Muted: {text}" for text in seen.silences))
        facts.append(Fact("Silences", f"{len(seen.silences)} in force", silenced))
    lead = "No problem is known, so its silence can be trusted."
    if seen.problems:
        lead = f"{count(len(seen.problems), 'problem')}, listed at the top of this page."
    elif seen.silences:
        lead = "No problem is known, but some alerts are muted."
    deeper = [_run_table(scope), channel_table(scope)]
    return Section("volwatch's own health", lead, [Facts(facts)], deeper, "Runs and channels")


def _run_tag(status: str) -> Tag:
    return _RUN_TAGS.get(status, Tag(status.capitalize(), "bad"))


def _run_table(scope: Scope) -> Table:
    columns = [
        Column("started_at", "Started", lambda at: instant(at, scope.settings), "name"),
        Column("date", "Prices to", day, "name"),
        Column("status", "Outcome", _run_tag, "name"),
        Column("seconds", "Seconds", tenths),
        Column("detail", "Detail", style="prose"),
    ]
    rows = [
        (run.started_at, run.as_of, run.status, seconds, run.detail or None)
        for run in latest_runs(scope.session, _LATEST_RUNS)
        for seconds in [run.finished_at and (run.finished_at - run.started_at).total_seconds()]
    ]
    return Table("runs", "Latest runs", columns, rows)
