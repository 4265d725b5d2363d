import csv
import io
import json

import pytest

from tests.support.book import add_fleet
from volwatch.cli.history import TOPICS
from volwatch.storage.views import VIEWS

pytestmark = pytest.mark.usefixtures("lean")


def test_filters_narrow_the_rows_and_formats_agree(desk):
    desk.settings["forecast"] |= {"models": ["gjr"], "backfill": 10}
    desk.cycle("2008-10-15")
    words = ["history", "forecasts", "--series", "wti", "--model", "gjr", "--horizon", "5"]
    words += ["--from", "2008-10-08", "--to", "2008-10-09"]
    rows = json.loads(desk.command(*words, "--format", "json").stdout)
    assert [(row["origin"], row["realised"] is None) for row in rows] == [
        ("2008-10-08", False),
        ("2008-10-09", True),
    ]
    table = list(csv.DictReader(io.StringIO(desk.command(*words, "--format", "csv").stdout)))
    assert [float(row["variance"]) for row in table] == [row["variance"] for row in rows]
    assert len(desk.command(*words).stdout.splitlines()) == 3


def test_every_view_has_a_topic_with_rows(desk):
    add_fleet(desk)
    desk.settings["forecast"]["backfill"] = 70
    desk.settings["rules"]["shock"] = {}
    desk.cycle("2008-10-15")
    assert list(VIEWS) == TOPICS
    for topic in TOPICS:
        assert json.loads(desk.command("history", topic, "--format", "json").stdout), topic


def test_a_name_stays_text_in_sql_and_in_csv(desk):
    name = "=cmd()'; DROP TABLE signals; --"
    desk.settings["series"] = {name: {"path": "wti.csv"}}
    desk.cycle("2008-10-15")
    shown = desk.command("history", "signals", "--series", name, "--format", "csv").stdout
    assert {row["series"] for row in csv.DictReader(io.StringIO(shown))} == {f"'{name}"}


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["signals", "--series", "wit"], "Did you mean 'wti'?"),
        (["ranking", "--model", "grach"], "Did you mean 'garch'?"),
        (["signals", "--horizon", "5"], "has no horizon"),
        (["runs", "--from", "2009-01-01", "--to", "2008-01-01"], "Swap them"),
    ],
)
def test_a_filter_that_cannot_match_is_an_error_and_not_an_empty_table(desk, words, message):
    desk.cycle("2008-10-15")
    result = desk.command("history", *words)
    assert (result.exit_code, message in result.stderr) == (2, True)


def test_with_no_database_it_says_what_makes_one(desk):
    assert "`volwatch run` makes it" in desk.command("history", "runs").stderr
