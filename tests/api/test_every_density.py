"""What holds for every family that has a density, and that the others refuse."""

import numpy as np
import pandas as pd
import pytest
from scipy import integrate, stats

import volwatch
from volwatch.models.base import Model
from volwatch.models.registry import FAMILIES, build_model

WITHOUT_LIKELIHOOD = ["ladder", "arfima", "svr", "har", "har-iv", "combined"]
WITH_DENSITY = [
    family for family in FAMILIES if type(build_model(family)).predictive is not Model.predictive
]
VARIANTS = [
    ("garch", {"order": (3, 0), "mean": "zero", "dist": "normal"}),
    ("gjr", {"order": (2, 2), "mean": "arma11", "dist": "skewt"}),
    ("egarch", {"order": (2, 2), "mean": "ar1", "dist": "ged", "presample": "sample"}),
    ("gas", {"order": (2, 1), "dist": "skewt"}),
    ("figarch", {"truncation": 10, "mean": "ar1"}),
    ("npgarch", {"mean": "arma11", "dist": "ged"}),
    ("msgarch", {"variance": "gjr", "dist": "skewt", "mean": "ar1", "presample": "unconditional"}),
    ("msgarch", {"variance": "tarch", "regime_means": True, "mixture": True}),
]
CASES = [(family, {}) for family in WITH_DENSITY]
CASES += [(family, options) for family, options in VARIANTS if family in WITH_DENSITY]


@pytest.fixture(scope="module")
def returns(wti_returns):
    return wti_returns["2006":"2010"]


@pytest.fixture(scope="module", params=CASES, ids=lambda case: case[0] + "+" * bool(case[1]))
def fitted(request, returns):
    family, options = request.param
    return volwatch.fit(returns[:"2009"], family, returns="given", **options)


@pytest.mark.long
def test_simulated_moments_match_the_forecast(fitted):
    ahead = volwatch.forecast(fitted, horizon=20).path
    returns = volwatch.simulate(fitted, horizon=20, paths=40_000, seed=0).returns
    for steps in (slice(1), slice(1, 5), slice(5, 20)):
        squares, expected = (returns.iloc[steps] ** 2).mean(), ahead["step_variance"].iloc[steps]
        # The 1% is for the forecasts that are approximate, such as those in single/moments.py.
        assert abs(squares.mean() - expected.mean()) < 3.5 * squares.sem() + 0.01 * expected.mean()
    sums = returns.cumsum()
    assert ((sums.mean(axis=1) - ahead["mean"]).abs() < 4 * sums.sem(axis=1)).all()


def test_simulated_regimes_are_as_frequent_as_forecast(fitted):
    chances = volwatch.forecast(fitted, horizon=5).regimes
    drawn = volwatch.simulate(fitted, horizon=5, paths=10_000, seed=0).regimes
    assert (drawn is None) == (chances is None)
    for regime in () if chances is None else chances:
        np.testing.assert_allclose((drawn == regime).mean(axis=1), chances[regime], atol=0.02)


def test_the_first_simulated_return_has_the_exact_distribution(fitted):
    first = volwatch.simulate(fitted, horizon=1, paths=20_000, seed=0).returns.loc[1]
    assert stats.kstest(volwatch.density(fitted, at=first)["cdf"], "uniform").pvalue > 0.001


def test_the_density_integrates_to_one_and_has_the_forecasts_moments(fitted):
    points = np.sinh(np.linspace(-9, 9, 4001))
    found, ahead = volwatch.density(fitted, at=points), volwatch.forecast(fitted, horizon=1).path
    moments = [integrate.simpson(found["density"] * points**k, x=points) for k in range(3)]
    expected = [1, ahead["mean"][1], ahead["variance"][1]]
    assert moments == pytest.approx(expected, rel=1e-3, abs=1e-5)
    running = integrate.cumulative_simpson(found["density"], x=points, initial=0)
    np.testing.assert_allclose(running, found["cdf"], atol=1e-5)


def test_the_log_densities_sum_to_the_likelihood(fitted):
    days = volwatch.pit(fitted).days
    assert (len(days), days["log_density"].sum()) == (fitted.nobs, pytest.approx(fitted.loglik))
    assert days["return"].equals(fitted.returns[-fitted.nobs :])


@pytest.mark.long
def test_returns_simulated_from_the_fit_have_a_uniform_transform(fitted):
    path = volwatch.simulate(fitted, horizon=400, paths=1, seed=0).returns[1].to_numpy()
    later = pd.Series(path, pd.bdate_range("2010-01-04", periods=len(path)))
    found = volwatch.pit(fitted, pd.concat([fitted.returns, later]))
    assert len(found.days) == len(path)
    assert found.tests["pvalue"].min() > 0.001


def test_a_new_days_transform_uses_the_days_before_it_alone(fitted, returns):
    returns = returns["2009-10":]  # so few that a recursion's start would see the new days
    days = volwatch.pit(fitted, returns[:"2010-01-15"]).days
    stormy = pd.concat([returns[:"2010-01-15"], 100 * returns["2010-01-19":"2010-01-22"]])
    assert volwatch.pit(fitted, stormy).days[: len(days)].equals(days)
    eve = volwatch.density(fitted, returns[:"2010-01-14"], at=days["return"].iloc[-1])
    assert eve["cdf"].item() == pytest.approx(days["pit"].iloc[-1], abs=1e-12)


def test_every_family_with_a_likelihood_has_a_density():
    assert set(FAMILIES) - set(WITH_DENSITY) == set(WITHOUT_LIKELIHOOD)


@pytest.mark.parametrize("family", WITHOUT_LIKELIHOOD)
def test_a_model_with_no_likelihood_is_refused(family, returns):
    sample = returns[-400:]
    implied = {"implied": 16 * returns.rolling(30).std().dropna()} if family == "har-iv" else {}
    fitted = volwatch.fit(sample, family, returns="given", **implied)
    assert fitted.loglik is None
    for use in (volwatch.simulate, volwatch.density, volwatch.value_at_risk, volwatch.pit):
        with pytest.raises(volwatch.InputError, match=f"fitted: {family} has no likelihood"):
            use(fitted)
