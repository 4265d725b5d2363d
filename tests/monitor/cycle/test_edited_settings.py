"""No setting is silently ignored, or waits for the next price."""

import pytest

from volwatch.config.idle import idle_settings
from volwatch.config.settings import Settings

DAY = "2007-07-31"


def test_a_changed_ranking_applies_at_once_and_as_on_a_first_start(desk):
    desk.cycle(DAY)
    sql = "SELECT * FROM ranking_history WHERE date = ? ORDER BY horizon, model"
    for edit in ({"loss": "squared_error"}, {"span": 60}, {"benchmark": "gjr"}):
        before = desk.rows(sql, DAY)
        desk.settings["ranking"] = desk.settings.get("ranking", {}) | edit
        desk.settings["forecast"]["models"] = ["gjr", "garch"]
        desk.cycle(DAY)
        assert desk.rows(sql, DAY) != before
    twin = desk.twin()
    twin.cycle(DAY)
    assert desk.rows(sql, DAY) == [pytest.approx(row) for row in twin.rows(sql, DAY)]


def test_a_shorter_deadline_applies_while_the_source_is_failing(desk, lean):
    desk.settings["series"]["wti"]["stale_after_days"] = 90
    desk.cycle(DAY)
    (desk.folder / "wti.csv").unlink()
    desk.settings["series"]["wti"]["stale_after_days"] = 2
    desk.cycle("2007-08-07")
    assert desk.told("stale-prices") == ["firing"]


@pytest.mark.parametrize("weekly_file", [True, False])
def test_a_roll_rule_on_weekly_prices_is_told_of(desk, caplog, weekly_file):
    desk.settings["forecast"] |= {"window": 100, "backfill": 2, "models": []}
    desk.settings["series"]["wti"] |= {"roll": "cl", "frequency": "weekly"}
    if weekly_file:
        desk.publish(desk.closes.resample("W-FRI").last())
    desk.cycle(DAY)
    for text in (caplog.text, desk.command("check").stdout, desk.command("status").stdout):
        assert ("series.wti.roll has no effect" in text) == weekly_file


@pytest.mark.parametrize(
    ("table", "key"),
    [
        ({"rules": {"regime": {"series": []}}}, "rules.regime"),
        ({"rules": {"best": {"signal": "leader", "days": 3}}}, "rules.best.days"),
        ({"models": {"mine": {"family": "gjr"}}, "forecast": {"models": []}}, "models.mine"),
        ({"alerts": {"digest_day": "fri"}}, "alerts.digest_day"),
        ({"rules": {"best": {"signal": "leader"}}, "models": {"mine": {"family": "gjr"}}}, None),
    ],
)
def test_a_setting_with_no_effect_is_named(table, key):
    named = [text.split()[0] for text in idle_settings(Settings.model_validate(table))]
    assert named == ([key] if key else [])
