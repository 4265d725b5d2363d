"""Losses and rankings against a plain reading of their definitions."""

import numpy as np
import pandas as pd
import pytest

from volwatch.scoring.diebold_mariano import fixed_b
from volwatch.storage.rows import query
from volwatch.storage.standings import latest_ranking


def assert_scores_follow_their_definitions(desk, day, span):
    squares = (100 * np.log(desk.closes[:day]).diff()) ** 2
    squares.index = squares.index.strftime("%Y-%m-%d")
    forecasts = pd.DataFrame(desk.rows("SELECT * FROM forecast_history"))
    for horizon, rows in forecasts.groupby("horizon"):
        realised = squares.rolling(horizon).sum().shift(-horizon)[rows.origin].to_numpy()
        ratio = (realised + 1e-4) / rows.variance
        np.testing.assert_allclose(rows.realised, realised, atol=1e-9)
        np.testing.assert_allclose(rows.qlike, ratio - np.log(ratio) - 1, atol=1e-6)
        np.testing.assert_allclose(rows.squared_error, (realised - rows.variance) ** 2, atol=1e-6)

        table = rows.dropna(subset="realised").pivot(index="origin", columns="model")
        sound = table.withdrawn.max(axis=1) == 0
        sql = "SELECT * FROM ranking_history WHERE date = ? AND horizon = ? ORDER BY model"
        ranking = pd.DataFrame(desk.rows(sql, day, horizon)).set_index("model")
        means = table.qlike.where(sound).tail(span).mean()
        np.testing.assert_allclose(ranking.mean_loss, means)
        assert list(ranking["rank"]) == list(means.rank())
        errors = table.squared_error[sound]
        np.testing.assert_allclose(ranking.cssfed, errors.rsub(errors.garch, axis=0).sum())
        rivals = ranking.drop("garch")
        assert list(rivals.dm_stat < 0) == list(rivals.mean_loss < means["garch"])
        assert ranking.loc["garch", ["dm_stat", "dm_pvalue"]].isna().all()


@pytest.mark.parametrize("revised", [None, "2008-09-16", "2007-11-15"])
def test_daily_updates_agree_with_scoring_from_scratch(desk, revised):
    desk.start_from("2005-06")
    desk.settings["forecast"] |= {"backfill": 300, "refit_every": 150}
    desk.settings["ranking"] = {"span": 80}
    desk.cycle("2008-09-18")
    desk.cycle("2008-09-19")
    if revised:
        desk.closes[revised] += 3
        desk.publish(desk.closes)
    desk.cycle("2008-09-23")
    assert_scores_follow_their_definitions(desk, "2008-09-23", span=80)


def test_there_is_no_rank_until_sixty_forecasts_have_matured(desk):
    desk.cycle("2008-09-18")
    origins = desk.column("SELECT date FROM signal_history")
    firsts = desk.column("SELECT min(date) FROM ranking_history GROUP BY horizon")
    assert firsts == [origins[60], origins[64]]


@pytest.mark.long
def test_a_new_benchmark_restarts_the_sums_against_it(desk):
    desk.start_from("2005")
    desk.settings["forecast"] |= {"backfill": 400, "refit_every": 200}
    twin = desk.twin()
    desk.cycle("2008-09-18")
    for each in (desk, twin):
        each.settings["ranking"] = {"benchmark": "gjr", "loss": "squared_error"}
        each.settings["forecast"]["models"] = ["garch"]
    twin.cycle("2008-09-18")
    for each in (desk, twin):
        each.cycle("2008-09-19")
    latest = "SELECT * FROM ranking_history WHERE date = '2008-09-19'"
    assert desk.rows(latest) == twin.rows(latest)
    assert {(row["benchmark"], row["loss"]) for row in desk.rows(latest)} == {
        ("gjr", "squared_error")
    }


@pytest.mark.parametrize("horizon", [1, 20])  # at this span, 5 would give the same test as 1
def test_a_stored_test_is_on_the_chosen_loss_at_its_own_horizon(ledger, horizon):
    ledger.tables["ranking"] = {"span": 80, "loss": "absolute_error"}
    rng = np.random.default_rng(0)
    moves, variances = rng.standard_normal(120), horizon * (0.5 + rng.random((2, 120)))
    ledger.trade(moves)
    ledger.forecast("gjr", horizon, variances[0])
    ledger.forecast("garch", horizon, variances[1])
    ledger.rank("garch", "gjr")
    realised = np.convolve(moves[1:] ** 2, np.ones(horizon), "valid")
    expected = fixed_b(*np.abs(realised - variances[:, :-horizon])[:, -80:], horizon)
    [row] = [row for row in latest_ranking(ledger.session, "wti") if row.model == "gjr"]
    assert (row.dm_stat, row.dm_pvalue) == pytest.approx((expected.statistic, expected.pvalue))


def test_a_loss_keeps_the_signed_return_that_followed_its_origin(ledger):
    ledger.trade([7, -1, -2, 3, -4, 1])
    ledger.forecast("garch", 5, [5] * 6)
    ledger.rank("garch")
    stored = query(ledger.session, "SELECT realised, realised_return FROM losses").one()
    assert tuple(stored) == pytest.approx((31, -3))
