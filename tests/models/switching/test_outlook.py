from dataclasses import replace

import numpy as np
import pytest

from tests.support.samples import history_of
from tests.support.switching import FAMILIES, Plain
from volwatch.models.registry import build_model

PATHS = 20_000


def forecast_and_simulation(plain, returns, steps=30):
    model = build_model(plain.family, plain.options)
    # The start-up is long forgotten by the end of the sample.
    _, variance, predicted = plain.filter(returns[-150:], np.abs(plain.omega))
    paths = plain.simulate(variance[-1], predicted[-1], steps, PATHS, seed=1)
    return model.forecast(history_of(returns), plain.fit, steps), paths


def assert_sums_agree(forecast, paths, slack):
    """Within four standard errors of the simulation, plus `slack` as a share."""
    for predicted, outcomes, share in (
        (forecast.variance, paths**2, slack),
        (forecast.mean, paths, 0),
    ):
        sums = outcomes.cumsum(axis=0)
        allowed = 4 * sums.std(axis=1) / np.sqrt(PATHS) + share * sums.mean(axis=1)
        np.testing.assert_array_less(np.abs(predicted.cumsum() - sums.mean(axis=1)), allowed)


@pytest.mark.parametrize(
    ("family", "options", "slack"),
    [
        ("msgarch", {"dist": "skewt", "gjr": True}, 0),
        ("msgarch", {"means": True}, 0),
        ("msgarch3", {"dist": "normal", "gjr": True}, 0),
        ("msgarch-klaassen", {"gjr": True}, 0),
        ("msgarch-klaassen", {"means": True, "gjr": True}, 0.01),  # approximate with regime means
        ("msgarch", {"recursion": "tarch", "means": True}, 0.01),  # itself simulated
        ("msgarch3", {"recursion": "egarch", "dist": "skewt"}, 0.02),
        ("msgarch-gray", {}, 0.03),  # approximate beyond two steps
    ],
    ids=str,
)
@pytest.mark.parametrize(
    "last_moves", [pytest.param((0.3, -0.2, 0.1), marks=pytest.mark.long), (-5.0, 6.0, -7.0)]
)
def test_multi_step_forecast_agrees_with_simulation(family, options, slack, last_moves):
    plain = Plain.example(family, **options)
    returns = np.append(plain.sample(300), last_moves)
    assert_sums_agree(*forecast_and_simulation(plain, returns), slack)


@pytest.mark.parametrize("family", FAMILIES)
def test_alike_regimes_forecast_as_an_autoregression_with_garch_errors(family):
    plain = Plain.example(family, "normal")
    ones = np.ones(len(plain.omega))
    plain = replace(plain, omega=0.2 * ones, alpha=0.1 * ones, beta=0.8 * ones)
    fit = replace(plain.fit, params=plain.fit.params | {"mu": 1.0, "ar[1]": 0.5})
    model = build_model(family, {"dist": "normal", "mean": "ar1"})
    forecast = model.forecast(history_of(np.append(np.ones(300), 5.0)), fit, 200)
    # With no shocks the variance settles at 0.2 / (1 - 0.8) = 1; the last shock is 4.
    first = 0.2 + 0.1 * 16 + 0.8
    second = 0.2 + 0.9 * first
    assert forecast.mean[:2] == pytest.approx([3, 2])
    assert forecast.variance[:2] == pytest.approx([9 + first, 4 + second + 0.25 * first])
    assert forecast.variance[-1] == pytest.approx(1 + 2 / 0.75)


@pytest.mark.parametrize("family", ["msgarch", "msgarch-gray", "msgarch-klaassen"])
def test_a_simulated_path_has_the_variances_that_the_filter_gives_it(family):
    plain = Plain.example(family, "skewt", gjr=True, means=True)
    model, past = build_model(family, plain.options), plain.sample(200)
    path = model.simulate(history_of(past), plain.fit, 40, 3, np.random.default_rng(0))
    _, variance, _ = plain.filter(np.append(past, path.returns[:, 1]), plain.omega)
    drawn_with = variance[200 + np.arange(40), path.regimes[:, 1]]
    np.testing.assert_allclose(path.variance[:, 1], drawn_with, rtol=1e-8)
