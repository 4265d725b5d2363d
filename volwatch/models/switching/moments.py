"""The two moments of the errors that asymmetric recursions need, for a stack of tables."""

import math

import numpy as np
from scipy.special import gammaln, stdtr

from volwatch.models.history import Floats
from volwatch.models.law import GED, NORMAL
from volwatch.models.switching.table import DOWNSIDE, MEAN_SIZE, NU, SKEW


def write_moments(tables: Floats, kernel: int) -> None:
    """Set κ = E[z² 1(z < 0)] and E|z| from the errors' shape."""
    nu, skew = tables[..., NU], tables[..., SKEW]
    tables[..., DOWNSIDE] = 0.5
    if kernel == NORMAL:
        tables[..., MEAN_SIZE] = math.sqrt(2 / math.pi)
    elif kernel == GED:
        tables[..., MEAN_SIZE] = np.exp(gammaln(2 / nu) - (gammaln(1 / nu) + gammaln(3 / nu)) / 2)
    else:
        size = 2 * np.exp(gammaln((nu + 1) / 2) - gammaln(nu / 2)) * np.sqrt((nu - 2) / math.pi)
        tables[..., MEAN_SIZE] = size = size / (nu - 1)
        if skew.any():
            heavier, tables[..., MEAN_SIZE] = _skewed(nu, np.abs(skew), size)
            tables[..., DOWNSIDE] = np.where(skew < 0, heavier, 1 - heavier)


def _skewed(nu: Floats, lean: Floats, size: Floats) -> tuple[Floats, Floats]:
    """κ and E|z| of Hansen's t with λ = -lean, given the plain t's E|z|.

    z = (x - a) / b, and below a, x is a unit-variance t stretched by 1 + lean. So both follow
    from that t's partial moments.
    """
    stretch, a = 1 + lean, -2 * lean * size
    b_squared, edge = 1 + 3 * lean**2 - a**2, a / stretch
    tail = size / 2 * (1 + edge**2 / (nu - 2)) ** ((1 - nu) / 2)
    zeroth = stretch * stdtr(nu, edge * np.sqrt(nu / (nu - 2)))
    first, second = -(stretch**2) * tail, stretch**3 * (stdtr(nu - 2, edge) - edge * tail)
    downside = (second - 2 * a * first + a**2 * zeroth) / b_squared
    return downside, 2 * (a * zeroth - first) / np.sqrt(b_squared)
