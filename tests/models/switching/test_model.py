from dataclasses import replace

import numpy as np
import pytest
from arch import arch_model

from tests.support.samples import history_of
from tests.support.switching import FAMILIES, Plain
from volwatch.errors import InputError
from volwatch.models.base import FitError
from volwatch.models.distributions import downside_share, make_law
from volwatch.models.registry import build_model
from volwatch.models.switching.table import ALPHA, BETA, GAMMA, SKEW

# These forms are weakly identified: 3,000 days pin them down only if the regimes lie far apart.
APART = {
    "egarch": {"omega": [-0.1, 0.6], "alpha": [0.05, 0.4], "beta": [0.6, 0.7]},
    "msgarch3": {"omega": [0.1, 2, 20], "alpha": [0.005, 0.05, 0.4]},
    "msgarch-gray": {"omega": [0.3, 5], "alpha": [0.1, 0.2], "beta": [0.4, 0.4]},
}


@pytest.mark.parametrize(
    ("family", "options"),
    [
        ("msgarch", {"dist": "t"}),
        pytest.param(
            "msgarch", {"dist": "skewt", "gjr": True, "means": True}, marks=pytest.mark.long
        ),
        ("msgarch-gray", {"dist": "normal"}),
        pytest.param("msgarch-klaassen", {"dist": "ged"}, marks=pytest.mark.long),
        pytest.param("msgarch3", {"dist": "normal"}, marks=pytest.mark.long),
        ("msgarch", {"recursion": "tarch"}),
        pytest.param("msgarch", {"dist": "normal", "recursion": "egarch"}, marks=pytest.mark.long),
    ],
    ids=str,
)
def test_parameters_are_recovered_within_their_standard_errors(family, options):
    plain = Plain.example(family, **options)
    plain = replace(
        plain,
        **{name: np.array(row) for name, row in APART.get(plain.recursion or family, {}).items()},
    )
    model, history = build_model(family, plain.options), history_of(plain.sample(3000))
    fit = model.fit(history)
    errors = model.infer(history, fit).std_errors
    misses = np.array([(fit.params[n] - plain.fit.params[n]) / e for n, e in errors.items()])
    assert fit.converged
    assert len(errors) >= len(fit.params) - 2
    assert np.abs(misses).max() < 4
    assert np.abs(misses).mean() > 0.3  # or the errors are too wide to mean anything
    assert fit.params["p_1_1"] == pytest.approx(plain.transition[0, 0], abs=0.02)


@pytest.mark.parametrize("family", FAMILIES[1:])
def test_likelihood_covers_every_return_and_nests_garch(family, wti_returns):
    returns = wti_returns[-700:]
    fit = build_model(family).fit(history_of(returns))
    garch = arch_model(returns, dist="t").fit(disp="off")
    assert fit.nobs == 700
    assert 0 < fit.loglik - garch.loglikelihood < 25


@pytest.mark.parametrize("factor", [0.01, 1e4])
@pytest.mark.parametrize("family", ["regime", "msgarch"])
def test_units_change_nothing_but_units(family, factor, wti_returns):
    model = build_model(family, {"mean": "ar1"})
    plain, scaled = history_of(wti_returns[-600:]), history_of(factor * wti_returns[-600:])
    first, second = model.fit(plain), model.fit(scaled)
    before, after = model.forecast(plain, first, 20), model.forecast(scaled, second, 20)
    assert second.loglik == pytest.approx(first.loglik - 600 * np.log(factor), abs=1e-3)
    assert after.variance == pytest.approx(factor**2 * before.variance, rel=1e-2)
    assert after.mean == pytest.approx(factor * before.mean, rel=1e-2)
    assert after.regimes.filtered == pytest.approx(before.regimes.filtered, abs=1e-2)


@pytest.mark.parametrize(("rule", "periods", "count"), [("W", 52, 260), ("ME", 12, 60)])
@pytest.mark.parametrize("family", FAMILIES)
def test_short_weekly_and_monthly_samples_fit(family, rule, periods, count, wti_returns):
    returns = wti_returns.resample(rule).sum()[-count:]
    model, history = build_model(family), history_of(returns, periods_per_year=periods)
    fit = model.fit(history)
    assert fit.converged
    assert 0.2 < model.forecast(history, fit, 12).variance.mean() / returns.var() < 5


@pytest.mark.parametrize(("family", "free"), list(zip(FAMILIES, (4, 11, 19, 11, 11), strict=True)))
def test_inference_repeats_what_forecasts_said_at_the_time(family, free, wti_returns):
    model, history = build_model(family), history_of(wti_returns["2006":"2008"])
    fit = model.fit(history)
    inference = model.infer(history, fit)
    forecast = model.forecast(history.until(len(history) - 2), fit, 1)
    chances = inference.probabilities
    assert inference.free_params == free
    assert inference.variance[-1] + forecast.mean[0] ** 2 == pytest.approx(forecast.variance[0])
    assert inference.residuals.var() == pytest.approx(1, abs=0.2)
    assert chances["filtered"][-2] == pytest.approx(forecast.regimes.filtered)
    assert chances["predicted"][-1] == pytest.approx(forecast.regimes.ahead(1))
    assert chances["smoothed"].sum(axis=1) == pytest.approx(np.ones(len(history)))
    assert chances["smoothed"][-1] == pytest.approx(chances["filtered"][-1])


def test_skewed_gjr_regimes_cannot_explode(wti_returns):
    model = build_model("msgarch", {"dist": "skewt", "variance": "gjr"})
    space = model.likelihood(history_of(wti_returns[-100:])).space
    edge = space.point({ALPHA: 0, GAMMA: 0.5, BETA: -9, SKEW: -0.6})
    assert space.tables(edge[None])[0, 0, GAMMA] * downside_share(
        make_law("skewt", (8, -0.6))
    ) == pytest.approx(0.5, abs=1e-3)


@pytest.mark.parametrize(
    ("returns", "cause"), [(np.arange(30.0), "at least 50"), (np.zeros(500), "constant")]
)
@pytest.mark.parametrize("family", FAMILIES)
def test_a_sample_that_cannot_be_fitted_is_refused_with_its_cause(family, returns, cause):
    with pytest.raises(FitError, match=cause):
        build_model(family).fit(history_of(returns))


@pytest.mark.parametrize(
    ("family", "options", "cure"),
    [
        ("msgarch", {"regime_means": True, "mean": "ar1"}, "needs mean = 'constant'"),
        ("regime", {"regime_means": True}, "unknown key 'regime_means'"),
        ("regime", {"variance": "tarch"}, "'garch' or 'gjr'"),
        ("msgarch", {"seed": 3}, "Add method = 'bayes'"),
        ("msgarch-gray", {"variance": "egarch"}, "'garch' or 'gjr'"),
    ],
)
def test_options_outside_the_family_are_refused(family, options, cure):
    with pytest.raises(InputError, match=cure):
        build_model(family, options)


@pytest.mark.parametrize("factor", [1 + 2e-13, 1000])
@pytest.mark.parametrize(
    ("family", "options"), [("msgarch-gray", {}), ("msgarch", {"variance": "egarch"})], ids=str
)
def test_the_last_digits_of_the_returns_do_not_steer_the_search(
    family, options, factor, wti_returns
):
    model, returns = build_model(family, options), wti_returns["1990":"1991-03"]
    first, second = (model.fit(history_of(each)) for each in (returns, factor * returns))
    assert first.state == second.state
