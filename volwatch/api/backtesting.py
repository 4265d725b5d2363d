"""Walk models forward over past prices, exactly as the daemon does."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from volwatch.api import records
from volwatch.api.frames import Prices, to_bars, to_sides
from volwatch.api.sample import Day, require_prices, span, warn_of_idle_roll
from volwatch.config.section import unknown
from volwatch.config.settings import Frequency, ReturnKind, Roll, Settings
from volwatch.errors import InputError
from volwatch.market.money.records import band_records, exposure_records
from volwatch.monitor.backtest import run_backtest, scratch_database
from volwatch.monitor.backtest_settings import backtest_settings
from volwatch.monitor.cycle.ingest import Arrival
from volwatch.monitor.runners.base import in_process
from volwatch.monitor.runners.choice import open_runner
from volwatch.prices.bars import SideBars
from volwatch.storage.database import Database, Session
from volwatch.storage.views import Selection, select

_VIEWS = ("forecasts", "signals", "ranking", "risk", "fits", "shocks")
_MONEY_VIEWS = ("bands", "exposures", "correlations")
_DATES = {"origin", "date", "fitted_on", "worst_from", "worst_to"}
# Columns that can be null throughout, which would leave their type to chance.
_FLOATS = (
    *("realised", "realised_return", "qlike", "squared_error", "regime", "turbulence", "loglik"),
    *("dm_stat", "dm_pvalue", "var_percent", "es_percent", "var_price", "es_price", "next_return"),
    *("move_percent", "log_return", "price", "loss_at_risk", "shortfall", "realised_loss"),
    "worst_loss",
)
_TYPES = {
    **dict.fromkeys(_FLOATS, "float64"),
    **dict.fromkeys(_DATES, "datetime64[us]"),
    **dict.fromkeys(("breached", "passed"), "Int64"),
}


@dataclass(frozen=True, eq=False)
class BacktestResult:
    """Long tables, each with the columns of the file of the same name.

    forecasts, signals, ranking, risk, fits, shocks: the database's views, day by day.
    failures: how often each model's refit failed, and how often it gave no forecast.
    track_record, reliability, thresholds: how well each alert rule called turbulence.
    risk_record: how often each value at risk was breached.
    bands, exposures, correlations: the views of price bands, losses in money and correlation.
    band_record, exposure_record: how often each bound and each loss at risk was passed.
    """

    benchmark: str
    loss: str
    forecasts: pd.DataFrame = field(repr=False)
    signals: pd.DataFrame = field(repr=False)
    ranking: pd.DataFrame = field(repr=False)
    risk: pd.DataFrame = field(repr=False)
    fits: pd.DataFrame = field(repr=False)
    failures: pd.DataFrame = field(repr=False)
    track_record: pd.DataFrame = field(repr=False)
    reliability: pd.DataFrame = field(repr=False)
    thresholds: pd.DataFrame = field(repr=False)
    risk_record: pd.DataFrame = field(repr=False)
    shocks: pd.DataFrame = field(repr=False)
    bands: pd.DataFrame = field(repr=False)
    exposures: pd.DataFrame = field(repr=False)
    correlations: pd.DataFrame = field(repr=False)
    band_record: pd.DataFrame = field(repr=False)
    exposure_record: pd.DataFrame = field(repr=False)


def backtest(
    prices: Prices | Mapping[str, Prices],
    models: Sequence[str] | None = None,
    *,
    start: Day | None = None,
    end: Day | None = None,
    window: int = 1434,
    expanding: bool = False,
    refit_every: int = 20,
    horizons: Sequence[int] = (1, 5, 20, 60),
    returns: ReturnKind = "log",
    frequency: Frequency | None = None,
    roll: Roll | None = None,
    implied: Prices | None = None,
    seasonal: bool | None = None,
    variants: Mapping[str, Mapping[str, Any]] | None = None,
    benchmark: str = "garch",
    loss: str = "qlike",
    jobs: int | None = None,
    series: Mapping[str, Mapping[str, Any]] | None = None,
    exposures: Mapping[str, Mapping[str, float]] | None = None,
) -> BacktestResult:
    """Forecast from every day between `start` and `end`. Earlier prices fill the window.

    `prices` is one series, as for `fit`, or several by name. `models` defaults to every family;
    `ladder`, `regime`, the benchmark and any `variants` always run. A variant is a family with
    options, as in {"egarch21": {"family": "egarch", "order": (2, 1)}}. With `jobs`, that many
    worker processes share the work.

    `series` gives each its own keys, as in {"gas": {"market": "gas"}}. `exposures` gives positions
    by series, as in {"fleet": {"gas": -200_000}}.
    """
    first, last = span(start, end)
    arrivals = _arrivals(prices, to_sides(implied=implied), returns)
    if not isinstance(variants or {}, Mapping):
        raise InputError("variants: should be a dict of each variant's options, by its name.")
    _require_tables("series", series, "keys")
    _require_tables("exposures", exposures, "positions")
    for name in {*(series or ())} - {*arrivals}:
        raise InputError(f"series: {unknown('series', name, arrivals)}")
    choices = {
        "series": series or {},
        "exposures": {name: {"positions": held} for name, held in (exposures or {}).items()},
        "models": None if models is None else [*_listed(models), *(variants or {})],
        "window": window,
        "expanding": expanding,
        "refit_every": refit_every,
        "horizons": _listed(horizons),
        "returns": returns,
        "frequency": frequency,
        "roll": roll,
        "seasonal": seasonal,
        "variants": variants or {},
        "benchmark": benchmark,
        "loss": loss,
        "jobs": jobs,
    }
    settings = backtest_settings(arrivals, choices)
    for name, arrival in arrivals.items():
        own = settings.series[name]
        require_prices(arrival.bars, own.returns, arrival.identity)
        warn_of_idle_roll(arrival.bars, own.returns, own.roll, arrival.identity)
    opener = in_process if jobs is None else open_runner
    with scratch_database() as database:
        with opener(settings.forecast) as runner:
            run_backtest(database, settings, arrivals, runner, start=first, end=last)
        return read_result(database, settings)


def read_result(database: Database, settings: Settings) -> BacktestResult:
    """The tables of a backtest that has been run into `database`."""
    with database.read() as session:
        views = {topic: _view(session, topic) for topic in (*_VIEWS, *_MONEY_VIEWS)}
        rules = records.rule_records(session, settings)
    return BacktestResult(
        benchmark=settings.ranking.benchmark,
        loss=settings.ranking.loss,
        **views,
        failures=records.failures(views["fits"]),
        track_record=records.track_record(rules),
        reliability=records.reliability(rules),
        thresholds=records.thresholds(rules),
        risk_record=records.risk_record(views["risk"]),
        band_record=records.horizon_record("series", band_records(views["bands"])),
        exposure_record=records.horizon_record("exposure", exposure_records(views["exposures"])),
    )


def _arrivals(
    prices: Prices | Mapping[str, Prices], sides: SideBars, returns: str
) -> dict[str, Arrival]:
    several = isinstance(prices, Mapping)
    if several and not prices:
        raise InputError("prices: has no series. Give at least one.")
    arrivals = {}
    for name, each in prices.items() if several else [("series", prices)]:
        what = f"prices[{name!r}]" if several else "prices"
        bars = to_bars(each, what, needs_dates=returns != "given")
        arrivals[str(name)] = Arrival.given(what, bars, sides)
    return arrivals


def _require_tables(argument: str, given: object, what: str) -> None:
    tables = given.values() if isinstance(given, Mapping) else [None]
    if given is not None and not all(isinstance(each, Mapping) for each in tables):
        raise InputError(f"{argument}: should be a dict of each one's {what}, by its name.")


def _listed(values: Any) -> list[Any]:
    return list(values) if pd.api.types.is_list_like(values) else [values]


def _view(session: Session, topic: str) -> pd.DataFrame:
    rows = select(session, topic, Selection())
    frame = pd.DataFrame(list(rows.values), columns=rows.columns)
    return frame.astype({name: kind for name, kind in _TYPES.items() if name in frame})
