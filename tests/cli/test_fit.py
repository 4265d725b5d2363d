import csv
import json
from dataclasses import replace

import pytest
from click.testing import CliRunner

import volwatch
from volwatch.cli.main import main
from volwatch.models.single.garch import Garch


@pytest.fixture(scope="module")
def file(tmp_path_factory, wti_prices):
    path = tmp_path_factory.mktemp("fit") / "wti.csv"
    wti_prices["2006":"2009"].to_csv(path)
    return path


def fit(path, flags=""):
    return CliRunner().invoke(main, ["fit", str(path), *flags.split()], catch_exceptions=False)


def fit_json(path, flags=""):
    done = fit(path, f"{flags} --format json")
    assert done.exit_code == 0, done.stderr
    return json.loads(done.stdout)


def test_the_json_is_the_apis_fit(file, wti_prices):
    found = fit_json(file, "--model gjr --dist ged --mean ar1 --order 2,1 --from 2007-01-01")
    fitted = volwatch.fit(wti_prices["2007":"2009"], "gjr", dist="ged", mean="ar1", order=(2, 1))
    assert found["params"] == fitted.params.to_dict()
    for key in ("loglik", "aic", "bic", "nobs", "converged"):
        assert found[key] == getattr(fitted, key)
    assert found["forecast"]["path"][4]["variance"] == volwatch.forecast(fitted).path["variance"][5]


def test_the_csv_has_each_value_of_the_json_under_its_path(file):
    found = fit_json(file, "--model regime")
    rows = dict(csv.reader(fit(file, "--model regime --format csv").stdout.splitlines()))
    assert float(rows["loglik"]) == found["loglik"]
    assert float(rows["regimes.transition.1.2"]) == found["regimes"]["transition"][0][1]
    assert float(rows["forecast.path.60.regime_2"]) == found["forecast"]["path"][-1]["regime_2"]


def test_the_table_shows_estimates_regimes_tests_and_a_forecast(file):
    found, text = fit_json(file, "--model regime"), fit(file, "--model regime --order 1,1").stdout
    assert f"log-likelihood {found['loglik']:.2f}" in text
    assert f"{found['params']['mu']:.4f}     {found['std_errors']['mu']:.4f}" in text
    assert f"{found['regimes']['stays'][1]['expected_duration']:.1f} days" in text
    assert f"{found['diagnostics']['residuals']['arch_lm']:.2f}" in text
    assert f"{found['forecast']['path'][19]['volatility']:.1f}%" in text
    assert max(map(len, text.splitlines())) <= 100


def test_value_at_risk_and_the_transforms_tests_are_the_apis(file):
    found, text = fit_json(file, "--horizon 10"), fit(file, "--horizon 10").stdout
    fitted = volwatch.fit(volwatch.read_prices(file))
    risk, tests = volwatch.value_at_risk(fitted, horizons=[1, 5]), volwatch.pit(fitted).tests
    assert found["value_at_risk"] == risk.to_dict("records")
    assert found["pit"] == tests.to_dict("index")
    rows = [" ".join(line.split()) for line in text.splitlines()]
    assert "return over days lower 1% lower 5% upper 1% upper 5%" in rows
    assert "5 expected shortfall " + " ".join(f"{x:.4f}" for x in risk["shortfall"][4:]) in rows
    assert "(Berkowitz) {:.3f} {:.3f}".format(*tests.loc["berkowitz"]) in " ".join(rows)


def test_a_model_with_no_likelihood_has_neither(file):
    found = fit_json(file, "--model har")
    assert (found["value_at_risk"], found["pit"]) == (None, None)


def test_implied_volatility_reaches_the_headline_model(file, wti_returns, tmp_path):
    (16 * wti_returns.rolling(30).std()).dropna().rename("close").to_csv(tmp_path / "iv.csv")
    done = fit(file, f"--model combined --implied {tmp_path / 'iv.csv'}")
    assert "har-iv" in done.stdout and "lower 1%" in done.stdout
    assert "no implied volatility" not in done.stderr
    assert "no implied volatility" in fit(file, "--model combined").stderr


def test_a_bare_column_is_fitted_as_given(wti_returns, tmp_path):
    wti_returns[:400].to_csv(tmp_path / "bare.csv", index=False)
    found = fit_json(
        tmp_path / "bare.csv", "--returns given --model riskmetrics --option decay=0.9"
    )
    expected = volwatch.fit(wti_returns[:400], "riskmetrics", returns="given", decay=0.9)
    assert (found["nobs"], found["loglik"]) == (400, pytest.approx(expected.loglik))


def test_a_fit_that_does_not_converge_says_so_and_exits_with_1(file, monkeypatch):
    real = Garch.fit
    monkeypatch.setattr(Garch, "fit", lambda *given: replace(real(*given), converged=False))
    done = fit(file, "--format json")
    found = json.loads(done.stdout)
    assert (done.exit_code, found["converged"], found["forecast"]) == (1, False, None)
    assert "garch did not converge" in done.stderr
    assert "DID NOT CONVERGE" in fit(file).stdout
    with pytest.raises(volwatch.InputError, match="did not converge"):
        volwatch.forecast(volwatch.fit(volwatch.read_prices(file)))


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--model garh", "--model: unknown model 'garh'. Did you mean 'garch'?"),
        ("--model har --dist t", "--dist: har has no such option"),
        ("--model har-iv", "Give it with --implied."),
        ("--order 7,1", "--order: should be 'auto' or P,Q"),
        ("--criterion aic", "Add --order auto"),
        ("--option decay", "KEY=VALUE"),
        ("--option start=2008", "--option start: garch has no such option"),
        ("--model riskmetrics --option decay=2", "--option decay: should be less than 1"),
        (
            "--from 2015-01-01",
            "wti.csv: run from 2006-01-03 to 2009-12-31, so none lies between --from",
        ),
        ("--frequency monthly", "wti.csv: the series has 47 returns"),
        ("--implied absent.csv", "--implied absent.csv"),
    ],
)
def test_an_error_names_the_flag_or_the_file(file, flags, message):
    done = fit(file, flags)
    assert (done.exit_code, done.stdout) == (2, "")
    assert message in done.stderr


@pytest.mark.parametrize(("market", "published"), [("gas", -5105.5), ("brent", -4053.7)])
def test_garch_t_comes_within_4_of_the_published_likelihood(reference_data, market, published):
    path = reference_data / f"prices/{market}_futures.csv"
    found = fit_json(path, "--model garch --dist t --from 2017-01-03 --to 2024-09-09")
    assert found["loglik"] == pytest.approx(published, abs=4)


def test_two_regimes_come_within_8_of_the_published_likelihood_for_opec(reference_data):
    flags = (
        "--model msgarch --dist normal --mean ar1 --returns diff --from 2010-01-04 --to 2016-10-14"
    )
    found = fit_json(reference_data / "prices/opec_basket.csv", flags)
    assert (found["nobs"], found["loglik"]) == (1753, pytest.approx(-2419.82, abs=8))


def test_the_benchmark_column_gives_the_benchmark_likelihood(reference_data):
    flags = "--returns given --dist normal --option presample=sample"
    found = fit_json(reference_data / "reference/dem2gbp.csv", flags)
    assert found["loglik"] == pytest.approx(-1106.608, abs=0.001)


def test_a_roll_rule_that_cannot_apply_is_reported(file, wti_prices, tmp_path):
    weekly = tmp_path / "weekly.csv"
    wti_prices["2006":"2009"].resample("W-FRI").last().to_csv(weekly)
    assert "needs daily prices, not weekly prices" in fit(weekly, "--roll cl").stderr
    assert "ignored" not in fit(weekly).stderr
    assert "ignored" not in fit(file, "--roll cl --frequency weekly").stderr


BAYES = "--model msgarch --dist normal --from 2008-01-01 --method bayes --option draws=8000"


@pytest.mark.long
def test_a_bayesian_fit_keeps_the_jsons_shape_and_adds_its_posterior(file):
    plain, found = (
        fit_json(file, "--model msgarch --dist normal"),
        fit_json(file, f"{BAYES} --seed 3"),
    )
    fitted = volwatch.fit(volwatch.read_prices(file), "msgarch", start="2008", **found["options"])
    day = found["forecast"]["path"][0]
    assert (found.keys(), found["options"]["seed"]) == (plain.keys(), 3)
    assert found["params"] == fitted.params.to_dict() != fit_json(file, BAYES)["params"]
    assert found["posterior"].keys() == found["params"].keys() == plain["params"].keys()
    assert all({"sd", "ess", "rhat"} < each.keys() for each in found["posterior"].values())
    assert found["std_errors"]["mu"] == found["posterior"]["mu"]["sd"]
    assert day["volatility_lower"] < day["volatility"] < day["volatility_upper"]
    assert day["turbulent_lower"] < day["turbulent"] < day["turbulent_upper"]
    assert found["regimes"]["transition"][0][1] == found["params"]["p_1_2"]
    bounds, chance = fitted.regimes.intervals, fitted.regimes.filtered[2]
    assert chance.between(bounds["lower"], bounds["upper"]).mean() > 0.9
    assert (plain["posterior"], plain["dic"]) == (None, None)


def test_a_bayesian_table_shows_intervals_and_warns_when_it_has_not_mixed(file):
    done = fit(file, f"{BAYES} --option draws=2000 --dist t --option variance=gjr")
    assert all(words in done.stdout for words in ("DIC", "effective draws", "R-hat"))
    assert "the sampler has not mixed" in done.stderr


def test_only_the_msgarch_families_are_sampled(file):
    assert "--method: bayes is for the msgarch families" in fit(file, "--method bayes").stderr
    assert fit(file, "--method ml --seed 2").exit_code == 0


def test_mixtures_and_constraints_are_options(file):
    flags = "--option variance=tarch --option mixture=true --option fixed=nu=8 --option shared=beta"
    params = fit_json(file, f"--model msgarch {flags}")["params"]
    assert (params["nu_1"], params["nu_2"], params["beta_1"]) == (8, 8, params["beta_2"])
    assert params["p_1_2"] == params["p_2_2"]


def test_fixed_and_shared_can_each_be_given_more_than_once(file):
    flags = "--option fixed=nu=8 --option fixed=mu=0 --option shared=beta --option shared=alpha"
    options = fit_json(file, f"--model msgarch {flags}")["options"]
    assert (options["fixed"], options["shared"]) == ({"nu": 8, "mu": 0}, ["alpha", "beta"])


def test_a_sampler_that_is_stuck_is_not_told_to_lower_its_order(file):
    done = fit(file, "--model msgarch3 --dist skewt --method bayes --option draws=2000")
    assert done.exit_code == 1
    assert "Raise the option draws" in done.stderr
    assert "--order" not in done.stderr
