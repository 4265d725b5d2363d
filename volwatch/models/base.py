"""The one interface that every model implements, and the values that it returns."""

from abc import abstractmethod
from collections.abc import Container, Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar, Literal, Self

import numpy as np
from numpy.typing import NDArray

from volwatch.config.section import Section
from volwatch.config.side_inputs import SideInput
from volwatch.errors import InputError, VolwatchError
from volwatch.models.history import Floats, History
from volwatch.models.law import Law

POSTERIOR_BOUNDS = (0.05, 0.95)

Dist = Literal["normal", "t", "ged", "skewt"]
Mean = Literal["zero", "constant", "ar1", "arma11"]


class FitError(VolwatchError):
    """A model cannot be fitted to this history, or cannot forecast from it."""


class NoDensityError(InputError):
    """A model forecasts moments alone, and says nothing of the rest of the distribution."""


@dataclass(frozen=True)
class Fit:
    """An estimate, as plain data that survives JSON exactly.

    `params` are the few named numbers that people read, and are kept for every day. `state` is
    whatever else forecasting or a warm start needs; only the latest is kept. `note` says what
    was degraded or degenerate about a fit that is still usable.
    """

    params: Mapping[str, float]
    nobs: int
    loglik: float | None = None
    converged: bool = True
    note: str = ""
    state: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Regimes:
    """Where a Markov chain stands. Regimes run from the calmest to the most volatile."""

    transition: Floats  # [i, j] = Pr(regime j tomorrow | regime i today)
    filtered: Floats  # today's probabilities, given data up to today

    def ahead(self, steps: int) -> Floats:
        """The probability of each regime `steps` periods from now."""
        return self.filtered @ np.linalg.matrix_power(self.transition, steps)

    @property
    def turbulent(self) -> Floats:
        """How much of each regime counts as turbulent."""
        return np.eye(len(self.filtered))[-1]

    def chance(self, steps: int) -> float:
        """The probability that the period `steps` from now is turbulent."""
        return min(float(self.ahead(steps) @ self.turbulent), 1.0)

    def stored(self) -> dict[str, Any]:
        """As plain data, which `stored_regimes.restore` reads."""
        return {"transition": self.transition.tolist(), "filtered": self.filtered.tolist()}


@dataclass(frozen=True)
class Tail:
    """Value at risk and expected shortfall of the next return (100 × log, signed)."""

    side: Literal["lower", "upper"]
    level: float
    value_at_risk: float
    shortfall: float


@dataclass(frozen=True)
class Forecast:
    """Paths for each of the next periods: E[r²], which includes the squared mean, and E[r].

    `note` names any input that it had to do without. It is `degraded` if the series usually has it.
    """

    variance: Floats
    mean: Floats
    regimes: Regimes | None = None
    turbulence: float | None = None
    tails: tuple[Tail, ...] = ()
    note: str = ""
    degraded: bool = False


@dataclass(frozen=True)
class Inference:
    """What is worth knowing about a fit but too slow to compute every day.

    Arrays end at the last return. `probabilities` holds a regime model's "predicted",
    "filtered" and "smoothed" probabilities, one column for each regime. Smoothed ones use later
    data, so they are for pictures only.
    """

    free_params: int
    variance: Floats  # each day's one-step conditional variance
    residuals: Floats  # standardised
    std_errors: Mapping[str, float] = field(default_factory=dict)
    probabilities: Mapping[str, Floats] = field(default_factory=dict)


@dataclass(frozen=True)
class Mixture:
    """Distributions of returns, with a row for each day and a column for each component.

    With probability `weights`, a return is `means` + √`variances` z, and z has the column's law.
    """

    weights: Floats
    means: Floats
    variances: Floats
    laws: tuple[Law, ...]

    @classmethod
    def single(cls, means: Floats, variances: Floats, law: Law) -> Self:
        """One component, with these means and variances by day."""
        return cls(np.ones((len(means), 1)), means[:, None], variances[:, None], (law,))


@dataclass(frozen=True)
class Paths:
    """Simulated futures, with a row for each step and a column for each path.

    `variance` is the one that each return was drawn with. Regimes count from 0, the calmest.
    """

    returns: Floats
    variance: Floats
    regimes: NDArray[np.intp] | None = None


@dataclass(frozen=True)
class Intervals:
    """A posterior's 5% and 95% bounds, as two rows."""

    variance: Floats  # the expected sum of r² up to each of the next periods
    chance: Floats  # that each of the next periods is turbulent
    filtered: Floats  # that each period of the window was, given the returns up to it


class Model(Section):
    """A model's definition. Its fields are the options that settings can give a variant.

    A model keeps nothing between calls: the same arguments always give the same numbers.
    """

    has_regimes: ClassVar[bool] = False
    reads: ClassVar[tuple[SideInput, ...]] = ()  # side inputs that it uses where a series has them
    needs: ClassVar[tuple[SideInput, ...]] = ()  # those that it cannot do without
    members: ClassVar[tuple[str, ...]] = ()  # models that run beside it, to be compared with it
    # About how many returns one fit from scratch may serve as `previous`. None if it needs none.
    search_every: ClassVar[int | None] = 21

    def lacks(self, sides: Container[SideInput]) -> SideInput | None:
        """A side input that it needs, and that is not among these."""
        return next((side for side in self.needs if side not in sides), None)

    def require(self, sides: Container[SideInput], name: str) -> None:
        if side := self.lacks(sides):
            raise InputError(f"{name} needs {side.what}. Give it with `{side.key}`.")

    @abstractmethod
    def fit(self, history: History, previous: Fit | None = None) -> Fit:
        """Estimate on `history`, starting from `previous` if that helps. Raises FitError."""

    @abstractmethod
    def forecast(self, history: History, fit: Fit, steps: int) -> Forecast:
        """Apply `fit`, which may be from an earlier day, and look `steps` periods ahead."""

    @abstractmethod
    def infer(self, history: History, fit: Fit) -> Inference:
        """Standard errors and in-sample paths for a fit made on this same history."""

    def intervals(self, history: History, fit: Fit, steps: int) -> Intervals | None:
        """None unless the fit is Bayesian. Its `state` then has a "posterior" and a "dic" too."""
        return None

    def predictive(self, history: History, fit: Fit) -> Mixture:
        """The distribution of each return that the likelihood scores, given those before it.

        A last row is for the return to come. `fit` may be from an earlier day.
        """
        raise NoDensityError

    def simulate(
        self, history: History, fit: Fit, steps: int, paths: int, random: np.random.Generator
    ) -> Paths:
        """Draw `paths` independent futures that carry on from the last return."""
        raise NoDensityError
