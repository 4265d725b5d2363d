"""Databases that real cycles filled. They are shared, so a test copies one before changing it."""

from contextlib import contextmanager

import pytest

from tests.support.desk import Desk
from tests.support.faulty_models import Faulty
from tests.support.receivers import WebhookReceiver
from tests.support.remembering import new_database
from tests.support.site import MARKUP, Site, noon
from volwatch.config.loading import load_settings
from volwatch.config.settings import Settings, Web
from volwatch.monitor.backtest import run_backtest, scratch_database
from volwatch.monitor.backtest_settings import backtest_settings
from volwatch.monitor.cycle.ingest import Arrival
from volwatch.monitor.runners.base import InProcess
from volwatch.storage.opening import open_database


@contextmanager
def site_of(desk, day):
    with open_database(desk.database, "existing") as database:
        yield Site(database, load_settings(desk.config).settings, noon(day))


@pytest.fixture(scope="session")
def calm(tmp_path_factory, wti_prices):
    """One calm market with nothing wrong, and without `combined`."""
    with WebhookReceiver() as hook:
        desk = Desk(tmp_path_factory.mktemp("calm"), wti_prices["2004":], hook)
        desk.cycle("2007-07-31")
    with site_of(desk, "2007-08-01") as site:
        yield site


@pytest.fixture(scope="session")
def troubled(tmp_path_factory, wti_prices):
    """A turbulent market, failing models, a redefined one, a dead channel and awkward series."""
    with WebhookReceiver("gone") as hook:
        desk = Desk(tmp_path_factory.mktemp("troubled"), wti_prices["1995":], hook)
        desk.settings["forecast"] |= {"models": ["combined", "<i>m</i>"], "backfill": 300}
        desk.settings["forecast"] |= {"refit_every": 300}
        desk.settings["models"] = {"<i>m</i>": {"family": "riskmetrics"}}
        desk.settings["rules"] |= {"turbulence": {}}
        desk.settings["rules"] |= {"budget": {"series": ["wti"], "price": 500, "horizon": 5}}
        desk.settings["exposures"] = {
            MARKUP: {"positions": {"wti": -1000}},
            "blind": {"positions": {"wti": 1, "absent": 1}},
        }
        desk.settings["series"] |= {
            MARKUP: {"path": "wti.csv", "frequency": "weekly", "returns": "diff", "window": 400},
            "absent": {"path": "absent.csv"},
        }
        models = {
            "shaky": Faulty(fault="diverge", since="2008-10-15"),
            "broken": Faulty(fault="refuse"),
        }
        desk.cycle("2008-09-26", models)
        desk.settings["models"]["<i>m</i>"]["decay"] = 0.9
        desk.cycle("2008-10-15", models)
    with site_of(desk, "2008-10-16") as site:
        yield site


@pytest.fixture(scope="session")
def backtest(wti_prices):
    """A backtest that ends before its prices do, with a monthly series beside a daily one."""
    bars = wti_prices[:"2009"].to_frame().reindex(columns=["open", "high", "low", "close"])
    monthly = bars.groupby(bars.index.to_period("M")).tail(1)
    arrivals = {
        "wti": Arrival("wti.csv", bars["2005":]),
        "monthly": Arrival("m.csv", monthly),
    }
    choices = {"models": ["riskmetrics"], "window": 200, "horizons": [1, 5], "refit_every": 500}
    settings = backtest_settings(arrivals, choices)
    with scratch_database() as database:
        span = {"start": noon("2007-01-03").date(), "end": noon("2008-10-15").date()}
        run_backtest(database, settings, arrivals, InProcess(), **span)
        yield Site(database, settings, None)


@pytest.fixture
def empty(tmp_path):
    with open_database(new_database(tmp_path / "empty.db"), "existing") as database:
        yield Site(database, Settings(web=Web(listen="127.0.0.1:0")), noon("2024-01-03"))
