import json

import pytest

from tests.support.hourly import gapped, new_york, without
from tests.support.receivers import MailSink, WebhookReceiver
from volwatch.cli import clock
from volwatch.config.loading import load_settings
from volwatch.report.web.app import create_app
from volwatch.report.web.backend import Backend
from volwatch.storage.opening import open_database

SUNDAY = "2007-08-05 18:00"


@pytest.fixture
def status(live, monkeypatch):
    def status(at, *words):
        monkeypatch.setattr(clock, "now", lambda: new_york(f"2007-08-{at}"))
        text = live.command("status", *words).stdout
        return json.loads(text) if words else text

    return status


def test_a_sunday_gap_is_told_once_its_bar_has_ended_and_confirmed_without_a_second_alert(live):
    live.trade(gapped(live.quiet, SUNDAY, 14))
    live.look("05 18:59")
    assert live.told("shock") == []
    live.look("05 19:05")
    live.look("06 09:05")
    (alert,) = live.shocks()
    assert (alert["date"], alert["provisional"]) == ("2007-08-06", True)
    assert alert["value"] == pytest.approx(14, abs=0.3)
    assert alert["market"]["state"] == "turbulent"

    live.close_with(12)
    live.cycle("2007-08-06")
    live.look("07 08:05")
    live.cycle("2007-08-06")
    assert live.told("shock") == ["firing", "notice"]
    assert live.shocks()[1]["confirmed"]
    (row,) = live.rows("SELECT * FROM shock_history")
    assert (row["seen_at"], row["confirmed"]) == ("2007-08-05T23:00:00Z", 1)
    assert row["move_percent"] == pytest.approx(12, abs=0.1)


def test_a_shock_that_fades_is_said_to_have_and_leaves_the_market_calm(live, status):
    live.trade(gapped(gapped(live.quiet, SUNDAY, 14), "2007-08-06 05:00", -12))
    live.look("05 19:05")
    live.close_with(0.3)
    live.cycle("2007-08-06")
    assert live.told("shock") == ["firing", "notice"]
    assert live.shocks()[1]["confirmed"] is False
    assert live.column("SELECT confirmed FROM shock_history") == [0]
    assert status("07 08:10", "--format", "json")["markets"][0]["state"] == "calm"


def test_another_alert_takes_a_doubled_move_or_the_other_direction(live):
    bars = live.quiet
    for at, percent in ((SUNDAY, 10), ("2007-08-05 22:00", 7), ("2007-08-06 01:00", 4)):
        bars = gapped(bars, at, percent)
    live.trade(gapped(bars, "2007-08-06 04:00", -30))
    for at in ("05 19:05", "05 23:05", "06 02:05", "06 03:05", "06 05:05", "06 06:05"):
        live.look(at)
    told = [(round(each["value"]), each["live"]["doubled"]) for each in live.shocks()]
    assert told == [(10, False), (22, True), (-14, False)]


def test_the_evening_after_a_shock_is_judged_before_its_forecast_and_an_echo_is_no_news(live):
    live.trade(gapped(gapped(live.quiet, SUNDAY, 14), "2007-08-06 20:00", -9))
    live.look("06 21:05")
    assert [each["date"] for each in live.shocks()] == ["2007-08-06"]
    live.trade(gapped(gapped(live.quiet, SUNDAY, 14), "2007-08-06 20:00", -16))
    live.look("06 22:05")
    assert [each["date"] for each in live.shocks()] == ["2007-08-06", "2007-08-07"]


def test_a_day_that_turns_out_to_have_no_close_is_settled_by_the_next(live):
    live.trade(gapped(live.quiet, SUNDAY, 14))
    live.look("05 19:05")
    live.close_with(0, 14)
    text = (live.folder / "wti.csv").read_text().splitlines(keepends=True)
    assert text.pop(-2).startswith("2007-08-06")
    (live.folder / "wti.csv").write_text("".join(text))
    live.cycle("2007-08-07")
    assert live.told("shock") == ["firing", "notice"]
    assert live.rows("SELECT date, confirmed FROM shock_history") == [
        {"date": "2007-08-07", "confirmed": 1}
    ]


@pytest.mark.parametrize("looks_again", [True, False])
def test_a_shock_that_a_silence_hid_is_told_when_it_ends(live, monkeypatch, looks_again):
    monkeypatch.setattr(clock, "now", lambda: new_york("2007-08-05 17:00"))
    assert live.command("silence", "add", "--all", "--for", "6h").exit_code == 0
    live.trade(gapped(live.quiet, SUNDAY, 14))
    live.look("05 19:05")
    assert live.told("shock") == []
    if looks_again:
        live.look("06 01:05")
    live.close_with(12)
    live.cycle("2007-08-06")
    assert live.told("shock") == ["firing", "notice"][: 1 + looks_again]


def test_a_dead_feed_is_shown_then_alerted_and_never_troubles_the_cycle(live, status):
    live.trade(without(live.quiet, "2007-08-06 03:00", "2007-08-07 08:00"))
    live.look("06 03:05")
    assert "Cannot be judged" not in status("06 03:10")
    live.look("06 07:05")
    assert "Cannot be judged. The newest hourly price is from 03:00 EDT" in status("06 07:10")
    assert live.told("stale-intraday") == []

    (live.folder / "hours.csv").rename(live.folder / "away.csv")
    live.look("07 04:05")
    assert live.told("stale-intraday") == ["firing"]
    live.close_with(0.3)
    assert live.cycle("2007-08-06").good
    assert "cannot be opened" in status("07 08:10", "--format", "json")["problems"][0]

    (live.folder / "away.csv").rename(live.folder / "hours.csv")
    live.look("07 10:05")
    assert live.told("stale-intraday") == ["firing", "resolved"]
    assert "Partly seen" in status("07 10:10")


def test_a_dead_feed_is_resolved_to_a_pager_on_a_new_machine(live):
    with WebhookReceiver() as pager:
        options = {"type": "pagerduty", "routing_key": "key-1234", "base_url": pager.base_url}
        live.settings["channels"]["pager"] = options
        live.look("05 19:05")
        live.command("backup", str(live.folder / "copy"))
        (live.folder / "hours.csv").unlink()
        live.look("07 04:05")
        (trigger,) = pager.payloads

        for file in live.folder.glob("*volwatch.db*"):
            file.unlink()
        (live.folder / "copy").rename(live.database)
        live.trade(live.quiet)
        live.close_with(0.3)
        live.cycle("2007-08-06")
    ended = [each["dedup_key"] for each in pager.payloads if each["event_action"] == "resolve"]
    assert trigger["dedup_key"] in ended


def test_taking_the_feed_out_of_the_settings_ends_its_alert_and_drops_its_bars(live):
    live.trade(live.quiet[: new_york("2007-08-01")])
    live.look("06 03:05")
    live.settings["series"]["wti"]["intraday"] = False
    live.look("06 04:05")
    assert live.told("stale-intraday") == ["firing", "resolved"]
    assert live.rows("SELECT * FROM hourly_bars") == []


@pytest.mark.parametrize("path", ["hours.csv", "other.csv"])
def test_a_restated_or_different_feed_is_never_joined_to_the_old_one(live, path):
    live.look("06 03:05")
    first = "2007-08-06 00:00" if path == "hours.csv" else "2007-08-06 03:00"
    live.trade(1.3 * live.quiet[new_york(first) :])
    (live.folder / "hours.csv").rename(live.folder / path)
    live.settings["series"]["wti"]["intraday"] = {"path": path}
    live.look("06 05:05")
    assert live.told("shock") == []
    assert min(live.column("SELECT close FROM hourly_bars")) > 120


def test_hourly_bars_are_pruned_and_change_nothing_daily(live):
    def daily():
        return live.history(), live.rows("SELECT * FROM prices"), live.rows("SELECT * FROM returns")

    before = daily()
    live.look("05 19:05")
    live.look("17 12:05")
    assert daily() == before
    oldest = live.column("SELECT min(start) FROM hourly_bars")[0]
    assert oldest == new_york("2007-07-18 13:00").timestamp()


def test_the_email_gives_the_move_the_local_time_a_normal_day_and_a_chart(live):
    live.settings["schedule"] = {"timezone": "Europe/London", "at": "11:30"}
    live.trade(gapped(live.quiet, SUNDAY, -22))
    with MailSink() as sink:
        live.settings["channels"]["mail"] = sink.options
        live.look("05 19:05")
    (mail,) = sink.mails
    message = mail.message
    assert f"wti is down {-live.shocks()[0]['value']:.1f}%" in message["Subject"]
    text = " ".join(message.get_body(["plain"]).get_content().split())
    for words in ("provisional", "00:00 BST on Mon 6 Aug 2007", "times a normal day"):
        assert words in text
    assert "image/png" in [part.get_content_type() for part in message.walk()]


def test_the_session_is_on_the_pages_in_the_api_and_in_the_metrics(live):
    live.trade(gapped(live.quiet, SUNDAY, 2))
    live.look("05 22:05")
    settings, now = load_settings(live.config).settings, new_york("2007-08-05 22:10")
    with open_database(live.database, "existing") as database:
        client = create_app(
            Backend(database, lambda: settings, lambda: now), settings.web
        ).test_client()
        session = client.get("/api/status").json["markets"][0]["session"]
        assert (session["sight"], session["date"]) == ("full", "2007-08-06")
        assert session["move_percent"] == pytest.approx(2, abs=0.3)
        assert 'volwatch_session_sight{series="wti",sight="full"} 1' in client.get("/metrics").text
        assert "This session" in client.get("/").text
        assert "The session of 6 Aug 2007" in client.get("/market?series=wti").text


def test_run_at_an_instant_does_what_the_daemon_would_have_done(live, no_workers):
    live.trade(gapped(live.quiet, SUNDAY, 14))
    live.close_with(12)
    for at, told in [
        ("05T18:30-04:00", []),
        ("05T23:05Z", ["firing"]),
        ("07T06:00-04:00", ["firing"]),
        ("07T06:35-04:00", ["firing", "notice"]),
    ]:
        assert live.command("run", "--once", "--at", f"2007-08-{at}").exit_code == 0
        assert live.told("shock") == told


@pytest.mark.parametrize(
    ("words", "fault"),
    [
        ("--once --at 2007-08-05T18:30", "with an offset"),
        ("--once --at 2199-08-05T18:30Z", "in the future"),
        ("--at 2007-08-05T18:30Z", "goes with --once"),
    ],
)
def test_a_bad_instant_is_refused(live, words, fault):
    result = live.command("run", *words.split())
    assert (result.exit_code, fault in result.stderr) == (2, True)


@pytest.mark.parametrize(
    ("keys", "fault"),
    [
        ({"intraday": {"source": "fred", "symbol": "X"}}, "fred has no hourly bars"),
        ({"intraday": {"path": "hours.csv", "settles": "14:30"}}, "a time and a zone"),
        ({"intraday": {"path": "wti.csv"}}, "no time of day"),
        ({"frequency": "weekly"}, "intraday needs daily prices"),
    ],
)
def test_check_refuses_a_feed_that_cannot_work(live, keys, fault):
    live.settings["series"]["wti"] |= keys
    assert fault in live.command("check").stderr
