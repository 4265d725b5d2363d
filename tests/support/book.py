"""A desk with a second market, and an exposure in both that has a limit."""

import numpy as np


def add_fleet(desk, above=1e9):
    """Gives the second market's closes, which follow the first's with noise of their own."""
    noise = np.random.default_rng(5).standard_normal(len(desk.closes)).cumsum()
    heating = (desk.closes / 30 * np.exp(noise / 100)).round(4)
    desk.publish(heating, "heating")
    desk.settings["forecast"] |= {"models": ["riskmetrics"], "backfill": 10, "refit_every": 50}
    desk.settings["series"] = {
        "wti": {"path": "wti.csv", "unit": "USD/bbl"},
        "heating": {"path": "heating.csv", "unit": "USD/gal"},
    }
    desk.settings["exposures"] = {"fleet": {"positions": {"wti": -1000, "heating": -20_000}}}
    desk.settings["rules"]["limit"] = {"exposure": "fleet", "horizon": 5, "above": above}
    return heating
