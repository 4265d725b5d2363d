import datetime as dt
import multiprocessing
from collections import deque
from dataclasses import replace

import pytest

from tests.support.faulty_models import Faulty
from volwatch.config.settings import Forecasting
from volwatch.models.history import History
from volwatch.models.registry import build_model
from volwatch.monitor.jobs import slowest_first
from volwatch.monitor.runners.attempts import Attempt
from volwatch.monitor.runners.base import InProcess
from volwatch.monitor.runners.choice import head_start
from volwatch.monitor.runners.pool import Pool, take_next
from volwatch.monitor.walk import Job, walk


@pytest.fixture
def job(wti_returns):
    history = History.from_frame(wti_returns[:"2008-01-31"].to_frame(), window=400)
    return Job("healthy", Faulty(), history, len(history) - 3, (1, 5), dt.date.min, 20)


def results(runner, jobs):
    return {walked.model: walked.steps for walked in runner.run(jobs, lambda days: None)}


def test_workers_give_the_numbers_of_one_process_and_count_every_day(job):
    jobs = [replace(job, name=name, model=build_model(name)) for name in ("garch", "gas", "gjr")]
    counts = []
    with Pool(2, timeout_seconds=300) as pool:
        pooled = {walked.model: walked.steps for walked in pool.run(jobs, counts.append)}
    assert pooled == results(InProcess(), jobs)
    assert sum(counts) == 9
    assert multiprocessing.active_children() == []


@pytest.mark.long
def test_a_hung_fit_is_cut_off_and_old_parameters_stand_in(job):
    hung = replace(job, name="hung", model=Faulty(fault="hang"), estimate=walk(job).estimate)
    with Pool(1, timeout_seconds=3) as pool:
        steps = results(pool, [hung, job])
    assert {(s.status, s.degraded, len(s.variances)) for s in steps["hung"]} == {
        ("timed_out", True, 2)
    }
    assert steps["healthy"] == walk(job).steps


@pytest.mark.long
def test_a_worker_that_dies_once_costs_nothing_and_one_that_always_dies_is_a_failure(job, tmp_path):
    once = replace(job, name="once", model=Faulty(fault="crash once", marker=str(tmp_path / "m")))
    always = replace(job, name="always", model=Faulty(fault="crash"))
    with Pool(2, timeout_seconds=300) as pool:
        steps = results(pool, [once, always])
    assert steps["once"] == walk(job).steps
    assert [(s.status, s.note) for s in steps["always"]] == [
        ("failed", "its worker process died")
    ] * 3


@pytest.mark.long
@pytest.mark.parametrize("fault", ["hang", "crash"])
def test_one_bad_fit_late_in_a_first_backfill_costs_only_that_refit(job, fault):
    first = replace(job, first=len(job.history) - 500, live_from=job.days[-1])
    day = str(first.days[480])
    bad = replace(first, model=Faulty(fault=fault, since=day, until=day))
    with Pool(1, timeout_seconds=2) as pool:
        [steps] = results(pool, [bad]).values()
    sound = walk(first).steps
    assert (steps[:480], steps[-1]) == (sound[:480], sound[-1])
    assert steps[480].status == ("timed_out" if fault == "hang" else "failed")
    assert all(step.degraded and step.variances for step in steps[480:-1])


@pytest.mark.long
def test_a_forecast_that_hangs_is_left_out_and_the_walk_goes_on(job):
    first = replace(job, first=len(job.history) - 50, live_from=job.days[-1])
    day = str(first.days[5])
    bad = replace(first, model=Faulty(fault="hang forecasting", since=day, until=day))
    with Pool(1, timeout_seconds=2) as pool:
        [steps] = results(pool, [bad]).values()
    sound = walk(first).steps
    assert (steps[5].status, steps[5].variances) == ("timed_out", {})
    assert (steps[:5], steps[13:]) == (sound[:5], sound[13:])


def test_a_worker_with_a_head_start_is_one_of_the_pool_and_ends_even_if_unused(job):
    forecasting = Forecasting(jobs=1, models=("garch",))
    with head_start(forecasting) as open_runner:
        [early] = multiprocessing.active_children()
        with open_runner(forecasting) as runner:
            assert results(runner, [job]) == results(InProcess(), [job])
            assert multiprocessing.active_children() == [early]
    with head_start(forecasting):
        pass
    assert multiprocessing.active_children() == []


def test_the_slowest_families_go_first_under_any_name(job):
    families = {"a": "gjr", "b": "combined", "c": "garch", "d": "svr"}
    jobs = [replace(job, name=name, model=build_model(kind)) for name, kind in families.items()]
    assert [each.name for each in slowest_first(jobs)] == ["d", "b", "a", "c"]


def test_a_job_from_another_workers_package_waits_until_there_is_no_other(job):
    names = ("garch", "har", "gjr", "svr")
    queue = deque(Attempt(replace(job, name=name, model=build_model(name))) for name in names)
    order = [take_next(queue, avoiding={"volwatch.models.single"}).job.name for _ in names]
    assert order == ["har", "svr", "garch", "gjr"]
