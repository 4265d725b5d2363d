"""A backtest's records as tables: of the alert rules, of value at risk, and of failures."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, fields
from typing import Any

import numpy as np
import pandas as pd

from volwatch.config.settings import Settings
from volwatch.market.record import rule_record
from volwatch.scoring.track_record import AlertRecord, ReliabilityBin, TrackRecord
from volwatch.scoring.value_at_risk import TailRecord, backtest_tail
from volwatch.storage.database import Session
from volwatch.storage.steps import SOUND

BASELINE = "riskmetrics"

_SKILL = ("signal", "days", "base_rate", "auc", "auc_from_calm", "brier_skill")


@dataclass(frozen=True)
class RuleRecord:
    series: str
    rule: str
    signal: str
    record: TrackRecord

    def row(self, part: AlertRecord | ReliabilityBin) -> dict[str, Any]:
        return {"series": self.series, "rule": self.rule, **asdict(part)}


def rule_records(session: Session, settings: Settings) -> list[RuleRecord]:
    """A rule with no matured day is left out."""
    return [
        RuleRecord(series, name, rule.signal, record)
        for series in settings.series
        for name, rule in settings.level_rules_for(series).items()
        if (record := rule_record(session, settings, series, rule))
    ]


def track_record(rules: Sequence[RuleRecord]) -> pd.DataFrame:
    """Two rows for each rule: its own, and the RiskMetrics baseline's on the same days."""
    rows = []
    for each in rules:
        record = each.record
        common = {"days": record.days, "base_rate": record.base_rate}
        own = {name: getattr(record, name) for name in ("auc", "auc_from_calm", "brier_skill")}
        baseline = {"signal": BASELINE, "auc": record.baseline_auc}
        rows.append(each.row(record.rule) | common | own | {"signal": each.signal})
        rows.append(each.row(record.baseline) | common | baseline)
    return _table(rows, ("series", "rule", *_SKILL), AlertRecord)


def reliability(rules: Sequence[RuleRecord]) -> pd.DataFrame:
    rows = (each.row(part) for each in rules for part in each.record.reliability)
    return _table(rows, ("series", "rule"), ReliabilityBin)


def thresholds(rules: Sequence[RuleRecord]) -> pd.DataFrame:
    rows = (each.row(part) for each in rules for part in each.record.thresholds)
    return _table(rows, ("series", "rule"), AlertRecord)


def risk_record(risk: pd.DataFrame) -> pd.DataFrame:
    rows = []
    for (series, side, level), days in risk.groupby(["series", "side", "level"]):
        figures = (days["next_return"], days["var_return"], days["es_return"])
        if record := backtest_tail(*figures, side, level):
            rows.append({"series": series, **asdict(record)})
    return _table(rows, ("series",), TailRecord)


def horizon_record(owner: str, records: Iterable[tuple[str, int, TailRecord]]) -> pd.DataFrame:
    """Of bands or of exposures. `owner` heads the column of their names."""
    rows = ({owner: name, "horizon": horizon, **asdict(each)} for name, horizon, each in records)
    return _table(rows, (owner, "horizon"), TailRecord)


def failures(fits: pd.DataFrame) -> pd.DataFrame:
    """`failure_rate` counts origins with no forecast, not those where older parameters stood in."""
    failed = ~fits["status"].isin(SOUND)
    marks = fits.assign(
        tried=fits["status"] != "filtered",
        failed=failed,
        missing=fits["fitted_on"].isna(),
        cause=fits["note"].where(failed),
    )
    return marks.groupby(["series", "model"], as_index=False).agg(
        origins=("date", "size"),
        failure_rate=("missing", "mean"),
        refits=("tried", "sum"),
        failed_refits=("failed", "sum"),
        last_cause=("cause", "last"),
    )


def _table(rows: Iterable[dict[str, Any]], first: Sequence[str], kind: type) -> pd.DataFrame:
    """The columns are there even when no row is, and what is undefined is NaN."""
    known = [{key: np.nan if cell is None else cell for key, cell in row.items()} for row in rows]
    return pd.DataFrame(known, columns=[*first, *(each.name for each in fields(kind))])
