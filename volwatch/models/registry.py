"""Every model family by name. A family's module is imported only when it is used."""

from collections.abc import Mapping
from pkgutil import resolve_name
from typing import Any

from volwatch.config.section import parse_section, unknown
from volwatch.errors import InputError
from volwatch.models.base import Model

FAMILIES = {
    "ladder": "ladder.model:Ladder",
    "regime": "switching.anchored:Anchored",
    "msgarch": "switching.haas:MsGarch",
    "msgarch3": "switching.haas:MsGarch3",
    "msgarch-gray": "switching.collapsed:Gray",
    "msgarch-klaassen": "switching.collapsed:Klaassen",
    "garch": "single.garch:Garch",
    "gjr": "single.garch:Gjr",
    "tarch": "single.power:Tarch",
    "egarch": "single.egarch:Egarch",
    "aparch": "single.power:Aparch",
    "figarch": "single.long_memory:Figarch",
    "riskmetrics": "single.garch:RiskMetrics",
    "igarch": "single.garch:Igarch",
    "hygarch": "single.long_memory:Hygarch",
    "fiaparch": "single.long_memory:Fiaparch",
    "gas": "single.gas:Gas",
    "arfima": "regression.arfima:Arfima",
    "npgarch": "regression.npgarch:NpGarch",
    "svr": "regression.svr:Svr",
    "har": "headline.har:Har",
    "har-iv": "headline.har:HarIv",
    "combined": "headline.combined:Combined",
}
SLOWEST_FAMILIES = (
    *("svr", "msgarch3", "combined", "fiaparch", "hygarch", "aparch"),
    *("msgarch-gray", "msgarch-klaassen", "msgarch", "figarch"),
)
LATE_IMPORTS = {"svr": "sklearn.svm"}  # what a family loads only at its first fit


def build_model(family: str, options: Mapping[str, Any] | None = None, place: str = "") -> Model:
    """The model of a family with these options. `place` names them in an error."""
    if family not in FAMILIES:
        prefix = f"{place}: " if place else ""
        raise InputError(prefix + unknown("model", family, FAMILIES))
    kind = resolve_name(f"volwatch.models.{FAMILIES[family]}")
    return parse_section(kind, options or {}, place or family)


def family_of(model: Model) -> str:
    """The family of a model's class, or of its nearest base that has one."""
    families = {f"volwatch.models.{home}": family for family, home in FAMILIES.items()}
    homes = [f"{kind.__module__}:{kind.__name__}" for kind in type(model).__mro__]
    return next((families[home] for home in homes if home in families), homes[0])
