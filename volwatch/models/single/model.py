"""The one fitting routine for every single-regime likelihood model."""

from abc import abstractmethod
from typing import ClassVar

import numpy as np

from volwatch.models.base import (
    Dist,
    Fit,
    FitError,
    Forecast,
    Inference,
    Mean,
    Mixture,
    Model,
    Paths,
)
from volwatch.models.density.laws import draw
from volwatch.models.distributions import law_from_params
from volwatch.models.history import Floats, History
from volwatch.models.inference import standard_errors
from volwatch.models.law import Law
from volwatch.models.mean import Arma
from volwatch.models.orders import Order, OrderOptions
from volwatch.models.sample import checked_sample
from volwatch.models.searches import recent_search
from volwatch.models.single.likelihood import Likelihood
from volwatch.models.single.optimise import maximise
from volwatch.models.single.process import Presample, Process
from volwatch.models.stale import often_unchanged, require_fitting_level

_BARELY_FINITE_NU = 2.1


class LikelihoodModel(Model):
    """A mean, a variance process and an error distribution, fitted together."""

    search_every: ClassVar[int | None] = 63

    dist: Dist = "t"
    mean: Mean = "constant"
    presample: Presample = "backcast"

    @abstractmethod
    def process(self, p: int, q: int) -> Process:
        """The family's variance process at this order."""

    def fit(self, history: History, previous: Fit | None = None) -> Fit:
        fit = self._estimate(history, previous)
        if often_unchanged(history):
            require_fitting_level(history, self.filter(history, fit)[1][:-1])
        return fit

    def forecast(self, history: History, fit: Fit, steps: int) -> Forecast:
        process, theta, law = self._parts(fit)
        arma = Arma.from_params(fit.params)
        residuals = arma.residuals(history.sample)
        with np.errstate(all="ignore"):
            variance = process.forecast(theta, residuals, law, steps)
        return arma.forecast(history, residuals, variance)

    def infer(self, history: History, fit: Fit) -> Inference:
        likelihood = self._likelihood(history.sample, fit.state["order"])
        vector = likelihood.to_vector(fit.params)
        errors = standard_errors(
            likelihood.terms, vector, likelihood.lower, likelihood.upper, likelihood.to_params
        )
        return Inference(len(vector), *likelihood.paths(vector), errors)

    def predictive(self, history: History, fit: Fit) -> Mixture:
        residuals, variance = self.filter(history, fit)
        means = Arma.from_params(fit.params).expected(history.sample, residuals)
        return Mixture.single(means, variance, law_from_params(self.dist, fit.params))

    def simulate(
        self, history: History, fit: Fit, steps: int, paths: int, random: np.random.Generator
    ) -> Paths:
        process, theta, law = self._parts(fit)
        arma, shocks = Arma.from_params(fit.params), draw(law, random, (steps, paths))
        residuals = arma.residuals(history.sample)
        variance = process.simulate(theta, residuals, law, shocks)
        returns = arma.returns(history.returns[-1], residuals[-1], np.sqrt(variance) * shocks)
        return Paths(returns, variance)

    def filter(self, history: History, fit: Fit) -> tuple[Floats, Floats]:
        """The window's residuals, and the variance of each and of the one to come."""
        process, theta, law = self._parts(fit)
        residuals = Arma.from_params(fit.params).residuals(history.sample)
        variance = process.variance_of(residuals)(theta, law)
        return residuals, np.append(variance, process.forecast(theta, residuals, law, 1))

    def _parts(self, fit: Fit) -> tuple[Process, Floats, Law]:
        process = self.process(*fit.state["order"])
        theta = np.array([fit.params[each.name] for each in process.parameters], dtype=float)
        return process, theta, law_from_params(self.dist, fit.params)

    def _likelihood(self, sample: Floats, order: Order) -> Likelihood:
        return Likelihood(sample, self.mean, self.process(*order), self.dist)

    def _estimate(self, history: History, previous: Fit | None) -> Fit:
        return self._fit_order(history, (1, 1), previous)

    def _fit_order(self, history: History, order: Order, previous: Fit | None) -> Fit:
        likelihood = self._likelihood(checked_sample(history), order)
        warm = likelihood.to_vector(previous.params) if previous else None
        # A chain of warm starts can follow a local peak for years after another overtakes it.
        searched = recent_search(history, previous)
        peak = maximise(likelihood, warm, wide=searched is None)
        if not np.isfinite(peak.loglik):
            raise FitError("no parameters give these returns a likelihood. Check the prices.")
        params = likelihood.to_params(peak.vector)
        note = self._note(params) if peak.converged else "the search stopped short of a maximum"
        state = {"order": list(order), "searched": searched or str(history.dates[-1])}
        return Fit(params, len(history.sample), peak.loglik, peak.converged, note, state)

    def _note(self, params: dict[str, float]) -> str:
        if self.dist != "ged" and params.get("nu", params.get("eta", np.inf)) < _BARELY_FINITE_NU:
            return "the tails are so heavy that the variance is barely finite"
        return ""


class LaggedModel(OrderOptions, LikelihoodModel):
    """A likelihood model whose numbers of lagged shocks (P) and variances (Q) can be set."""

    def _estimate(self, history: History, previous: Fit | None) -> Fit:
        fits = [self._fit_order(history, order, previous) for order in self.orders()]
        return min(fits, key=self._demerit)

    def _demerit(self, fit: Fit) -> tuple[bool, float]:
        # A family's derived parameters are as many at every order, so they do not sway the choice.
        return not fit.converged, self.information(fit.loglik or 0, len(fit.params), fit.nobs)
