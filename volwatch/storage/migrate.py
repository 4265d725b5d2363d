"""Bring a database to the newest format, all at once or not at all."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext

from volwatch.storage.backup import back_up
from volwatch.storage.database import APPLICATION_ID, Database
from volwatch.storage.faults import StorageError, explained
from volwatch.storage.locks import sole_writer

MIGRATIONS = Path(__file__).parent / "migrations"


def migrate(database: Database, scripts: Path = MIGRATIONS) -> None:
    """Back the file up beside itself, then apply the missing migrations in one transaction."""
    path = database.path
    if version := database.format_version():
        back_up(database, path.with_name(f"{path.name}.format-{version}.backup"))
    _apply(database, scripts)


@contextmanager
def migrated_copy(database: Database) -> Iterator[Database]:
    """For a reader who may not write the file, or who shares it with an older release's daemon."""
    with TemporaryDirectory(prefix="volwatch-") as folder:
        copy = Database(Path(folder, database.path.name))
        back_up(database, copy.path)
        try:
            _apply(copy, MIGRATIONS)
            yield copy
        finally:
            copy.engine.dispose()


def _apply(database: Database, scripts: Path) -> None:
    path = database.path
    with sole_writer(path), explained(path), database.engine.connect() as connection:
        execute = connection.exec_driver_sql
        execute("PRAGMA journal_mode = WAL")
        execute("PRAGMA foreign_keys = OFF")  # or rebuilding a table would delete its children
        try:
            execute("BEGIN IMMEDIATE")
            config = Config(attributes={"connection": connection})
            config.set_main_option("script_location", str(scripts).replace("%", "%%"))
            command.upgrade(config, "head")
            if execute("PRAGMA foreign_key_check").first():
                raise StorageError(f"Upgrading {path} would orphan rows, so it was left as it was.")
            revision = MigrationContext.configure(connection).get_current_revision()
            execute(f"PRAGMA user_version = {revision}")
            execute(f"PRAGMA application_id = {APPLICATION_ID}")
            connection.commit()
        finally:
            connection.invalidate()  # the pool must not reuse it with foreign keys off
