"""Early warning of turbulence in oil and gas markets.

The names in `__all__` are the Python API. Each is imported on first use, so that the command
starts without numpy or pandas.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from volwatch.errors import InputError

__version__ = "1.1.0"

__all__ = [
    "BacktestResult",
    "Comparison",
    "FitResult",
    "ForecastResult",
    "InputError",
    "PitResult",
    "RegimeResult",
    "Simulation",
    "backtest",
    "compare",
    "density",
    "fit",
    "forecast",
    "pit",
    "read_prices",
    "simulate",
    "value_at_risk",
]

if TYPE_CHECKING:
    from volwatch.api.backtesting import BacktestResult, backtest
    from volwatch.api.comparing import Comparison, compare
    from volwatch.api.fitting import FitResult, fit
    from volwatch.api.forecasting import ForecastResult, forecast
    from volwatch.api.predicting import density, value_at_risk
    from volwatch.api.reading import read_prices
    from volwatch.api.regimes import RegimeResult
    from volwatch.api.simulating import Simulation, simulate
    from volwatch.api.transforming import PitResult, pit
else:  # hidden from type checkers, which would otherwise accept any misspelt name
    _HOMES = {
        "backtesting": ("BacktestResult", "backtest"),
        "comparing": ("Comparison", "compare"),
        "fitting": ("FitResult", "fit"),
        "forecasting": ("ForecastResult", "forecast"),
        "predicting": ("density", "value_at_risk"),
        "reading": ("read_prices",),
        "regimes": ("RegimeResult",),
        "simulating": ("Simulation", "simulate"),
        "transforming": ("PitResult", "pit"),
    }

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"volwatch.api.{module}"), name)
        raise AttributeError(f"module 'volwatch' has no attribute '{name}'")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
