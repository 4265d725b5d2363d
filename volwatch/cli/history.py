"""`volwatch history`: the database's views, filtered."""

import datetime as dt
from pathlib import Path

import click

from volwatch.cli.options import check_span, config_option, from_option, to_option
from volwatch.cli.output import format_option, note, print_rows
from volwatch.errors import InputError

TOPICS = [
    *("forecasts", "signals", "ranking", "alerts", "runs", "risk", "fits", "prices", "shocks"),
    *("bands", "exposures", "correlations"),
]


@click.command()
@click.argument("topic", type=click.Choice(TOPICS))
@config_option
@click.option("--series", help="Only this series.")
@click.option("--exposure", help="Only this exposure.")
@click.option("--model", help="Only this model.")
@click.option("--horizon", type=click.IntRange(1, 250), help="Only this horizon.")
@from_option
@to_option
@format_option()
def history(
    topic: str,
    config: Path | None,
    series: str | None,
    exposure: str | None,
    model: str | None,
    horizon: int | None,
    start: dt.date | None,
    end: dt.date | None,
    output_format: str,
) -> None:
    """Print stored rows, oldest first."""
    from itertools import chain, islice

    from volwatch.config.loading import load_settings
    from volwatch.config.section import unknown
    from volwatch.storage.definitions import defined_models
    from volwatch.storage.exposures import exposure_names
    from volwatch.storage.opening import open_database
    from volwatch.storage.series import all_series
    from volwatch.storage.views import Selection, select

    check_span(start, end)
    settings = load_settings(config, need_secrets=False).settings
    with open_database(settings.database, "read") as database, database.read() as session:
        names = sorted({*settings.series, *(row.name for row in all_series(session))})
        if series is not None and series not in names:
            raise InputError(f"--series: {unknown('series', series, names)}")
        if model is not None and model not in (models := defined_models(session)):
            raise InputError(f"--model: {unknown('model', model, models)}")
        held = sorted({*settings.exposures, *exposure_names(session)})
        if exposure is not None and exposure not in held:
            raise InputError(f"--exposure: {unknown('exposure', exposure, held)}")
        wanted = Selection(series, model, horizon, start, end, exposure=exposure)
        rows = select(session, topic, wanted)
        first = list(islice(rows.values, 1))
        print_rows(rows.columns, chain(first, rows.values), output_format)
    if not first:
        needs = " A ranking needs 60 matured forecasts." if topic == "ranking" else ""
        note(f"No rows match.{needs}")
