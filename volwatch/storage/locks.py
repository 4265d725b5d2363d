"""File locks beside a database. The system drops them when their process dies."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from volwatch.storage.faults import LOCKED, StorageError, unwritable

WAIT_SECONDS = 30
_IN_USE = (
    "is in use by another `volwatch run`. Stop that one first, or give this one its own `database`."
)


@contextmanager
def sole_runner(database: Path, refusal: str = _IN_USE) -> Iterator[None]:
    """Be the one daemon, cycle or migration at work on this database."""
    # The short wait rides out `is_running` in another process, which holds the lock for an instant.
    with _held(database, "lock", 0.5, refusal):
        yield


@contextmanager
def sole_writer(database: Path) -> Iterator[None]:
    """Take turns to write, through the checkpoint that may follow a commit.

    SQLite before 3.51.3 can corrupt a WAL database when one connection checkpoints while another
    writes, and its own write lock does not cover that.
    """
    with _held(database, "write.lock", WAIT_SECONDS, LOCKED):
        yield


def is_running(database: Path) -> bool | None:
    """None for a user who may not write the lock file, and so cannot tell."""
    try:
        with FileLock(_beside(database, "lock"), timeout=0):
            return False
    except Timeout:
        return True
    except OSError:
        return None


def _beside(database: Path, suffix: str) -> str:
    return f"{database.resolve()}.{suffix}"


@contextmanager
def _held(database: Path, suffix: str, seconds: float, refusal: str) -> Iterator[None]:
    lock = FileLock(_beside(database, suffix), timeout=seconds)
    try:
        lock.acquire()
    except Timeout:
        raise StorageError(f"The database {database} {refusal}") from None
    except OSError as error:
        raise unwritable(database, error) from None
    try:
        yield
    finally:
        lock.release()
