import pytest

from volwatch.config.idle import idle_settings
from volwatch.config.section import parse_section
from volwatch.config.settings import Settings
from volwatch.errors import InputError
from volwatch.monitor.lineup import lineups

TABLES = {
    "series": {
        "wti": {"market": "wti"},
        "ttf": {"market": "ttf"},
        "coal": {"path": "c.csv", "unit": "$ per tonne"},
        "index": {"path": "i.csv", "returns": "given"},
    },
    "exposures": {"fleet": {"positions": {"wti": -1, "coal": 2}}},
}
LIMIT = {"signal": "exposure", "exposure": "fleet", "above": 750_000}


def loaded(**tables):
    settings = parse_section(Settings, TABLES | tables)
    lineups(settings)
    return settings


def test_a_limit_belongs_to_its_exposure_and_to_no_series():
    settings = loaded(rules={"limit": LIMIT}, forecast={"models": ["garch"]})
    assert settings.currency("fleet") == "USD"
    assert settings.limits_on("fleet")["limit"].clear_below == 675_000
    assert not settings.rules_for("wti")
    running = [name for name, each in lineups(settings).items() if "combined" in each.watched]
    assert running == ["wti", "coal"]


@pytest.mark.parametrize(
    ("positions", "fault"),
    [
        ({"wit": 1}, "unknown series 'wit'. Did you mean 'wti'"),
        ({"wti": 1, "ttf": 1}, "wti is in USD and ttf is in EUR"),
        ({"index": 1}, "index is a series of given returns"),
        ({"wti": float("nan")}, "finite"),
        ({}, "at least 1"),
    ],
)
def test_positions_that_cannot_be_priced_are_refused(positions, fault):
    with pytest.raises(InputError, match=f"exposures.fleet.positions.*{fault}"):
        loaded(exposures={"fleet": {"positions": positions}})


@pytest.mark.parametrize(
    ("rule", "fault"),
    [
        (LIMIT | {"exposure": "flete"}, "unknown exposure 'flete'"),
        (LIMIT | {"horizon": 7}, "7 is not forecast"),
        (LIMIT | {"series": ["wti"]}, "its own series"),
        ({"signal": "exposure", "above": 1}, "needs the key `exposure`"),
        ({"signal": "regime", "price": 80}, "goes only with"),
        ({"price": 80}, "whose price"),
        ({"price": 80, "series": ["index"]}, "given returns"),
        ({"price": 80, "series": ["wti"], "above": 80}, "a probability"),
    ],
)
def test_rules_that_could_never_be_judged_are_refused(rule, fault):
    with pytest.raises(InputError, match=f"rules.mine.*{fault}"):
        loaded(rules={"mine": rule})


def test_a_limit_or_budget_that_leaves_no_alarm_is_noted():
    budget = {"cap": {"signal": "budget", "series": ["wti"], "price": 90}}
    (note,) = idle_settings(Settings.model_validate({"rules": budget}))
    assert "replaces the default rules. Add [rules.regime]" in note
    assert not idle_settings(Settings.model_validate({"rules": budget | {"regime": {}}}))


@pytest.mark.parametrize(
    ("keys", "noted"),
    [
        ({"unit": "USD/litre"}, True),
        ({"unit": "GBP/gal"}, True),
        ({"unit": "$ per gal"}, False),
        ({"unit": "GBP/litre", "path": "invoices.csv"}, False),
    ],
)
def test_a_unit_that_yahoo_does_not_quote_is_noted(keys, noted):
    settings = Settings.model_validate({"series": {"diesel": {"market": "diesel", **keys}}})
    assert ("the prices stay in USD/gal" in "".join(idle_settings(settings))) == noted
