"""`volwatch report`: the dashboard's pages in one file."""

from pathlib import Path

import click

from volwatch.cli import clock
from volwatch.cli.options import FILE, config_option
from volwatch.cli.output import note
from volwatch.errors import InputError


@click.command()
@click.option(
    "--out", type=FILE, default="report.html", show_default=True, help="The file to write."
)
@config_option
def report(out: Path, config: Path | None) -> None:
    """Write every page of the dashboard to one HTML file that opens offline."""
    from volwatch.config.loading import load_settings
    from volwatch.report.document import write_report
    from volwatch.storage.opening import open_database

    if out.suffix.lower() not in (".html", ".htm"):  # and so never the database or the settings
        raise InputError(f"--out {out}: a browser needs a name that ends in .html. Add that.")
    settings = load_settings(config, need_secrets=False).settings
    with open_database(settings.database, "read") as database:
        out.parent.mkdir(parents=True, exist_ok=True)
        write_report(database, settings, out, clock.now())
    note(f"Wrote {out} ({out.stat().st_size / 1e6:.1f} MB).")
