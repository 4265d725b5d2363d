"""FIGARCH, HYGARCH and FIAPARCH, as special cases of one truncated ARCH(∞):

σ^δ_t = ω / (1 - β) + λ(L) (|ε_t| - γ ε_t)^δ,
λ(L) = 1 - (1 - φL) (1 + k ((1 - L)^d - 1)) / (1 - βL).
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import ClassVar, NamedTuple

import numpy as np
from pydantic import Field

from volwatch.models.history import Floats
from volwatch.models.lag_filters import feed_back, fractional_weights, moving_sums_of
from volwatch.models.law import Law
from volwatch.models.parameters import Parameter
from volwatch.models.single.model import LaggedModel
from volwatch.models.single.moments import expected_variance, mean_shocks
from volwatch.models.single.paths import power_paths
from volwatch.models.single.power import DELTA, LARGEST_GAMMA
from volwatch.models.single.process import OMEGA, Process, Variance

_PHI = Parameter("phi", 0.0, 0.5, 0.0)
_D = Parameter("d", 0.0, 1.0, 0.4)
_BETA = Parameter("beta", 0.0, 0.999, 0.0)
_K = Parameter("k", 0.0, 5.0, 1.0)
_GAMMA = Parameter("gamma", -LARGEST_GAMMA, LARGEST_GAMMA, 0.0)


@lru_cache(maxsize=16)
def arch_weights(phi: float, d: float, beta: float, k: float, truncation: int) -> Floats:
    """λ_1 to λ_truncation. The array is shared between callers, who must not change it."""
    memory = k * fractional_weights(d, truncation + 1)
    memory[0] = 1
    drive = phi * memory[:-1] - memory[1:]
    drive[0] -= beta
    return feed_back(drive, np.array([beta]), truncation)


class _Terms(NamedTuple):
    """The general process. The defaults are the values that a smaller family holds fixed."""

    omega: float
    d: float
    phi: float = 0.0
    beta: float = 0.0
    k: float = 1.0
    gamma: float = 0.0
    delta: float = 2.0

    @property
    def constant(self) -> float:
        return self.omega / (1 - self.beta)

    @property
    def sides(self) -> tuple[float, float]:
        """The weight on a rise and on a fall."""
        return (1 - self.gamma) ** self.delta, (1 + self.gamma) ** self.delta


@dataclass(frozen=True)
class LongMemoryProcess(Process):
    truncation: int
    extra: tuple[Parameter, ...]

    @cached_property
    def parameters(self) -> tuple[Parameter, ...]:
        return (OMEGA, *[_PHI] * self.p, _D, *[_BETA] * self.q, *self.extra)

    def variance_of(self, residuals: Floats) -> Variance:
        @lru_cache(maxsize=2)
        def shock_sums(gamma: float, delta: float) -> Callable[[Floats], Floats]:
            shocks = self._padded_shocks(residuals, gamma, delta)
            return moving_sums_of(shocks[:-1], self.truncation)

        @lru_cache(maxsize=1)
        def memory(terms: _Terms) -> Floats:
            return shock_sums(terms.gamma, terms.delta)(self._weights(terms))

        def variance(theta: Floats, law: Law) -> Floats:
            terms = self._terms(theta)
            levels = terms.constant + memory(terms._replace(omega=0.0))
            return np.maximum(levels, 0) ** (2 / terms.delta)

        return variance

    def forecast(self, theta: Floats, residuals: Floats, law: Law, steps: int) -> Floats:
        terms = self._terms(theta)
        path = expected_variance(*self._ahead(terms, residuals, steps), terms.delta, law)
        if terms.delta < 2:  # the constraints hold E[σ^δ] down, but E[σ²] can still explode
            return np.minimum(path, max(path[0], np.square(residuals).max()))
        return path

    def simulate(self, theta: Floats, residuals: Floats, law: Law, shocks: Floats) -> Floats:
        terms = self._terms(theta)
        quiet, up, down = self._ahead(terms, residuals, len(shocks))
        return power_paths(quiet, up, down, np.empty(0), terms.delta, shocks)

    def rescaled(self, theta: Floats, factor: float) -> Floats:
        return np.concatenate((theta[:1] * factor ** self._terms(theta).delta, theta[1:]))

    def slack(self, theta: Floats, law: Law) -> list[float]:
        """The first two keep every λ at or above zero. The third keeps E[σ^δ] from exploding."""
        terms = self._terms(theta)
        positive = [1 - terms.d - 2 * terms.phi, terms.phi + terms.k * terms.d - terms.beta]
        if not self.extra:
            return positive  # FIGARCH's weights never sum to more than 1
        shock = float(np.dot(terms.sides, mean_shocks(law, terms.delta)))
        return [*positive, 1 - shock * self._weights(terms).sum()]

    def guesses(self) -> list[dict[str, float]]:
        triples = [(0.2, 0.4, 0.5), (0.1, 0.7, 0.7), (0.02, 0.9, 0.85), (0.1, 0.2, 0.1)]
        return [
            {"omega": 0.1 * (1 - beta), "phi": phi, "d": d, "beta": min(beta, d + self.p * phi)}
            for phi, d, beta in triples
        ]

    def _terms(self, theta: Floats) -> _Terms:
        pairs = zip(self.parameters, theta.tolist(), strict=True)
        return _Terms(**{each.name: value for each, value in pairs})

    def _weights(self, terms: _Terms) -> Floats:
        return arch_weights(terms.phi, terms.d, terms.beta, terms.k, self.truncation)

    def _ahead(self, terms: _Terms, residuals: Floats, steps: int) -> tuple[Floats, Floats, Floats]:
        """σ^δ if later residuals were zero, and its answer to a rise and to a fall, by lag."""
        latest = self._padded_shocks(residuals, terms.gamma, terms.delta)[-self.truncation :]
        shocks, weights = np.concatenate((latest, np.zeros(steps - 1))), self._weights(terms)
        up, down = (side * weights[:steps] for side in terms.sides)
        return terms.constant + moving_sums_of(shocks, self.truncation)(weights), up, down

    def _padded_shocks(self, residuals: Floats, gamma: float, delta: float) -> Floats:
        shocks = (np.abs(residuals) - gamma * residuals) ** delta
        return np.concatenate((np.full(self.truncation, self.opening(shocks)), shocks))


class Figarch(LaggedModel):
    """Fractionally integrated GARCH. P and Q say whether φ and β are present."""

    p_range: ClassVar[range] = range(2)
    q_range: ClassVar[range] = range(2)
    extra: ClassVar[tuple[Parameter, ...]] = ()
    search_every: ClassVar[int | None] = 21  # its peaks often change places

    truncation: int = Field(1000, ge=10, le=10_000)

    def process(self, p: int, q: int) -> Process:
        return LongMemoryProcess(p, q, self.presample, self.truncation, self.extra)


class Hygarch(Figarch):
    """Hyperbolic GARCH: k = 1 is FIGARCH, and k = 0 is GARCH with α = φ - β."""

    extra: ClassVar[tuple[Parameter, ...]] = (_K,)


class Fiaparch(Figarch):
    """FIGARCH's filter on APARCH's shocks: γ = 0 and δ = 2 is FIGARCH."""

    extra: ClassVar[tuple[Parameter, ...]] = (_GAMMA, DELTA)
