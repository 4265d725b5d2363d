"""A regime model as one array, which compiled code can read and differentiate.

A table has one row for each regime. The columns up to `SKEW`, the common mean equation's, and the
transition probabilities from `MOVES` on, are the parameters. `write_moments` and `complete` derive
the rest.

Every unit-variance density here has the form

    ln f(z) = LOG_SCALE + kernel(u),   u = (z - MODE) × (LEFT if z < MODE else RIGHT)

with the kernel -u²/2 (normal), -POWER ln(1 + u²) (t and Hansen's skewed t) or -|u|^POWER (GED).
"""

import math

import numpy as np
from numpy.typing import NDArray

from volwatch.models.compiled import compiled
from volwatch.models.history import Floats
from volwatch.models.law import GED, NORMAL, STUDENT

MEAN, OMEGA, ALPHA, GAMMA, BETA, NU, SKEW = range(7)
MU, AR, MA = range(7, 10)  # alike in every row
DOWNSIDE, MEAN_SIZE = 10, 11  # κ = E[z² 1(z < 0)], and E|z|
LOG_SCALE, MODE, LEFT, RIGHT, POWER, FIRST_VARIANCE, FIRST_CHANCE, MOVES = range(12, 20)

# What the recursion is on: the variance, its root or its logarithm.
SQUARE, ROOT, LOG = range(3)
RECURSIONS = {"garch": SQUARE, "gjr": SQUARE, "tarch": ROOT, "egarch": LOG}
KERNELS = {"normal": NORMAL, "t": STUDENT, "skewt": STUDENT, "ged": GED}


def blank_tables(count: int, regimes: int) -> Floats:
    return np.zeros((count, regimes, MOVES + regimes))


@compiled
def complete(tables: Floats, recursion: int, kernel: int, backcast: float) -> None:
    """Fill in the derived columns of a stack of tables.

    `backcast` stands for the variance and squared shock before the first day. If it is NaN, each
    regime starts at its own long-run level instead.
    """
    count = tables.shape[1]
    reduced = np.empty((count, count))
    for n in range(len(tables)):
        table = tables[n]
        for k in range(count):
            row = table[k]
            if n and row[NU] == tables[n - 1, k, NU] and row[SKEW] == tables[n - 1, k, SKEW]:
                for column in range(LOG_SCALE, FIRST_VARIANCE):
                    row[column] = tables[n - 1, k, column]
            else:
                _describe_density(row, kernel)
            row[FIRST_VARIANCE] = _first_variance(row, recursion, backcast)
        _start_stationary(table, reduced)


@compiled
def _first_variance(row: Floats, recursion: int, backcast: float) -> float:
    if recursion == SQUARE:
        persistence, before = row[ALPHA] + row[GAMMA] * row[DOWNSIDE] + row[BETA], backcast
    elif recursion == ROOT:
        persistence = (row[ALPHA] + row[GAMMA] / 2) * row[MEAN_SIZE] + row[BETA]
        before = math.sqrt(backcast)
    else:
        persistence, before = row[BETA], math.log(backcast)
    if math.isnan(backcast):
        level = row[OMEGA] / (1 - persistence)
    else:
        level = row[OMEGA] + persistence * before
    if recursion == LOG:
        return math.exp(level)
    return level if recursion == SQUARE else level * level


@compiled
def _describe_density(row: Floats, kernel: int) -> None:
    nu, skew = row[NU], row[SKEW]
    if kernel == NORMAL:
        row[LOG_SCALE] = -0.5 * math.log(2 * math.pi)
        row[LEFT] = row[RIGHT] = 1.0
    elif kernel == GED:
        slope = math.exp((math.lgamma(3 / nu) - math.lgamma(1 / nu)) / 2)
        row[LOG_SCALE] = math.log(slope * nu / 2) - math.lgamma(1 / nu)
        row[LEFT] = row[RIGHT] = slope
        row[POWER] = nu
    else:  # a, b and c are those of Hansen (1994)
        root = math.sqrt(nu - 2)
        c = math.exp(math.lgamma((nu + 1) / 2) - math.lgamma(nu / 2)) / math.sqrt(math.pi) / root
        a = 4 * skew * c * (nu - 2) / (nu - 1)
        b = math.sqrt(1 + 3 * skew * skew - a * a)
        row[LOG_SCALE] = math.log(b * c)
        row[MODE] = -a / b
        row[LEFT] = b / (1 - skew) / root
        row[RIGHT] = b / (1 + skew) / root
        row[POWER] = (nu + 1) / 2


@compiled
def _start_stationary(table: Floats, reduced: Floats) -> None:
    """Solve π = πP by state reduction, which never subtracts, so rare moves lose no digits."""
    count = len(table)
    for i in range(count):
        for j in range(count):
            reduced[i, j] = table[i, MOVES + j]
    for last in range(count - 1, 0, -1):
        leaving = 0.0
        for j in range(last):
            leaving += reduced[last, j]
        for i in range(last):
            reduced[i, last] /= leaving
            for j in range(last):
                reduced[i, j] += reduced[i, last] * reduced[last, j]
    total = 0.0
    for j in range(count):
        weight = 1.0 if j == 0 else 0.0
        for i in range(j):
            weight += table[i, FIRST_CHANCE] * reduced[i, j]
        table[j, FIRST_CHANCE] = weight
        total += weight
    for j in range(count):
        table[j, FIRST_CHANCE] /= total


def reordered(table: Floats, order: NDArray[np.intp]) -> Floats:
    """The same model with regime `order[k]` renamed k."""
    result = table[order]
    result[:, MOVES:] = result[:, MOVES:][:, order]
    return result
