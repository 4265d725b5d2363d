from tests.support.events import DAY, TEMPLATES, event, market
from volwatch.alerts.delivery.routing import channels_for
from volwatch.config.settings import Route
from volwatch.market.facts import Band, Budget, Exposure, Position
from volwatch.market.money.words import budget_sentence

WTI = Position(series="wti", label="WTI crude", quantity=-50_000, unit="USD/bbl", share=0.8)
GAS = Position(series="gas", label="Gas", quantity=-200_000, unit="USD/MMBtu", share=0.2)
FLEET = Exposure(
    name="fleet",
    state="known",
    horizon=20,
    positions=(WTI, GAS),
    currency="USD",
    date=DAY,
    loss_at_risk=750_240,
    shortfall=1_012_345,
    limit=750_000,
)
PRICED = market(
    price=44, change_percent=10, unit="USD/bbl", band=Band(horizon=20, low=31, high=58, rolled=True)
)
LIMIT = event(
    **dict.fromkeys(("series", "market", "record")),
    **dict.fromkeys(("label", "exposure"), "fleet"),
    rule="limit",
    signal="exposure",
    horizon=20,
    value=750_240,
    threshold=750_000,
    exposures=(FLEET,),
)


def test_an_alert_quotes_the_band_and_what_the_move_did_to_each_holder():
    body = TEMPLATES.body(event(market=PRICED, exposures=(FLEET,)))
    assert "Between 31.00 and 58.00 USD/bbl. Nine times in ten, in 20 trading days." in body
    assert "held and rolled" in body
    assert "In WTI crude it has 50,000 bbl to buy (short), which is 80% of the risk" in body
    assert "The last move cost it 200,000 USD." in body


def test_a_figure_in_doubt_says_so_in_its_first_words():
    stale = FLEET.model_copy(update={"state": "stale", "note": "Gas has no fresh price."})
    body = TEMPLATES.body(event(market=PRICED, exposures=(stale,)))
    assert "at risk, out of date. Gas has no fresh price." in body


def test_a_limit_is_told_in_money_and_rounding_does_not_hide_the_gap():
    assert TEMPLATES.title(LIMIT) == "fleet: the loss at risk has reached its limit"
    body = TEMPLATES.body(LIMIT)
    assert "was 750,200 USD on 6 Mar 2020, above the limit of 750,000 USD" in body
    assert "Shortfall: 1,010,000 USD" in body


def test_a_budget_joins_its_markets_story():
    budget = Budget(rule="budget", price=50, direction="rise", horizon=20)
    passing = event(rule="budget", signal="budget", budget=budget, market=PRICED, value=0.4)
    email = TEMPLATES.email([passing, event(market=PRICED)], None, "")
    assert email.subject == "[volwatch] WTI crude has turned turbulent"
    assert "a close above 50.00 USD/bbl within 20 trading days was 40%" in email.text


def test_a_budget_that_is_reached_is_told_as_a_fact():
    budget = Budget(rule="budget", price=40, direction="rise", horizon=20, chance=1)
    about = {"rule": "budget", "signal": "budget", "budget": budget, "market": PRICED, "peak": 1}
    assert "2020, with the price already there." in TEMPLATES.body(event(**about, value=1))
    eased = event("resolved", **about, value=0.1, since=DAY.replace(day=2))
    assert "and peaked at 100%." in TEMPLATES.body(eased)
    assert budget_sentence(PRICED, budget).startswith("Already reached. The price is at or beyond")


def test_a_hedge_and_an_alert_that_holds_under_its_limit_are_explained():
    hedge = WTI.model_copy(update={"share": -0.4})
    update = {"positions": (hedge, GAS), "loss_at_risk": 700_000, "firing": ("limit",)}
    body = TEMPLATES.body(event(market=PRICED, exposures=(FLEET.model_copy(update=update),)))
    assert "(short), a hedge, at −40% of the risk" in body
    assert "under its limit of 750,000 USD, but the alert has not cleared" in body


def test_a_limit_goes_to_the_channels_of_the_series_that_it_holds():
    routes = {name: Route(type="log", series=(name,)) for name in ("gas", "brent")}
    assert channels_for(LIMIT, routes) == ["gas"]


def test_the_digest_has_each_band_and_exposure():
    over = FLEET.model_copy(update={"firing": ("limit",)})
    about = dict.fromkeys(("series", "label", "signal", "market"))
    digest = event("digest", **about, markets=(PRICED,), exposures=(over,))
    assert TEMPLATES.title(digest).endswith("with 1 exposure at a limit")
    assert "between 31.00 and 58.00 USD/bbl in 20 trading days" in TEMPLATES.body(digest)
    assert "fleet: 750,200 USD at risk." in TEMPLATES.body(digest)


def test_both_forms_of_an_email_explain_the_words_that_it_uses_and_no_others():
    alert = TEMPLATES.email([event(market=PRICED, exposures=(FLEET,))], None, "")
    limit = TEMPLATES.email([LIMIT], None, "")
    for form in ("text", "html"):
        for words in ("Volatility is the size", "moved to the next month"):
            assert words in getattr(alert, form)
            assert words not in getattr(limit, form)
        assert "a loss is a rise in the bill" in getattr(limit, form)


def test_a_digest_explains_a_market_on_watch_and_no_figure_that_it_lacks():
    watched = PRICED.model_copy(update={"state": "watch"})
    digest = event("digest", signal=None, record=None, market=None, markets=(watched,))
    text = TEMPLATES.email([digest], None, "").text
    assert '"On watch" means' in text
    assert "a year's percentage" not in text
