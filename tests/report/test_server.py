import socket
import threading
from urllib.parse import urlsplit

import pytest
import requests

from tests.support.processes import modules_loaded_by
from volwatch.errors import VolwatchError
from volwatch.report.server import serve_dashboard


def test_it_follows_the_settings_as_they_are_reloaded(empty):
    current = [empty.settings]
    with serve_dashboard(empty.database, lambda: current[0], lambda: empty.now) as url:
        assert requests.get(url, timeout=30).status_code == 200
        current[0] = empty.web(token="long-enough").settings
        assert requests.get(url, timeout=30).status_code == 401


def test_it_frees_its_port_and_threads_though_a_client_is_connected(empty):
    before = set(threading.enumerate())
    with requests.Session() as browser:
        with empty.serve() as url:
            browser.get(f"{url}/healthz", timeout=30)
            started = set(threading.enumerate()) - before
        for thread in started:
            thread.join(30)
        assert started
        assert not any(thread.is_alive() for thread in started)
        with empty.web(listen=urlsplit(url).netloc).serve() as again:
            assert browser.get(f"{again}/api/status", timeout=30).ok


def test_a_port_in_use_is_explained(empty):
    with socket.create_server(("127.0.0.1", 0)) as other:
        listen = f"127.0.0.1:{other.getsockname()[1]}"
        with (
            pytest.raises(VolwatchError, match=f"cannot listen on {listen}.*choose another"),
            empty.web(listen=listen).serve(),
        ):
            pass


def test_starting_it_loads_no_heavy_library():
    loaded = modules_loaded_by("volwatch.report.server")
    assert "waitress" in loaded
    assert not {"pandas", "scipy", "arch", "plotly"} & loaded
