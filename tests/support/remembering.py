"""Work that hundreds of tests would each repeat, done by the real code once in a process."""

import hashlib
import pickle
import sqlite3
import uuid
from contextlib import closing, nullcontext
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import sqlalchemy

from volwatch.models.registry import FAMILIES, build_model
from volwatch.monitor.runners.base import InProcess
from volwatch.storage.opening import open_database

_REAL_MODELS = {type(build_model(family)) for family in FAMILIES}
_WALKS, _STATEMENTS = {}, {}


class _Remembering(InProcess):
    def run(self, jobs, advance):
        for job in jobs:
            if type(job.model) not in _REAL_MODELS:
                yield from super().run([job], advance)
            elif (key := hashlib.sha256(pickle.dumps(job)).digest()) in _WALKS:
                advance(len(job.days))
                yield pickle.loads(_WALKS[key])
            else:
                [walked] = super().run([job], advance)
                _WALKS[key] = pickle.dumps(walked)
                yield walked


def remembering(forecasting):
    """As `in_process`, but a job that is byte for byte an earlier one gets that one's result.

    A test that patches a model or the walk must use `in_process`.
    """
    return nullcontext(_Remembering())


def engine_sharing_statements(url, **options):
    """SQLAlchemy compiles each statement again for each dialect, and an engine has its own."""
    sharing = {"compiled_cache": _STATEMENTS}
    engine = sqlalchemy.create_engine(url, execution_options=sharing, **options)
    engine.dialect = _dialect()
    return engine


@cache
def _dialect():
    with sqlalchemy.create_engine("sqlite://", poolclass=sqlalchemy.NullPool).connect() as first:
        return first.dialect  # which learns SQLite's version as it connects


def new_database(path):
    """A copy of what the migrations make, as another installation."""
    path.write_bytes(_migrated())
    with closing(sqlite3.connect(path)) as connection, connection:
        connection.execute("UPDATE installation SET id = ?", [uuid.uuid4().hex])
    return path


@cache
def _migrated():
    with TemporaryDirectory() as folder:
        with open_database(path := Path(folder, "new.db"), "create"):
            pass
        return path.read_bytes()
