"""`volwatch init`: write a commented settings file."""

import shlex
from pathlib import Path

import click

from volwatch.cli.options import FILE, names
from volwatch.cli.output import note
from volwatch.config.finding import DEFAULT_FILE
from volwatch.errors import InputError


@click.command()
@click.argument("file", type=FILE, default="volwatch.toml")
@click.option(
    "--markets",
    metavar="A,B",
    callback=names,
    help="Of wti, brent, gas, diesel, gasoline, ttf and gasoil.  [default: wti,brent,gas]",
)
def init(file: Path, markets: list[str] | None) -> None:
    """Write a commented settings file, volwatch.toml by default."""
    from volwatch.config.markets import DEFAULT_MARKETS, MARKETS
    from volwatch.config.section import unknown
    from volwatch.config.starter import starter_text

    chosen = list(dict.fromkeys(map(str.lower, markets or DEFAULT_MARKETS)))
    for name in chosen:
        if name not in MARKETS:
            raise InputError(f"--markets: {unknown('market', name, MARKETS)}")
    if markets and str(file).lower().partition(",")[0] in MARKETS:
        together = ",".join([*chosen, str(file)])
        raise InputError(f"--markets takes no spaces. Write it as: --markets {together}")
    if file.exists():
        raise InputError(
            f"{file} exists already, and was left as it is. Edit it, or name another file."
        )
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(starter_text(chosen), "utf-8")

    flag = "" if file == DEFAULT_FILE else f" --config {shlex.quote(str(file))}"
    note(f"Wrote the file {file.absolute()}, to watch {', '.join(chosen)}.")
    note(f"Open it in a text editor and follow its three steps. Then run: volwatch check{flag}")
    for name in (name for name in chosen if MARKETS[name].symbol is None):
        note(f"Yahoo has no {name}. Put its daily prices in {name}.csv, and keep that up to date.")
