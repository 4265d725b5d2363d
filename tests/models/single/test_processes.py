"""Every recursion against its plain loop: in sample, many steps ahead, and when estimated."""

from typing import NamedTuple

import numpy as np
import pytest

from tests.support import loops
from tests.support.samples import SHAPES, draws, history_of
from volwatch.models.base import Fit
from volwatch.models.registry import build_model


class Case(NamedTuple):
    family: str
    omega: float
    others: dict
    dist: str = "t"

    @property
    def params(self):
        named = {"omega": self.omega}
        for name, value in self.others.items():
            lags = enumerate(value, 1) if isinstance(value, list) else None
            named |= {f"{name}[{i}]": each for i, each in lags} if lags else {name: value}
        return named | SHAPES[self.dist]

    @property
    def order(self):
        lists = [self.others.get(name) for name in ("alpha", "beta")]
        return [len(each) if isinstance(each, list) else 1 for each in lists]

    @property
    def model(self):
        options = {"dist": self.dist, "mean": "zero"}
        if self.family != "riskmetrics":
            options["order"] = self.order
        if "d" in self.others:
            options["truncation"] = loops.TRUNCATION
        return build_model(self.family, options)

    @property
    def fit(self):
        return Fit(self.params, 0, state={"order": self.order})

    def simulate(self, length):
        return np.array(loops.run(self.family, self.params, draws(self.dist, length)))

    def __str__(self):
        return "-".join(
            map(str, (self.family, *self.order, self.dist, self.others.get("delta", "")))
        )


MEMORY = {"phi": 0.15, "d": 0.5, "beta": 0.45}
FIRST_ORDER = [
    Case("garch", 0.05, {"alpha": [0.1], "beta": [0.85]}),
    Case("gjr", 0.05, {"alpha": [0.04], "gamma": [0.12], "beta": [0.83]}, "skewt"),
    Case("tarch", 0.06, {"alpha": [0.06], "gamma": [0.1], "beta": [0.86]}, "ged"),
    Case("aparch", 0.06, {"alpha": [0.12], "gamma": [0.4], "beta": [0.84], "delta": 1.3}),
    Case("igarch", 0.05, {"alpha": [0.1], "beta": [0.9]}, "normal"),
    Case("egarch", 0.01, {"alpha": [0.18], "gamma": [-0.08], "beta": [0.95]}),
    Case("gas", 0.01, {"alpha": [0.08], "beta": [0.95]}),
    Case("figarch", 0.08, MEMORY),
    Case("hygarch", 0.1, MEMORY | {"k": 0.85}),
    Case("fiaparch", 0.1, MEMORY | {"gamma": 0.3, "delta": 1.4}),
]
TWO = {"alpha": [0.06, 0.04], "gamma": [0.1, -0.03], "beta": [0.5, 0.3]}
CASES = [
    *FIRST_ORDER,
    Case("riskmetrics", 0.0, {"lam": 0.94}, "normal"),
    Case("garch", 0.5, {"alpha": [0.2, 0.1, 0.1], "beta": []}, "normal"),
    Case("igarch", 0.05, {"alpha": [0.05, 0.05], "beta": [0.5, 0.4]}, "normal"),
    Case("gjr", 0.05, TWO),
    Case("tarch", 0.1, TWO, "skewt"),
    Case("aparch", 0.1, TWO | {"delta": 0.7}, "skewt"),
    Case("aparch", 0.1, TWO | {"delta": 2.6}, "ged"),
    Case("fiaparch", 0.2, MEMORY | {"d": 0.35, "gamma": 0.1, "delta": 2.4}, "normal"),
    Case("egarch", 0.01, TWO, "skewt"),
    Case("gas", 0.01, {"alpha": [0.08, -0.02], "beta": [0.6, 0.35]}),
]


@pytest.mark.parametrize("case", CASES, ids=str)
def test_the_filter_agrees_with_a_plain_loop_once_the_start_is_forgotten(case):
    residuals, variance = case.simulate(700)
    _, filtered = case.model.filter(history_of(residuals[:-1]), case.fit)
    np.testing.assert_allclose(filtered[-100:], variance[-100:], rtol=1e-7)


@pytest.mark.parametrize("case", CASES, ids=str)
def test_the_forecast_agrees_with_simulation(case):
    past = case.simulate(600)
    errors = draws(case.dist, (25, 20_000), seed=1)
    _, variances = loops.run(case.family, case.params, errors, tuple(past))
    forecast = case.model.forecast(history_of(past[0]), case.fit, 25)
    expected = np.array([np.mean(h) for h in variances])
    noise = np.array([np.std(h) for h in variances]) / np.sqrt(errors.shape[1])
    slack = 0.05 if case.others.get("delta", 0) > 2 else 0.002  # above 2 it is a simulation too
    np.testing.assert_array_less(abs(forecast.variance - expected), 4 * noise + slack * expected)


@pytest.mark.parametrize("case", FIRST_ORDER, ids=str)
@pytest.mark.long
def test_parameters_are_recovered_from_simulated_returns(case):
    history = history_of(case.simulate(6000)[0])
    fit = case.model.fit(history)
    errors = case.model.infer(history, fit).std_errors
    widest = 0.6 if case.family == "hygarch" else 0.25  # its d and k trade off along a ridge
    assert fit.converged
    assert list(fit.params) == list(case.params)
    for name, truth in case.params.items():
        assert abs(fit.params[name] - truth) < 3.5 * errors[name], name
        assert errors[name] < widest * max(abs(truth), 0.5), name


@pytest.mark.parametrize(
    ("wide", "narrow"),
    [
        (
            Case("hygarch", 0.05, {"phi": 0.4, "d": 0.3, "beta": 0.3, "k": 0.0}),
            Case("garch", 0.05, {"alpha": [0.1], "beta": [0.3]}),
        ),
        (
            Case("aparch", 0.05, {"alpha": [0.1], "gamma": [0.0], "beta": [0.8], "delta": 2.0}),
            Case("garch", 0.05, {"alpha": [0.1], "beta": [0.8]}),
        ),
        (
            Case("aparch", 0.05, {"alpha": [0.1], "gamma": [0.5], "beta": [0.8], "delta": 1.0}),
            Case("tarch", 0.05, {"alpha": [0.05], "gamma": [0.1], "beta": [0.8]}),
        ),
        (Case("hygarch", 0.08, MEMORY | {"k": 1.0}), Case("figarch", 0.08, MEMORY)),
        (
            Case("fiaparch", 0.08, MEMORY | {"gamma": 0.0, "delta": 2.0}),
            Case("figarch", 0.08, MEMORY),
        ),
    ],
    ids=str,
)
def test_a_family_reduces_to_its_special_case(wide, narrow):
    history = history_of(draws("t", 300))
    paths = [case.model.forecast(history, case.fit, 60).variance for case in (wide, narrow)]
    np.testing.assert_allclose(*paths, rtol=1e-9)


@pytest.mark.parametrize(
    "case",
    [
        Case("egarch", 0.05, {"alpha": [0.9], "gamma": [-0.2], "beta": [0.999]}),
        Case("gas", 0.05, {"alpha": [0.5], "beta": [0.999]}),
        Case("gas", 0.05, {"alpha": [0.5], "beta": [0.999]}, "normal"),
    ],
    ids=str,
)
def test_log_variance_stops_at_the_largest_squared_residual(case):
    history = history_of(np.append(draws("t", 300), -60))
    assert case.model.forecast(history, case.fit, 250).variance.max() == pytest.approx(60**2)
