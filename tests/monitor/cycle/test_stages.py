"""The cycle's promises about what it stores."""

import numpy as np
import pytest

from tests.support.faulty_models import Faulty
from volwatch.monitor.progress import Stopped, unseen
from volwatch.storage.database import Database

WEEK = ["2008-09-22", "2008-09-23", "2008-09-24", "2008-09-25", "2008-09-26"]


@pytest.fixture(autouse=True)
def _few_prices(desk):
    desk.start_from("2006")


def test_a_first_start_backfills_so_that_day_one_has_a_ranking(desk):
    assert desk.cycle("2008-06-02").good
    assert desk.column("SELECT backfilled FROM signal_history") == [1] * 70 + [0]
    ranked = "SELECT model FROM ranking_history WHERE date = '2008-06-02' AND horizon = 5"
    assert sorted(desk.column(ranked)) == ["garch", "gjr", "ladder", "regime"]


def test_catching_up_five_days_gives_the_rows_of_five_daily_runs(desk):
    desk.settings["forecast"]["models"] = ["msgarch", "egarch", "gas", "combined"]
    desk.settings["forecast"]["refit_every"] = 70
    twin = desk.twin()
    for day in ["2008-09-19", *WEEK]:
        desk.cycle(day)
    for day in ["2008-09-19", WEEK[-1]]:
        twin.cycle(day)
    assert desk.history() == twin.history()
    assert desk.column("SELECT max(date) FROM ranking_history") == [WEEK[-1]]


def test_changing_later_prices_changes_no_earlier_row(desk):
    twin = desk.twin()
    twin.publish(desk.closes.mask(desk.closes.index > WEEK[1], desk.closes * 1.3))
    for each in (desk, twin):
        each.cycle("2008-09-19")
        each.cycle(WEEK[-1])
    forecasts = "SELECT model, origin, horizon, variance, mean FROM forecast_history WHERE origin"
    for rows in (
        forecasts,
        "SELECT * FROM signal_history WHERE date",
        "SELECT * FROM ranking_history WHERE date",
    ):
        assert desk.rows(f"{rows} <= ?", WEEK[1]) == twin.rows(f"{rows} <= ?", WEEK[1])
        assert desk.rows(f"{rows} > ?", WEEK[1]) != twin.rows(f"{rows} > ?", WEEK[1])


@pytest.mark.parametrize("again", [WEEK[0], "2008-08-01"])
def test_running_again_or_for_an_earlier_day_changes_nothing(desk, again):
    desk.cycle(WEEK[0])
    before, told = desk.history(), desk.payloads()
    assert desk.cycle(again).good
    assert (desk.history(), desk.payloads()) == (before, told)


def test_a_revised_price_updates_losses_and_leaves_forecasts_alone(desk):
    desk.cycle(WEEK[2])
    said = "SELECT model, origin, horizon, variance FROM forecast_history"
    before = desk.rows(said)
    desk.closes[WEEK[1]] = 100.0
    desk.publish(desk.closes)
    desk.cycle(WEEK[2])
    assert desk.rows(said) == before
    realised = "SELECT DISTINCT realised FROM forecast_history WHERE origin = ? AND horizon = 1"
    move = 100 * np.log(100 / desk.closes[WEEK[0]])
    assert desk.column(realised, WEEK[0]) == [pytest.approx(move**2)]


def test_a_day_that_vanishes_from_the_source_stays_stored(desk):
    desk.cycle(WEEK[2])
    before = desk.rows("SELECT * FROM price_history")
    desk.publish(desk.closes.drop(WEEK[1]))
    desk.cycle(WEEK[2])
    assert desk.rows("SELECT * FROM price_history") == before


def test_a_failing_model_leaves_the_rest_running(desk):
    assert desk.cycle(WEEK[0], models={"broken": Faulty(fault="bug")}).good
    assert desk.column("SELECT DISTINCT status FROM fit_history WHERE model = 'broken'") == [
        "failed"
    ]
    models = desk.column("SELECT DISTINCT model FROM forecast_history ORDER BY 1")
    assert models == ["garch", "gjr", "ladder", "regime"]


def test_a_failing_series_leaves_the_rest_running(desk):
    desk.settings["series"] = {"lost": {"path": "lost.csv"}, **desk.settings["series"]}
    outcome = desk.cycle(WEEK[0])
    assert list(outcome.failures) == ["lost"]
    assert "lost.csv" in outcome.failures["lost"]
    assert desk.column("SELECT DISTINCT series FROM ranking_history") == ["wti"]
    assert desk.column("SELECT status FROM run_history") == ["failed"]


def test_the_alert_goes_out_before_the_rivals_start(desk):
    told_by_then = []

    class Rival(Faulty):
        def fit(self, history, previous=None):
            told_by_then.append(desk.told())
            return super().fit(history, previous)

    desk.cycle("2008-10-15", models={"rival": Rival()})
    assert told_by_then[0] == ["firing"]


@pytest.mark.parametrize("stage", ["Fitting the alarm", "Fitting the rival", "Ranking"])
def test_a_cycle_stopped_part_way_is_finished_by_the_next_even_days_later(desk, stage):
    def stop_there(description, total):
        if description.startswith(stage):
            raise Stopped
        return unseen(description, total)

    twin = desk.twin()
    twin.open_runner = desk.open_runner
    with pytest.raises(Stopped):
        desk.cycle(WEEK[0], progress=stop_there)
    twin.cycle(WEEK[0])
    desk.cycle(WEEK[2])
    twin.cycle(WEEK[2])
    assert desk.history() == twin.history()
    assert desk.column("SELECT status FROM run_history") == ["interrupted", "ok"]


def test_a_model_or_series_that_is_added_is_backfilled(desk):
    desk.cycle(WEEK[0])
    desk.settings["forecast"]["models"].append("riskmetrics")
    desk.settings["series"]["other"] = {"path": "wti.csv"}
    desk.cycle(WEEK[0])
    counts = "SELECT count(*) FROM forecast_history WHERE horizon = 1 GROUP BY series, model"
    assert desk.column(counts) == [71] * 10
    ranked = "SELECT model FROM ranking_history WHERE series = 'wti' AND date = ?"
    assert "riskmetrics" in desk.column(ranked, WEEK[0])


def test_a_redefined_model_is_marked_and_not_ranked_on_its_old_scores(desk):
    desk.cycle(WEEK[0])
    desk.settings["models"] = {"gjr": {"dist": "normal"}}
    desk.cycle(WEEK[2])
    versions = "SELECT definition FROM forecast_history WHERE model = 'gjr' AND horizon = 1"
    assert desk.column(f"{versions} ORDER BY origin") == [1] * 71 + [2] * 2
    ranked = "SELECT DISTINCT model FROM ranking_history WHERE date = ? ORDER BY 1"
    assert desk.column(ranked, WEEK[2]) == ["garch", "ladder", "regime"]


def test_a_new_window_is_a_new_definition_of_every_model(desk):
    desk.cycle(WEEK[0])
    desk.settings["forecast"]["window"] = 400
    desk.cycle(WEEK[1])
    versions = "SELECT DISTINCT definition FROM forecast_history WHERE origin = ?"
    assert (desk.column(versions, WEEK[0]), desk.column(versions, WEEK[1])) == ([1], [2])


@pytest.mark.parametrize(
    ("forecast", "series"),
    [({}, {"roll": "cl"}), ({}, {"seasonal": True}), ({"expanding": True}, {})],
    ids=["roll", "seasonal", "expanding"],
)
def test_a_change_to_what_models_are_shown_is_a_new_definition(desk, forecast, series):
    desk.settings["forecast"] |= {"backfill": 0, "models": []}
    desk.cycle(WEEK[2])
    desk.settings["forecast"] |= forecast
    desk.settings["series"]["wti"] |= series
    desk.cycle(WEEK[3])
    versions = "SELECT DISTINCT definition FROM forecast_history WHERE origin = ?"
    assert (desk.column(versions, WEEK[2]), desk.column(versions, WEEK[3])) == ([1], [2])


def test_a_long_absence_is_backfilled_but_for_its_last_half_year(desk):
    desk.start_from("2004-12")
    desk.settings["forecast"] |= {"backfill": 2, "models": [], "refit_every": 200}
    desk.settings["ranking"] = {"benchmark": "ladder"}
    desk.cycle("2007-01-03")
    desk.cycle("2008-01-03")
    flags = desk.column("SELECT backfilled FROM signal_history WHERE date > '2007-01-03'")
    assert flags == [1] * (len(flags) - 131) + [0] * 131


def test_weekly_series_count_weeks_and_wait_for_the_week_to_end(desk):
    desk.start_from("2004")
    desk.settings["series"]["wti"] |= {"frequency": "weekly", "window": 150}
    assert desk.cycle(WEEK[2]).good
    assert desk.column("SELECT max(origin) FROM forecast_history") == ["2008-09-19"]
    desk.cycle(WEEK[4])
    weekly = 100 * np.log(desk.closes[WEEK[4]] / desk.closes["2008-09-19"])
    realised = "SELECT DISTINCT realised FROM forecast_history WHERE origin = ? AND horizon = 1"
    assert desk.column(realised, "2008-09-19") == [pytest.approx(weekly**2)]


def test_value_at_risk_is_stored_in_percent_and_price_and_judged_the_next_day(desk):
    desk.settings["forecast"]["models"] = ["combined"]
    desk.cycle(WEEK[0])
    risk = "SELECT * FROM risk_history WHERE origin = ? AND level = 0.01 ORDER BY side"
    lower, upper = desk.rows(risk, "2008-09-19")
    close = desk.closes["2008-09-19"]
    assert lower["es_price"] < lower["var_price"] < close < upper["var_price"] < upper["es_price"]
    assert upper["var_price"] == pytest.approx(close * (1 + upper["var_percent"] / 100))
    assert (lower["breached"], upper["breached"]) == (0, 1)  # the price rose 18% that Monday
    assert [row["breached"] for row in desk.rows(risk, WEEK[0])] == [None, None]


@pytest.mark.long
def test_the_work_of_a_cycle_does_not_grow_with_the_history(desk, monkeypatch):
    """Counted in SQLite's own instructions, which unlike seconds are repeatable."""
    steps, connect = [0], Database.connect

    def counting(database):
        connection = connect(database)
        connection.set_progress_handler(lambda: steps.__setitem__(0, steps[0] + 1), 100)
        return connection

    def work(each, backfill):
        each.settings["forecast"] |= {"backfill": backfill, "refit_every": 500}
        each.cycle("2009-11-02")
        steps[0] = 0
        each.cycle("2009-11-03")
        return steps[0]

    monkeypatch.setattr(Database, "connect", counting)
    desk.start_from("2003")
    twin = desk.twin()
    assert work(twin, 1200) < 1.1 * work(desk, 300)


def test_a_window_that_is_refused_and_put_right_costs_no_scores(desk):
    for desk.settings["forecast"]["window"], day in [(500, 0), (5000, 1), (500, 1)]:
        desk.cycle(WEEK[day])
    assert desk.column("SELECT DISTINCT definition FROM forecast_history") == [1]
    assert desk.column("SELECT max(date) FROM ranking_history") == [WEEK[1]]


def test_a_model_added_on_a_day_before_the_data_is_backfilled_as_usual(desk):
    desk.cycle(WEEK[0])
    desk.settings["forecast"]["models"].append("riskmetrics")
    for day in ("1999-01-04", WEEK[0]):
        desk.cycle(day)
    assert desk.column("SELECT count(*) FROM fit_history GROUP BY model") == [71] * 5


def test_a_forecast_made_without_a_weeks_late_last_bar_is_judged_on_the_next_week(desk):
    desk.start_from("2004")
    desk.settings["series"]["wti"] |= {"frequency": "weekly", "window": 150}
    desk.publish(desk.closes.drop("2008-09-19"))
    desk.cycle(WEEK[0])
    desk.publish(desk.closes)
    desk.cycle(WEEK[4])
    weekly = 100 * np.log(desk.closes[WEEK[4]] / desk.closes["2008-09-19"])
    realised = "SELECT DISTINCT realised FROM forecast_history WHERE origin = ? AND horizon = 1"
    assert desk.column(realised, "2008-09-18") == [pytest.approx(weekly**2)]
