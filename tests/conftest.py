"""Fixtures that every folder of tests may use."""

import gc
import logging
import os
import ssl
from contextlib import nullcontext
from pathlib import Path

import numpy as np
import pytest
import trustme
from hypothesis import HealthCheck, settings

from tests.support.remembering import engine_sharing_statements, new_database
from volwatch.garbage_collection import collect_less_often
from volwatch.monitor.runners import choice
from volwatch.monitor.runners.base import in_process

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=40,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


def pytest_configure():
    collect_less_often()


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="count a skipped test as a failure")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.skipped and item.config.getoption("--no-skips"):
        report.outcome, report.longrepr = "failed", f"skipped: {report.longrepr[-1]}"
    return report


@pytest.fixture(scope="module", autouse=True)
def _short_garbage_searches():
    """What has lasted this far is mostly libraries and tests, which need not be searched again."""
    gc.collect()
    gc.freeze()


@pytest.fixture(scope="session", autouse=True)
def _statements_compiled_once():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("volwatch.storage.database.create_engine", engine_sharing_statements)
        yield


@pytest.fixture(autouse=True)
def _own_environment(monkeypatch):
    """Keep a developer's own settings, and logging set up by a command, out of other tests."""
    monkeypatch.delenv("VOLWATCH_CONFIG", raising=False)
    monkeypatch.setattr(logging.getLogger(), "handlers", list(logging.getLogger().handlers))
    yield
    logging.getLogger("volwatch").setLevel(logging.NOTSET)


@pytest.fixture(autouse=True)
def _no_waiting(monkeypatch):
    """The tests of spacing and of the heartbeat's retries set their own."""
    monkeypatch.setattr("volwatch.prices.sources.spacing.USUAL_SECONDS", {})
    monkeypatch.setattr("volwatch.monitor.daemon.heartbeat.WAITS_SECONDS", (0, 0, 0))


@pytest.fixture
def desk(tmp_path, wti_prices):
    """A watch on WTI in a folder of its own, with a webhook receiver."""
    from tests.support.desk import Desk
    from tests.support.receivers import WebhookReceiver

    with WebhookReceiver() as hook:
        yield Desk(tmp_path, wti_prices["2003":"2009"], hook)


@pytest.fixture
def lean(desk):
    """The desk with no rival, two days of backfill and little more than a window of prices."""
    desk.settings["forecast"] |= {"backfill": 2, "models": []}
    desk.start_from("2005-03")


@pytest.fixture
def no_workers(monkeypatch):
    """Commands fit their models in this process, since a worker takes seconds to start."""
    monkeypatch.setattr(choice, "open_runner", in_process)
    monkeypatch.setattr(choice, "head_start", lambda _: nullcontext(in_process))


@pytest.fixture
def ledger(tmp_path):
    """An empty market, for a test to fill with signals and forecasts of its own choosing."""
    from tests.support.ledger import Ledger
    from volwatch.storage.opening import open_database

    path = new_database(tmp_path / "ledger.db")
    with open_database(path, "existing") as database, database.write() as session:
        yield Ledger(session, tmp_path)


@pytest.fixture(scope="session")
def reference_data():
    """The folder of outside prices and results, which the project does not ship."""
    folder = os.environ.get("VOLWATCH_REFERENCE_DATA")
    if not folder:
        pytest.skip("VOLWATCH_REFERENCE_DATA is unset")
    if not Path(folder, "prices").is_dir():
        pytest.fail(f"VOLWATCH_REFERENCE_DATA names {folder}, which has no prices folder")
    return Path(folder).resolve()


@pytest.fixture(scope="session")
def wti_prices():
    """Daily WTI spot closes from 1986 to 2019, as the arch package ships them."""
    from arch.data import wti

    return wti.load()["DCOILWTICO"].dropna().rename("close")


@pytest.fixture(scope="session")
def wti_returns(wti_prices):
    return (100 * np.log(wti_prices).diff()).dropna().rename("returns")


@pytest.fixture(scope="session")
def authority():
    return trustme.CA()


@pytest.fixture(scope="session")
def ca_file(authority, tmp_path_factory):
    path = tmp_path_factory.mktemp("trust") / "ca.pem"
    authority.cert_pem.write_to_path(path)
    return str(path)


@pytest.fixture(scope="session")
def tls(authority):
    context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("127.0.0.1", "127.0.0.2").configure_cert(context)
    return context
