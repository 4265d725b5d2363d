import os
import tempfile
from pathlib import Path

import click

from tests.soak.daemon_faults import DaemonSaboteur
from tests.soak.trials import over_many_cycles, under_faults
from tests.soak.world import futures, lagged_wti, open_world
from volwatch.garbage_collection import share_one_arena


@click.command()
@click.option("--seed", default=1, show_default=True)
@click.option("--trial", type=click.Choice(["faults", "daemon", "cycles"]), help="Only this one.")
@click.option("--keep", type=click.Path(path_type=Path), help="Work in this folder, and leave it.")
@click.option("--days", "most_days", type=click.IntRange(2), help="Replay only this many.")
def soak(seed, trial, keep, most_days):
    """Replay 2020 under faults, as single cycles and as a daemon, then run 1,000 cycles.

    Without VOLWATCH_REFERENCE_DATA, which holds the futures, it replays WTI spot in 2008.
    """
    share_one_arena()  # as the command does, since the last trial runs the daemon here
    data = os.environ.get("VOLWATCH_REFERENCE_DATA")
    bars, year = (futures(Path(data)), "2020") if data else (lagged_wti(), "2008")
    days = bars["wti"].index.strftime("%Y-%m-%d").tolist()
    replayed = [day for day in days if day[:4] == year][:most_days]
    trials = {
        "faults": lambda world: under_faults(world, replayed, seed),
        "daemon": lambda world: under_faults(world, replayed, seed, kind=DaemonSaboteur),
        "cycles": lambda world: over_many_cycles(world, days[-1000:]),
    }
    failed = False
    with tempfile.TemporaryDirectory() as scratch:
        for name in [trial] if trial else trials:
            with open_world(Path(keep or scratch, name), bars) as world:
                figures, broken = trials[name](world)
            click.echo("\n".join(f"{label}: {value}" for label, value in figures.items()))
            click.echo("\n".join(f"BROKEN: {text}" for text in broken) or "Every promise held.")
            failed |= bool(broken)
    raise SystemExit(failed)


if __name__ == "__main__":
    soak()
