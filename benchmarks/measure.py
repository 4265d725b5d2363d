"""The unit of time, and the ways of measuring that every benchmark shares."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import click
import psutil
from arch import arch_model

from volwatch.models.history import History
from volwatch.prices.files.reader import read_prices
from volwatch.prices.returns import to_returns

WINDOW = 1434


@dataclass(frozen=True)
class Figure:
    work: str
    value: float
    unit: str
    target: str = ""


@dataclass(frozen=True)
class Cost:
    seconds: float
    largest_process_mb: float


def price_file(name: str) -> Path:
    if not (folder := os.environ.get("VOLWATCH_REFERENCE_DATA")):
        raise click.ClickException("Set VOLWATCH_REFERENCE_DATA: see docs/performance.md.")
    return Path(folder, "prices", f"{name}.csv").resolve()


@cache
def wti_history() -> History:
    returns = to_returns(read_prices(price_file("wti_futures")).bars, roll="cl")
    return History.from_frame(returns, window=WINDOW)


def seconds_of(work: Callable[..., object], *arguments: object) -> float:
    began = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - began


def unit_seconds() -> float:
    """u: one cold `arch` GARCH(1,1)-t fit on 1,434 returns, as the median over many windows."""
    history = wti_history()

    def fit(position: int) -> None:
        arch_model(history.until(position).sample, dist="t", rescale=False).fit(disp="off")

    return statistics.median(seconds_of(fit, end) for end in range(2600, len(history), 50))


def in_units(work: str, seconds: float, target: str = "") -> Figure:
    """u is timed afresh for each figure, as a shared machine's speed drifts within a run."""
    unit = unit_seconds()
    return Figure(f"{work} (u = {1000 * unit:.0f} ms)", seconds / unit, "u", target)


def command_cost(*words: object) -> Cost:
    """Run volwatch to its end, and note the peak memory of it and of each of its workers."""
    began, peak = time.perf_counter(), 0
    command = [sys.executable, "-m", "volwatch", *map(str, words)]
    process = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    while True:
        with suppress(psutil.TimeoutExpired):
            # Poll rarely once the command has proved long, so as not to take a core from it.
            code = process.wait(0.5 if time.perf_counter() - began > 1 else 0.005)
            break
        with suppress(psutil.Error):
            family = [process, *process.children()] if time.perf_counter() - began > 1 else []
            peak = max([peak, *(member.memory_info().rss for member in family)])
    if code:
        raise click.ClickException(f"`volwatch {' '.join(command[3:])}` exited with {code}.")
    return Cost(time.perf_counter() - began, peak / 1e6)
