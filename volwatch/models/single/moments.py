"""Multi-step variance of any process that is linear in s = σ^δ:

s_t = constant + Σ_j (up_j max(ε_t-j, 0)^δ + down_j max(-ε_t-j, 0)^δ).
"""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from volwatch.models.compiled import compiled
from volwatch.models.distributions import NODES, downside_share, node_weights
from volwatch.models.history import Floats
from volwatch.models.lag_filters import feed_back
from volwatch.models.law import Law

_SIDES = np.array([NODES > 0, NODES < 0], dtype=float)
_PATHS = 512


@lru_cache(maxsize=8)
def _node_shocks(power: float) -> Floats:
    """max(z, 0)^δ and max(-z, 0)^δ at each node. Callers share the array."""
    return _SIDES * np.abs(NODES) ** power


@lru_cache(maxsize=8)
def mean_shocks(law: Law, power: float) -> tuple[float, float]:
    """E[max(z, 0)^δ] and E[max(-z, 0)^δ]."""
    if power == 2:
        falls = downside_share(law)
        return 1 - falls, falls
    rises, falls = _node_shocks(power) @ node_weights(law)
    return rises, falls


def persistence(up: float, down: float, beta: float, power: float, law: Law) -> float:
    """E[(β + up max(z, 0)^δ + down max(-z, 0)^δ)^(2/δ)]. Below 1, the variance is finite."""
    if power == 2:
        rises, falls = mean_shocks(law, power)
        return beta + up * rises + down * falls
    growth = beta + np.array([up, down]) @ _node_shocks(power)
    return float(np.maximum(growth, 0) ** (2 / power) @ node_weights(law))


def expected_variance(quiet: Floats, up: Floats, down: Floats, power: float, law: Law) -> Floats:
    """E[σ²] at each step, where `quiet` is the path of s if every future residual were zero.

    E[s] is an exact linear recursion, which settles δ = 2. So is E[s²], which settles δ = 1. For
    other powers below 2, and k = 2/δ, E[s^k] is a lognormal's: E[s]^k (E[s²] / E[s]²)^(k(k-1)/2).
    Each shock enters E[s²] with the variance of the lognormal that has the same k-th moment as the
    shock, since its own variance may be infinite under t errors. Above 2 that closure falls far
    too low, and paths are simulated.
    """
    if power > 2:
        return _simulated(quiet, up, down, power, law)
    steps, k = len(quiet), 2 / power
    rises, falls = mean_shocks(law, power)
    weights = rises * up + falls * down
    level = feed_back(quiet, weights, steps)
    if k - 1 < 1e-5:
        return level**k
    curvature = k * (k - 1) / 2
    responses = np.array([feed_back(up, weights, steps), feed_back(down, weights, steps)])
    surprises = 1 + responses.T @ (_node_shocks(power) - np.array([[rises], [falls]]))
    spread = (np.maximum(surprises, 0) ** k @ node_weights(law)) ** (1 / curvature) - 1
    return level**k * (feed_back(level**2, spread, steps) / level**2) ** curvature


@lru_cache(maxsize=4)
def _shuffles(steps: int) -> NDArray[np.intp]:
    """A Latin hypercube, the same every day, so that its noise does not move the forecast."""
    return np.random.default_rng(0).random((steps, _PATHS)).argsort(axis=1)


def _strata(law: Law) -> Floats:
    """One shock for each of _PATHS equally likely slices of the law, with its mean square."""
    order = NODES.argsort()
    nodes, weights = NODES[order], node_weights(law)[order]
    edges = np.linspace(0, 1, _PATHS + 1)
    chances = np.append(0, weights.cumsum())
    running = np.append(0, (weights * nodes * np.abs(nodes)).cumsum())
    squares = _PATHS * np.diff(np.interp(edges, chances, running))
    return np.sign(squares) * np.sqrt(np.abs(squares))


@compiled
def _walk(quiet: Floats, up: Floats, down: Floats, rises: Floats, falls: Floats) -> Floats:
    """s at each step on each path. `rises` and `falls` come in per unit of s, and are scaled."""
    levels = np.empty_like(rises)
    for step in range(len(quiet)):
        level = np.full(_PATHS, quiet[step])
        for lag in range(min(step, len(up))):
            rise, fall = rises[step - 1 - lag], falls[step - 1 - lag]
            on_rise, on_fall = up[lag], down[lag]
            for path in range(_PATHS):
                level[path] += on_rise * rise[path] + on_fall * fall[path]
        for path in range(_PATHS):
            levels[step, path] = level[path]
            rises[step, path] *= level[path]
            falls[step, path] *= level[path]
    return levels


def _simulated(quiet: Floats, up: Floats, down: Floats, power: float, law: Law) -> Floats:
    strata, shuffles = _strata(law), _shuffles(len(quiet))
    rises, falls = ((np.maximum(side, 0) ** power)[shuffles] for side in (strata, -strata))
    return (_walk(quiet, up, down, rises, falls) ** (2 / power)).mean(axis=1)
