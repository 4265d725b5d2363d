import pytest

from tests.support.ledger import LOW
from volwatch.alerts.rules.edits import retire_removed
from volwatch.alerts.rules.shocks import check_shocks
from volwatch.config.settings import Settings


@pytest.fixture
def trade(ledger):
    """Adds days with these moves, each forecast to have a variance of 1, and checks the rule."""

    def trade(*moves, variance=1):
        days = ledger.trade(moves)
        ledger.forecast("combined", 1, [variance] * len(days))
        ledger.session.connection().exec_driver_sql(
            "UPDATE definitions SET last_origin = ?", (str(days[-1]),)
        )
        check_shocks(ledger.writer, "wti")
        return days

    ledger.tables["rules"] = {"shock": {}}
    trade(*[1, -1] * 40)
    return trade


def test_each_shock_is_its_own_firing_and_none_is_resolved(ledger, trade):
    [first] = trade(-10)
    assert ledger.market().state == "turbulent"
    _, second, _ = trade(1, 8, 1)
    assert ledger.market().state == "calm"
    ledger.tables["rules"] = {}
    retire_removed(ledger.writer)
    told = [(event.kind, event.date, round(event.value, 1)) for event in ledger.events()]
    assert told == [("firing", first, -9.5), ("firing", second, 8.3)]


@pytest.mark.parametrize(
    ("move", "variance", "shocks"), [(2.9, 1, 0), (3.1, 1, 1), (1.7, 0.01, 0), (1.8, 0.01, 1)]
)
def test_a_shock_must_pass_the_forecast_and_matter_to_the_market(
    ledger, trade, move, variance, shocks
):
    trade(1, variance=variance)
    trade(move, variance=100)  # the day's own forecast came too late to count
    assert len(ledger.events()) == shocks


def test_a_new_or_edited_rule_tells_only_of_the_newest_day(ledger, trade):
    ledger.tables["rules"] = {"shock": {"above": 20}}
    trade(9, 1)
    ledger.tables["rules"] = {"shock": {}}
    [newest] = trade(12)
    assert [event.date for event in ledger.events()] == [newest]


@pytest.mark.parametrize(
    ("table", "signal"), [({}, "shock"), ({"above": 4}, "shock"), ({"above": LOW}, "regime")]
)
def test_a_regime_rule_that_is_named_shock_stays_one(table, signal):
    assert Settings(rules={"shock": table}).rules["shock"].signal == signal


def test_a_shock_has_no_level_to_clear():
    with pytest.raises(ValueError, match="never clears"):
        Settings(rules={"jump": {"signal": "shock", "days": 2}})
