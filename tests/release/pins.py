"""Read each release's lists, and say what the present code lacks of them."""

import json
import os
import tomllib
from pathlib import Path

from click.testing import CliRunner

from volwatch.cli.main import main

HERE = Path(__file__).parent


def command(*words, **options):
    return CliRunner().invoke(main, list(map(str, words)), catch_exceptions=False, **options)


def printed(*words):
    result = command(*words)
    assert result.exit_code == 0, result.output
    return result.stdout


def released(name):
    """Every (release, subject, what it offered) in the pins of this name."""
    paths = sorted(HERE.glob(f"*/{name}.toml"))
    assert paths, f"no release has a pin named {name}"
    for path in paths:
        for subject, offered in tomllib.loads(path.read_text("utf-8")).items():
            yield path.parent.name, subject, offered


def assert_kept(name, present, *, ordered=False):
    """`present` lists what each subject offers now. If `ordered`, each item keeps its place."""
    if release := os.environ.get("VOLWATCH_NEW_PIN"):
        _write(HERE / release / f"{name}.toml", present)
    lost = []
    for release, subject, offered in released(name):
        if subject not in present:
            lost.append(f"{subject} ({release})")
            continue
        now = list(present[subject])
        for place, item in enumerate(offered):
            if item not in now:
                lost.append(f"{subject}: {item} ({release})")
            elif ordered and now.index(item) != place:
                lost.append(f"{subject}: {item} in place {place + 1} ({release})")
    assert_none(lost)


def assert_none(lost):
    assert not lost, "Released, and now missing:\n" + "\n".join(lost)


def keys_within(subject, *documents):
    """The keys of every object in JSON documents, by path. `[]` stands for a list's items."""
    found = {}

    def visit(path, node):
        if isinstance(node, dict):
            found.setdefault(path, {}).update(dict.fromkeys(node))
            for key, child in node.items():
                visit(f"{path}.{key}", child)
        elif isinstance(node, list):
            for child in node:
                visit(f"{path}[]", child)

    for document in documents:
        visit(subject, document)
    return found


def _write(path, present):
    if path.exists():
        return
    lines = []
    for subject, offered in present.items():
        items = [json.dumps(item) for item in offered]
        line = f"{json.dumps(subject)} = [{', '.join(items)}]"
        if len(line) <= 100:
            lines.append(line)
            continue
        lines += [f"{json.dumps(subject)} = [", "   "]
        for item in items:
            if len(lines[-1]) + len(item) > 98:
                lines.append("   ")
            lines[-1] += f" {item},"
        lines.append("]")
    path.parent.mkdir(exist_ok=True)
    path.write_text("\n".join(lines) + "\n", "utf-8")
