"""Nelson's exponential GARCH."""

from typing import ClassVar

from volwatch.models.history import Floats
from volwatch.models.law import Law
from volwatch.models.parameters import Parameter
from volwatch.models.single.log_variance import LOG_OMEGA, LogCoefficients, LogProcess
from volwatch.models.single.model import LaggedModel
from volwatch.models.single.process import Process, lags


class EgarchProcess(LogProcess):
    by_score: ClassVar[bool] = False

    @property
    def parameters(self) -> tuple[Parameter, ...]:
        gammas = lags("gamma", self.p, -2, 2)
        return (LOG_OMEGA, *self._alphas(3.0), *gammas, *lags("beta", self.q, 0, 1))

    def coefficients(self, theta: Floats, law: Law) -> LogCoefficients:
        alpha, gamma = theta[1 : 1 + 2 * self.p].reshape(2, -1)
        return LogCoefficients(theta[0], alpha, gamma, theta[1 + 2 * self.p :])


class Egarch(LaggedModel):
    """ln σ²_t = ω + Σ (α_i (|z_t-i| - √(2/π)) + γ_i z_t-i) + Σ β_j ln σ²_t-j."""

    def process(self, p: int, q: int) -> Process:
        return EgarchProcess(p, q, self.presample)
