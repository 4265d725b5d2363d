import runpy

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.samples import through_json
from tests.support.swinging_market import swinging_market
from volwatch.config.turbulence import AHEAD
from volwatch.market.record import replay_signal
from volwatch.models.headline.combined import NO_GARCH, NO_INDEX, Combined
from volwatch.models.headline.har import Har, HarIv
from volwatch.models.history import History
from volwatch.models.ranges import NO_RANGE
from volwatch.models.single.garch import Garch
from volwatch.models.turbulence_limit import turbulence_limit
from volwatch.scoring.outcomes import outcomes
from volwatch.scoring.track_record import track_record

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


@pytest.fixture(scope="module")
def market():
    return swinging_market(1600)


def forecast(model, frame, **options):
    history = History.from_frame(frame, **options)
    return model.forecast(history, model.fit(history), 60)


def numbers(found):
    return [*found.variance, *found.mean, found.turbulence, found.tails, found.note]


def walk(frame, first, refit_every, **options):
    history, model, fit = History.from_frame(frame, window=1434, **options), Combined(), None
    for day in range(first, len(frame)):
        if (day - first) % refit_every == 0:
            fit = model.fit(history.until(day), fit)
        yield model.forecast(history.until(day), fit, 20)


def assert_breached_at_their_levels(forecasts, returns, tolerance):
    moves = returns.to_numpy()[-len(forecasts) + 1 :]
    for tails in zip(*(each.tails for each in forecasts[:-1]), strict=True):
        bounds = np.array([tail.value_at_risk for tail in tails])
        breached = moves < bounds if tails[0].side == "lower" else moves > bounds
        assert breached.mean() == pytest.approx(tails[0].level, abs=tolerance[tails[0].level])


def test_it_is_three_parts_har_iv_to_one_part_garch(market):
    found = forecast(Combined(), market)
    blend = 0.75 * forecast(HarIv(), market).variance + 0.25 * forecast(Garch(), market).variance
    assert found.variance == pytest.approx(blend)
    assert found.note == ""


def test_har_stands_in_while_the_index_is_missing_and_no_longer(market):
    gapped = market.assign(implied=market.implied.drop(market.index[-30:-10]))
    history, model = History.from_frame(gapped), Combined(garch_weight=0)
    during = history.until(len(market) - 15)
    fit = model.fit(during)
    found = model.forecast(during, fit, 60)
    assert found.note == fit.note == NO_INDEX
    assert found.variance == pytest.approx(forecast(Har(), gapped[:-14]).variance)
    assert model.forecast(history, fit, 60).note == ""


def test_closes_alone_still_give_everything_and_say_what_is_missing(market):
    found = forecast(Combined(), market[["returns", "close"]])
    assert found.note == f"{NO_RANGE}; {NO_INDEX}"
    assert 0 < found.turbulence < 1
    assert len(found.tails) == 4


def test_a_garch_that_cannot_forecast_is_left_out_and_named(market):
    history = History.from_frame(market)
    fit = Combined().fit(history)
    fit.state["members"]["garch"]["params"]["omega"] = np.inf
    found = Combined().forecast(history, fit, 60)
    assert found.note == NO_GARCH
    assert found.variance == pytest.approx(forecast(HarIv(), market).variance)


def test_a_fit_gives_the_same_numbers_after_json(market):
    history, model = History.from_frame(market, window=1000), Combined()
    fit = model.fit(history.until(1500))
    stored = through_json(fit)
    assert numbers(model.forecast(history, stored, 60)) == numbers(model.forecast(history, fit, 60))
    assert model.fit(history, stored) == model.fit(history, fit)


def test_cutting_off_later_days_changes_no_earlier_forecast(market):
    whole, cut = walk(market, 1560, 15), walk(market[:1580], 1560, 15)
    assert [numbers(each) for each in cut] == [numbers(each) for each in whole][:20]


def test_a_jump_in_implied_volatility_warns_before_prices_move(market):
    calm = market.loc[: market.next_variance[1000:].idxmin()].copy()
    before = forecast(Combined(), calm).turbulence
    calm.loc[calm.index[-1], "implied"] *= 8
    assert before < 0.01
    assert forecast(Combined(), calm).turbulence > 0.5


@pytest.mark.parametrize("window", [250, 1434, None])
def test_the_event_is_the_one_that_the_track_record_judges_by(market, window):
    judged = outcomes(market.returns, window)[-300:]
    history = History.from_frame(market, window=window)
    days = market.index.get_indexer(judged.index)
    limits = np.array([turbulence_limit(history.until(day)) for day in days])
    sums = np.array([np.sum(history.returns[day + 1 : day + 1 + AHEAD] ** 2) for day in days])
    assert limits == pytest.approx(judged.limit.to_numpy())
    assert (sums > limits).tolist() == judged.event.tolist()
    assert judged.event.any()


@pytest.mark.long
def test_on_real_closes_turbulence_has_skill_and_value_at_risk_holds(wti_returns):
    forecasts = list(walk(wti_returns.to_frame(), len(wti_returns) - 3000, 250))
    chance = pd.Series([each.turbulence for each in forecasts], wti_returns.index[-3000:])
    record = track_record(wti_returns, chance, 0.3, 0.15, replay_signal)
    assert record.auc > record.baseline_auc > 0.8
    assert record.brier_skill > 0.3
    assert chance.mean() == pytest.approx(record.base_rate, abs=0.04)
    assert_breached_at_their_levels(forecasts, wti_returns, {0.01: 0.005, 0.05: 0.01})


@given(
    periods=st.integers(50, 400),
    pace=st.sampled_from([("B", 252), ("D", 365), ("W-FRI", 52), ("ME", 12)]),
    factor=st.sampled_from([1e-4, 1, 1e3]),
    last=st.sampled_from([0, 1, -60]),
    seasonal=st.booleans(),
)
def test_short_samples_of_any_pace_and_scale_give_sane_forecasts(
    periods, pace, factor, last, seasonal
):
    frame = swinging_market(periods, seed=periods, freq=pace[0])
    frame["returns"] = factor * np.r_[frame.returns[:-1], last]
    found = forecast(Combined(), frame, periods_per_year=pace[1], seasonal=seasonal)
    squares = frame.returns**2
    assert squares.median() / 20 < found.variance.min() <= found.variance.max() < 20 * squares.max()
    assert 0 <= found.turbulence <= 1
    lower, near_lower, upper, near_upper = found.tails
    assert lower.shortfall < lower.value_at_risk < near_lower.value_at_risk < 0
    assert upper.shortfall > upper.value_at_risk > near_upper.value_at_risk > 0


@pytest.mark.parametrize(
    "returns", [np.tile([1.0, -1.0], 200), np.r_[np.arange(200) % 5, [0] * 200]]
)
def test_prices_that_tick_evenly_or_have_frozen_give_finite_forecasts(returns):
    frame = pd.DataFrame({"returns": returns}, pd.bdate_range("2020-01-01", periods=400))
    found = forecast(Combined(), frame)
    assert 0 < found.variance.min() <= found.variance.max() < 16
    assert 0 <= found.turbulence <= 1


def test_inference_standardises_the_window(market):
    history = History.from_frame(market, window=1000)
    inference = Combined().infer(history, Combined().fit(history))
    assert len(inference.residuals) == 1000
    assert inference.residuals.std() == pytest.approx(1, abs=0.05)


@pytest.mark.long
def test_on_the_three_futures_it_beats_garch_and_calls_turbulence(reference_data):
    outside = runpy.run_path(str(reference_data.parent / "tools/yardstick.py"))
    index = pd.read_csv(reference_data / "prices/ovx.csv", index_col=0, parse_dates=True).OVXCLS
    figures = []
    for market, roll in [("wti", "cl"), ("brent", "bz"), ("gas", "ng")]:
        path = reference_data / f"prices/{market}_futures.csv"
        returns = outside["read_returns"](path, roll)
        bars = pd.read_csv(path, index_col=0, parse_dates=True).rename(columns=str.lower)
        frame = bars.loc[returns.index].assign(returns=returns, implied=index)
        if market == "gas":
            frame = frame.drop(columns="implied")
        first = max(1433, returns.index.searchsorted("2011"))
        forecasts, days = (
            list(walk(frame, first, 20, seasonal=market == "gas")),
            frame.index[first:],
        )
        rows = [
            ("combined", day, horizon, each.variance[:horizon].sum())
            for day, each in zip(days, forecasts, strict=True)
            for horizon in (1, 5, 20)
        ]
        table = pd.DataFrame(rows, columns=["model", "origin", "horizon", "variance"])
        shares = outside["score_forecasts"](returns, table)["combined"].values()
        signals = pd.DataFrame({"date": days, "turbulence": [f.turbulence for f in forecasts]})
        skill = outside["score_signals"](returns, signals)["turbulence"]
        figures.append([*(each["qlike"] for each in shares), skill["auc"], skill["brier_skill"]])
        assert_breached_at_their_levels(forecasts, returns, {0.01: 0.004, 0.05: 0.007})
    means = np.mean(figures, axis=0)
    assert all(means[:3] < [0.96, 0.84, 0.74]), means
    assert all(means[3:] > [0.895, 0.365]), means
