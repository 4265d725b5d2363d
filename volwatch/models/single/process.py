"""What a variance process must provide, and the pieces that all of them share."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar, Literal

from volwatch.models.backcast import backcast
from volwatch.models.history import Floats
from volwatch.models.law import Law
from volwatch.models.parameters import Parameter

Presample = Literal["backcast", "sample"]
Variance = Callable[[Floats, Law], Floats]

OMEGA = Parameter("omega", 1e-8, 10.0, 0.05)


@dataclass(frozen=True)
class Process(ABC):
    """A recursion with `p` lagged shocks and `q` lagged variances.

    `theta` holds its values in the order of `parameters`, in the units of the residuals.
    """

    variance_reads_law: ClassVar[bool] = False

    p: int
    q: int
    presample: Presample

    @property
    @abstractmethod
    def parameters(self) -> tuple[Parameter, ...]:
        """What is estimated."""

    @abstractmethod
    def variance_of(self, residuals: Floats) -> Variance:
        """Each residual's variance, given those before it, as a function of `theta` and the law.

        A gradient tries many values on the same residuals, so it may keep the work that they share.
        """

    @abstractmethod
    def forecast(self, theta: Floats, residuals: Floats, law: Law, steps: int) -> Floats:
        """E[ε²] for each of the periods after the last residual."""

    @abstractmethod
    def simulate(self, theta: Floats, residuals: Floats, law: Law, shocks: Floats) -> Floats:
        """σ² for each of the standardised `shocks` that follow the residuals, by step and path."""

    @abstractmethod
    def rescaled(self, theta: Floats, factor: float) -> Floats:
        """The same process for residuals that are `factor` times as large."""

    @abstractmethod
    def slack(self, theta: Floats, law: Law) -> list[float]:
        """The constraints beyond the bounds. Each entry must be zero or more."""

    @abstractmethod
    def guesses(self) -> list[dict[str, float]]:
        """Starting points, as departures from each parameter's own first guess."""

    def derived(self, theta: Floats) -> dict[str, float]:
        """Parameters that are reported but not estimated."""
        return {}

    def opening(self, shocks: Floats) -> float:
        """The value that stands for every shock and variance before the first."""
        return float(shocks.sum()) / len(shocks) if self.presample == "sample" else backcast(shocks)


def lags(name: str, count: int, lower: float, upper: float) -> tuple[Parameter, ...]:
    """name[1] to name[count]. They start at zero, so a guess need only set the first."""
    return tuple(Parameter(f"{name}[{lag}]", lower, upper, 0.0) for lag in range(1, count + 1))
