"""Every key of the settings and every field of an event, whether or not an example has it."""

from pkgutil import resolve_name

from tests.release.pins import assert_kept
from tests.release.schemas import declared
from volwatch.alerts.delivery.channels.registry import TYPES
from volwatch.alerts.event import Event
from volwatch.config.markets import MARKETS
from volwatch.config.rules import HEALTH_RULES
from volwatch.config.settings import Series, Settings
from volwatch.models.registry import FAMILIES
from volwatch.prices.sources.registry import SOURCES

REGISTRIES = {
    "family": ("volwatch.models", FAMILIES),
    "source": ("volwatch.prices.sources", SOURCES),
    "channel": ("volwatch.alerts.delivery.channels", TYPES),
}


def test_setting_keys_choices_and_defaults():
    present = declared("settings", Settings)
    present |= {"default rules": list(Settings().rules), "rules always on": list(HEALTH_RULES)}
    for what, (package, homes) in REGISTRIES.items():
        for name, home in homes.items():
            present |= declared(f"{what} {name}", resolve_name(f"{package}.{home}"))
    for name in MARKETS:
        keys = Series(market=name).model_dump()
        present[f"market {name}"] = [f"{key} {keys.get(key)}" for key in ("symbol", "unit", "roll")]
    assert_kept("setting_keys", present)


def test_event_fields():
    """They are the webhook's `data`, a template's `notice`, and the markets of `/api/status`."""
    present = declared("event", Event)
    present["event"].remove("incidents")  # for pagers, and in no payload
    del present["event.incidents"]
    assert_kept("event_fields", present)
