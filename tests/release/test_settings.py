"""Every released key and value passes `volwatch check`, which contacts nothing."""

import copy

import pytest
import trustme

from tests.release.pins import assert_none, command, released
from tests.support.desk import write_settings
from tests.support.hourly import quiet_hours, write_hours
from volwatch.config.loading import load_settings

BASE = {
    "forecast": {"models": ["garch"]},
    "series": {"wti": {"source": "fred", "symbol": "X", "base_url": "http://127.0.0.1"}},
    "rules": {"regime": {}},
}


@pytest.fixture
def folder(tmp_path, closes, monkeypatch):
    closes.tail(30).to_csv(tmp_path / "prices.csv", index_label="date")
    closes.tail(30).to_excel(tmp_path / "prices.xlsx", index_label="date")
    (tmp_path / "comma.csv").write_text("date;ticker;close\n2020-03-05;CL;45,9\n")
    (tmp_path / "hijri.csv").write_text("date,close\n1398/12/14,45.9\n")
    write_hours(tmp_path / "hours.csv", quiet_hours("2008-10-01", "2008-10-16"))
    trustme.CA().cert_pem.write_to_path(tmp_path / "ca.pem")
    (tmp_path / "templates").mkdir()
    monkeypatch.chdir(tmp_path)
    return tmp_path


def refusal(folder, tables):
    """Why `check` refuses these tables, given by their dotted places, or None."""
    settings = copy.deepcopy(BASE)
    for place, table in tables.items():
        within = settings
        for name in filter(None, place.split(".")):
            within = within.setdefault(name, {})
        within.update(table)
    result = command("check", "--config", write_settings(folder / "tried.toml", settings))
    return result.output.strip() if result.exit_code else None


def test_keys_and_values(folder):
    lost = []
    for release, subject, pin in released("settings"):
        place, given = pin["at"], pin.get("given", {})
        extras = [{key: value} for key, values in pin.get("takes", {}).items() for value in values]
        tables = [given | kind | extra for kind in pin.get("each", [{}]) for extra in ({}, *extras)]
        together = {f"{place}{number}": table for number, table in enumerate(tables)}
        # Tables that the user names fit in one file, which is much quicker.
        if place.endswith(".mine") and not refusal(folder, together):
            continue
        for table in tables:
            if why := refusal(folder, {place: table}):
                lost.append(f"{subject}: {table} ({release}): {why}")
    assert_none(lost)


def test_where_the_settings_are_found(folder):
    for name in ("volwatch", "named", "given"):
        write_settings(folder / f"{name}.toml", BASE)
    named = {"VOLWATCH_CONFIG": "named.toml"}
    assert "volwatch.toml" in command("check").stdout
    assert "named.toml" in command("check", env=named).stdout, "VOLWATCH_CONFIG"
    assert "given.toml" in command("check", "--config", "given.toml", env=named).stdout


def test_values_read_the_environment(folder):
    write_settings(folder / "volwatch.toml", BASE | {"database": "${DESK}-$${DESK}.db"})
    assert "gas-${DESK}.db" in command("check", env={"DESK": "gas"}).stdout


def test_defaults(tmp_path):
    def loaded(tables):
        path = write_settings(tmp_path / "volwatch.toml", tables)
        return load_settings(path).settings.model_dump(mode="json")

    present = loaded({})
    present |= {f"rules.{name}": rule for name, rule in present["rules"].items()}
    named = {
        "a volatility rule above 80": {"signal": "volatility", "above": 80},
        "a leader rule": {"signal": "leader"},
        "a budget rule": {"price": 80, "series": ["wti"]},
        "an exposure rule above 1000": {"exposure": "fleet", "above": 1000},
    }
    present |= loaded({"rules": named, "exposures": {"fleet": {"positions": {"wti": 1}}}})["rules"]
    assert_none(
        [
            f"{subject}: {key} = {value!r} ({release}), which is now {now!r}"
            for release, subject, defaults in released("defaults")
            for key, value in defaults.items()
            if (now := present.get(subject, {}).get(key)) != value
        ]
    )
