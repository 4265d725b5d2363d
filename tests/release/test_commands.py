"""Commands and flags, and what the commands that need no database print and write."""

import json
import re
from pathlib import Path

import click

from tests.release.pins import assert_kept, command, keys_within, main, printed
from tests.support.hourly import quiet_hours, write_hours


def commands(group=main, path="volwatch"):
    yield path, group
    for name, each in getattr(group, "commands", {}).items():
        yield from commands(each, f"{path} {name}")


def parameters(each):
    """Arguments go by their place, since a script never spells their names."""
    arguments = [param for param in each.params if isinstance(param, click.Argument)]
    yield from ((f"argument {place}", param) for place, param in enumerate(arguments, 1))
    for param in each.params:
        if isinstance(param, click.Option):
            yield from ((flag, param) for flag in (*param.opts, *param.secondary_opts))


def traits(param):
    info = param.to_info_dict()
    kind = info["type"]
    if isinstance(param.type, click.Choice):
        yield from (f"choice {choice}" for choice in kind["choices"])
    elif info.get("is_flag"):
        yield "switch"
    else:
        yield kind["name"].removesuffix(" range")
    if not param.required:
        yield "optional"
    if param.multiple or param.nargs == -1:
        yield "repeatable"
    if isinstance(info["default"], str | int | float | Path) and not info.get("is_flag"):
        yield f"default {info['default']}".strip()
    variables = [param.envvar] if isinstance(param.envvar, str) else param.envvar or ()
    yield from (f"variable {name}" for name in variables)


def test_commands_arguments_and_flags():
    present = {}
    for path, each in commands():
        required = [name for name, param in parameters(each) if param.required]
        # One item, so that a new requirement fails too: it would break every script.
        present[path] = [f"requires {', '.join(required) or 'nothing'}"]
        # An argument that is no longer needed breaks none.
        once = [n for n, param in parameters(each) if param.required or n.startswith("argument")]
        present[path].append(f"requires {', '.join(once) or 'nothing'}")
        present |= {f"{path} {name}": list(traits(param)) for name, param in parameters(each)}
    assert_kept("commands", present)


def test_horizons_run_from_1_to_250():
    for name in ("fit", "history"):
        flag = dict(parameters(main.commands[name]))["--horizon"]
        assert [flag.type.convert(end, flag, None) for end in ("1", "250")] == [1, 250]


def test_study_names(tmp_path):
    refusal = command("studies", tmp_path, "--study", "?").stderr
    names = re.search(r"Choose from: (.+)\.", refusal)[1].split(", ")
    assert_kept("studies", {"--study": names})


def test_fit_json(price_file):
    present = {}
    for model in ("garch", "regime", "combined", "ladder"):
        fitted = json.loads(printed("fit", price_file, "--model", model, "--format", "json"))
        present |= keys_within(model, fitted)
        present[f"{model} defaults"] = [f"{k} {v}" for k, v in fitted["options"].items()]
    bayes = "--model msgarch --dist normal --from 2008-01-01 --method bayes --option draws=8000"
    sampled = printed("fit", price_file, *bayes.split(), "--format", "json")
    present |= keys_within("bayes", json.loads(sampled))
    assert_kept("fit_json", present)


def test_prices_columns(price_file):
    assert_kept("prices_columns", {"prices": heading(printed("prices", price_file))})


def test_backtest_files(price_file, tmp_path):
    flags = ["--models", "combined", "--from", "2008-10-01", "--jobs", 1, "--format", "csv"]
    out, hours = tmp_path / "out", tmp_path / "hours.csv"
    write_hours(hours, quiet_hours("2008-08-20", "2008-10-16"))
    flags += ["--intraday", hours]
    present = {"stdout": heading(printed("backtest", price_file, "--out", out, *flags))}
    for path in sorted(out.iterdir()):
        present[path.name] = heading(path.read_text("utf-8")) if path.suffix == ".csv" else []
    run = json.loads((out / "run.json").read_text("utf-8"))
    present |= keys_within("run.json", run)
    defaults = ("window", "expanding", "horizons", "refit_every", "benchmark", "loss", "span")
    present["defaults"] = [f"{key} {run.get(key)}" for key in defaults]
    assert_kept("backtest_files", present)


def heading(text):
    return text.splitlines()[0].split(",")
