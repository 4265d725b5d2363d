import datetime as dt
from dataclasses import replace

import pytest
from distributed import LocalCluster

from tests.support.faulty_models import Faulty
from tests.support.receivers import free_port
from volwatch.models.history import History
from volwatch.models.registry import build_model
from volwatch.monitor.runners import cluster
from volwatch.monitor.runners.base import InProcess
from volwatch.monitor.runners.choice import open_runner
from volwatch.monitor.walk import Job


@pytest.mark.long
def test_a_cluster_gives_the_numbers_of_one_process_even_when_a_worker_is_killed(
    wti_returns, tmp_path, desk
):
    history = History.from_frame(wti_returns[:"2008-01-31"].to_frame(), window=400)
    killer = Faulty(fault="crash once", marker=str(tmp_path / "killed"))
    job = Job("killer", killer, history, len(history) - 30, (1, 5), dt.date.max, 20)
    jobs = [job, *(replace(job, name=n, model=build_model(n)) for n in ("garch", "gas", "egarch"))]
    twin = desk.twin()
    with LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    ) as local:
        with cluster.Cluster(local.scheduler_address, timeout_seconds=300) as runner:
            spread = {w.model: w.steps for w in runner.run(jobs, lambda days: None)}
        desk.settings["forecast"]["cluster"] = local.scheduler_address
        assert desk.cycle("2008-06-02", open_runner=open_runner).good
    assert (tmp_path / "killed").exists()
    assert spread == {w.model: w.steps for w in InProcess().run(jobs, lambda days: None)}
    twin.cycle("2008-06-02")
    assert desk.history() == twin.history()


def test_the_alarm_sounds_although_the_cluster_is_down(desk, lean, monkeypatch):
    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 0.2)
    desk.settings["forecast"] |= {"cluster": f"tcp://127.0.0.1:{free_port()}", "jobs": 1}
    outcome = desk.cycle("2008-10-15", open_runner=open_runner)
    assert "Cannot reach a Dask scheduler" in outcome.failures[""]
    assert (desk.told(), desk.told("cycle-failing")) == (["firing"], ["firing"])
