"""Fit one model to one series."""

import math
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from volwatch.api.frames import Prices, to_bars, to_sides
from volwatch.api.regimes import RegimeResult, regime_result
from volwatch.api.sample import Day, Recipe, frequency_of, span, warn_of_idle_roll
from volwatch.config.section import parse_section, unknown
from volwatch.config.settings import Frequency, ReturnKind, Roll, Series
from volwatch.errors import InputError
from volwatch.models.base import Fit, FitError, Model
from volwatch.models.history import Floats, History
from volwatch.models.registry import build_model
from volwatch.prices.bars import between, date_index
from volwatch.scoring.diagnostics import describe
from volwatch.scoring.diebold_mariano import Verdict


@dataclass(frozen=True)
class Estimation:
    """What `forecast` needs of a fit."""

    model: Model
    fit: Fit
    recipe: Recipe
    history: History


@dataclass(frozen=True, eq=False)
class FitResult:
    """An estimate. `loglik`, `aic` and `bic` are None for a model with no likelihood.

    options: the family's options, defaults included, with the chosen order in place of "auto".
    std_errors: robust ones, NaN for a parameter that is fixed, derived or on a bound.
    note: what was degraded or degenerate, or why the fit did not converge.
    variance, residuals: each return's one-step variance, and its standardised residual.
    posterior, dic: with method="bayes", where `params` are posterior means. For each parameter,
        its sd, its 5% and 95% bounds (lower, upper), its effective sample size (ess) and rhat.
    """

    model: str
    options: Mapping[str, Any]
    frequency: Frequency
    nobs: int
    loglik: float | None
    aic: float | None
    bic: float | None
    converged: bool
    note: str
    params: pd.Series = field(repr=False)
    std_errors: pd.Series = field(repr=False)
    returns: pd.Series = field(repr=False)
    variance: pd.Series = field(repr=False)
    residuals: pd.Series = field(repr=False)
    regimes: RegimeResult | None = field(repr=False)
    _estimation: Estimation = field(repr=False)
    posterior: pd.DataFrame | None = field(default=None, repr=False)
    dic: float | None = None

    @cached_property
    def diagnostics(self) -> pd.DataFrame:
        """Moments and tests of the returns and the residuals. A moment has no p-value."""
        columns = {}
        for name, values in (("returns", self.returns), ("residuals", self.residuals)):
            figures = vars(describe(values)).items()
            columns[name] = {k: v.statistic if isinstance(v, Verdict) else v for k, v in figures}
            columns[f"{name}_pvalue"] = {k: v.pvalue for k, v in figures if isinstance(v, Verdict)}
        return pd.DataFrame(columns)


def fit(
    prices: Prices,
    model: str = "garch",
    *,
    start: Day | None = None,
    end: Day | None = None,
    returns: ReturnKind = "log",
    frequency: Frequency | None = None,
    roll: Roll | None = None,
    implied: Prices | None = None,
    seasonal: bool | None = None,
    **options: Any,
) -> FitResult:
    """Fit a model to every price from `start` to `end`. Check `converged` on the result.

    `prices` is a Series of closes or a DataFrame of open, high, low and close, indexed by date.
    `returns` is "log" (100 × log), "diff" (price changes) or "given" (the values as they are).
    `options` are the family's own, such as dist="skewt", mean="ar1" or order=(2, 1).
    """
    definition = define_model(model, options)
    sides = to_sides(implied=implied)
    definition.require(sides, model)
    choices = {"returns": returns, "frequency": frequency, "roll": roll, "seasonal": seasonal}
    seasonal = parse_section(Series, choices).is_seasonal
    bars = _cut(to_bars(prices, needs_dates=returns != "given"), start, end)
    warn_of_idle_roll(bars, returns, roll, "prices")
    recipe = Recipe(returns, frequency_of(bars, frequency), roll, seasonal)
    history = recipe.history(bars, sides)
    with numerics():
        return _result(model, Estimation(definition, definition.fit(history), recipe, history))


def define_model(family: str, options: Mapping[str, Any]) -> Model:
    """The family with these options, or an error that names the one at fault."""
    plain = build_model(str(family), place="model")
    known = type(plain).model_fields
    options = dict(options)
    if plain.has_regimes and options.get("order") in ("1,1", (1, 1), [1, 1]):
        del options["order"]  # the only order that they have
    if "method" not in known and (method := options.pop("method", "ml")) != "ml":
        raise InputError(f"method: {method} is for the msgarch families, and {family} is not one.")
    for key in options:
        if key not in known:
            raise InputError(f"{key}: {family} has no such option. {_suggest(key, list(known))}")
    return parse_section(type(plain), options)


@contextmanager
def numerics() -> Iterator[None]:
    """A search overflows harmlessly on its way, and data that a model refuses is bad input."""
    try:
        with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
            yield
    except FitError as error:
        raise InputError(f"prices: {error}") from None


def _suggest(key: str, known: list[str]) -> str:
    return unknown("option", key, known).partition("'. ")[2]


def _cut(bars: pd.DataFrame, start: Day | None, end: Day | None) -> pd.DataFrame:
    kept = between(bars, *span(start, end))
    if kept.empty:
        raise InputError(
            f"prices: run from {bars.index[0]:%Y-%m-%d} to {bars.index[-1]:%Y-%m-%d}, so none "
            "lies between `start` and `end`. Widen them."
        )
    return kept


def _result(family: str, estimation: Estimation) -> FitResult:
    model, found, history = estimation.model, estimation.fit, estimation.history
    inference, days = model.infer(history, found), date_index(history.dates)
    chain = model.forecast(history, found, 1).regimes if model.has_regimes else None
    options = model.model_dump()
    if options.get("order") == "auto":
        options["order"] = tuple(found.state["order"])
    params = pd.Series(found.params, dtype=float, name="estimate")

    bounds, posterior, errors = model.intervals(history, found, 1), None, inference.std_errors
    if bounds is not None:
        posterior = pd.DataFrame(found.state["posterior"]).T.reindex(params.index).fillna({"sd": 0})
        errors = {name: figures["sd"] for name, figures in found.state["posterior"].items()}

    def dated(values: Floats, name: str) -> pd.Series:
        return pd.Series(values, days[-len(values) :], name=name, copy=True)

    def criterion(cost: float) -> float | None:
        return None if found.loglik is None else cost * inference.free_params - 2 * found.loglik

    return FitResult(
        model=family,
        options=options,
        frequency=estimation.recipe.frequency,
        nobs=found.nobs,
        loglik=found.loglik,
        aic=criterion(2),
        bic=criterion(math.log(found.nobs)),
        converged=bool(found.converged),
        note=found.note,
        params=params,
        std_errors=pd.Series(errors, params.index, float, "std_error"),
        returns=dated(history.returns, "returns"),
        variance=dated(inference.variance, "variance"),
        residuals=dated(inference.residuals, "residuals"),
        regimes=None if chain is None else regime_result(chain, inference, bounds, days),
        _estimation=estimation,
        posterior=posterior,
        dic=found.state.get("dic"),
    )
