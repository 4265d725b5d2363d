"""Models in which every regime has parameters of its own."""

from dataclasses import replace
from functools import lru_cache
from typing import Literal, Self

from pydantic import Field, model_validator

from volwatch.models.base import Fit, FitError, Intervals
from volwatch.models.history import Floats, History
from volwatch.models.stale import often_unchanged, require_fitting_level
from volwatch.models.switching.bayesian import bayesian_fit
from volwatch.models.switching.constraints import Constraints, Fixed, Shared
from volwatch.models.switching.free_space import FreeSpace
from volwatch.models.switching.likelihood import Likelihood
from volwatch.models.switching.model import Switching
from volwatch.models.switching.naming import Layout
from volwatch.models.switching.space import Space, mean_blocks, shape_blocks
from volwatch.models.switching.table import KERNELS, MEAN, RECURSIONS

_DRAWS = 60_000


class Free(Switching):
    """`regime_means` gives each regime a constant mean of its own. In a `mixture`, a day's regime
    does not depend on the day before's. `fixed` and `shared` name parameters as a fit does.
    """

    regime_means: bool = False
    mixture: bool = False
    fixed: Fixed = Field(default_factory=dict)
    shared: Shared = ()
    method: Literal["ml", "bayes"] = "ml"
    seed: int = Field(0, ge=0)
    draws: int = Field(_DRAWS, ge=2_000, le=2_000_000)

    @model_validator(mode="after")
    def _refuse_what_makes_no_model(self) -> Self:
        if self.regime_means and self.mean != "constant":
            raise ValueError(
                "regime_means gives each regime its own constant, so it needs mean = 'constant'. "
                "Change the mean, or leave regime_means out."
            )
        if self.method != "bayes" and (self.seed, self.draws) != (0, _DRAWS):
            raise ValueError(
                "seed and draws are the sampler's. Add method = 'bayes', or leave them out."
            )
        self.constraints.check(self.layout, self.variance, self.dist)
        return self

    def __hash__(self) -> int:
        return hash((type(self), self.variance, self.dist, *self.fixed.items()))

    def fit(self, history: History, previous: Fit | None = None) -> Fit:
        if self.method == "bayes":
            likelihood = self.likelihood(history)
            if not likelihood.space.size:
                raise FitError("every parameter is fixed, so there is nothing to sample.")
            fit = bayesian_fit(
                likelihood, self.layout, self.in_units, self.draws, self.seed, self.mixture
            )
        else:
            fit = super().fit(history, previous)
        if often_unchanged(history):
            require_fitting_level(history, self.apply(history, fit).one_step()[1])
        return fit

    def intervals(self, history: History, fit: Fit, steps: int) -> Intervals | None:
        return self.apply(history, fit).intervals(steps) if self.method == "bayes" else None

    @property
    def search_every(self) -> int | None:  # type: ignore[override]
        return None if self.method == "bayes" else Switching.search_every

    def space(self, returns: Floats, scale: float) -> Space:
        means = mean_blocks(self.mean, returns)
        if self.regime_means:
            means = [means[0]._replace(column=MEAN, width=0.06)]
        others, recursion = [*means, *shape_blocks(self.dist)], RECURSIONS[self.variance]
        return FreeSpace(
            self.constraints, recursion, KERNELS[self.dist], others, self.kinked, scale
        )

    @property
    def constraints(self) -> Constraints:
        return _parsed(self)

    @property
    def layout(self) -> Layout:
        layout = super().layout
        if self.regime_means:
            return replace(layout, common={}, own={"mu": MEAN, **layout.own})
        return layout

    @property
    def is_mixture(self) -> bool:
        return self.mixture

    def in_units(self, tables: Floats, likelihood: Likelihood) -> Floats:
        """A fixed value comes back exactly as it was given."""
        tables = super().in_units(tables, likelihood)
        for (row, column), value in self.constraints.fixed.items():
            tables[..., row, column] = value
        return tables


@lru_cache(maxsize=32)  # a walk asks again for each day
def _parsed(model: Free) -> Constraints:
    return Constraints.parse(model.layout, model.fixed, model.shared, model.mixture)
