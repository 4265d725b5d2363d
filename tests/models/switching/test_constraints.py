"""Mixtures, and parameters that are fixed or shared."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from tests.support.samples import history_of
from tests.support.switching import Plain
from volwatch.errors import InputError
from volwatch.models.registry import build_model
from volwatch.models.switching.table import (
    ALPHA,
    BETA,
    DOWNSIDE,
    GAMMA,
    MEAN_SIZE,
    MOVES,
    reordered,
)

VARIANCES = ["garch", "gjr", "tarch", "egarch"]


@pytest.fixture(scope="module")
def history():
    """From regimes so far apart that the likelihood has one clear peak."""
    apart = {"omega": np.array([0.05, 4]), "alpha": np.array([0.01, 0.15])}
    return history_of(7 * replace(Plain.example("msgarch", gjr=True), **apart).sample(1500))


def estimated(history, **options):
    fit = build_model("msgarch", options).fit(history)
    assert fit.converged
    return fit


def fitted(history, **options):
    """With its inference, which costs more than the fit."""
    fit = estimated(history, **options)
    return fit, build_model("msgarch", options).infer(history, fit)


@pytest.fixture(scope="module")
def unconstrained(history):
    return cache(lambda variance: fitted(history, variance=variance))


@pytest.mark.parametrize(
    "variance", ["garch", *(pytest.param(each, marks=pytest.mark.long) for each in VARIANCES[1:])]
)
@pytest.mark.parametrize("names", ["omega_2", "beta_1,mu", "alpha_2,nu_1", "p_2_2,p_1_2"])
def test_fixing_a_parameter_at_its_estimate_changes_nothing_else(
    variance, names, history, unconstrained
):
    free, before = unconstrained(variance)
    fixed = {name: free.params[name] for name in names.split(",")}
    held, after = fitted(history, variance=variance, fixed=fixed)
    assert held.loglik == pytest.approx(free.loglik, abs=0.02)
    assert {name: held.params[name] for name in fixed} == pytest.approx(fixed, rel=1e-14)
    assert after.free_params == before.free_params - len(fixed)
    assert not fixed.keys() & after.std_errors.keys()


@pytest.mark.parametrize(
    ("variance", "name"),
    [("garch", "beta"), ("garch", "nu"), ("gjr", "gamma"), ("tarch", "alpha"), ("egarch", "omega")],
)
def test_a_shared_parameter_is_the_best_one_value_for_every_regime(
    variance, name, history, unconstrained
):
    shared, inference = fitted(history, variance=variance, shared=[name])
    value = shared.params[f"{name}_1"]
    assert shared.params[f"{name}_2"] == pytest.approx(value, rel=1e-12)
    assert inference.free_params == unconstrained(variance)[1].free_params - 1
    same, *others = (
        estimated(history, variance=variance, fixed={name: value * factor}).loglik
        for factor in (1, 0.9, 1.05)
    )
    assert same == pytest.approx(shared.loglik, abs=0.02)
    assert max(others) < shared.loglik + 1e-3


@pytest.mark.parametrize("variance", ["gjr", "tarch"])
@pytest.mark.parametrize(
    "options",
    [
        {},
        {"shared": ["beta"]},
        {"shared": ["gamma"], "fixed": {"beta_2": 0.9}},
        {"shared": ["alpha", "beta"], "fixed": {"gamma_1": -0.2, "p_1_3": 0, "p_2_2": 0.9}},
    ],
    ids=str,
)
def test_every_point_of_the_box_is_a_valid_model(variance, options, history):
    model = build_model("msgarch3", {"variance": variance, "dist": "skewt", **options})
    space = model.likelihood(history).space
    shares = np.random.default_rng(0).beta(0.2, 0.2, (500, space.size))
    tables = space.tables(space.box.lower + shares * (space.box.upper - space.box.lower))
    alpha, gamma, beta, downside, size = tables.T[[ALPHA, GAMMA, BETA, DOWNSIDE, MEAN_SIZE]]
    reaction = alpha + gamma * downside if variance == "gjr" else (alpha + gamma / 2) * size
    assert min(alpha.min(), (alpha + gamma).min(), beta.min(), tables[..., MOVES:].min()) > -1e-12
    assert 0.999 < (reaction + beta).max() <= 1
    np.testing.assert_allclose(tables[..., MOVES:].sum(axis=2), 1)


@pytest.mark.parametrize("regime", [1, 2])
def test_a_value_fixed_for_one_regime_stays_with_that_regime(regime, history):
    fit = estimated(history, fixed={f"nu_{regime}": 4})
    model = build_model("msgarch")
    calm, stormy = model.predictive(history, fit).variances.mean(axis=0)
    assert fit.params[f"nu_{regime}"] == 4 != fit.params[f"nu_{3 - regime}"]
    assert calm < stormy


def test_fixed_values_that_reverse_the_regimes_are_told_of(history):
    fit = estimated(history, fixed={"omega_1": 200, "omega_2": 10, "alpha": 0.05, "beta": 0.5})
    assert "no fit was found whose regimes run from calm to volatile" in fit.note
    assert fit.params["omega_1"] == 200


def test_a_mixture_recovers_its_weights_and_has_no_memory():
    plain = Plain.example("msgarch", "normal")
    plain.transition[:] = [0.8, 0.2]
    history = history_of(plain.sample(3000))
    fit, inference = fitted(history, dist="normal", mean="zero", mixture=True)
    assert fit.params["p_1_1"] == fit.params["p_2_1"] == pytest.approx(0.8, abs=0.06)
    assert np.ptp(inference.probabilities["predicted"][:, 0]) < 1e-12
    assert (inference.free_params, fit.note) == (7, "")


def test_whether_fixed_values_explode_depends_on_the_errors_skew():
    def model(skew, beta):
        fixed = {"alpha": 0, "gamma": 0.2, "beta": beta, "lambda": skew}
        return build_model("msgarch", {"variance": "gjr", "dist": "skewt", "fixed": fixed})

    assert model(0.5, 0.91).fixed["beta"] == 0.91
    with pytest.raises(InputError, match="would explode"):
        model(-0.5, 0.89)


@pytest.mark.parametrize("options", [{}, {"mixture": True}, {"shared": ["beta"]}], ids=str)
def test_a_renumbered_point_is_the_same_model_with_its_regimes_renamed(options, history):
    model = build_model("msgarch3", {"variance": "gjr", "dist": "skewt", **options})
    likelihood, order = model.likelihood(history), np.array([2, 0, 1])
    box = likelihood.space.box
    point = np.random.default_rng(0).uniform(box.lower, box.upper)
    renamed = likelihood.table(likelihood.space.renumbering(order) @ point)
    np.testing.assert_allclose(renamed, reordered(likelihood.table(point), order))


def test_the_command_lines_text_means_the_same_as_a_table():
    text = {"fixed": "nu = 8, p_1_1:0.99", "shared": "beta, alpha"}
    table = {"fixed": {"nu": 8, "p_1_1": 0.99}, "shared": ["alpha", "beta"]}
    assert build_model("msgarch", text) == build_model("msgarch", table)


@pytest.mark.parametrize(
    ("options", "cure"),
    [
        ({"fixed": {"omga_1": 1}}, "Did you mean 'omega_1'"),
        ({"fixed": {"gamma": 0.1}}, "unknown parameter 'gamma'"),
        ({"fixed": "nu"}, "as in nu=8"),
        ({"fixed": {"nu_2": 2}}, "nu should be above 2"),
        ({"fixed": {"omega": 0}}, "omega should be above 0"),
        ({"fixed": {"alpha": -0.1}}, "cannot be negative"),
        ({"fixed": {"alpha_2": 0.2, "beta": 0.8}}, "regime 2 would explode"),
        ({"variance": "tarch", "fixed": "alpha=0.2,gamma=0,beta=0.88"}, "regime 1 would explode"),
        ({"variance": "tarch", "fixed": "alpha=0.2,beta=0.93"}, "regime 1 would explode"),
        ({"fixed": "nu=8,nu=9"}, "given twice"),
        ({"fixed": {"p_1_1": 1.2}}, "from 0 to 1"),
        ({"fixed": {"p_1_1": 0.9, "p_1_2": 0.2}}, "add up to 1.1"),
        ({"fixed": {"p_2_2": 1}}, "never be left"),
        ({"fixed": {"p_1_1": 0.9, "p_2_1": 0.8}, "mixture": True}, "leave p_2_1 out"),
        ({"fixed": {"nu_1": 8}, "shared": ["nu"]}, "write nu in place of nu_1"),
        ({"shared": ["p"]}, "Choose from: omega, alpha, beta, nu"),
    ],
    ids=str,
)
def test_constraints_that_make_no_model_are_refused(options, cure):
    with pytest.raises(InputError, match=cure):
        build_model("msgarch", options)
