import pytest
from filelock import FileLock


@pytest.fixture
def outage(desk, driver, monkeypatch):
    monkeypatch.setattr("volwatch.storage.locks.WAIT_SECONDS", 0.01)
    driver.tick("2007-08-01T12:00")

    def lasting_through_a_restart(day):
        with FileLock(f"{desk.database}.write.lock"):
            for time in ("12:00", "12:10"):
                driver.tick(f"{day}T{time}")
                driver.stop()

    return lasting_through_a_restart


def test_an_outage_is_told_once_and_resolved_after_a_restart_and_so_is_the_next(
    desk, driver, outage
):
    for _ in range(2):
        outage("2007-08-02")
        driver.tick("2007-08-02T13:00")
        driver.stop()
    assert desk.told("cycle-failing") == ["firing", "resolved"] * 2
    heard = [request.id for request in desk.hook.accepted]
    assert desk.column("SELECT id FROM events ORDER BY number") == heard


def test_a_single_cycle_resolves_a_daemons_outage(desk, outage):
    outage("2007-08-02")
    desk.cycle("2007-08-01")
    assert desk.told("cycle-failing") == ["firing", "resolved"]


def test_a_channel_that_missed_word_of_an_outage_has_it_before_its_end(desk, outage):
    accepting, desk.hook.behaviour = desk.hook.behaviour, "refuse"
    outage("2007-08-02")
    desk.hook.behaviour = accepting
    for _ in range(2):
        assert desk.cycle("2007-08-01").good
    assert desk.told("cycle-failing") == ["firing", "resolved"]
    assert "The database" in desk.payloads("cycle-failing")[0]["data"]["detail"]


def test_an_outage_fails_the_check_before_any_cycle_is_late(desk, driver, outage):
    outage("2007-08-01")
    status = desk.command("status", "--check")
    assert (status.exit_code, "The last cycle failed: The database" in status.stdout) == (1, True)
    driver.tick("2007-08-01T12:20")
    assert desk.command("status", "--check").exit_code == 0
