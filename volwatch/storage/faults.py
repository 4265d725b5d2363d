"""Turn SQLite's and the file system's errors into ones that name the cause and the cure."""

import errno
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sqlalchemy.exc import DBAPIError

from volwatch.errors import VolwatchError


class StorageError(VolwatchError):
    """The database cannot be used. What it held before is unchanged."""


DAMAGED = "is damaged. Move it aside and restore a backup, or salvage it with sqlite3's `.recover`."
LOCKED = "is locked by another program. Close that program's open transaction."
_FULL = "cannot grow because the disk is full. Free some space; nothing stored was lost."
_UNWRITABLE = "cannot be opened for writing. Check the path, and its folder's permissions."
_EXPLANATIONS = {
    sqlite3.SQLITE_BUSY: LOCKED,
    sqlite3.SQLITE_LOCKED: LOCKED,
    sqlite3.SQLITE_CORRUPT: DAMAGED,
    sqlite3.SQLITE_NOTADB: "is damaged or is not a SQLite database. Restore a backup, or point "
    "`database` at another path.",
    sqlite3.SQLITE_FULL: _FULL,
    sqlite3.SQLITE_IOERR: "could not be read or written (disk I/O error). Check for a full or "
    "failing disk, or a quota; nothing stored was lost.",
    sqlite3.SQLITE_CANTOPEN: _UNWRITABLE,
    sqlite3.SQLITE_READONLY: _UNWRITABLE,
    sqlite3.SQLITE_PERM: _UNWRITABLE,
}


@contextmanager
def explained(path: Path) -> Iterator[None]:
    """Raise a StorageError for a fault of the database. A fault in our own SQL passes through."""
    try:
        yield
    except (DBAPIError, sqlite3.Error) as error:
        if (explanation := _explanation(error)) is None:
            raise
        raise StorageError(f"The database {path} {explanation}") from None


def _explanation(error: BaseException | None) -> str | None:
    """A failed write can undo the whole transaction, and then hide behind "no such savepoint"."""
    while error is not None:
        cause = error.orig if isinstance(error, DBAPIError) else error
        if found := _EXPLANATIONS.get(getattr(cause, "sqlite_errorcode", 0) & 0xFF):
            return found
        error = error.__context__
    return None


def unwritable(path: Path, error: OSError) -> StorageError:
    cure = _FULL if error.errno == errno.ENOSPC else f"{_UNWRITABLE} ({error.strerror})"
    return StorageError(f"The database {path} {cure}")
