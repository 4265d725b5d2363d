"""Market alerts, from prices to the receiver."""

import datetime as dt

import pytest

from tests.support.faulty_models import Faulty
from tests.support.ledger import HIGH, LOW
from volwatch.alerts.rules.levels import check_levels
from volwatch.alerts.rules.nonpositive import check_price_is_positive
from volwatch.cli import clock
from volwatch.storage.opening import open_database
from volwatch.storage.rows import query
from volwatch.storage.rule_states import rule_state
from volwatch.storage.silences import add_silence

pytestmark = pytest.mark.usefixtures("lean", "no_workers")

CALM = "2007-07-31"
STORM = [-9, 8, -7]
LULL = [0.3, -0.3] * 15


def silence(desk, until):
    end = dt.datetime.fromisoformat(f"{until}T23:00Z")
    with open_database(desk.database, "existing") as database, database.write() as session:
        add_silence(session, "wti", None, end, "", end.replace(year=2000))


def test_a_storm_fires_once_and_resolves_once(desk):
    days = desk.calm_then(STORM + LULL)
    for day in [CALM, days[0], days[1], days[2], days[-1]]:
        desk.cycle(day)
    firing, resolved = desk.payloads()
    assert (firing["type"], resolved["type"]) == ("alert.firing", "alert.resolved")
    assert firing["data"]["value"] >= firing["data"]["threshold"] == 0.5
    assert resolved["data"]["value"] < resolved["data"]["threshold"] == 0.2
    assert desk.column("SELECT status FROM alert_history") == ["sent", "sent"]


def test_an_alert_says_how_bad_how_long_and_how_believable(desk):
    desk.start_from("2003")
    desk.settings["forecast"] |= {"models": ["combined"], "backfill": 400}
    days = desk.calm_then(STORM)
    desk.cycle(CALM)
    desk.cycle(days[-1])
    data = desk.payloads()[0]["data"]
    market, record = data["market"], data["record"]
    assert (market["date"], market["state"]) == (days[-1], "turbulent")
    assert market["change_percent"] == pytest.approx(STORM[-1], abs=0.02)
    assert market["volatility"] > 1.3 * market["normal_volatility"] > 25
    assert market["spell_periods"] > 1
    [variance] = desk.column(
        "SELECT variance FROM forecast_history WHERE model = 'combined' AND horizon = 5 "
        "AND origin = ?",
        days[-1],
    )
    volatility = pytest.approx((variance / 5 * 252) ** 0.5)
    assert market["forecast"] == {"model": "combined", "horizon": 5, "volatility": volatility}
    assert "leader" in market
    assert record["borne_out"] <= record["alerts"]
    assert 0 <= record["base_rate"] < 0.3


def test_a_spell_during_downtime_is_one_summary(desk):
    days = desk.calm_then(STORM + LULL)
    desk.cycle(CALM)
    desk.cycle(days[-1])
    assert desk.told() == ["summary"]


@pytest.mark.parametrize(("day", "told"), [(2, ["firing"]), (-1, [])])
def test_a_first_start_tells_of_the_present_only(desk, day, told):
    desk.cycle(desk.calm_then(STORM + LULL)[day])
    assert desk.told() == told


def test_an_alert_that_cannot_be_stored_takes_its_signal_with_it(desk, monkeypatch):
    days = desk.calm_then(STORM)
    desk.cycle(CALM)
    with monkeypatch.context() as patch:
        patch.setattr("volwatch.alerts.rules.levels.record_facts", lambda *_: 1 / 0)
        assert "ZeroDivisionError" in desk.cycle(days[-1]).failures["wti"]
    assert desk.column("SELECT max(date) FROM signal_history") == [CALM]
    assert desk.told("cycle-failing") == ["firing"]
    desk.cycle(days[-1])
    assert desk.told() == ["firing"]


def test_reminders_come_while_firing_at_the_set_interval(desk):
    desk.settings["rules"]["regime"]["remind_days"] = 5
    for day in desk.calm_then(STORM * 3)[2:]:
        desk.cycle(day)
    assert desk.told() == ["firing", "reminder", "reminder"]


def test_a_rule_still_firing_when_its_silence_ends_is_told_then(desk):
    days = desk.calm_then(STORM * 2)
    desk.cycle(CALM)
    silence(desk, until=days[3])
    desk.cycle(days[2])
    assert desk.told() == []
    desk.cycle(days[4])
    assert desk.told() == ["firing"]
    assert desk.column("SELECT status FROM alert_history ORDER BY created_at") == [
        "silenced",
        "sent",
    ]


def test_a_silence_lets_through_the_end_of_a_spell_that_was_heard_and_only_once(desk):
    days = desk.calm_then(STORM + LULL)
    desk.cycle(days[2])
    silence(desk, until=days[-1])
    desk.cycle(days[-2])
    assert desk.told() == ["firing", "resolved"]
    desk.cycle(days[-1])
    assert desk.told() == ["firing", "resolved"]


def test_rules_can_watch_volatility_and_any_regime_model_at_any_horizon(desk):
    desk.settings["rules"] = {
        "wild": {"signal": "volatility", "model": "gjr", "horizon": 5, "above": 35, "days": 2},
        "published": {"signal": "regime", "model": "msgarch", "horizon": 7, "above": 1e-9},
        "elsewhere": {"signal": "regime", "above": 1e-9, "series": []},
    }
    desk.cycle("2008-10-15")
    fired = {p["data"]["rule"]: p["data"] for p in desk.hook.payloads}
    assert set(fired) == {"wild", "published"}
    assert fired["wild"]["value"] > 35
    assert (fired["published"]["model"], fired["published"]["horizon"]) == ("msgarch", 7)


def test_a_negative_price_is_stored_told_at_once_and_spanned(desk):
    desk.settings["forecast"]["models"] = ["gjr"]
    desk.closes["2007-08-01"] = -5.0
    desk.publish(desk.closes)
    for day in (CALM, "2007-08-01"):
        assert desk.cycle(day).good
    [payload] = desk.payloads("nonpositive-price")
    assert (payload["data"]["date"], payload["data"]["value"]) == ("2007-08-01", -5)
    assert desk.cycle("2007-08-02").good
    assert desk.told("nonpositive-price") == ["firing", "resolved"]
    latest = desk.column("SELECT variance FROM forecast_history WHERE origin = '2007-08-02'")
    assert len(latest) == 8
    assert all(0 < variance < 100 for variance in latest)


def test_a_leader_is_told_of_only_when_significantly_better(desk):
    class Fading(Faulty):
        def forecast(self, history, fit, steps):
            forecast = super().forecast(history, fit, steps)
            forecast.variance[:] *= 0.01 if str(history.dates[-1]) > CALM else 1
            return forecast

    desk.settings["forecast"]["backfill"] = 70
    desk.settings["ranking"] = {"span": 60}
    desk.settings["rules"] = {"best": {"signal": "leader", "horizon": 1}}
    desk.cycle(CALM, models={"fading": Fading()})
    with open_database(desk.database, "existing") as database, database.write() as session:
        rule_state(session, "wti", "best").detail = "fading"
    desk.cycle("2007-08-03", models={"fading": Fading()})
    assert desk.told("best") == []
    desk.cycle("2007-11-01", models={"fading": Fading()})
    [payload] = desk.payloads("best")
    assert payload["type"] == "alert.notice"
    assert "has overtaken fading" in payload["data"]["detail"]


@pytest.mark.parametrize(
    ("digest", "dates"),
    [("daily", ["08-01", "08-02", "08-07", "08-08"]), ("weekly", ["08-01", "08-07"])],
)
def test_a_digest_comes_once_in_its_period(desk, digest, dates):
    desk.settings["alerts"] = {"digest": digest}
    for day in (CALM, CALM, "2007-08-01", "2007-08-06", "2007-08-07"):
        desk.cycle(day)
    digests = [payload["data"] for payload in desk.payloads("digest")]
    assert [data["date"][5:] for data in digests] == dates
    assert digests[0]["markets"][0]["series"] == "wti"


def test_removing_a_firing_rule_closes_its_alert_and_putting_it_back_starts_afresh(desk):
    rules = desk.settings["rules"]
    for desk.settings["rules"] in (rules, {}, rules):
        desk.cycle("2008-10-15")
    assert desk.told() == ["firing", "resolved", "firing"]
    assert "no longer watched" in desk.payloads()[1]["data"]["title"]


def test_a_cycle_as_of_a_day_to_come_does_not_hold_back_later_digests(desk, monkeypatch):
    desk.settings["alerts"] = {"digest": "daily"}
    desk.settings["forecast"]["backfill"] = 0
    monkeypatch.setattr(clock, "now", lambda: dt.datetime.fromisoformat(f"{CALM}T15:00Z"))
    desk.command("run", "--once", "--as-of", "2070-07-30")
    desk.cycle(CALM)
    assert [p["data"]["date"] for p in desk.payloads("digest")] == [CALM, "2007-08-01"]


def test_a_rule_fires_only_after_its_days_in_a_row(ledger):
    ledger.watch(days=3)
    for value in (LOW, HIGH, HIGH, LOW, HIGH, HIGH, HIGH):
        ledger.signal([value])
        for _ in range(2):  # a cycle run again is not another day
            check_levels(ledger.writer, "wti")
    assert [(event.kind, event.date) for event in ledger.events()] == [("firing", ledger.days[-1])]


def test_a_summary_quotes_the_spells_peak(ledger):
    for values in ([LOW], [HIGH, 0.9, HIGH, LOW]):
        ledger.signal(values)
        check_levels(ledger.writer, "wti")
    [event] = ledger.events()
    assert (event.kind, event.value, event.since) == ("summary", 0.9, ledger.days[1])


def test_a_spell_that_begins_and_ends_in_a_silence_is_never_sent(ledger):
    ledger.signal([HIGH])
    add_silence(ledger.session, "wti", None, ledger.now + dt.timedelta(hours=1), "", ledger.now)
    check_levels(ledger.writer, "wti")
    ledger.signal([LOW])
    check_levels(ledger.writer, "wti")
    assert len(ledger.events()) == 2
    statuses = query(ledger.session, "SELECT status FROM deliveries").scalars()
    assert list(statuses) == ["silenced", "silenced"]


def test_a_price_of_exactly_zero_is_told_of(ledger):
    ledger.wander(2)
    ledger.close = 0.0
    ledger.wander(1)
    check_price_is_positive(ledger.writer, "wti")
    assert [(event.kind, event.value) for event in ledger.events()] == [("firing", 0)]
