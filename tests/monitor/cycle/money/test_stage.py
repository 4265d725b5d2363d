import json

import numpy as np
import pandas as pd
import pytest

from tests.support.book import add_fleet
from volwatch.alerts.event import EDITED, REMOVED
from volwatch.monitor.cycle.money import stage

DAY, NEXT, THIRD = "2007-07-25", "2007-07-26", "2007-07-27"
VIEWS = ("band_history", "exposure_history", "correlation_history")
AT_RISK = "SELECT * FROM exposure_history WHERE origin = ? AND horizon = ? AND level = 0.05"


@pytest.fixture
def heating(desk):
    desk.start_from("2005-03")
    return add_fleet(desk)


def status(desk, monkeypatch, day):
    now = (pd.Timestamp(day, tz="UTC") + pd.Timedelta(hours=36)).to_pydatetime()
    monkeypatch.setattr("volwatch.cli.clock.now", lambda: now)
    return json.loads(desk.command("status", "--format", "json").stdout)


def said(desk):
    bands = "SELECT series, origin, horizon, quantile, price FROM band_history"
    return desk.rows(bands), desk.rows("SELECT origin, loss_at_risk FROM exposure_history")


def test_one_market_keeps_its_own_value_at_risk_and_band(desk, heating):
    desk.settings["exposures"]["fleet"]["positions"] = {"wti": -1000}
    desk.cycle(DAY)
    close = desk.closes[DAY]
    (risk,) = desk.rows(
        "SELECT * FROM risk_history WHERE (origin, side, level) = (?, 'upper', 0.05)", DAY
    )
    (one,), (five,) = desk.rows(AT_RISK, DAY, 1), desk.rows(AT_RISK, DAY, 5)
    assert one["loss_at_risk"] == pytest.approx(1000 * (risk["var_price"] - close))
    assert one["shortfall"] == pytest.approx(1000 * (risk["es_price"] - close))
    sql = "SELECT price FROM band_history WHERE (origin, horizon, quantile) = (?, 5, 0.95)"
    assert five["loss_at_risk"] == pytest.approx(1000 * (desk.column(sql, DAY)[0] - close))
    rises = desk.closes[:DAY].pct_change(5)
    assert five["worst_loss"] == pytest.approx(1000 * close * rises.max())
    assert five["worst_to"] == f"{rises.idxmax():%F}"


def test_no_figure_uses_a_later_price(desk, heating, tmp_path, no_workers):
    def replayed(out):
        words = ("--from", "2007-06-20", "--to", "2007-07-10", "--jobs", "1", "--out", str(out))
        assert desk.command("backtest", *words).exit_code == 0
        later = ["realised_return", "passed", "realised_loss", "breached"]
        names = ("bands", "exposures", "correlations")
        return [pd.read_csv(out / f"{n}.csv").drop(columns=later, errors="ignore") for n in names]

    whole = replayed(tmp_path / "whole")
    desk.publish(desk.closes[:"2007-07-10"])
    desk.publish(heating[:"2007-07-10"], "heating")
    for full, cut in zip(whole, replayed(tmp_path / "cut"), strict=True):
        assert len(full) >= 28
        pd.testing.assert_frame_equal(full, cut)


def test_an_edit_moves_the_state_and_the_rule_and_leaves_the_record(desk, heating, monkeypatch):
    desk.cycle(DAY)
    record, (before,) = said(desk), status(desk, monkeypatch, DAY)["exposures"]
    assert sum(each["share"] for each in before["positions"]) == pytest.approx(1)
    desk.settings["rules"]["limit"]["above"] = 1.5 * before["loss_at_risk"]
    desk.cycle(DAY)
    desk.settings["exposures"]["fleet"]["positions"] = {"wti": -2000, "heating": -40_000}
    assert status(desk, monkeypatch, DAY)["exposures"][0]["state"] == "unknown"
    desk.cycle(DAY)
    (after,) = status(desk, monkeypatch, DAY)["exposures"]
    assert after["loss_at_risk"] == pytest.approx(2 * before["loss_at_risk"])
    assert said(desk) == record
    (firing,) = desk.payloads("limit")
    assert (firing["data"]["exposure"], firing["data"]["series"]) == ("fleet", None)
    assert "positions were changed" in firing["data"]["detail"]

    desk.cycle(THIRD)
    moves = -1000 * desk.closes.diff().shift(-1) - 20_000 * heating.diff().shift(-1)
    assert desk.rows(AT_RISK, DAY, 1)[0]["realised_loss"] == pytest.approx(-moves[DAY])
    assert desk.rows(AT_RISK, NEXT, 1)[0]["realised_loss"] == pytest.approx(-2 * moves[NEXT])

    desk.settings["exposures"]["other"] = {"positions": {"wti": 1e6}}
    desk.settings["rules"]["limit"]["exposure"] = "other"
    desk.cycle(THIRD)
    del desk.settings["rules"]["limit"]
    desk.cycle(THIRD)
    told = [(p["data"]["exposure"], p["data"].get("detail")) for p in desk.payloads("limit")[1:]]
    assert told == [("fleet", EDITED), ("other", None), ("other", REMOVED)]
    assert desk.told("limit") == ["firing", "resolved"] * 2


def test_a_corrected_price_ends_the_alerts_that_it_caused(desk, heating, monkeypatch):
    desk.settings["rules"]["limit"]["above"] = 15_000
    desk.settings["rules"]["budget"] = {"series": ["wti"], "price": 90, "horizon": 5}
    desk.settings["rules"]["shock"] = {}
    desk.cycle(DAY)
    (sound,) = status(desk, monkeypatch, DAY)["exposures"]
    desk.publish(desk.closes.mask(desk.closes.index == NEXT, 120))
    desk.cycle(NEXT)
    shock, record = desk.payloads("shock")[0]["data"], said(desk)
    assert shock["market"]["band"]["high"] > 120
    assert shock["exposures"][0]["date"] == NEXT
    desk.publish(desk.closes)
    desk.cycle(NEXT)
    assert said(desk) == record
    for rule in ("limit", "budget"):
        assert desk.told(rule) == ["firing", "resolved"]
        assert "from 120.00 to" in desk.payloads(rule)[-1]["data"]["detail"]
    seen = status(desk, monkeypatch, NEXT)
    assert seen["markets"][0]["band"]["high"] < 85
    assert seen["exposures"][0]["loss_at_risk"] == pytest.approx(sound["loss_at_risk"], rel=0.15)
    assert desk.rows(AT_RISK, DAY, 1)[0]["breached"] == 0
    assert min(desk.column("SELECT one_period FROM correlation_history")) > 0.75


def test_a_late_or_negative_price_never_leaves_a_quiet_figure(desk, heating, monkeypatch):
    desk.settings["exposures"]["fleet"]["positions"] = {"wti": 1000, "heating": 1}
    desk.settings["rules"]["limit"]["above"] = 1
    desk.publish(heating[:DAY], "heating")
    desk.cycle(NEXT)
    (late,) = status(desk, monkeypatch, NEXT)["exposures"]
    assert (late["state"], late["date"]) == ("stale", DAY)
    assert "heating has no fresh price" in late["note"]

    desk.publish(heating, "heating")
    desk.publish(desk.closes.mask(desk.closes.index == NEXT, -10))
    desk.cycle(NEXT)
    (negative,) = status(desk, monkeypatch, NEXT)["exposures"]
    assert (negative["state"], negative["loss_at_risk"]) == ("unknown", None)
    (quoted,) = desk.payloads("nonpositive-price")[0]["data"]["exposures"]
    assert (quoted["state"], quoted["note"]) == ("unknown", negative["note"])
    loss = desk.rows(AT_RISK, DAY, 1)[0]["realised_loss"]
    assert loss == pytest.approx(1000 * (desk.closes[DAY] + 10), abs=1)
    desk.cycle(THIRD)
    (after,) = status(desk, monkeypatch, THIRD)["exposures"]
    assert after["state"] == "marked"
    assert "at or below zero on 26 Jul 2007" in after["note"]
    assert desk.told("limit") == ["firing"]


def test_a_repeated_price_marks_the_figure_and_then_withholds_it(desk, heating, monkeypatch):
    desk.publish(heating.mask(heating.index > DAY, heating[DAY]), "heating")
    seen = []
    for day in (NEXT, THIRD, "2007-08-07", "2007-08-08"):
        desk.cycle(day)
        seen += status(desk, monkeypatch, day)["exposures"]
    assert [each["state"] for each in seen] == ["known", "marked", "marked", "unknown"]
    assert all(each["note"].startswith("heating keeps closing at the same") for each in seen[1:])
    assert desk.told("stale-prices") == ["firing"]


def test_one_markets_holiday_leaves_the_figure_known(desk, heating, monkeypatch):
    eve, holiday = "2007-07-03", "2007-07-04"
    heating[pd.Timestamp(holiday)] = heating[eve] * 1.01
    desk.publish(heating.sort_index(), "heating")
    desk.settings["series"]["wti"]["roll"] = "cl"
    assert desk.cycle(holiday).awaited == []
    (fleet,) = status(desk, monkeypatch, holiday)["exposures"]
    assert (fleet["state"], fleet["date"]) == ("known", eve)


def test_a_roll_with_no_open_is_named_as_the_reason_for_an_old_figure(desk, heating, monkeypatch):
    desk.settings["series"]["heating"]["roll"] = "month-end"
    desk.cycle("2007-08-01")
    (fleet,) = status(desk, monkeypatch, "2007-08-01")["exposures"]
    assert (fleet["state"], fleet["date"]) == ("stale", "2007-07-31")
    assert "heating changed contract that day" in fleet["note"]


def test_holidays_and_rolls_are_no_move_and_loosen_no_tie(desk, heating):
    months = desk.closes.index.to_period("M")
    spliced = (desk.closes * 1.02 ** months.factorize()[0]).to_frame()
    spliced["open"] = desk.closes.shift() * spliced["close"] / desk.closes
    desk.publish(spliced.dropna())
    desk.publish(desk.closes[np.arange(len(desk.closes)) % 9 > 0], "heating")
    desk.settings["series"]["wti"]["roll"] = "month-end"
    desk.settings["exposures"]["fleet"]["positions"] = {"wti": 1}
    desk.cycle("2007-08-03")
    assert min(desk.column("SELECT correlation FROM correlation_history")) > 0.98
    rise = desk.closes["2007-08-01"] / desk.closes["2007-07-31"] - 1
    loss = desk.rows(AT_RISK, "2007-07-31", 1)[0]["realised_loss"]
    assert loss == pytest.approx(-rise * spliced["close"]["2007-07-31"])


def test_a_failure_in_money_is_told_and_costs_no_alarm(desk, heating, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(stage, "check_limits", lambda *_: 1 / 0)
        assert not desk.cycle("2008-10-15").good
    assert desk.told("regime") == ["firing", "firing"]
    assert desk.told("cycle-failing") == ["firing"]
    assert not desk.rows("SELECT * FROM exposure_history")
    assert desk.cycle("2008-10-15").good
    assert all(desk.rows(f"SELECT * FROM {view}") for view in VIEWS)


def test_a_restore_leaves_no_limit_open(desk, heating):
    desk.cycle(DAY)
    saved = desk.folder / "saved.db"
    desk.command("backup", str(saved))
    desk.settings["rules"]["limit"]["above"] = 1
    desk.cycle(DAY)
    saved.replace(desk.database)
    desk.settings["rules"]["limit"]["above"] = 1e9
    desk.cycle(NEXT)
    assert desk.told("limit") == ["firing", "resolved"]
    assert desk.payloads("limit")[-1]["data"]["exposures"][0]["date"] == NEXT


def test_weekly_price_changes_are_priced_by_the_week_and_mix_with_no_daily_series(desk):
    add_fleet(desk)
    weekly = {"frequency": "weekly", "returns": "diff", "window": 200}
    desk.settings["series"]["wti"] |= weekly
    assert "wti is weekly, heating is daily" in desk.cycle(THIRD).failures[""]
    desk.settings["exposures"]["fleet"]["positions"] = {"wti": -10}
    assert desk.cycle(THIRD).good
    (week,) = desk.rows(AT_RISK, "2007-07-20", 1)
    rise = desk.closes[THIRD] - desk.closes["2007-07-20"]
    assert week["realised_loss"] == pytest.approx(10 * rise)
    assert 20 < week["loss_at_risk"] < 80


def test_a_market_that_trades_every_day_risks_seven_days_in_a_shared_week(desk, heating):
    days = pd.date_range("2005-01-01", DAY)
    walk = np.random.default_rng(6).standard_normal(len(days)).cumsum()
    desk.publish(pd.Series(100 + walk, days, name="close"), "heating")
    desk.settings["series"]["heating"]["returns"] = "diff"
    desk.settings["exposures"] = {
        "fleet": {"positions": {"heating": 1, "wti": 0}},
        "alone": {"positions": {"heating": 1}},
    }
    desk.cycle(DAY)
    losses = {row["exposure"]: row["loss_at_risk"] for row in desk.rows(AT_RISK, DAY, 5)}
    assert losses["fleet"] / losses["alone"] == pytest.approx((365 / 252) ** 0.5, rel=1e-3)
