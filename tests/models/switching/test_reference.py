"""Results from R's MSGARCH and from published studies, and the spring of 2020."""

import json

import numpy as np
import pandas as pd
import pytest

from tests.support.samples import history_of
from tests.support.switching import FAMILIES
from volwatch.models.history import History
from volwatch.models.registry import build_model

R_NAMES = {
    "alpha0": "omega",
    "alpha1": "alpha",
    "alpha2": "gamma",
    "beta": "beta",
    "nu": "nu",
    "P": "p",
}
R_VARIANCES = {"sGARCH": "garch", "gjrGARCH": "gjr", "eGARCH": "egarch", "tGARCH": "tarch"}


@pytest.fixture
def r_window(reference_data, wti_returns):
    windows = json.loads((reference_data / "reference" / "msgarch.json").read_text())["windows"]

    def window(name):
        returns = wti_returns[: windows[name]["last_date"]][-1434:]
        return history_of(returns - returns.mean())

    return window


@pytest.fixture(params=range(21))
def r_case(request, reference_data, r_window):
    """One of R's fits, our model under its conventions, and its returns."""
    files = (reference_data / "reference" / f"{name}.json" for name in ("msgarch", "msgarch_more"))
    case = [each for file in files for each in json.loads(file.read_text())["fits"]][request.param]
    options = {
        "mean": "zero",
        "presample": "unconditional",
        "dist": {"norm": "normal", "std": "t"}[case["distribution"]],
        "variance": R_VARIANCES[case["variance"]],
        "mixture": case.get("mixture", False),
    }
    family = {2: "msgarch", 3: "msgarch3"}[case.get("K", 2)]
    return case, family, options, r_window(case["window"])


def our_names(case):
    """R leaves out each row's last probability, and its TARCH has α + γ in place of γ."""
    params = {}
    for name, value in case["params"].items():
        stem, place = name.split("_", 1)
        params["p_1_1" if name == "P_1" else f"{R_NAMES[stem]}_{place}"] = value
    for k in (1, 2) if case["variance"] == "tGARCH" else ():
        params[f"gamma_{k}"] -= params[f"alpha_{k}"]
    return params


def test_filter_and_forecast_match_r_at_its_parameters(r_case):
    case, family, options, history = r_case
    model = build_model(family, options | {"fixed": our_names(case)})
    fit = model.fit(history)
    forecast = model.forecast(history, fit, 60)
    assert fit.loglik == pytest.approx(case["loglik"], abs=1e-8)
    assert forecast.regimes.ahead(1) == pytest.approx(case["predicted_next"], abs=1e-10)
    assert forecast.variance[0] ** 0.5 == pytest.approx(case["vol_one_step"], rel=1e-10)
    if "filtered_last" in case:
        variances = model.predictive(history, fit).variances[-1]
        assert variances == pytest.approx(case["regime_variance_next"], rel=1e-10)
        assert forecast.regimes.filtered == pytest.approx(case["filtered_last"], abs=1e-10)
        # R simulates this one, and its five seeds spread by up to 5%.
        simulated = np.mean(case["vol60_five_seeds"])
        assert forecast.variance[-1] ** 0.5 == pytest.approx(simulated, rel=0.02)


def test_the_search_reaches_rs_likelihood(r_case):
    case, family, options, history = r_case
    fit = build_model(family, options).fit(history)
    assert fit.converged
    assert fit.nobs == 1433
    assert fit.loglik > case["loglik"] - 0.05


@pytest.mark.long
@pytest.mark.parametrize("window", ["2008", "2014"])
def test_two_seeds_agree_where_rs_sampler_lands_on_different_peaks(window, r_window):
    history, volatilities = r_window(window), []
    for seed in (1, 2):
        options = {"mean": "zero", "presample": "unconditional", "method": "bayes", "seed": seed}
        model = build_model("msgarch", options)
        fit = model.fit(history)
        assert min(each["ess"] for each in fit.state["posterior"].values()) > 400
        assert fit.note == ""
        volatilities.append(model.forecast(history, fit, 1).variance[0] ** 0.5)
    assert volatilities[0] != volatilities[1] == pytest.approx(volatilities[0], rel=0.02)


def test_opec_price_changes_give_the_published_two_regime_fit(reference_data):
    table = pd.read_csv(reference_data / "prices" / "opec_basket.csv", index_col=0).sort_index()
    changes = table["Value"]["2010-01-04":"2016-10-14"].diff().dropna()
    fit = build_model("msgarch", {"dist": "normal", "mean": "ar1"}).fit(history_of(changes))
    # Mohammadi Alamuti et al. (2018) state no mean equation and no start-up.
    assert fit.loglik == pytest.approx(-2419.82, abs=3)
    assert fit.params["alpha_1"] == pytest.approx(0.025, abs=0.02)
    assert fit.params["beta_1"] == pytest.approx(0.96, abs=0.02)


def walk_2020(family, reference_data):
    """Daily refits on WTI futures from February to July, with no roll rule."""
    path = reference_data / "prices" / "wti_futures.csv"
    closes = pd.read_csv(path, index_col=0, parse_dates=True)["Close"][:"2020-07-31"]
    returns = (100 * np.log(closes[closes > 0]).diff()).dropna()
    history = History.from_frame(returns.to_frame("returns"), window=1434)
    model, fit, forecasts = build_model(family), None, {}
    for day in np.flatnonzero(returns.index >= "2020-02-01"):
        fit = model.fit(history.until(day), fit)
        assert fit.converged
        forecasts[returns.index[day]] = model.forecast(history.until(day), fit, 60)
    return pd.Series(forecasts)


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.long
def test_forecasts_stay_sane_through_the_negative_price(family, reference_data):
    paths = np.array([forecast.variance for forecast in walk_2020(family, reference_data)])
    annualised_percent = np.sqrt(252 * paths.cumsum(axis=1) / np.arange(1, 61))
    assert np.isfinite(paths).all()
    assert annualised_percent.min() > 15
    assert (annualised_percent.max(axis=1) < 500).mean() >= 0.95


def test_the_alarm_is_clear_in_february_2020_and_fires_once_before_the_crash(reference_data):
    chance = walk_2020("regime", reference_data).map(lambda each: each.regimes.ahead(1)[-1])
    fired = chance[chance >= 0.5].index[0]
    assert chance[:"2020-02-20"].max() < 0.2
    assert fired <= pd.Timestamp("2020-03-06")
    assert chance[fired:"2020-04-30"].min() >= 0.2
