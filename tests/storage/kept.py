"""The databases that are kept in formats/, as SQL."""

import sqlite3
from collections import Counter
from contextlib import closing
from pathlib import Path

import numpy as np
import pandas as pd

FORMATS = Path(__file__).parent / "formats"


def restore(name, database):
    with closing(sqlite3.connect(database)) as connection:
        connection.executescript((FORMATS / f"{name}.sql").read_text("utf-8"))
    return database


def dump(database, about):
    with closing(sqlite3.connect(database)) as connection:
        pragmas = [
            f"PRAGMA {name} = {connection.execute(f'PRAGMA {name}').fetchone()[0]};"
            for name in ("journal_mode", "application_id", "user_version")
        ]
        heading = f"-- {about} Never edit it: every later release must open it."
        lines = "\n".join([heading, *pragmas, *connection.iterdump()]).splitlines()
    return "".join(f"{line.rstrip()}\n" for line in lines)


def contents(database, like=()):
    """The rows that each query gives: by default, those of every table and view."""
    with closing(sqlite3.connect(database)) as connection:
        queries = like or [
            f'SELECT "{names}" FROM {table}'
            for table, names in connection.execute(
                """SELECT m.name, group_concat(c.name, '", "')
                   FROM sqlite_master AS m, pragma_table_info(m.name) AS c
                   WHERE m.name != 'alembic_version' GROUP BY 1"""
            )
        ]
        return {query: Counter(connection.execute(query)) for query in queries}


def storm_closes():
    """The made-up prices of 1-storm.sql, and of the year after it. The storm is of 70 days."""
    days = pd.bdate_range("2007-06-01", "2009-08-31")
    sizes = np.full(len(days), 1.5)
    start = days.get_loc("2008-09-15")
    sizes[start : start + 70] = 12
    moves = sizes * np.random.RandomState(2).standard_normal(len(days))  # a stream that is frozen
    return pd.Series(70 * np.exp(moves.cumsum() / 100), days, name="close").round(2)
