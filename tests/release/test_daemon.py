"""What a running daemon shows: its database, webhooks, log, dashboard, API and metrics."""

import json
import sqlite3
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

import pytest
import requests
from prometheus_client.parser import text_string_to_metric_families

from tests.release.pins import (
    assert_kept,
    assert_none,
    keys_within,
    printed,
    released,
)
from tests.release.schemas import declared
from tests.support.desk import write_settings
from tests.support.hourly import quiet_hours, write_hours
from tests.support.processes import started, wait_until
from tests.support.receivers import WebhookReceiver, free_port
from volwatch.cli.history import TOPICS
from volwatch.report.address import PAGES
from volwatch.report.web.api import _RowQuery

TOKEN = "a-token-for-the-dashboard"


@dataclass(frozen=True)
class Daemon:
    folder: Path
    port: int
    hook: WebhookReceiver

    def get(self, path, **login):
        login = login or {"headers": {"Authorization": f"Bearer {TOKEN}"}}
        with requests.Session() as session:
            session.trust_env = False
            return session.get(f"http://127.0.0.1:{self.port}{path}", timeout=60, **login)

    def printed(self, *words):
        return printed(*words, "--config", self.folder / "volwatch.toml")


@pytest.fixture(scope="module")
def daemon(tmp_path_factory, price_file):
    """After one cycle on old, stormy prices: market alerts, a health warning and a digest."""
    folder, port = tmp_path_factory.mktemp("daemon"), free_port()
    write_hours(folder / "hours.csv", quiet_hours("2008-08-20", "2008-10-16"))
    wti = {"path": str(price_file), "unit": "USD/bbl", "intraday": {"path": "hours.csv"}}
    with WebhookReceiver() as hook:
        channel = {"type": "webhook", "url": hook.url, "secret": "whsec_" + "a" * 32}
        settings = {
            "forecast": {
                "window": 500,
                "backfill": 130,
                "refit_every": 200,
                "horizons": [1, 20],
                "models": ["combined"],
                "jobs": 1,
            },
            "series": {"wti": wti},
            "exposures": {"fleet": {"positions": {"wti": -1000}}},
            "channels": {"hook": channel | {"headers": {"X-Desk": "risk"}}},
            "alerts": {"digest": "daily"},
            "log": {"format": "json"},
            "web": {"listen": f"127.0.0.1:{port}", "token": TOKEN},
        }
        config, log = write_settings(folder / "volwatch.toml", settings), folder / "log"
        with started("run", "--config", config, log=log) as process:

            def digest_came():
                assert process.poll() is None, log.read_text()
                return any(each["data"].get("rule") == "digest" for each in hook.payloads)

            wait_until(digest_came)
            yield Daemon(folder, port, hook)


def test_views(daemon):
    with closing(sqlite3.connect(daemon.folder / "volwatch.db")) as database:
        views = database.execute("SELECT name FROM sqlite_master WHERE type = 'view' ORDER BY 1")
        present = {
            view: [column[0] for column in database.execute(f"SELECT * FROM {view}").description]
            for (view,) in views.fetchall()
        }
    assert_kept("views", present, ordered=True)


def test_webhook(daemon):
    present = {}
    for kind in sorted({payload["type"] for payload in daemon.hook.payloads}):
        present |= keys_within(kind, *(p for p in daemon.hook.payloads if p["type"] == kind))
    request = daemon.hook.accepted[0]
    transport = {"host", "accept", "accept-encoding", "connection", "content-length"}
    present["headers"] = sorted({name.lower() for name in request.headers} - transport)
    present["form"] = [
        request.method,
        request.headers["Content-Type"],
        f"version {request.json.get('version')}",
    ]
    assert_kept("webhook", present)


def test_what_commands_print(daemon):
    present = keys_within("status json", json.loads(daemon.printed("status", "--format", "json")))
    for words in (["status"], ["silence", "list"], *(["history", topic] for topic in TOPICS)):
        heading = daemon.printed(*words, "--format", "csv").splitlines()[0]
        present[f"{' '.join(words)} csv"] = heading.split(",")
    lines = (daemon.folder / "log").read_text().splitlines()
    present |= keys_within("log json", json.loads(next(x for x in lines if x.startswith("{"))))
    assert_kept("printed", present)


def test_routes(daemon):
    assert_none(
        [
            f"{path} as {kind} ({release})"
            for release, kind, paths in released("routes")
            for path in paths
            if (reply := daemon.get(path)).status_code != 200
            or not reply.headers["Content-Type"].startswith(kind)
        ]
    )


def test_a_browser_logs_in_with_the_token_as_its_password(daemon):
    assert daemon.get("/api/runs", auth=("anyone", TOKEN)).status_code == 200


def test_json_api(daemon):
    present = {}
    for path in ("/healthz", "/api/status", *(f"/api/{topic}" for topic in TOPICS)):
        present |= keys_within(path, daemon.get(path).json())
    present |= keys_within("an error", daemon.get("/api/signals?limit=0").json())
    present["pages"] = [page for page in PAGES if daemon.get(f"/{page}").ok]
    present["topics"] = [topic for topic in TOPICS if daemon.get(f"/api/{topic}").ok]
    present |= declared("query", _RowQuery)
    present["Link header"] = list(daemon.get("/api/signals?limit=1").links)
    assert_kept("json_api", present)


def test_metrics(daemon):
    present = {}
    for family in text_string_to_metric_families(daemon.get("/metrics").text):
        labels = [pair for sample in family.samples for pair in sample.labels.items()]
        names = [f"label {name}" for name, _ in labels]
        values = [f"{k}={v}" for k, v in labels if k in ("state", "signal", "status", "sight")]
        present[family.name] = dict.fromkeys([family.type, *names, *values])
    assert_kept("metrics", present)
