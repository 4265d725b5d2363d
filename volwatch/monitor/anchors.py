"""Where a live day's fit starts: a search from scratch, on a day that the calendar fixes.

A likelihood can have several peaks, and a chain of refits stays on the one that it began on, so it
would remember the day of the install. The search at an anchor rests on the prices alone.
"""

import datetime as dt
import hashlib

import numpy as np

from volwatch import __version__
from volwatch.models.base import Fit, Model
from volwatch.models.history import History
from volwatch.models.searches import STALE_SHARE
from volwatch.prices.calendar import end_of_last_period
from volwatch.storage.steps import Search, as_stored

_PERIOD_MONTHS = (12, 6, 3, 1)


def earliest_anchor(day: dt.date) -> dt.date:
    """Whatever the model, the anchor of `day` is no older than the last return up to this date."""
    return end_of_last_period(day, max(_PERIOD_MONTHS))


def anchor_day(model: Model, history: History) -> dt.date | None:
    """The end of the last year, half, quarter or month: the longest that one search may serve."""
    if model.search_every is None:
        return None
    most = min(model.search_every, STALE_SHARE * len(history.sample))
    months = next((n for n in _PERIOD_MONTHS if n * history.periods_per_year <= 12 * most), 1)
    return end_of_last_period(history.dates[-1].item(), months)


class Anchors:
    """One model's searches over a walk. `latest` is kept between walks, only to save time."""

    def __init__(self, model: Model, whole: History, latest: Search | None) -> None:
        self._model, self._whole, self.latest = model, whole, latest
        self._checked: int | None = None

    def start(self, today: History) -> Fit | None:
        """What today's fit starts from. With None it searches for itself."""
        day = anchor_day(self._model, today)
        count = int(self._whole.dates.searchsorted(np.datetime64(day), "right")) if day else 0
        if not count:
            return None
        if count != self._checked:
            history = self._whole.until(count - 1)
            inputs = _fingerprint(self._model, history)
            if self.latest is None or self.latest.inputs != inputs:
                self.latest = Search(inputs, _search(self._model, history))
            self._checked = count
        return self.latest.fit if self.latest else None


def _fingerprint(model: Model, history: History) -> str:
    digest = hashlib.sha256(f"{__version__} {model!r}".encode())
    for value in vars(history).values():
        digest.update(value.tobytes() if isinstance(value, np.ndarray) else repr(value).encode())
    return digest.hexdigest()


def _search(model: Model, history: History) -> Fit | None:
    try:
        fit = model.fit(history)
    except Exception:  # one bad day must not cost the days after it, which report their own faults
        return None
    return as_stored(fit) if fit.converged else None
