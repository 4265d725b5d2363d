import re

import pytest
from click.testing import CliRunner

from volwatch.cli.main import main
from volwatch.config.loading import load_settings
from volwatch.monitor.plan import load_plan


def test_the_starter_file_means_the_same_as_no_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    built_in = load_plan(None)
    assert CliRunner().invoke(main, ["init"]).exit_code == 0
    started = load_plan(None)
    assert started.path.name == "volwatch.toml"
    assert started.watches == built_in.watches
    but_series = {"exclude": {"series"}}
    assert started.settings.model_dump(**but_series) == built_in.settings.model_dump(**but_series)


def test_every_commented_example_in_the_starter_file_is_valid(tmp_path, monkeypatch):
    path = tmp_path / "v.toml"
    CliRunner().invoke(main, ["init", str(path)])
    path.write_text(re.sub(r"^# (?=\[|\w+ = )", "", path.read_text(), flags=re.M))
    monkeypatch.setenv("SMTP_PASSWORD", "correct horse")
    monkeypatch.setenv("HOOK_SECRET", "whsec_" + "a" * 32)
    monkeypatch.setenv("HEARTBEAT_URL", "https://example.org/ping")
    assert list(load_plan(path).settings.channels) == ["mail", "desk"]


def test_init_never_overwrites(tmp_path):
    (path := tmp_path / "v.toml").write_text("database = 'mine.db'")
    assert CliRunner().invoke(main, ["init", str(path)]).exit_code == 2
    assert load_settings(path).settings.database.name == "mine.db"


def test_check_names_a_commented_heading_whose_keys_suit_the_table_before(desk):
    path = desk.folder / "slip.toml"
    path.write_text('[series.gas]\nmarket = "gas"\n# [series.mine]\npath = "wti.csv"\n')
    result = CliRunner().invoke(main, ["check", "--config", str(path)])
    assert result.exit_code == 0
    assert "note      line 3: [series.mine] starts with #" in result.stdout


def test_check_reads_price_files_and_makes_no_database(desk):
    assert desk.command("check").exit_code == 0
    assert not desk.database.exists()
    (desk.folder / "wti.csv").unlink()
    result = desk.command("check")
    assert result.exit_code == 2
    assert "volwatch.toml: series.wti" in result.stderr
    assert "wti.csv" in result.stderr


def test_check_names_the_alerts_that_no_channel_takes(desk):
    desk.settings["series"]["gas"] = {"path": "wti.csv"}
    assert "log only" not in desk.command("check").stdout
    desk.settings["channels"]["hook"]["series"] = ["wti"]
    assert desk.command("check").stdout.count("no channel takes regime on gas\n")


def test_check_suggests_the_shock_rule_to_those_without_one(desk):
    assert "add [rules.shock]" in desk.command("check").stdout
    desk.settings["rules"]["jump"] = {"signal": "shock"}
    assert "hint" not in desk.command("check").stdout


def test_init_writes_the_markets_asked_for(tmp_path):
    path = tmp_path / "v.toml"
    refused = CliRunner().invoke(main, ["init", str(path), "--markets", "wti,deisel"])
    assert "Did you mean 'diesel'?" in refused.output
    assert not path.exists()
    CliRunner().invoke(main, ["init", str(path), "--markets", "wti,diesel,ttf,gasoil"])
    sources = {name: watch.source.identity for name, watch in load_plan(path).watches.items()}
    assert sources == {
        "wti": "yahoo CL=F",
        "diesel": "yahoo HO=F",
        "ttf": "yahoo TTF=F",
        "gasoil": "file",
    }


@pytest.mark.parametrize("text", ["", "\ufeff\n", "# to do\n"])
def test_an_empty_file_loads_and_is_named(tmp_path, text):
    (path := tmp_path / "v.toml").write_text(text)
    result = CliRunner().invoke(main, ["check", "--config", str(path)])
    assert (result.exit_code, "v.toml is empty" in result.stdout) == (0, True)


@pytest.mark.parametrize(
    ("markets", "held", "currency"),
    [("diesel,ttf,gas", ["diesel", "gas"], "USD"), ("ttf,diesel", ["ttf"], "EUR")],
)
def test_the_example_of_money_fits_the_markets_asked_for(tmp_path, markets, held, currency):
    CliRunner().invoke(main, ["init", str(path := tmp_path / "v.toml"), "--markets", markets])
    path.write_text(re.sub(r"^# (?=\[|\w+ = )", "", path.read_text(), flags=re.M))
    settings = load_settings(path, need_secrets=False).settings
    assert list(settings.exposures["fleet"].positions) == held
    assert list(settings.limits_on("fleet")) == ["fleet-limit"]
    assert re.search(rf"above = 20000 +# in {currency}\n", path.read_text())


@pytest.mark.parametrize("first", ["diesel", "diesel,"])
def test_a_market_after_a_space_is_not_taken_for_the_file(tmp_path, monkeypatch, first):
    monkeypatch.chdir(tmp_path)
    result = CliRunner().invoke(main, ["init", "--markets", first, "gas"])
    assert "Write it as: --markets diesel,gas" in result.stderr
    assert not list(tmp_path.iterdir())


def test_init_says_what_it_wrote_and_what_comes_next(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    said = CliRunner().invoke(main, ["init", "diesel"]).stderr
    assert f"the file {tmp_path / 'diesel'}, to watch wti, brent, gas" in said
    assert said.endswith("volwatch check --config diesel\n")
    said = CliRunner().invoke(main, ["init", "--markets", "gasoil"]).stderr
    assert "Put its daily prices in gasoil.csv" in said
    assert "--config" not in said


def test_check_reads_an_exposure_back_in_words(desk):
    desk.settings["forecast"]["horizons"] = [20]
    desk.settings["series"]["wti"]["unit"] = "USD/bbl"
    desk.settings["series"]["gas"] = {"path": "wti.csv", "unit": "$ per therm"}
    desk.settings["exposures"] = {"fleet": {"positions": {"wti": -50.000, "gas": 3000}}}
    desk.settings["rules"]["cap"] = {"signal": "exposure", "exposure": "fleet", "above": 20000}
    said = desk.command("check").stdout
    assert "wti: 50 bbl to buy (short), so you lose if the price rises" in said
    assert "gas: 3,000 therm to sell (long), so you lose if the price falls" in said
    assert "cap: alerts when the loss at risk reaches 20,000 USD" in said


@pytest.mark.parametrize("command", ["check", "status", "test-alert"])
def test_a_command_in_the_wrong_folder_says_that_it_found_no_settings(
    tmp_path, monkeypatch, command
):
    monkeypatch.chdir(tmp_path)
    result = CliRunner().invoke(main, [command])
    assert (result.exit_code, f"no volwatch.toml in {tmp_path}," in result.stderr) == (0, True)
    CliRunner().invoke(main, ["init"])
    assert "built-in" not in CliRunner().invoke(main, [command]).output
