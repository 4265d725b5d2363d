import json

import pytest
from click.testing import CliRunner

from tests.support.processes import modules_loaded_by
from volwatch.cli.main import main
from volwatch.cli.prices import prices
from volwatch.prices.files.options import ReadOptions


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(content, *flags):
        (tmp_path / "oil.csv").write_text(content)
        return CliRunner().invoke(main, ["prices", "oil.csv", *flags], catch_exceptions=False)

    return run


def test_bars_go_to_stdout_and_notes_to_stderr(run):
    done = run("Date,Open,Close\n2024-01-17,,72.56\n2024-01-16,72.63,72.4\n2024-01-15,,\n")
    assert done.exit_code == 0
    assert done.stdout == "date,open,high,low,close\n2024-01-16,72.63,,,72.4\n2024-01-17,,,,72.56\n"
    assert done.stderr == "oil.csv: skipped 1 row with no price (line 4).\n"


def test_an_ambiguous_file_exits_2_with_the_flag_that_settles_it(run):
    content = "Date,Close\n01/02/2024,72.4\n"
    refused = run(content)
    assert (refused.exit_code, refused.stdout) == (2, "")
    assert "oil.csv, line 2" in refused.stderr and "--date-order dmy" in refused.stderr
    settled = run(content, "--date-order", "dmy", "--format", "json")
    assert json.loads(settled.stdout) == [
        {"date": "2024-02-01", "open": None, "high": None, "low": None, "close": 72.4}
    ]


def test_a_bad_flag_exits_2_and_is_named_as_a_flag(run):
    done = run("2024-01-16,72.4", "--encoding", "klingon")
    assert done.exit_code == 2
    assert "--encoding: unknown encoding" in done.stderr


def test_every_reading_option_is_a_flag():
    flags = {parameter.name for parameter in prices.params}
    assert flags - {"file", "output_format"} == set(ReadOptions.model_fields)


def test_help_loads_no_heavy_library():
    loaded = modules_loaded_by("volwatch.cli.prices")
    assert "click" in loaded
    assert not {"pydantic", "numpy", "pandas"} & loaded
