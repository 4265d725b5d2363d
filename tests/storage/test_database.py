import resource
import shutil
import sqlite3
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from sqlmodel import SQLModel

from tests.support.desk import read_rows
from tests.support.processes import started
from volwatch.storage import database as database_module
from volwatch.storage.backup import back_up
from volwatch.storage.database import FORMAT_VERSION
from volwatch.storage.faults import StorageError
from volwatch.storage.migrate import MIGRATIONS, migrate
from volwatch.storage.opening import open_database
from volwatch.storage.rows import query
from volwatch.storage.tables import Signal

INSERT = f"INSERT INTO {Signal.__tablename__} VALUES ('wti', ?, 'regime', 0.5, 0, 'ladder')"
COUNT = "SELECT count(*) AS n FROM signals"


@pytest.fixture
def database(tmp_path):
    with open_database(tmp_path / "v.db", "create") as opened:
        with opened.write() as session:
            query(session, INSERT, "2020-01-02")
        yield opened


def execute(path, script):
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(script)


def test_the_migrations_build_exactly_the_tables_in_the_code(database):
    assert database.format_version() == FORMAT_VERSION
    with database.engine.connect() as connection:
        context = MigrationContext.configure(connection, opts={"compare_type": False})
        assert compare_metadata(context, SQLModel.metadata) == []


def test_a_transaction_commits_whole_or_not_at_all(database):
    with pytest.raises(ZeroDivisionError), database.write() as session:
        query(session, INSERT, "2020-01-03")
        raise ZeroDivisionError
    assert read_rows(database.path, COUNT) == [{"n": 1}]


def test_readers_and_backups_work_during_a_write_and_see_only_what_is_committed(database, tmp_path):
    with database.write() as writing:
        query(writing, INSERT, "2020-01-03")
        with database.read() as reading:
            assert query(reading, COUNT).scalar() == 1
        back_up(database, tmp_path / "copy.db")
    with open_database(tmp_path / "copy.db", "existing") as copy, copy.read() as reading:
        assert query(reading, COUNT).scalar() == 1


@pytest.mark.parametrize("name", ["v.db", "v.db-wal"])
def test_a_backup_never_overwrites_the_database_itself(database, name):
    with pytest.raises(StorageError, match="the database itself"):
        back_up(database, database.path.with_name(name))


def test_a_database_locked_by_another_program_says_so(database, monkeypatch):
    monkeypatch.setattr(database_module, "WAIT_SECONDS", 0.01)
    database.engine.dispose()
    with closing(sqlite3.connect(database.path)) as other:
        other.execute("BEGIN IMMEDIATE")
        with pytest.raises(StorageError, match="locked by another program"), database.write():
            pass


def test_a_full_disk_says_so_and_loses_nothing(database):
    with pytest.raises(StorageError, match="disk is full"), database.write() as session:
        query(session, "PRAGMA max_page_count = 1")
        query(session, INSERT, "x" * 100_000)
    assert read_rows(database.path, COUNT) == [{"n": 1}]


def test_a_full_disk_in_one_part_is_a_fault_of_the_whole_transaction(database):
    """SQLite has undone all of it, so a caller that went on would commit the rest alone."""
    with database.write() as session:
        query(session, INSERT, "2020-01-03")
        query(session, "PRAGMA max_page_count = 1")
        with pytest.raises(StorageError, match="disk is full"), database.part(session):
            query(session, INSERT, "x" * 100_000)
    assert read_rows(database.path, COUNT) == [{"n": 1}]


@pytest.mark.long
def test_a_cycle_whose_writes_fail_says_so_and_the_next_one_recovers(desk):
    desk.start_from("2005-06")
    desk.settings["forecast"] |= {"models": [], "jobs": 1}
    twin = desk.twin()
    for each in (desk, twin):
        each.cycle("2008-01-02")

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (40_000, 40_000))

    log = desk.folder / "log"
    words = ("run", "--once", "--as-of", "2008-01-09", "--config", desk.config)
    with started(*words, log=log, preexec_fn=limit) as process:
        assert process.wait(180) == 2
    assert "full or failing disk" in log.read_text()
    assert "Traceback" not in log.read_text()
    for each in (desk, twin):
        each.cycle("2008-01-09")
    assert desk.history() == twin.history()


def scribble(path):
    with path.open("r+b") as file:
        file.seek(path.stat().st_size // 2 // 4096 * 4096)
        file.write(b"\xff" * 8192)


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda path: execute(path, "PRAGMA user_version = 99"), "newer volwatch"),
        (lambda path: execute(path, "UPDATE alembic_version SET version_num = 'x'"), "newer"),
        (lambda path: execute(path, "PRAGMA application_id = 0"), "other program's database"),
        (lambda path: path.write_bytes(b"date,close\n" * 999), "not a SQLite database"),
        (lambda path: path.write_bytes(path.read_bytes()[:20_000]), "damaged"),
        (scribble, "damaged"),
    ],
)
@pytest.mark.usefixtures("no_workers")
def test_a_database_that_cannot_be_used_is_refused_and_left_as_it_was(desk, damage, message):
    desk.settings["forecast"]["backfill"] = 1
    desk.cycle("2008-01-02")
    damage(desk.database)
    before = desk.database.read_bytes()
    result = desk.command("run", "--once", "--as-of", "2008-01-03")
    assert result.exit_code == 2
    assert message in result.stderr
    assert desk.database.read_bytes() == before


@pytest.mark.parametrize("fails", [False, True])
def test_a_migration_backs_up_first_and_applies_whole_or_not_at_all(database, tmp_path, fails):
    scripts = shutil.copytree(MIGRATIONS, tmp_path / "scripts")
    (scripts / "versions" / "next.py").write_text(
        "from alembic import op\n"
        f"revision, down_revision = '{FORMAT_VERSION + 1}', '{FORMAT_VERSION}'\n"
        "def upgrade():\n"
        "    op.execute('CREATE TABLE extra (x)')\n"
        "    op.execute('DELETE FROM signals')\n"
        f"    1 / {int(not fails)}\n"
    )
    if fails:
        with pytest.raises(ZeroDivisionError):
            migrate(database, scripts)
    else:
        migrate(database, scripts)
    state = (
        "SELECT user_version, (SELECT count(*) FROM signals), "
        "(SELECT count(*) FROM sqlite_master WHERE name = 'extra') FROM pragma_user_version"
    )
    [row] = read_rows(database.path, state)
    assert tuple(row.values()) == ((FORMAT_VERSION, 1, 0) if fails else (FORMAT_VERSION + 1, 0, 1))
    assert read_rows(tmp_path / f"v.db.format-{FORMAT_VERSION}.backup", COUNT) == [{"n": 1}]
