"""The settings file's schema.

Sources, models and channels each define their own keys beside their code, so those tables pass
through here unchecked. `volwatch.monitor.plan` validates them.
"""

import datetime as dt
import ipaddress
import re
import zoneinfo
from collections.abc import Mapping
from itertools import combinations
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, ConfigDict, Field, field_validator, model_validator

from volwatch.config.markets import DEFAULT_MARKETS, unit_of_symbol, with_market
from volwatch.config.money import currency_of
from volwatch.config.network import Network
from volwatch.config.rules import DEFAULT_RULES, HEALTH_RULES, Rule, signal_named
from volwatch.config.secrets import Secret
from volwatch.config.section import OpenSection, Section, SettingsPath, unknown
from volwatch.config.side_inputs import SIDE_INPUTS, SideInput

Roll = Literal["cl", "ng", "bz", "month-end", "ttf", "gasoil"]
Frequency = Literal["daily", "weekly", "monthly"]
ReturnKind = Literal["log", "diff", "given"]
Weekday = Literal["mon", "tue", "wed", "thu", "fri", "sat", "sun"]
Window = Annotated[int, Field(ge=60)]

_MOST_PAIRED = 8
_QUOTED_HORIZON = 20

# No-break spaces and zero-width joiners, which French, Persian and emoji need.
_JOINERS = re.compile("[\u00a0\u202f\u200c\u200d]")


def _printable(name: str) -> str:
    visible = _JOINERS.sub("", name)
    if not visible.strip() or not visible.isprintable() or len(name) > 100:
        raise ValueError("a name should be 1 to 100 printable characters on one line")
    return name


Name = Annotated[str, AfterValidator(_printable)]


class Schedule(Section):
    at: dt.time = dt.time(6, 30)
    timezone: str = "America/New_York"
    retry_minutes: float = Field(30, gt=0, le=1440)

    @field_validator("at", mode="before")
    @classmethod
    def _time_of_day(cls, at: object) -> dt.time:
        if match := re.fullmatch(r"([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?", str(at)):
            hour, minute, second = map(int, match.groups("0"))
            return dt.time(hour, minute, second)
        raise ValueError('should be a time of day on the 24-hour clock, such as "06:30"')

    @field_validator("timezone")
    @classmethod
    def _known_zone(cls, name: str) -> str:
        try:
            zoneinfo.ZoneInfo(name)
        except (KeyError, ValueError, OSError):
            raise ValueError(
                f"unknown time zone '{name}'. Use an IANA name, such as \"Europe/London\"."
            ) from None
        return name

    def local_day(self, now: dt.datetime) -> dt.date:
        return now.astimezone(zoneinfo.ZoneInfo(self.timezone)).date()

    def latest_by(self, now: dt.datetime) -> dt.datetime:
        """The last scheduled instant at or before `now`."""
        return [at for at in self._around(now) if at.timestamp() <= now.timestamp()][-1]

    def next_after(self, now: dt.datetime) -> dt.datetime:
        return next(at for at in self._around(now) if at.timestamp() > now.timestamp())

    def _around(self, now: dt.datetime) -> list[dt.datetime]:
        """Exactly one instant a day, even where a clock change skips or repeats the time."""
        days = (self.local_day(now) + dt.timedelta(days=offset) for offset in range(-2, 3))
        return [dt.datetime.combine(day, self.at, zoneinfo.ZoneInfo(self.timezone)) for day in days]


class Forecasting(Section):
    window: Window = 1434
    expanding: bool = False
    horizons: tuple[Annotated[int, Field(ge=1, le=250)], ...] = Field((1, 5, 20, 60), min_length=1)
    models: tuple[str, ...] | None = None
    backfill: int = Field(500, ge=0)
    refit_every: int = Field(20, ge=1)
    jobs: int | None = Field(None, ge=1)
    cluster: str | None = None
    timeout_seconds: float = Field(300, gt=0)

    @field_validator("horizons")
    @classmethod
    def _in_order(cls, horizons: tuple[int, ...]) -> tuple[int, ...]:
        return tuple(sorted(set(horizons)))


class Ranking(Section):
    benchmark: str = "garch"
    loss: Literal["qlike", "squared_error", "absolute_error"] = "qlike"
    span: int = Field(250, ge=60, le=5000)


class Variant(OpenSection):
    family: str | None = None


class Feed(OpenSection):
    source: str | None = None

    @property
    def source_name(self) -> str:
        return self.source or ("file" if "path" in self.options else "yahoo")


class Intraday(Feed):
    settles: str | None = None

    @property
    def settlement(self) -> tuple[dt.time, zoneinfo.ZoneInfo] | None:
        if self.settles is None:
            return None
        at, zone = self.settles.split()
        return dt.time.fromisoformat(at.zfill(5)).replace(tzinfo=None), zoneinfo.ZoneInfo(zone)

    @model_validator(mode="after")
    def _settles_at_a_time_and_place(self) -> Self:
        try:
            _ = self.settlement
        except (KeyError, ValueError, OSError):
            raise ValueError(
                'settles should be a time and a zone, such as "14:30 America/New_York"'
            ) from None
        return self


class Series(Feed):
    label: Name | None = None
    roll: Roll | None = None
    implied: Feed | None = None
    intraday: Intraday | None = None
    frequency: Frequency | None = None
    returns: ReturnKind = "log"
    window: Window | None = None
    seasonal: bool | None = None
    holidays: tuple[dt.date, ...] = ()
    stale_after_days: int | None = Field(None, ge=1, le=3660)
    accept_rewrites: bool = False
    market: str | None = None
    unit: Name | None = None

    @model_validator(mode="before")
    @classmethod
    def _keys_of_the_market(cls, table: Any) -> Any:
        if not isinstance(table, Mapping):
            return table
        if table.get("market") is not None:
            return with_market(table)
        unit = table.get("source", "yahoo") == "yahoo" and unit_of_symbol(table.get("symbol"))
        return {"unit": unit, **table} if unit else table

    @field_validator("roll", "implied", mode="before")
    @classmethod
    def _off(cls, value: Any) -> Any:
        """TOML has no null with which to take back a market's key."""
        return None if value is False else value

    @field_validator("intraday", mode="before")
    @classmethod
    def _on_or_off(cls, feed: Any) -> Any:
        return ({} if feed else None) if isinstance(feed, bool) else feed

    @model_validator(mode="after")
    def _hours_have_a_day_to_compare_with(self) -> Self:
        if self.intraday and (self.returns == "given" or self.frequency not in (None, "daily")):
            raise ValueError("intraday needs daily prices. Remove it from this series.")
        return self

    @property
    def is_seasonal(self) -> bool:
        return self.roll == "ng" if self.seasonal is None else self.seasonal

    @property
    def sides(self) -> dict[SideInput, Feed]:
        return {side: feed for side in SIDE_INPUTS if (feed := getattr(self, side.key))}


class Exposure(Section):
    """Quantities by series, each in its series' unit. Negative where a rise in price hurts."""

    positions: Mapping[str, Annotated[float, Field(ge=-1e15, le=1e15)]] = Field(min_length=1)


class Route(OpenSection):
    type: str
    series: tuple[str, ...] | None = None
    rules: tuple[str, ...] | None = None


class Alerts(Section):
    templates: SettingsPath | None = None
    digest: Literal["daily", "weekly"] | None = None
    digest_day: Weekday = "mon"


class Health(Section):
    heartbeat_url: Secret | None = None

    @field_validator("heartbeat_url")
    @classmethod
    def _web_address(cls, url: Secret | None) -> Secret | None:
        if url and not re.match(r"https?://[^/\s]", url.get_secret_value()):
            raise ValueError("should be a full address, starting with https:// or http://")
        return url


class Log(Section):
    format: Literal["text", "json"] = "text"
    level: Literal["debug", "info", "warning"] = "info"


class Web(Section):
    enabled: bool = True
    listen: str = "127.0.0.1:8471"
    token: Secret | None = None
    allow_anonymous: bool = False
    hosts: tuple[str, ...] = ()

    @property
    def host(self) -> str:
        return self.listen.rpartition(":")[0].strip("[]")

    @property
    def port(self) -> int:
        return int(self.listen.rpartition(":")[2])

    @property
    def on_loopback(self) -> bool:
        try:
            return ipaddress.ip_address(self.host).is_loopback
        except ValueError:
            return self.host == "localhost"

    @model_validator(mode="after")
    def _guarded(self) -> Self:
        if not re.fullmatch(r"\S+:\d{1,5}", self.listen) or self.port > 65535:
            raise ValueError('listen should be an address and a port, such as "127.0.0.1:8471"')
        if self.enabled and not (self.on_loopback or self.token or self.allow_anonymous):
            raise ValueError(
                f"listening on {self.host} opens the dashboard to the network. "
                "Set a token, or set allow_anonymous = true."
            )
        return self


DEFAULT_SERIES: Mapping[str, Any] = {name: {"market": name} for name in DEFAULT_MARKETS}


class Settings(Section):
    model_config = ConfigDict(validate_default=True)

    database: SettingsPath = Path("volwatch.db")
    schedule: Schedule = Schedule()
    forecast: Forecasting = Forecasting()
    ranking: Ranking = Ranking()
    models: Mapping[Name, Variant] = {}
    series: Mapping[Name, Series] = Field(DEFAULT_SERIES, min_length=1)
    rules: Mapping[Name, Rule] = Field(DEFAULT_RULES)
    channels: Mapping[Name, Route] = {}
    alerts: Alerts = Alerts()
    health: Health = Health()
    network: Network = Network()
    log: Log = Log()
    web: Web = Web()
    exposures: Mapping[Name, Exposure] = {}

    @field_validator("rules", mode="before")
    @classmethod
    def _signal_from_name(cls, rules: Any) -> Any:
        if not isinstance(rules, Mapping):
            return rules
        return {
            name: {"signal": signal_named(name, rule), **rule} if type(rule) is dict else rule
            for name, rule in rules.items()
        }

    @model_validator(mode="after")
    def _names_refer_to_something(self) -> Self:
        for name, rule in self.rules.items():
            if name in HEALTH_RULES:
                raise ValueError(f"rules.{name}: volwatch uses this name itself. Choose another.")
            _require_known(f"rules.{name}.series", "series", rule.series, list(self.series))
        for name, route in self.channels.items():
            _require_known(f"channels.{name}.series", "series", route.series, list(self.series))
            _require_known(f"channels.{name}.rules", "rule", route.rules, self.rule_names)
        return self

    @model_validator(mode="after")
    def _money_adds_up(self) -> Self:
        for name, exposure in self.exposures.items():
            self._require_one_kind(f"exposures.{name}.positions", tuple(exposure.positions))
        for name, rule in self.rules.items():
            if rule.exposure is not None:
                known = list(self.exposures)
                _require_known(f"rules.{name}.exposure", "exposure", (rule.exposure,), known)
            if rule.signal == "budget":
                if rule.series is None and len(self.series) > 1:
                    raise ValueError(f"rules.{name}: say whose price this is, with `series`.")
                watched = tuple(self.series) if rule.series is None else rule.series
                self._require_prices(f"rules.{name}.series", watched)
        return self

    def _require_prices(self, place: str, names: tuple[str, ...]) -> None:
        _require_known(place, "series", names, list(self.series))
        for name in names:
            if self.series[name].returns == "given":
                raise ValueError(
                    f"{place}: {name} is a series of given returns, so it has no price. "
                    "Name a series of prices."
                )

    def _require_one_kind(self, place: str, names: tuple[str, ...]) -> None:
        self._require_prices(place, names)
        held = {name: self.series[name] for name in names}
        currencies = {currency_of(each.unit): name for name, each in held.items() if each.unit}
        if len(currencies) > 1:
            found = " and ".join(f"{name} is in {money}" for money, name in currencies.items())
            raise ValueError(
                f"{place}: {found}, and volwatch converts no currency. Make an exposure for each."
            )
        if len({each.frequency for each in held.values()} - {None, "daily"}) > 1:
            raise ValueError(f"{place}: its series differ in `frequency`. Give them the same.")

    @property
    def rule_names(self) -> list[str]:
        return [*self.rules, *HEALTH_RULES]

    def label(self, series: str) -> str:
        return self.series[series].label or series

    @property
    def quoted_horizon(self) -> int:
        """The forecast horizon nearest to a month of trading days."""
        return min(self.forecast.horizons, key=lambda horizon: abs(horizon - _QUOTED_HORIZON))

    def window(self, series: str) -> int:
        return self.series[series].window or self.forecast.window

    def rolling_window(self, series: str) -> int | None:
        """None if the window expands."""
        return None if self.forecast.expanding else self.window(series)

    def rules_for(self, series: str) -> dict[str, Rule]:
        return {
            name: rule
            for name, rule in self.rules.items()
            if rule.exposure is None and (rule.series is None or series in rule.series)
        }

    def level_rules_for(self, series: str) -> dict[str, Rule]:
        """The series' rules that set a signal of turbulence against levels."""
        rules = self.rules_for(series)
        return {
            name: rule
            for name, rule in rules.items()
            if rule.signal not in ("leader", "shock", "budget")
        }

    def shock_rules_for(self, series: str) -> dict[str, Rule]:
        rules = self.rules_for(series)
        return {name: rule for name, rule in rules.items() if rule.signal == "shock"}

    def budget_rules_for(self, series: str) -> dict[str, Rule]:
        rules = self.rules_for(series)
        return {name: rule for name, rule in rules.items() if rule.signal == "budget"}

    def limits_on(self, exposure: str) -> dict[str, Rule]:
        return {name: rule for name, rule in self.rules.items() if rule.exposure == exposure}

    def exposure_horizon(self, exposure: str) -> int:
        """That at which it is quoted: its first limit's, if it has one."""
        limits = self.limits_on(exposure).values()
        return next((rule.horizon for rule in limits), self.quoted_horizon)

    def currency(self, exposure: str) -> str | None:
        units = (self.series[name].unit for name in self.exposures[exposure].positions)
        return next((currency_of(unit) for unit in units if unit), None)

    @property
    def pairs(self) -> list[tuple[str, str]]:
        """Those whose correlation is kept. Every pair of many series would be too many."""
        groups = [list(self.series)[:_MOST_PAIRED], *(e.positions for e in self.exposures.values())]
        return sorted({pair for group in groups for pair in combinations(sorted(group), 2)})


def _require_known(place: str, what: str, names: tuple[str, ...] | None, known: list[str]) -> None:
    for name in names or ():
        if name not in known:
            raise ValueError(f"{place}: {unknown(what, name, known)}")
