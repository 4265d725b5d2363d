"""Whoever heard a firing hears its end, through edits and restores."""

import pytest

from tests.support.receivers import WebhookReceiver
from volwatch.storage.alerts_file import file_beside

CALM = "2007-07-31"
SPELL = [-9, 8, -7] + [0.3, -0.3] * 15


@pytest.fixture
def days(desk, lean):
    """A storm by `days[2]`, which is over by `days[-1]`. The backup is from before it."""
    days = desk.calm_then(SPELL)
    desk.cycle(CALM)
    desk.command("backup", str(desk.folder / "copy"))
    return days


@pytest.fixture
def pager(desk):
    with WebhookReceiver() as pager:
        options = {"type": "pagerduty", "routing_key": "key-1234", "base_url": pager.base_url}
        desk.settings["channels"]["pager"] = options
        yield pager


def incidents(pager):
    last = {each.get("dedup_key"): each.get("event_action") for each in pager.payloads}
    return list(last.values()).count("trigger")


def test_a_removed_rule_is_resolved_to_a_channel_that_no_longer_names_it(desk, days):
    desk.settings["rules"]["storm"] = {}
    desk.settings["channels"]["hook"]["rules"] = ["storm"]
    desk.cycle(days[2])
    del desk.settings["rules"]["storm"]
    desk.settings["channels"]["hook"]["rules"] = ["regime"]
    desk.cycle(days[3])
    desk.cycle(days[4])
    assert desk.told("storm") == ["firing", "resolved"]


def test_a_channel_renamed_and_refiltered_hears_the_end_and_a_bystander_does_not(desk, days):
    channels = desk.settings["channels"]
    with WebhookReceiver() as bystander:
        channels["other"] = {"type": "webhook", "url": bystander.url, "rules": ["digest"]}
        desk.cycle(days[2])
        channels["renamed"] = channels.pop("hook") | {"rules": ["digest"]}
        desk.cycle(days[-1])
        desk.cycle(days[-1])
    assert (desk.told(), bystander.payloads) == (["firing", "resolved"], [])


def test_an_event_sent_again_after_a_restore_keeps_its_id(desk, days):
    for _ in range(2):
        desk.restore()
        desk.cycle(days[2])
        desk.cycle(days[-1])
    ids = [request.id for request in desk.hook.accepted]
    assert (ids[:2], len(set(ids))) == (ids[2:], 2)


def test_two_installations_share_no_id(desk, days):
    desk.cycle(days[2])
    twin = desk.twin()
    twin.calm_then(SPELL)
    twin.cycle(CALM)
    twin.cycle(days[2])
    first, second = (payload["data"] for payload in desk.payloads())
    assert (first["date"] == second["date"], first["id"] == second["id"]) == (True, False)


def test_a_spell_that_a_restored_database_sees_only_whole_is_resolved(desk, pager, days):
    desk.cycle(days[2])
    desk.restore()
    desk.cycle(days[-1])
    desk.cycle(days[-1])
    assert (desk.told(), incidents(pager)) == (["firing", "summary", "resolved"], 0)


def test_a_trouble_that_a_restored_database_never_sees_is_resolved(desk, days):
    (desk.folder / "wti.csv").unlink()
    desk.cycle(CALM)
    desk.restore()
    desk.calm_then(SPELL)
    desk.cycle(CALM)
    assert desk.told("cycle-failing") == ["firing", "resolved"]


def test_a_restored_database_gives_no_all_clear_for_days_that_it_has_not_seen(desk, days):
    desk.cycle(days[0])
    desk.cycle(days[1])
    desk.restore()
    desk.calm_then([])
    desk.cycle(days[0])
    assert desk.told() == ["firing"]


@pytest.mark.parametrize(("day", "left_open"), [(3, 1), (-1, 0)])
def test_a_pager_is_put_right_even_if_only_the_backup_survives(desk, pager, days, day, left_open):
    desk.cycle(days[2])
    assert incidents(pager) == 1
    desk.restore()
    file_beside(desk.database).unlink()
    desk.cycle(days[day])
    assert incidents(pager) == left_open
    assert "resolved" not in desk.told()


def test_the_list_is_kept_where_no_new_file_can_be_made(desk, days):
    file_beside(desk.database).with_suffix(".partial").mkdir()
    desk.cycle(days[2])
    assert desk.hook.accepted[0].id in file_beside(desk.database).read_text()


def test_a_dead_index_is_resolved_to_a_pager_on_a_new_machine(desk, days, pager):
    desk.settings["series"]["wti"]["implied"] = {"path": "index.csv"}
    desk.publish(desk.closes[:"2007-06"] / 2, "index")
    desk.cycle(CALM)
    assert incidents(pager) == 1
    desk.restore()
    file_beside(desk.database).unlink()
    desk.publish(desk.closes / 2, "index")
    desk.cycle(CALM)
    assert incidents(pager) == 0
