"""The settings in force: a running daemon's, which may differ from its file, or else the file's."""

from contextlib import suppress
from pathlib import Path

from volwatch.config.finding import find_settings
from volwatch.config.loading import database_in, load_settings
from volwatch.config.section import parse_section
from volwatch.config.settings import Settings
from volwatch.errors import InputError
from volwatch.storage.installation import Running, running
from volwatch.storage.locks import is_running
from volwatch.storage.opening import open_database


def settings_in_force(config: Path | None) -> tuple[Settings, str | None]:
    """With them, a problem if the file says something else and the daemon has not said why."""
    path = find_settings(config)
    try:
        file = load_settings(path, need_secrets=False)
    except InputError as error:
        with suppress(InputError):
            if path and (daemon := _daemon(database := database_in(path), path)):
                return _held_by(daemon, database, f"The settings file no longer loads: {error}")
        raise
    daemon = _daemon(file.settings.database, path) if path else None
    if daemon is None or daemon.fingerprint == file.fingerprint:
        return file.settings, None
    unread = f"{path} has changed since the daemon read it. Reload the daemon, or restart it."
    return _held_by(daemon, file.settings.database, unread)


def _daemon(database: Path, config: Path) -> Running | None:
    if not database.exists() or is_running(database) is False:
        return None
    with open_database(database, "read") as opened, opened.read() as session:
        daemon = running(session)
    return daemon if daemon and daemon.path == str(config.resolve()) else None


def _held_by(daemon: Running, database: Path, problem: str) -> tuple[Settings, str | None]:
    settings = parse_section(Settings, daemon.settings | {"database": database})
    return settings, None if daemon.refusal else problem
