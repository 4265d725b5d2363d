"""The single-regime models on real markets, and against published results."""

import numpy as np
import pandas as pd
import pytest

from tests.support.rivals import RIVALS
from tests.support.samples import history_of
from volwatch.models.history import History
from volwatch.models.registry import build_model
from volwatch.prices.files.reader import read_prices
from volwatch.prices.returns import to_returns

ROLLS = {"wti_futures": "cl", "brent_futures": "bz", "gas_futures": "ng", "gas_spot": None}


@pytest.fixture(scope="module")
def markets(reference_data):
    def load(name):
        bars = read_prices(reference_data / "prices" / f"{name}.csv").bars
        return History.from_frame(to_returns(bars, roll=ROLLS[name]), window=1434)

    return {name: load(name) for name in ROLLS}


def walk(model, history, first, last):
    """Each day's history, fit and forecast, with a refit every 20 days."""
    start, stop = np.searchsorted(history.dates, np.array([first, last], "datetime64[D]"))
    fit = None
    for count, position in enumerate(range(max(start, 1433), stop)):
        today = history.until(position)
        fit = fit if count % 20 else model.fit(today, fit)
        yield today, fit, model.forecast(today, fit, 60)


def test_garch_matches_the_dem_gbp_benchmark(reference_data):
    history = history_of(pd.read_csv(reference_data / "reference" / "dem2gbp.csv").iloc[:, 0])
    fit = build_model("garch", {"dist": "normal", "presample": "sample"}).fit(history)
    published = {"mu": -0.00619041, "omega": 0.0107613, "alpha[1]": 0.153134, "beta[1]": 0.805974}
    assert fit.params == pytest.approx(published, rel=5e-5)
    assert fit.loglik == pytest.approx(-1106.608, abs=1e-3)


@pytest.mark.parametrize(("name", "published"), [("gas", -5105.5), ("brent", -4053.7)])
def test_garch_t_matches_the_published_likelihood(reference_data, name, published):
    prices = pd.read_csv(reference_data / "prices" / f"{name}_futures.csv", index_col=0)["Close"]
    returns = 100 * np.log(prices["2017-01-03":"2024-09-09"].dropna()).diff().dropna()
    assert build_model("garch").fit(history_of(returns)).loglik == pytest.approx(published, abs=0.5)


@pytest.mark.parametrize("family", RIVALS)
@pytest.mark.long
def test_forecasts_stay_sane_through_the_crash_of_2020(markets, family):
    days = list(walk(build_model(family), markets["wti_futures"], "2020-02-01", "2020-08-01"))
    assert len(days) > 120
    for today, fit, forecast in days:
        annual_percent = np.sqrt(252 * forecast.variance)
        assert fit.converged
        assert 10 < annual_percent.min() <= annual_percent.max() < 1000, today.dates[-1]


@pytest.mark.long
@pytest.mark.parametrize("family", RIVALS)
def test_under_one_percent_of_days_fail_in_fourteen_years(markets, family):
    for name, history in markets.items():
        days = walk(build_model(family), history, "2011-01-01", "2025-01-01")
        assert np.mean([not fit.converged for _, fit, _ in days]) < 0.01, name
