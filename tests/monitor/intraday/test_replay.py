import json

import pandas as pd
import pytest
from click.testing import CliRunner

from tests.support.hourly import gapped, write_hours
from volwatch.cli.main import main
from volwatch.prices.files.reader import read_hours


def backtest(folder, prices, hours, *words):
    words = [prices, "--intraday", hours, "--out", folder / "out", "--jobs", 1, *words]
    result = CliRunner().invoke(main, ["backtest", *map(str, words)], catch_exceptions=False)
    assert result.exit_code == 0, result.stderr
    (record,) = json.loads((folder / "out/run.json").read_text())["intraday"]
    return record, pd.read_csv(folder / "out/shocks.csv"), result.stderr


def test_a_backtest_finds_what_the_daemon_tells(live, no_workers):
    bars = gapped(gapped(live.quiet, "2007-08-02 03:00", -11), "2007-08-02 09:00", 12)
    live.trade(gapped(bars, "2007-08-05 18:00", 14))
    live.close_with(12)
    files = (live.folder, live.folder / "wti.csv", live.folder / "hours.csv")
    record, shocks, text = backtest(
        *files, "--config", live.config, "--from", "2007-07-30", "--models", "gjr"
    )
    assert shocks[["date", "seen_at", "confirmed"]].to_numpy().tolist() == [
        ["2007-08-02", "2007-08-02T08:00:00Z", 0],
        ["2007-08-06", "2007-08-05T23:00:00Z", 1],
    ]
    counts = [record[key] for key in ("closing_shocks", "seen_live", "alerts", "faded")]
    assert (counts, record["median_hours_gained"]) == ([1, 1, 2, 1], 35.5)
    assert "1 of 1" in text
    live.look("05 19:05")
    assert live.column("SELECT seen_at FROM shock_history") == ["2007-08-05T23:00:00Z"]


@pytest.mark.long
def test_most_of_brent_s_shocks_are_seen_many_hours_sooner(reference_data, tmp_path):
    prices, hours = reference_data / "prices", reference_data / "hourly/brent_cfd.csv"
    words = ["--roll", "bz", "--implied", prices / "ovx.csv", "--models", "combined"]
    record, _, _ = backtest(tmp_path, prices / "brent_futures.csv", hours, *words)
    assert record["seen_live"] >= 0.7 * record["closing_shocks"] > 0
    assert record["median_hours_gained"] >= 15
    assert record["alerts"] * 252 / record["sessions"] <= 2.5


@pytest.mark.long
def test_yahoo_s_gas_alerts_only_for_a_gap_that_is_put_in(reference_data, tmp_path):
    bars = read_hours(reference_data / "hourly/gas_yahoo.csv").bars
    write_hours(hours := tmp_path / "hours.csv", gapped(bars, "2024-08-13 03:00", 20))
    words = ["--roll", "ng", "--from", "2024-01-01", "--models", "combined"]
    _, shocks, _ = backtest(tmp_path, reference_data / "prices/gas_futures.csv", hours, *words)
    assert shocks.loc[shocks["confirmed"] == 0, "date"].tolist() == ["2024-08-13"]
