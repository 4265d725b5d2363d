"""The manual's commands, settings, queries and links all work."""

import re
import runpy
import shlex
from pathlib import Path

import pytest
from click.testing import CliRunner

from tests.support.desk import read_rows
from volwatch.cli.main import main
from volwatch.config import settings
from volwatch.monitor.plan import load_plan

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
MANUAL = "\n".join(page.read_text() for page in PAGES)
STORMY_DAY = "2008-10-15"


def marks(text):
    return pytest.mark.long if re.search("^volwatch (backtest|.*bayes)", text, re.M) else ()


def blocks(language):
    return [
        pytest.param(text, id=f"{page.stem}-{number}", marks=marks(text))
        for page in PAGES
        for number, text in enumerate(
            re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.S)
        )
    ]


def test_the_command_reference_is_fresh():
    page = runpy.run_path(ROOT / "docs" / "reference.py")["page"]()
    assert (ROOT / "docs" / "commands.md").read_text() == page, "run `make reference`"


@pytest.mark.parametrize("text", blocks("toml"))
def test_settings_load(text, tmp_path, monkeypatch):
    for name in re.findall(r"\$\{(\w+)\}", text):
        monkeypatch.setenv(
            name, "https://example.org/hook" if "URL" in name else "whsec_" + "a" * 32
        )
    (tmp_path / "v.toml").write_text(text)
    assert load_plan(tmp_path / "v.toml").watches


@pytest.mark.parametrize("text", blocks("sh"))
def test_commands_run(text, desk, monkeypatch):
    """Commands that would reach a service or run for ever go in `text` blocks instead."""
    lines = text.replace("\\\n", " ").splitlines()
    commands = [shlex.split(line, comments=True) for line in lines if line.startswith("volwatch ")]
    desk.settings["series"]["gas"] = desk.settings["series"]["wti"]
    desk.settings["forecast"]["backfill"] = 1
    desk.settings["rules"]["turbulence"] = {}
    desk.settings["channels"]["mail"] = desk.settings["channels"]["hook"]
    desk.publish(desk.closes.tail(1500), "prices")
    desk.start_from("2006")
    monkeypatch.chdir(desk.folder)
    if commands:
        desk.cycle(STORMY_DAY)
    for _, *words in commands:
        assert words[0] != "run" or "--once" in words
        result = CliRunner().invoke(main, words, catch_exceptions=False)
        assert result.exit_code == 0, (words, result.output)


def test_queries_give_rows_and_every_view_and_column_is_documented(desk):
    desk.settings["forecast"] |= {"models": ["combined"], "horizons": [20], "backfill": 90}
    desk.cycle(STORMY_DAY)
    queries = [block.values[0] for block in blocks("sql")]
    assert len(queries) > 5
    for sql in queries:
        assert read_rows(desk.database, sql), sql
    page = (ROOT / "docs" / "database.md").read_text()
    for view in desk.column("SELECT name FROM sqlite_master WHERE type = 'view'"):
        section = page.split(f"## `{view}`")[1].split("\n## ")[0]
        columns = desk.column("SELECT name FROM pragma_table_info(?)", view)
        assert [column for column in columns if f"`{column}`" not in section] == [], view


def test_every_setting_is_documented():
    sections = [each for each in vars(settings).values() if hasattr(each, "model_fields")]
    keys = {key for section in sections for key in section.model_fields}
    assert [
        key for key in keys if not re.search(rf"[`.]{key}`|\b{key} =|\[{key}[.\]]", MANUAL)
    ] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere_and_the_readme_lists_every_page(page):
    for path, _, anchor in (t.partition("#") for t in re.findall(r"\]\((.+?)\)", page.read_text())):
        if "://" in path:
            continue
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.+)", target.read_text(), re.M)
            assert anchor in [
                re.sub(r"[^\w\- ]", "", h).lower().replace(" ", "-") for h in headings
            ]
    assert page == PAGES[0] or f"(docs/{page.name})" in PAGES[0].read_text()


def test_the_files_that_the_architecture_names_exist():
    named = re.findall(r"`(\w+/[\w/]+\.py)`", (ROOT / "docs" / "architecture.md").read_text())
    assert len(named) > 20
    assert [path for path in named if not (ROOT / "volwatch" / path).exists()] == []
