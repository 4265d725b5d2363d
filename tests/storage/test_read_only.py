"""A user who may read the database, and write nothing beside it."""

import json
import os
import subprocess

import pytest

from tests.support.desk import read_rows
from tests.support.processes import COMMAND
from volwatch.storage.faults import StorageError
from volwatch.storage.opening import open_database

HEED_PERMISSIONS = ["setpriv", "--bounding-set=-dac_override"] if os.geteuid() == 0 else []


@pytest.fixture
def onlooker(desk, lean):
    desk = desk.twin("odd ?#% name")
    desk.cycle("2007-07-31")
    config = desk.config
    for path in (desk.folder, *desk.folder.iterdir()):
        path.chmod(0o555)

    def run(*words):
        command = [*HEED_PERMISSIONS, *COMMAND, *words, "--config", config]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout

    yield run
    desk.folder.chmod(0o755)


def test_status_and_backup_work_between_cycles(onlooker, tmp_path):
    status = json.loads(onlooker("status", "--format", "json"))
    assert (status["markets"][0]["date"], status["running"]) == ("2007-07-31", None)
    onlooker("backup", tmp_path / "copy.db")
    assert read_rows(tmp_path / "copy.db", "SELECT status FROM run_history") == [{"status": "ok"}]


def test_a_cycle_during_a_read_with_no_locks_is_noticed(desk, lean, monkeypatch):
    desk.cycle("2007-07-30")
    monkeypatch.setattr("volwatch.storage.opening._is_read_only_at_rest", lambda path: True)
    with pytest.raises(StorageError, match="Try again"), open_database(desk.database, "existing"):
        desk.cycle("2007-07-31")
