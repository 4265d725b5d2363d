import threading
from types import SimpleNamespace

import pytest

from tests.support.receivers import WebhookReceiver, free_port
from volwatch.config.settings import Settings
from volwatch.monitor.daemon.heartbeat import ping_if_well

WELL = SimpleNamespace(good=True, stale=[])


@pytest.fixture
def switch(desk, lean, no_workers):
    with WebhookReceiver() as receiver:
        desk.settings["health"] = {"heartbeat_url": f"{receiver.base_url}/ping/abc123"}
        yield receiver


def test_only_a_good_cycle_is_followed_by_a_ping(desk, switch):
    desk.cycle("2007-07-30")
    (desk.folder / "wti.csv").unlink()
    desk.cycle("2007-07-31")
    assert [request.path for request in switch.requests] == ["/ping/abc123"]


def test_there_is_no_ping_while_an_alert_cannot_get_out(desk, switch):
    desk.hook.behaviour = "refuse"
    assert desk.cycle("2008-10-15").undelivered
    assert switch.requests == []


def test_there_is_no_ping_while_prices_are_stale(desk, switch):
    desk.publish(desk.closes[:"2007-06-29"])
    desk.cycle("2007-07-31")
    assert switch.requests == []


def test_a_failed_ping_is_logged_without_its_address(desk, lean, caplog):
    desk.settings["health"] = {"heartbeat_url": f"http://127.0.0.1:{free_port()}/ping/abc123"}
    assert desk.cycle("2007-07-30").good
    assert "heartbeat to 127.0.0.1 failed" in caplog.text
    assert "abc123" not in caplog.text


def test_there_is_no_ping_while_the_feed_is_stuck_on_one_price(desk, switch):
    assert desk.cycle(desk.calm_then([0] * 10)[-1]).stale == ["wti"]
    assert switch.requests == []


def test_a_single_cycle_from_the_command_line_pings(desk, switch):
    assert desk.command("run", "--once", "--as-of", "2007-07-30").exit_code == 0
    assert len(switch.requests) == 1


@pytest.mark.parametrize(
    ("replies", "tries"), [(["refuse", "reset", "accept"], 3), (["refuse"] * 9, 4), (["gone"], 1)]
)
def test_a_ping_is_tried_again_while_that_may_help(replies, tries, caplog):
    script = iter(replies)
    with WebhookReceiver(lambda _: next(script)) as switch:
        ping_if_well(Settings(health={"heartbeat_url": switch.url}), WELL)
    assert len(switch.requests) == tries
    assert ("failed" in caplog.text) == ("accept" not in replies)


def test_a_daemon_that_is_stopping_does_not_wait_to_ping_again():
    (stop := threading.Event()).set()
    with WebhookReceiver("refuse") as switch:
        ping_if_well(Settings(health={"heartbeat_url": switch.url}), WELL, stop)
    assert len(switch.requests) == 1
