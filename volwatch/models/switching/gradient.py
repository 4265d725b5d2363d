"""The exact gradient of the filter's log-likelihood, by one sweep back through the days.

`d_x` is the derivative of the log-likelihood with respect to x. The sweep undoes the filter's
steps in reverse, so its cost does not depend on the number of parameters.
"""

import math

from volwatch.models.compiled import compiled
from volwatch.models.history import Floats
from volwatch.models.lanes import if_negative, in_lanes
from volwatch.models.law import NORMAL, STUDENT
from volwatch.models.switching.filter import (
    CENTRES,
    FILTERED,
    GRAY,
    HAAS,
    KERNELS,
    LAGS,
    PRECISION,
    PREDICTED,
    VARIANCE,
    Rules,
)
from volwatch.models.switching.table import (
    ALPHA,
    AR,
    BETA,
    FIRST_CHANCE,
    FIRST_VARIANCE,
    GAMMA,
    LEFT,
    LOG_SCALE,
    MA,
    MEAN,
    MEAN_SIZE,
    MODE,
    MOVES,
    MU,
    OMEGA,
    POWER,
    RIGHT,
    ROOT,
    SQUARE,
)

SCRATCH = 5  # columns beyond the table's: d_variance and d_predicted for two days, and d_filtered
_INSIDE = 1e-12  # of a bound on the variance


@compiled
def sweep_back(
    returns: Floats, tables: Floats, rules: Rules, paths: Floats, shocks: Floats, slopes: Floats
) -> None:
    """Add to `slopes`, which starts as zeros, the derivative by each cell of each lane's table."""
    form, recursion, kernel, skip, floor, ceiling = rules
    table, path, residual, d = in_lanes(tables), in_lanes(paths), in_lanes(shocks), in_lanes(slopes)
    count, variance, d_expected = len(table), table.shape[1], 0.0
    predicted, next_variance, next_predicted, filtered = (
        variance + 1,
        variance + 2,
        variance + 3,
        variance + 4,
    )
    for t in range(len(returns) - 1, -1, -1):
        variance, next_variance = next_variance, variance
        predicted, next_predicted = next_predicted, predicted
        for k in range(count):
            d[k, variance] = d[k, predicted] = d[k, filtered] = 0.0
        shock, d_shock = residual[t], table[0, MA] * d_expected
        for j in range(count):  # tomorrow's variance
            centre, lagged = table[j, MEAN], path[VARIANCE, t, j]
            if form != HAAS:
                centre, lagged = path[CENTRES, t, j], path[LAGS, t, j]
            d_level, own, precision = d[j, next_variance], shock - centre, path[PRECISION, t, j]
            alpha, gamma, beta = table[j, ALPHA], table[j, GAMMA], table[j, BETA]
            reaction = if_negative(own, alpha + gamma, alpha)
            if recursion == SQUARE:
                news, past = own * own, lagged
                falls = if_negative(own, news, 0.0)
                d_own, d_lag = d_level * 2.0 * own * reaction, d_level * beta
            elif recursion == ROOT:
                d_level *= 2.0 * math.sqrt(path[VARIANCE, t + 1, j])
                news, past, falls = abs(own), lagged * precision, if_negative(own, -own, 0.0)
                d_own = d_level * if_negative(own, -reaction, reaction)
                d_lag = d_level * beta * 0.5 * precision
            else:
                value = path[VARIANCE, t + 1, j]
                room = (value - floor * (1 + _INSIDE)) * (ceiling * (1 - _INSIDE) - value)
                d_level, z = if_negative(room, 0.0, d_level * value), own * precision
                news, past, falls = abs(z) - table[j, MEAN_SIZE], math.log(lagged), z
                d_z = d_level * (if_negative(z, -alpha, alpha) + gamma)
                d_own, d_lag = d_z * precision, (d_level * beta - 0.5 * d_z * z) / lagged
                d[j, MEAN_SIZE] -= d_level * alpha
            d[j, OMEGA] += d_level
            d[j, ALPHA] += d_level * news
            d[j, GAMMA] += d_level * falls
            d[j, BETA] += d_level * past
            d_shock += d_own
            if form == HAAS:
                d[j, MEAN] -= d_own
                d[j, variance] += d_lag
                continue
            d_centre = -d_own - 2.0 * centre * d_lag
            for i in range(count):
                mean, weight = table[i, MEAN], path[PREDICTED, t, i]
                d_weight = d_lag * (path[VARIANCE, t, i] + mean * mean) + d_centre * mean
                if form == GRAY:
                    d[i, predicted] += d_weight
                else:
                    inverse = 1.0 / path[PREDICTED, t + 1, j]
                    weight = path[FILTERED, t, i] * table[i, MOVES + j] * inverse
                    d_joint = d_weight * inverse
                    d[i, filtered] += d_joint * table[i, MOVES + j]
                    d[i, MOVES + j] += d_joint * path[FILTERED, t, i]
                    d[j, next_predicted] -= d_joint * weight
                d[i, variance] += weight * d_lag
                d[i, MEAN] += weight * (2.0 * mean * d_lag + d_centre)
        average = 0.0
        for i in range(count):  # tomorrow's probabilities
            chance, d_chance = path[FILTERED, t, i], d[i, filtered]
            for j in range(count):
                d_chance += d[j, next_predicted] * table[i, MOVES + j]
                d[i, MOVES + j] += d[j, next_predicted] * chance
            d[i, filtered] = d_chance
            average += d_chance * chance
        for k in range(count):  # Bayes' rule and the densities
            surplus = d[k, filtered] - average
            if t < skip:
                d[k, predicted] += surplus
                continue
            chance, precision, power = path[FILTERED, t, k], path[PRECISION, t, k], table[k, POWER]
            d_density = chance * (1.0 + surplus)
            d[k, predicted] += chance / path[PREDICTED, t, k] * (1.0 + surplus)
            z = (shock - table[k, MEAN]) * precision
            gap = z - table[k, MODE]
            side = if_negative(gap, table[k, LEFT], table[k, RIGHT])
            u, value = gap * side, path[KERNELS, t, k]
            if kernel == STUDENT:
                by_u = -2.0 * power * u / (1.0 + u * u)
                d[k, POWER] += d_density * value / power
            elif kernel == NORMAL:
                by_u = -u
            else:
                by_u = if_negative(-abs(u), power * value / u, 0.0)
                d[k, POWER] += d_density * value * math.log(abs(u))
            d_u = d_density * by_u
            d_z = d_u * side
            d[k, LOG_SCALE] += d_density
            d[k, LEFT] += d_u * if_negative(gap, gap, 0.0)
            d[k, RIGHT] += d_u * if_negative(gap, 0.0, gap)
            d[k, MODE] -= d_z
            d[k, MEAN] -= d_z * precision
            d_shock += d_z * precision
            d[k, variance] -= 0.5 * (d_density + d_z * z) * precision * precision
        d[0, MU] -= d_shock + table[0, AR] * d_expected
        d[0, AR] += d_expected * (returns[t] - table[0, MU])
        d[0, MA] += d_expected * shock
        d_expected = -d_shock
    for k in range(count):
        d[k, FIRST_VARIANCE], d[k, FIRST_CHANCE] = d[k, variance], d[k, predicted]
