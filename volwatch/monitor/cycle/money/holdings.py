"""What holding each of several markets would have earned, on the periods that they share."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from volwatch.models.history import Floats
from volwatch.models.money.bands import LOOKBACK
from volwatch.models.money.dcc import Dcc, fit_dcc, standardise
from volwatch.prices.calendar import Days, end_of_last_period
from volwatch.prices.frequency import period_numbers
from volwatch.storage.database import Session
from volwatch.storage.prices import load_moves
from volwatch.storage.rows import BEGINNING
from volwatch.storage.series import get_series


def load_holding(session: Session, series: str, start: dt.date = BEGINNING) -> pd.DataFrame:
    """By period: its `day`, its `close`, the `total` of returns so far, and a holding's `worth`.

    Rolls are left out, as in the returns, but a move across missing days is taken whole. A price at
    or below zero has no log return, and so no total. It has a worth, since the loss is real.
    """
    row, moves = get_series(session, series), load_moves(session, series, start)
    if (row.frequency, row.return_kind) != ("daily", "log"):
        moves = moves[moves["returns"].notna()]
    days = moves.index.to_numpy("datetime64[D]")
    periods = period_numbers(days, row.frequency)
    spanned = np.where(moves["roll"], 1, 1 + moves["missing_days"])
    if row.frequency != "daily":
        spanned = np.diff(periods, prepend=periods[:1] - 1)
    total = (moves["returns"] * np.sqrt(spanned)).cumsum()
    worth = total
    if row.return_kind == "log":
        worth = (np.exp(total / 100) / moves["close"]).ffill() * moves["close"]
    columns = {"day": days, "close": moves["close"], "total": total, "worth": worth}
    holding = pd.DataFrame(columns).set_axis(periods)
    return holding[~holding.index.duplicated(keep="last")]


@dataclass
class Holdings:
    """A row for each shared period, and a column for each market.

    A market's move on another's holiday joins that of the next shared day.
    """

    own_days: Days
    closes: Floats
    totals: Floats
    worths: Floats
    _fits: dict[dt.date, Dcc] = field(default_factory=dict)

    @classmethod
    def shared(cls, each: Sequence[pd.DataFrame]) -> "Holdings":
        periods = each[0].index
        for holding in each[1:]:
            periods = periods.intersection(holding.index)
        rows = [holding.loc[periods] for holding in each]
        days, closes, totals, worths = (
            np.column_stack([own[name] for own in rows])
            for name in ("day", "close", "total", "worth")
        )
        return cls(days.astype("datetime64[D]"), closes, totals, worths)

    def __post_init__(self) -> None:
        self.days: Days = self.own_days.max(axis=1)
        usable = np.isfinite(self.totals).all(axis=1)
        self._returns = np.diff(self.totals[usable], axis=0)
        self._dates = self.days[usable][1:]

    def scores(self, day: dt.date) -> Floats:
        """Standardised returns up to that day. None depends on anything later."""
        end = int(self._dates.searchsorted(np.datetime64(day), side="right"))
        return standardise(self._returns[max(end - LOOKBACK, 0) : end])

    def dcc(self, day: dt.date) -> Dcc:
        """As estimated at the end of the last quarter, so that any run comes to the same one."""
        cut = end_of_last_period(day, 3)
        if cut not in self._fits:
            self._fits[cut] = fit_dcc(self.scores(cut)).steadied()
        return self._fits[cut]

    def between(self, start: dt.date, last: dt.date) -> list[tuple[int, dt.date]]:
        """Each row's place and day."""
        within = (self.days >= np.datetime64(start)) & (self.days <= np.datetime64(last))
        return list(zip(np.flatnonzero(within).tolist(), self.days[within].tolist(), strict=True))
