"""The schema of an alert rule, and the names of the rules that are always on."""

from collections.abc import Mapping
from typing import Any, Literal, Self

from pydantic import Field, model_validator

from volwatch.config.section import Section
from volwatch.config.turbulence import AHEAD

ALARM_MODEL = "ladder"
ALWAYS_RUN = (ALARM_MODEL, "regime")
HEADLINE_MODEL = "combined"
SIGNAL_MODELS = {"regime": ALARM_MODEL, "turbulence": HEADLINE_MODEL}  # of the stored signals

STALE_PRICES = "stale-prices"
STALE_IMPLIED = "stale-implied"
STALE_INTRADAY = "stale-intraday"
CYCLE_FAILING = "cycle-failing"
ALARM_MODEL_FAILING = "alarm-model-failing"
CHANNEL_FAILING = "channel-failing"
NONPOSITIVE_PRICE = "nonpositive-price"
DIGEST = "digest"
TEST = "test"
# Those that say volwatch cannot see. Each is judged afresh, by the clock, whenever it is looked at.
TROUBLES = (CYCLE_FAILING, STALE_PRICES, STALE_IMPLIED, STALE_INTRADAY, ALARM_MODEL_FAILING)
HEALTH_RULES = (*TROUBLES, CHANNEL_FAILING, NONPOSITIVE_PRICE, DIGEST, TEST)

DEFAULT_RULES: Mapping[str, Any] = {"regime": {}, "turbulence": {}, "shock": {}}

_DEFAULTS: Mapping[str, Mapping[str, Any]] = {
    "regime": {"model": ALARM_MODEL, "horizon": 1, "above": 0.5},
    "turbulence": {"model": HEADLINE_MODEL, "horizon": AHEAD, "above": 0.3},
    "volatility": {"model": HEADLINE_MODEL, "horizon": 20},
    "shock": {"model": HEADLINE_MODEL, "horizon": 1, "above": 3},
    "leader": {"model": "", "horizon": 20, "above": 0.95},
    "budget": {"model": HEADLINE_MODEL, "horizon": 20, "above": 0.25, "direction": "rise"},
    "exposure": {"model": HEADLINE_MODEL, "horizon": 20},
}
# Without `clear_below`, a rule clears at this share of its level to fire.
_CLEARING_SHARE = {
    "regime": 0.4,
    "turbulence": 0.5,
    "volatility": 0.9,
    "budget": 0.5,
    "exposure": 0.9,
}
_OWN_KEYS = {"exposure": "exposure", "price": "budget", "direction": "budget"}  # and their signals


class Rule(Section):
    """Fire when the signal is at least `above` for `days` running; clear under `clear_below`.

    `regime` and `turbulence` are probabilities, and `volatility` is annualised percent. A
    `leader` rule tells of a new best model once `above` is the confidence that it is better.
    For `shock` it counts the standard deviations of the model's forecast for the day. `budget`
    is the probability of passing `price`, and `exposure` is that exposure's loss at risk in money.
    """

    signal: Literal["regime", "turbulence", "volatility", "leader", "shock", "budget", "exposure"]
    above: float = Field(gt=0)
    clear_below: float = Field(gt=0)
    model: str
    horizon: int = Field(ge=1, le=250)
    days: int = Field(1, ge=1)
    series: tuple[str, ...] | None = None
    remind_days: int | None = Field(None, ge=1)
    exposure: str | None = None
    price: float | None = None
    direction: Literal["rise", "fall"] | None = None

    @model_validator(mode="before")
    @classmethod
    def _defaults_of_the_signal(cls, table: Any) -> Any:
        if not isinstance(table, Mapping):
            return table
        table = {"signal": "regime", **table}
        signal = str(table["signal"]) if str(table["signal"]) in _DEFAULTS else "regime"
        table = {**_DEFAULTS[signal], **table}
        try:
            level = abs(float(table["above"])) or 1.0
        except (KeyError, TypeError, ValueError):
            level = 1.0  # the fault in `above` is the one to report
        return {
            "clear_below": min(float(f"{level * _CLEARING_SHARE.get(signal, 1):.9g}"), level),
            **table,
        }

    @model_validator(mode="after")
    def _levels_make_sense(self) -> Self:
        self._has_its_own_keys()
        if self.signal == "shock":
            return self._as_a_shock()
        if self.signal not in ("volatility", "exposure") and self.above >= 1:
            raise ValueError("above is a probability. Write it between 0 and 1, such as 0.5.")
        if self.clear_below > self.above:
            raise ValueError("clear_below is higher than above. Lower it, or leave it out.")
        if self.signal == "turbulence" and (self.model, self.horizon) != (HEADLINE_MODEL, AHEAD):
            raise ValueError("turbulence has a fixed model and horizon. Leave both keys out.")
        return self

    def _has_its_own_keys(self) -> None:
        for key, signal in _OWN_KEYS.items():
            if getattr(self, key) is None and self.signal == signal:
                raise ValueError(f'signal = "{signal}" needs the key `{key}`. Add it.')
            if getattr(self, key) is not None and self.signal != signal:
                raise ValueError(f'`{key}` goes only with signal = "{signal}". Leave it out.')
        if self.signal in _OWN_KEYS.values() and self.model != HEADLINE_MODEL:
            raise ValueError(f"{self.signal} has a fixed model. Leave that key out.")
        if self.exposure is not None and self.series is not None:
            raise ValueError("an exposure has its own series. Leave that key out.")

    def _as_a_shock(self) -> Self:
        if self.above < 1:
            raise ValueError("above counts standard deviations. Write 1 or more, such as 3.")
        lasting = self.horizon > 1 or self.days > 1 or self.remind_days
        if lasting or self.clear_below != self.above:
            raise ValueError(
                "a shock is one day's move, and never clears. "
                "Leave out horizon, days, remind_days and clear_below."
            )
        return self

    @property
    def needs_forecast(self) -> bool:
        """Whether its horizon must be one of `forecast.horizons`."""
        return self.signal in ("volatility", "leader", "budget", "exposure")

    @property
    def terms(self) -> dict[str, Any]:
        """The keys that decide when it fires."""
        return self.model_dump(exclude={"series", "remind_days"}, exclude_none=True)


def signal_named(name: str, table: Mapping[str, Any]) -> str:
    """The signal of a rule that names none. A `shock` with a regime rule's keys is one of those."""
    if own := [signal for key, signal in _OWN_KEYS.items() if key in table]:
        return own[0]
    above = table.get("above", 1)
    is_chance = isinstance(above, int | float) and above < 1
    of_regimes = str(table.get("model")).startswith(("regime", "msgarch"))
    if name == "shock" and (is_chance or of_regimes or table.keys() - {"above", "model", "series"}):
        return "regime"
    return name if name in DEFAULT_RULES else "regime"
