import pytest

from tests.support.events import Office
from tests.support.receivers import MailSink, WebhookReceiver
from tests.support.remembering import new_database
from volwatch.storage.opening import open_database


@pytest.fixture
def office(tmp_path):
    with open_database(new_database(tmp_path / "volwatch.db"), "existing") as database:
        yield Office(database)


@pytest.fixture
def receiver():
    with WebhookReceiver() as running:
        yield running


@pytest.fixture
def other_receiver():
    with WebhookReceiver() as running:
        yield running


@pytest.fixture
def sink():
    with MailSink() as running:
        yield running
