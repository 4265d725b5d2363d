"""Read the settings file, and fill in environment variables."""

import codecs
import hashlib
import json
import os
import re
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from volwatch.config.finding import find_settings
from volwatch.config.mistyped import headings_left_off, syntax_fault
from volwatch.config.section import parse_section
from volwatch.config.settings import Settings
from volwatch.errors import InputError

UNSET = "https://unset.invalid"  # stands for a secret that a command can do without
_VARIABLE = re.compile(r"\$(\$?)\{([A-Za-z_]\w*)\}")


@dataclass(frozen=True)
class SettingsFile:
    settings: Settings
    path: Path | None  # None for the built-in settings
    folder: Path
    fingerprint: str  # of its keys and values, before variables are filled in


def load_settings(given: Path | None, *, need_secrets: bool = True) -> SettingsFile:
    """Read and validate the settings.

    Commands that only read the database pass `need_secrets=False`, so that they work from a
    shell that lacks the service's environment.
    """
    path = find_settings(given)
    folder = path.absolute().parent if path else Path.cwd()
    with blamed_on(path):
        table = _read_toml(path) if path else {}
        settings = parse_section(Settings, _expand(table, (), need_secrets), folder=folder)
        if need_secrets and settings.network.ca_file:
            _check_certificates(settings.network.ca_file)
    return SettingsFile(settings, path, folder, hashlib.sha256(_text(table).encode()).hexdigest())


def _check_certificates(path: Path) -> None:
    from volwatch.config.trust import require_certificates

    try:
        require_certificates(path)
    except ValueError as error:
        raise InputError(f"network.ca_file: {error}") from None


def variables_in(path: Path | None) -> list[str]:
    """The environment variables that a settings file reads."""
    found = _VARIABLE.findall(_text(_read_toml(path))) if path else []
    return sorted({name for escaped, name in found if not escaped})


def database_in(path: Path) -> Path:
    """Where a file that does not load seems to keep its database."""
    table: dict[str, Any] = {}
    with suppress(OSError, InputError, tomllib.TOMLDecodeError):
        if line := re.search(r"(?m)^[ \t]*database[ \t]*=.*", _decode(path.read_bytes())):
            table = _expand(tomllib.loads(line[0]), (), need_secrets=False)
    return parse_section(Settings, table, folder=path.absolute().parent).database


def _text(table: dict[str, Any]) -> str:
    return json.dumps(table, sort_keys=True, default=str)


@contextmanager
def blamed_on(path: Path | None) -> Iterator[None]:
    """Start each line of an InputError with the name of the settings file.

    A heading that was left as a comment makes errors elsewhere, so any such is named too.
    """
    try:
        yield
    except InputError as error:
        lines = [*str(error).splitlines(), *commented_headings(path)]
        raise InputError("\n".join(f"{path or 'settings'}: {line}" for line in lines)) from None


def commented_headings(path: Path | None) -> list[str]:
    """Such a file may load all the same, with its keys changing the table before."""
    with suppress(OSError, InputError):
        if path and path.is_file():  # a pipe cannot be read twice
            return headings_left_off(_decode(path.read_bytes()))
    return []


def _read_toml(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(text := _decode(path.read_bytes()))
    except FileNotFoundError:
        raise InputError(
            "no such file. Check the path, or write one with `volwatch init`."
        ) from None
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}. Check the path.") from None
    except tomllib.TOMLDecodeError as error:
        raise InputError(syntax_fault(text, str(error))) from None


def _decode(data: bytes) -> str:
    """Decode UTF-8, or what a byte-order mark declares: Windows editors write those."""
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    else:
        encoding = "utf-8-sig"
    try:
        return re.sub(r"\r+\n?", "\n", data.decode(encoding))
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"line {line} is not UTF-8 text. Save the file as UTF-8.") from None


def _expand(value: Any, place: tuple[str, ...], need_secrets: bool) -> Any:
    """Replace ${NAME} in every string. This follows parsing, so a value cannot add keys."""
    if isinstance(value, dict):
        return {key: _expand(item, (*place, key), need_secrets) for key, item in value.items()}
    if isinstance(value, list):
        return [_expand(item, place, need_secrets) for item in value]
    if not isinstance(value, str):
        return value

    def look_up(match: re.Match[str]) -> str:
        escaped, name = match.groups()
        if escaped:
            return match[0][1:]
        if name in os.environ:
            return os.environ[name]
        if not need_secrets and _only_the_daemon_needs(place):
            return UNSET
        raise InputError(
            f"{'.'.join(place)}: the environment variable {name} is not set. "
            "Set it, or write the value in the file."
        )

    return _VARIABLE.sub(look_up, value)


def _only_the_daemon_needs(place: tuple[str, ...]) -> bool:
    secrets = ("api_key", "token", "base_url")
    return place[0] in ("channels", "health", "network") or place[-1] in secrets
