import numpy as np
import pytest

from tests.support.receivers import MailSink


@pytest.fixture
def futures(desk, reference_data, no_workers):
    desk.settings["forecast"] = {"models": ["msgarch", "egarch", "gas"], "backfill": 5}
    path = str(reference_data / "prices" / "wti_futures.csv")
    desk.settings["series"]["wti"] = {"source": "file", "path": path, "roll": "cl"}
    return desk


def test_the_crash_of_march_2020_sends_one_webhook_and_one_email(futures):
    said = "SELECT * FROM forecast_history"
    with MailSink() as sink:
        futures.settings["channels"]["mail"] = sink.options
        assert futures.command("run", "--once", "--as-of", "2020-02-20").exit_code == 0
        assert (futures.hook.requests, sink.mails) == ([], [])
        assert futures.command("run", "--once", "--as-of", "2020-03-09").exit_code == 0
        before = futures.rows(said)
        assert futures.command("run", "--once", "--as-of", "2020-03-09").exit_code == 0
    assert (len(futures.hook.requests), len(sink.mails)) == (1, 1)
    assert futures.told() == ["firing"]
    assert futures.rows(said) == before


@pytest.mark.long
def test_the_negative_price_of_april_2020_is_told_of_and_forecasts_stay_finite(futures):
    futures.settings["forecast"]["backfill"] = 0
    for day in ("2020-04-17", "2020-04-20", "2020-04-23"):
        assert futures.cycle(day).good
    assert futures.payloads("nonpositive-price")[0]["data"]["value"] == pytest.approx(-37.63)
    after = futures.column("SELECT variance FROM forecast_history WHERE origin > '2020-04-20'")
    assert len(after) == 3 * 6 * 4
    assert np.isfinite(after).all()


def test_an_undelivered_alert_exits_1_and_the_next_run_tries_it_whatever_its_backoff(desk):
    desk.settings["forecast"] |= {"backfill": 1, "jobs": 1}
    desk.hook.behaviour = "throttle"
    assert desk.command("run", "--once", "--as-of", "2008-10-15").exit_code == 1
    desk.hook.behaviour = "accept"
    assert desk.command("run", "--once", "--as-of", "2008-10-15").exit_code == 0
    assert desk.told() == ["firing"]


def test_a_failed_series_exits_1_with_its_cause_and_no_traceback(desk, no_workers):
    (desk.folder / "wti.csv").unlink()
    result = desk.command("run", "--once")
    assert result.exit_code == 1
    assert "wti.csv" in result.stderr
    assert "Traceback" not in result.stderr


def test_with_no_channel_the_alert_goes_to_the_log_and_status_says_so(desk, lean, caplog):
    del desk.settings["channels"]
    desk.cycle("2008-10-15")
    assert desk.rows("SELECT channel, status FROM alert_history") == [
        {"channel": "log", "status": "sent"}
    ]
    assert any(
        record.levelname == "WARNING" and "wti" in record.message for record in caplog.records
    )
    assert "alerts go to the log only" in desk.command("status").stdout


@pytest.mark.parametrize(
    ("words", "message"),
    [(["--as-of", "2020-01-02"], "Add --once"), (["--once", "--as-of", "2/1/20"], "YYYY-MM-DD")],
)
def test_bad_usage_exits_2(desk, words, message):
    result = desk.command("run", *words)
    assert (result.exit_code, message in result.stderr) == (2, True)
