"""The commented settings file that `volwatch init` writes."""

from collections.abc import Sequence
from importlib import resources

from volwatch.config.markets import DEFAULT_MARKETS, MARKETS
from volwatch.config.money import currency_of, measure_of


def starter_text(markets: Sequence[str]) -> str:
    """starter.toml, with these markets in place of the default ones, in its examples too."""
    text = resources.files("volwatch.config").joinpath("starter.toml").read_text("utf-8")
    for part in (_tables, _positions, _limit):
        text = text.replace(part(DEFAULT_MARKETS), part(markets))
    return text


def _tables(markets: Sequence[str]) -> str:
    return "".join(map(_table, markets))


def _table(name: str) -> str:
    market, setting = MARKETS[name], f'market = "{name}"'
    origin = f"{market.symbol} on Yahoo" if market.symbol else "from a file that you keep"
    path = "" if market.symbol else f'path = "{name}.csv"\n'
    return f"[series.{name}]\n{setting:<27}# {market.label} in {market.unit}, {origin}\n{path}\n"


def _positions(markets: Sequence[str]) -> str:
    """An exposure is in one currency, which here is the first market's."""
    held = [name for name in markets if _currency(name) == _currency(markets[0])]
    amounts = ", ".join(f"{name} = -1000" for name in held)
    return f"{{ {amounts} }}  # in {', '.join(measure_of(MARKETS[name].unit) for name in held)}\n"


def _limit(markets: Sequence[str]) -> str:
    return f"above = 20000            # in {_currency(markets[0])}\n"


def _currency(name: str) -> str:
    return currency_of(MARKETS[name].unit)
