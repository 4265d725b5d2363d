"""Hamilton's filter for every form of Markov-switching GARCH, on several tables at once.

Tomorrow's variance in regime j is

    h'_j = ω_j + (α_j + γ_j 1[ε_j < 0]) ε_j² + β_j v_j,   ε_j = shock - c_j

where c_j and v_j are the mean and variance of a mixture of today's regimes. The forms differ only
in its weights: all on regime j (Haas), today's predicted probabilities (Gray), or the
probabilities given today's return and that tomorrow's regime is j (Klaassen).

In Haas's form the recursion can instead be on the root or the logarithm, with z = ε / √h:

    √h' = ω + (α + γ 1[ε < 0]) |ε| + β √h
    ln h' = ω + α (|z| - E|z|) + γ z + β ln h,   kept between a floor and a ceiling
"""

import math
from typing import NamedTuple

from volwatch.models.compiled import compiled
from volwatch.models.history import Floats
from volwatch.models.lanes import if_negative, in_lanes
from volwatch.models.law import NORMAL, STUDENT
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

HAAS, GRAY, KLAASSEN = range(3)
# What the filter keeps for each day and regime. The last two, c and v, not in Haas's form.
VARIANCE, PREDICTED, FILTERED, PRECISION, KERNELS, CENTRES, LAGS, PATHS = range(8)


class Rules(NamedTuple):
    """How returns are filtered. The first `skip` drive the variances but are not scored."""

    form: int
    recursion: int
    kernel: int
    skip: int
    floor: float
    ceiling: float


@compiled
def run_filter(
    returns: Floats, tables: Floats, rules: Rules, paths: Floats, shocks: Floats, totals: Floats
) -> None:
    """Filter the returns with a table in each lane.

    Writes `paths` [what, day, regime] and `shocks` [day]; with only two rows for days, they keep
    the latest. `totals` gets each regime's summed variance, and then the log-likelihood.
    """
    form, recursion, kernel, skip, floor, ceiling = rules
    table, path = in_lanes(tables), in_lanes(paths)
    residual, total = in_lanes(shocks), in_lanes(totals)
    count, rows = len(table), 1 if len(residual) == 2 else -1
    for k in range(count):
        path[VARIANCE, 0, k], path[PREDICTED, 0, k] = (
            table[k, FIRST_VARIANCE],
            table[k, FIRST_CHANCE],
        )
        total[k] = 0.0
    loglik, product, tops, expected = 0.0, 1.0, 0.0, 0.0
    for day in range(len(returns)):
        t, then = day & rows, (day + 1) & rows
        deviation = returns[day] - table[0, MU]
        residual[t] = shock = deviation - expected
        expected = table[0, AR] * deviation + table[0, MA] * shock
        top = -1e30  # factored out of the densities, or a far outlier underflows them all
        for k in range(count):
            total[k] += path[VARIANCE, t, k]
            path[PRECISION, t, k] = precision = 1.0 / math.sqrt(path[VARIANCE, t, k])
            gap = (shock - table[k, MEAN]) * precision - table[k, MODE]
            u = gap * if_negative(gap, table[k, LEFT], table[k, RIGHT])
            if kernel == STUDENT:
                value = -table[k, POWER] * math.log(1.0 + u * u)
            elif kernel == NORMAL:
                value = -0.5 * u * u
            else:
                value = -math.exp(table[k, POWER] * math.log(abs(u)))
            path[KERNELS, t, k] = value
            value += table[k, LOG_SCALE]
            top = if_negative(value - top, top, value)
        density = 0.0
        for k in range(count):
            weight = path[PREDICTED, t, k]
            if day >= skip:
                below = table[k, LOG_SCALE] + path[KERNELS, t, k] - top
                weight *= path[PRECISION, t, k] * math.exp(below)
            path[FILTERED, t, k] = weight
            density += weight
        if day >= skip:
            product, tops = product * density, tops + top
        if day % 4 == 3 or day == len(returns) - 1:  # one logarithm serves four days
            loglik, product, tops = loglik + (tops + math.log(product)), 1.0, 0.0
        inverse = 1.0 / density
        for k in range(count):
            path[FILTERED, t, k] *= inverse
        for j in range(count):
            chance = 0.0
            for i in range(count):
                chance += path[FILTERED, t, i] * table[i, MOVES + j]
            path[PREDICTED, then, j] = chance
            centre, lagged = table[j, MEAN], path[VARIANCE, t, j]
            if form != HAAS:
                centre = lagged = 0.0
                for i in range(count):
                    weight, mean = path[PREDICTED, t, i], table[i, MEAN]
                    if form == KLAASSEN:
                        weight = path[FILTERED, t, i] * table[i, MOVES + j] / chance
                    centre += weight * mean
                    lagged += weight * (path[VARIANCE, t, i] + mean * mean)
                lagged -= centre * centre
                path[CENTRES, t, j], path[LAGS, t, j] = centre, lagged
            own = shock - centre
            omega, alpha, gamma, beta = (
                table[j, OMEGA],
                table[j, ALPHA],
                table[j, GAMMA],
                table[j, BETA],
            )
            reaction = if_negative(own, alpha + gamma, alpha)
            if recursion == SQUARE:
                variance = omega + reaction * own * own + beta * lagged
            elif recursion == ROOT:
                variance = omega + reaction * abs(own) + beta * math.sqrt(lagged)
                variance *= variance
            else:
                z = own * path[PRECISION, t, j]
                news = alpha * (abs(z) - table[j, MEAN_SIZE]) + gamma * z
                variance = math.exp(omega + news + beta * math.log(lagged))
                variance = if_negative(variance - floor, floor, variance)
                variance = if_negative(ceiling - variance, ceiling, variance)
            path[VARIANCE, then, j] = variance
    total[count] = loglik
