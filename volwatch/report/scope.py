"""What a page is drawn from: one snapshot of the database, and within it one market."""

import datetime as dt
from dataclasses import dataclass
from functools import cached_property

from volwatch import phrases
from volwatch.config.rules import HEADLINE_MODEL, Rule
from volwatch.config.settings import Settings
from volwatch.market.facts import Market
from volwatch.market.overview import Overview, overview
from volwatch.market.signals import annualised
from volwatch.market.spells import Replay, replays
from volwatch.storage.database import Session
from volwatch.storage.definitions import current_versions
from volwatch.storage.tables import SeriesRow

MOST_RANKED_DAYS = 400  # about one for every two pixels of a chart


@dataclass(frozen=True)
class Scope:
    session: Session
    settings: Settings
    now: dt.datetime | None  # None in a backtest
    most_ranked_days: int = MOST_RANKED_DAYS


def standing(
    session: Session, settings: Settings, now: dt.datetime, series: str | None
) -> Overview:
    """The overview, or only what bears on one series: its page should not pay for the others."""
    if series is not None:
        alone = {"series": {series: settings.series[series]}, "exposures": {}}
        settings = settings.model_copy(update=alone)
    return overview(session, settings, now)


@dataclass(frozen=True)
class Subject:
    """A market on which the models have run, from the day `first` to the day `last`."""

    scope: Scope
    row: SeriesRow
    market: Market
    stale: bool
    first: dt.date
    last: dt.date

    @property
    def session(self) -> Session:
        return self.scope.session

    @property
    def settings(self) -> Settings:
        return self.scope.settings

    @property
    def name(self) -> str:
        return self.row.name

    @property
    def is_backtest(self) -> bool:
        return self.scope.now is None

    @property
    def rules(self) -> dict[str, Rule]:
        return self.settings.level_rules_for(self.name)

    @cached_property
    def replays(self) -> list[Replay]:
        return replays(self.session, self.settings, self.name)

    @property
    def horizon(self) -> int:
        return self.settings.quoted_horizon

    @cached_property
    def headline_model(self) -> str:
        """Without `combined`, the benchmark gives the headline, as it does in an alert."""
        ran = HEADLINE_MODEL in current_versions(self.session, self.name)
        return HEADLINE_MODEL if ran else self.settings.ranking.benchmark

    @property
    def unit(self) -> str:
        """What follows a return or a volatility: only log returns are in percent."""
        return "%" if self.row.return_kind == "log" else ""

    @property
    def volatility_unit(self) -> str:
        units = {"log": "percent", "diff": "price units", "given": "the series' own units"}
        return f"annualised, in {units[self.row.return_kind]}"

    @property
    def period(self) -> str:
        return phrases.period_name(self.row.frequency)

    def periods(self, number: float) -> str:
        return phrases.periods(number, self.row.frequency)

    def next_periods(self, number: int) -> str:
        return phrases.next_periods(number, self.row.frequency)

    def volatility(self, variance: float | None, horizon: int) -> float | None:
        return variance and annualised(variance, horizon, self.row.periods_per_year)
