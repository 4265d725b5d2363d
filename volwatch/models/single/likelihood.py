"""A mean, a variance process and an error distribution, joined into one likelihood."""

import math
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from volwatch.models.base import Dist, Mean
from volwatch.models.distributions import (
    SHAPE_PARAMETERS,
    log_likelihood_slopes,
    log_likelihoods,
    make_law,
)
from volwatch.models.history import Floats
from volwatch.models.law import Law
from volwatch.models.mean import MEAN_PARAMETERS, Arma
from volwatch.models.single.process import Process, Variance

_SMALLEST_VARIANCE = 1e-12
_STEP = 1e-7


@lru_cache(maxsize=8)  # most steps of a gradient leave the shape alone
def _law_of(dist: Dist, *shape: float) -> Law:
    return make_law(dist, [*(1 / nu for nu in shape[:1]), *shape[1:]])


class _Point(NamedTuple):
    vector: list[float]
    residuals: Floats
    variance_at: Variance
    variance: Floats
    terms: Floats


class Likelihood:
    """The likelihood of a sample, as a function of the optimiser's vector.

    The vector is for returns scaled to unit variance, so that bounds and tolerances suit data of
    any size. It holds 1/ν in place of ν, in which the likelihood is far nearer a parabola.
    """

    def __init__(self, sample: Floats, mean: Mean, process: Process, dist: Dist) -> None:
        self.process, self.dist = process, dist
        self.scale = float(sample.std())
        self.returns = sample / self.scale
        self.parameters = (*MEAN_PARAMETERS[mean], *process.parameters, *SHAPE_PARAMETERS[dist])
        first = len(MEAN_PARAMETERS[mean])
        last = first + len(process.parameters)
        self._mean, self._theta, self._shape = slice(first), slice(first, last), slice(last, None)
        self._mu, self._nu = slice(min(first, 1)), slice(last, last + 1)
        lower = self._invert_nu(np.array([each.lower for each in self.parameters], dtype=float))
        upper = self._invert_nu(np.array([each.upper for each in self.parameters], dtype=float))
        self.lower, self.upper = np.minimum(lower, upper), np.maximum(lower, upper)
        self._steps = _STEP * np.eye(len(self.parameters))
        self._latest: _Point | None = None

    def terms(self, vector: Floats) -> Floats:
        """Each scaled return's log density."""
        return self._point(vector).terms

    def scores(self, vector: Floats) -> Floats:
        """The slopes of `terms`, with a row for each parameter, by forward differences.

        Each step redoes only what it moves, and the density's own slopes carry that to the terms.
        """
        _, residuals, variance_at, variance, terms = self._point(vector)
        law, moved = self._law(vector), vector + self._steps
        in_residual, in_variance = log_likelihood_slopes(residuals, variance, law)
        changes = []
        for x in moved[self._mean]:
            shifted = self._residuals(x)
            change = self._variance(self.process.variance_of(shifted), x, law) - variance
            changes.append(in_residual * (shifted - residuals) + in_variance * change)
        for x in moved[self._theta]:
            changes.append(in_variance * (self._variance(variance_at, x, law) - variance))
        for x in moved[self._shape]:
            law = self._law(x)
            if self.process.variance_reads_law:
                variance = self._variance(variance_at, x, law)
            changes.append(log_likelihoods(residuals, variance, law) - terms)
        return np.array(changes) / _STEP

    def slack(self, vector: Floats) -> Floats:
        return np.array(self.process.slack(vector[self._theta], self._law(vector)))

    def slack_slopes(self, vector: Floats) -> Floats:
        """A row for each constraint and a column for each parameter. The mean moves none."""
        here, moved = self.slack(vector), (vector + self._steps)[self._mean.stop :]
        slacks = np.array([here] * self._mean.stop + [self.slack(x) for x in moved])
        return (slacks - here).T / _STEP

    def total(self, vector: Floats) -> float:
        """The log-likelihood in the data's own units."""
        return float(self.terms(vector).sum()) - len(self.returns) * math.log(self.scale)

    def paths(self, vector: Floats) -> tuple[Floats, Floats]:
        """Conditional variances in the data's own units, and standardised residuals."""
        point = self._point(vector)
        return point.variance * self.scale**2, point.residuals / np.sqrt(point.variance)

    def guesses(self) -> list[Floats]:
        """Starting points that need no earlier fit."""
        centre = {"mu": float(self.returns.mean())}
        return [
            self._bounded(self._invert_nu(self._values(centre | guess)))
            for guess in self.process.guesses()
        ]

    def to_params(self, vector: Floats) -> dict[str, float]:
        """Named parameters in the data's own units."""
        values = self._rescaled(self._invert_nu(vector), self.scale)
        named = list(zip((each.name for each in self.parameters), values.tolist(), strict=True))
        derived = self.process.derived(values[self._theta])
        return dict(named[: self._theta.stop]) | derived | dict(named[self._shape])

    def to_vector(self, params: Mapping[str, float]) -> Floats:
        """The inverse of `to_params`. A parameter that is absent takes its first guess."""
        return self._bounded(self._invert_nu(self._rescaled(self._values(params), 1 / self.scale)))

    def _point(self, vector: Floats) -> _Point:
        """The latest is kept, since a search asks for the scores where it has just been."""
        if self._latest is None or self._latest.vector != vector.tolist():
            residuals, law = self._residuals(vector), self._law(vector)
            variance_at = self.process.variance_of(residuals)
            variance = self._variance(variance_at, vector, law)
            terms = log_likelihoods(residuals, variance, law)
            self._latest = _Point(vector.tolist(), residuals, variance_at, variance, terms)
        return self._latest

    def _residuals(self, vector: Floats) -> Floats:
        return Arma(*vector[self._mean].tolist()).residuals(self.returns)

    def _variance(self, variance_at: Variance, vector: Floats, law: Law) -> Floats:
        return np.maximum(variance_at(vector[self._theta], law), _SMALLEST_VARIANCE)

    def _law(self, vector: Floats) -> Law:
        return _law_of(self.dist, *vector[self._shape].tolist())

    def _values(self, params: Mapping[str, float]) -> Floats:
        return np.array([params.get(each.name, each.start) for each in self.parameters], float)

    def _bounded(self, vector: Floats) -> Floats:
        return np.clip(vector, self.lower, self.upper)

    def _invert_nu(self, values: Floats) -> Floats:
        inverted = values.copy()
        inverted[self._nu] = 1 / values[self._nu]
        return inverted

    def _rescaled(self, values: Floats, factor: float) -> Floats:
        scaled = values.copy()
        scaled[self._mu] *= factor
        scaled[self._theta] = self.process.rescaled(values[self._theta], factor)
        return scaled
