"""The chances at which prices and losses are quoted, and the two parts of a unit."""

import re

LEVELS = (0.01, 0.05)  # of a loss at risk
QUOTED_LEVEL = 0.05  # the one that people are told, and that a limit is set on
QUANTILES = (0.01, 0.05, 0.25, 0.75, 0.95, 0.99)  # of a band; the outer two are for exposures

_PER = re.compile("/| per ")
_SIGNS = {"$": "USD", "US$": "USD", "€": "EUR", "£": "GBP"}


def currency_of(unit: str) -> str:
    """USD for "USD/bbl" or "$ per barrel". Case counts, as GBp is a hundredth of GBP."""
    currency = _PER.split(unit)[0].strip()
    return _SIGNS.get(currency, currency)


def measure_of(unit: str) -> str:
    """bbl for "USD/bbl", and nothing for a currency alone."""
    return "".join(_PER.split(unit, maxsplit=1)[1:]).strip()
