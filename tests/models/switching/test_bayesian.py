import json
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from tests.support.calibration import calibration_ranks
from tests.support.samples import history_of
from tests.support.switching import Plain
from volwatch.models.base import Fit, FitError
from volwatch.models.registry import build_model
from volwatch.models.stored_regimes import restore
from volwatch.models.switching.bayesian import Posterior

PLAIN = Plain.example("msgarch", "normal")
OPTIONS = PLAIN.options | {"method": "bayes", "draws": 20_000}


@pytest.fixture(scope="module")
def history():
    return history_of(3 * PLAIN.sample(1000))


@pytest.fixture(scope="module")
def fit(history):
    return build_model("msgarch", OPTIONS).fit(history)


@pytest.mark.long
def test_the_truths_rank_among_the_draws_is_uniform():
    """Simulation-based calibration. `python -m tests.support.calibration` is the long form."""
    for name, ranks in calibration_ranks(trials=60, days=120, draws=4000).items():
        assert stats.kstest(ranks, "uniform").pvalue > 0.002, name


def test_intervals_hold_the_truth_and_are_not_idle(fit):
    posterior = fit.state["posterior"]
    truth = {n: v * 9 if "omega" in n else v for n, v in PLAIN.fit.params.items()}
    inside = [each["lower"] < truth[name] < each["upper"] for name, each in posterior.items()]
    assert posterior.keys() == fit.params.keys()
    assert np.mean(inside) >= 0.7
    assert posterior["p_1_1"]["upper"] - posterior["p_1_1"]["lower"] < 0.05
    assert (fit.converged, fit.note) == (True, "")


def test_every_draw_has_its_calm_regime_first(history, fit):
    applied = build_model("msgarch", OPTIONS).apply(history, fit)
    calm, stormy = applied.window.ends(applied.tables).mean_variance.T
    assert (calm < stormy).all()


def test_the_forecast_is_the_mean_of_the_draws_own(history, fit):
    model, plain = build_model("msgarch", OPTIONS), build_model("msgarch", PLAIN.options)
    draws = [Fit(dict(zip(fit.params, row, strict=True)), 0) for row in fit.state["draws"]]
    each, ahead = [plain.forecast(history, d, 20) for d in draws], model.forecast(history, fit, 20)
    chances, bounds = [f.regimes.chance(20) for f in each], model.intervals(history, fit, 20)
    stored = restore(json.loads(json.dumps(ahead.regimes.stored())))
    assert ahead.variance == pytest.approx(np.mean([f.variance for f in each], axis=0))
    assert stored.chance(20) == pytest.approx(np.mean(chances), abs=1e-6)
    assert stored.ahead(21) == pytest.approx(stored.ahead(20) @ stored.transition)
    assert bounds.chance[:, -1] == pytest.approx(np.quantile(chances, [0.05, 0.95]))
    sums = [f.variance.sum() for f in each]
    assert bounds.variance[:, -1] == pytest.approx(np.quantile(sums, [0.05, 0.95]))


def test_a_seed_gives_one_answer_whatever_came_before(history, fit):
    model = build_model("msgarch", OPTIONS)
    assert model.fit(history, replace(fit, state={})) == fit
    assert model.search_every is None


def test_dic_prefers_regimes_that_last_to_a_mixture_when_they_do(history, fit):
    mixture = build_model("msgarch", OPTIONS | {"mixture": True}).fit(history)
    assert fit.state["dic"] < mixture.state["dic"] - 10
    assert 8 < fit.state["dic"] + 2 * fit.loglik < 40  # about twice the eight parameters


def test_too_few_draws_give_a_plain_warning(history):
    fit = build_model("msgarch3", {"method": "bayes", "draws": 2000}).fit(history)
    assert "the sampler has not mixed" in fit.note


def test_a_fixed_parameter_stays_fixed_and_has_no_spread(history):
    options = OPTIONS | {"draws": 2000, "variance": "egarch", "fixed": {"omega_1": 0.3}}
    fit = build_model("msgarch", options).fit(history)
    assert fit.params["omega_1"] == 0.3
    assert fit.params.keys() - fit.state["posterior"].keys() == {"omega_1"}


def test_with_everything_fixed_there_is_nothing_to_sample(history, fit):
    with pytest.raises(FitError, match="nothing to sample"):
        build_model("msgarch", OPTIONS | {"fixed": fit.params}).fit(history)


def test_peaks_are_offered_to_the_sampler_with_their_regimes_in_order(wti_returns):
    """Some descents end with the calm regime second, where the posterior has no weight."""
    model = build_model("msgarch")
    for end in range(1000, len(wti_returns), 1000):
        posterior = Posterior(model.likelihood(history_of(wti_returns[end - 600 : end])))
        centres = np.array([centre for centre, _ in posterior.peaks()])
        assert np.isfinite(posterior.loglik(centres)).all()


def test_a_posterior_that_has_collapsed_onto_unchanged_prices_says_so(history):
    stale = history_of(history.sample * (np.arange(len(history.sample)) % 10 > 0))
    fit = build_model("msgarch", OPTIONS | {"draws": 4000}).fit(stale)
    assert "regime 1 has collapsed onto unchanged prices" in fit.note


def test_fixed_values_that_reverse_the_regimes_are_refused(history):
    fixed = {"omega_1": 20, "omega_2": 1, "alpha": 0.05, "beta": 0.5}
    with pytest.raises(FitError, match="from calm to volatile"):
        build_model("msgarch", OPTIONS | {"fixed": fixed}).fit(history)
