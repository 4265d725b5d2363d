"""Open a database: take the runner's lock if asked, and migrate an old file."""

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, nullcontext
from pathlib import Path
from typing import Literal

from volwatch.storage.database import FORMAT_VERSION, Database
from volwatch.storage.faults import StorageError
from volwatch.storage.locks import is_running, sole_runner

Mode = Literal["as-is", "read", "existing", "create", "run", "scratch"]

_OLD_AND_IN_USE = (
    "is in an older format, and a `volwatch run` is using it. If that one was started "
    "before the upgrade, restart it. Then try again."
)


@contextmanager
def open_database(path: Path, mode: Mode) -> Iterator[Database]:
    """Open the file. The first three modes need it to exist, and the rest make it.

    - "as-is" leaves an old format alone, which every other mode migrates.
    - "read" makes do with a migrated copy where the file itself cannot be migrated.
    - "existing" and "create" may write beside a runner.
    - "run" keeps every other runner out.
    - "scratch" is quick to write, one transaction at a time, and a crash may ruin it.
    """
    must_exist = mode in ("as-is", "read", "existing")
    if must_exist and not path.exists():
        raise StorageError(
            f"There is no database at {path} yet. `volwatch run` makes it; "
            "if it has run, pass the same --config."
        )
    at_rest = must_exist and _is_read_only_at_rest(path)
    modified = at_rest and path.stat().st_mtime_ns
    with ExitStack() as stack:
        if mode == "run":
            stack.enter_context(sole_runner(path))
        database = Database(path, at_rest, scratch=mode == "scratch")
        stack.callback(database.engine.dispose)
        is_old = not path.exists() or database.format_version() < FORMAT_VERSION
        if is_old and mode != "as-is":
            from volwatch.storage.migrate import migrate, migrated_copy  # Alembic is slow to import

            if mode == "read" and (not _is_writable(path) or is_running(path) is not False):
                database = stack.enter_context(migrated_copy(database))
            else:
                with nullcontext() if mode == "run" else sole_runner(path, _OLD_AND_IN_USE):
                    migrate(database)
        yield database
    if at_rest and path.stat().st_mtime_ns != modified:
        raise StorageError(f"A cycle wrote to {path} while it was being read. Try again.")


def _is_writable(path: Path) -> bool:
    real = path.resolve()
    return os.access(real, os.W_OK) and os.access(real.parent, os.W_OK)


def _is_read_only_at_rest(path: Path) -> bool:
    """Whether SQLite would need -wal and -shm files that this user cannot, or must not, make.

    Without them the file holds every row, and can be read with no locks.
    """
    return not _is_writable(path) and not Path(f"{path.resolve()}-wal").exists()
