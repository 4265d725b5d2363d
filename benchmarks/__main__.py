"""Run the benchmarks, and print a Markdown table. Leave the machine otherwise idle."""

import compileall
import logging
import tempfile
from pathlib import Path

import click
from threadpoolctl import threadpool_limits

import volwatch
from benchmarks import backtests, cycles, fits, looks, money

BENCHMARKS = {
    "fits": fits.measure,
    "backtests": backtests.measure,
    "cycles": cycles.measure,
    "looks": looks.measure,
    "scale": cycles.measure_scale,
    "money": money.measure,
}


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(list(BENCHMARKS)))
def main(names: tuple[str, ...]) -> None:
    compileall.compile_dir(volwatch.__path__[0], quiet=1)  # as installing it would
    logging.disable(logging.WARNING)  # the alerts of cycles that run in this process
    with threadpool_limits(1):
        click.echo("| work | measured | target |\n|---|---|---|")
        for name in names or BENCHMARKS:
            with tempfile.TemporaryDirectory() as folder:
                for figure in BENCHMARKS[name](Path(folder)):
                    value = f"{figure.value:,.{2 if figure.value < 10 else 0}f}"
                    click.echo(f"| {figure.work} | {value} {figure.unit} | {figure.target} |")


if __name__ == "__main__":
    main()
