"""Work out what each model of a series still has to do."""

import datetime as dt
import json
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from volwatch.config.rules import ALARM_MODEL
from volwatch.config.settings import Settings
from volwatch.models.base import Model
from volwatch.models.history import History, depth
from volwatch.models.registry import SLOWEST_FAMILIES, family_of
from volwatch.monitor.anchors import earliest_anchor
from volwatch.monitor.definitions import spec_of
from volwatch.monitor.walk import Job
from volwatch.storage.database import Session
from volwatch.storage.days import day_back, first_full_window
from volwatch.storage.definitions import current_definition, define
from volwatch.storage.forecasts import stored_estimate, stored_search
from volwatch.storage.prices import load_returns, side_sources
from volwatch.storage.rows import BEGINNING, END
from volwatch.storage.series import get_series
from volwatch.storage.tables import Definition
from volwatch.storage.timelines import walked_span

# Missed days are refitted one by one, as if the daemon had been up. Beyond this many, the older
# ones are backfilled instead, so that a long absence does not hold the alarm up.
LONGEST_CATCH_UP = 130


@dataclass(frozen=True)
class Span:
    """The origins that a new model covers. Those before `live_from` are backfilled."""

    first: dt.date
    last: dt.date
    live_from: dt.date = END
    walked: dt.date = BEGINNING  # in the daemon, the newest day that a rereading must reach


def daemon_span(session: Session, settings: Settings, series: str, through: dt.date) -> Span:
    _, walked = walked_span(session, series) or (None, through)
    newest = day_back(session, series, 0, through)
    first = day_back(session, series, settings.forecast.backfill, through)
    return Span(first, newest, newest, max(walked, newest))


def pending_jobs(
    session: Session,
    settings: Settings,
    series: str,
    models: Mapping[str, Model],
    span: Span,
    current: Collection[str] = (),
) -> list[Job]:
    """A job for each model that is behind.

    Those in `current` tell the market's state, so they also reread past days whose prices or
    settings have changed. A new alarm reads the whole history, for its record.

    A new or changed model is defined only once it has a day to do, so a setting that is undone
    before then, such as a window that the history cannot fill, costs it none of its scores.
    """
    forecasting, window = settings.forecast, settings.window(series)
    full = first_full_window(session, series, window) or END
    walks = {}
    for name, model in models.items():
        definition = _define(session, settings, series, name, model, span, full)
        if definition is None:
            continue
        start, end = max(definition.next_origin, full), span.last
        if name in current and definition.reread_from:
            recent = backfill_start(session, settings, series)
            earliest = BEGINNING if name == ALARM_MODEL else recent
            changed = day_back(session, series, 0, definition.reread_from)  # its day may be gone
            start, end = min(start, max(changed, earliest, full)), max(end, span.walked)
            if definition.next_origin <= start <= end:  # no earlier day has a full window
                definition.reread_from = None
        if start <= day_back(session, series, 0, end):
            walks[name] = (definition, start, end)
    if not walks:
        return []
    anchor = earliest_anchor(min(start for _, start, _ in walks.values()))
    oldest = day_back(session, series, depth(window), anchor)
    history = History.from_frame(
        load_returns(session, series, BEGINNING if forecasting.expanding else oldest),
        name=series,
        window=settings.rolling_window(series),
        periods_per_year=get_series(session, series).periods_per_year,
        seasonal=settings.series[series].is_seasonal,
    )
    catch_up_from = day_back(session, series, LONGEST_CATCH_UP, span.last)
    return [
        Job(
            name=name,
            model=models[name],
            history=history.through(end),
            first=_first_position(history, definition, start, forecasting.refit_every),
            horizons=forecasting.horizons,
            live_from=max(definition.live_from, catch_up_from),
            refit_every=forecasting.refit_every,
            # A rereading has nothing to stand in, since the stored estimate has seen later days.
            estimate=stored_estimate(definition) if start >= definition.next_origin else None,
            search=stored_search(definition),
        )
        for name, (definition, start, end) in walks.items()
    ]


def slowest_first(jobs: Iterable[Job]) -> list[Job]:
    """So that the last jobs are short, and no worker idles while another ends a long one."""
    places = {family: place for place, family in enumerate(SLOWEST_FAMILIES)}
    return sorted(jobs, key=lambda job: places.get(family_of(job.model), len(places)))


def _first_position(history: History, definition: Definition, start: dt.date, every: int) -> int:
    """A replay of the days before a new model's own leaves its refits where they would be."""
    first, own = history.dates.searchsorted(np.array([start, definition.next_origin], "M8[D]"))
    if definition.last_origin is None and definition.version == 1 and own - first >= every:
        first += (own - first) % every
    return int(first)


def backfill_start(
    session: Session, settings: Settings, series: str, through: dt.date = END
) -> dt.date:
    """As far back as a new install would go."""
    return day_back(session, series, max(settings.forecast.backfill, 1), through)


def _define(
    session: Session,
    settings: Settings,
    series: str,
    name: str,
    model: Model,
    span: Span,
    full: dt.date,
) -> Definition | None:
    """The model's definition, marked for rereading if its readings are for other settings."""
    old = current_definition(session, series, name)
    basis = {
        "window": settings.window(series),
        "expanding": settings.forecast.expanding,
        "roll": settings.series[series].roll,
        "seasonal": settings.series[series].is_seasonal,
    }
    sides = side_sources(get_series(session, series))
    read = {side.key: sides.get(side) for side in model.reads}
    spec = spec_of(model, basis | read, old.spec if old else None)
    if old and spec == old.spec:  # state the sources, so that a later change of them shows
        spec = old.spec = json.dumps(read | json.loads(spec), sort_keys=True)
    definition = old
    if max(old.next_origin if old else span.first, full) <= span.last:
        definition = define(session, series, name, spec, span.first, span.live_from)
    if definition is None:
        return None
    read_as = json.dumps([spec, settings.forecast.horizons])
    if old is None:
        outdated = name == ALARM_MODEL and span.first > full and span.walked > BEGINNING
    else:
        outdated = old.read_as != read_as if old.read_as else old.spec != spec
    definition.read_as = read_as
    if outdated:
        definition.reread_from = BEGINNING
    return definition
