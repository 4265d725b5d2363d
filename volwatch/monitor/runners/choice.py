"""The runner that the settings ask for."""

import os
from collections.abc import Iterator
from contextlib import AbstractContextManager, closing, contextmanager

from volwatch.config.settings import Forecasting
from volwatch.models.registry import LATE_IMPORTS
from volwatch.monitor.runners.base import OpenRunner, Runner
from volwatch.monitor.runners.cluster import Cluster
from volwatch.monitor.runners.pool import Pool

_MOST_DEFAULT_WORKERS = 8


def open_runner(forecasting: Forecasting) -> AbstractContextManager[Runner]:
    if forecasting.cluster:
        return Cluster(forecasting.cluster, forecasting.timeout_seconds)
    return _pool(forecasting)


@contextmanager
def head_start(forecasting: Forecasting) -> Iterator[OpenRunner]:
    """As `open_runner`, with one worker loading its libraries while the caller loads its own."""
    listed = LATE_IMPORTS if forecasting.models is None else forecasting.models
    late = [module for family, module in LATE_IMPORTS.items() if family in listed]
    with closing(_pool(forecasting)) as pool:
        pool.start_early([] if forecasting.cluster else late)
        yield lambda asked: open_runner(asked) if asked.cluster else pool


def _pool(forecasting: Forecasting) -> Pool:
    return Pool(worker_count(forecasting), forecasting.timeout_seconds)


def worker_count(forecasting: Forecasting) -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return forecasting.jobs or min(cores or 1, _MOST_DEFAULT_WORKERS)
