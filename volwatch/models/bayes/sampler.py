"""A sampler that crosses between peaks. The prior is standard normal in every coordinate.

1. Sequential Monte Carlo. A population drawn from the prior feels the likelihood by degrees, and
   moves at each. It spreads over the peaks while they are still shallow.
2. A mixture is fitted to the population. Tempering can miss a narrow peak, so any that an optimiser
   knows of are added. The mixture is then refitted to its own draws, by their importance.
3. Metropolis chains propose from that mixture, so any step can land on any peak. They are exact
   whatever the first two stages got wrong, and how well they mix can be measured. If one sticks,
   the mixture was too thin there: it is refitted and patched, and they start again.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from volwatch.models.base import FitError
from volwatch.models.bayes.proposal import Component, Proposal
from volwatch.models.history import Floats

LogLikelihood = Callable[[Floats], Floats]
"""For each row of points. Minus infinity where the prior has no weight."""

CHAINS = 4
_DRAWS_A_PARTICLE = 50
_KEPT_SHARE = 0.6  # of the population's effective size, at each degree
_MOVES = 6
_MOST_DEGREES = 60
_PEAKS_SHARE = 0.3
_REFITS, _MOST_RUNS = 3, 5
_PATCHES, _PATCH_SHARE = 12, 0.1
_PLAUSIBLE = 2.0  # below the highest log density, for each dimension
_LONGEST_STAY = 0.003  # of all the steps
_BATCH = 2048  # what fits in the processor's cache


class Sample(NamedTuple):
    """`chains` has a row for each chain, of indices into `points`."""

    points: Floats
    loglik: Floats
    chains: NDArray[np.intp]


def sample(
    loglik: LogLikelihood,
    size: int,
    draws: int,
    random: np.random.Generator,
    peaks: Sequence[Component] = (),
) -> Sample:
    """About `draws` steps in all. Getting ready costs twice as many likelihoods again."""
    points = _anneal(loglik, size, max(draws // _DRAWS_A_PARTICLE, 20 * size), random)
    proposal = Proposal.fitted(points, np.ones(len(points)), _parts(len(points), size), random)
    proposal = proposal.joined(peaks, _PEAKS_SHARE)
    pool, pooled, targets = np.empty((0, size)), np.empty(0), np.empty(0)
    offers = np.arange(draws // CHAINS * CHAINS).reshape(CHAINS, -1)
    for attempt in range(_REFITS + _MOST_RUNS):
        for_real = attempt >= _REFITS
        points, heights, ratios = _propose(
            loglik, proposal, draws // (1 if for_real else 4), random
        )
        if for_real:
            chains = np.array([_chain(ratios, each, random) for each in offers])
            stuck = np.bincount(chains.ravel()).max() >= _LONGEST_STAY * draws
            if not stuck or attempt == _REFITS + _MOST_RUNS - 1:
                break
        pool, pooled = np.vstack((pool, points)), np.append(pooled, ratios)
        targets = np.append(targets, heights + _log_prior(points))
        proposal = _refit(pool, pooled, draws // 8, random)
        if attempt >= _REFITS - 1:
            proposal = _patched(proposal, pool, targets)
    return Sample(points, heights, chains)


def _refit(points: Floats, ratios: Floats, count: int, random: np.random.Generator) -> Proposal:
    weights = np.exp(ratios - ratios.max())
    # No one lucky point may take over a component.
    weights = np.minimum(weights, weights.mean() * np.sqrt(len(weights)))
    chosen, copies = np.unique(_resample(weights, count, random), return_counts=True)
    return Proposal.fitted(
        points[chosen], copies.astype(float), _parts(len(chosen), points.shape[1]), random
    )


def _patched(proposal: Proposal, points: Floats, targets: Floats) -> Proposal:
    """With a component on each of the points seen so far at which a chain would stick longest.

    `targets` are their log posterior densities. A fit by likelihood neglects such lone points.
    """
    likely = np.flatnonzero(targets > targets.max() - _PLAUSIBLE * points.shape[1])
    thinnest = likely[np.argsort(proposal.log_density(points[likely]) - targets[likely])[:_PATCHES]]
    usual = np.average(proposal.spreads, axis=0, weights=proposal.shares)
    return proposal.joined([(point, usual) for point in points[thinnest]], _PATCH_SHARE)


def _anneal(loglik: LogLikelihood, size: int, count: int, random: np.random.Generator) -> Floats:
    points = random.standard_normal((4 * count, size))
    heights, power = loglik(points), 0.0
    points, heights = points[heights > -np.inf], heights[heights > -np.inf]
    if len(points) < 2 * size:
        raise FitError(
            "hardly any of the prior fits these returns. Check the prices, and that any fixed "
            "values let the regimes run from calm to volatile."
        )
    for _ in range(_MOST_DEGREES):
        rise = _next_rise(heights, 1 - power)
        weights, power = np.exp(rise * (heights - heights.max())), power + rise
        proposal = Proposal.fitted(points, weights, _parts(count, size), random)
        chosen = _resample(weights, count, random)
        points, heights = points[chosen], heights[chosen]
        for move in range(_MOVES):
            if move % 3 == 2:  # along the line between two others, for where the mixture is thin
                others = points[random.integers(count, size=(2, count))]
                offers = points + random.uniform(0.05, 0.4, (count, 1)) * (others[0] - others[1])
                odds = _log_prior(offers) - _log_prior(points)
            else:
                offers = proposal.draw(count, random)
                odds = _log_ratio(proposal, offers) - _log_ratio(proposal, points)
            offered = loglik(offers)
            taken = odds + power * (offered - heights) > -random.exponential(size=count)
            points[taken], heights[taken] = offers[taken], offered[taken]
        if power > 1 - 1e-12:
            break
    return points


def _next_rise(heights: Floats, most: float) -> float:
    """The largest rise in the likelihood's power that keeps enough of the population."""
    low, high, gaps = np.log(most) - 30, np.log(most), heights - heights.max()
    for _ in range(20):
        middle = (low + high) / 2
        weights = np.exp(np.exp(middle) * gaps)
        if weights.sum() ** 2 > _KEPT_SHARE * len(weights) * (weights @ weights):
            low = middle
        else:
            high = middle
    return most if high == np.log(most) else float(np.exp(high))


def _propose(
    loglik: LogLikelihood, proposal: Proposal, count: int, random: np.random.Generator
) -> tuple[Floats, Floats, Floats]:
    """Points, their log-likelihoods, and the log of the posterior's density over the proposal's."""
    points = proposal.draw(count, random)
    batches = np.split(points, range(_BATCH, count, _BATCH))
    heights = np.concatenate([loglik(batch) for batch in batches])
    return points, heights, heights + np.concatenate([_log_ratio(proposal, b) for b in batches])


def _chain(ratios: Floats, offers: NDArray[np.intp], random: np.random.Generator) -> list[int]:
    """Metropolis and Hastings's rule for independent proposals. The first twentieth is dropped."""
    here, height, path = int(offers[0]), -np.inf, []
    lucks = random.exponential(size=len(offers)).tolist()
    for offer, ratio, luck in zip(offers.tolist(), ratios[offers].tolist(), lucks, strict=True):
        if ratio + luck > height:
            here, height = offer, ratio
        path.append(here)
    return path[len(path) // 20 :]


def _resample(weights: Floats, count: int, random: np.random.Generator) -> NDArray[np.intp]:
    """Systematically: one random offset, and then even steps through the weights."""
    totals = weights.cumsum()
    return totals.searchsorted((random.random() + np.arange(count)) / count * totals[-1])


def _parts(points: int, size: int) -> int:
    """As many components as the points can pin down."""
    return int(np.clip(points // (15 * size), 1, 40))


def _log_prior(points: Floats) -> Floats:
    return -0.5 * np.einsum("nd,nd->n", points, points)


def _log_ratio(proposal: Proposal, points: Floats) -> Floats:
    return _log_prior(points) - proposal.log_density(points)
