import json

import pytest
from click.testing import CliRunner

from tests.support.desk import read_rows
from volwatch.cli.main import main
from volwatch.demo import replay
from volwatch.monitor.runners.base import in_process


@pytest.mark.parametrize("short", [True, pytest.param(False, marks=pytest.mark.long)])
def test_the_demo_sends_real_alerts_and_leaves_a_database_and_a_report(
    tmp_path, monkeypatch, short
):
    if short:
        monkeypatch.setattr(replay, "_SETTINGS", replay._SETTINGS.replace("= 1500", "= 20"))
        monkeypatch.setattr(replay, "open_runner", in_process)
    monkeypatch.setattr(replay, "FIRST_DAY", "2008-09-22")
    monkeypatch.setattr(replay, "LAST_DAY", "2008-09-24")
    (tmp_path / "volwatch.toml").write_text(replay._MARK)
    (tmp_path / "email-09.html").write_text("from an earlier demo")
    result = CliRunner().invoke(main, ["demo", "--out", str(tmp_path)], catch_exceptions=False)
    assert result.exit_code == 0
    hooks = [json.loads(line) for line in (tmp_path / "webhooks.jsonl").read_text().splitlines()]
    assert ("alert.firing", "regime") in [(hook["type"], hook["data"]["rule"]) for hook in hooks]
    assert any(hook["data"].get("exposure") == "fleet" for hook in hooks)
    assert "data:image/png;base64," in (tmp_path / "email-01.html").read_text()
    assert not (tmp_path / "email-09.html").exists()
    assert str(tmp_path / "report.html") in result.stdout
    assert "WTI crude" in (tmp_path / "report.html").read_text()
    statuses = read_rows(tmp_path / "volwatch.db", "SELECT DISTINCT status FROM alert_history")
    assert statuses == [{"status": "sent"}]


@pytest.mark.parametrize("name", ["volwatch.toml", "volwatch.db", "open-alerts.volwatch.db.json"])
def test_the_demo_never_overwrites_a_real_watch(tmp_path, name):
    (tmp_path / name).write_text("mine")
    assert CliRunner().invoke(main, ["demo", "--out", str(tmp_path)]).exit_code == 2
    assert (tmp_path / name).read_text() == "mine"
