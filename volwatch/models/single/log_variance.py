"""The recursion behind EGARCH and GAS, and the bounds that keep it finite:

    ln σ²_t = ω + Σ_i (α_i news(z_t-i) + γ_i z_t-i) + Σ_j β_j ln σ²_t-j.

Under t errors E[exp(α |z|)] is infinite, and one outlier can throw the recursion out by many
orders of magnitude. So a future z counts as at most LARGEST_SHOCK standard deviations, and σ²
stays between the window's largest ε² and SMALLEST_SHARE of its mean ε².
"""

import math
from abc import abstractmethod
from typing import ClassVar, NamedTuple

import numpy as np

from volwatch.models.compiled import compiled
from volwatch.models.distributions import NODES, log_density_slope, node_weights
from volwatch.models.history import Floats
from volwatch.models.lag_filters import feed_back
from volwatch.models.law import Law
from volwatch.models.parameters import Parameter
from volwatch.models.single.paths import carry
from volwatch.models.single.process import Process, Variance, lags

LARGEST_SHOCK = 10.0
SMALLEST_SHARE = 1e-4
LOG_OMEGA = Parameter("omega", -10.0, 10.0, 0.0)

_NORMAL_MEAN_SIZE = math.sqrt(2 / math.pi)
_CAPPED_NODES = np.clip(NODES, -LARGEST_SHOCK, LARGEST_SHOCK)


class LogCoefficients(NamedTuple):
    omega: float
    alpha: Floats
    gamma: Floats
    beta: Floats


@compiled
def _news(z: float, law: Law, by_score: bool) -> float:
    if by_score:
        return -0.5 * (1 + z * log_density_slope(z, law))
    return abs(z) - _NORMAL_MEAN_SIZE


@compiled
def news_curve(shocks: Floats, law: Law, by_score: bool) -> Floats:
    """For each z, the score of ln σ², -(1 + z g'(z) / g(z)) / 2, or else |z| - √(2/π)."""
    curve = np.empty(len(shocks))
    for i in range(len(shocks)):
        curve[i] = _news(shocks[i], law, by_score)
    return curve


@compiled
def _recur(
    residuals: Floats,
    terms: LogCoefficients,
    law: Law,
    by_score: bool,
    limits: tuple[float, float, float],
    length: int,
) -> Floats:
    omega, alpha, gamma, beta = terms
    floor, opening, ceiling = limits
    levels, shocks, news = np.empty(length), np.zeros(length), np.zeros(length)
    for t in range(length):
        level = omega
        for lag in range(min(t, len(alpha))):
            level += alpha[lag] * news[t - 1 - lag] + gamma[lag] * shocks[t - 1 - lag]
        for lag in range(len(beta)):
            level += beta[lag] * (levels[t - 1 - lag] if t > lag else opening)
        levels[t] = min(max(level, floor), ceiling) if t <= len(residuals) else level
        if t < len(residuals):
            shocks[t] = residuals[t] * math.exp(-0.5 * levels[t])
            news[t] = _news(shocks[t], law, by_score)
    return levels


class LogProcess(Process):
    """A process of this form. Its parameters begin with ω and end with the β."""

    by_score: ClassVar[bool]

    @abstractmethod
    def coefficients(self, theta: Floats, law: Law) -> LogCoefficients:
        """The recursion that these parameters stand for."""

    def variance_of(self, residuals: Floats) -> Variance:
        limits = self._limits(residuals)

        def variance(theta: Floats, law: Law) -> Floats:
            terms = self.coefficients(theta, law)
            return np.exp(_recur(residuals, terms, law, self.by_score, limits, len(residuals)))

        return variance

    def forecast(self, theta: Floats, residuals: Floats, law: Law, steps: int) -> Floats:
        """Future shocks are independent, so E[σ²] is a product with one factor for each."""
        terms, limits = self.coefficients(theta, law), self._limits(residuals)
        levels = _recur(residuals, terms, law, self.by_score, limits, len(residuals) + steps)
        responses = [feed_back(each, terms.beta, steps - 1) for each in (terms.alpha, terms.gamma)]
        shocks = np.array([news_curve(_CAPPED_NODES, law, self.by_score), _CAPPED_NODES])
        factors = np.exp(np.array(responses).T @ shocks) @ node_weights(law)
        path = levels[-steps:] + np.concatenate(([0.0], np.log(factors).cumsum()))
        return np.exp(np.clip(path, limits[0], limits[2]))

    def simulate(self, theta: Floats, residuals: Floats, law: Law, shocks: Floats) -> Floats:
        """The bounds hold on each path, as they do in the filter."""
        terms, limits = self.coefficients(theta, law), self._limits(residuals)
        levels = _recur(residuals, terms, law, self.by_score, limits, len(residuals) + len(shocks))

        def news(z: Floats, _: Floats) -> tuple[Floats, Floats]:
            capped = np.clip(z, -LARGEST_SHOCK, LARGEST_SHOCK)
            return news_curve(capped, law, self.by_score), capped

        quiet, weights = levels[len(residuals) :], (terms.alpha, terms.gamma)
        return np.exp(carry(quiet, weights, terms.beta, news, shocks, (limits[0], limits[2])))

    def rescaled(self, theta: Floats, factor: float) -> Floats:
        shift = 2 * math.log(factor) * self._reversion(theta)
        return np.concatenate((theta[:1] + shift, theta[1:]))

    def slack(self, theta: Floats, law: Law) -> list[float]:
        return [self._reversion(theta)]

    def guesses(self) -> list[dict[str, float]]:
        pairs = [(0.08, 0.99), (0.15, 0.97), (0.25, 0.85), (0.2, 0.4)]
        return [{"alpha[1]": alpha, "beta[1]": beta} for alpha, beta in pairs]

    def _alphas(self, largest: float) -> tuple[Parameter, ...]:
        """A negative α_1 makes the filter amplify its own errors. Later lags may offset it."""
        first, *later = lags("alpha", self.p, -largest, largest)
        return (first._replace(lower=0.0), *later)

    def _reversion(self, theta: Floats) -> float:
        return 1 - float(theta[len(theta) - self.q :].sum())

    def _limits(self, residuals: Floats) -> tuple[float, float, float]:
        """The floor, the presample value and the ceiling of ln σ²."""
        squares = residuals**2
        floor = SMALLEST_SHARE * squares.sum() / len(squares)
        return np.log(floor), np.log(self.opening(squares)), np.log(squares.max())
