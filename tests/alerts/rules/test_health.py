"""Silence must mean calm, so each way of going blind is told of, and so is the recovery."""

import json

import pytest

from tests.support.faulty_models import Faulty
from volwatch.models.base import FitError
from volwatch.models.ladder.model import Ladder

pytestmark = pytest.mark.usefixtures("lean")


class Unfittable(Ladder):
    def fit(self, history, previous=None):
        raise FitError("the likelihood is flat")


def test_stale_prices_are_told_of_and_never_resolve_a_market_alert(desk):
    desk.publish(desk.closes[:"2008-10-15"])
    for day in ("2008-10-15", "2008-10-16"):
        desk.cycle(day)
    assert desk.told("stale-prices") == []
    for day in ("2008-10-29", "2008-10-30", "2008-11-06"):
        desk.cycle(day)
    assert desk.told("stale-prices") == ["firing", "reminder"]
    assert "2008-10-15" in desk.payloads("stale-prices")[0]["data"]["detail"]
    desk.publish(desk.closes)
    desk.cycle("2008-11-07")
    assert desk.told("stale-prices") == ["firing", "reminder", "resolved"]
    assert desk.told() == ["firing"]


def test_a_weekend_or_a_holiday_is_not_stale(desk):
    for day in ("2007-08-31", "2007-09-01", "2007-09-02", "2007-09-03"):
        assert desk.cycle(day).good
    assert desk.told("stale-prices") == []


def test_a_series_can_set_its_own_idea_of_late(desk):
    desk.settings["series"]["wti"]["stale_after_days"] = 30
    desk.publish(desk.closes[:"2007-07-02"])
    desk.cycle("2007-07-31")
    assert desk.told("stale-prices") == []
    desk.cycle("2007-08-01")
    assert desk.told("stale-prices") == ["firing"]


def test_a_feed_stuck_on_one_price_does_not_pass_for_calm(desk):
    desk.cycle(desk.calm_then([0] * 10)[-1])
    assert "repeated one price" in desk.payloads("stale-prices")[0]["data"]["detail"]


def test_a_single_cycle_tells_of_its_failure_at_once(desk):
    (desk.folder / "wti.csv").unlink()
    desk.cycle("2007-07-30")
    desk.cycle("2007-07-31")
    desk.publish(desk.closes)
    desk.cycle("2007-07-31")
    assert desk.told("cycle-failing") == ["firing", "resolved"]
    assert "wti.csv" in desk.payloads("cycle-failing")[0]["data"]["detail"]


def test_the_daemon_tells_of_a_failure_only_if_two_retries_fail_too(desk):
    (desk.folder / "wti.csv").unlink()
    told = []
    for _ in range(3):
        desk.cycle("2007-07-31", retrying=True)
        told.append(desk.told("cycle-failing"))
    assert told == [[], [], ["firing"]]


def test_an_alarm_with_no_forecast_is_told_of_at_once(desk):
    outcome = desk.cycle("2007-07-31", models={"ladder": Faulty(fault="refuse")})
    assert "gave no forecast" in outcome.failures["wti"]
    assert desk.told("alarm-model-failing") == ["firing"]
    assert desk.told("cycle-failing") == []
    [market] = json.loads(desk.command("status", "--format", "json").stdout)["markets"]
    assert market["regime"] is None


def test_an_alarm_on_old_parameters_is_told_of_on_the_third_day(desk):
    desk.cycle("2007-07-30")
    assert desk.cycle("2007-08-01", models={"ladder": Unfittable()}).good
    assert not desk.cycle("2007-08-02", models={"ladder": Unfittable()}).good
    assert desk.column("SELECT max(date) FROM signal_history") == ["2007-08-02"]
    desk.cycle("2007-08-03")
    assert desk.told("alarm-model-failing") == ["firing", "resolved"]


def test_a_stuck_feed_does_not_resolve_a_market_alert(desk):
    days = desk.calm_then([-9, 8, -7, *[0] * 12, 0.3])
    for day in (days[2], days[-2]):
        desk.cycle(day)
    assert desk.column("SELECT regime FROM signal_history WHERE date = ?", days[-2])[0] < 0.2
    assert desk.told() == ["firing"]
    desk.cycle(days[-1])
    assert desk.told() == ["firing", "resolved"]


def test_a_stuck_daily_feed_is_noticed_in_days_though_the_series_is_weekly(desk):
    desk.start_from("2004")
    desk.settings["series"]["wti"] |= {"frequency": "weekly", "window": 150}
    days = desk.calm_then([0] * 10)
    desk.cycle(days[-2])
    assert desk.told("stale-prices") == []
    desk.cycle(days[-1])
    assert desk.told("stale-prices") == ["firing"]
