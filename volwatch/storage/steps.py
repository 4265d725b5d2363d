"""What a model's walk yields for each day. Free of SQL, so that workers start quickly."""

import datetime as dt
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from volwatch.models.base import Fit, Regimes, Tail

Status = Literal["ok", "filtered", "failed", "not_converged", "nonsense", "timed_out"]
SOUND: tuple[Status, ...] = ("ok", "filtered")  # the statuses that tell of no failure


@dataclass(frozen=True)
class Estimate:
    fit: Fit
    day: dt.date


@dataclass(frozen=True)
class Search:
    """A fit from scratch, or None if it failed, with a fingerprint of all that it rested on."""

    inputs: str
    fit: Fit | None


def as_stored(fit: Fit) -> Fit:
    """The fit as the database will give it back, so that a restart changes no later number."""
    return Fit(**json.loads(json.dumps(vars(fit))))


@dataclass(frozen=True)
class Step:
    """One model on one day.

    `status` tells of that day's refit, and is "filtered" where none was due. After a failure,
    earlier parameters may still give a forecast, which is then `degraded`. `variances` (by
    horizon) and `means` (in the same order) are sums over the horizon, and empty with no forecast.
    """

    date: dt.date
    status: Status
    backfilled: bool
    note: str = ""
    degraded: bool = False
    fitted_on: dt.date | None = None
    params: Mapping[str, float] | None = None
    loglik: float | None = None
    close: float | None = None
    variances: Mapping[int, float] = field(default_factory=dict)
    means: Sequence[float] = ()
    regimes: Regimes | None = None
    turbulence: float | None = None
    tails: tuple[Tail, ...] = ()
