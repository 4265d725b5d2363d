"""A database of each released format opens whole, and its watch carries on."""

import shutil

import pandas as pd
import pytest
from sqlmodel import SQLModel, create_engine

from tests.storage.kept import contents, restore
from tests.support.desk import read_rows
from volwatch.storage.database import FORMAT_VERSION, Database
from volwatch.storage.migrate import MIGRATIONS, migrate
from volwatch.storage.opening import open_database

EVERY_FORMAT = range(1, FORMAT_VERSION + 1)


@pytest.fixture(params=EVERY_FORMAT)
def old(request, desk):
    restore(request.param, desk.database)
    return desk


def columns(database, kinds="'table', 'view'"):
    return read_rows(
        database,
        'SELECT m.name AS owner, c.name, c.type, c."notnull", c.pk '
        "FROM sqlite_master AS m, pragma_table_info(m.name) AS c "
        f"WHERE m.type IN ({kinds}) AND m.name != 'alembic_version' ORDER BY 1, 2",
    )


def test_every_table_and_view_keeps_its_columns_and_rows(old):
    before = contents(old.database)
    assert all(before.values()), "a kept database has a row in every table"
    with open_database(old.database, "existing") as database:
        assert database.format_version() == FORMAT_VERSION
    assert contents(old.database, like=before) == before


def test_it_ends_up_with_the_schema_of_a_new_database(old, tmp_path):
    with open_database(old.database, "existing"), open_database(tmp_path / "new.db", "create"):
        assert columns(old.database) == columns(tmp_path / "new.db")


@pytest.mark.parametrize("number", EVERY_FORMAT)
def test_a_released_migration_builds_what_it_did(number, tmp_path):
    def schema(database):
        rows = read_rows(database, "SELECT name, sql FROM sqlite_master WHERE sql NOT NULL")
        return {row["name"]: row["sql"].split() for row in rows}

    scripts = shutil.copytree(MIGRATIONS, tmp_path / "scripts")
    for script in scripts.glob("versions/*.py"):
        if int(script.name.partition("_")[0]) > number:
            script.unlink()
    migrate(built := Database(tmp_path / "built.db"), scripts)
    built.engine.dispose()
    kept = restore(number, tmp_path / "kept.db")
    assert schema(built.path) == schema(kept), "undo that, and add a migration to a new format"


def test_the_tables_in_the_code_are_those_of_the_newest_kept_format(tmp_path):
    SQLModel.metadata.create_all(engine := create_engine(f"sqlite:///{tmp_path}/code.db"))
    engine.dispose()
    kept = restore(FORMAT_VERSION, tmp_path / "kept.db")
    assert columns(tmp_path / "code.db", "'table'") == columns(kept, "'table'")
    assert len(list(MIGRATIONS.glob("versions/*.py"))) == FORMAT_VERSION


def test_the_next_cycle_delivers_what_was_pending_and_resumes_from_the_stored_fits(old):
    pending = old.column("SELECT id FROM alert_history WHERE status = 'pending'")
    old.settings["forecast"] = {"window": 60, "horizons": [1], "models": ["combined"]}
    old.settings["series"] = {"made-up": {"path": "wti.csv"}}
    old.publish(pd.Series([45.0], pd.to_datetime(["2021-03-31"]), name="close"))
    assert old.cycle("2021-03-31").good
    assert pending and sorted(request.id for request in old.hook.accepted) == sorted(pending)
    fits = old.rows("SELECT DISTINCT status, definition FROM fit_history WHERE date = '2021-03-31'")
    assert fits == [{"status": "ok", "definition": 1}]
