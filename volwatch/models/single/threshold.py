"""The recursion behind GARCH, GJR, TARCH and APARCH, which differ only in its coefficients:

σ^δ_t = ω + Σ_i (up_i or down_i, by the sign of ε_t-i) |ε_t-i|^δ + Σ_j β_j σ^δ_t-j.
"""

from abc import abstractmethod
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from volwatch.models.compiled import compiled
from volwatch.models.history import Floats
from volwatch.models.lag_filters import feed_back
from volwatch.models.law import Law
from volwatch.models.single.moments import expected_variance, persistence
from volwatch.models.single.paths import power_paths
from volwatch.models.single.process import Process, Variance


class Coefficients(NamedTuple):
    omega: float
    up: Floats
    down: Floats
    beta: Floats
    power: float = 2.0


@compiled
def _recur(
    residuals: Floats,
    shocks: Floats,
    opening: float,
    omega: float,
    up: Floats,
    down: Floats,
    beta: Floats,
    length: int,
) -> Floats:
    levels = np.empty(length)
    for t in range(length):
        level = omega
        for lag in range(len(up)):
            day = t - 1 - lag
            if day < 0:
                level += 0.5 * (up[lag] + down[lag]) * opening
            elif day < len(shocks):
                level += (down[lag] if residuals[day] < 0 else up[lag]) * shocks[day]
        for lag in range(len(beta)):
            level += beta[lag] * (levels[t - 1 - lag] if t > lag else opening)
        levels[t] = max(level, 0.0)
    return levels


class ThresholdProcess(Process):
    """A process of this form. Its first parameter, if it has any, is ω."""

    @abstractmethod
    def coefficients(self, theta: Floats) -> Coefficients:
        """The recursion that these parameters stand for."""

    def variance_of(self, residuals: Floats) -> Variance:
        @lru_cache(maxsize=1)
        def past(power: float) -> tuple[Floats, Floats, float]:
            return self._past(residuals, power)

        def variance(theta: Floats, law: Law) -> Floats:
            omega, up, down, beta, power = self.coefficients(theta)
            return _recur(*past(power), omega, up, down, beta, len(residuals)) ** (2 / power)

        return variance

    def forecast(self, theta: Floats, residuals: Floats, law: Law, steps: int) -> Floats:
        terms = self.coefficients(theta)
        quiet = self._levels(terms, residuals, len(residuals) + steps)[-steps:]
        up, down = (feed_back(side, terms.beta, steps) for side in (terms.up, terms.down))
        return expected_variance(quiet, up, down, terms.power, law)

    def simulate(self, theta: Floats, residuals: Floats, law: Law, shocks: Floats) -> Floats:
        terms = self.coefficients(theta)
        quiet = self._levels(terms, residuals, len(residuals) + len(shocks))[len(residuals) :]
        return power_paths(quiet, terms.up, terms.down, terms.beta, terms.power, shocks)

    def rescaled(self, theta: Floats, factor: float) -> Floats:
        return np.concatenate((theta[:1] * factor ** self.coefficients(theta).power, theta[1:]))

    def slack(self, theta: Floats, law: Law) -> list[float]:
        _, *weights, power = self.coefficients(theta)
        up, down, beta = (sum(each.tolist()) for each in weights)
        return [1 - persistence(up, down, beta, power, law)]

    def guesses(self) -> list[dict[str, float]]:
        pairs = [(0.04, 0.95), (0.08, 0.9), (0.15, 0.75), (0.2, 0.3)]
        return [
            {"omega": 1 - alpha - (beta if self.q else 0), "alpha[1]": alpha, "beta[1]": beta}
            for alpha, beta in pairs
        ]

    def _levels(self, terms: Coefficients, residuals: Floats, length: int) -> Floats:
        """σ^δ, carried on past the last residual as if later ones were zero."""
        omega, up, down, beta, power = terms
        return _recur(*self._past(residuals, power), omega, up, down, beta, length)

    def _past(self, residuals: Floats, power: float) -> tuple[Floats, Floats, float]:
        shocks = np.abs(residuals) ** power
        return residuals, shocks, self.opening(shocks)
