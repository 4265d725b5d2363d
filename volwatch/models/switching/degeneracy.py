"""Optima that fit the window without describing regimes."""

from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from volwatch.models.history import Floats
from volwatch.models.law import STUDENT
from volwatch.models.switching.space import HEAVIEST_T
from volwatch.models.switching.table import MOVES, NU
from volwatch.models.switching.window import Pass

_COLLAPSED_VARIANCE = 0.01  # of the model's overall variance
_FEWEST_PERIODS = 3.0
_LEAST_STAY = 0.5
_LEAST_EVIDENCE = 1.0  # of log-likelihood


def collapsed(run: Pass) -> bool:
    """Whether some regime has shrunk onto repeated returns, where the likelihood has no bound."""
    return bool(_shrunken(run).any())


def degeneracies(run: Pass, table: Floats, kernel: int, mixture: bool = False) -> list[str]:
    """What is wrong with the regimes, in words. A mixture's are not meant to last."""
    periods, shrunken = np.einsum("tk->k", run.filtered), _shrunken(run)
    faults = []
    for k, row in enumerate(table):
        if periods[k] < _FEWEST_PERIODS:
            faults.append(f"regime {k + 1} is almost never visited")
        elif shrunken[k]:
            faults.append(f"regime {k + 1} has collapsed onto unchanged prices")
        elif row[MOVES + k] < _LEAST_STAY and not mixture:
            faults.append(f"regime {k + 1} lasts under two periods on average")
        elif kernel == STUDENT and row[NU] < HEAVIEST_T + 1e-6:
            faults.append(f"regime {k + 1} has the heaviest tails allowed, so its variance is weak")
    return faults + [f"regimes {j + 1} and {k + 1} are alike" for j, k in _twins(run, table)]


def _shrunken(run: Pass) -> NDArray[np.bool_]:
    """For each regime, whether its variance is tiny beside the forecast on the days it claims."""
    variance = run.variance[:-1]
    overall = np.einsum("tk,tk->t", run.predicted[:-1], variance)
    overall += _COLLAPSED_VARIANCE * overall.mean()  # in a long stale spell it collapses too
    relative = np.einsum("tk,tk,t->k", run.filtered, variance, 1 / overall)
    return relative < _COLLAPSED_VARIANCE * np.einsum("tk->k", run.filtered)


def _twins(run: Pass, table: Floats) -> list[tuple[int, int]]:
    """Pairs that the whole window cannot tell apart: Σ (ln f_j - ln f_k)² / 2 is small."""
    densities = run.log_densities(table)
    return [
        (j, k)
        for j, k in combinations(range(len(table)), 2)
        if np.square(densities[:, j] - densities[:, k]).sum() / 2 < _LEAST_EVIDENCE
    ]
