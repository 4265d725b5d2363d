"""A market's state follows today's prices and settings, whatever came before them."""

import datetime as dt
import json

import pytest

from tests.support.price_server import PriceServer
from volwatch.market.state import market_state
from volwatch.monitor.plan import load_plan
from volwatch.storage.opening import open_database

DAY, NEXT = "2007-07-30", "2007-07-31"


@pytest.fixture(autouse=True)
def _twenty_days(desk, lean, no_workers):
    desk.settings["forecast"]["backfill"] = 20


def market(desk):
    now = dt.datetime(2000, 1, 1, tzinfo=dt.UTC)
    with open_database(desk.database, "existing") as database, database.read() as session:
        return market_state(session, load_plan(desk.config).settings, "wti", now)


def changed(closes, factor, first=DAY, last=DAY):
    closes = closes.copy()
    closes[first:last] = (closes[first:last] * factor).round(2)
    return closes


def assert_as_a_new_install_finds(desk, closes, day):
    twin = desk.twin()
    twin.settings["channels"] = {}
    twin.publish(closes)
    twin.cycle(day)
    found, fresh = market(desk), market(twin)
    assert (found.state, found.regime) == (fresh.state, pytest.approx(fresh.regime, abs=0.01))
    assert found.volatility == pytest.approx(fresh.volatility, rel=0.01)


def test_a_close_corrected_to_a_crash_alerts_at_once_and_says_why(desk):
    desk.settings["rules"]["shock"] = {"model": "garch", "signal": "shock"}
    desk.cycle(DAY)
    said = desk.rows("SELECT variance FROM forecast_history"), desk.history()["signal_history"]
    desk.publish(closes := changed(desk.closes, 0.75))
    desk.cycle(DAY)
    desk.cycle(DAY)
    for [payload] in (desk.payloads(), desk.payloads("shock")):
        assert payload["type"] == "alert.firing"
        assert "a correction by the source: the close of 30 Jul 2007" in payload["data"]["text"]
    assert said == (
        desk.rows("SELECT variance FROM forecast_history"),
        desk.history()["signal_history"],
    )
    assert desk.column("SELECT DISTINCT origin FROM forecast_history WHERE withdrawn") == [DAY]
    assert_as_a_new_install_finds(desk, closes, DAY)


@pytest.mark.parametrize("mend", [lambda closes: closes, lambda closes: closes.drop(DAY)])
def test_a_bad_tick_that_is_corrected_or_taken_back_ends_its_alerts(desk, mend):
    desk.settings["rules"] |= {"turbulence": {}, "shock": {}}
    desk.publish(changed(desk.closes, 1.3))
    desk.cycle(DAY)
    desk.publish(mend(desk.closes))
    desk.cycle(NEXT)
    assert desk.told() == desk.told("turbulence") == ["firing", "resolved"]
    assert desk.told("shock") == ["firing", "notice"]
    for rule in ("regime", "turbulence"):
        assert desk.payloads(rule)[-1]["data"]["market"]["state"] != "turbulent"
    assert desk.rows("SELECT * FROM shock_history WHERE date >= ?", DAY) == []
    assert_as_a_new_install_finds(desk, mend(desk.closes), NEXT)


def test_a_corrected_price_below_zero_ends_its_alert_on_the_same_day(desk):
    desk.publish(changed(desk.closes, -1))
    desk.cycle(DAY)
    desk.publish(desk.closes)
    desk.cycle(DAY)
    assert desk.told("nonpositive-price") == ["firing", "resolved"]


def test_a_withdrawn_forecast_does_not_count_against_its_model(desk):
    desk.settings["forecast"]["backfill"] = 70
    desk.publish(changed(desk.closes, 1.3))
    desk.cycle(NEXT)
    desk.publish(desk.closes)
    desk.cycle("2007-08-06")
    sql = "SELECT DISTINCT days, failure_rate FROM ranking_history WHERE date = ? AND horizon = 1"
    assert desk.rows(sql, "2007-08-06") == [{"days": 72, "failure_rate": 0}]


def test_a_newest_bar_that_vanishes_leaves_the_market_in_doubt_until_the_next(desk):
    desk.cycle(DAY)
    desk.publish(desk.closes[:DAY][:-1])
    desk.cycle(DAY)
    assert market(desk).state == "unknown"
    desk.publish(desk.closes)
    desk.cycle(NEXT)
    assert market(desk).state == "calm"


@pytest.mark.parametrize("since", ["2007-07-10", DAY])
def test_a_short_reply_in_other_units_is_refused(desk, since):
    desk.cycle(DAY)
    before = desk.rows("SELECT * FROM price_history")
    desk.publish(100 * desk.closes[since:])
    assert "accept_rewrites" in desk.cycle(NEXT).failures["wti"]
    assert market(desk).state == "unknown"
    desk.settings["series"]["wti"]["accept_rewrites"] = True
    assert "too short" in desk.cycle(NEXT).failures["wti"]  # as the two are never joined
    assert desk.rows("SELECT * FROM price_history") == before


def test_a_stuck_feed_that_is_put_right_is_no_rewrite(desk):
    desk.publish(desk.closes.mask(desk.closes.index > "2007-07-16", 60))
    desk.cycle(DAY)
    desk.publish(desk.closes["2007-07-09":])
    assert desk.cycle(NEXT).good


def test_a_day_with_no_return_is_not_called_calm(desk):
    desk.settings["series"]["wti"]["roll"] = "month-end"
    desk.publish(changed(desk.closes, 0.7, "2007-08-01", "2007-08-01"))
    desk.cycle("2007-08-01")
    assert (market(desk).state, market(desk).regime) == ("unknown", None)


@pytest.mark.parametrize(
    "gap", [slice("2007-07-25", "2007-07-25"), slice("2007-07-16", "2007-07-20")]
)
def test_a_weeks_move_is_told_as_it_was_across_missing_days(desk, gap):
    desk.settings["series"]["wti"] |= {"frequency": "weekly", "window": 100, "roll": "month-end"}
    closes = desk.closes.drop(desk.closes[gap].index)
    desk.publish(closes)
    desk.cycle("2007-07-27")
    true = closes["2007-07-27"] / closes[:"2007-07-20"].iloc[-1]
    assert market(desk).change_percent == pytest.approx(100 * (true - 1))


def test_a_volatility_rule_reads_percent_on_price_changes_too(desk):
    desk.settings["rules"] = {
        "v": {"signal": "volatility", "model": "garch", "horizon": 1, "above": 5}
    }
    twin = desk.twin()
    twin.settings["series"]["wti"]["returns"] = "diff"
    for each in (desk, twin):
        each.cycle(DAY)
    logs, changes = (payload["data"]["value"] for payload in desk.payloads("v"))
    assert changes == pytest.approx(logs, rel=0.2)


def test_a_rule_edited_to_watch_something_else_closes_its_alert_and_inherits_nothing(desk):
    watch = {"signal": "volatility", "model": "garch", "horizon": 1, "above": 10}
    desk.settings["rules"] = {"desk": watch}
    desk.cycle(DAY)
    desk.settings["rules"] = {"desk": {"signal": "regime"}}
    desk.cycle(DAY)
    assert desk.told("desk") == ["firing", "resolved"]
    assert desk.payloads("desk")[-1]["data"]["title"] == "wti: the rule desk was changed"
    assert market(desk).state == "calm"


def test_new_levels_and_a_new_window_apply_without_a_new_price(desk):
    desk.cycle(DAY)
    desk.settings["rules"]["regime"] = {"above": 0.05}
    assert market(desk).state == "unknown"
    desk.cycle(DAY)
    desk.settings["rules"]["regime"] = {}
    desk.settings["forecast"]["window"] = 200
    desk.cycle(DAY)
    assert desk.told() == ["firing", "resolved"]
    assert desk.column("SELECT DISTINCT definition FROM fit_history") == [1]
    assert_as_a_new_install_finds(desk, desk.closes, DAY)


def test_a_dead_index_is_told_of_and_a_new_one_starts_a_new_definition(desk):
    desk.settings["forecast"] |= {"models": ["har-iv"], "backfill": 100}
    desk.settings["series"]["wti"]["implied"] = {"path": "old.csv"}
    desk.publish(desk.closes[:"2007-06-29"] / 2, "old")
    desk.cycle(DAY)
    sql = "SELECT model, days FROM ranking_history WHERE date = ? AND horizon = 1 ORDER BY 1"
    assert {row["days"] for row in desk.rows(sql, DAY)} == {100}
    problems = json.loads(desk.command("status", "--format", "json").stdout)["problems"]
    assert any("implied volatility is from 2007-06-29" in each for each in problems)
    desk.settings["series"]["wti"]["implied"] = {"path": "new.csv"}
    desk.publish(desk.closes / 2, "new")
    desk.cycle(NEXT)
    assert desk.told("stale-implied") == ["firing", "resolved"]
    redefined = "SELECT model FROM fit_history WHERE definition = 2 ORDER BY 1"
    assert desk.column(redefined) == ["har-iv", "ladder"]


def test_a_new_install_quotes_the_record_of_all_its_history(desk, wti_prices):
    desk.publish(wti_prices["1996":])
    desk.cycle("2008-10-15")
    record = desk.payloads()[0]["data"]["record"]
    assert record["since"] < "1998-03"
    assert record["alerts"] >= 10
    assert len(desk.rows("SELECT * FROM signal_history")) == 21


def test_a_services_older_prices_are_compared_weekly_and_on_request(desk):
    def publish(closes):
        server.publish("WTI", closes.to_frame().reindex(columns=["open", "high", "low", "close"]))

    def stored():
        return desk.column("SELECT close FROM price_history WHERE date = ?", old)[0]

    old = "2007-03-01"
    with PriceServer() as server:
        desk.settings["series"]["wti"] = {"source": "fred", "symbol": "WTI", "base_url": server.url}
        publish(desk.closes)
        desk.cycle("2007-07-23")
        publish(closes := changed(desk.closes, 1.1, old, old))
        desk.cycle("2007-07-27")
        assert stored() == desk.closes[old]
        desk.cycle(DAY)
        assert stored() == closes[old]
        publish(desk.closes[:DAY])
        desk.command("refetch")
        assert stored() == desk.closes[old]


def test_a_rise_corrected_to_a_fall_ends_on_word_of_the_fall(desk):
    desk.settings["rules"] = {"shock": {"model": "garch"}}
    for factor in (1.3, 0.75):
        desk.publish(changed(desk.closes, factor))
        desk.cycle(DAY)
    assert desk.told("shock") == ["firing", "notice", "firing"]
    assert desk.payloads("shock")[-1]["data"]["value"] < 0


def test_a_headline_model_that_has_left_is_no_longer_quoted(desk):
    desk.settings["forecast"]["backfill"] = 2
    quoted = []
    for models in (["combined"], [], ["combined"]):
        desk.settings["forecast"]["models"] = models
        desk.cycle(DAY)
        quoted.append((market(desk).forecast.model, market(desk).turbulence is not None))
    assert quoted == [("combined", True), ("garch", False), ("combined", True)]


def test_an_alert_that_a_new_window_would_not_have_raised_is_resolved(desk):
    watch = {"signal": "volatility", "model": "garch", "horizon": 5, "clear_below": 10}
    desk.settings["rules"] = {"desk": watch | {"above": 28.6}}
    desk.settings["forecast"]["backfill"] = 1
    for window in (500, 200):
        desk.settings["forecast"]["window"] = window
        desk.cycle(DAY)
    assert desk.told("desk") == ["firing", "resolved"]
    assert market(desk).state == "watch"


def test_a_restated_history_is_fetched_whole_though_the_reply_lacks_its_oldest_day(desk):
    def publish(closes):
        server.publish("WTI", closes.to_frame().reindex(columns=["open", "high", "low", "close"]))

    with PriceServer() as server:
        source = {"source": "fred", "symbol": "WTI", "base_url": server.url}
        desk.settings["series"]["wti"] = source | {"accept_rewrites": True}
        publish(desk.closes)
        desk.cycle(DAY)
        publish(42 * desk.closes.drop("2007-07-10"))
        assert desk.cycle(NEXT).good
    assert desk.column("SELECT min(close) FROM price_history")[0] > 1000
