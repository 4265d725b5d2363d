"""Write docs/commands.md from the commands' own help. Run: make reference"""

from collections.abc import Iterator
from pathlib import Path

import click

from volwatch.cli.main import main

PAGE = Path(__file__).with_name("commands.md")
PREFACE = """# Commands

Look up any command and its flags. Each prints the same with `--help`, from which `make reference`
writes this page. [Terms](terms.md) explains the words.

Data goes to stdout, and everything else to stderr.

| exit code | meaning |
|---|---|
| 0 | Done. |
| 1 | It ran, but a series failed, an alert is undelivered or a fit did not converge. |
| 2 | Bad usage, settings or input, or a database that cannot be used. The message says why. |
"""


def sections(group: click.Group, parent: click.Context) -> Iterator[str]:
    for name, command in group.commands.items():
        context = click.Context(command, parent, name, terminal_width=96, help_option_names=[])
        yield f"## {context.command_path}\n\n```text\n{command.get_help(context)}\n```\n"
        if isinstance(command, click.Group):
            yield from sections(command, context)


def page() -> str:
    return "\n".join([PREFACE, *sections(main, click.Context(main, info_name="volwatch"))])


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
