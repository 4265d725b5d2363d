"""A live day's fit rests on the prices and settings alone."""

import datetime as dt
from dataclasses import replace

import pytest

from tests.support.faulty_models import Faulty
from volwatch.models.base import Fit, FitError
from volwatch.models.history import History, depth
from volwatch.models.registry import FAMILIES, build_model
from volwatch.monitor.anchors import anchor_day
from volwatch.monitor.walk import Job, walk

DAY = "2008-10-03"


@pytest.fixture
def tracer():
    """A model whose fit tells what it started from, and that lists its fits from scratch."""

    class Tracer(Faulty):
        def fit(self, history, previous=None):
            if previous is None:
                searches.append(str(history.dates[-1]))
            own = super().fit(history)
            start = previous.params["sum"] if previous else 0.0
            return replace(own, params={**own.params, "sum": history.returns.sum(), "start": start})

    searches = []
    return Tracer, searches


@pytest.fixture
def job(wti_returns):
    def make(model, first="2008-09-29", live_from=dt.date.min, refit_every=20, window=300):
        history = History.from_frame(wti_returns[:DAY].to_frame(), window=window)
        position = len(wti_returns[:first]) - 1
        return Job("m", model, history, position, (1, 5), live_from, refit_every)

    return make


@pytest.mark.parametrize(
    "families",
    [("garch", "har-iv", "ladder", "regime"), pytest.param(FAMILIES, marks=pytest.mark.long)],
    ids=["a few", "all"],
)
def test_two_installs_agree_exactly_in_every_family(desk, families):
    desk.settings["forecast"] |= {"window": 300, "backfill": 25, "models": list(families)}
    desk.settings["series"]["wti"]["implied"] = {"path": "index.csv"}
    index = (desk.closes.pct_change().ewm(span=30).std() * 1600).dropna()
    late = desk.twin()
    late.settings["forecast"]["backfill"] = 0
    for each in (desk, late):
        each.publish(index, "index")
    desk.publish(desk.closes.mask(desk.closes.index == "2008-09-26", desk.closes * 1.1))
    desk.cycle("2008-10-01")
    desk.publish(desk.closes)
    for each in (desk, late):
        each.cycle(DAY)
    fits = "SELECT model, status, loglik, params FROM fit_history WHERE date = ? ORDER BY 1"
    paths = "SELECT model, horizon, variance, mean FROM forecast_history WHERE origin = ?"
    assert {row["model"] for row in late.rows(fits, DAY) if row["status"] == "ok"} == {*families}
    for sql in (fits, f"{paths} ORDER BY 1, 2"):
        assert desk.rows(sql, DAY) == late.rows(sql, DAY)


def test_the_daemon_searches_once_for_each_anchor_and_sees_all_of_its_past(
    desk, wti_prices, wti_returns, tracer
):
    kind, searches = tracer
    desk.settings["forecast"] |= {"backfill": 0, "models": []}
    desk.publish(wti_prices["1995":"2008"])
    for day in ("2008-09-29", "2008-09-30", "2008-10-01", DAY):
        desk.cycle(day, models={"tracer": kind()})
    assert searches == ["2008-08-29", "2008-09-30"]
    sql = "SELECT params ->> 'start' FROM fit_history WHERE model = 'tracer' AND date = ?"
    seen = wti_returns[:"2008-08-29"].tail(depth(500))
    assert desk.column(sql, "2008-09-30") == [pytest.approx(seen.sum())]


@pytest.mark.parametrize("window", [300, None])
def test_a_daily_backtest_has_the_fits_of_a_daemon_that_began_later(job, tracer, window):
    model = tracer[0]()
    backtest = walk(job(model, "2008-08-20", dt.date.max, refit_every=1, window=window))
    live = walk(job(model, DAY, window=window))
    assert backtest.steps[-1].params == live.steps[-1].params
    assert live.steps[-1].params["start"] != 0


def test_sparse_refits_start_from_each_other_and_pay_for_no_anchor(job, tracer):
    kind, searches = tracer
    steps = walk(job(kind(), "2008-08-20", dt.date.max, refit_every=5)).steps
    assert searches == ["2008-08-20"]
    assert steps[5].params["start"] == steps[0].params["sum"]


@pytest.mark.parametrize(("back", "again"), [(1, False), (10, True)])
def test_a_search_is_redone_only_if_what_it_saw_is_corrected(job, tracer, back, again):
    kind, searches = tracer
    first = job(kind(), DAY)
    returns = first.history.returns.copy()
    returns[-back] += 1
    walk(replace(first, history=replace(first.history, returns=returns), search=walk(first).search))
    assert searches == ["2008-09-30"] * (1 + again)


@pytest.mark.parametrize("fault", ["refuse", "bug", "diverge"])
def test_after_a_failed_search_each_day_searches_for_itself(job, tracer, fault):
    kind, searches = tracer
    walked = walk(job(kind(fault=fault, until="2008-09-30"), "2008-10-02"))
    assert [step.status for step in walked.steps] == ["ok", "ok"]
    assert searches == ["2008-09-30", "2008-10-02", DAY]


@pytest.mark.parametrize("since", ["2008-10-01", "2008-09-01"])
def test_a_history_too_short_at_the_anchor_is_fitted_from_scratch(wti_returns, since):
    class Short(Faulty):
        def fit(self, history, previous=None):
            if len(history) < 22:
                raise FitError("too short")
            return Fit({"level": 4.0, "cold": float(previous is None)}, len(history))

    history = History.from_frame(wti_returns[since:"2008-10-31"].to_frame())
    [step] = walk(Job("m", Short(), history, len(history) - 1, (1,), dt.date.min, 1)).steps
    assert (step.status, step.params["cold"]) == ("ok", 1)


@pytest.mark.parametrize(
    ("family", "periods_per_year", "window", "anchor"),
    [
        ("msgarch", 252, 1434, "2008-10-31"),
        ("garch", 252, 1434, "2008-09-30"),
        ("svr", 252, 1434, "2008-06-30"),
        ("svr", 252, 300, "2008-10-31"),
        ("msgarch", 52, 300, "2008-09-30"),
        ("msgarch", 12, 120, "2007-12-31"),
        ("har", 252, 1434, None),
    ],
)
def test_the_period_suits_the_model_the_frequency_and_the_window(
    wti_returns, family, periods_per_year, window, anchor
):
    frame = wti_returns[:"2008-11-14"].to_frame()
    history = History.from_frame(frame, window=window, periods_per_year=periods_per_year)
    assert anchor_day(build_model(family), history) == (anchor and dt.date.fromisoformat(anchor))


@pytest.mark.long
def test_a_bayesian_variant_feeds_a_rule_and_needs_no_anchor(desk):
    variant = {"family": "msgarch", "method": "bayes", "draws": 8000, "dist": "normal"}
    desk.settings["models"] = {"sampled": variant | {"fixed": {"mu": 0}}}
    desk.settings["forecast"] |= {"window": 300, "backfill": 1, "models": []}
    desk.settings["rules"] = {"week": {"signal": "regime", "model": "sampled", "horizon": 5}}
    late = desk.twin()
    desk.cycle("2008-10-02")
    for each in (desk, late):
        each.cycle(DAY)
    state = "SELECT value FROM rule_states WHERE rule = 'week'"
    assert desk.rows(state) == late.rows(state)
    assert 0 < desk.rows(state)[0]["value"] < 1
    history = History.from_frame(desk.closes.to_frame("returns"))
    assert anchor_day(build_model(variant.pop("family"), variant), history) is None
