"""`import volwatch`: names, arguments, and the fields and columns of results."""

import inspect

import pandas as pd

import volwatch
from tests.release.pins import assert_kept
from volwatch.scoring import diebold_mariano
from volwatch.scoring.compare import compare


def signatures():
    for name in volwatch.__all__:
        if inspect.isfunction(function := getattr(volwatch, name)):
            yield name, inspect.signature(function).parameters.values()


def spellings(param):
    """Each way to pass it, so that making an argument more lenient loses nothing."""
    if param.kind is param.VAR_KEYWORD:
        yield "**keywords"
    elif param.kind in (param.KEYWORD_ONLY, param.POSITIONAL_OR_KEYWORD):
        yield param.name if param.default is param.empty else f"{param.name}={param.default!r}"


def test_names_and_keyword_arguments():
    present = {"volwatch": [name for name in volwatch.__all__ if hasattr(volwatch, name)]}
    for name, params in signatures():
        named = [param for param in params if param.kind is not param.VAR_KEYWORD]
        required = [param.name for param in named if param.default is param.empty]
        present[name] = [text for param in params for text in spellings(param)]
        present[name].append(f"requires {', '.join(required)}")
    assert_kept("python_names", present)
    assert issubclass(volwatch.InputError, ValueError)
    assert isinstance(volwatch.__version__, str)


def test_positional_arguments():
    present = {
        name: [param.name for param in params if param.kind <= param.POSITIONAL_OR_KEYWORD]
        for name, params in signatures()
    }
    assert_kept("python_positions", present, ordered=True)


def labels(frame):
    return [*(f"index {name}" for name in frame.index.names if name), *map(str, frame.columns)]


def test_results(closes):
    alarm = volwatch.fit(closes, "regime", dist="t", mean="constant")
    headline = volwatch.fit(closes, "combined")
    backtest = volwatch.backtest(closes, ["combined"], start="2008-10", window=500, horizons=[1])
    results = [alarm, alarm.regimes, volwatch.forecast(alarm), volwatch.forecast(headline)]
    bayes = volwatch.fit(closes, "msgarch", dist="normal", start="2008", method="bayes", draws=8000)
    transforms = volwatch.pit(alarm)
    results += [bayes, bayes.regimes, volwatch.forecast(bayes), transforms]
    results += [volwatch.simulate(alarm, paths=2), backtest, volwatch.compare(backtest)]
    present = {
        "density()": labels(volwatch.density(alarm)),
        "value_at_risk()": labels(volwatch.value_at_risk(alarm)),
        "PitResult.value_at_risk()": labels(transforms.value_at_risk()),
        "PitResult.tests rows": list(transforms.tests.index),
    }
    for result in results:
        kind = type(result).__name__
        assert type(result) is getattr(volwatch, kind)
        present[kind] = [name for name in dir(result) if not name.startswith("_")]
        for name in present[kind]:
            if isinstance(frame := getattr(result, name), pd.DataFrame):
                present.setdefault(f"{kind}.{name}", labels(frame))
    classes = {name for name in volwatch.__all__ if inspect.isclass(getattr(volwatch, name))}
    assert classes - present.keys() == {"InputError"}, "make one of each new result above"
    assert_kept("python_results", present)


def test_read_prices_options_and_columns(price_file):
    bars = volwatch.read_prices(
        price_file,
        column="close",
        date_column="date",
        date_order="ymd",
        decimal="point",
        encoding="utf-8",
        sheet=None,
        duplicates="last",
        calendar="gregorian",
        timezone="UTC",
        only=None,
    )
    assert {"open", "high", "low", "close"} <= set(bars)
    assert isinstance(bars.index, pd.DatetimeIndex)


def test_the_two_functions_that_the_scoring_page_offers():
    forecasts = pd.DataFrame(
        {"model": model, "origin": day, "horizon": 1, "variance": variance, "realised": day.day}
        for model, variance in (("garch", 5.0), ("mine", 15.0))
        for day in pd.bdate_range("2020-01-01", periods=80)
    )
    tables = compare(forecasts, benchmark="garch", loss="qlike", target="variance")
    assert set(tables.summary["model"]) == {"garch", "mine"}
    assert len(tables.pairs) and len(tables.cssfed)
    assert diebold_mariano.classic([1, 2, 1, 3], [4, 4, 5, 4], horizon=1).statistic < 0
