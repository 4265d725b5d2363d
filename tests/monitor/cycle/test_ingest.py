import os
import sqlite3
from contextlib import closing

import pandas as pd
import pytest

from tests.support.price_server import PriceServer

pytestmark = pytest.mark.usefixtures("lean")

DAY = "2008-06-02"


def test_too_short_a_history_is_refused_with_both_counts(desk):
    desk.publish(desk.closes[:DAY].tail(301))
    assert "too short: 300 returns, and the window needs 500" in desk.cycle(DAY).failures["wti"]
    assert desk.rows("SELECT * FROM prices") == []


def test_a_constant_price_is_refused(desk):
    desk.publish(desk.closes * 0 + 50)
    assert "price is constant" in desk.cycle(DAY).failures["wti"]


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda desk: (desk.folder / "wti.csv").unlink(), "wti.csv"),
        (lambda desk: (desk.folder / "wti.csv").write_text("<html>Sorry</html>"), "wti.csv"),
        (lambda desk: desk.publish(desk.closes * 0 + 50), "constant at 50"),
        (lambda desk: desk.publish(desk.closes / 20), "another market"),
        (lambda desk: desk.settings["series"]["wti"].update(frequency="weekly"), "new series name"),
        (lambda desk: desk.settings["series"]["wti"].update(returns="diff"), "new series name"),
        (lambda desk: desk.settings["forecast"].update(window=5000), "too short"),
    ],
)
def test_bad_input_later_on_names_its_cause_and_loses_nothing(desk, damage, cause):
    desk.settings["forecast"]["backfill"] = 65  # so that there is a ranking to lose
    desk.cycle(DAY)
    before = desk.history(), desk.rows("SELECT * FROM price_history")
    damage(desk)
    assert cause in desk.cycle("2008-06-03").failures["wti"]
    assert (desk.history(), desk.rows("SELECT * FROM price_history")) == before


def test_a_restated_history_is_taken_when_the_settings_say_so(desk):
    desk.cycle(DAY)
    desk.publish(desk.closes + 5)
    desk.settings["series"]["wti"]["accept_rewrites"] = True
    assert desk.cycle(DAY).good
    stored = desk.column("SELECT close FROM price_history WHERE date = '2005-03-01'")
    assert stored == [pytest.approx(desk.closes["2005-03-01"] + 5)]


def test_a_file_of_recent_days_extends_the_stored_history(desk):
    desk.settings["forecast"]["backfill"] = 65
    twin = desk.twin()
    for each in (desk, twin):
        each.cycle(DAY)
    desk.publish(desk.closes["2008-05-28":])
    for each in (desk, twin):
        assert each.cycle("2008-06-04").good
    assert desk.history() == twin.history()


def test_a_missing_index_degrades_the_forecast_and_does_not_fail_the_series(desk):
    desk.settings["forecast"]["models"] = ["combined"]
    desk.settings["series"]["wti"]["implied"] = {"path": "absent.csv"}
    assert desk.cycle(DAY).good
    [fit] = desk.rows("SELECT * FROM fit_history WHERE model = 'combined' AND date = ?", DAY)
    assert fit["status"] == "ok"
    assert "implied" in fit["note"]


def test_an_index_that_stops_marks_the_forecasts_that_went_without_it(desk):
    desk.settings["forecast"] |= {"models": ["combined"], "backfill": 10}
    desk.settings["series"]["wti"]["implied"] = {"path": "index.csv"}
    desk.settings["series"]["plain"] = {"path": "wti.csv"}
    desk.publish(desk.closes.pct_change().rolling(20).std()[:"2008-05-21"].dropna() * 1600, "index")
    desk.cycle(DAY)
    marks = "SELECT degraded FROM forecast_history WHERE series = ? AND model = ? AND horizon = 1"
    assert desk.column(marks, "wti", "combined") == [0] * 4 + [1] * 7
    assert desk.column(marks, "wti", "har-iv") == [0] * 4 + [1] * 5
    assert desk.column(marks, "plain", "combined") == [0] * 11


def test_another_index_replaces_the_old_one_and_is_not_appended_to_it(desk):
    with PriceServer() as fred:
        for day, symbol, level in [(DAY, "OVXCLS", 30), ("2008-06-03", "VIXCLS", 15)]:
            fred.publish(symbol, desk.closes * 0 + level)
            index = {"source": "fred", "symbol": symbol, "base_url": fred.url}
            desk.settings["series"]["wti"]["implied"] = index
            assert desk.cycle(day).good
            assert desk.column("SELECT DISTINCT implied FROM returns") == [level]


def test_daily_means_the_prices_own_frequency_on_later_days_as_on_the_first(desk):
    desk.publish(desk.closes.resample("W-FRI").last(), "weeks")
    desk.settings["forecast"]["window"] = 150
    series = desk.settings["series"]
    series["weeks"] = {"path": "weeks.csv", "frequency": "daily"}
    series["wti"]["frequency"] = "weekly"
    assert desk.cycle("2008-06-06").good
    series["wti"]["frequency"] = "daily"
    assert list(desk.cycle("2008-06-13").failures) == ["wti"]


def test_a_file_that_hangs_is_cut_off_and_the_other_series_go_on(desk, monkeypatch):
    monkeypatch.setattr("volwatch.monitor.cycle.fetching._LONGEST_READ_SECONDS", 2)
    os.mkfifo(hung := desk.folder / "hung.csv")
    desk.settings["series"] = {"hung": {"path": hung.name}, **desk.settings["series"]}
    outcome = desk.cycle("2008-10-15")
    hung.write_text("")  # lets the abandoned reader end
    assert "not read within 2 seconds" in outcome.failures["hung"]
    assert desk.told() == ["firing"]


def test_prices_given_as_returns_are_refused(desk):
    desk.settings["series"]["wti"]["returns"] = "given"
    assert "look like price levels" in desk.cycle(DAY).failures["wti"]


@pytest.mark.parametrize("source_fails", [False, True])
def test_a_seven_day_series_stored_with_252_days_is_put_right(desk, source_fails):
    closes = desk.closes[:DAY].tail(600)
    desk.publish(closes.set_axis(pd.date_range(end=DAY, periods=600)))
    desk.cycle(DAY)
    assert desk.column("SELECT periods_per_year FROM series") == [365]
    before = desk.history()
    with closing(sqlite3.connect(desk.database)) as connection, connection:
        connection.execute("UPDATE series SET periods_per_year = 252")
    if source_fails:
        (desk.folder / "wti.csv").unlink()
    assert desk.cycle(DAY).good != source_fails
    assert desk.column("SELECT periods_per_year FROM series") == [365]
    assert desk.history() == before


@pytest.mark.parametrize("since", ["2005", "2008-05-20"], ids=["whole", "recent"])
def test_sundays_stored_from_an_intraday_file_are_withdrawn(desk, since):
    closes = desk.closes["2006":"2008-06-03"]
    sundays = closes[closes.index.day_of_week == 0].shift(-1, freq="D") + 0.05
    desk.publish(pd.concat([closes, sundays]).sort_index())
    desk.cycle("2008-06-01")  # a Sunday
    forecasts = desk.column("SELECT count(*) FROM forecasts WHERE origin <= '2008-06-01'")

    hours = [(closes + 0.1, 9), (closes, 16), (sundays, 18)]
    rows = pd.concat([each.shift(hour, freq="h") for each, hour in hours]).sort_index()
    desk.publish(rows[since:])
    desk.settings["series"]["wti"]["duplicates"] = "last"
    for day in ("2008-06-01", "2008-06-03"):
        assert desk.cycle(day).good
        assert desk.rows("SELECT doubt, periods_per_year FROM series") == [
            {"doubt": None, "periods_per_year": 252}
        ]
    assert desk.column("SELECT date FROM returns") == closes.index[1:].strftime("%F").tolist()
    assert desk.column("SELECT count(*) FROM prices WHERE kind = 'withdrawn'") == [len(sundays)]
    assert desk.column("SELECT count(*) FROM forecasts WHERE origin <= '2008-06-01'") == forecasts
    assert desk.column("SELECT max(origin) FROM forecasts") == ["2008-06-03"]
