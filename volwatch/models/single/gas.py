"""The score-driven (generalised autoregressive score) model of log variance."""

from dataclasses import dataclass
from functools import lru_cache
from typing import ClassVar, Literal

import numpy as np

from volwatch.models.distributions import NODES, node_weights
from volwatch.models.history import Floats
from volwatch.models.law import Law
from volwatch.models.parameters import Parameter
from volwatch.models.single.log_variance import LOG_OMEGA, LogCoefficients, LogProcess, news_curve
from volwatch.models.single.model import LaggedModel
from volwatch.models.single.process import Process, lags

_INFORMATION_POWERS = {"identity": 0.0, "inverse-root": -0.5, "inverse": -1.0}


@lru_cache(maxsize=8)
def information(law: Law) -> float:
    """The Fisher information of ln σ², E[score²]: 1/2 for the normal, ν / (2ν + 6) for the t."""
    weights = node_weights(law)
    reached = weights > 0  # beyond them a GED's squared score overflows
    return float(weights[reached] @ news_curve(NODES[reached], law, True) ** 2)


@dataclass(frozen=True)
class GasProcess(LogProcess):
    by_score: ClassVar[bool] = True
    variance_reads_law: ClassVar[bool] = True
    information_power: float

    @property
    def parameters(self) -> tuple[Parameter, ...]:
        return (LOG_OMEGA, *self._alphas(3.0), *lags("beta", self.q, 0, 1))

    def coefficients(self, theta: Floats, law: Law) -> LogCoefficients:
        alpha = theta[1 : 1 + self.p] * information(law) ** self.information_power
        return LogCoefficients(theta[0], alpha, np.zeros(self.p), theta[1 + self.p :])

    def guesses(self) -> list[dict[str, float]]:
        return [guess | {"alpha[1]": guess["alpha[1]"] / 3} for guess in super().guesses()]


class Gas(LaggedModel):
    """ln σ²_t = ω + Σ α_i s_t-i + Σ β_j ln σ²_t-j, with s the scaled score of the density.

    The information is constant, so `scaling` changes the units of α and not the forecasts.
    """

    scaling: Literal["identity", "inverse", "inverse-root"] = "inverse"

    def process(self, p: int, q: int) -> Process:
        return GasProcess(p, q, self.presample, _INFORMATION_POWERS[self.scaling])
