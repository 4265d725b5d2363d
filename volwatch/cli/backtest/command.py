"""`volwatch backtest`: the daemon's own walk over price files."""

import datetime as dt
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from volwatch.cli import options
from volwatch.cli.file_options import file_options
from volwatch.cli.flag_errors import naming_flags
from volwatch.cli.options import FILE, FOLDER, names
from volwatch.cli.output import format_option, note
from volwatch.errors import InputError

if TYPE_CHECKING:
    from volwatch.api.backtesting import BacktestResult
    from volwatch.monitor.cycle.ingest import Arrival
    from volwatch.prices.bars import SideBars
    from volwatch.prices.files.options import ReadOptions


@click.command()
@click.argument("files", metavar="[FILE]...", type=FILE, nargs=-1)
@click.option("--out", type=FOLDER, required=True, help="The folder for the results.")
@click.option("--models", metavar="A,B", callback=names, help="Which to run.  [default: all]")
@options.from_option
@options.to_option
@options.roll_option
@click.option("--implied", type=FILE, help="A file of implied volatility, such as OVX.")
@click.option("--intraday", type=FILE, help="A file of hourly bars, to replay the same-day watch.")
@click.option("--window", type=int, help="Returns to fit on.  [default: 1434]")
@click.option("--expanding", is_flag=True, default=None, help="Grow the window, not roll it.")
@click.option("--refit-every", type=int, help="Periods between refits.  [default: 20]")
@click.option(
    "--horizons", metavar="A,B", callback=names, help="Periods ahead.  [default: 1,5,20,60]"
)
@options.frequency_option
@options.returns_option
@click.option(
    "--seasonal/--no-seasonal",
    default=None,
    help="Whether volatility follows the seasons.  [default: only with --roll ng]",
)
@click.option("--benchmark", metavar="MODEL", help="The model to beat.  [default: garch]")
@click.option(
    "--loss",
    type=click.Choice(["qlike", "squared_error", "absolute_error"]),
    help="What to rank by.  [default: qlike]",
)
@click.option("--jobs", type=int, help="Worker processes.  [default: one a core, up to 8]")
@click.option("--cluster", metavar="ADDRESS", help="Run on this Dask scheduler instead.")
@click.option(
    "--config",
    type=FILE,
    help="Take variants, rules and defaults from this file; with no FILE, its series too.",
)
@file_options
@format_option()
def backtest(
    files: tuple[Path, ...],
    out: Path,
    start: dt.date | None,
    end: dt.date | None,
    implied: Path | None,
    intraday: Path | None,
    config: Path | None,
    reading: "ReadOptions",
    output_format: str,
    **choices: Any,
) -> None:
    """Forecast from every day between --from and --to, and compare the models.

    Earlier rows fill the window. Each file is a series, named after it. With no file, it replays
    the series and exposures of --config. Exits with 1 if the alarm or the benchmark could not be
    fitted to a series at all.
    """
    from volwatch.api.backtesting import read_result
    from volwatch.api.comparing import compare_what_matured
    from volwatch.cli.backtest import folder, own_series, standings
    from volwatch.cli.backtest.live_record import note_live_records
    from volwatch.cli.backtest.reporting import writing_report
    from volwatch.cli.logs import start_logging
    from volwatch.cli.price_input import read_hourly, read_sides
    from volwatch.cli.progress import show_progress
    from volwatch.config.loading import load_settings
    from volwatch.monitor.backtest import run_backtest, scratch_database
    from volwatch.monitor.backtest_settings import backtest_settings
    from volwatch.monitor.intraday.replay import replay_hours
    from volwatch.monitor.runners.choice import open_runner

    start_logging()
    options.check_span(start, end)
    file = load_settings(config, need_secrets=False) if config else None
    inputs = [*files, *filter(None, (implied, intraday, config))]
    if not files:
        file = own_series.required(
            file, reading, choices | {"implied": implied, "intraday": intraday}
        )
        inputs += own_series.paths(file)
    if intraday and len(files) > 1:
        raise InputError("--intraday holds one market's bars. Give one price file with it.")
    with folder.replacing(out, inputs) as draft, scratch_database() as database:
        with naming_flags():
            if file and not files:
                settings, arrivals = own_series.load(file, choices)
            else:
                sides = read_sides(implied=implied)
                arrivals = _read(files, sides, reading, choices["returns"], choices["roll"])
                settings = backtest_settings(arrivals, choices, file.settings if file else None)
            hours = read_hourly(intraday, reading) if intraday else None
            with open_runner(settings.forecast) as runner:
                run_backtest(
                    database,
                    settings,
                    arrivals,
                    runner,
                    start=start,
                    end=end,
                    progress=show_progress,
                )
        live = None
        if hours is not None:
            with database.write() as session:
                live = replay_hours(session, settings, files[0].stem, hours, end or dt.date.max)
        with writing_report(database, settings, draft / folder.REPORT):
            result = read_result(database, settings)
            variances = compare_what_matured(result, "variance")
            folder.write_tables(draft, result, variances, compare_what_matured(result, "return"))
            folder.write_run(draft, settings, arrivals, result, live)
    standings.print_standings(result, variances, settings.forecast.horizons, output_format)
    standings.note_track_record(result)
    standings.note_exposure_record(result)
    if live is not None:
        note_live_records(files[0].stem, live)
    note(f"\nWrote {out / folder.REPORT}, and the CSV files beside it.")
    if _lacks_essentials(result):
        raise SystemExit(1)


def _read(
    files: tuple[Path, ...],
    sides: "SideBars",
    reading: "ReadOptions",
    returns: str,
    roll: str | None,
) -> dict[str, "Arrival"]:
    from volwatch.api.sample import require_prices, warn_of_idle_roll
    from volwatch.cli.price_input import read_bars
    from volwatch.monitor.cycle.ingest import Arrival

    arrivals = {}
    for path in files:
        if path.stem in arrivals:
            raise InputError(f"Two files would both be the series '{path.stem}'. Rename one.")
        bars = read_bars(path, reading, returns)
        require_prices(bars, returns, str(path))
        warn_of_idle_roll(bars, returns, roll, str(path))
        arrivals[path.stem] = Arrival.given(str(path), bars, sides)
    return arrivals


def _lacks_essentials(result: "BacktestResult") -> bool:
    from volwatch.config.rules import ALARM_MODEL

    failures = result.failures
    essential = failures["model"].isin([ALARM_MODEL, result.benchmark])
    return bool((failures.loc[essential, "failure_rate"] == 1).any())
