"""`volwatch backup`: a consistent copy of the database."""

from pathlib import Path

import click

from volwatch.cli.options import FILE, config_option
from volwatch.cli.output import note


@click.command()
@click.argument("file", type=FILE)
@config_option
def backup(file: Path, config: Path | None) -> None:
    """Copy the database to FILE. Safe while the daemon runs."""
    from volwatch.config.loading import load_settings
    from volwatch.storage.backup import back_up
    from volwatch.storage.opening import open_database

    settings = load_settings(config, need_secrets=False).settings
    file.parent.mkdir(parents=True, exist_ok=True)
    with open_database(settings.database, "as-is") as database:
        back_up(database, file)
    note(f"Wrote {file} ({file.stat().st_size / 1e6:.1f} MB).")
