"""GARCH and its relatives that are linear in the variance."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from pydantic import Field

from volwatch.models.history import Floats
from volwatch.models.law import Law
from volwatch.models.parameters import Parameter
from volwatch.models.single.model import LaggedModel, LikelihoodModel
from volwatch.models.single.process import OMEGA, Process, lags
from volwatch.models.single.threshold import Coefficients, ThresholdProcess


class GarchProcess(ThresholdProcess):
    @property
    def parameters(self) -> tuple[Parameter, ...]:
        return (OMEGA, *lags("alpha", self.p, 0, 1), *lags("beta", self.q, 0, 1))

    def coefficients(self, theta: Floats) -> Coefficients:
        alpha = theta[1 : 1 + self.p]
        return Coefficients(theta[0], alpha, alpha, theta[1 + self.p :])


class GjrProcess(ThresholdProcess):
    power: ClassVar[float] = 2.0

    @property
    def parameters(self) -> tuple[Parameter, ...]:
        shocks = (*lags("alpha", self.p, 0, 2), *lags("gamma", self.p, -2, 2))
        return (OMEGA, *shocks, *lags("beta", self.q, 0, 1))

    def coefficients(self, theta: Floats) -> Coefficients:
        alpha, gamma = theta[1 : 1 + 2 * self.p].reshape(2, -1)
        return Coefficients(theta[0], alpha, alpha + gamma, theta[1 + 2 * self.p :], self.power)

    def slack(self, theta: Floats, law: Law) -> list[float]:
        return [*super().slack(theta, law), *self.coefficients(theta).down]


class IgarchProcess(GarchProcess):
    @property
    def parameters(self) -> tuple[Parameter, ...]:
        return super().parameters[:-1]

    def coefficients(self, theta: Floats) -> Coefficients:
        return super().coefficients(np.append(theta, self._last_beta(theta)))

    def slack(self, theta: Floats, law: Law) -> list[float]:
        return [self._last_beta(theta)]

    def derived(self, theta: Floats) -> dict[str, float]:
        return {f"beta[{self.q}]": self._last_beta(theta)}

    def _last_beta(self, theta: Floats) -> float:
        return 1 - float(theta[1:].sum())


@dataclass(frozen=True)
class RiskMetricsProcess(ThresholdProcess):
    decay: float

    @property
    def parameters(self) -> tuple[Parameter, ...]:
        return ()

    def coefficients(self, theta: Floats) -> Coefficients:
        alpha = np.array([1 - self.decay])
        return Coefficients(0.0, alpha, alpha, np.array([self.decay]))

    def slack(self, theta: Floats, law: Law) -> list[float]:
        return []

    def guesses(self) -> list[dict[str, float]]:
        return [{}]

    def derived(self, theta: Floats) -> dict[str, float]:
        return {"lam": self.decay}


class Garch(LaggedModel):
    """σ²_t = ω + Σ α_i ε²_t-i + Σ β_j σ²_t-j. With no β it is ARCH."""

    def process(self, p: int, q: int) -> Process:
        return GarchProcess(p, q, self.presample)


class Gjr(LaggedModel):
    """σ²_t = ω + Σ (α_i + γ_i 1(ε_t-i < 0)) ε²_t-i + Σ β_j σ²_t-j."""

    def process(self, p: int, q: int) -> Process:
        return GjrProcess(p, q, self.presample)


class Igarch(LaggedModel):
    """GARCH with Σ α + Σ β = 1."""

    q_range: ClassVar[range] = range(1, 4)

    def process(self, p: int, q: int) -> Process:
        return IgarchProcess(p, q, self.presample)


class RiskMetrics(LikelihoodModel):
    """σ²_t = (1 - λ) ε²_t-1 + λ σ²_t-1, with λ given. Only the mean and the shape are fitted."""

    decay: float = Field(0.94, gt=0, lt=1)

    def process(self, p: int, q: int) -> Process:
        return RiskMetricsProcess(p, q, self.presample, self.decay)
