import csv
import datetime as dt
import json
import re
import runpy
import sqlite3
from contextlib import closing
from pathlib import Path

import pandas as pd
import pytest
from click.testing import CliRunner

from volwatch import read_prices
from volwatch.cli.backtest import reporting
from volwatch.cli.backtest.folder import FILES, REPORT, RUN
from volwatch.cli.main import main
from volwatch.models.base import FitError
from volwatch.models.single.garch import Garch, Gjr
from volwatch.monitor.cycle.context import Surroundings
from volwatch.monitor.cycle.stages import run_cycle
from volwatch.monitor.plan import load_plan
from volwatch.monitor.runners import base as runners
from volwatch.prices.returns import to_returns
from volwatch.storage.opening import open_database

QUICK = "--models gjr --window 200"
LAST_DAYS = f"{QUICK} --from 2009-12-24"
OUTSIDE_NAMES = {
    "days": ("n", 0),
    "auc": ("auc", 3),
    "brier_skill": ("brier_skill", 3),
    "alerts_per_year": ("alerts_per_year", 1),
    "share_borne_out": ("alerts_borne_out", 2),
    "spells": ("spells", 0),
    "share_caught": ("spells_warned_by_onset", 2),
}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch, wti_prices, no_workers):
    """Work in a folder that holds wti.csv."""
    monkeypatch.chdir(tmp_path)
    wti_prices["2002":"2009"].to_csv("wti.csv")


def backtest(flags, files=("wti.csv",), code=0):
    arguments = ["backtest", *map(str, files), "--out", "out", *flags.split()]
    done = CliRunner().invoke(main, arguments, catch_exceptions=False)
    assert done.exit_code == code, done.stderr
    return done


def table(name):
    return pd.read_csv(f"out/{name}.csv")


def contents():
    return {path.name: path.read_bytes() for path in Path("out").iterdir()}


def fail(monkeypatch, family):
    def refuse(*given):
        raise FitError("no peak")

    monkeypatch.setattr(family, "fit", refuse)


def test_it_writes_every_file_of_the_manual_and_prints_the_standings():
    done = backtest("--models combined --window 300 --from 2009-08-01 --refit-every 60")
    manual = (Path(__file__).parents[2] / "docs/backtesting.md").read_text()
    assert set(contents()) == set(FILES)
    idle = ("shocks.csv", "exposures.csv", "exposure_record.csv", "correlations.csv")
    for name in FILES:
        assert f"`{name}`" in manual
        assert name in (REPORT, RUN, *idle) or len(table(name.removesuffix(".csv")))
    losses = table("forecasts").query("horizon == 1").groupby("model")["qlike"].mean()
    assert re.search(rf"^har +{losses['har'] / losses['garch']:.3f}", done.stdout, re.MULTILINE)
    assert "not enough data to rank at horizon 60." in done.stderr
    assert re.search(r"regime .*\n +\(RiskMetrics.*\nturbulence .*\n +\(RiskMetrics", done.stderr)


def test_its_rows_are_the_daemons_backfilled_rows():
    Path("volwatch.toml").write_text(
        '[forecast]\nwindow = 300\nbackfill = 70\nrefit_every = 40\nmodels = ["combined"]\n'
        '[series.wti]\nsource = "file"\npath = "wti.csv"\n'
    )
    plan, now = load_plan(Path("volwatch.toml")), dt.datetime(2010, 1, 1, 12, tzinfo=dt.UTC)
    with open_database(plan.settings.database, "run") as database:
        around = Surroundings(lambda: now, open_runner=runners.in_process)
        assert not run_cycle(plan, database, around).failures
    first = pd.read_csv("wti.csv").iloc[-71, 0]
    backtest(f"--config volwatch.toml --from {first} --to 2009-12-30")
    views = {"forecasts": "forecast", "signals": "signal", "ranking": "ranking", "risk": "risk"}
    for name, view in (views | {"fits": "fit"}).items():
        day = "origin" if name in ("forecasts", "risk") else "date"
        with closing(sqlite3.connect("volwatch.db")) as connection:
            rows = connection.execute(f"SELECT * FROM {view}_history WHERE {day} < '2009-12-31'")
            stored = [["" if cell is None else str(cell) for cell in row] for row in rows]
        head, *written = csv.reader(Path(f"out/{name}.csv").read_text().splitlines())
        assert head == [column[0] for column in rows.description]
        assert written and sorted(written) == sorted(stored)


def test_one_origin_with_no_outcome_replaces_every_file_of_an_earlier_run():
    Path("out").mkdir()
    for name in (*FILES, "notes.txt"):
        Path("out", name).write_text("earlier")
    done = backtest(f"{QUICK} --from 2009-12-31 --format json")
    assert [name for name, text in contents().items() if text == b"earlier"] == ["notes.txt"]
    assert set(table("forecasts")["origin"]) == {"2009-12-31"}
    assert table("variance_pairs").empty and table("track_record").empty
    assert {(row["rank"], row["tied"]) for row in json.loads(done.stdout)} == {(None, None)}
    assert "no track record" in done.stderr


def test_a_refused_run_leaves_the_earlier_one_whole_and_says_whose_it_is():
    Path("out").mkdir()
    Path("out/forecasts.csv").write_text("earlier")
    assert "from an earlier run" in backtest("--window 9000", code=2).stderr
    assert contents() == {"forecasts.csv": b"earlier"}


def test_the_results_never_overwrite_an_input():
    Path("out").mkdir()
    Path("wti.csv").rename("out/signals.csv")
    assert "would overwrite" in backtest(QUICK, ["out/signals.csv"], code=2).stderr


def test_a_model_that_always_fails_keeps_its_row(monkeypatch):
    fail(monkeypatch, Gjr)
    done = backtest(LAST_DAYS)
    assert re.search(r"^gjr +(- +){4}100.0% +5$", done.stdout, re.MULTILINE)
    assert table("failures").set_index("model").loc["gjr", "last_cause"] == "no peak"
    assert set(table("forecasts")["model"]) == {"garch", "ladder", "regime"}


def test_a_benchmark_that_always_fails_exits_with_1_and_keeps_the_forecasts(monkeypatch):
    fail(monkeypatch, Garch)
    assert "garch failed on 5 of 5 days" in backtest(LAST_DAYS, code=1).stderr
    assert set(table("forecasts")["model"]) == {"gjr", "ladder", "regime"}


def test_several_files_are_several_series_each_from_its_first_full_window(wti_prices):
    wti_prices["2009"][-204:].to_csv("late.csv")
    done = backtest(f"{LAST_DAYS} --format csv", ["wti.csv", "late.csv"])
    assert "late: starting on 2009-12-28, the first full window" in done.stderr
    assert table("signals").groupby("series").size().to_dict() == {"late": 4, "wti": 5}
    assert len(done.stdout.splitlines()) == 1 + 2 * 4 * 4


@pytest.mark.parametrize(
    ("frequency", "origins"),
    [("weekly", ["11-06", "11-13", "11-20", "11-27"]), ("monthly", ["11-30"])],
)
def test_origins_are_the_ends_of_weeks_or_months(frequency, origins):
    flags = f"--frequency {frequency} --window 60 --from 2009-11-01 --to 2009-11-30"
    backtest(f"--models gjr --expanding --horizons 1 {flags}")
    assert table("signals")["date"].tolist() == [f"2009-{day}" for day in origins]


def test_an_expanding_window_fits_on_all_that_went_before():
    backtest(f"{LAST_DAYS} --expanding")
    whole = CliRunner().invoke(main, ["fit", "wti.csv", "--to", "2009-12-24", "--format", "json"])
    first = table("fits").query("model == 'garch'").iloc[0]
    assert first["loglik"] == pytest.approx(json.loads(whole.stdout)["loglik"])


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--window 5", "--window: should be greater than or equal to 60"),
        ("--window 9000", "or a smaller --window."),
        ("--refit-every 0", "--refit-every: should be"),
        ("--horizons 1,x", "--horizons: should be"),
        ("--models ,", "give at least one"),
        ("--jobs 0", "--jobs: should be"),
        ("--models garh", "--models: unknown model 'garh'. Did you mean 'garch'?"),
        ("--benchmark best", "--benchmark: unknown model 'best'"),
        ("--models har-iv", "Give it with --implied."),
        ("--to 2003-01-01", "Choose a later --to, or a smaller --window."),
        ("--from 2015-01-01", "Choose an earlier --from."),
        ("wti.csv", "Two files would both be the series 'wti'"),
    ],
)
def test_an_error_names_the_flag(flags, message):
    assert message in backtest(flags, code=2).stderr


@pytest.mark.parametrize(
    ("market", "roll", "span"),
    [
        ("wti", "cl", "--from 2019-10-01 --to 2020-08-31"),
        pytest.param("gas", "ng", "--from 2011-01-01", marks=pytest.mark.long),
    ],
)
def test_the_track_record_agrees_with_an_outside_scorer(reference_data, market, roll, span):
    outside = runpy.run_path(reference_data.parent / "tools/yardstick.py")
    path = reference_data / f"prices/{market}_futures.csv"
    backtest(f"--models combined --roll {roll} --refit-every 120 --horizons 1 {span}", [path])
    signals = pd.read_csv("out/signals.csv", parse_dates=["date"])
    ours = table("track_record").query("signal == rule").set_index("rule")
    # It finds roll days from the file's dates, and does not scale across missing days. A few
    # returns differ, which can move an alert or a spell, so those are counted on ours.
    on_its_own = outside["score_signals"](outside["read_returns"](path, roll), signals)
    on_ours = outside["score_signals"](to_returns(read_prices(path), roll=roll)["returns"], signals)
    assert set(on_ours) == set(ours.index) == {"regime", "turbulence"}
    for rule, record in ours.iterrows():
        for name in ("auc", "auc_from_calm", "brier_skill"):
            assert record[name] == pytest.approx(on_its_own[rule][name], abs=0.01)
        for own, (name, decimals) in OUTSIDE_NAMES.items():
            assert round(record[own], decimals) == on_ours[rule][name]
        # It also credits a warning that was lifted on the spell's first day, which we do not.
        credited = round(on_ours[rule]["spells_warned_before"] * record["spells"])
        assert credited - 1 <= record["spells_caught_early"] <= credited


def test_a_roll_rule_that_cannot_apply_is_reported(wti_prices):
    wti_prices["2002":"2009"].resample("ME").last().to_csv("monthly.csv")
    done = backtest("--models gjr --window 90 --horizons 1 --roll cl", ["monthly.csv"])
    assert "monthly.csv: the roll rule is ignored" in done.stderr


@pytest.mark.parametrize(
    ("words", "fault"),
    [(["--roll", "cl"], "--roll is for price files"), (["--window", "9"], "--window")],
)
def test_a_replay_of_the_settings_refuses_flags_that_contradict_them(desk, words, fault):
    result = desk.command("backtest", "--out", str(desk.folder / "out"), *words)
    assert result.exit_code == 2
    assert fault in result.output


def test_a_replay_of_the_settings_never_overwrites_their_prices(desk):
    desk.publish(desk.closes, "bands")
    desk.settings["series"]["wti"]["path"] = "bands.csv"
    assert "would overwrite" in desk.command("backtest", "--out", str(desk.folder)).output


@pytest.mark.long
def test_a_second_process_writes_the_same_report(monkeypatch):
    backtest(f"{LAST_DAYS} --jobs 2")
    own = contents()[REPORT]
    monkeypatch.setattr(reporting, "_LARGE_BYTES", 0)
    monkeypatch.delattr(reporting, "write_report")  # from this process alone
    backtest(f"{LAST_DAYS} --jobs 2")
    assert contents()[REPORT] == own
